(** Trial division, as in reductions.py. Proposition 28 needs only that the result is a prime
    factor. *)

From EGZ Require Export Lists.

Fixpoint divide_out (fuel : nat) (n d : Z) : Z :=
  match fuel with
  | O => n
  | S fuel =>
      if d * d <=? n
      then if n mod d =? 0 then divide_out fuel (n / d) d else divide_out fuel n (d + 1)
      else n
  end.

Definition largest_prime_factor (n : Z) : Z := divide_out (Z.to_nat n) n 2.

Lemma prime_without_a_small_factor n d :
  2 <= n < d * d -> 2 <= d -> (forall e, 2 <= e < d -> ~ (e | n)) -> prime n.
Proof.
  intros ? ? none. apply prime_alt. split; [lia|]. intros e ? [f product].
  assert (2 <= f) by nia. assert (e < d \/ f < d) as [?|?] by nia.
  - apply (none e); [lia|now exists f].
  - apply (none f); [lia|exists e; lia].
Qed.

Lemma divide_out_leaves_a_prime fuel : forall n d,
  2 <= n -> 2 <= d -> n - d <= Z.of_nat fuel -> (forall e, 2 <= e < d -> ~ (e | n)) ->
  prime (divide_out fuel n d) /\ (divide_out fuel n d | n).
Proof.
  induction fuel as [|fuel IH]; intros n d ? ? ? none; cbn [divide_out].
  { split; [apply (prime_without_a_small_factor n d)|]; easy || nia. }
  destruct (Z.leb_spec (d * d) n).
  2: { split; [apply (prime_without_a_small_factor n d)|]; easy. }
  destruct (Z.eqb_spec (n mod d) 0) as [divides|remainder].
  - apply Z.mod_divide in divides as [q ->]; [|lia]. rewrite Z.div_mul by lia.
    destruct (IH q d) as [? ?]; auto using Z.divide_mul_l; try nia.
    intros e ? ?. apply (none e); auto using Z.divide_mul_l.
  - apply IH; try lia. intros e ?. destruct (Z.eq_dec e d) as [->|]; [|apply none; lia].
    rewrite <- Z.mod_divide; lia.
Qed.

Lemma largest_prime_factor_is_one n :
  2 <= n -> prime (largest_prime_factor n) /\ (largest_prime_factor n | n).
Proof. intros. apply divide_out_leaves_a_prime; lia. Qed.
