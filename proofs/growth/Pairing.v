(** The second half of the proof of Theorem 19, as in pairing.py: one pass that pairs up
    progressions. *)

From EGZ Require Export Keeping Merging Phases.

Record Pairing := {
  paired_in :> Sumset;
  paired : Counts;  (* the paper's T': the lengths that the pairs have made, by difference *)
  held : Marks;
  missing : Z;  (* how many pairs are still wanted *)
}.

Section Pairing.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Marks the multiples of i from [first] to [last] until a cell is taken. Returns the next. *)
Definition mark_until_collision (mark : Marks) (i first last : Z) : Counted (Marks * Z) :=
  while p
    (fun '(mark, c) => (c <=? last) && negb (is_some (get mark (c * i mod p))))
    (fun '(mark, c) => done (set mark (c * i mod p) (Some (c, i)), c + 1))
    (mark, first).

Definition unmark (mark : Marks) (i first last : Z) : Counted Marks :=
  for_each (range 0 (last + 1 - first)) mark
    (fun mark back => done (set mark ((last - back) * i mod p) None)).

(** [lengths] are those from before the pass. *)
Definition pair_one (k first : Z) (lengths : Counts) (now : Pairing) (i : Z) : Counted Pairing :=
  if (missing now =? 0) || spans now then done now else
  ensure (0 < i < p /\ 0 <= lengths i < p /\ 0 < missing now <= p);;
  '(mark, c) <- mark_until_collision (held now) i first (lengths i / 2);;
  match (if c <=? lengths i / 2 then mark (c * i mod p) else None) with
  | None => done {| paired_in := now; paired := paired now; held := mark; missing := missing now |}
  | Some (d, j) =>
      mark <- unmark mark i first (c - 1);;
      mark <- unmark mark j first (lengths j / 2);;
      '(s, z, length) <- operation_2_not_coprime now c i d j;;
      ensure (0 < j < p /\ 0 <= lengths j < p /\ 0 < c < p /\ 0 < d < p /\ 0 <= paired now z < p /\
              k * k < 2 * c * d / Z.gcd c d);;
      done {| paired_in := s; paired := add (paired now) z length; held := mark;
              missing := missing now - 1 |}
  end.

Definition pair_up (s : Sumset) (k : Z) : Counted (Sumset * Counts) :=
  none <- array p (fun _ => 0);;
  step;;
  lengths <- array p (A s);;
  mark <- array p (fun _ => None);;
  candidates <- differences s;;
  last <- for_each candidates
    {| paired_in := s; paired := none; held := mark; missing := ceil_div p (k * k) |}
    (pair_one k (ceil_div k 2) lengths);;
  ensure (spanning last = 0 -> p <= weight (paired last) <= p * p);;
  done (paired_in last, paired last).

(** * Marking and unmarking one difference *)

(** The marks are those of C, and [count] multiples of i in the place of its own. *)
Definition LaidWith (skip : Z) (C : Counts) (i count : Z) (mark : Marks) : Prop :=
  exists new : Counts, Laid skip new mark /\ forall j, new j = if j =? i then count else C j.

Lemma mark_until_collision_yields skip C mark i last :
  Laid skip C mark -> 0 <= skip -> 0 < i < p -> C i = 0 -> last < p ->
  Yields (mark_until_collision mark i (skip + 1) last) (fun '(new, c) cost =>
    LaidWith skip C i cost new /\ c = skip + 1 + cost /\ 0 <= cost <= Z.max 0 (last - skip) /\
    (c <= last -> new (c * i mod p) <> None)).
Proof.
  intros. unfold mark_until_collision.
  call (while_yields (fun _ '(new, c) cost =>
    LaidWith skip C i cost new /\ c = skip + 1 + cost /\ 0 <= cost <= Z.max 0 (last - skip)))
    as [new c] cost (_ & (? & ? & ?) & stop).
  - split; [|lia]. exists C. split; [easy|]. intros. by_cases; now subst.
  - intros turns [new c] cost ? ((counts & ? & counted) & ? & ?) [? free]%andb_true_iff.
    split; [lia|]. finish. split; [|lia]. exists (add counts i 1). split.
    + apply laid_one_more; try (easy || lia); [rewrite counted; by_cases; lia|now destruct (new _)].
    + intros j. cbn [get set add]. rewrite !counted. by_cases; lia.
  - do 3 (split; [easy|]). intros ? free. rewrite free in stop. cbn in stop. lia.
Qed.

Lemma unmark_yields skip C mark i last :
  Laid skip C mark -> last = skip + C i ->
  Yields (unmark mark i (skip + 1) last) (fun new cost => LaidWith skip C i 0 new /\ cost = C i).
Proof.
  intros laid ?. pose proof (counts_are_sound _ _ _ laid i). unfold unmark.
  call (for_range_yields (fun back new cost => LaidWith skip C i (C i - back) new /\ cost = back))
    as new cost [? ?].
  - split; [|easy]. exists C. split; [easy|]. intros. by_cases; subst; lia.
  - intros back new cost ? [(counts & ? & counted) ?]. finish. split; [|lia].
    exists (add counts i (-1)). split.
    + apply laid_one_less; [easy|..]; rewrite counted; by_cases; lia.
    + intros j. cbn [get set add]. rewrite !counted. by_cases; lia.
  - split; [|lia]. now replace (C i - _) with 0 in * by lia.
Qed.

Lemma weight_with (C new : Z -> Z) i count :
  0 <= i < p -> (forall j, new j = if j =? i then count else C j) ->
  weight new = weight C + count - C i.
Proof.
  intros ?%in_range counted. unfold weight.
  rewrite (total_change_one C new _ i); auto using range_distinct;
    intros; rewrite counted; by_cases; lia.
Qed.

(** * The pass *)

(** How many multiples of i lie between skip and half its length. *)
Definition multiples (skip : Z) (A : Z -> Z) (i : Z) : Z := Z.max 0 (A i / 2 - skip).

(** The differences [waiting] have not had their turn, and C counts the marks of the others. A
    difference is in play while it waits or has marks, and then its old length is still there. *)
Record Passing original (k skip : Z) (old : Z -> Z) (waiting : list Z) (C : Counts)
    (now : Pairing) := {
  passing_is_derived : Derived original now;
  held_are_laid : Laid skip C (held now);
  all_or_none_are_held : forall i, C i = 0 \/ C i = multiples skip old i /\ ~ In i waiting;
  pairs_are_long : forall i, paired now i = 0 \/ k * k <= paired now i;
  pairs_are_there : forall i, paired now i <= A now i;
  old_is_there : forall i, In i waiting \/ 0 < C i -> paired now i + old i <= A now i;
}.

(** A turn adds the multiples of i to the marks, or makes a pair and takes two differences out. *)
Lemma pair_one_yields original k skip (old : Counts) cap i waiting C now :
  Passing original k skip old (i :: waiting) C now -> ~ In i waiting -> 0 < i < p ->
  0 < k <= 2 * (skip + 1) -> Spread k old -> (forall j, 0 <= old j <= cap) -> cap < p ->
  0 < missing now <= p -> spanning now = 0 ->
  Yields (pair_one k (skip + 1) old now i) (fun new cost => exists C' pairs,
    Passing original k skip old waiting C' new /\ 0 <= pairs <= 1 /\
    missing new = missing now - pairs /\
    weight (paired now) + pairs * (k * k) <= weight (paired new) /\
    weight C + multiples skip old i <= weight C' + pairs * cap /\
    cost + debt new <= debt now + (weight C' - weight C) + pairs * (3 * cap + 3)).
Proof.
  intros [derived laid all long there old_there] once ? ? spread bounded ? ? none.
  assert (half : forall j, 2 * (old j / 2) <= old j <= cap).
  { intros j. specialize (bounded j). pose proof (Z.mul_div_le (old j) 2). lia. }
  assert (C i = 0) by (destruct (all i) as [|[_ []]]; cbn; auto). pose proof (half i).
  unfold pair_one, spans. replace (_ || _) with false by lia.
  pose proof (bounded i). ensured.
  call mark_until_collision_yields as [mark c] count ((C1 & laid1 & counts1) & ? & ? & taken).
  pose proof (weight_with _ _ i _ ltac:(lia) counts1). destruct (Z.leb_spec c (old i / 2)).
  2: { finish. exists C1, 0. cbn [paired_in paired missing]. unfold multiples. split; [|lia].
    split; try easy; intros j; cbn [paired_in paired]; rewrite counts1; by_cases.
    - subst j. right. unfold multiples. split; [lia|easy].
    - specialize (all j). cbn in all. tauto.
    - intros _. apply old_there. cbn. auto.
    - intros ?. apply old_there. cbn. tauto. }
  destruct (mark (c * i mod p)) as [[d j]|] eqn:holder; [clear taken|now destruct taken].
  destruct (holder_differs _ _ _ c i d j laid1) as (? & _ & ? & d_is_held & collision);
    try (easy || rewrite counts1; by_cases; lia).
  rewrite counts1 in d_is_held. replace (j =? i) with false in d_is_held by lia.
  destruct (all j) as [|[j_is_held j_is_done]]; [lia|]. unfold multiples in j_is_held.
  pose proof (half j). pose proof (old_there i (or_introl (or_introl eq_refl))).
  pose proof (old_there j ltac:(right; lia)). pose proof (long i). pose proof (long j).
  call (unmark_yields skip C1) as mark2 ? [(C2 & laid2 & counts2) ->];
    [rewrite counts1; by_cases; lia|].
  call (unmark_yields skip C2) as mark3 ? [(C3 & laid3 & counts3) ->].
  { rewrite counts2, counts1. by_cases; lia. }
  call corollary_12 as [[s z] length] ? ([? ? lengths _] & ? & ? & v & w & ? & ? & smaller & ? & ?).
  (* Trim has left no collision with both multipliers up to k, and c and d are k/2 or more. *)
  assert (k * k < length).
  { assert (k < v \/ k < w) as [|].
    { enough (v <= k -> w <= k -> i = j) by lia. intros. apply (spread v i w j); easy || lia. }
    - pose proof (Z.mul_le_mono_nonneg (k + 1) v k (2 * d)). lia.
    - pose proof (Z.mul_le_mono_nonneg (k + 1) w k (2 * c)). lia. }
  apply ensure_yields.
  { pose proof (bounded j). pose proof (long z). pose proof (there z).
    pose proof (none_spans _ derived none z). pose proof (Z.square_nonneg k). lia. }
  finish. exists C3, 1. cbn [paired_in paired missing]. split.
  - split; try easy; intros x; cbn [paired_in paired];
      rewrite ?lengths, ?counts3, ?counts2, ?counts1.
    + specialize (all x). cbn in all. by_cases; tauto.
    + specialize (long x). by_cases; try subst x; lia.
    + specialize (there x). by_cases; subst; lia.
    + intros in_play. cbn [In] in j_is_done.
      assert (x <> i /\ x <> j /\ (In x (i :: waiting) \/ 0 < C x)) as (? & ? & ?%old_there).
      { cbn [In]. clear - in_play j_is_done once. by_cases; try subst x; intuition lia. }
      by_cases; subst; lia.
  - rewrite weight_add, (weight_with _ _ j _ ltac:(lia) counts3),
      (weight_with _ _ i _ ltac:(lia) counts2) by lia.
    rewrite !counts2, !counts1. unfold multiples. by_cases; lia.
Qed.

(** There are over 2p multiples to mark. Fewer than p can be marked at a time, and while pairs are
    missing, those that were made have taken fewer than p out of play. So the pairs do not run
    out. Each is k^2 long, so p/k^2 of them weigh p, and each takes O(cap) = O(k^2) steps. *)
Theorem pairing_finds_enough original s k cap :
  Derived original s -> spanning s = 0 -> 0 < k <= p -> Spread k (A s) ->
  (forall i, A s i <= cap) -> cap <= k * k -> cap < p ->
  9 * p <= W s -> (diversity (A s) - 1) * k < p ->
  Yields (pair_up s k) (fun '(new, pairs) cost =>
    Derived original new /\ (spanning new = 0 -> Long (k * k) new (get pairs)) /\
    cost + debt new <= debt s + 16 * p).
Proof.
  intros derived ? ? ? capped ? ? heavy ?. pose proof (lengths_are_sound _ derived) as sound.
  pose proof (diversity_bounds (A s)). pose proof (ceil_div_spec k 2 ltac:(lia)).
  pose proof (ceil_div_spec p (k * k) ltac:(lia)).
  assert (0 <= cap) by (rewrite <- (capped 0); apply sound).
  unfold pair_up. set (wanted := ceil_div p (k * k)) in *. assert (0 < wanted <= p) by nia.
  replace (ceil_div k 2) with (ceil_div k 2 - 1 + 1) by lia. set (skip := ceil_div k 2 - 1).
  call array_yields as ? ? [-> ->]. call array_yields as ? ? [-> ->].
  call array_yields as ? ? [-> ->].
  call (differences_yields s derived) as all ? (distinct & listed & ? & ->).
  set (M := multiples skip (A s)).
  assert (plenty : 7 * p <= 2 * total M all).
  { rewrite (total_of_differences s all M derived)
      by (easy || intros i none; unfold M, multiples; rewrite none; cbn [Z.div Z.div_eucl]; lia).
    enough (W s <= 2 * weight M + k * diversity (A s)) by lia.
    unfold diversity. rewrite (weight_is_known _ derived), <- !weight_scale, <- weight_of_both.
    apply weight_le. intros i. unfold M, multiples. specialize (sound i).
    pose proof (Z.mul_succ_div_gt (A s i) 2). by_cases; lia. }
  call (for_each_yields (fun rest now cost => exists C pairs,
    Passing original k skip (A s) rest C now /\ 0 <= pairs <= wanted /\
    missing now = wanted - pairs /\ pairs * (k * k) <= weight (paired now) /\
    (missing now <> 0 -> spanning now = 0 ->
      total M all <= total M rest + weight C + pairs * cap) /\
    cost + len rest + debt now <= debt s + len all + weight C + pairs * (3 * cap + 3)))
    as last cost (C & pairs & [derived' laid _ long there _] & ? & ? & ? & used & ?).
  - exists {| get _ := 0 |}, 0. cbn [paired_in paired missing get]. rewrite weight_zero by easy.
    split; [|lia]. split; cbn [paired_in paired held get]; auto using laid_at_first; try lia.
    apply sound.
  - intros before i rest now cost parts (C & pairs & passing & ? & ? & ? & ? & ?).
    destruct (item_of _ _ _ _ parts distinct) as [?%listed%sound once]. rewrite len_cons in *.
    destruct ((missing now =? 0) || spans now) eqn:over; [unfold pair_one; rewrite over|];
      unfold spans in over.
    + finish. exists C, pairs. split; [|lia]. destruct passing as [? ? held ? ? old].
      split; try easy; intros j; [specialize (held j)|specialize (old j)]; cbn in *; tauto.
    + call (pair_one_yields original k skip {| get := A s |} cap) as new ? (C' & more & ? & ?).
      { intros j. split; [apply sound|apply capped]. }
      exists C', (pairs + more). cbn [total get] in *. unfold M in *. split; [easy|lia].
  - apply claim_5 in laid. cbn [total] in used. rewrite (@len_nil Z) in *.
    assert ((wanted - 1) * cap < p) by nia.
    assert (pairs * cap <= wanted * cap /\ (pairs < wanted -> pairs * cap <= (wanted - 1) * cap))
      by nia.
    assert (enough : spanning last = 0 -> p <= weight (paired last)).
    { intros. replace pairs with wanted in * by lia. lia. }
    ensured.
    { intros none. split; [auto|].
      destruct (tallied_is_modest _ derived' none) as (_ & _ & small & _).
      rewrite (weight_is_known _ derived') in small. apply weight_le in there. lia. }
    finish. split; [easy|]. split; [|lia]. intros ?. split; [auto|].
    intros i. specialize (long i). specialize (there i). lia.
Qed.

End Pairing.
