(** The parts of reductions.py that need no prime: factors, sorting, flags and the last check. *)

From EGZ Require Export run_py Factors Sorting.
From EGZ.generated Require reductions.

Lemma entries_are_residues (f : Z -> Z) n l i : 0 < n ->
  0 <= entry (map (fun x => f x mod n) l) i < n.
Proof.
  intros. unfold entry_or. destruct (nth_in_or_default (Z.to_nat i) (map (fun x => f x mod n) l) 0)
    as [among| ->]; [|lia].
  apply in_map_iff in among as (? & <- & _). now apply Z.mod_pos_bound.
Qed.

Lemma residues_are_within {X} (f : X -> Z) n l : 0 < n -> Within n (map (fun x => f x mod n) l).
Proof. intros ? ? (? & <- & _)%in_map_iff. now apply Z.mod_pos_bound. Qed.

Section Sorting.
Context {setting : Setting}.

#[global] Instance largest_prime_factor_refines :
  Spec reductions.largest_prime_factor (forall n q c,
  Gives (largest_prime_factor n) q c -> 2 <= n <= word ->
  Calls reductions.largest_prime_factor [VInt n] [] (rate * c + 6) (returns (VInt q) [])).
Proof.
  start. follow largest_prime_factor. run.
  lockstep (fun '(rest, d) vs (has : Naming) => vs = [VInt rest; VInt d] /\ 2 <= d <= n /\ has []).
  1: destruct (_ mod _ =? 0) eqn:? in *; lazymatch goal with same : (_, _) = (_, _) |- _ =>
    open same end.
  all: run_to_the_end.
Qed.

Notation flags_at r n flagged := (array_at r n (fun i => Z.b2z (get flagged i))).

#[global] Instance flags_refines : Spec reductions.flags (forall size given places flagged c,
  Gives (flags size places) flagged c -> 0 <= size -> Within size places ->
  Calls reductions.flags [VInt size; VRef given] [numbers given places] (rate * c - 90 * size + 3)
    (fun v has => exists r, v = VRef r /\ has [flags_at r size flagged; numbers given places])).
Proof.
  start. follow flags. run. name_the_newest made.
  lockstep (fun (now : Array bool) (_ : list value) (has : Naming) => has [flags_at made size now]).
  all: run_to_the_end.
Qed.

#[global] Instance counting_sort_refines :
  Spec reductions.counting_sort (forall given keys bound items c,
  Gives (counting_sort keys bound) items c -> 0 <= bound -> Within bound keys ->
  len keys <= word ->
  Calls reductions.counting_sort [VRef given; VInt bound] [numbers given keys]
    (rate * c + len keys + 5)
    (fun v has => exists r, v = VRef r /\ has [numbers r items])).
Proof.
  unfold counting_sort, make_chains, follow_chain. start. follow_the_last.
  pose proof (len_nonneg keys). run.
  lazymatch goal with |- Runs _ _ ([(?next, _)] :: _ :: [(?first, _)] :: _) _ _ =>
    rename next into the_next_links, first into the_first_links
  end.
  lockstep (fun '((first_link, next_link) : Array Z * Array Z) (_ : list value) (has : Naming) =>
    has [array_at the_first_links bound first_link; array_at the_next_links (len keys) next_link]);
    [now rewrite Z.sub_0_r|..].
  { assert (0 <= entry keys (len keys - y - 1) < bound) by (auto using entry_is_in with zarith).
    run_to_the_end. }
  run. name_the_newest made.
  lockstep (fun (now : list Z) (_ : list value) (has : Naming) => has [numbers made now]);
    [|run_to_the_end].
  run. lockstep (fun '((link, ordered) : Z * list Z) vs (has : Naming) =>
    vs = [VInt link] /\ has [numbers made ordered]).
  all: run_to_the_end.
Qed.

#[global] Instance checked_answer_refines : Spec reductions.checked_answer
  (forall n given residues r chosen taken c,
  Gives (flags (len residues) chosen) taken c ->
  let indices := filter taken (range 0 (len residues)) in
  Within (len residues) chosen -> len indices = n -> total (entry residues) indices mod n = 0 ->
  0 < n <= word -> Within n residues ->
  Calls reductions.checked_answer [VInt n; VRef given; VRef r; VRef the_run]
    [numbers given residues; numbers r chosen] (rate * c + 15 * n + 10)
    (fun v has => exists r, v = VRef r /\ has [numbers r indices])).
Proof.
  cbv zeta. start. pose proof (len_nonneg residues). run.
  comprehension (filter taken (range 0 (len residues))). set (indices := filter _ _) in *.
  assert (Within (len residues) indices) by now intros i [?%in_range _]%filter_In.
  assert (Size 2 (total (entry residues) indices)).
  { apply size_of_total; [lia|]. intros i ?.
    assert (0 <= entry residues i < n) by auto using entry_is_in. small. }
  run. comprehension (map (entry residues) indices). run_to_the_end.
Qed.

End Sorting.
