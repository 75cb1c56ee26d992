(** Trial division, as in reductions.py. Proposition 28 needs only that the result is a prime
    factor. *)

From EGZ Require Export Loops.

Definition largest_prime_factor (n : Z) : Counted Z :=
  '(q, _) <- while n
    (fun '(q, d) => d * d <=? q)
    (fun '(q, d) =>
       ensure (2 <= d < q /\ q <= n);; done (if q mod d =? 0 then (q / d, d) else (q, d + 1)))
    (n, 2);;
  done q.

Lemma prime_without_a_small_factor n d :
  2 <= n < d * d -> 2 <= d -> (forall e, 2 <= e < d -> ~ (e | n)) -> prime n.
Proof.
  intros ? ? none. apply prime_alt. split; [lia|]. intros e ? [f product].
  assert (2 <= f) by nia. assert (e < d \/ f < d) as [?|?] by nia.
  - apply (none e); [lia|now exists f].
  - apply (none f); [lia|exists e; lia].
Qed.

(** It takes O(sqrt n) steps, but a bound of n is all that the theorems need. *)
Lemma largest_prime_factor_yields n :
  2 <= n -> Yields (largest_prime_factor n) (fun q cost => prime q /\ (q | n) /\ cost <= n).
Proof.
  intros. unfold largest_prime_factor.
  call (while_yields (fun _ '(q, d) cost =>
    (2 <= q /\ 2 <= d /\ cost + Z.max 0 (q - d) <= n - 2) /\ (q | n) /\
    forall e, 2 <= e < d -> ~ (e | q))) as [q d] cost (_ & (? & ? & ?) & ?).
  - split; [lia|]. split; [easy|lia].
  - intros turns [q d] cost ? (? & divides & none) ?. assert (d < q) by nia. split; [lia|].
    assert (q <= n) by (apply Z.divide_pos_le; easy || lia). ensured. finish.
    destruct (Z.eqb_spec (q mod d) 0) as [multiple|remainder].
    + apply Z.mod_divide in multiple as [r ->]; [|lia]. rewrite Z.div_mul by lia.
      assert (d <= r < r * d) by nia. split; [lia|]. split.
      * rewrite <- divides. apply Z.divide_factor_l.
      * intros e ? ?. apply (none e); auto using Z.divide_mul_l.
    + split; [lia|]. split; [easy|]. intros e ?.
      destruct (Z.eq_dec e d) as [->|]; [|apply none; lia]. rewrite <- Z.mod_divide; lia.
  - finish. split; [apply (prime_without_a_small_factor q d)|split]; easy || lia.
Qed.
