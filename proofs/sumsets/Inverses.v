(** Section 8.2, as in inverse_tables.py: each inverse from a smaller one. *)

From EGZ Require Export Modular.

Section Inverses.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition inverse_table : Counted Counts :=
  inverse <- array p (fun _ => 0);;
  for_each (range 2 p) (set inverse 1 1)
    (fun inverse i =>
       ensure (0 <= get inverse (p mod i) < p);;
       done (set inverse i (- (p / i) * inverse (p mod i) mod p))).

Definition Inverts (inverse : Z -> Z) : Prop := forall i, 0 < i < p -> inverse i * i ≡ 1.

(** p = i (p / i) + p mod i, and p mod i is a smaller unit. Divide by i and by p mod i. *)
Theorem inverses_invert :
  Yields inverse_table (fun inverse cost =>
    Inverts inverse /\ (forall i, 0 <= inverse i < p) /\ cost <= 2 * p).
Proof.
  pose proof p_at_least_2. unfold inverse_table. call array_yields as ? ? [-> ->].
  call (for_range_yields (fun next (inverse : Counts) cost =>
    (forall i, 0 < i < next -> inverse i * i ≡ 1) /\ (forall i, 0 <= inverse i < p) /\
    cost <= next)) as inverse cost (inverts & ? & ?).
  - split; [|split; intros; by_cases; lia]. intros i ?. now replace i with 1 by lia.
  - intros i inverse cost ? (inverts & reduced & ?). pose proof (reduced (p mod i)). ensured.
    finish.
    split; [|split; [intros k; by_cases; [apply residue|easy]|lia]].
    intros k ?. by_cases; [subst k|apply inverts; lia].
    assert (p mod i <> 0).
    { intros divides%Z.mod_divide; [|lia]. apply (prime_divisors p p_is_prime) in divides. lia. }
    pose proof (Z.mod_pos_bound p i).
    rewrite mod_congruent, <- (inverts (p mod i)) by lia.
    apply (congruent_by (- inverse (p mod i))).
    generalize (inverse (p mod i)). intros. rewrite Z.mod_eq; lia.
  - split; [|split; easy || lia]. intros i ?. apply inverts. lia.
Qed.

Lemma divide_then_multiply inverse x i : Inverts inverse -> 0 < i < p -> x * inverse i * i ≡ x.
Proof. intros inverts ?. now rewrite <- Z.mul_assoc, (inverts i), Z.mul_1_r. Qed.

End Inverses.
