(** Corollary 21, as in concentration.py, with the paper's constants. *)

From EGZ Require Export Growth.

Section Concentration.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition grow_until_few (s : Sumset) : Counted Sumset :=
  '(s, _) <- while (3 * (Z.log2 (Z.log2 (Z.log2 p)) + 1))
    (fun '(s, k) => (k <? Z.log2 p + 1) && negb (spans s))
    (fun '(s, k) =>
       s <- grow s k;; ensure (spanning s = 0 -> Few (next_k k) s);; done (s, next_k k))
    (s, 1000);;
  done s.

(** Returns a cover too, if it meets a special case. *)
Definition concentrate (s : Sumset) : Counted (Sumset * option Cover) :=
  m <- enrich_and_trim s (2 * p) 1000;;
  if is_special_case m then cover <- special_case m;; done (sumset m, Some cover) else
  long <- long_progressions m 1000;;
  s <- keep_only m long;;
  ensure (spanning s = 0 /\ Few 1000 s);;
  s <- grow_until_few s;;
  if spans s then cover <- special_case_1 s;; done (s, Some cover) else done (s, None).

(** After r rounds (log k - 2)^3 is at least 2^r, and k is still at most log p. *)
Lemma rounds_are_few r k :
  0 <= r -> 1000 <= k <= Z.log2 p -> 2 ^ r <= (Z.log2 k - 2) ^ 3 ->
  r < 3 * (Z.log2 (Z.log2 (Z.log2 p)) + 1).
Proof.
  intros ? [large%Z.log2_le_mono small%Z.log2_le_mono] doubled.
  change (Z.log2 1000) with 9 in large.
  set (loglog := Z.log2 (Z.log2 p)) in *. pose proof (Z.log2_nonneg loglog).
  destruct (Z.log2_spec loglog) as [_ below]; [lia|].
  apply (Z.pow_lt_mono_r_iff 2); try lia. rewrite Z.mul_comm, Z.pow_mul_r by lia.
  apply (Z.le_lt_trans _ _ _ doubled), Z.pow_lt_mono_l; unfold Z.succ in *; lia.
Qed.

Lemma grow_until_few_yields original s :
  Derived original s -> Few 1000 s ->
  Yields (grow_until_few s) (fun new cost =>
    Derived original new /\ (spanning new = 0 -> Few (Z.log2 p + 1) new) /\
    cost + debt new <= debt s + 516 * (Z.log2 (Z.log2 (Z.log2 p)) + 1) * p).
Proof.
  intros. pose proof p_at_least_2. pose proof (Z.log2_nonneg (Z.log2 (Z.log2 p))).
  pose proof (Z.log2_nonneg p). pose proof (Z.log2_le_lin p). unfold grow_until_few.
  call (while_yields (fun r '(now, k) cost =>
    Derived original now /\ (spanning now = 0 -> Few k now) /\ 2 ^ r <= (Z.log2 k - 2) ^ 3 /\
    1000 <= k /\ r <= 3 * (Z.log2 (Z.log2 (Z.log2 p)) + 1) /\
    cost + debt now <= debt s + 172 * r * p))
    as [new k] cost (r & (? & few & _ & ? & ? & ?) & stop).
  - do 3 (split; [easy|]). lia.
  - intros r [now k] cost ? (? & few & doubled & ? & _ & ?). unfold spans. intros ?.
    pose proof (rounds_are_few r k ltac:(lia) ltac:(lia) doubled). split; [easy|].
    specialize (few ltac:(lia)). call theorem_19 as new ? (? & ? & ?). ensured. finish.
    do 2 (split; [easy|]). split.
    + rewrite <- next_k_doubles, Z.pow_add_r, Z.mul_comm by lia. now apply Z.mul_le_mono_nonneg_l.
    + destruct (next_k_spec k) as [? _]; clear doubled; lia.
  - finish. split; [easy|]. split; [|nia]. intros none. destruct (few none). split; [easy|].
    unfold spans in stop. pose proof (diversity_bounds (A new)).
    assert (Z.log2 p + 1 <= k) by lia. nia.
Qed.

(** The opening leaves p/1000 progressions. A growth step takes O(p) and multiplies log k by 4/3,
    so k passes log p after O(log log log p) of them. *)
Theorem corollary_21 original s :
  Derived original s -> p - 1 <= W s ->
  Yields (concentrate s) (fun '(new, special) cost =>
    Derived original new /\
    match special with
    | Some cover => Covers (A new) cover
    | None => spanning new = 0 /\ Few (Z.log2 p + 1) new
    end /\
    cost + debt new <= debt s + (516 * Z.log2 (Z.log2 (Z.log2 p)) + 645) * p).
Proof.
  intros. pose proof p_at_least_2. pose proof (Z.log2_nonneg (Z.log2 (Z.log2 p))).
  assert (0 <= Z.log2 (Z.log2 (Z.log2 p)) * p) by nia. unfold concentrate, long_progressions.
  call enrich_and_trim_yields as m ? (derived & _ & _ & _ & trimmed & paid).
  change (Z.log2 1000) with 9 in paid. destruct (is_special_case m) eqn:special.
  { call special_case_covers as cover ? [? ->]; [apply derived|]. finish. do 2 (split; [easy|]).
    lia. }
  destruct trimmed as (sound & trimmed & ?). unfold is_special_case, spans in special.
  destruct (trimmed_is_spread _ _ _ sound trimmed) as [_ light]. call array_yields as ? ? [-> ->].
  call (keep_only_yields original m _ 1000) as kept ? (? & ? & ? & ?).
  { (* The short ones weigh less than p, so the long ones weigh more. *)
    split; [cbn [get]|intros i; by_cases; lia].
    enough (W m = weight_below 1000 (A m) +
                  weight (fun i => if 1000 <=? A m i then A m i else 0)) by lia.
    unfold weight_below. rewrite (weight_is_known _ sound), <- weight_of_both.
    apply weight_ext. intros. by_cases; lia. }
  apply ensure_yields; [easy|].
  call grow_until_few_yields as new ? (derived' & ? & ?). unfold spans.
  destruct (Z.eqb_spec (spanning new) 0); cbn [negb].
  - finish. split; [easy|]. split; [auto|lia].
  - call special_case_1_covers as cover ? [? ->]; [apply derived'|].
    finish. do 2 (split; [easy|]). lia.
Qed.

End Concentration.
