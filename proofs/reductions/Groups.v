(** One level of Proposition 28, as in reductions.py: 2a - 1 groups of p among 2pa - 1 items. *)

From EGZ Require Export Pools.

Section Groups.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Returns the groups, and the sum of each divided by p. Each pool is the p - 1 items that the
    last one left over, and the next p. *)
Definition make_groups (method : Method) (a : Z) (residues : list Z) :=
  keys <- each (fun residue => residue mod p) residues;;
  items <- counting_sort keys p;;
  ensure (len items = 2 * (a * p) - 1);;
  pool <- each (entry items) (range 0 (p - 1));;
  '(groups, quotients, _) <- for_each (range 0 (2 * a - 1)) ([], [], pool)
    (fun '(groups, quotients, pool) number =>
       let start := p - 1 + number * p in
       pool <- extended pool (entry items) (range start (start + p));;
       ensure (len pool = 2 * p - 1 /\ Within (len residues) pool);;
       '(group, pool) <- prime_modulus method (entry keys) pool;;
       sum <- sum_of (entry residues) group;;
       ensure (len group = p /\ Within (len residues) group /\ sum mod p = 0);;
       step;;
       done (push groups group, push quotients (sum / p mod a), pool));;
  done (groups, quotients).

Lemma make_groups_yields method rate a residues :
  Achieves method Zp rate -> 0 <= rate -> 1 <= a -> len residues = 2 * (a * p) - 1 ->
  Yields (make_groups method a residues) (fun '(groups, quotients) cost =>
    len groups = 2 * a - 1 /\ Forall (IsGroup (entry residues)) groups /\
    NoDup (concat groups) /\ incl (concat groups) (range 0 (len residues)) /\
    quotients = map (fun group => total (entry residues) group / p mod a) groups /\
    cost <= (2 * rate + 58) * (a * p)).
Proof.
  intros ? ? ? ?. pose proof p_at_least_2. assert (p <= a * p) by nia. unfold make_groups.
  call each_yields as keys ? [keys_are ->].
  assert (bounded : forall item, 0 <= entry keys item < p).
  { intros. unfold entry_or.
    destruct (nth_in_or_default (Z.to_nat item) keys 0) as [key| ->]; [|lia].
    rewrite keys_are in key at 2. apply in_map_iff in key as (? & <- & _). apply residue. }
  assert (len keys = len residues) as same_length by now rewrite keys_are, len_map.
  call counting_sort_sorts as items ? (ordered & all & ->). rewrite same_length in *.
  assert (size_is : len items = 2 * (a * p) - 1)
    by (rewrite (len_permuted _ _ all), len_range; lia).
  ensured. call each_yields as ? ? [-> ->].
  call (for_range_yields (fun number '(groups, quotients, pool) cost =>
    let left := pool ++ map (entry items) (range (p - 1 + number * p) (len items)) in
    (len groups = number /\ len pool = p - 1 /\ cost <= number * ((rate + 26) * p)) /\
    Forall (IsGroup (entry residues)) groups /\
    quotients = map (fun group => total (entry residues) group / p mod a) groups /\
    InOrder (entry keys) left /\ Permutation (concat groups ++ left) items))
    as [[groups quotients] pool] cost (? & ? & ? & _ & parts).
  - cbv zeta. rewrite len_map, len_range, Z.add_0_r, <- map_app, <- range_split, all_entries by lia.
    split; [split; easy || lia|easy].
  - clear ordered. intros number [[groups ?] pool] cost ? (? & ? & -> & ordered & parts).
    replace (p - 1 + (number + 1) * p) with (p - 1 + number * p + p) by ring.
    set (start := p - 1 + number * p) in *.
    rewrite (range_split start (start + p)), map_app, (app_assoc pool) in ordered, parts by nia.
    apply in_order_app in ordered as (? & ? & below).
    call extended_yields as full ? [full_is ->]. rewrite <- full_is in *.
    assert (len full = 2 * p - 1) by (rewrite full_is, len_app, len_map, len_range; lia).
    assert (within : Within (len residues) full).
    { intros item ?. apply in_range. rewrite <- all, <- parts. auto with datatypes. }
    ensured. call proposition_27 as [group others] ? ([? sum] & split & ? & ?).
    rewrite keys_are, total_of_residues in sum. call sum_of_yields as ? ? [-> ->]. ensured.
    { intros item ?. apply within. rewrite <- split. auto with datatypes. }
    finish. pose proof (len_permuted _ _ split) as sizes.
    rewrite len_app in sizes. rewrite len_push, len_range by lia. unfold push.
    split; [lia|]. split; [|split; [now rewrite map_app|split]].
    + apply Forall_app. now repeat constructor.
    + apply in_order_app. do 2 (split; [easy|]). intros x y ?. apply below.
      rewrite <- split. auto with datatypes.
    + rewrite <- split, <- app_assoc in parts. rewrite concat_app. cbn [concat].
      now rewrite app_nil_r, <- app_assoc.
  - finish. apply (fun parts => Permutation_trans parts all) in parts.
    pose proof (range_distinct 0 (len residues)) as distinct.
    rewrite <- parts, distinct_app in distinct. rewrite Z.max_r, len_range in * by lia.
    do 3 (split; [easy|]). split; [|split; [easy|nia]].
    intros item ?. rewrite <- parts. auto with datatypes.
Qed.

End Groups.
