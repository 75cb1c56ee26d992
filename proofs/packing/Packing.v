(** Section 5, as in packing.py: from 0 and the marked cells to all of Z_p. *)

From EGZ Require Export Fillgap Marking.

Section Packing.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition spare (m : Marking) (b : Z) : Z := A m b - C m b.

Definition cover_from (m : Marking) (R : Reached) : Cover := fun cell =>
  '(first, path) <- walk_back R cell;;
  counts <- by_marks m first;;
  for_each path counts (fun counts b =>
    ensure (0 < b < p /\ - p <= get counts b <= 2 * p);; done (add counts b 1)).

(** W may exceed p - 1, so a length is cut to the room that is left. *)
Definition pack (m : Marking) : Counted Cover :=
  start <- select (covered (mark m)) (range 0 p);;
  step;;
  R <- reached_of start;;
  candidates <- differences m;;
  '(R, _) <- for_each candidates (R, 0) (fun '(R, pointer) b =>
    ensure (0 < b < p /\ 0 <= C m b <= A m b /\ A m b < p /\ 0 <= inverse m b < p /\
            0 <= room R <= p);;
    let k := Z.min (spare m b) (room R) in
    if k =? 0 then done (R, pointer) else fill R pointer b k (inverse m b));;
  ensure (room R = 0);;
  done (cover_from m R).

Lemma cover_from_covers m R :
  Marked m -> Consistent R -> room R = 0 -> Builds (covered (mark m)) (spare m) R ->
  Covers (A m) (cover_from m R).
Proof.
  intros marks [? _] ? builds cell ?. unfold cover_from.
  destruct (builds cell) as (first & path & way & ? & within & ?).
  { apply full_has_everything; lia. }
  destruct (path_adds_up _ _ _ _ way) as [nonzero sum].
  call walk_back_yields as ? ? [-> ->]. call by_marks_yields as start ? (fit & first_is & ->).
  call (for_each_yields (fun rest (counts : Counts) cost =>
    (forall b, counts b + copies rest b = start b + copies path b) /\ cost + len rest = len path /\
    sum_for counts + total (fun b => b) rest = sum_for start + total (fun b => b) path))
    as counts cost (added & ? & worth).
  - easy.
  - intros before b rest counts cost parts (added & ? & ?). rewrite parts in nonzero.
    apply Forall_elt in nonzero. pose proof (added b). pose proof (fit b).
    pose proof (counts_are_sound _ _ _ marks b). pose proof (len_nonneg before).
    pose proof (copies_nonneg path b). pose proof (copies_at_most path b).
    pose proof (copies_nonneg (b :: rest) b). pose proof (copies_at_most (b :: rest) b).
    ensured; [rewrite parts, len_app in *; lia|]. finish.
    rewrite len_cons, sum_for_add in * by lia. cbn [total] in *.
    split; [|lia]. intros i. rewrite <- added, copies_cons. by_cases; subst; lia.
  - rewrite len_nil in *. cbn [total] in worth. rewrite Z.add_0_r in worth.
    split; [|split; [now rewrite worth, first_is|lia]].
    intros b. specialize (added b). specialize (within b). specialize (fit b).
    pose proof (copies_nonneg path b). unfold spare in within. cbn in added. lia.
Qed.

(** Each progression adds a cell for each unmarked multiple, so W >= p - 1 fills Z_p. That takes
    O(p), and log p more for each progression that has an unmarked multiple. *)
Theorem packing_covers original m :
  Sound original m -> spanning m = 0 -> p - 1 <= W m ->
  Yields (pack m) (fun cover cost =>
    Covers (A m) cover /\ cost <= 10 * p + (Z.log2 p + 1) * diversity (spare m)).
Proof.
  intros sound none heavy. pose proof sound as [[tallied _] [laid counted] fit].
  pose proof p_at_least_2. pose proof (few_are_marked _ sound). pose proof (diversity_bounds (A m)).
  pose proof (Z.log2_nonneg p). unfold pack. call select_yields as start ? [start_is ->].
  assert (len start = marked m + 1).
  { rewrite counted, <- (marks_are_counted _ _ _ laid), start_is, len_as_total, total_filter.
    now apply total_ext. }
  call reached_of_yields as first ? (? & ? & builds & ->).
  { subst. apply NoDup_filter, range_distinct. }
  { subst. now intros x [?%in_range _]%filter_In. }
  call (differences_yields m tallied) as all ? (distinct & listed & ? & ->).
  assert (nothing_spare : forall i, A m i = 0 -> spare m i = 0).
  { intros i. specialize (fit i). pose proof (counts_are_sound _ _ _ laid i). unfold spare. lia. }
  assert (spare_nonneg : forall b, 0 <= spare m b)
    by (intros b; specialize (fit b); unfold spare; lia).
  set (search := fun b => (Z.log2 p + 1) * Z.b2z (0 <? spare m b)).
  call (for_each_yields (fun rest '(R, pointer) cost =>
    Consistent R /\ Below pointer R /\ room R <= total (spare m) rest /\
    Builds (covered (mark m)) (fun b => if contains rest b then 0 else spare m b) R /\
    cost + len rest + total search rest + 3 * room R <=
    len all + total search all + 3 * room first + pointer))
    as [R pointer] cost (consistent & [? _] & ? & ? & paid).
  - split; [easy|]. split; [split; lia|]. split; [|split; [|lia]].
    + rewrite (total_of_differences m) by easy.
      enough (weight (spare m) + weight (C m) = weight (A m)) by (destruct tallied; lia).
      rewrite <- weight_of_both. apply weight_ext. unfold spare. lia.
    + intros cell (from & path & ? & inside & within & ?)%builds. exists from, path.
      repeat split; try easy; [|intros b; rewrite within; now destruct contains in |- *].
      destruct (contains_spec start from) as [listed'|]; [|easy]. subst.
      now apply filter_In in listed'.
  - clear builds. intros before b rest [R pointer] cost parts (consistent & ? & ? & builds & paid).
    destruct (item_of _ _ _ _ parts distinct) as [long%listed once].
    pose proof (lengths_are_sound _ tallied b). pose proof (room_bounds _ consistent).
    pose proof (spare_nonneg b). pose proof (total_nonneg _ rest spare_nonneg).
    rewrite len_cons in paid. cbn [total] in *.
    destruct (tallied_is_modest _ tallied none) as (short & reduced & _).
    specialize (short b). specialize (reduced b). specialize (fit b).
    pose proof (counts_are_sound _ _ _ laid b). ensured. set (k := Z.min _ _).
    assert (Yields (if k =? 0 then done (R, pointer) else fill R pointer b k (inverse m b))
      (fun '(new, moved) d => Extends b R k new /\ Below moved new /\
         d <= 3 * k + search b + (moved - pointer))) as packing.
    { unfold search. destruct (Z.eqb_spec k 0) as [->|].
      - finish. split; [constructor|]. split; [easy|by_cases; lia].
      - call fill_yields as [? ?] ? (? & ? & ?); [apply tallied; lia|].
        split; [easy|]. split; [easy|by_cases; lia]. }
    call packing as [new moved] ? (extends & ? & ?).
    destruct (extends_by_k_cells _ _ _ _ extends consistent) as (? & ? & _).
    do 2 (split; [easy|]). split; [lia|]. split; [|lia].
    apply (extends_builds _ _ b R k new) in builds; [|lia|easy].
    apply (builds_with_more _ _ _ _ builds).
    intros i. cbn [contains existsb]. fold (contains rest i).
    destruct (contains_spec rest i); by_cases; try subst i; cbn [orb]; easy || lia.
  - pose proof (room_bounds _ consistent). cbn [total] in *. ensured. finish. split.
    + apply cover_from_covers; easy || lia || apply sound.
    + rewrite (total_of_differences m all), len_nil in paid; try easy.
      * unfold search in paid. rewrite weight_scale in paid. fold (diversity (spare m)) in paid.
        rewrite len_residues. lia.
      * intros i nothing%nothing_spare. unfold search. rewrite nothing. lia.
Qed.

End Packing.
