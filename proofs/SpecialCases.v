(** Section 3.3.5, as in special_cases.py: the two states that need no packing. *)

From EGZ Require Export Inverses Marking.

Section SpecialCases.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition special_case_1 (i cell : Z) : Counts := add nothing i (cell * inverse i mod p).

Definition special_case (m : Marking) : Z -> Counts :=
  match spanning m with Some i => special_case_1 i | None => by_marks m end.

Theorem special_case_1_covers A i : Lengths A -> p - 1 <= A i -> Covers A (special_case_1 i).
Proof.
  intros sound ? cell _. unfold special_case_1.
  pose proof p_at_least_2. pose proof (residue (cell * inverse i)). pose proof (sound i). split.
  - intros k. specialize (sound k). unfold add, nothing. by_cases; subst; lia.
  - rewrite value_add, value_nothing, mod_congruent by lia. apply divide_then_multiply. lia.
Qed.

(** If W >= p - 1 and no multiple is left to mark, every nonzero cell is marked. *)
Theorem claim_10 m cell :
  Laid (C m) (mark m) -> p - 1 <= weight (A m) -> marked m = weight (A m) ->
  0 <= cell < p -> covered (mark m) cell = true.
Proof. unfold marked. intros [_ _ counted] ? ?. apply full_has_everything. lia. Qed.

Theorem special_case_2_covers original m :
  Sound original m -> p - 1 <= weight (A m) -> marked m = weight (A m) -> Covers (A m) (by_marks m).
Proof.
  intros [_ laid fit] ? ? cell ?.
  destruct (by_marks_constructs m cell) as [within ?]; auto using claim_10.
  split; [|easy]. intros i. specialize (within i). specialize (fit i). lia.
Qed.

Lemma special_case_covers original m :
  Sound original m -> p - 1 <= weight (A m) -> is_special_case m = true ->
  Covers (A m) (special_case m).
Proof.
  unfold is_special_case, special_case. intros sound ? special.
  destruct (is_derived _ _ sound) as [? long _], (spanning m).
  - now apply special_case_1_covers.
  - apply Z.eqb_eq in special. now apply (special_case_2_covers original).
Qed.

End SpecialCases.
