(** Theorem 19, as in growth.py. *)

From EGZ Require Export Enrichment NextK Pairing SpecialCases.

Section Growth.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition enrich_and_trim (s : Sumset) (target k : Z) : Counted Marking :=
  m <- enrich s target;; if is_special_case m then done m else trim m k.

Definition keep_long_or_pair (s : Sumset) (k : Z) : Counted Sumset :=
  ensure (Modest s);;
  let cap := next_k k in
  long <- long_progressions s cap;;
  sum <- sum_of long (range 0 p);;
  '(s, long) <- (if sum <? p then s <- cut_to s cap;; pair_up s k else done (s, long));;
  if spans s then done s else keep_only s long.

Definition grow (s : Sumset) (k : Z) : Counted Sumset :=
  m <- enrich_and_trim s (10 * p) k;; if spans m then done (sumset m) else keep_long_or_pair m k.

Lemma enrich_and_trim_yields original s target k :
  Derived original s -> p - 1 <= W s -> p <= target -> 0 < k ->
  Yields (enrich_and_trim s target k) (fun m cost =>
    Derived original m /\ W s <= W m /\ diversity (A m) <= diversity (A s) /\ marked m < p /\
    (if is_special_case m then Special original m
     else Sound original m /\ Trimmed k m /\ target <= W m) /\
    cost + debt m <=
    debt s + 12 * target + 13 * p + 8 * Z.min (diversity (A s) * k) (p * (Z.log2 k + 2))).
Proof.
  intros. pose proof p_at_least_2. pose proof (diversity_bounds (A s)).
  pose proof (Z.log2_nonneg k).
  assert (0 <= diversity (A s) * k /\ 0 <= p * (Z.log2 k + 2)) by nia.
  unfold enrich_and_trim. call lemma_16 as rich ? (? & ? & ? & ? & ending & ?).
  destruct (is_special_case rich) eqn:special.
  - finish. rewrite special. do 4 (split; [easy|]). split; [|lia].
    unfold is_special_case, spans, Special in *.
    destruct ending as [|[|[]]]; [now left|left; lia|right; split; easy || lia].
  - assert (target <= W rich) by (unfold is_special_case, spans in special; intuition lia).
    call lemma_17 as m ? (sound & ? & ? & trimmed & ?). pose proof (few_are_marked _ sound).
    assert (diversity (A rich) * k <= diversity (A s) * k) by nia.
    split; [apply sound|]. do 3 (split; [lia|]). split; [|lia].
    destruct (is_special_case m) eqn:?; [apply sound_and_special; easy || lia|].
    split; [easy|]. split; [auto|lia].
Qed.

Lemma keep_long_or_pair_yields original s k :
  Derived original s -> spanning s = 0 -> 0 < k <= p -> Spread k (A s) ->
  10 * p <= W s -> (diversity (A s) - 1) * k < p ->
  Yields (keep_long_or_pair s k) (fun new cost =>
    Derived original new /\ (spanning new = 0 -> Few (next_k k) new) /\
    cost + debt new <= debt s + 22 * p).
Proof.
  intros derived none ? spread ? ?. destruct (next_k_spec k) as [? _]; [lia|].
  unfold keep_long_or_pair, long_progressions. set (cap := next_k k) in *.
  apply ensure_yields; [now apply tallied_is_modest; [apply derived|]|].
  call array_yields as ? ? [-> ->]. call sum_of_yields as ? ? [-> ->].
  rewrite len_residues. cbn [get]. set (long := fun i : Z => if cap <=? A s i then _ else _).
  fold (weight long).
  apply bind_yields with (P := fun '(new, lengths) cost =>
    Derived original new /\ (spanning new = 0 -> Long cap new (get lengths)) /\
    cost + debt new <= debt s + 18 * p).
  - destruct (Z.ltb_spec (weight long) p).
    2: { finish. split; [easy|]. split; [|lia]. split; [easy|]. intros i. unfold long.
      by_cases; lia. }
    call cut_to_yields as cut ? (derived' & ? & lengths & ? & ?).
    call (pairing_finds_enough original cut k (Z.min cap (p - 1)))
      as [new pairs] ? (? & enough & ?).
    + intros v i w j. rewrite !lengths. intros. apply (spread v i w j); easy || lia.
    + intros i. rewrite lengths. pose proof (none_spans _ derived none i). lia.
    + enough (W s <= W cut + weight long) by lia.
      rewrite (weight_is_known _ derived), (weight_is_known _ derived'), <- weight_of_both.
      apply weight_le. intros i. rewrite lengths. unfold long. by_cases; lia.
    + enough (diversity (A cut) <= diversity (A s)) by nia.
      apply diversity_le. intros i. rewrite lengths. lia.
    + split; [easy|]. split; [|lia]. intros [? each_is_long]%enough. split; [easy|].
      intros i. specialize (each_is_long i). lia.
  - intros [new lengths] ? (? & enough & ?). unfold spans.
    destruct (Z.eqb_spec (spanning new) 0) as [still|]; cbn [negb].
    + specialize (enough still). call (keep_only_yields original _ _ cap) as ? ? (? & ? & ? & ?).
      split; [easy|]. split; [easy|lia].
    + finish. split; [easy|]. split; [easy|lia].
Qed.

(** Enrichment raises W to 10p, and trim takes O(p), as there are only p/k progressions. If the
    long ones weigh p, they are the result. If not, cutting them leaves 9p, which is enough for
    pairing. The paper asks for k >= 1000, and any k will do. *)
Theorem theorem_19 original s k :
  Derived original s -> 0 < k <= p -> Few k s ->
  Yields (grow s k) (fun new cost =>
    Derived original new /\ (spanning new = 0 -> Few (next_k k) new) /\
    cost + debt new <= debt s + 171 * p).
Proof.
  intros ? ? [? ?]. unfold grow.
  call enrich_and_trim_yields as m ? (? & ? & ? & ? & trimmed & ?).
  unfold is_special_case, spans in *. destruct (Z.eqb_spec (spanning m) 0); cbn [negb orb] in *.
  - replace (marked m =? W m) with false in trimmed by lia.
    destruct trimmed as (sound & trimmed & ?).
    destruct (trimmed_is_spread _ _ _ sound trimmed).
    call keep_long_or_pair_yields as ? ? (? & ? & ?); [nia|]. do 2 (split; [easy|]). lia.
  - finish. do 2 (split; [easy|]). lia.
Qed.

(** A growth step adds O(p) to the steps of recovery. The paper allows Euclid's algorithm log k
    steps for each pair. Even k^(4/3) would do, as there are only p/k^2 pairs. *)
Theorem remark_20 original s k (counts : Counts) :
  Derived original s -> 0 < k <= p -> Few k s ->
  let new := result (grow s k) in
  fits counts (A new) -> steps (recover new counts) <= debt s + 171 * p.
Proof.
  intros derived small few new within.
  destruct (of_the_result _ _ (theorem_19 _ _ _ derived small few)) as (grown & _ & paid).
  destruct (of_the_result _ _ (recoverable _ _ grown counts within)) as (_ & _ & ?).
  pose proof (of_the_result _ _ (cost_is_nonneg _ _ (theorem_19 _ _ _ derived small few))) as [? _].
  subst new. lia.
Qed.

End Growth.
