(** Bounds on integers, from the bounds on their parts. [Size k z] says that |z| <= word^k. *)

From EGZ Require Export Runs.

Section Sizes.
Context {setting : Setting}.

Lemma size_at_most j k z : Size j z -> (j <=? k)%nat = true -> Size k z.
Proof.
  unfold Size. intros small ?%Nat.leb_le. rewrite small. pose proof word_is_large.
  apply Z.pow_le_mono_r; lia.
Qed.

Lemma size_of_a_word z : - word <= z <= word -> Size 1 z.
Proof. unfold Size. rewrite Z.pow_1_r. lia. Qed.

Lemma size_of_both j k a b : Size j a -> Size k b -> Size (Nat.max j k) a /\ Size (Nat.max j k) b.
Proof. split; eapply size_at_most; eauto; lia. Qed.

Lemma size_of_twice k z bound : Size k bound -> Z.abs z <= word * Z.abs bound -> Size (S k) z.
Proof.
  unfold Size. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. pose proof word_is_large.
  generalize (word ^ Z.of_nat k). nia.
Qed.

Lemma size_of_add j k a b : Size j a -> Size k b -> Size (S (Nat.max j k)) (a + b).
Proof.
  intros first second. destruct (size_of_both _ _ _ _ first second). pose proof word_is_large.
  destruct (Z.le_ge_cases (Z.abs a) (Z.abs b));
    [apply (size_of_twice _ _ b)|apply (size_of_twice _ _ a)];
    easy || nia.
Qed.

Lemma size_of_sub j k a b : Size j a -> Size k b -> Size (S (Nat.max j k)) (a - b).
Proof. intros. apply size_of_add; [easy|]. unfold Size. now rewrite Z.abs_opp. Qed.

Lemma size_of_mul j k a b : Size j a -> Size k b -> Size (j + k) (a * b).
Proof.
  unfold Size. intros. rewrite Z.abs_mul, Nat2Z.inj_add, Z.pow_add_r by lia.
  apply Z.mul_le_mono_nonneg; easy || apply Z.abs_nonneg.
Qed.

Lemma size_of_div k a b : 0 < b -> Size k a -> Size k (a / b).
Proof.
  unfold Size. intros ? <-. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b). nia.
Qed.

Lemma size_of_mod k a b : 0 < b -> Size k b -> Size k (a mod b).
Proof. unfold Size. intros ? <-. pose proof (Z.mod_pos_bound a b). lia. Qed.

Lemma size_of_min j k a b : Size j a -> Size k b -> Size (Nat.max j k) (Z.min a b).
Proof. intros first second. apply Z.min_case; apply (size_of_both _ _ _ _ first second). Qed.

Lemma size_of_max j k a b : Size j a -> Size k b -> Size (Nat.max j k) (Z.max a b).
Proof. intros first second. apply Z.max_case; apply (size_of_both _ _ _ _ first second). Qed.

Lemma size_of_either j k (test : bool) a b :
  Size j a -> Size k b -> Size (Nat.max j k) (if test then a else b).
Proof. intros first second. destruct test; apply (size_of_both _ _ _ _ first second). Qed.

Lemma size_of_opp k a : Size k a -> Size k (- a).
Proof. unfold Size. now rewrite Z.abs_opp. Qed.

Lemma size_of_total k (f : Z -> Z) l :
  len l <= word -> (forall x, In x l -> Size k (f x)) -> Size (S k) (total f l).
Proof.
  unfold Size. intros ? small. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  assert (0 <= word ^ Z.of_nat k) by (apply Z.pow_nonneg; pose proof word_is_large; lia).
  set (most := word ^ _) in *. clearbody most.
  pose proof (total_le f (fun _ => most) l) as above.
  pose proof (total_le (fun _ => - most) f l) as below. rewrite total_constant in *.
  enough (- most * len l <= total f l <= most * len l) by nia.
  split; [apply below|apply above]; intros x ?%small; lia.
Qed.

End Sizes.

#[global] Opaque Size.
