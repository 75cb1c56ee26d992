(** The harmonic sum, which is where the logarithms of the bounds come from. *)

From EGZ Require Export Loops.

(** n/1 + ... + n/(t - 1). In Coq, n/0 is 0. *)
Definition harmonic (n t : Z) : Z := total (fun u => n / u) (range 0 t).

Lemma harmonic_next n t : 0 <= t -> harmonic n (t + 1) = harmonic n t + n / t.
Proof. intros. unfold harmonic. rewrite range_last, total_app by easy. cbn [total]. lia. Qed.

(** The terms from one power of 2 to the next add up to at most n. *)
Lemma harmonic_below_a_power n : 0 <= n -> forall a, 0 <= a ->
  forall t, t <= 2 ^ a -> harmonic n t <= n * a.
Proof.
  intros ?. refine (natlike_ind _ _ _); unfold harmonic.
  - intros t ?. rewrite total_zero; [lia|]. intros u ?%in_range.
    replace u with 0 by lia. apply Zdiv_0_r.
  - intros a ? IH t. rewrite Z.pow_succ_r by easy. intros ?.
    destruct (Z.le_gt_cases t (2 ^ a)) as [?%IH|]; [lia|]. specialize (IH (2 ^ a)).
    assert (0 < 2 ^ a) by lia. set (half := 2 ^ a) in *. clearbody half.
    rewrite (range_split 0 half), total_app by lia.
    enough (total (fun u => n / u) (range half t) <= n) by lia.
    rewrite (total_le _ (fun _ => n / half)), total_constant, len_range; try lia.
    + pose proof (Z.mul_div_le n half). pose proof (Z.div_pos n half). nia.
    + intros u ?%in_range. apply Z.div_le_compat_l; lia.
Qed.

Lemma harmonic_bound n t k : 0 <= n -> t <= k -> 0 < k -> harmonic n t <= n * (Z.log2 k + 1).
Proof.
  intros. pose proof (Z.log2_nonneg k). apply harmonic_below_a_power; try lia.
  pose proof (Z.log2_spec k). unfold Z.succ in *. lia.
Qed.
