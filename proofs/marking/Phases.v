(** Trim by phases, as in trim.py, with Claim 6 and Lemma 17. *)

From EGZ Require Export Harmonic Trim.

Section Phases.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Phase t is over. *)
Definition Trimmed (t : Z) (m : Marking) : Prop := forall i, C m i = Z.min t (A m i).

Definition weight_below (k : Z) (A : Z -> Z) : Z := weight (fun i => if A i <? k then A i else 0).

Definition visit (phase : Z) (m : Marking) (candidates : list Z) : Counted Marking :=
  for_each candidates m (fun m i =>
    if is_settled m i || spans m then done m else ensure (C m i + 1 = phase);; mark_in_phase m i).

(** What trim promises of m, if it has started from s. *)
Definition Promised (k : Z) (s : Sumset) (m : Marking) : Prop :=
  W s <= W m /\ diversity (A m) <= diversity (A s) /\ Trimmed k m /\ 0 <= weight_below k (A m) < p.

Definition trim (s : Sumset) (last_phase : Z) : Counted Marking :=
  m <- start_marking s;;
  candidates <- differences s;;
  '(_, m, _) <- while last_phase
    (fun '(phase, m, _) => (phase <? last_phase) && negb (is_special_case m))
    (fun '(phase, m, candidates) =>
       ensure (0 <= phase /\ Within p candidates);;
       m <- visit (phase + 1) m candidates;;
       candidates <- select (fun i => negb (is_settled m i)) candidates;;
       ensure (spanning m = 0 -> (phase + 1) * len candidates < p);;
       done (phase + 1, m, candidates))
    (0, m, candidates);;
  ensure (is_special_case m = false -> Promised last_phase s m);;
  done m.

(** Phase t is under way, and the candidates [waiting] have not had their turn. *)
Definition InPhase (t : Z) (waiting : list Z) (m : Marking) : Prop :=
  spanning m = 0 -> forall i,
    C m i <= t /\
    (C m i < A m i -> (In i waiting -> C m i = t - 1) /\ (~ In i waiting -> C m i = t)).

(** What any number of marking operations keep. *)
Record Later (original : Z -> Z) (m new : Marking) : Prop := {
  still_sound :> Sound original new;
  no_lighter : W m <= W new;
  no_new_difference : forall i, 0 < A new i -> 0 < A m i;
  no_new_candidate : forall i, C new i < A new i -> C m i < A m i;
}.

Lemma later_refl original m : Sound original m -> Later original m m.
Proof. now split. Qed.

Lemma later_trans original a b c : Later original a b -> Later original b c -> Later original a c.
Proof. intros [] []. split; auto. lia. Qed.

Lemma visit_yields original t m first waiting :
  Sound original m -> Trimmed t m -> NoDup (first ++ waiting) ->
  (forall i, C m i < A m i -> In i (first ++ waiting)) ->
  Yields (visit (t + 1) m first) (fun new cost =>
    Later original m new /\ InPhase (t + 1) waiting new /\
    cost + owed new <= owed m + 6 * len first).
Proof.
  intros ? trimmed distinct listed. unfold visit.
  call (for_each_yields (fun rest now cost =>
    Later original m now /\ InPhase (t + 1) (rest ++ waiting) now /\
    cost + owed now + 6 * len rest <= owed m + 6 * len first)) as ? ? (? & ? & ?).
  - split; [now apply later_refl|]. split; [|lia].
    intros _ i. specialize (trimmed i). specialize (listed i). intuition lia.
  - intros before i rest now cost -> (later & phase & ?). rewrite len_cons in *.
    rewrite <- app_assoc in distinct.
    destruct (item_of _ before (rest ++ waiting) i eq_refl distinct).
    unfold is_settled, spans. destruct (Z.eqb_spec (spanning now) 0) as [none|]; cbn [negb].
    2: { rewrite orb_true_r. finish. split; [easy|]. split; [now intros ?|lia]. }
    destruct (Z.eqb_spec (C now i) (A now i)); cbn [orb].
    { finish. split; [easy|]. split; [|lia]. intros _ j. destruct (phase none j) as [? state].
      split; [easy|]. intros ?. assert (i <> j) by (intros <-; lia). cbn in state. tauto. }
    pose proof (marks_fit _ _ later i). pose proof (counts_are_sound _ _ _ later i).
    assert (C now i = t) by (destruct (phase none i) as [_ [-> _]]; cbn; auto; lia).
    ensured. call (marking_keeps_the_invariants original) as new ? ([? ? ? others] & ? & ?).
    { split; [apply later|easy|lia|]. intros j. destruct (phase none j). lia. }
    split; [apply (later_trans _ _ now); [easy|]|split; [|lia]].
    + split; try easy; intros j; specialize (others j); destruct (Z.eq_dec j i) as [->|]; lia.
    + intros _ j. destruct (Z.eq_dec i j) as [<-|]; [intuition lia|].
      destruct (phase none j) as [? state]. cbn in state.
      destruct (others j) as [[-> ->]|?]; [lia|tauto|lia].
  - change (@len Z []) with 0 in *. split; [easy|]. split; [easy|lia].
Qed.

(** Each candidate that outlasts phase t holds t cells, so there are fewer than p/t of them. *)
Theorem few_outlast_a_phase original t m candidates :
  Sound original m -> Trimmed t m -> NoDup candidates ->
  (forall i, In i candidates -> C m i < A m i) -> t * len candidates < p.
Proof.
  intros sound trimmed ? unsettled. pose proof (claim_5 _ _ _ sound).
  enough (t * len candidates <= weight (C m)) by lia.
  rewrite <- total_constant, (total_ext _ (C m))
    by (intros i ?%unsettled; specialize (trimmed i); lia).
  apply total_part; auto using range_distinct; [|apply (counts_are_sound _ _ _ sound)].
  intros i ?%unsettled. pose proof (lengths_are_sound _ sound i).
  pose proof (counts_are_sound _ _ _ sound i). apply in_range. lia.
Qed.

(** The first k multiples of the differences are all different. *)
Definition Spread (k : Z) (A : Z -> Z) : Prop :=
  forall c i d j, 1 <= c <= Z.min k (A i) -> 1 <= d <= Z.min k (A j) -> c * i ≡ d * j -> i = j.

(** A part of Lemma 17. After phase k those multiples are the marks, and they take in the
    whole of each progression that is shorter than k. *)
Theorem trimmed_is_spread original m k :
  Sound original m -> Trimmed k m ->
  Spread k (A m) /\ weight_below k (A m) < p.
Proof.
  intros sound trimmed. split.
  - intros c i d j. rewrite <- !trimmed. intros. now apply (claim_4 _ _ c i d j sound).
  - apply Z.le_lt_trans with (weight (C m)); [|pose proof (claim_5 _ _ _ sound); lia].
    apply weight_le. intros i. specialize (trimmed i). pose proof (counts_are_sound _ _ _ sound i).
    by_cases; lia.
Qed.

(** A candidate takes 8 steps in each phase that it is in. There are at most s in a phase, and
    at most p/t after phase t, which adds up to a harmonic sum. *)
Theorem lemma_17 original s k :
  Derived original s -> 0 < k ->
  Yields (trim s k) (fun m cost =>
    Sound original m /\ W s <= W m /\ diversity (A m) <= diversity (A s) /\
    (is_special_case m = false -> Trimmed k m) /\
    cost + debt m <= debt s + 4 * p + 8 * Z.min (diversity (A s) * k) (p * (Z.log2 k + 2))).
Proof.
  intros derived ?. pose proof p_at_least_2. pose proof (diversity_bounds (A s)). unfold trim.
  call start_marking_yields as m ? (sound & <- & unmarked & ? & ->).
  call (differences_yields m derived) as all ? (? & listed & ? & ->).
  set (s := diversity (A m)) in *.
  call (while_yields (fun t '(phase, now, candidates) cost =>
    phase = t /\ 0 <= t <= k /\ Later original m now /\ (spanning now = 0 -> Trimmed t now) /\
    NoDup candidates /\ (forall i, In i candidates <-> C now i < A now i) /\ len candidates <= s /\
    cost + owed now <= owed m + 8 * Z.min (s * t) (s * Z.min 1 t + harmonic p t)))
    as [[phase last] ?] cost (t & (-> & ? & later & trimmed & _ & _ & _ & ?) & stop).
  - split; [easy|]. split; [lia|]. split; [now apply later_refl|].
    split; [|split; [easy|split; [|change (harmonic p 0) with 0; lia]]].
    + intros _ i. rewrite unmarked. pose proof (lengths_are_sound _ sound i). lia.
    + intros i. now rewrite unmarked.
  - clear listed.
    intros t [[? now] candidates] cost _ (-> & ? & later & trimmed & ? & listed & ? & ?).
    unfold is_special_case, spans. intros ?. split; [lia|]. specialize (trimmed ltac:(lia)).
    assert (t * len candidates < p)
      by (apply (few_outlast_a_phase original t now); apply later || apply listed || easy).
    assert (1 <= len candidates).
    { destruct candidates as [|? rest]; [|rewrite len_cons; pose proof (len_nonneg rest); lia].
      enough (marked now = W now) by lia. apply (all_settled _ _ later). now intros i ?%listed. }
    ensured.
    { intros i ?%listed. pose proof (lengths_are_sound _ later i).
      pose proof (counts_are_sound _ _ _ later i). lia. }
    call (visit_yields original t now candidates [] later) as new ? (later' & finished & ?).
    { now rewrite app_nil_r. } { rewrite app_nil_r. apply listed. }
    call select_yields as ? ? [-> ->]. set (left := filter _ _).
    assert (trimmed' : spanning new = 0 -> Trimmed (t + 1) new).
    { intros none i. pose proof (marks_fit _ _ later' i). destruct (finished none i) as [? state].
      cbn in state. destruct (Z.eq_dec (C new i) (A new i)); intuition lia. }
    assert (listed' : forall i, In i left <-> C new i < A new i).
    { intros i. unfold left. rewrite filter_In, listed. unfold is_settled.
      pose proof (marks_fit _ _ later' i). pose proof (no_new_candidate _ _ _ later' i). lia. }
    assert (NoDup left) by now apply NoDup_filter. ensured.
    { intros ?%trimmed'.
      apply (few_outlast_a_phase original _ new); easy || apply later' || apply listed'. }
    finish. split; [easy|]. split; [lia|]. split; [now apply (later_trans _ _ now)|].
    do 3 (split; [easy|]). split; [unfold left; now rewrite len_filter|].
    rewrite harmonic_next by easy. destruct (Z.eq_dec t 0) as [->|]; [rewrite Zdiv_0_r; lia|].
    assert (len candidates <= p / t) by (apply Z.div_le_lower_bound; lia).
    replace (Z.min 1 (t + 1)) with (Z.min 1 t) by lia. lia.
  - assert (W m <= W last /\ diversity (A last) <= s)
      by (split; [|apply diversity_le]; apply later).
    assert (ends_trimmed : is_special_case last = false -> Trimmed k last).
    { intros ordinary. rewrite ordinary in stop. replace k with t by lia. apply trimmed.
      unfold is_special_case, spans in ordinary. lia. }
    ensured.
    { intros ?%ends_trimmed. repeat split; try easy; [|now apply (trimmed_is_spread _ _ _ later)].
      apply weight_nonneg. intros i. pose proof (lengths_are_sound _ later i). by_cases; lia. }
    finish. split; [apply later|]. do 3 (split; [easy|]).
    pose proof (harmonic_bound p t k). pose proof (few_are_marked _ later).
    assert (s * t <= s * k /\ s * Z.min 1 t <= s) by nia. unfold owed in *. lia.
Qed.

(** When a candidate gets its turn in the phase after t, it marks its multiple t + 1, and no mark
    has a larger multiplier. Each was level with the others at t, and has one turn in a phase. *)
Theorem claim_6 original s t before i after :
  Derived original s -> 0 < t ->
  let m := result (trim s t) in
  let now := result (visit (t + 1) m before) in
  is_special_case m = false -> NoDup (before ++ i :: after) ->
  (forall j, C m j < A m j -> In j (before ++ i :: after)) ->
  spanning now = 0 -> C now i < A now i -> C now i = t /\ forall j, C now j <= t + 1.
Proof.
  intros derived positive m now ordinary distinct listed none ?.
  destruct (of_the_result _ _ (lemma_17 _ _ _ derived positive))
    as (sound & _ & _ & trimmed & _).
  destruct (of_the_result _ _
    (visit_yields _ _ _ _ _ sound (trimmed ordinary) distinct listed))
    as (_ & phase & _).
  split; [|apply phase, none]. destruct (phase none i) as [_ [level _]]; [easy|].
  specialize (level (or_introl eq_refl)). unfold now, m. lia.
Qed.

End Phases.
