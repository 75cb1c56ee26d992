(** What the proofs say of an array of counts. No algorithm calls these. *)

From EGZ Require Export Modular.

(** The construction uses each difference i between 0 and A i times. *)
Definition fits (counts A : Z -> Z) : Prop := forall i, 0 <= counts i <= A i.

Section Counts.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The W and the s of the paper, and the sum that a construction stands for. *)
Definition weight (A : Z -> Z) : Z := total A (range 0 p).
Definition diversity (A : Z -> Z) : Z := weight (fun i => Z.b2z (0 <? A i)).
Definition sum_for (counts : Z -> Z) : Z := weight (fun i => i * counts i).

(** No length is negative, and only nonzero residues have one. *)
Definition Lengths (A : Z -> Z) : Prop := forall i, 0 <= A i /\ (0 < A i -> 0 < i < p).

Lemma len_residues : len (range 0 p) = p.
Proof. pose proof p_at_least_2. rewrite len_range; lia. Qed.

Lemma weight_le f g : (forall i, f i <= g i) -> weight f <= weight g.
Proof. intros. now apply total_le. Qed.

Lemma weight_ext f g : (forall i, f i = g i) -> weight f = weight g.
Proof. intros. now apply total_ext. Qed.

Lemma weight_zero f : (forall i, f i = 0) -> weight f = 0.
Proof. intros. now apply total_zero. Qed.

Lemma weight_nonneg f : (forall i, 0 <= f i) -> 0 <= weight f.
Proof. apply total_nonneg. Qed.

Lemma weight_of_both f g : weight (fun i => f i + g i) = weight f + weight g.
Proof. apply total_add. Qed.

Lemma weight_scale k f : weight (fun i => k * f i) = k * weight f.
Proof. apply total_scale. Qed.

Lemma sum_for_zero : sum_for (fun _ => 0) = 0.
Proof. apply weight_zero. lia. Qed.

Lemma one_entry_changes (f : Z -> Z -> Z) (counts : Counts) i k :
  0 <= i < p ->
  weight (fun j => f j (add counts i k j)) =
  weight (fun j => f j (counts j)) + f i (counts i + k) - f i (counts i).
Proof.
  intros ?%in_range. unfold weight.
  rewrite (total_change_one (fun j => f j (counts j)) _ _ i); auto using range_distinct;
    intros; by_cases; easy.
Qed.

Lemma weight_add counts i k : 0 <= i < p -> weight (add counts i k) = weight counts + k.
Proof.
  intros inside%(one_entry_changes (fun _ x => x) counts i k).
  change (weight (add counts i k) = weight counts + (counts i + k) - counts i) in inside. lia.
Qed.

Lemma sum_for_add counts i k : 0 <= i < p -> sum_for (add counts i k) = sum_for counts + k * i.
Proof. intros. unfold sum_for. rewrite (one_entry_changes Z.mul) by easy. lia. Qed.

Lemma diversity_add counts i k :
  0 <= i < p ->
  diversity (add counts i k) = diversity counts + Z.b2z (0 <? counts i + k) - Z.b2z (0 <? counts i).
Proof. apply (one_entry_changes (fun _ x => Z.b2z (0 <? x))). Qed.

Lemma diversity_le A B : (forall i, 0 < A i -> 0 < B i) -> diversity A <= diversity B.
Proof. intros fewer. apply weight_le. intros i. specialize (fewer i). lia. Qed.

Lemma diversity_bounds A : 0 <= diversity A <= p.
Proof. split; [apply weight_nonneg; lia|apply (size_at_most_p (fun i => 0 <? A i))]. Qed.

End Counts.
