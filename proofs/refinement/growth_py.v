(** growth.py, and k^(4/3) from constants.py. *)

From EGZ Require Export enrichment_py trim_py pairing_py Growth.
From EGZ.generated Require constants growth.

Section Growth.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

(** The model's next_k is the same search, but takes no steps for it. *)
Lemma search_for_the_root k fuel : forall root,
  1 <= root <= next_k k -> (root - 1) ^ 3 < k ^ 4 -> 1 <= k -> next_k k - root <= Z.of_nat fuel ->
  Gives (while_for fuel (fun root => root ^ 3 <? k ^ 4) (fun root => ensure (root < next_k k);;
    done (root + 1)) root)
    (next_k k) (next_k k - root).
Proof.
  intros root ? ? positive. destruct (next_k_spec k positive) as (_ & below & above).
  generalize dependent root. generalize dependent (k ^ 4). generalize (next_k k). intros last n ? ?.
  assert (short : forall root, 1 <= root <= last -> (root ^ 3 <? n) = (root <? last)).
  { intros root ?. destruct (Z.eq_dec root last) as [->|]; [lia|].
    pose proof (Z.pow_le_mono_l root (last - 1) 3). lia. }
  clear below above. intros root range_is _. revert root range_is.
  induction fuel as [|fuel IH]; intros; cbn [while_for]; rewrite short by easy;
    destruct (Z.ltb_spec root last); try lia;
    try (replace root with last by lia; rewrite Z.sub_diag; apply done_gives).
  replace (last - root) with (1 + (0 + (last - (root + 1)))) by lia.
  apply (bind_gives _ _ tt), (bind_gives _ _ (root + 1)), IH; try lia.
  all: with_strategy transparent [Gives] (now repeat split).
Qed.

#[global] Instance next_k_refines : Spec constants.next_k (forall k,
  1 <= k -> k * k <= p ->
  Calls constants.next_k [VInt k] [] (rate * p + 6)
    (fun v has => v = VInt (next_k k) /\ k <= next_k k <= p /\ has [])).
Proof.
  start. destruct (next_k_spec k) as [? _]; [easy|].
  assert (goes : Gives (while p (fun root => root ^ 3 <? k ^ 4)
    (fun root => ensure (root < next_k k);; done (root + 1)) k) (next_k k) (next_k k - k)).
  { apply search_for_the_root; try lia. apply Z.lt_le_trans with (k ^ 3);
      [apply Z.pow_lt_mono_l|apply Z.pow_le_mono_r]; lia. }
  assert (powers : forall x, 1 <= x <= p -> Size 4 (x ^ 3) /\ Size 4 (x ^ 4)).
  { intros. replace (x ^ 3) with (x * x * x) by ring. replace (x ^ 4) with (x * x * x * x) by ring.
    split; small. }
  destruct (powers k); [lia|]. run.
  lockstep (fun root vs (has : Naming) => vs = [VInt root] /\ 1 <= root <= next_k k /\ has []).
  - destruct (powers now); [lia|]. run_to_the_end.
  - destruct (powers (next_k k)); [lia|]. run_to_the_end.
Qed.

#[global] Instance enrich_and_trim_refines : Spec growth.enrich_and_trim (forall o s target k m c,
  Gives (enrich_and_trim s target k) m c -> k <= word ->
  Calls growth.enrich_and_trim [VRef (the_sumset o); VInt target; VInt k] [sumset_at o s]
    (rate * c - 120 * p) (fun v has => exists u, v = VRef (the_marking u) /\ has (both o u m))).
Proof. start. follow enrich_and_trim; run_to_the_end. Qed.

#[global] Instance long_progressions_refines : Spec growth.long_progressions (forall o s least,
  Calls growth.long_progressions [VRef (the_sumset o); VInt least] [sumset_at o s] (14 * p)
    (fun v has => exists r, v = VRef r /\
       has [array_at r p (fun i => if least <=? A s i then A s i else 0); sumset_at o s])).
Proof.
  start. run. comprehension (map (fun i => if least <=? A s i then A s i else 0) (range 0 p)).
  run_to_the_end.
Qed.

#[global] Instance cut_to_refines : Spec growth.cut_to (forall o s cap new c,
  Gives (cut_to s cap) new c ->
  Calls growth.cut_to [VRef (the_sumset o); VInt cap] [sumset_at o s] (rate * c + 2)
    (returns VNone [sumset_at o new])).
Proof.
  unfold cut_to. start. run.
  lockstep (fun now (_ : list value) (has : Naming) => has [sumset_at o now]); run_to_the_end.
Qed.

#[global] Instance keep_only_refines : Spec growth.keep_only (forall o s r (lengths : Counts) new c,
  Gives (keep_only s lengths) new c ->
  Calls growth.keep_only [VRef (the_sumset o); VRef r] [sumset_at o s; array_at r p lengths]
    (rate * c + 2) (returns VNone [sumset_at o new])).
Proof.
  start. follow keep_only. run.
  lockstep (fun '(now, kept) vs (has : Naming) =>
    vs = [VInt kept] /\ 0 <= kept <= 2 * p /\ has [sumset_at o now]).
  1,2: destruct (_ <? p) eqn:? in *.
  all: run_to_the_end.
Qed.

#[global] Instance keep_long_or_pair_refines : Spec growth.keep_long_or_pair (forall o s k new c,
  Gives (keep_long_or_pair s k) new c -> 1 <= k -> k * k <= p ->
  Calls growth.keep_long_or_pair [VRef (the_sumset o); VInt k] [sumset_at o s] (rate * c - 50 * p)
    (returns VNone [sumset_at o new])).
Proof.
  unfold keep_long_or_pair, long_progressions. start.
  assert ((forall i, 0 <= A s i < p) -> Size 2 (total (fun i => if next_k k <=? A s i then
    A s i else 0) (range 0 p))).
  { intros short. apply size_of_total; [rewrite len_residues; lia|]. intros i _.
    specialize (short i). small. }
  assert (k <= p) by nia. follow_the_last; unfold spans in *; cbn [get] in *; run_to_the_end;
    eauto using size_at_most.
Qed.

#[global] Instance grow_refines : Spec growth.grow (forall o s k new c,
  Gives (grow s k) new c -> 1 <= k -> k * k <= p ->
  Calls growth.grow [VRef (the_sumset o); VInt k] [sumset_at o s] (rate * c - 110 * p)
    (returns VNone [sumset_at o new])).
Proof. start. assert (k <= p) by nia. follow grow; unfold spans in *; run_to_the_end. Qed.

End Growth.
