(** Section 3, as in sumset.py: a sum of progressions, and the way back from it (8.5). *)

From EGZ Require Export Coins Counts Inverses.

(** An operation that has been made, with the lengths as they were [before] it. *)
Inductive Operation :=
| Trade (c i d j : Z) (before : Z -> Z)
| Merge (i j z v w from_i length moved : Z) (before : Z -> Z).

Definition before (operation : Operation) : Z -> Z :=
  match operation with Trade _ _ _ _ A | Merge _ _ _ _ _ _ _ _ A => A end.

Definition moved_by (operation : Operation) : Z :=
  match operation with Trade _ _ _ _ _ => 0 | Merge _ _ _ _ _ _ _ moved _ => moved end.

Definition touched (operation : Operation) : list Z :=
  match operation with
  | Trade _ i _ j _ => [i; j]
  | Merge i j z _ _ _ _ _ _ => if (i =? z) || (j =? z) then [i; j] else [i; j; z]
  end.

Record Sumset := {
  A : Counts;
  W : Z;
  shift : Z;
  spanning : Z;  (* a difference with p - 1 copies or more, or 0: Special Case I *)
  history : list Operation;  (* the last one first *)
  inverse : Counts;
}.

Definition undo (counts : Counts) (operation : Operation) : Counted Counts :=
  match operation with
  | Trade c i d j before =>
      let times := Z.max 0 (ceil_div (counts i - before i) c) in
      done (add (add counts i (- times * c)) j (times * d))
  | Merge i j z v w from_i length _ _ =>
      let copies := Z.min (counts z) length in
      '(x, y) <- pay (copies + frobenius v w) v w from_i;;
      done (add (add (add counts z (- copies)) i x) j y)
  end.

(** The steps that recovery may take. Each bound below counts them when the operation is made. *)
Definition price (operation : Operation) : Z :=
  match operation with Trade _ _ _ _ _ => 2 | Merge _ _ _ v _ _ _ _ _ => 2 + Z.abs v end.

Definition debt (s : Sumset) : Z := total price (history s).

Lemma history_is_short s : len (history s) <= debt s.
Proof.
  unfold debt. induction (history s) as [|[]]; rewrite ?len_cons; cbn [total price]; easy || lia.
Qed.

Lemma undo_leaves_the_untouched counts operation k :
  ~ In k (touched operation) -> result (undo counts operation) k = counts k.
Proof.
  destruct operation; cbn [undo touched bind result]; [|destruct (result (pay _ _ _ _))];
    cbn [done result get set add]; by_cases; cbn [orb In]; subst; intuition lia.
Qed.

Section Sumset.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The numbers of an operation are in range. *)
Definition InRange (operation : Operation) : Prop :=
  NoDup (touched operation) /\ Within p (touched operation) /\ 0 <= moved_by operation < p /\
  (forall k, 0 <= before operation k < p) /\
  match operation with
  | Trade c _ d _ _ => 0 < c < p /\ 0 < d < p
  | Merge _ _ _ v w from_i length _ _ =>
      0 < v < p /\ 0 < w < p /\ 0 <= from_i < p /\ 0 <= length <= 2 * (p * p)
  end.

Definition undo_and_check (counts : Counts) (operation : Operation) : Counted Counts :=
  ensure (InRange operation /\ forall k, 0 <= counts k <= 4 * (p * p));;
  step;;
  earlier <- undo counts operation;;
  ensure (fits (get earlier) (before operation) /\
          total (fun k => k * (earlier k - counts k)) (touched operation) mod p =
            moved_by operation);;
  done earlier.

Definition recover (s : Sumset) (counts : Counts) :=
  ensure (fits counts (A s));; for_each (history s) counts undo_and_check.

Definition lengthen (s : Sumset) (i k : Z) : Sumset :=
  {| A := add (A s) i k;
     W := W s + k;
     shift := shift s;
     spanning := if p - 1 <=? A s i + k then i else spanning s;
     history := history s;
     inverse := inverse s |}.

Definition remember (s : Sumset) (operation : Operation) : Sumset :=
  {| A := A s;
     W := W s;
     shift := (shift s + moved_by operation) mod p;
     spanning := spanning s;
     history := operation :: history s;
     inverse := inverse s |}.

Definition sumset_of (values : list Z) : Counted Sumset :=
  none <- array p (fun _ => 0);;
  inverse <- inverse_table;;
  for_each values
    {| A := none; W := 0; shift := 0; spanning := 0; history := []; inverse := inverse |}
    (fun s v => ensure (0 < v < p /\ 0 <= A s v < p /\ 0 <= W s < p);; done (lengthen s v 1)).

Definition differences (s : Sumset) := select (fun i => negb (A s i =? 0)) (range 0 p).

(** * The invariants *)

(** What the sumset keeps beside its lengths is up to date. *)
Record Tallied (s : Sumset) : Prop := {
  lengths_are_sound : Lengths (A s);
  weight_is_known : W s = weight (A s);
  none_spans : spanning s = 0 -> forall i, A s i < p - 1;
  one_spans : spanning s <> 0 -> p - 1 <= A s (spanning s);
  inverses_are_known : Inverts (inverse s);
  is_reduced : 0 <= shift s < p /\ forall i, 0 <= inverse s i < p;
}.

(** Until a progression spans Z_p, all numbers are small. *)
Definition Modest (s : Sumset) : Prop :=
  (forall i, 0 <= A s i < p) /\ (forall i, 0 <= inverse s i < p) /\
  0 <= W s <= p * p /\ 0 <= shift s < p.

(** The paper's constructive inclusion: [back] turns each construction in [new] into one in
    [old], and moves its sum by [moved]. *)
Definition Inclusion (new old : Z -> Z) (back : Counts -> Counted Counts) (moved most : Z) : Prop :=
  forall counts : Counts, fits counts new ->
    Yields (back counts) (fun earlier cost =>
      fits earlier old /\ sum_for earlier ≡ sum_for counts + moved /\ cost <= most).

(** What holds of every sumset that is made from the lengths [original]. *)
Record Derived (original : Z -> Z) (s : Sumset) : Prop := {
  is_tallied :> Tallied s;
  recoverable : Inclusion (A s) original (recover s) (shift s) (debt s);
}.

Definition Cover := Z -> Counted Counts.

(** What a method delivers: a construction for every residue. *)
Definition Covers (A : Z -> Z) (cover : Cover) : Prop :=
  forall cell, 0 <= cell < p ->
    Yields (cover cell) (fun counts cost => fits counts A /\ sum_for counts ≡ cell /\
      cost <= 3 * p).

Lemma tallied_is_modest s : Tallied s -> spanning s = 0 -> Modest s.
Proof.
  intros [sound weighs short _ _ []] none. specialize (short none).
  assert (small : forall i, 0 <= A s i < p)
    by (intros i; specialize (sound i); specialize (short i); lia).
  do 2 (split; [easy|]). split; [|easy]. rewrite weighs. split; [apply weight_nonneg, sound|].
  rewrite <- len_residues at 2. rewrite <- total_constant. apply total_le. intros i _.
  specialize (small i). lia.
Qed.

Lemma lengthen_is_tallied s i k :
  Tallied s -> 0 < i < p -> 0 <= A s i + k -> (k < 0 -> spanning s = 0) ->
  Tallied (lengthen s i k).
Proof.
  intros [sound weighs none one ? ?] ? ? ?. split; cbn [lengthen A W spanning inverse].
  - intros j. specialize (sound j). by_cases; subst; lia.
  - rewrite weight_add; lia.
  - intros ? j. destruct (Z.leb_spec (p - 1) (A s i + k)); [lia|].
    specialize (none ltac:(easy) j). by_cases; lia.
  - destruct (Z.leb_spec (p - 1) (A s i + k)); by_cases; subst; lia.
  - easy.
  - easy.
Qed.

Lemma shorten_is_tallied s i k :
  Tallied s -> spanning s = 0 -> 0 < i < p -> - A s i <= k <= 0 ->
  Tallied (lengthen s i k) /\ spanning (lengthen s i k) = 0.
Proof.
  intros tallied none ? ?. split; [apply lengthen_is_tallied; easy || lia|].
  pose proof (none_spans _ tallied none i). cbn. by_cases; lia.
Qed.

Lemma weight_of_some l f :
  NoDup l -> Within p l -> (forall i, ~ In i l -> f i = 0) -> total f l = weight f.
Proof.
  intros ? within elsewhere.
  rewrite <- (total_permuted f (filter (contains l) (range 0 p))), total_filter.
  - apply total_ext. intros i _. destruct (contains_spec l i); [easy|]. now rewrite elsewhere.
  - apply filter_contains; auto using range_distinct. now intros i ?%within%in_range.
Qed.

(** An operation is sound if it can be undone for its price. *)
Lemma remember_is_derived original s new operation :
  Derived original s -> Tallied new -> history new = history s -> shift new = shift s ->
  InRange operation -> before operation = A s -> (forall k, A new k <= 4 * (p * p)) ->
  Inclusion (A new) (A s) (fun counts => undo counts operation) (moved_by operation)
    (price operation - 2) ->
  Derived original (remember new operation).
Proof.
  intros [_ recovers] [? ? ? ? ? [_ ?]] same_history same_shift in_range lengths small undoes.
  split; [split; try easy; split; [apply residue|easy]|].
  intros counts fit. unfold recover, debt in *. cbn [remember A history shift for_each total] in *.
  rewrite same_history, same_shift. ensured.
  apply bind_yields with (P := fun (earlier : Counts) cost => fits earlier (A s) /\
    sum_for earlier ≡ sum_for counts + moved_by operation /\ cost <= price operation - 1).
  - unfold undo_and_check. apply ensure_yields.
    { split; [easy|]. intros k. specialize (fit k). specialize (small k). lia. }
    pose proof (undo_leaves_the_untouched counts operation) as elsewhere.
    call (with_its_result _ _ (undoes _ fit)) as earlier ? (<- & ? & sum & ?).
    apply ensure_yields; [|finish; split; [easy|split; easy || lia]].
    rewrite lengths. split; [easy|]. destruct in_range as (? & ? & ? & _).
    rewrite weight_of_some by (easy || intros k ->%elsewhere; lia).
    rewrite <- (Z.mod_small (moved_by operation) p) by easy. set (earlier := result _) in *.
    replace (weight _) with (sum_for earlier + -1 * sum_for counts).
    + change (sum_for earlier + -1 * sum_for counts ≡ moved_by operation).
      rewrite sum. apply congruent_if_equal. ring.
    + unfold sum_for. rewrite <- weight_scale, <- weight_of_both. apply weight_ext. lia.
  - intros earlier ? (fit' & sum & ?). apply recovers, without_ensure in fit'.
    call fit' as first ? (? & sum' & ?).
    split; [easy|]. split; [|lia]. rewrite sum', sum, mod_congruent. apply congruent_if_equal. ring.
Qed.

Lemma sumset_of_yields values :
  Forall (fun v => 0 < v < p) values -> len values < p ->
  Yields (sumset_of values) (fun s cost =>
    Derived (copies values) s /\ W s = len values /\ debt s = 0 /\ cost <= 3 * p + len values).
Proof.
  intros nonzero ?. pose proof p_at_least_2. unfold sumset_of.
  call array_yields as ? ? [-> ->]. call inverses_invert as inverses ? (? & ? & ?).
  call (for_each_yields (fun rest s cost =>
    Tallied s /\ history s = [] /\ shift s = 0 /\ W s = cost /\ cost + len rest = len values /\
    forall i, A s i + copies rest i = copies values i))
    as s cost (tallied & fresh & unmoved & ? & ? & lengths).
  - split; [split|]; cbn; try easy; try lia; [now rewrite weight_zero|split; easy || lia].
  - intros earlier v rest s cost parts (tallied & ? & ? & ? & ? & lengths).
    rewrite parts in nonzero.
    apply Forall_elt in nonzero. pose proof (lengths_are_sound _ tallied v). rewrite len_cons in *.
    pose proof (lengths v). pose proof (copies_at_most values v). pose proof (len_nonneg rest).
    pose proof (copies_nonneg (v :: rest) v).
    assert (0 <= W s) by (rewrite (weight_is_known _ tallied); apply weight_nonneg, tallied).
    ensured. finish.
    split; [apply lengthen_is_tallied; easy || lia|]. cbn [lengthen history shift W A].
    repeat split; try easy; try lia.
    intros i. rewrite <- lengths, copies_cons. by_cases; subst; lia.
  - rewrite len_nil in *.
    split; [split; [easy|]|]; unfold recover, debt; rewrite fresh; [|cbn [total]; lia].
    intros counts fit. cbn [for_each]. ensured. finish. rewrite unmoved, Z.add_0_r. split; [|easy].
    intros i. rewrite <- lengths. specialize (fit i). cbn. lia.
Qed.

Lemma differences_yields s :
  Tallied s ->
  Yields (differences s) (fun l cost =>
    NoDup l /\ (forall i, In i l <-> 0 < A s i) /\ len l = diversity (A s) /\ cost = p).
Proof.
  intros [sound _ _ _ _ _]. unfold differences. call select_yields as ? ? [-> ->].
  split; [apply NoDup_filter, range_distinct|]. split; [|split; [|apply len_residues]].
  - intros i. specialize (sound i). rewrite filter_In, in_range. lia.
  - rewrite len_as_total, total_filter. apply total_ext. intros i _. specialize (sound i).
    by_cases; cbn; lia.
Qed.

(** A sum over the differences is a sum over all residues. *)
Lemma total_of_differences s l f :
  Tallied s -> NoDup l -> (forall i, In i l <-> 0 < A s i) -> (forall i, A s i = 0 -> f i = 0) ->
  total f l = weight f.
Proof.
  intros [sound _ _ _ _ _] ? listed elsewhere.
  apply weight_of_some; [easy|..]; intros i; rewrite listed; specialize (sound i); [lia|].
  intros. apply elsewhere. lia.
Qed.

End Sumset.
