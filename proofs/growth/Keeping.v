(** The drops of Theorem 19, as in growth.py: cutting long progressions, and keeping just enough. *)

From EGZ Require Export Operations.

Section Keeping.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition long_progressions (s : Sumset) (least : Z) : Counted Counts :=
  array p (fun i => if least <=? A s i then A s i else 0).

Definition cut_to (s : Sumset) (cap : Z) : Counted Sumset :=
  for_each (range 0 p) s (fun s i => if cap <=? A s i then drop s i cap else done s).

Definition keep_only (s : Sumset) (lengths : Counts) : Counted Sumset :=
  ensure (forall i, 0 <= lengths i < p);;
  '(s, _) <- for_each (range 0 p) (s, 0) (fun '(s, kept) i =>
    let length := if kept <? p then lengths i else 0 in
    s <- (if length <? A s i then drop s i length else done s);;
    done (s, kept + length));;
  done s.

(** At most p/k progressions, rounded up, that weigh p or more. *)
Definition Few (k : Z) (s : Sumset) : Prop := p <= W s /\ (diversity (A s) - 1) * k < p.

(** Parts of the progressions of s that weigh p, each with a length of [least] or more. *)
Definition Long (least : Z) (s : Sumset) (lengths : Z -> Z) : Prop :=
  p <= weight lengths /\ forall i, lengths i = 0 \/ least <= lengths i <= A s i.

Lemma cut_to_yields original s cap :
  Derived original s -> spanning s = 0 -> 0 < cap ->
  Yields (cut_to s cap) (fun new cost =>
    Derived original new /\ spanning new = 0 /\ (forall i, A new i = Z.min cap (A s i)) /\
    debt new = debt s /\ cost <= 2 * p).
Proof.
  intros derived ? ?. pose proof p_at_least_2. pose proof (lengths_are_sound _ derived) as sound.
  unfold cut_to.
  call (for_range_yields (fun next new cost =>
    Derived original new /\ (spanning new = 0 /\ debt new = debt s /\ cost <= 2 * next) /\
    forall i, A new i = if i <? next then Z.min cap (A s i) else A s i)) as new ? (? & ? & lengths).
  - split; [easy|]. split; [lia|]. intros i. specialize (sound i). by_cases; lia.
  - intros i now ? ? (? & ? & lengths). pose proof (lengths i) as here.
    rewrite Z.ltb_irrefl in here.
    pose proof (sound i). destruct (Z.leb_spec cap (A now i)).
    + call drop_is_sound as new ? (? & ? & -> & ?). split; [easy|]. split; [lia|].
      intros j. cbn [get set add]. rewrite (lengths j). by_cases; subst; lia.
    + finish. split; [easy|]. split; [lia|].
      intros j. rewrite lengths. destruct (Z.eq_dec j i) as [->|]; by_cases; lia.
  - split; [easy|]. split; [easy|]. split; [|lia].
    intros i. rewrite lengths. specialize (sound i). by_cases; lia.
Qed.

(** It keeps another progression only while those before it weigh less than p. *)
Lemma keep_only_yields original s (lengths : Counts) least :
  Derived original s -> spanning s = 0 -> 0 < least -> Long least s lengths ->
  Yields (keep_only s lengths) (fun new cost =>
    Derived original new /\ spanning new = 0 /\ Few least new /\
    debt new = debt s /\ cost <= 2 * p).
Proof.
  intros derived ? ? [heavy long]. pose proof p_at_least_2.
  pose proof (lengths_are_sound _ derived) as sound. unfold keep_only. ensured.
  { intros i. specialize (long i). pose proof (none_spans _ derived ltac:(easy) i). lia. }
  set (is_one := fun i => Z.b2z (0 <? A s i)).
  call (for_range_yields (fun next '(new, kept) cost =>
    let count := diversity (A new) - total is_one (range next p) in
    Derived original new /\ (forall i, next <= i -> A new i = A s i) /\
    spanning new = 0 /\ debt new = debt s /\ cost <= 2 * next /\
    weight (A new) = kept + total (A s) (range next p) /\ count * least <= kept /\
    (count - 1) * least < p /\ (p <= kept \/ p <= kept + total lengths (range next p))))
    as [new kept] ? (derived' & _ & facts).
  - cbv zeta. change (total is_one (range 0 p)) with (diversity (A s)).
    split; [easy|]. split; [easy|]. unfold weight in *. lia.
  - intros i [now kept] ? ? (? & same & facts). rewrite (range_first i) in facts by lia.
    cbn [total] in facts. unfold is_one at 1 3 in facts. set (length := if kept <? p then _ else _).
    specialize (long i). specialize (sound i). rewrite <- (same i) in * by lia.
    assert (kept < p /\ length = lengths i \/ p <= kept /\ length = 0)
      by (subst length; by_cases; lia).
    clearbody length. destruct (Z.ltb_spec length (A now i)).
    + call drop_is_sound as new ? (? & ? & changed & ?). finish. split; [easy|].
      rewrite changed, weight_add, diversity_add by lia. split; [|by_cases; lia].
      intros j ?. by_cases; [|apply same]; lia.
    + call (done_yields now (fun r c => r = now /\ c = 0)) as ? ? [-> ->]; [easy|]. finish.
      split; [easy|]. split; [intros; apply same|by_cases]; lia.
  - finish. rewrite range_empty in facts by lia. cbn [total] in facts.
    unfold Few. rewrite (weight_is_known _ derived'). split; [easy|lia].
Qed.

End Keeping.
