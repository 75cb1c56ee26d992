(** Proposition 28, as in reductions.py: from any n to its prime factors, for any method. *)

From EGZ Require Export Factors Groups.

(** For n = pa, makes 2a - 1 groups of p, then chooses a of the groups. *)
Definition level (method : Method) (again : Z * list Z -> Counted (list Z)) '(n, residues) :=
  if n =? 1 then done [0] else
  q <- largest_prime_factor n;;
  step;;
  '(groups, quotients) <- make_groups (Zp := {| p := q |}) method (n / q) residues;;
  ensure (len quotients = 2 * (n / q) - 1 /\ Within (n / q) quotients);;
  chosen <- again (n / q, quotients);;
  ensure (Within (len groups) chosen);;
  for_each chosen [] (fun items index =>
    extended items (fun item => item) (entry_or [] groups index)).

Definition any_modulus (method : Method) (n : Z) (residues : list Z) : Counted (list Z) :=
  recursive n (fun _ => []) (level method) (n, residues).

Definition choose_zero_sum (method : Method) (n : Z) (values : list Z) : Counted (list Z) :=
  residues <- each (fun v => v mod n) values;;
  chosen <- any_modulus method n residues;;
  taken <- flags (len values) chosen;;
  indices <- select taken (range 0 (len values));;
  ensure (Within (len values) chosen /\ len indices = n /\
    total (entry residues) indices mod n = 0);;
  done indices.

(** n different indices into the values, at which the sum is a multiple of n. *)
Record Solves (n : Z) (values indices : list Z) : Prop := {
  there_are_n : len indices = n;
  they_differ : NoDup indices;
  they_are_in_range : incl indices (range 0 (len values));
  n_divides_the_sum : (n | total (entry values) indices);
}.

(** The method has this rate for every prime up to n. *)
Definition AchievesUpTo (method : Method) (n rate : Z) : Prop :=
  forall q, prime q -> q <= n -> Achieves method {| p := q |} rate.

(** Reducing the values modulo n changes no answer. *)
Lemma solves_before_reducing n values indices :
  1 <= n -> Solves n (map (fun v => v mod n) values) indices -> Solves n values indices.
Proof.
  intros ? [? ? within sum]. rewrite len_map in within. split; try easy.
  pose proof (@total_of_residues {| p := n |} values indices) as same.
  unfold congruent in same. cbn [p] in same. rewrite <- Z.mod_divide in * by lia. congruence.
Qed.

Lemma chosen_groups_solve q a residues groups chosen :
  2 <= q -> 1 <= a -> Forall (IsGroup (Zp := {| p := q |}) (entry residues)) groups ->
  NoDup (concat groups) -> incl (concat groups) (range 0 (len residues)) ->
  Solves a (map (fun group => total (entry residues) group / q mod a) groups) chosen ->
  Solves (a * q) residues (flat_map (entry_or [] groups) chosen).
Proof.
  intros ? ? are_groups disjoint inside solves. set (group_at := entry_or [] groups).
  rewrite <- (map_map _ (fun v => v mod a)) in solves.
  apply solves_before_reducing in solves as [? ? within sum]; [|easy]. rewrite len_map in within.
  assert (is_group : forall g, In g chosen -> len (group_at g) = q /\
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

(** The sum of each group is p times a number, and of those 2a - 1 numbers some a have a sum that
    a divides. A level takes time in proportion to its n, which at least halves. *)
Theorem proposition_28 method rate n residues :
  AchievesUpTo method n rate -> 0 <= rate -> 1 <= n -> len residues = 2 * n - 1 ->
  Yields (any_modulus method n residues) (fun chosen cost =>
    Solves n residues chosen /\ cost <= (4 * rate + 124) * n).
Proof.
  intros achieves ? positive. unfold any_modulus, recursive.
  assert (enough_fuel : n <= Z.of_nat (Z.to_nat n)) by lia. revert enough_fuel.
  generalize (Z.to_nat n) as fuel. intros fuel. revert n residues achieves positive.
  induction fuel as [|fuel IH]; intros n residues achieves ? ? enough; [lia|]. cbn [recursive_for].
  set (again := recursive_for _ _ _) in *. unfold level. destruct (Z.eqb_spec n 1) as [->|].
  { finish. split; [|lia]. split; rewrite ?enough; auto using Z.divide_1_l.
    - apply (range_distinct 0 1).
    - apply incl_refl. }
  call largest_prime_factor_yields as q ? (q_is_prime & [a ->] & ?).
  pose proof (prime_ge_2 q q_is_prime). rewrite Z.div_mul by lia.
  assert (1 <= a) by nia. assert (2 * a <= a * q /\ q <= a * q) by nia.
  call (@make_groups_yields {| p := q |} (Build_Prime {| p := q |} q_is_prime) method rate)
    as [groups ?] ? (? & ? & ? & ? & -> & paid); [now apply achieves|]. cbn [p] in *.
  ensured; [now rewrite len_map|intros ? (? & <- & _)%in_map_iff; apply Z.mod_pos_bound; lia|].
  call IH as chosen ? [solves ?]; [intros r ? ?; apply achieves; easy || lia|now rewrite len_map|].
  ensured.
  { intros g ?%(they_are_in_range _ _ _ solves)%in_range. now rewrite len_map in *. }
  pose proof (there_are_n _ _ _ solves). apply chosen_groups_solve in solves; try easy.
  call (for_each_yields (fun rest items cost =>
    items ++ flat_map (entry_or [] groups) rest = flat_map (entry_or [] groups) chosen /\
    cost + len rest = len chosen + len items)) as items cost [all ?].
  - change (@len Z []) with 0. split; [easy|lia].
  - intros _ index rest items cost _ [<- ?]. call extended_yields as ? ? [-> ->].
    rewrite len_cons, map_id, len_app, <- app_assoc in *. split; [easy|lia].
  - rewrite app_nil_r, (@len_nil Z), <- all in *. split; [easy|]. destruct solves. nia.
Qed.

Lemma choose_zero_sum_yields method rate n values :
  AchievesUpTo method n rate -> 0 <= rate -> 1 <= n -> len values = 2 * n - 1 ->
  Yields (choose_zero_sum method n values) (fun indices cost =>
    Solves n values indices /\ cost <= (4 * rate + 131) * n).
Proof.
  intros. unfold choose_zero_sum. call each_yields as ? ? [-> ->].
  call proposition_28 as chosen ? [solves ?]; [now rewrite len_map|].
  pose proof (n_divides_the_sum _ _ _ solves).
  apply solves_before_reducing in solves as [? ? within ?]; [|easy].
  call flags_yields as taken ? [taken_is ->]. call select_yields as ? ? [-> ->].
  rewrite (filter_ext _ _ taken_is).
  assert (same : Permutation (filter (contains chosen) (range 0 (len values))) chosen).
  { apply filter_contains; auto using range_distinct. }
  apply ensure_yields.
  { rewrite (len_permuted _ _ same), (total_permuted _ _ _ same), Z.mod_divide by lia.
    split; [now intros i ?%within%in_range|easy]. }
  finish. split; [split|rewrite len_range; lia].
  - now rewrite (len_permuted _ _ same).
  - now rewrite same.
  - apply incl_filter.
  - now rewrite (total_permuted _ _ _ same).
Qed.
