(** Section 8.2, as in inverse_tables.py: each inverse from a smaller one. *)

From EGZ Require Export Modular.

Section Inverses.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Fixpoint by_recurrence (fuel : nat) (i : Z) : Z :=
  match fuel with
  | O => 0
  | S fuel => if i =? 1 then 1 else - (p / i) * by_recurrence fuel (p mod i) mod p
  end.

Definition inverse (i : Z) : Z := by_recurrence (Z.to_nat i) i.

Lemma by_recurrence_inverts fuel : forall i,
  0 < i < p -> i <= Z.of_nat fuel -> by_recurrence fuel i * i ≡ 1.
Proof.
  induction fuel as [|fuel IH]; intros i ? ?; [lia|]. cbn [by_recurrence].
  destruct (Z.eqb_spec i 1) as [->|]; [easy|].
  assert (p mod i <> 0).
  { intros divides%Z.mod_divide; [|lia]. apply (prime_divisors p p_is_prime) in divides. lia. }
  pose proof (Z.mod_pos_bound p i).
  rewrite mod_congruent, <- (IH (p mod i)) by lia.
  apply (congruent_by (- by_recurrence fuel (p mod i))).
  generalize (by_recurrence fuel (p mod i)). intros. rewrite Z.mod_eq; lia.
Qed.

Theorem inverses_invert i : 0 < i < p -> inverse i * i ≡ 1.
Proof. intros. apply by_recurrence_inverts; lia. Qed.

Lemma divide_then_multiply x i : 0 < i < p -> x * inverse i * i ≡ x.
Proof. intros. now rewrite <- Z.mul_assoc, inverses_invert, Z.mul_1_r. Qed.

End Inverses.
