(** Trim by phases, as in trim.py, with Claim 6 and Lemma 17. *)

From EGZ Require Export Trim.

Section Phases.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition visit (m : Marking) (i : Z) : Marking :=
  if is_settled m i || is_some (spanning m) then m else mark_in_phase m i.

Definition unsettled (m : Marking) (candidates : list Z) : list Z :=
  filter (fun i => negb (is_settled m i)) candidates.

Fixpoint phases (count : nat) (m : Marking) (candidates : list Z) : Marking :=
  match count with
  | O => m
  | S count =>
      let m := fold_left visit candidates m in
      if is_special_case m then m else phases count m (unsettled m candidates)
  end.

Definition trim (s : Sumset) (last_phase : Z) : Marking :=
  phases (Z.to_nat last_phase) (unmarked s) (differences (A s)).

(** Phase t is under way, and the candidates [waiting] have not had their turn. *)
Definition InPhase (t : Z) (waiting : list Z) (m : Marking) : Prop :=
  spanning m = None -> forall i,
    C m i <= t /\
    (C m i < A m i -> (In i waiting -> C m i = t - 1) /\ (~ In i waiting -> C m i = t)).

(** Phase t is over. *)
Definition Trimmed (t : Z) (m : Marking) : Prop := forall i, C m i = Z.min t (A m i).

(** What any number of marking operations keep. *)
Record Later (original : Counts) (m m' : Marking) : Prop := {
  still_sound : Sound original m';
  no_lighter : weight (A m) <= weight (A m');
  no_new_difference : forall i, 0 < A m' i -> 0 < A m i;
  no_new_candidate : forall i, C m' i < A m' i -> C m i < A m i;
}.

Lemma later_refl original m : Sound original m -> Later original m m.
Proof. now split. Qed.

Lemma later_trans original a b c : Later original a b -> Later original b c -> Later original a c.
Proof. intros [] []. split; auto. lia. Qed.

(** Phase t marks t-th multiples, and no mark has a larger multiplier. *)
Theorem claim_6 t i waiting m :
  InPhase t (i :: waiting) m -> spanning m = None -> C m i < A m i ->
  C m i + 1 = t /\ forall j, C m j <= t.
Proof.
  intros phase none ?. split; [|apply phase, none].
  destruct (phase none i) as [_ [-> _]]; cbn; auto; lia.
Qed.

Lemma visit_is_in_phase original t i waiting m :
  Sound original m -> InPhase t (i :: waiting) m -> ~ In i waiting ->
  Later original m (visit m i) /\ InPhase t waiting (visit m i).
Proof.
  intros sound phase once. unfold visit, is_settled.
  destruct (spanning m) eqn:none; cbn [is_some]; rewrite ?orb_true_r, ?orb_false_r.
  { split; [now apply later_refl|]. unfold InPhase. congruence. }
  destruct (Z.eqb_spec (C m i) (A m i)).
  { split; [now apply later_refl|]. intros _ j. destruct (phase none j) as [? state].
    split; [easy|]. intros unsettled. assert (i <> j) by (intros <-; lia). cbn in state. tauto. }
  pose proof (marks_fit _ _ sound i). pose proof (counts_are_sound _ _ (is_laid _ _ sound) i).
  destruct (claim_6 _ _ _ _ phase none) as [<- ascending]; [lia|].
  assert (turn : Turn original m i) by (split; easy || lia).
  destruct (mark_in_phase_marks _ _ _ turn) as [[? ? _ _] marked_i].
  pose proof (others_are_kept_or_settled _ _ _ turn) as others. split.
  - split; try easy; intros j; specialize (others j); destruct (Z.eq_dec j i) as [->|]; lia.
  - intros _ j. destruct (Z.eq_dec i j) as [<-|].
    + rewrite marked_i. intuition lia.
    + destruct (phase none j) as [? state]. cbn in state.
      destruct (others j) as [[-> ->]|?]; [lia|tauto|lia].
Qed.

Lemma phase_is_finished original t waiting : forall m,
  Sound original m -> InPhase t waiting m -> NoDup waiting ->
  Later original m (fold_left visit waiting m) /\ InPhase t [] (fold_left visit waiting m).
Proof.
  induction waiting as [|i waiting IH]; intros m sound phase distinct; cbn [fold_left].
  - auto using later_refl.
  - apply NoDup_cons_iff in distinct as [once distinct].
    destruct (visit_is_in_phase _ _ _ _ _ sound phase once) as [later phase'].
    destruct (IH _ (still_sound _ _ _ later) phase' distinct). eauto using later_trans.
Qed.

Lemma phases_trim original count : forall t m candidates,
  Sound original m -> Trimmed t m -> NoDup candidates ->
  (forall i, C m i < A m i -> In i candidates) ->
  let m' := phases count m candidates in
  Later original m m' /\ (is_special_case m' = false -> Trimmed (t + Z.of_nat count) m').
Proof.
  induction count as [|count IH]; intros t m candidates sound trimmed distinct listed; cbn [phases].
  - rewrite Z.add_0_r. auto using later_refl.
  - destruct (phase_is_finished original (t + 1) candidates m) as [later finished]; try easy.
    { intros _ i. specialize (trimmed i). specialize (listed i). intuition lia. }
    set (next := fold_left _ _ _) in *. destruct (is_special_case next) eqn:special.
    { split; congruence. }
    replace (t + _) with (t + 1 + Z.of_nat count) by lia.
    destruct (IH (t + 1) next (unsettled next candidates)); eauto using later_trans.
    + apply later.
    + unfold is_special_case in special. intros i.
      pose proof (marks_fit _ _ (still_sound _ _ _ later) i).
      destruct (finished ltac:(now destruct spanning) i) as [? state]. cbn in state.
      destruct (Z.eq_dec (C next i) (A next i)); intuition lia.
    + now apply NoDup_filter.
    + intros i ?. apply filter_In. split; [now apply listed, later|].
      unfold is_settled. by_cases; easy || lia.
Qed.

Lemma trim_trims original s k :
  Derived original s -> 0 <= k ->
  Later original (unmarked s) (trim s k) /\
  (is_special_case (trim s k) = false -> Trimmed k (trim s k)).
Proof.
  intros derived ?. pose proof (lengths_are_sound _ _ derived) as sound.
  destruct (phases_trim original (Z.to_nat k) 0 (unmarked s) (differences (A s))) as [? trimmed].
  - now apply unmarked_is_sound.
  - intros i. specialize (sound i). cbn. unfold nothing. lia.
  - apply differences_distinct.
  - intros i. now apply in_differences.
  - now rewrite Z2Nat.id in trimmed.
Qed.

(** Each candidate that outlasts phase t holds t cells, so there are fewer than p/t of them.
    The bound on the running time in Lemma 17 is the sum of this over the phases. *)
Theorem few_outlast_a_phase original t m :
  Sound original m -> Trimmed t m -> t * len (unsettled m (range 0 p)) < p.
Proof.
  intros [_ laid _] trimmed. pose proof (claim_5 _ _ laid).
  enough (t * len (unsettled m (range 0 p)) <= weight (C m)) by lia.
  unfold unsettled, is_settled. rewrite <- total_constant, total_filter. apply total_le.
  intros i _. specialize (trimmed i). pose proof (counts_are_sound _ _ laid i).
  by_cases; cbn; lia.
Qed.

Theorem lemma_17 original s k :
  Derived original s -> 0 <= k ->
  let m := trim s k in
  weight (A s) <= weight (A m) /\ diversity (A m) <= diversity (A s) /\
  (is_special_case m = false ->
    (forall c i d j, 1 <= c <= Z.min k (A m i) -> 1 <= d <= Z.min k (A m j) ->
       c * i ≡ d * j -> c = d /\ i = j) /\
    weight (fun i => if A m i <? k then A m i else 0) < p).
Proof.
  intros derived positive m.
  destruct (trim_trims _ _ _ derived positive) as [[[_ laid _] ? fewer _] trimmed].
  fold m in laid, fewer, trimmed.
  split; [easy|]. split; [|intros ordinary; specialize (trimmed ordinary); split].
  - unfold diversity, differences.
    rewrite !len_as_total, !total_filter. apply total_le.
    intros i _. specialize (fewer i). cbn in fewer. by_cases; lia.
  - intros c i d j. rewrite <- !trimmed. now apply (claim_4 _ (mark m)).
  - apply Z.le_lt_trans with (weight (C m)); [|pose proof (claim_5 _ _ laid); lia].
    apply total_le. intros i _. specialize (trimmed i). by_cases; lia.
Qed.

End Phases.
