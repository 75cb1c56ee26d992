(** Proposition 28, as in reductions.py: from any n to its prime factors. *)

From EGZ Require Export Factors Groups.

(** The 2a - 1 groups of p among the first 2pa - 1 items. *)
Definition level {Zp : Modulus} (a : Z) (residues : list Z) : list Choice :=
  let items := counting_sort (key (entry residues)) (range 0 (len residues)) p in
  let first := Z.to_nat (p - 1) in
  make_groups (entry residues) (Z.to_nat (2 * a - 1)) (firstn first items) (skipn first items).

(** For n = pa, makes 2a - 1 groups of p, then chooses a of the groups. *)
Fixpoint any_modulus (fuel : nat) (n : Z) (residues : list Z) : Choice :=
  match fuel with
  | O => {| chosen := []; calls_made := [] |}
  | S fuel =>
      if n =? 1 then {| chosen := [0]; calls_made := [] |} else
      let q := largest_prime_factor n in
      let a := n / q in
      let made := level (Zp := {| p := q |}) a residues in
      let groups := map chosen made in
      let quotients := map (fun group => total (entry residues) group / q mod a) groups in
      let next := any_modulus fuel a quotients in
      {| chosen := flat_map (fun g => nth (Z.to_nat g) groups []) (chosen next);
         calls_made := flat_map calls_made made ++ calls_made next |}
  end.

Definition choose_zero_sum (n : Z) (values : list Z) : Choice :=
  let choice := any_modulus (Z.to_nat n) n (map (fun v => v mod n) values) in
  {| chosen := filter (contains (chosen choice)) (range 0 (len values));
     calls_made := calls_made choice |}.

(** n different indices into the values, at which the sum is a multiple of n. *)
Record Solves (n : Z) (values indices : list Z) : Prop := {
  there_are_n : len indices = n;
  they_differ : NoDup indices;
  they_are_in_range : incl indices (range 0 (len values));
  n_divides_the_sum : (n | total (entry values) indices);
}.

Lemma level_makes_groups {Zp : Modulus} {is_prime : Prime Zp} a residues :
  1 <= a -> len residues = 2 * (a * p) - 1 ->
  let groups := map chosen (level a residues) in
  len groups = 2 * a - 1 /\ Forall (IsGroup (entry residues)) groups /\
  NoDup (concat groups) /\ incl (concat groups) (range 0 (len residues)).
Proof.
  intros ? ?. pose proof p_at_least_2. pose proof (range_distinct 0 (len residues)) as distinct.
  destruct (counting_sort_sorts (key (entry residues)) _ p distinct) as [? all].
  { intros. apply residue. }
  unfold level. set (items := counting_sort _ _ _) in *. set (first := Z.to_nat (p - 1)).
  assert (len items = 2 * (a * p) - 1) by (rewrite (len_permuted _ _ all), len_range; nia).
  destruct (make_groups_makes_them (entry residues) (Z.to_nat (2 * a - 1))
    (firstn first items) (skipn first items)) as (? & ? & unused & parts);
    rewrite ?firstn_skipn in *; try easy.
  - now rewrite all.
  - unfold len in *. rewrite firstn_length. nia.
  - unfold len in *. rewrite skipn_length. nia.
  - pose proof (Permutation_trans parts all) as whole.
    split; [unfold len; lia|]. split; [easy|]. split.
    + rewrite <- whole in distinct. now apply distinct_app in distinct.
    + intros item ?. rewrite <- whole. auto with datatypes.
Qed.

(** Reducing the values modulo n changes no answer. *)
Lemma solves_before_reducing n values indices :
  1 <= n -> Solves n (map (fun v => v mod n) values) indices -> Solves n values indices.
Proof.
  intros ? [? ? within sum]. rewrite len_map in within. split; try easy.
  pose proof (@total_of_residues {| p := n |} values indices) as same.
  rewrite <- Z.mod_divide in * by lia. now rewrite <- sum.
Qed.

Theorem proposition_28 fuel : forall n residues,
  1 <= n <= Z.of_nat fuel -> len residues = 2 * n - 1 ->
  Solves n residues (chosen (any_modulus fuel n residues)).
Proof.
  induction fuel as [|fuel IH]; intros n residues ? enough; [lia|]. cbn [any_modulus].
  destruct (Z.eqb_spec n 1) as [->|].
  { split; cbn [chosen]; rewrite ?enough; auto using Z.divide_1_l.
    - apply (range_distinct 0 1).
    - apply incl_refl. }
  destruct (largest_prime_factor_is_one n) as [q_is_prime [a n_is]]; [lia|].
  set (q := largest_prime_factor n) in *. clearbody q. subst n.
  pose proof (prime_ge_2 q q_is_prime). rewrite Z.div_mul by lia. assert (1 <= a) by nia.
  destruct (@level_makes_groups {| p := q |} (Build_Prime {| p := q |} q_is_prime) a residues)
    as (? & are_groups & disjoint & inside); try easy.
  set (groups := map chosen _) in *. set (group_at := fun g => nth (Z.to_nat g) groups []).
  set (quotients := map _ groups). cbn [chosen].
  assert (solves : Solves a quotients (chosen (any_modulus fuel a quotients))).
  { apply IH; [nia|]. unfold quotients. now rewrite len_map. }
  set (picked := chosen _) in *. clearbody picked.
  unfold quotients in solves. rewrite <- (map_map _ (fun v => v mod a)) in solves.
  apply solves_before_reducing in solves as [? ? within sum]; [|easy]. rewrite len_map in within.
  assert (is_group : forall g, In g picked -> len (group_at g) = q /\
    total (entry residues) (group_at g) =
    q * entry (map (fun group => total (entry residues) group / q) groups) g).
  { intros g ?%within%in_range. rewrite (entry_of_map _ groups g []) by easy.
    destruct (proj1 (Forall_forall _ _) are_groups (group_at g)) as [? divides].
    - apply nth_In. unfold len in *. lia.
    - split; [easy|]. apply Z.div_exact; [lia|exact divides]. }
  rewrite <- (all_entries groups []), <- flat_map_concat_map in disjoint, inside. split.
  - rewrite len_as_total, total_flat_map.
    rewrite (total_ext _ (fun _ => q)), total_constant; [lia|].
    intros g [? _]%is_group. rewrite total_constant. lia.
  - now apply (distinct_flat_map _ _ _ disjoint).
  - intros item (g & ? & ?)%in_flat_map. apply inside, in_flat_map. eauto.
  - rewrite total_flat_map, (total_ext _ _ _ (fun g among => proj2 (is_group g among))).
    rewrite total_scale, (Z.mul_comm a). now apply Z.mul_divide_mono_l.
Qed.

Lemma choose_zero_sum_solves n values :
  1 <= n -> len values = 2 * n - 1 -> Solves n values (chosen (choose_zero_sum n values)).
Proof.
  intros ? ?. cbn [choose_zero_sum chosen]. set (any := chosen (any_modulus _ _ _)).
  assert (Solves n values any) as [? ? ? ?].
  { apply solves_before_reducing, proposition_28; try lia.
    now rewrite len_map. }
  assert (same : Permutation (filter (contains any) (range 0 (len values))) any).
  { apply filter_contains; auto using range_distinct. }
  split.
  - now rewrite (len_permuted _ _ same).
  - now rewrite same.
  - apply incl_filter.
  - now rewrite (total_permuted _ _ _ same).
Qed.
