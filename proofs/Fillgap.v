(** Lemma 23, as in fillgap.py: k new cells from a whole progression. *)

From EGZ Require Export Reached.

Record Filling := {
  reached :> Reached;
  wanted : Z;  (* how many of the k cells are still to be added *)
  calls : Z;  (* of fillgap, so far *)
}.

Section Fillgap.
Context {Zp : Modulus} {is_prime : Prime Zp}.
Variable b : Z.

Definition lacks (f : Filling) (y : Z) : bool := (0 <? wanted f) && negb (has f b y).

Fixpoint fillgap (depth : nat) (x y : Z) (f : Filling) : Filling :=
  match depth with
  | O => f
  | S depth =>
      let mid := (x + y) / 2 in
      let f := {| reached := f; wanted := wanted f; calls := calls f + 1 |} in
      let f := if lacks f mid then fillgap depth x mid f else f in
      let f := if lacks f (y - 1) then fillgap depth mid (y - 1) f else f in
      if 0 <? wanted f
      then {| reached := extend f (y * b mod p) b; wanted := wanted f - 1; calls := calls f |}
      else f
  end.

Fixpoint fill_gaps (fuel : nat) (f : Filling) : Filling :=
  match fuel with
  | O => f
  | S fuel =>
      if 0 <? wanted f
      then let (x, y) := gap f b in fill_gaps fuel (fillgap (Z.to_nat (Z.log2 p + 1)) x y f)
      else f
  end.

Definition fill (R : Reached) (k : Z) : Filling :=
  fill_gaps (Z.to_nat k) {| reached := R; wanted := k; calls := 0 |}.

(** Every call adds a cell, but for those on the stack when the last cell is added. *)
Definition Paid (depth : Z) (f f' : Filling) : Prop :=
  let finishes := wanted f' = 0 /\ 0 < wanted f in
  (finishes -> calls f' < calls f + wanted f + depth) /\
  (~ finishes -> calls f' + wanted f' <= calls f + wanted f).

(** What fillgap does between x and y. *)
Record Filled (depth x y : Z) (f f' : Filling) : Prop := {
  adds_cells : Extends b f (wanted f - wanted f') f';
  adds_no_more_than_wanted : 0 <= wanted f' <= wanted f;
  reaches_y : 0 < wanted f' -> has f' b y = true;
  stays_in_its_gap : forall z, y < z <= x + p -> has f' b z = has f b z;
  pays_for_its_calls : Paid depth f f';
}.

Hypothesis b_is_not_0 : 0 < b < p.

Lemma fillgap_fills depth : forall x y (f : Filling),
  has f b x = true -> has f b y = false -> 0 < wanted f ->
  0 < y - x < p -> y - x < 2 ^ Z.of_nat depth ->
  Filled (Z.of_nat depth) x y f (fillgap depth x y f) /\ wanted (fillgap depth x y f) < wanted f.
Proof.
  induction depth as [|depth IH]; intros x y f has_x lacks_y ? ? halves; [lia|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia.
  assert (if_needed : forall x y (f : Filling),
    (0 < wanted f -> has f b x = true) -> 0 <= wanted f ->
    0 <= y - x < p -> y - x < 2 ^ Z.of_nat depth ->
    Filled (Z.of_nat depth) x y f (if lacks f y then fillgap depth x y f else f)).
  { clear - IH. intros x y f has_x ? ? ?. unfold lacks.
    destruct (Z.ltb_spec 0 (wanted f)), (has f b y) eqn:has_y; cbn [andb negb];
      try (split; unfold Paid; rewrite ?Z.sub_diag; easy || constructor || lia; lia).
    assert (x <> y) by (intros ->; now rewrite has_x in has_y).
    apply IH; auto; lia. }
  cbn [fillgap]. pose proof (Z.div_mod (x + y) 2). pose proof (Z.mod_pos_bound (x + y) 2).
  set (mid := (x + y) / 2) in *. set (f0 := Build_Filling f _ _).
  destruct (if_needed x mid f0) as [extends1 ? has_mid kept1 paid1];
    cbn [f0 wanted]; try (easy || lia).
  set (f1 := if lacks f0 mid then _ else _) in *.
  destruct (if_needed mid (y - 1) f1) as [extends2 ? has_last kept2 paid2]; try (easy || lia).
  set (f2 := if lacks f1 (y - 1) then _ else _) in *. clearbody f1 f2.
  unfold Paid in *. cbn [f0 wanted calls reached] in *.
  pose proof (extends_trans _ _ _ _ _ _ extends1 extends2) as extends.
  rewrite Z.add_sub_assoc, Z.sub_add in extends.
  assert (kept : forall z, y <= z <= x + p -> has f2 b z = has f b z).
  { intros. rewrite kept2, kept1; easy || lia. }
  destruct (Z.ltb_spec 0 (wanted f2)); (split; [split|]);
    unfold Paid; cbn [wanted calls reached]; try lia.
  - rewrite Z.sub_sub_distr. constructor; [easy|apply residue|..].
    + rewrite <- lacks_y. apply kept. lia.
    + rewrite <- has_last, Zminus_mod_idemp_l by easy. unfold has. do 2 f_equal. ring.
  - intros _. unfold has. cbn. unfold set. now rewrite Z.eqb_refl.
  - intros z ?. rewrite <- kept by lia. unfold has. cbn. unfold set.
    pose proof (multiples_differ b y z). by_cases; easy || lia.
  - easy.
  - intros. apply kept. lia.
Qed.

Lemma fill_gaps_fills fuel : forall f : Filling,
  Consistent f -> 0 <= wanted f <= room f -> wanted f <= Z.of_nat fuel ->
  let f' := fill_gaps fuel f in
  Extends b f (wanted f) f' /\ wanted f' = 0 /\ Paid (Z.log2 p + 1) f f'.
Proof.
  assert (done : forall f : Filling, wanted f = 0 ->
    Extends b f (wanted f) f /\ wanted f = 0 /\ Paid (Z.log2 p + 1) f f).
  { intros f none. unfold Paid. rewrite none. split; [constructor|lia]. }
  induction fuel as [|fuel IH]; intros f consistent ? ?; cbn [fill_gaps]; [apply done; lia|].
  destruct (Z.ltb_spec 0 (wanted f)); [|apply done; lia].
  pose proof (gap_is_a_gap f b consistent) as is_gap. destruct gap as [x y].
  destruct is_gap as (? & ? & ?); try lia. pose proof (Z.log2_nonneg p).
  destruct (fillgap_fills (Z.to_nat (Z.log2 p + 1)) x y f) as [[extends ? _ _ paid] ?]; try easy.
  { rewrite Z2Nat.id by lia. pose proof (Z.log2_spec p). unfold Z.succ in *. lia. }
  set (next := fillgap _ x y f) in *.
  destruct (extends_by_k_cells _ _ _ _ extends consistent) as (? & ? & _).
  destruct (IH next) as (rest & ? & paid'); try (easy || lia).
  pose proof (extends_trans _ _ _ _ _ _ extends rest) as whole. rewrite Z.sub_add in whole.
  split; [easy|]. unfold Paid in *. lia.
Qed.

Lemma fill_extends R k :
  Consistent R -> 0 <= k <= room R -> Extends b R k (fill R k) /\ calls (fill R k) <= k + Z.log2 p.
Proof.
  intros. pose proof (Z.log2_nonneg p). unfold fill.
  destruct (fill_gaps_fills (Z.to_nat k) (Build_Filling R k 0)) as (? & ? & paid);
    cbn [wanted reached]; try (easy || lia).
  split; [easy|]. unfold Paid in paid. cbn [wanted calls] in paid. lia.
Qed.

Theorem lemma_23 R k :
  Consistent R -> 0 <= k <= room R ->
  let f := fill R k in
  size (cells f) = size (cells R) + k /\
  (forall cell, cells R cell = true -> cells f cell = true) /\
  (forall cell, 0 <= cell < p -> cells f cell = true ->
     exists c, 0 <= c <= k /\ cells R ((cell - c * b) mod p) = true) /\
  calls f <= k + Z.log2 p.
Proof.
  intros consistent fits. destruct (fill_extends R k consistent fits) as [extends ?].
  destruct (extends_by_k_cells _ _ _ _ extends consistent) as ([? _] & ? & _), consistent.
  repeat split; try lia; intros cell; now apply (extends_within_the_sum b R k).
Qed.

End Fillgap.
