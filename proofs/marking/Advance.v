(** One marking operation with operation 2, as in enrichment.py. Lemma 16 and the linear method
    both repeat it, and differ in which difference they take next. *)

From EGZ Require Export Merging Trim.

(** The marks, and what the active progression has left to mark. It is below 2p. *)
Definition admitted (m : Marking) (active : Z) : Z := marked m + A m active - C m active.

Section Advance.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Returns the difference that goes on: i, or the z that it was merged into. The merge that
    makes W enough or spans Z_p may gain any amount, so it leaves the marks as they are. *)
Definition merge_at (is_enough : Z -> bool) (m : Marking) (i d j : Z) : Counted (Marking * Z) :=
  '(s, z) <- operation_2 m (C m i + 1) i d j;;
  ensure (diversity (A s) <= diversity (A m));;
  if is_enough (W s) || spans s then done (with_sumset m s, z) else
  half <- clean_up (with_sumset m s) i;;
  new <- clean_up half j;;
  ensure (0 <= marked new <= marked m /\ marked m < p /\ marked m - marked new <= W s - W m + 1);;
  done (new, z).

Definition advance (is_enough : Z -> bool) (m : Marking) (i : Z) : Counted (Marking * Z) :=
  match mark m (next_cell m i) with
  | None => m <- place_next m i;; done (m, i)
  | Some (d, j) => ensure (Collides m i d j);; merge_at is_enough m i d j
  end.

(** The process can go on from [new], and the steps are paid for by the gain in W or by a mark. *)
Record GoesOn original (m new : Marking) (i z cost : Z) : Prop := {
  is_sound_again :> Sound original new;
  still_none_spans : spanning new = 0;
  goes_on_with : 0 <= z < p;
  no_other_candidate : forall k, C new k < A new k ->
    k = z \/ k <> i /\ C m k < A m k /\ C new k = C m k;
  gain_is_admitted : admitted m i + (W new - W m) <= admitted new z;
  gain_pays : 1 + cost + debt new <= debt m + 12 * (W new - W m) + 2 * (marked new - marked m);
}.

(** If z is i or j, it keeps its marks. So a merge removes at most one mark more than it gains. *)
Lemma gain_pays_for_unmarking c d from_i from_j held :
  0 < c <= from_i -> 0 < d <= from_j -> c <> d -> 0 <= held <= from_j ->
  let gain := merged_length c d from_i from_j - from_i - from_j in
  1 <= gain /\ c <= gain + 1 /\ (c <> 1 -> held <= gain) /\
  (d <> 1 -> c <> 1 -> c + held <= gain + 2).
Proof.
  intros. pose proof (remark_10 c d from_i from_j). subst gain. repeat split; try lia.
  - unfold merged_length, frobenius. destruct (Z.eq_dec d 1) as [->|]; nia.
  - unfold merged_length, frobenius. nia.
Qed.

(** A merge empties i and j, unless z is one of them, and the clean-up takes their marks away. *)
Theorem advance_keeps_the_invariants original is_enough m i :
  Sound original m -> spanning m = 0 -> C m i < A m i -> is_enough (W m) = false ->
  Yields (advance is_enough m i) (fun '(new, z) cost =>
    Derived original new /\ W m <= W new /\ diversity (A new) <= diversity (A m) /\
    debt m <= debt new /\
    if is_enough (W new) || spans new
    then marked new = marked m /\ 1 + cost + debt new <= debt m + 2 * p
    else GoesOn original m new i z cost).
Proof.
  intros sound none left light. pose proof (marker_is_in_range _ _ _ sound none left).
  unfold advance. destruct (mark m (next_cell m i)) as [[d j]|] eqn:holder.
  2: { call place_next_yields as new ? (sound' & same & counts & ? & ?). finish.
    split; [apply sound'|]. unfold spans. rewrite same, light, none. do 3 (split; [easy|]).
    split; unfold admitted; rewrite ?same, ?counts; try easy; intros; by_cases; lia. }
  apply ensure_yields; [now apply (collides original)|]. pose proof (few_are_marked _ sound).
  destruct sound as [derived [laid counted] fit]. pose proof (claim_2 _ _ _ _ _ laid holder).
  destruct (holder_differs _ _ _ (C m i + 1) i d j laid) as (? & ? & ? & ? & ?); try (easy || lia).
  pose proof (fit j). clear holder.
  destruct (gain_pays_for_unmarking (C m i + 1) d (A m i) (A m j) (C m j))
    as (? & ? & ? & ?); try lia.
  unfold merge_at, operation_2.
  call proposition_9 as [s z] ? ([derived' ? lengths ?] & i_is & j_is & ? & ?).
  set (length := merged_length _ _ _ _) in *. clearbody length.
  assert (d = 1 -> z = i).
  { intros ->. rewrite Z.mul_1_r in i_is. apply congruent_residues in i_is; lia. }
  assert (C m i = 0 -> z = j).
  { intros first. rewrite first, Z.mul_1_r in j_is. apply congruent_residues in j_is; lia. }
  destruct (counts_are_sound _ _ _ laid z) as [? _]. pose proof (fit z).
  assert ((i =? j) = false /\ (j =? i) = false) as [differ differ'] by lia.
  assert (diversity (A s) <= diversity (A m)).
  { rewrite lengths, !diversity_add by lia. cbn [get set add]. rewrite differ'. lia. }
  ensured. destruct (is_enough (W s) || spans s) eqn:last.
  { finish. cbn [with_sumset sumset marked]. rewrite last. split; [easy|lia]. }
  call clean_up_yields as half from_i (? & same_half & ? & from_i_is & counts_half);
    [now split|apply derived'|].
  call clean_up_yields as new from_j (marked' & same & ? & from_j_is & counts);
    [rewrite same_half; apply derived'|].
  rewrite same_half in *. cbn [with_sumset sumset C marked] in *.
  assert (spanning s = 0) by (unfold spans in last; lia). clear light.
  rewrite counts_half, lengths in from_j_is. rewrite lengths in from_i_is.
  cbn [get set add] in from_i_is, from_j_is.
  rewrite ?Z.eqb_refl, ?differ, ?differ' in from_i_is, from_j_is.
  assert (from_i = if z =? i then 0 else C m i) as i_lost.
  { clear from_j_is. by_cases; try congruence; try subst z; lia. }
  clear from_i_is.
  assert (from_j = if z =? j then 0 else C m j) as j_lost.
  { clear i_lost. by_cases; try congruence; try subst z; lia. }
  clear from_j_is differ differ'.
  assert (now_marked : forall k, C new k = add (add (C m) i (- from_i)) j (- from_j) k).
  { intros k. rewrite counts. cbn [get set add]. now rewrite !counts_half. }
  clear counts counts_half. pose proof (few_are_marked _ marked').
  apply ensure_yields; [clear last; by_cases; lia|]. finish. rewrite same, last. clear last.
  split; [easy|]. do 3 (split; [by_cases; lia|]).
  split; [split| |lia| |unfold admitted|]; rewrite ?same; try easy.
  - intros k. rewrite now_marked, lengths. specialize (fit k). by_cases; try congruence; subst; lia.
  - intros k. rewrite now_marked, lengths. by_cases; try congruence; subst; lia.
  - rewrite now_marked, lengths. by_cases; try congruence; subst; lia.
  - by_cases; lia.
Qed.

End Advance.
