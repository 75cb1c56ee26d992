(** Proposition 27, as in reductions.py: p of 2p - 1 items whose sum p divides. *)

From EGZ Require Export Lemma2 Sorting.

Section Pools.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Splits 2p - 1 sorted items into a group of p and the others. *)
Definition prime_modulus (method : Method) (key : Z -> Z) (items : list Z) :=
  step;;
  keys <- each key items;;
  let a := entry keys in
  starts <- select (fun i => a i =? a (i + p - 1)) (range 0 p);;
  match starts with
  | start :: _ =>
      step;;
      group <- each (entry items) (range start (start + p));;
      lower <- each (entry items) (range 0 start);;
      others <- extended lower (entry items) (range (start + p) (2 * p - 1));;
      done (group, others)
  | [] =>
      b <- each (fun i => a (i + p) - a i) (range 0 (p - 1));;
      ensure (Within p b);;
      sum <- sum_of a (range 0 p);;
      swaps <- reach method b (- sum mod p);;
      ensure (Within (p - 1) swaps);;
      swapped <- flags p swaps;;
      places <- each (fun i => if swapped i then i + p else i) (range 0 p);;
      ensure (Within (2 * p - 1) places);;
      taken <- flags (2 * p - 1) places;;
      others <- collect [] (fun i => negb (taken i)) (entry items) (range 0 (2 * p - 1));;
      group <- each (entry items) places;;
      done (group, others)
  end.

Definition IsGroup (key : Z -> Z) (group : list Z) : Prop := len group = p /\ total key group ≡ 0.

Lemma group_at_places key items places :
  len places = p -> (forall i, In i places -> 0 <= i < len items) ->
  total (entry (map key items)) places ≡ 0 -> IsGroup key (map (entry items) places).
Proof.
  intros ? inside sum. split; [now rewrite len_map|]. etransitivity; [|exact sum].
  rewrite total_map.
  apply congruent_if_equal, total_ext. intros i ?%inside. now rewrite (entry_of_map key items i 0).
Qed.

Lemma places_and_the_others places all :
  NoDup all -> NoDup places -> incl places all ->
  Permutation (places ++ filter (fun i => negb (contains places i)) all) all.
Proof.
  intros. rewrite <- (filter_contains places all) at 1 by easy.
  clear. induction all as [|i all IH]; [easy|]. cbn [filter].
  destruct contains; cbn; [|rewrite <- Permutation_middle]; now constructor.
Qed.

(** The sum of the p lowest, plus what each swap changes. *)
Lemma sum_after_swaps (a : Z -> Z) swaps :
  NoDup swaps -> (forall i, In i swaps -> 0 <= i < p - 1) ->
  total a (map (fun i => if contains swaps i then i + p else i) (range 0 p)) =
  total a (range 0 p) + total (entry (map (fun i => a (i + p) - a i) (range 0 (p - 1)))) swaps.
Proof.
  intros ? low. set (b := entry _).
  rewrite total_map, (total_ext _ (fun i => a i + if contains swaps i then b i else 0)).
  - rewrite total_add, <- total_filter, (total_permuted b _ swaps); [easy|].
    apply filter_contains; auto using range_distinct. intros i ?%low. apply in_range. lia.
  - intros i _. destruct (contains_spec swaps i) as [?%low|]; [|lia]. unfold b.
    rewrite (entry_of_map _ (range 0 (p - 1)) i 0), entry_of_range; rewrite ?len_range; lia.
Qed.

(** If no p in a row are equal, take the p lowest. Swapping the i-th for the one p places further
    on changes the sum by a nonzero amount, and Lemma 2 finds swaps that bring it to 0. *)
Theorem proposition_27 method rate key items :
  Achieves method Zp rate -> 0 <= rate ->
  (forall item, 0 <= key item < p) -> len items = 2 * p - 1 -> InOrder key items ->
  Yields (prime_modulus method key items) (fun '(group, others) cost =>
    IsGroup key group /\ Permutation (group ++ others) items /\ InOrder key others /\
    cost <= (rate + 23) * p).
Proof.
  intros ? ? bounded enough ordered. pose proof p_at_least_2. unfold prime_modulus.
  call each_yields as ? ? [-> ->]. set (a := entry (map key items)).
  assert (ascending : forall i j, 0 <= i <= j -> j < 2 * p - 1 -> 0 <= a i <= a j /\ a j < p).
  { intros i j ? ?. unfold a. rewrite !(entry_of_map key items _ 0) by lia.
    repeat split; try apply bounded. apply in_order_entries; easy || lia. }
  pose proof (all_entries items 0) as all. rewrite enough in all.
  call select_yields as starts ? [starts_are ->]. destruct starts as [|start later].
  - call each_yields as b ? [b_is ->]. ensured.
    { subst b. intros ? (i & <- & ?%in_range)%in_map_iff. pose proof (ascending i (i + p)). lia. }
    call sum_of_yields as ? ? [-> ->].
    call lemma_2 as swaps ? (? & low & sum & ?).
    { rewrite b_is, len_map, len_range; lia. }
    { subst b. apply Forall_map, Forall_forall. intros i ?%in_range.
      assert (unequal : ~ In i []) by easy. rewrite starts_are, filter_In, in_range in unequal.
      pose proof (ascending i (i + p - 1)). pose proof (ascending (i + p - 1) (i + p)). lia. }
    assert (len swaps <= len (range 0 p)).
    { apply inj_le, NoDup_incl_length; [easy|]. intros i ?%low. apply in_range. lia. }
    ensured. call flags_yields as swapped ? [swapped_is ->].
    call each_yields as places ? [places_are ->].
    erewrite map_ext in places_are by (intros; now rewrite swapped_is).
    assert (len places = p) by (rewrite places_are, len_map, len_range; lia).
    assert (inside : forall i, In i places -> 0 <= i < 2 * p - 1).
    { subst places. intros ? (i & <- & ?%in_range)%in_map_iff.
      destruct (contains_spec swaps i) as [?%low|]; lia. }
    ensured. call flags_yields as taken ? [taken_is ->]. call collect_yields as ? ? [-> ->].
    call each_yields as ? ? [-> ->]. finish. cbn [app].
    split; [|split; [|split; [apply in_order_part; now rewrite all|rewrite !len_range in *; lia]]].
    + apply group_at_places; [easy|now rewrite enough|]. fold a.
      rewrite places_are, sum_after_swaps, <- b_is, sum, mod_congruent by easy.
      apply congruent_if_equal. ring.
    + erewrite filter_ext by (intros; now rewrite taken_is).
      rewrite <- map_app, places_and_the_others, all; auto using range_distinct.
      * subst places. apply distinct_map; [apply range_distinct|].
        intros i j ?%in_range ?%in_range. do 2 destruct contains in |- *; lia.
      * now intros i ?%inside%in_range.
  - assert (found : In start (start :: later)) by now left.
    rewrite starts_are, filter_In, in_range in found.
    call each_yields as ? ? [-> ->]. call each_yields as ? ? [-> ->].
    call extended_yields as ? ? [-> ->]. finish.
    rewrite (range_split 0 start), (range_split start (start + p)), !map_app in all by lia.
    split; [|split; [|split; [|rewrite !len_range; nia]]].
    + apply group_at_places; [rewrite len_range; lia|intros i ?%in_range; lia|]. fold a.
      rewrite (total_ext a (fun _ => a start)), total_constant, len_range by
        (lia || intros i ?%in_range;
         pose proof (ascending start i); pose proof (ascending i (start + p - 1)); lia).
      apply (congruent_by (a start)). ring.
    + now rewrite Permutation_app_swap_app, all.
    + rewrite <- all, !in_order_app in ordered. rewrite in_order_app.
      intuition auto with datatypes.
Qed.

End Pools.
