(** From the rules for runs to a plain statement about one call of the solver. *)

From EGZ Require Export reductions_py Solving.
From EGZ.generated Require reductions run.

#[local] Transparent ret fail andthen branch insist surely tick computed get_locals set_locals load
  store allocate run_body enter get_local set_local truth Runs.

Definition with_a_run (checking : bool) : state :=
  {| locals := []; unused := 2; ticks := 1; heap :=
    Heap.add 1%positive (run_object checking) (Heap.empty _) |}.

Lemma run_refines (checking : bool) largest fuel :
  invoke (VClass run.Run) [VText (if checking then "step" else "off")] []
    (machine_with largest (S fuel)) Machine.at_first = Some (VRef 1, with_a_run checking).
Proof. now destruct checking. Qed.

Lemma the_largest_integer n : (40 * n) ^ 40 = (1600 * (n * n)) ^ Z.of_nat 20.
Proof.
  replace (1600 * (n * n)) with ((40 * n) ^ 2) by ring. rewrite <- Z.pow_mul_r by discriminate.
  apply f_equal. reflexivity.
Qed.

Lemma returns_what_the_model_gives called method checks n values indices cost :
  Gives (choose_zero_sum method n values) indices cost -> Named called method ->
  1 <= n -> len values = 2 * n - 1 -> In checks ["off"; "step"] ->
  exists spent,
    Returns
      (let! the_run := invoke (VClass run.Run) [VText checks] [] in
       let! given := new_list (map VInt values) in
       let! found :=
         invoke (VFunction reductions.choose_zero_sum [] [])
           [VInt n; given; VText called; the_run] [] in
       items_of found)
      ((40 * n) ^ 40) (map VInt indices) spent /\
    (checks = "off" -> spent <= rate * cost + 40 * n).
Proof.
  intros goes named ? ? known.
  assert (exists on : bool, checks = if on then "step" else "off") as [on ->].
  { destruct known as [<-|[<-|[]]]; [now exists false|now exists true]. }
  assert (large : 1600 <= 1600 * (n * n)) by nia.
  pose (setting := {| word := 1600 * (n * n); word_is_large := large; checking := on; the_run :=
    1 |}).
  destruct (solving_refines (setting := setting) called method n values indices cost goes named)
    with (s := with_a_run on) (frame := @nil (address * object)) (start := 1)
    as (? & last & _ & spent & [enough ends] & _ & counted & -> & within); try easy.
  - split; [repeat constructor; easy|]. now intros r o [[= <- <-]|[]].
  - now right.
  - exists (ticks last). split.
    + exists (S enough), last. split; [easy|]. intros [|fuel] ?; [lia|].
      unfold andthen at 1. rewrite run_refines, the_largest_integer.
      refine (ends (S fuel) _). lia.
    + destruct on; [easy|]. intros _. destruct counted, within; easy || lia.
Qed.
