(** The main theorems. Their statements use Coq's standard library and the four definitions
    below, and nothing else, so this file can be checked without reading the others.

    [solve] and [subset_sum] are Leung's practical algorithm, as egz_ref takes it. Like every Coq
    function they are total. Where a loop has fuel, the theorems show that it is enough. *)

From Coq Require Import Lia List ZArith Znumtheory.
From EGZ Require Reductions.
Open Scope Z_scope.

Definition solve (n : Z) (values : list Z) : list Z :=
  Groups.chosen (Reductions.choose_zero_sum n values).

Definition subset_sum (p : Z) (values : list Z) (target : Z) : list Z :=
  Methods.indices (@Methods.subset_sum (Modular.Build_Modulus p) values target).

Definition count (l : list Z) : Z := Z.of_nat (length l).

(** The sum of the values at these indices, which count from 0. *)
Definition sum_at (values indices : list Z) : Z :=
  fold_right (fun i sum => nth (Z.to_nat i) values 0 + sum) 0 indices.

Lemma sum_at_is_total values indices :
  sum_at values indices = Lists.total (Lists.entry values) indices.
Proof. induction indices as [|i indices IH]; cbn; [|rewrite <- IH]; reflexivity. Qed.

(** Erdős, Ginzburg and Ziv: of any 2n - 1 integers, [solve] chooses n whose sum n divides. *)
Theorem theorem_1 : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  let indices := solve n values in
  count indices = n /\
  NoDup indices /\
  (forall i, In i indices -> 0 <= i < 2 * n - 1) /\
  (n | sum_at values indices).
Proof.
  intros n values positive enough indices. rewrite sum_at_is_total, <- enough.
  destruct (Reductions.choose_zero_sum_solves n values positive enough) as [? ? within ?].
  repeat apply conj; auto. intros. now apply Lists.in_range, within.
Qed.

(** Of any p - 1 integers that a prime p does not divide, [subset_sum] chooses some whose sum is
    the target modulo p. *)
Theorem lemma_2 : forall (p : Z) (values : list Z) (target : Z),
  prime p ->
  count values = p - 1 ->
  (forall v, In v values -> ~ (p | v)) ->
  let indices := subset_sum p values target in
  NoDup indices /\
  (forall i, In i indices -> 0 <= i < p - 1) /\
  (p | sum_at values indices - target).
Proof.
  intros p values target is_prime enough nonzero indices. rewrite sum_at_is_total.
  exact (@Methods.subset_sum_reaches _ (Modular.Build_Prime (Modular.Build_Modulus p) is_prime)
           values target enough nonzero).
Qed.
