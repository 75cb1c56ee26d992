(** The main theorems. Their statements use Coq's standard library, the rule in Steps.v and the
    definitions below, and nothing else, so the two files can be checked without the others.

    Each algorithm is one function, which returns the answer together with its steps. The values
    may have any size: each is reduced modulo n once, in one step. *)

From Coq Require Import Lia Znumtheory.
From EGZ Require Import Steps.
From EGZ Require Linear Practical Reductions Theoretical.

Definition Algorithm := Z -> list Z -> Counted (list Z).

Definition practical : Algorithm := Reductions.choose_zero_sum Practical.practical.
Definition linear : Algorithm := Reductions.choose_zero_sum Linear.linear.
Definition theoretical : Algorithm := Reductions.choose_zero_sum Theoretical.theoretical.

Definition solve (n : Z) (values : list Z) : list Z := result (practical n values).

Definition subset_sum (p : Z) (values : list Z) (target : Z) : list Z :=
  result (@Lemma2.subset_sum (Modular.Build_Modulus p) Practical.practical values target).

Definition count (l : list Z) : Z := Z.of_nat (length l).

(** The sum of the values at these indices, which count from 0. *)
Definition sum_at (values indices : list Z) : Z :=
  fold_right (fun i sum => nth (Z.to_nat i) values 0 + sum) 0 indices.

(** n different indices, at which the values have a sum that n divides. *)
Definition is_answer (n : Z) (values indices : list Z) : Prop :=
  count indices = n /\
  NoDup indices /\
  (forall i, In i indices -> 0 <= i < 2 * n - 1) /\
  (n | sum_at values indices).

(* Or Coq would try to run them to compare two terms. *)
#[local] Opaque Reductions.choose_zero_sum Lemma2.subset_sum.

Lemma sum_at_is_total values indices :
  sum_at values indices = Lists.total (entry_or 0 values) indices.
Proof. induction indices as [|i indices IH]; cbn; [|rewrite <- IH]; reflexivity. Qed.

(** The reductions, for a method whose rate for each prime q is at most its rate for n. *)
Lemma by_reduction method (rate : Z -> Z) n values :
  (forall Zp, Modular.Prime Zp -> Lemma2.Achieves method Zp (rate (@Modular.p Zp))) ->
  (forall q, q <= n -> rate q <= rate n) -> 0 <= rate n -> 1 <= n -> count values = 2 * n - 1 ->
  is_answer n values (result (Reductions.choose_zero_sum method n values)) /\
  steps (Reductions.choose_zero_sum method n values) <= (4 * rate n + 131) * n.
Proof.
  intros achieves rising nonneg positive enough.
  assert (rated : Reductions.AchievesUpTo method n (rate n)).
  { intros q q_is_prime ?%rising.
    pose (is_prime := Modular.Build_Prime (Modular.Build_Modulus q) q_is_prime).
    now apply (Lemma2.achieves_a_higher_rate method (rate q)); [apply (achieves _ is_prime)|]. }
  pose proof (Reductions.choose_zero_sum_yields _ _ _ _ rated nonneg positive enough) as yields.
  apply Loops.yields_iff in yields as [[? ? within ?] ?]. split; [|easy].
  unfold is_answer. rewrite sum_at_is_total, <- enough.
  repeat apply conj; auto. intros. now apply Lists.in_range, within.
Qed.

Lemma practical_is_right_and_fast n values :
  1 <= n -> count values = 2 * n - 1 ->
  is_answer n values (solve n values) /\
  steps (practical n values) <= (4 * (8 * Z.log2 (Z.log2 n) + 39) + 131) * n.
Proof.
  unfold solve, practical.
  refine (by_reduction _ (fun q => 8 * Z.log2 (Z.log2 q) + 39) n values _ _ _).
  - exact (@Practical.theorem_26).
  - intros q ?%Z.log2_le_mono%Z.log2_le_mono. lia.
  - pose proof (Z.log2_nonneg (Z.log2 n)). lia.
Qed.

Lemma linear_is_right_and_fast n values :
  1 <= n -> count values = 2 * n - 1 ->
  is_answer n values (result (linear n values)) /\ steps (linear n values) <= 263 * n.
Proof.
  unfold linear. now refine (by_reduction _ (fun _ => 33) n values (@Linear.linear_takes_p) _ _).
Qed.

Lemma theoretical_is_right_and_fast n values :
  1 <= n -> count values = 2 * n - 1 ->
  is_answer n values (result (theoretical n values)) /\
  steps (theoretical n values) <= (4 * (516 * Z.log2 (Z.log2 (Z.log2 n)) + 660) + 131) * n.
Proof.
  unfold theoretical.
  refine (by_reduction _ (fun q => 516 * Z.log2 (Z.log2 (Z.log2 q)) + 660) n values _ _ _).
  - exact (@Theoretical.corollary_25).
  - intros q ?%Z.log2_le_mono%Z.log2_le_mono%Z.log2_le_mono. lia.
  - pose proof (Z.log2_nonneg (Z.log2 (Z.log2 n))). lia.
Qed.

(** * The practical method *)

(** Erdős, Ginzburg and Ziv: of any 2n - 1 integers, [solve] chooses n whose sum n divides. *)
Theorem theorem_1 : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  let indices := solve n values in
  count indices = n /\
  NoDup indices /\
  (forall i, In i indices -> 0 <= i < 2 * n - 1) /\
  (n | sum_at values indices).
Proof. intros n values positive [? _]%(practical_is_right_and_fast _ _ positive). assumption. Qed.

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
  intros p values target p_is_prime enough nonzero indices. rewrite sum_at_is_total.
  pose (is_prime := Modular.Build_Prime (Modular.Build_Modulus p) p_is_prime).
  exact (proj1 (Loops.yields_iff _ _)
    (@Lemma2.subset_sum_yields _ is_prime _ _ values target Practical.theorem_26 enough nonzero)).
Qed.

(** O(n log log n). [Z.log2] rounds down, and is 0 below 2. *)
Theorem practical_steps : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  steps (practical n values) <= 287 * n * (1 + Z.log2 (Z.log2 n)).
Proof.
  intros n values positive [_ ?]%(practical_is_right_and_fast _ _ positive).
  pose proof (Z.log2_nonneg (Z.log2 n)). nia.
Qed.

(** * The linear method *)

Theorem linear_solves : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  is_answer n values (result (linear n values)).
Proof. intros n values positive [? _]%(linear_is_right_and_fast _ _ positive). assumption. Qed.

(** O(n). *)
Theorem linear_steps : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  steps (linear n values) <= 263 * n.
Proof. intros n values positive [_ ?]%(linear_is_right_and_fast _ _ positive). assumption. Qed.

(** * The theoretical method, with the paper's constants *)

Theorem theoretical_solves : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  is_answer n values (result (theoretical n values)).
Proof. intros n values positive [? _]%(theoretical_is_right_and_fast _ _ positive). assumption. Qed.

(** O(n log log log n): the paper's title. *)
Theorem theoretical_steps : forall (n : Z) (values : list Z),
  1 <= n ->
  count values = 2 * n - 1 ->
  steps (theoretical n values) <= 2771 * n * (1 + Z.log2 (Z.log2 (Z.log2 n))).
Proof.
  intros n values positive [_ ?]%(theoretical_is_right_and_fast _ _ positive).
  pose proof (Z.log2_nonneg (Z.log2 (Z.log2 n))). nia.
Qed.
