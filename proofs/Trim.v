(** One marking operation of trim, as in trim.py, with Claims 3 and 7 to 9. The phases are in
    Phases.v. *)

From EGZ Require Export Marking Operations.

Section Trim.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Step 2(a). The newcomer i has the larger multiplier, so it takes from j. *)
Definition resolve (m : Marking) (i d j : Z) : Marking :=
  clean_up {| sumset := operation_1 m (C m i + 1) i d j; C := C m; mark := mark m |} j.

Definition mark_in_phase (m : Marking) (i : Z) : Marking :=
  match mark m (next_cell m i) with
  | None => place_next m i
  | Some (d, j) => place_next (resolve m i d j) i
  end.

(** It is the turn of i: it has a multiple left, and no mark has a larger multiplier. *)
Record Turn (original : Counts) (m : Marking) (i : Z) : Prop := {
  state_is_sound : Sound original m;
  nothing_spans : spanning m = None;
  has_a_multiple_left : C m i < A m i;
  is_not_behind : forall j, C m j <= C m i + 1;
}.

(** From m to m', i has not lost length, and each other difference is as it was, or is shorter
    and settled. *)
Record Change (original : Counts) (m m' : Marking) (i : Z) : Prop := {
  stays_sound : Sound original m';
  weight_is_kept : weight (A m) <= weight (A m');
  marker_is_kept : A m i <= A m' i;
  others_settle : forall j, j <> i ->
    A m' j = A m j /\ C m' j = C m j \/ A m' j < C m j /\ C m' j = A m' j;
}.

Variables (original : Counts) (m : Marking) (i : Z).
Hypothesis turn : Turn original m i.

Lemma marker_is_in_range : 0 < i < p /\ C m i + 1 < p - 1.
Proof.
  destruct turn as [[[sound short _] laid _] none ? _]. rewrite none in short.
  specialize (sound i). specialize (short i). pose proof (counts_are_sound _ _ laid i). lia.
Qed.

Lemma resolve_frees_the_cell d j :
  mark m (next_cell m i) = Some (d, j) ->
  let m' := resolve m i d j in
  Change original m m' i /\ C m' i = C m i /\ mark m' (next_cell m i) = None.
Proof.
  pose proof marker_is_in_range. destruct turn as [[derived laid fit] none ? ascending].
  intros holder. pose proof holder as [? collision]%laid. unfold next_cell in collision.
  pose proof (counts_are_sound _ _ laid j). pose proof (fit j). pose proof (ascending j).
  assert (i <> j).
  { intros <-. symmetry in collision. apply multiples_differ in collision; lia. }
  assert (d <> C m i + 1).
  { intros ->. rewrite !(Z.mul_comm (C m i + 1)) in collision.
    apply cancel, congruent_residues in collision; lia. }
  assert (applies : i <> j /\ 0 < d < C m i + 1 /\ C m i + 1 <= A m i /\ d <= A m j) by lia.
  pose proof (lengths_are_sound _ _ derived) as sound.
  destruct (operation_1_lengths m _ _ _ _ applies) as (? & ? & others).
  unfold resolve. set (traded := Build_Marking _ _ _).
  destruct (clean_up_is_laid traded j laid) as (laid' & same & counts); [easy|].
  set (m' := clean_up traded j) in *. cbn [traded sumset C] in same, counts. clearbody m'.
  split; [split|split]; rewrite ?same.
  - split; rewrite ?same; [now apply operation_1_stays_recoverable|easy|].
    intros k. rewrite counts. specialize (fit k). specialize (others k).
    destruct (Z.eq_dec k i); by_cases; subst; lia.
  - now apply operation_1_gains.
  - easy.
  - intros k ?. rewrite counts. specialize (others k). by_cases; subst; lia.
  - rewrite counts. by_cases; easy.
  - (* Less than d is left of j, and nobody else held the cell. *)
    destruct (mark m' (next_cell m i)) as [[e k]|] eqn:still; [exfalso|easy].
    apply laid' in still as [within ?]. rewrite counts in within.
    assert (mark m (next_cell m i) = Some (e, k)) by (apply laid; by_cases; subst; lia).
    assert (e = d /\ k = j) as [-> ->] by (split; congruence). by_cases; lia.
Qed.

Lemma place_next_keeps_the_change m' :
  Change original m m' i -> C m' i = C m i -> mark m' (next_cell m i) = None ->
  Change original m (place_next m' i) i /\ C (place_next m' i) i = C m i + 1.
Proof.
  pose proof marker_is_in_range. destruct turn as [_ _ ? _].
  intros [[derived laid fit] ? ? others] same free. split; [split; try easy|].
  - split; [easy| |].
    + apply place_next_is_laid; unfold next_cell; rewrite ?same; easy || lia.
    + intros k. specialize (fit k). cbn. unfold add. by_cases; subst; lia.
  - intros k ?. specialize (others k). cbn. unfold add. by_cases; lia.
  - cbn. unfold add. by_cases; lia.
Qed.

Lemma mark_in_phase_marks :
  Change original m (mark_in_phase m i) i /\ C (mark_in_phase m i) i = C m i + 1.
Proof.
  unfold mark_in_phase. destruct (mark m (next_cell m i)) as [[d j]|] eqn:holder.
  - apply place_next_keeps_the_change; now apply resolve_frees_the_cell.
  - apply place_next_keeps_the_change; try easy. split; [apply turn|lia..].
Qed.

Let m' := mark_in_phase m i.

Theorem marking_keeps_the_invariants : Sound original m'.
Proof. apply mark_in_phase_marks. Qed.

(** W never falls. *)
Theorem claim_3 : weight (A m) <= weight (A m').
Proof. apply mark_in_phase_marks. Qed.

Lemma others_are_kept_or_settled j :
  j <> i -> A m' j = A m j /\ C m' j = C m j \/ A m' j < C m j <= A m j /\ C m' j = A m' j.
Proof.
  destruct mark_in_phase_marks as [[_ _ _ others] _], turn as [[_ _ fit] _ _ _].
  specialize (others j). specialize (fit j). unfold m'. lia.
Qed.

(** Only the difference that is being marked grows. *)
Theorem claim_7 j : A m j < A m' j -> j = i.
Proof. pose proof (others_are_kept_or_settled j). lia. Qed.

(** A difference that loses a mark is settled. *)
Theorem claim_8 j : C m' j < C m j -> C m' j = A m' j.
Proof.
  pose proof (others_are_kept_or_settled j). destruct mark_in_phase_marks as [_ ?].
  destruct (Z.eq_dec j i); subst m'; subst; lia.
Qed.

(** A settled difference stays settled. *)
Theorem claim_9 j : C m j = A m j -> C m' j = A m' j.
Proof.
  pose proof (others_are_kept_or_settled j). destruct turn as [_ _ ? _].
  destruct (Z.eq_dec j i) as [->|]; lia.
Qed.

End Trim.
