(** Arithmetic modulo a prime p. Every file that needs p takes it as an implicit argument. *)

From Coq Require Export Morphisms Setoid.
From EGZ Require Export Loops.

Class Modulus := { p : Z }.
Class Prime (Zp : Modulus) : Prop := { p_is_prime : prime p }.

Definition congruent {Zp : Modulus} (a b : Z) : Prop := a mod p = b mod p.
Infix "≡" := congruent (at level 70).

Section Modular.
Context {Zp : Modulus} {is_prime : Prime Zp}.

#[global] Instance congruent_equivalence : Equivalence congruent.
Proof. unfold congruent. split; congruence. Qed.

#[global] Instance add_congruent : Proper (congruent ==> congruent ==> congruent) Z.add.
Proof. exact (Zplus_eqm p). Qed.

#[global] Instance sub_congruent : Proper (congruent ==> congruent ==> congruent) Z.sub.
Proof. exact (Zminus_eqm p). Qed.

#[global] Instance mul_congruent : Proper (congruent ==> congruent ==> congruent) Z.mul.
Proof. exact (Zmult_eqm p). Qed.

Lemma mod_congruent a : a mod p ≡ a.
Proof. apply Zmod_mod. Qed.

Lemma congruent_by k a b : a = b + k * p -> a ≡ b.
Proof. intros ->. apply Z_mod_plus_full. Qed.

Lemma congruent_if_equal a b : a = b -> a ≡ b.
Proof. now intros ->. Qed.

Lemma difference_is_0 a b : a ≡ b -> (a - b) mod p = 0.
Proof. intros same. rewrite Zminus_mod, same, Z.sub_diag. apply Zmod_0_l. Qed.

Lemma congruent_residues a b : 0 <= a < p -> 0 <= b < p -> a ≡ b -> a = b.
Proof. unfold congruent. intros ? ?. now rewrite !Z.mod_small. Qed.

Lemma total_of_residues values places :
  total (entry (map (fun v => v mod p) values)) places ≡ total (entry values) places.
Proof.
  induction places as [|i places IH]; [easy|]. cbn [total]. rewrite IH. unfold entry_or.
  rewrite <- (Zmod_0_l p) at 1. now rewrite (map_nth (fun v => v mod p)), mod_congruent.
Qed.

Lemma p_at_least_2 : 2 <= p.
Proof. apply prime_ge_2, p_is_prime. Qed.

Lemma residue a : 0 <= a mod p < p.
Proof. apply Z.mod_pos_bound. pose proof p_at_least_2. lia. Qed.

Lemma congruent_divides a b : a ≡ b <-> (p | a - b).
Proof.
  pose proof p_at_least_2. split.
  - intros same. apply Z.mod_divide; [lia|]. now apply difference_is_0.
  - intros [k ?]. apply (congruent_by k). lia.
Qed.

(** Nearly every use of primality is this one. *)
Lemma cancel c a b : 0 < c < p -> a * c ≡ b * c -> a ≡ b.
Proof.
  rewrite !congruent_divides, <- Z.mul_sub_distr_r. intros ? product.
  apply (prime_mult p p_is_prime) in product as [?|?%Z.divide_pos_le]; easy || lia.
Qed.

Lemma multiples_differ b x y : 0 < b < p -> 0 < y - x < p -> x * b mod p <> y * b mod p.
Proof.
  intros ? ? same. symmetry in same.
  apply (cancel b), congruent_divides, Z.divide_pos_le in same; lia.
Qed.

Lemma multiple_is_not_0 c i : 0 < c < p -> 0 < i < p -> c * i mod p <> 0.
Proof. intros. apply not_eq_sym. rewrite <- (Zmod_0_l p). apply (multiples_differ i 0 c); lia. Qed.

(** * Subsets of Z_p *)

Definition size (cells : Z -> bool) : Z := total (fun x => Z.b2z (cells x)) (range 0 p).

Lemma size_one_more cells more x :
  0 <= x < p -> cells x = false -> more x = true -> (forall y, y <> x -> more y = cells y) ->
  size more = size cells + 1.
Proof.
  intros ? absent present same. unfold size.
  rewrite (total_change_one (fun x => Z.b2z (cells x)) _ _ x), absent, present.
  - cbn. lia.
  - apply range_distinct.
  - now apply in_range.
  - intros y ?. now rewrite same.
Qed.

Lemma size_of_everything cells : (forall x, 0 <= x < p -> cells x = true) -> size cells = p.
Proof.
  pose proof p_at_least_2. intros all. unfold size.
  rewrite (total_ext _ (fun _ => 1)), total_constant, len_range; try lia.
  intros x ?%in_range. now rewrite all.
Qed.

Lemma size_at_most_p cells : size cells <= p.
Proof.
  rewrite <- (size_of_everything (fun _ => true)) by easy.
  apply total_le. intros x _. now destruct (cells x).
Qed.

Lemma full_has_everything cells x : p <= size cells -> 0 <= x < p -> cells x = true.
Proof.
  intros. destruct (cells x) eqn:absent; [easy|].
  pose proof (size_at_most_p (fun y => (y =? x) || cells y)) as bound.
  rewrite (size_one_more cells _ x) in bound; intros; by_cases; easy || lia.
Qed.

End Modular.

#[global] Typeclasses Opaque congruent.
