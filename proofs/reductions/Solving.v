(** The three methods of the model, from end to end. Main.v carries these over to the Python. *)

From EGZ Require Export Linear Practical Theoretical Reductions.

(** The reductions, for a method whose rate for each prime q is at most its rate for n. *)
Lemma by_reduction method (rate : Z -> Z) n values :
  (forall Zp, Prime Zp -> Achieves method Zp (rate p)) ->
  (forall q, q <= n -> rate q <= rate n) -> 0 <= rate n -> 1 <= n -> len values = 2 * n - 1 ->
  Yields (choose_zero_sum method n values) (fun indices cost =>
    Solves n values indices /\ cost <= (4 * rate n + 131) * n).
Proof.
  intros achieves rising ? ? ?. apply choose_zero_sum_yields; try easy.
  intros q q_is_prime ?%rising. pose (is_prime := Build_Prime {| p := q |} q_is_prime).
  now apply (achieves_a_higher_rate method (rate q)); [apply (achieves _ is_prime)|].
Qed.

Theorem practical_solves n values :
  1 <= n -> len values = 2 * n - 1 ->
  Yields (choose_zero_sum practical n values) (fun indices cost =>
    Solves n values indices /\ cost <= 287 * n * (1 + Z.log2 (Z.log2 n))).
Proof.
  intros. pose proof (Z.log2_nonneg (Z.log2 n)).
  call (by_reduction _ (fun q => 8 * Z.log2 (Z.log2 q) + 39) n values (@theorem_26)) as ? ? [? ?].
  - intros q ?%Z.log2_le_mono%Z.log2_le_mono. lia.
  - split; [easy|nia].
Qed.

Theorem linear_solves n values :
  1 <= n -> len values = 2 * n - 1 ->
  Yields (choose_zero_sum linear n values) (fun indices cost =>
    Solves n values indices /\ cost <= 263 * n).
Proof. now apply (by_reduction _ (fun _ => 33) n values (@linear_takes_p)). Qed.

Theorem theoretical_solves n values :
  1 <= n -> len values = 2 * n - 1 ->
  Yields (choose_zero_sum theoretical n values) (fun indices cost =>
    Solves n values indices /\ cost <= 2771 * n * (1 + Z.log2 (Z.log2 (Z.log2 n)))).
Proof.
  intros. pose proof (Z.log2_nonneg (Z.log2 (Z.log2 n))).
  call (by_reduction _ (fun q => 516 * Z.log2 (Z.log2 (Z.log2 q)) + 660) n values (@corollary_25))
    as ? ? [? ?].
  - intros q ?%Z.log2_le_mono%Z.log2_le_mono%Z.log2_le_mono. lia.
  - split; [easy|nia].
Qed.
