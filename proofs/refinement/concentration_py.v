(** concentration.py *)

From EGZ Require Export growth_py special_cases_py Concentration.
From EGZ.generated Require concentration.

Section Concentration.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance require_few_refines : Spec concentration.require_few (forall o s k claim,
  Few k s -> 0 < k ->
  Calls concentration.require_few [VRef (the_sumset o); VInt k; claim] [sumset_at o s] 3
    (returns VNone [sumset_at o s])).
Proof.
  unfold Spec. intros * [? few] positive.
  assert (diversity (A s) <= ceil_div p k) by (pose proof (ceil_div_spec p k positive); nia).
  start. run_to_the_end.
Qed.

(** In a round k is at most log p, so p has room for k^2. *)
Lemma square_is_small k : 1000 <= k <= Z.log2 p -> k * k <= p.
Proof.
  intros [large small]. pose proof p_at_least_2. apply Z.log2_le_pow2 in small; [|lia].
  rewrite <- small. clear - large. pattern k. apply Z.right_induction with (z := 4); try lia.
  - now intros ? ? ->.
  - intros n ? ?. rewrite Z.pow_succ_r by lia. generalize dependent (2 ^ n). nia.
Qed.

#[global] Instance concentrate_refines : Spec concentration.concentrate (forall o s last special c,
  Gives (concentrate s) (last, special) c ->
  Calls concentration.concentrate [VRef (the_sumset o)] [sumset_at o s] (rate * c - 50 * p)
    match special with
    | Some cover => Delivers o last cover
    | None => returns VNone [sumset_at o last]
    end).
Proof.
  unfold Delivers. start. unfold concentrate, grow_until_few, long_progressions in *.
  pose proof bits_of_p.
  follow_the_last; [run_to_the_end|..]; run.
  all: lockstep (fun '(now, k) vs (has : Naming) =>
         vs = [VInt k] /\ 1000 <= k /\ spanning now = 0 /\ has [sumset_at o now]);
           unfold spans in *.
  1,3: assert (z1 * z1 <= p) by (apply square_is_small; lia).
  1,2: destruct (Z.eq_dec (spanning s4) 0);
    [assert (Few (next_k z1) s4) by auto
    |lazymatch goal with ends : _ -> (_, _) = _ |- _ => specialize (ends ltac:(lia));
      open ends end].
  all: try (exfalso; lia); run_to_the_end.
Qed.

End Concentration.
