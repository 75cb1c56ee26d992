(** Section 3.1, as in operations.py: operations 0 and 1. Operation 2 is in Merging.v. *)

From EGZ Require Export Sumset.

Section Operations.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** AP(a, k + l) = AP(a, k) + AP(a, l), which is why one length for each difference is enough. *)
Theorem operation_0 k l c :
  0 <= k -> 0 <= l -> 0 <= c <= k + l <-> exists x y, 0 <= x <= k /\ 0 <= y <= l /\ c = x + y.
Proof.
  split; [exists (Z.min c k), (c - Z.min c k) | intros (x & y & ?)]; lia.
Qed.

(** A shortened progression needs no recovery. *)
Theorem drop_is_sound A i length :
  length <= A i -> Inclusion (set A i length) A (fun counts => counts) 0.
Proof.
  intros ? counts fit. rewrite Z.add_0_r. split; [|easy].
  intros k. specialize (fit k). unfold set in fit. by_cases; subst; lia.
Qed.

(** Trades d copies of j for c copies of i, as often as j allows. *)
Definition operation_1 (s : Sumset) (c i d j : Z) : Sumset :=
  let times := A s j / d in
  {| A := add (add (A s) j (- times * d)) i (times * c);
     spanning := if p - 1 <=? A s i + times * c then Some i else spanning s;
     history := Traded c i d j times (A s i) :: history s |}.

Variables (s : Sumset) (c i d j : Z).
Hypothesis sound : Lengths (A s).
Hypothesis collision : c * i ≡ d * j.
Hypothesis applies : i <> j /\ 0 < d < c /\ c <= A s i /\ d <= A s j.

Let new := operation_1 s c i d j.

Lemma operation_1_lengths :
  A s i <= A new i /\ 0 <= A new j < d /\ forall k, k <> i -> k <> j -> A new k = A s k.
Proof.
  pose proof (Z.mod_pos_bound (A s j) d). pose proof (Z.div_mod (A s j) d).
  assert (0 <= A s j / d) by (apply Z.div_pos; lia).
  cbn. unfold add. repeat split; intros; by_cases; nia.
Qed.

Lemma operation_1_gains : weight (A s) <= weight (A new).
Proof.
  pose proof (sound i). pose proof (sound j).
  assert (0 <= A s j / d) by (apply Z.div_pos; lia).
  cbn. rewrite !weight_add by lia. nia.
Qed.

Theorem proposition_8 :
  Inclusion (A new) (A s) (fun counts => undo counts (Traded c i d j (A s j / d) (A s i))) 0.
Proof.
  intros counts fit. pose proof (sound i). pose proof (sound j). cbn [undo].
  set (back := Z.max 0 _). split.
  - pose proof (fit i) as fit_i. cbn in fit_i. unfold add in fit_i.
    assert (0 <= A s j / d) by (apply Z.div_pos; lia).
    (* The count of i stays positive, because A i is at least c. *)
    assert (0 <= counts i - back * c <= A s i /\ 0 <= back <= A s j / d).
    { pose proof (Z.mod_pos_bound (- (counts i - A s i)) c).
      pose proof (Z.div_mod (- (counts i - A s i)) c).
      subst back. unfold ceil_div. by_cases; nia. }
    intros k. specialize (fit k). cbn in fit. unfold add in *. by_cases; subst; nia.
  - rewrite !value_add, <- (Z.mul_assoc back d), <- collision by lia.
    apply congruent_if_equal. ring.
Qed.

Theorem operation_1_stays_recoverable original :
  Derived original s -> spanning s = None -> Derived original new.
Proof.
  intros [_ short recovers] none. rewrite none in short.
  destruct operation_1_lengths as (? & ? & others). split.
  - intros k. pose proof (sound k). specialize (others k).
    destruct (Z.eq_dec k i), (Z.eq_dec k j); subst; lia.
  - assert (grown : A new i = A s i + A s j / d * c) by (cbn; unfold add; by_cases; lia).
    cbn [spanning new operation_1]. fold new. rewrite <- grown, none.
    destruct (Z.leb_spec (p - 1) (A new i)); [easy|].
    intros k. specialize (others k). specialize (short k).
    destruct (Z.eq_dec k i), (Z.eq_dec k j); subst; lia.
  - intros counts [fit undone]%proposition_8. destruct (recovers _ fit) as [? recovered].
    split; [easy|]. now rewrite <- undone, <- (Z.add_0_r (value (undo _ _))).
Qed.

End Operations.
