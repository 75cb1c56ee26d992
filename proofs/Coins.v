(** The arithmetic of Proposition 9, as in coins.py. *)

From EGZ Require Export Lists.

Definition frobenius (v w : Z) : Z := (v - 1) * (w - 1).

Fixpoint euclid (fuel : nat) (a b x next_x : Z) : Z :=
  match fuel with
  | O => x
  | S fuel => if b =? 0 then x else euclid fuel b (a mod b) next_x (x - a / b * next_x)
  end.

Definition bezout_coefficient (a b : Z) : Z := euclid (Z.to_nat b) a b 1 0.

Definition pay (amount w v supply : Z) : Z * Z :=
  let most := Z.min supply (amount / w) in
  let x := most - (most - amount * bezout_coefficient w v) mod v in
  (x, (amount - x * w) / v).

Lemma euclid_finds_the_gcd w v fuel : forall a b x next_x,
  0 <= a -> 0 <= b <= Z.of_nat fuel -> (v | x * w - a) -> (v | next_x * w - b) ->
  (v | euclid fuel a b x next_x * w - Z.gcd a b).
Proof.
  induction fuel as [|fuel IH]; intros a b x next_x ? ? of_a of_b; cbn [euclid].
  - replace b with 0 by lia. now rewrite Z.gcd_0_r_nonneg.
  - destruct (Z.eqb_spec b 0) as [->|]; [now rewrite Z.gcd_0_r_nonneg|].
    pose proof (Z.mod_pos_bound a b).
    rewrite Z.gcd_comm, <- Z.gcd_mod, Z.gcd_comm by easy. apply IH; try easy; try lia.
    destruct of_a as [k ?], of_b as [l ?]. exists (k - a / b * l). rewrite Z.mod_eq by easy. nia.
Qed.

(** There are [supply] coins worth w, and m coins worth v. *)
Theorem pay_is_within_supply amount w v supply m :
  Z.gcd v w = 1 -> 0 < v <= supply -> 0 < w <= m ->
  frobenius v w <= amount <= supply * w + m * v - frobenius v w ->
  let (x, y) := pay amount w v supply in
  x * w + y * v = amount /\ 0 <= x <= supply /\ 0 <= y <= m.
Proof.
  unfold pay, frobenius. intros coprime ? ? ?.
  assert (inverts : (v | bezout_coefficient w v * w - 1)).
  { rewrite <- coprime, Z.gcd_comm. apply euclid_finds_the_gcd; try lia.
    - exists 0. lia.
    - exists (-1). lia. }
  set (most := Z.min _ _). set (x := most - _).
  assert (most - v < x <= most).
  { pose proof (Z.mod_pos_bound (most - amount * bezout_coefficient w v) v). lia. }
  assert (rest : (v | amount - x * w)).
  { destruct inverts as [k inverts]. subst x. rewrite Z.mod_eq by lia.
    exists (- amount * k - (most - amount * bezout_coefficient w v) / v * w).
    apply (f_equal (Z.mul amount)) in inverts. lia. }
  destruct rest as [y rest]. rewrite rest, Z.div_mul by lia.
  pose proof (Z.div_mod amount w). pose proof (Z.mod_pos_bound amount w).
  assert (0 <= y) by (assert (x <= amount / w) by lia; nia).
  destruct (Z.le_gt_cases supply (amount / w)).
  - (* The supply is the limit. *)
    assert ((supply - v + 1) * w <= x * w) by (apply Z.mul_le_mono_nonneg_r; lia).
    assert (y * v < (m + 1) * v) by lia.
    assert (y < m + 1) by (apply (Z.mul_lt_mono_pos_r v); lia). lia.
  - (* The amount is the limit. *)
    assert ((amount / w + 1) * w <= (x + v) * w) by (apply Z.mul_le_mono_nonneg_r; lia).
    assert (y < w) by (apply (Z.mul_lt_mono_pos_r v); lia).
    assert (y * v <= (w - 1) * v) by (apply Z.mul_le_mono_nonneg_r; lia).
    assert (-1 < x) by (apply (Z.mul_lt_mono_pos_r w); lia). lia.
Qed.
