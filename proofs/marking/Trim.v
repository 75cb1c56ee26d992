(** One marking operation of trim, as in trim.py, with Claims 3 and 7 to 9. The phases are in
    Phases.v. *)

From EGZ Require Export Marking Operations.

(** The steps that are yet to come: recovery, and the removal of each mark. *)
Definition owed (m : Marking) : Z := debt m + marked m.

Section Trim.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Step 2(a). The newcomer i has the larger multiplier, so it takes from j. *)
Definition resolve (m : Marking) (i d j : Z) : Counted Marking :=
  s <- operation_1 m (C m i + 1) i d j;;
  new <- clean_up (with_sumset m s) j;;
  ensure (0 < j < p /\ W m <= W s /\ A s j <= A m j /\ is_settled new j = true);;
  done new.

Definition mark_in_phase (m : Marking) (i : Z) : Counted Marking :=
  match mark m (next_cell m i) with
  | None => place_next m i
  | Some (d, j) => ensure (Collides m i d j);; m <- resolve m i d j;; place_next m i
  end.

(** It is the turn of i: it has a multiple left, and no mark has a larger multiplier. *)
Record Turn (original : Z -> Z) (m : Marking) (i : Z) : Prop := {
  state_is_sound :> Sound original m;
  nothing_spans : spanning m = 0;
  has_a_multiple_left : C m i < A m i;
  is_not_behind : forall j, C m j <= C m i + 1;
}.

(** From m to new, i has not lost length, and each other difference is as it was, or is shorter
    and settled. *)
Record Change (original : Z -> Z) (m new : Marking) (i : Z) : Prop := {
  stays_sound : Sound original new;
  weight_is_kept : W m <= W new;
  marker_is_kept : A m i <= A new i;
  others_settle : forall j, j <> i ->
    A new j = A m j /\ C new j = C m j \/ A new j < C m j <= A m j /\ C new j = A new j;
}.

Lemma marker_is_in_range original m i :
  Sound original m -> spanning m = 0 -> C m i < A m i -> 0 < i < p /\ 0 <= C m i /\ A m i < p - 1.
Proof.
  intros sound none ?. pose proof (lengths_are_sound _ sound i).
  pose proof (none_spans _ sound none i). pose proof (counts_are_sound _ _ _ sound i). lia.
Qed.

Lemma resolve_frees_the_cell original m i d j :
  Turn original m i -> mark m (next_cell m i) = Some (d, j) ->
  Yields (resolve m i d j) (fun new cost =>
    Change original m new i /\ C new i = C m i /\ mark new (next_cell m i) = None /\
    cost + owed new = owed m + 3).
Proof.
  intros [sound none left ascending] holder. pose proof (marker_is_in_range _ _ _ sound none left).
  destruct sound as [derived [laid counted] fit]. pose proof (fit j). pose proof (ascending j).
  destruct (holder_differs _ _ _ (C m i + 1) i d j laid) as (? & ? & ? & ? & ?); try (easy || lia).
  unfold resolve. call operation_1_stays_recoverable as s ? (? & ? & ? & ? & ? & others).
  call clean_up_yields as new cost (marked' & same & ? & ? & counts);
    cbn [with_sumset sumset C marked] in *; [now split|lia|].
  ensured; [unfold is_settled; rewrite same, counts; by_cases; lia|]. finish.
  unfold owed. split; [split|split; [|split]]; rewrite ?same; try lia.
  - split; rewrite ?same; [easy..|]. intros k. rewrite counts.
    specialize (fit k). specialize (others k). destruct (Z.eq_dec k i); by_cases; subst; lia.
  - intros k ?. rewrite counts. specialize (others k). by_cases; subst; lia.
  - rewrite counts. by_cases; easy.
  - (* Less than d is left of j, and nobody else held the cell. *)
    destruct (mark new (next_cell m i)) as [[e k]|] eqn:still; [exfalso|easy].
    apply marked' in still as [within ?]. rewrite counts in within.
    assert (mark m (next_cell m i) = Some (e, k)) by (apply laid; by_cases; subst; lia).
    assert (e = d /\ k = j) as [-> ->] by (split; congruence). by_cases; lia.
Qed.

(** A collision takes a fixed number of steps, but for the marks that it removes, and those were
    paid for when they were placed. *)
Theorem marking_keeps_the_invariants original m i :
  Turn original m i ->
  Yields (mark_in_phase m i) (fun new cost =>
    Change original m new i /\ C new i = C m i + 1 /\ cost + owed new <= owed m + 5).
Proof.
  intros turn. pose proof turn as [sound none left _].
  pose proof (marker_is_in_range _ _ _ sound none left).
  assert (placing : forall freed,
    Change original m freed i -> C freed i = C m i -> mark freed (next_cell m i) = None ->
    Yields (place_next freed i) (fun new cost =>
      Change original m new i /\ C new i = C m i + 1 /\ cost + owed new = owed freed + 2)).
  { intros freed [? ? ? others] same free.
    call place_next_yields as new ? (? & kept & counts & ? & ?);
      [unfold next_cell; now rewrite same|].
    unfold owed. split; [split|]; rewrite ?kept, ?counts; try easy; [|by_cases; lia].
    intros k ?. specialize (others k). by_cases; lia. }
  unfold mark_in_phase. destruct (mark m (next_cell m i)) as [[d j]|] eqn:holder.
  - apply ensure_yields; [now apply (collides original)|].
    call resolve_frees_the_cell as freed ? (? & ? & ? & ?). call placing as ? ? (? & ? & ?).
    split; [easy|lia].
  - call placing as ? ? (? & ? & ?); split; easy || lia.
Qed.

Lemma mark_in_phase_changes original m i :
  Turn original m i ->
  Change original m (result (mark_in_phase m i)) i /\ C (result (mark_in_phase m i)) i = C m i + 1.
Proof. now intros ?%marking_keeps_the_invariants%of_the_result. Qed.

(** W never falls, as a trade gives c > d copies for d. *)
Theorem claim_3 original m i : Turn original m i -> W m <= W (result (mark_in_phase m i)).
Proof. now intros [[] _]%mark_in_phase_changes. Qed.

(** Only the difference that is being marked grows: it is always the one that takes. *)
Theorem claim_7 original m i j :
  Turn original m i -> A m j < A (result (mark_in_phase m i)) j -> j = i.
Proof. intros [[_ _ _ others] _]%mark_in_phase_changes. specialize (others j). lia. Qed.

(** A difference that loses a mark is settled: it loses just those beyond its new end. *)
Theorem claim_8 original m i j :
  Turn original m i ->
  let new := result (mark_in_phase m i) in C new j < C m j -> C new j = A new j.
Proof.
  intros [[_ _ _ others] ?]%mark_in_phase_changes. specialize (others j).
  cbv zeta. destruct (Z.eq_dec j i); subst; lia.
Qed.

(** A settled difference stays settled, as it is never the one that is being marked. *)
Theorem claim_9 original m i j :
  Turn original m i -> let new := result (mark_in_phase m i) in C m j = A m j -> C new j = A new j.
Proof.
  intros turn. destruct (mark_in_phase_changes _ _ _ turn) as [[_ _ _ others] _], turn.
  specialize (others j). cbv zeta. destruct (Z.eq_dec j i); subst; lia.
Qed.

End Trim.
