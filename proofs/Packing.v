(** Section 5, as in packing.py: from 0 and the marked cells to all of Z_p. *)

From EGZ Require Export Fillgap Marking.

Section Packing.
Context {Zp : Modulus} {is_prime : Prime Zp}.
Variable m : Marking.

Definition starting_set : Reached :=
  {| cells := covered (mark m); member := 0; room := p - 1 - marked m; added := [] |}.

Definition spare (b : Z) : Z := A m b - C m b.

(** W may exceed p - 1, so a length is cut to the room that is left. *)
Definition pack_progression (R : Reached) (b : Z) : Reached := fill b R (Z.min (spare b) (room R)).

Definition pack : Reached := fold_left pack_progression (differences (A m)) starting_set.

Definition cover_from (R : Reached) (cell : Z) : Counts :=
  let (start, counts) := walk_back (added R) cell in fun i => counts i + by_marks m start i.

Variable original : Counts.
Hypothesis sound : Sound original m.

Lemma spare_is_not_negative b : 0 <= spare b.
Proof. pose proof (marks_fit _ _ sound b). unfold spare. lia. Qed.

Lemma packing_fills_the_room waiting : forall R,
  NoDup waiting -> (forall b, In b waiting -> 0 < b < p) ->
  Consistent R -> room R <= total spare waiting ->
  Builds (covered (mark m)) (fun b => if contains waiting b then 0 else spare b) R ->
  let R' := fold_left pack_progression waiting R in
  p <= size (cells R') /\ Builds (covered (mark m)) spare R'.
Proof.
  induction waiting as [|b waiting IH]; cbn [fold_left total];
    intros R distinct nonzero consistent enough builds.
  - destruct consistent. split; [lia|easy].
  - apply NoDup_cons_iff in distinct as [once distinct].
    assert (b_is_not_0 : 0 < b < p) by now apply nonzero; left.
    assert (0 <= room R) by (destruct consistent; pose proof (size_at_most_p (cells R)); lia).
    pose proof (spare_is_not_negative b).
    destruct (fill_extends b b_is_not_0 R (Z.min (spare b) (room R))) as [extends _]; [easy|lia|].
    destruct (extends_by_k_cells _ _ _ _ extends consistent) as (? & ? & _).
    apply IH; unfold pack_progression; auto with datatypes.
    + assert (0 <= total spare waiting); [|lia].
      rewrite <- (total_zero (fun _ => 0) waiting) by easy.
      apply total_le. auto using spare_is_not_negative.
    + apply (builds_with_more _ _ _ _ (extends_builds _ _ _ _ _ _ b_is_not_0 extends builds)).
      intros i. unfold add. cbn [contains existsb]. fold (contains waiting i).
      destruct (contains_spec waiting i); by_cases; subst; cbn [orb]; easy || lia.
Qed.

Theorem packing_covers : p - 1 <= weight (A m) -> Covers (A m) (cover_from pack).
Proof.
  intros heavy. pose proof sound as [[lengths _ _] laid fit]. pose proof p_at_least_2.
  destruct (packing_fills_the_room (differences (A m)) starting_set) as [full builds].
  - apply differences_distinct.
  - intros b ?%in_differences; [now apply lengths|easy].
  - split; cbn [starting_set room cells member]; [|split; [lia|easy]].
    rewrite (marks_are_counted _ _ laid). unfold marked. lia.
  - enough (total spare (differences (A m)) + marked m = weight (A m))
      by (cbn [room starting_set]; lia).
    unfold differences, marked, weight. rewrite total_filter, <- total_add. apply total_ext.
    intros i _. specialize (fit i). pose proof (counts_are_sound _ _ laid i).
    unfold spare. by_cases; lia.
  - intros cell ?. cbn [walk_back added starting_set]. rewrite value_nothing, Z.add_0_r.
    split; [easy|]. split; [|easy]. intros i. pose proof (spare_is_not_negative i).
    unfold nothing. destruct contains; lia.
  - intros cell inside%(full_has_everything _ _ full). apply builds in inside.
    unfold cover_from. fold pack in inside.
    destruct walk_back as [start counts], inside as (is_covered & within & sum).
    destruct (by_marks_constructs m start laid is_covered) as [within' sum']. split.
    + intros i. specialize (within i). specialize (within' i). unfold spare in within. lia.
    + now rewrite value_of_both, sum', Z.add_comm.
Qed.

End Packing.
