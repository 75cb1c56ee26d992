(** Section 3, as in sumset.py: a sum of progressions, and the way back from it (8.5). *)

From EGZ Require Export Coins Counts Inverses.

(** An operation that has been made. In a trade, the length of i was [before]. *)
Inductive Operation := Trade (c i d j before : Z) | Merge (i j z v w from_i length : Z).

Record Sumset := {
  A : Counts;
  W : Z;
  shift : Z;
  spanning : Z;  (* a difference with p - 1 copies or more, or 0: Special Case I *)
  history : list Operation;  (* the last one first *)
  inverse : Counts;
}.

(** The Python writes a line if undoing an operation has changed the construction. *)
Definition undone (counts earlier : Counts) (i j : Z) : Counted Counts :=
  if (earlier i =? counts i) && (earlier j =? counts j) then done earlier
  else note "recover" [];; done earlier.

Definition undo (counts : Counts) (operation : Operation) : Counted Counts :=
  match operation with
  | Trade c i d j before =>
      let times := Z.max 0 (ceil_div (counts i - before) c) in
      undone counts (add (add counts i (- times * c)) j (times * d)) i j
  | Merge i j z v w from_i length =>
      let copies := Z.min (counts z) length in
      '(x, y) <- pay (copies + frobenius v w) v w from_i;;
      undone counts (add (add (add counts z (- copies)) i x) j y) i j
  end.

Definition recover (s : Sumset) (counts : Counts) := for_each "undo" (history s) counts undo.

(** The steps that recovery may take. Each bound below counts them when the operation is made. *)
Definition price (operation : Operation) : Z :=
  match operation with Trade _ _ _ _ _ => 2 | Merge _ _ _ v _ _ _ => 2 + v end.

Definition debt (s : Sumset) : Z := total price (history s).

Lemma undone_yields counts earlier i j :
  Yields (undone counts earlier i j) (fun r cost => r = earlier /\ cost <= 1).
Proof. unfold undone. destruct andb; now finish. Qed.

Section Sumset.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition lengthen (s : Sumset) (i k : Z) : Sumset :=
  {| A := add (A s) i k;
     W := W s + k;
     shift := shift s;
     spanning := if p - 1 <=? A s i + k then i else spanning s;
     history := history s;
     inverse := inverse s |}.

Definition remember (s : Sumset) (operation : Operation) (moved : Z) : Sumset :=
  {| A := A s;
     W := W s;
     shift := (shift s + moved) mod p;
     spanning := spanning s;
     history := operation :: history s;
     inverse := inverse s |}.

Definition sumset_of (values : list Z) : Counted Sumset :=
  A <- array p (fun _ => 0);;
  inverse <- inverse_table;;
  for_each "scan" values
    {| A := A; W := 0; shift := 0; spanning := 0; history := []; inverse := inverse |}
    (fun s v => done (lengthen s v 1)).

Definition differences (s : Sumset) := select (fun i => 0 <? A s i) (range 0 p).

(** * The invariants *)

(** What the sumset keeps beside its lengths is up to date. *)
Record Tallied (s : Sumset) : Prop := {
  lengths_are_sound : Lengths (A s);
  weight_is_known : W s = weight (A s);
  none_spans : spanning s = 0 -> forall i, A s i < p - 1;
  one_spans : spanning s <> 0 -> p - 1 <= A s (spanning s);
  inverses_are_known : Inverts (inverse s);
}.

(** The paper's constructive inclusion: [back] turns each construction in [new] into one in
    [old], and moves its sum by [moved]. *)
Definition Inclusion (new old : Z -> Z) (back : Counts -> Counted Counts) (moved most : Z) : Prop :=
  forall counts : Counts, fits counts new ->
    Yields (back counts) (fun earlier cost =>
      fits earlier old /\ value earlier ≡ value counts + moved /\ cost <= most).

(** What holds of every sumset that is made from the lengths [original]. *)
Record Derived (original : Z -> Z) (s : Sumset) : Prop := {
  is_tallied :> Tallied s;
  recoverable : Inclusion (A s) original (recover s) (shift s) (debt s);
}.

Definition Cover := Z -> Counted Counts.

(** What a method delivers: a construction for every residue. *)
Definition Covers (A : Z -> Z) (cover : Cover) : Prop :=
  forall cell, 0 <= cell < p ->
    Yields (cover cell) (fun counts cost => fits counts A /\ value counts ≡ cell /\ cost <= 3 * p).

Lemma lengthen_is_tallied s i k :
  Tallied s -> 0 < i < p -> 0 <= A s i + k -> (k < 0 -> spanning s = 0) ->
  Tallied (lengthen s i k).
Proof.
  intros [sound weighs none one ?] ? ? ?. split; cbn [lengthen A W spanning inverse].
  - intros j. specialize (sound j). by_cases; subst; lia.
  - rewrite weight_add; lia.
  - intros ? j. destruct (Z.leb_spec (p - 1) (A s i + k)); [lia|].
    specialize (none ltac:(easy) j). by_cases; lia.
  - destruct (Z.leb_spec (p - 1) (A s i + k)); by_cases; subst; lia.
  - easy.
Qed.

Lemma shorten_is_tallied s i k :
  Tallied s -> spanning s = 0 -> 0 < i < p -> - A s i <= k <= 0 ->
  Tallied (lengthen s i k) /\ spanning (lengthen s i k) = 0.
Proof.
  intros tallied none ? ?. split; [apply lengthen_is_tallied; easy || lia|].
  pose proof (none_spans _ tallied none i). cbn. by_cases; lia.
Qed.

(** An operation is sound if it can be undone for its price. *)
Lemma remember_is_derived original s new operation moved :
  Derived original s -> Tallied new -> history new = history s -> shift new = shift s ->
  Inclusion (A new) (A s) (fun counts => undo counts operation) moved (price operation - 1) ->
  Derived original (remember new operation moved).
Proof.
  intros [_ recovers] [] same_history same_shift undoes. split; [now split|].
  intros counts fit. unfold recover, debt in *. cbn [remember history shift for_each total].
  rewrite same_history, same_shift.
  call undoes as earlier ? (? & sum & ?). call recovers as first ? (? & sum' & ?).
  split; [easy|]. split; [|lia]. rewrite sum', sum, mod_congruent. apply congruent_if_equal. ring.
Qed.

Lemma sumset_of_yields values :
  Forall (fun v => 0 < v < p) values ->
  Yields (sumset_of values) (fun s cost =>
    Derived (copies values) s /\ W s = len values /\ debt s = 0 /\ cost <= 3 * p + len values).
Proof.
  intros nonzero. pose proof p_at_least_2. unfold sumset_of.
  call array_yields as ? ? [-> ->]. call inverses_invert as inverses ? [? ?].
  call (for_each_yields (fun rest s cost =>
    Tallied s /\ history s = [] /\ shift s = 0 /\ W s = cost /\ cost + len rest = len values /\
    forall i, A s i + copies rest i = copies values i))
    as s cost (tallied & fresh & unmoved & ? & ? & lengths).
  - repeat split; cbn; try easy; try lia. now rewrite weight_zero.
  - intros before v rest s cost -> (tallied & ? & ? & ? & ? & lengths). finish.
    apply Forall_elt in nonzero. pose proof (lengths_are_sound _ tallied v). rewrite len_cons in *.
    split; [apply lengthen_is_tallied; easy || lia|]. cbn [lengthen history shift W A].
    repeat split; try easy; try lia.
    intros i. rewrite <- lengths, copies_cons. by_cases; subst; lia.
  - rewrite len_nil in *.
    split; [split; [easy|]|]; unfold recover, debt; rewrite fresh; [|cbn [total]; lia].
    intros counts fit. cbn [for_each]. finish. rewrite unmoved, Z.add_0_r. split; [|easy].
    intros i. rewrite <- lengths. specialize (fit i). cbn. lia.
Qed.

Lemma differences_yields s :
  Tallied s ->
  Yields (differences s) (fun l cost =>
    NoDup l /\ (forall i, In i l <-> 0 < A s i) /\ len l = diversity (A s) /\ cost = p).
Proof.
  intros [sound _ _ _ _]. unfold differences. call select_yields as ? ? [-> ->].
  split; [apply NoDup_filter, range_distinct|]. split; [|split; [|apply len_residues]].
  - intros i. specialize (sound i). rewrite filter_In, in_range. lia.
  - rewrite len_as_total, total_filter. now apply total_ext.
Qed.

(** A sum over the differences is a sum over all residues. *)
Lemma total_of_differences s l f :
  Tallied s -> NoDup l -> (forall i, In i l <-> 0 < A s i) -> (forall i, A s i = 0 -> f i = 0) ->
  total f l = weight f.
Proof.
  intros [sound _ _ _ _] ? listed elsewhere.
  rewrite <- (total_permuted f (filter (contains l) (range 0 p))), total_filter.
  - apply total_ext. intros i _. destruct (contains_spec l i) as [|absent]; [easy|].
    rewrite listed in absent. specialize (sound i). rewrite elsewhere; lia.
  - apply filter_contains; auto using range_distinct.
    intros i ?%listed. specialize (sound i). apply in_range. lia.
Qed.

End Sumset.
