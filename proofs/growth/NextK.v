(** k^(4/3), rounded up, as in constants.py. *)

From EGZ Require Export Loops.

Fixpoint cube_root_from (fuel : nat) (m n : Z) : Z :=
  match fuel with
  | O => m
  | S fuel => if n <=? m ^ 3 then m else cube_root_from fuel (m + 1) n
  end.

Definition next_k (k : Z) : Z := cube_root_from (Z.to_nat (k * k - k)) k (k ^ 4).

Lemma cube_root_from_spec n fuel : forall m,
  (m - 1) ^ 3 < n <= (m + Z.of_nat fuel) ^ 3 ->
  let root := cube_root_from fuel m n in
  m <= root <= m + Z.of_nat fuel /\ (root - 1) ^ 3 < n <= root ^ 3.
Proof.
  induction fuel as [|fuel IH]; intros m ?; cbn [cube_root_from]; [rewrite Z.add_0_r in *; lia|].
  destruct (Z.leb_spec n (m ^ 3)); [lia|]. specialize (IH (m + 1)).
  replace (m + 1 + Z.of_nat fuel) with (m + Z.of_nat (S fuel)) in IH by lia.
  rewrite Z.add_simpl_r in IH. cbv zeta in IH. lia.
Qed.

Lemma next_k_spec k :
  1 <= k -> k <= next_k k <= k * k /\ (next_k k - 1) ^ 3 < k ^ 4 <= next_k k ^ 3.
Proof.
  intros. assert (k <= k * k) by nia.
  pose proof (cube_root_from_spec (k ^ 4) (Z.to_nat (k * k - k)) k) as root.
  rewrite Z2Nat.id, Zplus_minus in root by lia. apply root.
  replace ((k * k) ^ 3) with (k ^ 6) by ring. split; [|apply Z.pow_le_mono_r; lia].
  apply Z.lt_le_trans with (k ^ 3); [apply Z.pow_lt_mono_l|apply Z.pow_le_mono_r]; lia.
Qed.

(** log k - 2 grows by a factor of 4/3, so its cube at least doubles. *)
Lemma next_k_doubles k : 4 <= k -> 2 * (Z.log2 k - 2) ^ 3 <= (Z.log2 (next_k k) - 2) ^ 3.
Proof.
  intros large. destruct (next_k_spec k) as (? & _ & cube); [lia|].
  apply Z.log2_le_mono in large as ?. change (Z.log2 4) with 2 in *.
  destruct (Z.log2_spec k), (Z.log2_spec (next_k k)); try lia.
  pose proof (Z.log2_nonneg (next_k k)).
  set (a := Z.log2 k) in *. set (b := Z.log2 (next_k k)) in *. clearbody a b.
  assert (a * 4 < Z.succ b * 3).
  { apply (Z.pow_lt_mono_r_iff 2); try lia. rewrite !Z.pow_mul_r by lia.
    apply Z.le_lt_trans with (k ^ 4); [apply Z.pow_le_mono_l; lia|].
    apply Z.le_lt_trans with (next_k k ^ 3); [easy|apply Z.pow_lt_mono_l; lia]. }
  assert ((4 * (a - 2)) ^ 3 <= (3 * (b - 2)) ^ 3) as cubes by (apply Z.pow_le_mono_l; lia).
  assert (0 <= (a - 2) ^ 3) by (apply Z.pow_nonneg; lia).
  rewrite !Z.pow_mul_l in cubes. lia.
Qed.
