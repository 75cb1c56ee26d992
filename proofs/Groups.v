(** Proposition 27 and the groups of Proposition 28, as in reductions.py. *)

From EGZ Require Export Methods Sorting.

(** Some items, and the calls of Lemma 2 that were made to choose them. *)
Record Choice := { chosen : list Z; calls_made : list Subset }.

Section Groups.
Context {Zp : Modulus} {is_prime : Prime Zp}.
Variable residue_of : Z -> Z.

Definition key (item : Z) : Z := residue_of item mod p.

(** Chooses p of 2p - 1 sorted items. If no p in a row are equal, Lemma 2 finds which of the p
    lowest to swap for the item p places further on. *)
Definition prime_modulus (items : list Z) : Choice :=
  let a := entry (map key items) in
  match find (fun start => a start =? a (start + p - 1)) (range 0 p) with
  | Some start => {| chosen := map (entry items) (range start (start + p)); calls_made := [] |}
  | None =>
      let b := map (fun i => a (i + p) - a i) (range 0 (p - 1)) in
      let swaps := reach b (- total a (range 0 p) mod p) in
      let place i := if contains (indices swaps) i then i + p else i in
      {| chosen := map (entry items) (map place (range 0 p)); calls_made := [swaps] |}
  end.

Definition without (group items : list Z) : list Z :=
  filter (fun item => negb (contains group item)) items.

(** Each pool is the p - 1 items that the last one left over, and the next p. *)
Fixpoint make_groups (count : nat) (left_over items : list Z) : list Choice :=
  match count with
  | O => []
  | S count =>
      let pool := left_over ++ firstn (Z.to_nat p) items in
      let group := prime_modulus pool in
      group :: make_groups count (without (chosen group) pool) (skipn (Z.to_nat p) items)
  end.

Definition IsGroup (group : list Z) : Prop := len group = p /\ total residue_of group ≡ 0.

Lemma group_at_places items places :
  NoDup items -> NoDup places -> len places = p -> (forall i, In i places -> 0 <= i < len items) ->
  total (entry (map key items)) places ≡ 0 ->
  let group := map (entry items) places in NoDup group /\ incl group items /\ IsGroup group.
Proof.
  intros ? ? ? inside sum. repeat split.
  - now apply distinct_entries.
  - intros item (i & <- & ?)%in_map_iff. auto using entry_is_in.
  - now rewrite len_map.
  - rewrite <- sum. clear - inside. induction places as [|i places IH]; [easy|]. cbn [total map].
    rewrite IH, (entry_of_map key items i 0) by auto with datatypes.
    unfold key. now rewrite mod_congruent.
Qed.

Theorem proposition_27 items :
  NoDup items -> len items = 2 * p - 1 -> InOrder key items ->
  let group := chosen (prime_modulus items) in NoDup group /\ incl group items /\ IsGroup group.
Proof.
  intros distinct enough ordered. pose proof p_at_least_2. unfold prime_modulus.
  set (a := entry (map key items)).
  assert (ascending : forall i j, 0 <= i <= j -> j < 2 * p - 1 -> 0 <= a i <= a j /\ a j < p).
  { intros i j ? ?. unfold a. rewrite !(entry_of_map key items _ 0) by lia.
    repeat split; try apply residue. apply in_order_entries; easy || lia. }
  destruct find as [start|] eqn:found; cbn [chosen].
  - apply find_some in found as [?%in_range ?%Z.eqb_eq].
    apply group_at_places; auto using range_distinct.
    + rewrite len_range; lia.
    + intros i ?%in_range. lia.
    + fold a. rewrite (total_ext a (fun _ => a start)), total_constant, len_range by
        (lia || intros i ?%in_range;
         pose proof (ascending start i); pose proof (ascending i (start + p - 1)); lia).
      apply (congruent_by (a start)). ring.
  - set (b := map _ (range 0 (p - 1))).
    destruct (reach_reaches b (- total a (range 0 p) mod p)) as (once & within & sum).
    { unfold b. rewrite len_map, len_range; lia. }
    { apply Forall_map, Forall_forall. intros i ?%in_range.
      assert (a i <> a (i + p - 1)) by (apply Z.eqb_neq, (find_none _ _ found), in_range; lia).
      pose proof (ascending i (i + p - 1)). pose proof (ascending (i + p - 1) (i + p)). lia. }
    { apply residue. }
    set (swaps := indices _) in *.
    assert (low : forall i, In i swaps -> 0 <= i < p - 1) by (intros; now apply in_range, within).
    apply group_at_places; [easy|..].
    + apply distinct_map; [apply range_distinct|].
      intros i j ?%in_range ?%in_range. do 2 destruct contains; lia.
    + rewrite len_map, len_range; lia.
    + intros ? (i & <- & ?%in_range)%in_map_iff.
      destruct (contains_spec swaps i) as [?%low|]; lia.
    + (* The sum of the p lowest, plus what each swap changes. *)
      fold a. rewrite total_map.
      rewrite (total_ext _ (fun i => a i + if contains swaps i then entry b i else 0)).
      * rewrite total_add, <- total_filter, (total_permuted (entry b) _ swaps), sum, mod_congruent.
        -- apply congruent_if_equal. ring.
        -- apply filter_contains; auto using range_distinct. intros i ?%low. apply in_range. lia.
      * intros i _. destruct (contains_spec swaps i) as [?%low|]; [|lia]. unfold b.
        rewrite (entry_of_map _ (range 0 (p - 1)) i 0) by (rewrite len_range; lia).
        fold (entry (range 0 (p - 1)) i). rewrite entry_of_range; lia.
Qed.

Lemma group_and_the_others group pool :
  NoDup pool -> NoDup group -> incl group pool -> Permutation (group ++ without group pool) pool.
Proof.
  intros. unfold without. rewrite <- (filter_contains group pool) at 1 by easy.
  clear. induction pool as [|item pool IH]; [easy|]. cbn [filter].
  destruct contains; cbn; [|rewrite <- Permutation_middle]; now constructor.
Qed.

Lemma make_groups_makes_them count : forall left_over items,
  NoDup (left_over ++ items) -> InOrder key (left_over ++ items) ->
  len left_over = p - 1 -> len items = Z.of_nat count * p ->
  let groups := map chosen (make_groups count left_over items) in
  length groups = count /\ Forall IsGroup groups /\
  exists unused, Permutation (concat groups ++ unused) (left_over ++ items).
Proof.
  pose proof p_at_least_2.
  induction count as [|count IH]; intros left_over items distinct ordered ? ?;
    cbn [make_groups map].
  { cbn. eauto. }
  rewrite <- (firstn_skipn (Z.to_nat p) items), app_assoc in distinct, ordered.
  set (pool := left_over ++ firstn _ _) in *. set (rest := skipn _ _) in *.
  assert (len pool = 2 * p - 1 /\ len rest = Z.of_nat count * p) as [? ?].
  { unfold pool, rest, len in *. rewrite app_length, firstn_length, skipn_length. nia. }
  pose proof distinct as (? & _)%distinct_app. apply in_order_app in ordered as (? & ? & below).
  destruct (proposition_27 pool) as (? & ? & is_group); try easy.
  set (group := chosen (prime_modulus pool)) in *.
  assert (parts : Permutation (group ++ without group pool) pool) by now apply group_and_the_others.
  destruct (IH (without group pool) rest) as (? & ? & unused & all); try easy.
  - rewrite <- parts, <- app_assoc in distinct. now apply distinct_app in distinct.
  - apply in_order_app. repeat split; [now apply in_order_filter|easy|].
    intros x y [? _]%filter_In. now apply below.
  - apply len_permuted in parts. rewrite len_app in parts. destruct is_group. lia.
  - cbn [length concat]. repeat split; auto. exists unused.
    rewrite <- app_assoc, all, app_assoc, parts. unfold pool, rest.
    now rewrite <- app_assoc, firstn_skipn.
Qed.

End Groups.
