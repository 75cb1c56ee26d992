(** The theorem about the Python. Its statement needs python/, generated/ and this file alone. *)

From Coq Require Import Lia Znumtheory.
From EGZ Require Import Semantics.
From EGZ.generated Require reductions run.
From EGZ Require whole_py.

(** In Python: run = Run(checks); choose_zero_sum(n, list(values), method, run) *)
Definition solving (n : Z) (values : list Z) (method checks : name) : M (list value) :=
  let! the_run := invoke (VClass run.Run) [VText checks] [] in
  let! values := new_list (map VInt values) in
  let arguments := [VInt n; values; VText method; the_run] in
  let! indices := invoke (VFunction reductions.choose_zero_sum [] []) arguments [] in
  items_of indices.

(** n different indices, at which the values have a sum that n divides. *)
Definition is_answer (n : Z) (values indices : list Z) : Prop :=
  len indices = n /\ NoDup indices /\ (forall i, In i indices -> 0 <= i < 2 * n - 1) /\
  (n | total (entry_or 0 values) indices).

(** [Z.log2] rounds down, and is 0 below 2. *)
Definition bounds (n : Z) : list (name * Z) :=
  [("practical", 29000 * n * (1 + Z.log2 (Z.log2 n)));
   ("theoretical", 278000 * n * (1 + Z.log2 (Z.log2 (Z.log2 n))));
   ("linear", 27000 * n)].

Theorem python_solves : forall n values method bound checks,
  1 <= n -> len values = 2 * n - 1 -> In (method, bound) (bounds n) -> In checks ["off"; "step"] ->
  exists indices ticks,
    Returns (solving n values method checks) ((40 * n) ^ 40) (map VInt indices) ticks /\
    is_answer n values indices /\
    (checks = "off" -> ticks <= bound).
Proof.
  intros n values called bound checks positive enough listed known.
  assert (exists method most, methods_py.Named called method /\ 100 * most + 40 * n <= bound /\
    Loops.Yields (Reductions.choose_zero_sum method n values) (fun indices cost =>
      Reductions.Solves n values indices /\ cost <= most)) as (method & most & named & ? & yields).
  { pose proof (Z.log2_nonneg (Z.log2 n)). pose proof (Z.log2_nonneg (Z.log2 (Z.log2 n))).
    destruct listed as [same|[same|[same|[]]]]; apply pair_equal_spec in same as [<- <-];
      do 2 eexists; (split; [constructor|split]).
    2: now apply Solving.practical_solves.
    3: now apply Solving.theoretical_solves.
    4: now apply Solving.linear_solves.
    all: nia. }
  apply Loops.yields_gives in yields as (indices & cost & goes & [? ? within ?] & ?).
  destruct (whole_py.returns_what_the_model_gives _ _ _ _ _ _ _ goes named positive enough known)
    as (ticks & returns & paid).
  exists indices, ticks. split; [exact returns|]. split; [|intros ?%paid; lia].
  unfold is_answer. rewrite <- enough. repeat apply conj; auto.
  now intros i ?%within%Lists.in_range.
Qed.
