(** Theorem 26, as in methods.py. *)

From EGZ Require Export Lemma2 Packing Phases SpecialCases.

Definition practical : Method := fun Zp s =>
  m <- trim s (Z.log2 p + 1);;
  cover <- (if is_special_case m then special_case m else pack m);;
  done (sumset m, cover).

(** Trim to phase k = log p takes p log k steps. It leaves fewer than p/k progressions with an
    unmarked multiple, so packing can afford log p for each. *)
Theorem theorem_26 {Zp : Modulus} {is_prime : Prime Zp} :
  Achieves practical Zp (8 * Z.log2 (Z.log2 p) + 39).
Proof.
  pose proof p_at_least_2. pose proof (Z.log2_nonneg p). refine (achieves_a_low_rate _ _ _ _).
  { pose proof (Z.log2_le_lin p). pose proof (Z.log2_le_lin (Z.log2 p)). lia. }
  intros original s ? ?.
  assert (Z.log2 (Z.log2 p + 1) <= Z.log2 (Z.log2 p) + 1) by apply Z.log2_succ_le.
  assert (p * Z.log2 (Z.log2 p + 1) <= p * (Z.log2 (Z.log2 p) + 1)) by nia.
  unfold practical. call lemma_17 as m ? (sound & ? & _ & trimmed & ?).
  destruct (is_special_case m) eqn:special.
  - call (special_case_covers original) as cover ? [? ->];
      [apply sound|apply sound_and_special; easy || lia|].
    finish. split; [apply sound|]. split; [easy|lia].
  - call packing_covers as cover ? [? ?]; [unfold is_special_case, spans in special; lia|].
    finish. split; [apply sound|]. split; [easy|].
    enough ((Z.log2 p + 1) * diversity (spare m) <= weight (C m))
      by (pose proof (claim_5 _ _ _ sound); lia).
    unfold diversity. rewrite <- weight_scale. apply weight_le. intros i.
    specialize (trimmed eq_refl i). pose proof (counts_are_sound _ _ _ sound i).
    unfold spare. by_cases; lia.
Qed.
