(** The arithmetic of Proposition 9, as in coins.py. *)

From EGZ Require Export Loops.

Definition frobenius (v w : Z) : Z := (v - 1) * (w - 1).

(** The gcd, and an x with ax = gcd modulo b. *)
Definition extended_euclid (w v : Z) : Counted (Z * Z) :=
  '(a, _, x, _) <- while v
    (fun '(_, b, _, _) => negb (b =? 0))
    (fun '(a, b, x, next_x) =>
       ensure (0 <= a <= w + v /\ 0 < b <= v /\ Z.abs x <= v /\ Z.abs next_x <= v);;
       done (b, a mod b, next_x, x - a / b * next_x))
    (w, v, 1, 0);;
  ensure (Z.abs x <= v);;
  done (a, x).

Definition pay (amount v w supply : Z) : Counted (Z * Z) :=
  let most := Z.min supply (amount / w) in
  '(_, inverse) <- extended_euclid w v;;
  let x := most - (most - amount * inverse) mod v in
  done (x, (amount - x * w) / v).

(** It takes O(log b) steps, but a bound of b is all that the theorems need. *)
Lemma euclid_yields w v :
  0 < w -> 0 < v ->
  Yields (extended_euclid w v) (fun '(g, x) cost => g = Z.gcd w v /\ (v | x * w - g) /\ cost <= v).
Proof.
  intros. unfold extended_euclid.
  (* The signs of x and next_x alternate, which keeps both small. *)
  call (while_yields (fun _ '(a, b, x, next_x) cost =>
    0 < a <= w + v /\ 0 <= b <= v - cost /\ Z.gcd a b = Z.gcd w v /\
    (v | x * w - a) /\ (v | next_x * w - b) /\ Z.abs x <= v /\
    (0 <= x /\ next_x <= 0 /\ x * b - next_x * a = v \/
     x <= 0 /\ 0 <= next_x /\ next_x * a - x * b = v)))
    as [[[a b] x] next_x] cost (_ & inv & stop).
  - repeat split; try lia; [exists 0|exists (-1)]; lia.
  - intros turns [[[a b] x] next_x] cost ? ([a_is ?] & [b_is ?] & <- & [k ?] & [l ?] & ? & signs) ?.
    assert (Z.abs next_x <= v) by (clear - signs a_is b_is; nia). split; [lia|]. ensured. finish.
    pose proof (Z.mod_pos_bound a b). repeat split; try lia.
    + now rewrite Z.gcd_comm, Z.gcd_mod, Z.gcd_comm by lia.
    + now exists l.
    + exists (k - a / b * l). rewrite Z.mod_eq by lia. nia.
    + assert (0 <= a / b) as quotient by (apply Z.div_pos; lia). rewrite Z.mod_eq by lia.
      clear - signs quotient. destruct signs; [right|left]; nia.
  - destruct inv as (? & ? & <- & ? & _ & ? & _). ensured. finish. replace b with 0 by lia.
    rewrite Z.gcd_0_r_nonneg by lia. repeat split; easy || lia.
Qed.

(** With [supply] coins worth w and m coins worth v, [pay] pays every amount that is at least the
    Frobenius bound away from both 0 and the worth of all coins. coins.py has the argument. *)
Theorem pay_is_within_supply amount v w supply m :
  Z.gcd v w = 1 -> 0 < v <= supply -> 0 < w <= m ->
  frobenius v w <= amount <= supply * w + m * v - frobenius v w ->
  Yields (pay amount v w supply) (fun '(x, y) cost =>
    x * w + y * v = amount /\ 0 <= x <= supply /\ 0 <= y <= m /\ cost <= v).
Proof.
  unfold pay, frobenius. intros coprime ? ? ?.
  call euclid_yields as [g inverse] cost (-> & inverts & ?). finish.
  rewrite Z.gcd_comm, coprime in inverts.
  set (most := Z.min _ _). set (x := most - _).
  assert (most - v < x <= most).
  { pose proof (Z.mod_pos_bound (most - amount * inverse) v). lia. }
  assert (rest : (v | amount - x * w)).
  { destruct inverts as [k inverts]. subst x. rewrite Z.mod_eq by lia.
    exists (- amount * k - (most - amount * inverse) / v * w).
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
