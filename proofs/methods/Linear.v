(** Past the paper, as in linear.py: enrichment in an order that takes O(p). *)

From EGZ Require Export Advance Lemma2 SpecialCases.

Section Linear.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition is_over (m : Marking) : bool := spans m || (marked m =? p - 1).

(** Marks the whole of one progression, and of whatever it is merged into. *)
Definition admit_one (m : Marking) (i : Z) : Counted Marking :=
  ensure (0 <= i < p);;
  '(m, _) <- while (28 * p)
    (fun '(m, active) => negb (is_settled m active || is_over m))
    (fun '(m, active) =>
       ensure (forall d j, mark m (next_cell m active) = Some (d, j) -> is_settled m j = true);;
       advance (fun _ => false) m active)
    (m, i);;
  done m.

Definition admit_all (m : Marking) (order : list Z) := for_each order m admit_one.

(** [spent] steps have led from [first] to m. Unless that is the end, the gain in W is within the
    admitted weight, and only [active] and the differences [waiting] have something to mark. *)
Record Admitting original (first m : Marking) (active : Z) (waiting : list Z)
    (spent : Z) : Prop := {
  admitting_is_derived : Derived original m;
  has_gained : W first <= W m /\ debt first <= debt m;
  has_spent_little : spent + debt m <= debt first + 28 * p - 1;
  is_under_way : spanning m = 0 ->
    Sound original m /\
    spent + debt m <= debt first + 12 * (W m - W first) + 2 * marked m /\
    (marked m < p - 1 ->
      W m - W first <= admitted m active /\
      forall i, C m i < A m i -> i = active \/ C m i = 0 /\ In i waiting);
}.

Lemma little_is_admitted original m active :
  Sound original m -> spanning m = 0 -> marked m <= admitted m active < 2 * p.
Proof.
  intros sound none. pose proof (few_are_marked _ sound). pose proof (marks_fit _ _ sound active).
  pose proof (none_spans _ sound none active). pose proof (counts_are_sound _ _ _ sound active).
  unfold admitted. lia.
Qed.

Lemma admit_one_yields original first m i waiting spent :
  Admitting original first m i waiting spent -> 0 <= spent -> 0 <= i < p ->
  Yields (admit_one m i) (fun new cost => exists active,
    Admitting original first new active waiting (spent + cost) /\
    is_settled new active || is_over new = true).
Proof.
  intros start ? ?. unfold admit_one. ensured.
  call (while_yields (fun _ '(now, active) cost =>
    Admitting original first now active waiting (spent + cost))) as [new active] cost (_ & ? & ?).
  - now rewrite Z.add_0_r.
  - clear start. intros turns [now active] cost ? [_ ? ? going]. unfold is_settled, is_over, spans.
    intros ?. destruct going as (sound & ? & going); [lia|]. split; [lia|].
    pose proof (little_is_admitted _ _ active sound). pose proof (few_are_marked _ sound).
    pose proof (marks_fit _ _ sound active). destruct going as [? listed]; [lia|].
    ensured.
    { intros d j holder. destruct (marker_is_in_range _ _ active sound); try lia.
      apply (holder_differs _ _ _ (C now active + 1) active d j sound) in holder; try lia.
      pose proof (marks_fit _ _ sound j). destruct (Z.eq_dec (C now j) (A now j)); [lia|].
      destruct (listed j) as [|[]]; lia. }
    call (advance_keeps_the_invariants original) as [new z] ? (? & ? & _ & ? & next).
    cbn [orb] in next. unfold spans in next.
    destruct (Z.eqb_spec (spanning new) 0); cbn [negb] in next.
    + destruct next as [sound' none _ others ? ?].
      pose proof (little_is_admitted _ _ z sound' none).
      pose proof (few_are_marked _ sound'). split; try (easy || lia).
      intros _. split; [easy|]. split; [lia|]. intros _. split; [lia|].
      intros k [|(? & [|]%listed & ->)]%others; tauto || lia.
    + split; easy || lia.
  - finish. exists active. rewrite Z.add_0_r. split; [easy|lia].
Qed.

(** The differences may be admitted in any order. The admitted weight stays below 2p, and every
    gain in W goes into it. So the gains, which pay for the merges, are O(p) together. *)
Theorem any_order_takes_p original m order :
  Sound original m -> p - 1 <= W m -> marked m = 0 -> Within p order ->
  (forall i, C m i < A m i -> C m i = 0 /\ In i order) ->
  Yields (admit_all m order) (fun last cost =>
    Derived original last /\ Special original last /\
    cost + debt last <= debt m + 28 * p + len order).
Proof.
  intros sound ? ? within listed. pose proof p_at_least_2. unfold admit_all.
  call (for_each_yields (fun rest now cost => exists active spent,
    Admitting original m now active rest spent /\ is_settled now active || is_over now = true /\
    0 <= spent /\ cost + len rest = spent + len order))
    as last cost (active & spent & [? ? ? going] & over & _ & ?).
  - pose proof (lengths_are_sound _ sound 0). pose proof (marks_fit _ _ sound 0).
    pose proof (counts_are_sound _ _ _ sound 0). exists 0, 0. unfold is_settled.
    split; [split; try lia; [apply sound|]|lia]. intros _. unfold admitted.
    split; [easy|]. split; [lia|]. split; [lia|auto].
  - clear listed sound. intros ? i rest now cost -> (active & spent & [? ? ? going] & over & ? & ?).
    rewrite len_cons in *. unfold is_settled, is_over, spans in over.
    assert (next : Admitting original m now i rest spent).
    { split; try easy. intros none. destruct (going none) as (sound & ? & open).
      do 2 (split; [easy|]). intros few. destruct (open few) as [? listed].
      pose proof (little_is_admitted _ _ i sound none). split; [unfold admitted in *; lia|].
      intros k unsettled. destruct (listed k unsettled) as [->|[? [|]]]; auto. lia. }
    apply admit_one_yields, cost_is_nonneg in next; [|easy|apply within, in_elt].
    call next as new more (? & active' & ? & ?). exists active', (spent + more).
    do 2 (split; [easy|]). lia.
  - rewrite (@len_nil Z) in *. split; [easy|]. split; [|lia].
    destruct (Z.eq_dec (spanning last) 0) as [none|]; [right|now left].
    destruct (going none) as (sound' & _ & open). split; [easy|].
    destruct (Z.le_gt_cases (p - 1) (marked last)) as [|few]; [easy|].
    destruct (open few) as [_ listed']. unfold is_settled, is_over, spans in over.
    rewrite (all_settled _ _ sound'); [lia|].
    intros k unsettled. destruct (listed' k unsettled) as [->|[_ []]]. lia.
Qed.

End Linear.

Definition linear : Method := fun Zp s =>
  m <- start_marking s;;
  order <- differences s;;
  m <- admit_all m order;;
  cover <- special_case m;;
  done (sumset m, cover).

(** It ends in a special case, so it needs no packing. *)
Theorem linear_takes_p {Zp : Modulus} {is_prime : Prime Zp} : Achieves linear Zp 33.
Proof.
  pose proof p_at_least_2. refine (achieves_a_low_rate _ _ _ _); [lia|].
  intros original s derived ?. pose proof (diversity_bounds (A s)).
  unfold linear. call start_marking_yields as m ? (? & <- & unmarked & ? & ->).
  call (differences_yields m derived) as order ? (_ & listed & ? & ->).
  call any_order_takes_p as last ? (derived' & ? & ?).
  { intros i ?%listed. pose proof (lengths_are_sound _ derived i). lia. }
  { intros i. now rewrite unmarked, listed. }
  call special_case_covers as cover ? [? ->]; [apply derived'|].
  finish. do 2 (split; [easy|]). lia.
Qed.
