(** reductions.py: from Theorem 1 to Lemma 2. *)

From EGZ Require Export methods_py sorting_py Reductions.
From EGZ.generated Require reductions.

Section Pools.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance prime_modulus_refines : Spec reductions.prime_modulus
  (forall called method pool items given residues group others c,
  Gives (prime_modulus method (entry (map (fun residue => residue mod p) residues)) items) (group,
    others) c ->
  Named called method -> len items = 2 * p - 1 -> Within (len residues) items ->
  Calls reductions.prime_modulus [VInt p; VRef pool; VRef given; VText called; VRef the_run]
    [numbers pool items; numbers given residues] (rate * c)
    (fun v has => exists r q, v = VTuple [VRef r; VRef q] /\
       has [numbers r group; numbers q others; numbers given residues])).
Proof.
  unfold prime_modulus. start.
  assert (keys : map (entry (map (fun residue => residue mod p) residues)) items =
                 map (fun item => entry residues item mod p) items).
  { apply map_ext_in. intros. apply (entry_of_map (fun residue => residue mod p)). auto. }
  run. comprehension (map (fun item => entry residues item mod p) items).
  remember (map (fun item => entry residues item mod p) items) as a eqn:a_is in *.
  assert (len a = 2 * p - 1) by now rewrite a_is, len_map.
  assert (reduced : forall i, 0 <= entry a i < p)
    by (intros; rewrite a_is; apply entries_are_residues; lia).
  clear a_is. run. comprehension (filter (fun i => entry a i =? entry a (i + p - 1)) (range 0 p)).
  follow_the_last; rewrite keys in *; clear keys.
  all: lazymatch goal with starts : filter _ _ = _ |- _ => rename starts into starts_are end.
  - rewrite starts_are. run.
    comprehension (map (fun i => entry a (i + p) - entry a i) (range 0 (p - 1))).
    assert (Size 2 (total (entry a) (range 0 p))).
    { apply size_of_total; [rewrite len_residues; lia|]. intros i _. specialize (reduced i).
      small. }
    assert (Within p swaps) by (intros i ?; enough (0 <= i < p - 1) by lia; auto).
    run; [now apply residue..|].
    comprehension (map (fun i => if swapped i then i + p else i) (range 0 p)).
    set (places := map _ (range 0 p)) in *.
    replace (2 * p - 1) with (len items) in * by easy.
    assert (len places = p) by now apply length_of_map, len_residues. run.
    comprehension (map (entry items) (filter (fun i => negb (taken i)) (range 0 (len items)))). run.
    comprehension (map (entry items) places). run_to_the_end.
  - assert (first : In z (z :: l)) by now left. rewrite <- starts_are in first.
    apply filter_In in first as [?%in_range _]. rewrite starts_are.
    pose proof (len_nonneg l). replace (2 * p - 1) with (len items) in |- * by easy.
    assert (entry (z :: l) 0 = z) as start_is by easy. run; rewrite start_is in *; wrap_up.
Qed.

End Pools.

Lemma entry_of_push {X} (default : X) l x : entry_or default (push l x) (len l) = x.
Proof. unfold entry_or, push, len. now rewrite Nat2Z.id, nth_middle. Qed.

Lemma entry_before_push {X} (default : X) l x i :
  0 <= i < len l -> entry_or default (push l x) i = entry_or default l i.
Proof. unfold entry_or, push, len. intros. apply app_nth1. lia. Qed.

Section Reductions.
Context {setting : Setting}.

(** A list of lists: the outer one at r, and the inner ones at their places. *)
Notation nested r places n lists := [[(r, List (row VRef n places))]; inner_lists places n lists].

Lemma nested_at_first r H wanted lists :
  Has H ([(r, List [])] :: wanted) -> Has H (nested r (fun _ => r) 0 lists ++ wanted).
Proof. now rewrite no_inner_lists. Qed.

Lemma nested_grows r places n lists new l more H wanted :
  0 <= n -> more n = l -> (forall k, 0 <= k < n -> more k = lists k) ->
  Has H ([(r, List (row VRef n places ++ [VRef new]))] :: inner_lists places n lists ::
    numbers new l :: wanted) ->
  Has H (nested r (updated places n new) (n + 1) more ++ wanted).
Proof.
  intros ? ? ? [rest split]. exists rest. cbn [app].
  rewrite <- row_grows, (inner_lists_grow places n lists new l more) by easy.
  unfold Splits in *. cbn [concat] in *. now rewrite <- !app_assoc in *.
Qed.

(** Takes the k-th inner list out, so that code can use it, and gives a way to put it back. *)
Lemma with_an_inner_list {X} places n lists k (m : M X) L H rest t Q :
  Picks (inner_lists places n lists) H rest -> 0 <= k < n ->
  (forall others,
     (forall new H wanted, (forall j, j <> k -> new j = lists j) ->
        Has H (numbers (places k) (new k) :: others :: wanted) -> Has H (inner_lists places n new ::
          wanted)) ->
     Runs m L (numbers (places k) (lists k) :: others :: rest) t Q) ->
  Runs m L H t Q.
Proof.
  intros split%picks_splits inside runs.
  destruct (one_inner_list places n lists k inside) as [others one].
  eapply runs_with; [|apply (runs others)].
  - exists []. unfold Splits in *. cbn [concat] in *. now rewrite split, !app_nil_r, one.
  - intros new H' wanted same has. apply (has_trans _ _ _ has). exists []. unfold Splits.
    cbn [concat].
    now rewrite app_nil_r, (one new same).
Qed.

(** The inner loop of a comprehension that joins lists. *)
Ltac join_one_more l :=
  collect_as (fun y => [VInt y]) (map VInt l) ltac:(now rewrite collects_values, <- map_app,
    ?map_id).

Lemma any_modulus_refines fuel :
  Spec reductions.any_modulus (forall called method n given residues chosen c,
  Gives (recursive_for fuel (fun _ => []) (level method) (n, residues)) chosen c ->
  Named called method -> 1 <= n -> 1600 * (n * n) <= word -> len residues = 2 * n - 1 ->
    Within n residues ->
  Calls reductions.any_modulus
    [VInt n; VRef given; VText called; VRef the_run] [numbers given residues]
    (rate * c) (fun v has => exists r, v = VRef r /\
      has [numbers r chosen; numbers given residues])).
Proof.
  induction fuel as [|fuel IH]; start; cbn [recursive_for] in *; [follow_the_last|].
  lazymatch goal with goes : Gives _ _ _ |- _ => rename goes into call end.
  set (again := recursive_for _ _ _) in *. assert (n <= n * n) by nia.
  apply gives_bind in call as (_ & ? & ? & ->%gives_step & call & ->). cbn [level] in call.
  destruct (n =? 1) eqn:?; [take_apart call; run_to_the_end; apply (eq_refl (map VInt [0]))|].
  apply gives_bind in call as (q & ? & ? & factoring & call & ->).
  destruct (gives_what_it_yields _ _ _ _ factoring (largest_prime_factor_yields n ltac:(lia)))
    as (q_is_prime & [a n_is] & _).
  assert (exists Zp, {| p := q |} = Zp) as [Zp modulus] by eauto. rewrite modulus in call.
  assert (q = p) as -> by now rewrite <- modulus. clear modulus.
  pose proof (Build_Prime Zp q_is_prime) as is_prime. pose proof p_at_least_2.
  assert (1 <= a) by (apply (Z.le_succ_l 0), (Z.mul_pos_cancel_r _ p); lia).
  assert (a * 1 <= a * p /\ 1 * p <= a * p) by (split; apply Z.mul_le_mono_nonneg; lia).
  assert (a * a <= n * n /\ p * p <= n * n) by (split; apply Z.mul_le_mono_nonneg; lia).
  assert (roomy : Roomy setting Zp) by (unfold Roomy; lia).
  assert (quotient : n / p = a) by (rewrite n_is; apply Z.div_mul; lia). rewrite quotient in call.
  unfold make_groups in call. take_apart call. run. rewrite quotient in *.
  comprehension (map (fun residue => residue mod p) residues).
  run; [apply residues_are_within; lia|].
  lazymatch goal with |- Runs _ _ (?pool :: [(?q, _)] :: [(?g, _)] :: ?rest) _ _ =>
    rename q into the_quotients, g into the_groups;
    apply (runs_with (nested the_groups (fun _ => the_groups) 0 (entry_or [] []) ++
                      pool :: numbers the_quotients [] :: rest));
                        [apply nested_at_first; side|cbn [app]]
  end.
  assert (pools : ceil_div (len items - (p - 1)) p = 2 * a - 1).
  { replace (len items - _) with ((2 * a - 1) * p) by lia. unfold ceil_div.
    rewrite <- Z.mul_opp_l, Z.div_mul; lia. }
  lazymatch goal with loop : Gives (for_each (range 0 _) _ _) (?g, ?q, _) _ |- _ =>
    rewrite <- pools in loop; rename g into groups, q into quotients
  end.
  lockstep (fun '(groups, quotients, pool) vs (has : Naming) => exists r places, vs = [VRef r] /\
    has (nested the_groups places (len groups) (entry_or [] groups) ++
         [numbers the_quotients quotients; numbers r pool])).
  { assert (0 * p <= y * p <= (2 * a - 2) * p) by (split; apply Z.mul_le_mono_nonneg_r; lia).
    lazymatch goal with _ : Gives _ (?g, _) _ |- _ => rename g into group end.
    assert (Size 2 (total (entry residues) group)).
    { apply size_of_total; [lia|]. intros i ?.
      assert (0 <= entry residues i < n) by auto using entry_is_in. small. }
    lazymatch goal with full : len (?pool ++ _) = _ |- _ =>
      pose proof full as short; rewrite len_app, len_map, len_range in short by lia
    end.
    run. comprehension (map (entry residues) group). run.
    do 2 (split; [side|]). eexists. split; [same_shape|]. do 2 eexists. split; [reflexivity|].
    rewrite len_push. eapply (nested_grows the_groups places _ _ _ group).
    - apply len_nonneg.
    - apply entry_of_push.
    - intros. now apply entry_before_push.
    - side. }
  subst again. run. name_the_newest joined.
  lockstep (fun (now : list Z) (_ : list value) (has : Naming) =>
    has [inner_lists places (len groups) (entry_or [] groups); numbers joined now]);
      [|run_to_the_end].
  eapply (with_an_inner_list places (len groups) (entry_or [] groups) y); [pick|easy|].
  intros others put_back. run. join_one_more (now ++ map (fun item => item) (entry_or [] groups y)).
  run. do 2 (split; [side|]). eexists. split; [same_shape|]. apply put_back; [easy|side].
Qed.

#[global] Instance choose_zero_sum_refines : Spec reductions.choose_zero_sum
  (forall called method n given values indices c,
  Gives (choose_zero_sum method n values) indices c ->
  Named called method -> 1 <= n -> 1600 * (n * n) <= word -> len values = 2 * n - 1 ->
  Calls reductions.choose_zero_sum [VInt n; VRef given; VText called; VRef the_run]
    [numbers given values] (rate * c + 20 * n)
    (fun v has => exists r, v = VRef r /\ has [numbers r indices])).
Proof.
  unfold choose_zero_sum, any_modulus, recursive. start. assert (n <= n * n) by nia.
  follow_the_last. run. comprehension (map (fun v => v mod n) values).
  set (residues := map _ values) in *.
  assert (Within n residues) by (apply residues_are_within; lia).
  assert (same_length : len residues = len values) by apply len_map.
  clearbody residues. rewrite <- same_length in * |-. rewrite <- same_length.
  run. call_by (any_modulus_refines (Z.to_nat n)). run_to_the_end.
Qed.

Lemma solving_refines called method n values indices c :
  Gives (choose_zero_sum method n values) indices c ->
  Named called method -> 1 <= n -> 1600 * (n * n) <= word -> len values = 2 * n - 1 ->
  Runs (let! given := new_list (map VInt values) in
        let! found :=
          invoke (VFunction reductions.choose_zero_sum [] [])
            [VInt n; given; VText called; VRef the_run] [] in
        items_of found) [] [] 0
    (fun items _ _ t => items = map VInt indices /\ Paid t (rate * c + 30 * n)).
Proof. intros. run_to_the_end. Qed.

End Reductions.
