(** Lemma 23, as in fillgap.py: k new cells from a whole progression. *)

From EGZ Require Export Reached.

Record Filling := {
  reached :> Reached;
  wanted : Z;  (* how many of the k cells are still to be added *)
}.

Section Fillgap.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition lacks (f : Filling) (b y : Z) : bool := (0 <? wanted f) && negb (has f b y).

Definition fillgap_body (b : Z) (again : Z * Z * Filling -> Counted Filling) '(x, y, f) :=
  ensure (has (f : Filling) b x = true /\ has f b y = false /\ 0 < wanted f /\ 0 < y - x < p);;
  let mid := (x + y) / 2 in
  f <- (if lacks f b mid then again (x, mid, f) else done f);;
  f <- (if lacks f b (y - 1) then again (mid, y - 1, f) else done f);;
  ensure (0 <= wanted f);;
  if 0 <? wanted f then
    ensure (has f b y = false /\ cells f ((y * b mod p - b) mod p) = true);;
    step;;
    done {| reached := extend f (y * b mod p) b; wanted := wanted f - 1 |}
  else done f.

Definition fillgap (b : Z) := recursive (Z.log2 p + 1) snd (fillgap_body b).

(** The set comes with the pointer of [outsider]. *)
Definition fill (R : Reached) (pointer b k inverse : Z) : Counted (Reached * Z) :=
  '(f, pointer) <- while k
    (fun '(f, _) => 0 <? wanted f)
    (fun '(f, pointer) =>
       pointer <- outsider (f : Filling) pointer;;
       f <- fillgap b (gap f pointer inverse, f);;
       done (f, pointer))
    ({| reached := R; wanted := k |}, pointer);;
  done (reached f, pointer).

(** What fillgap does between x and y. Every call adds a cell, but for those on the stack when
    the last cell is added. *)
Record Filled (b depth x y : Z) (f new : Filling) (cost : Z) : Prop := {
  adds_cells : Extends b f (wanted f - wanted new) new;
  adds_no_more_than_wanted : 0 <= wanted new <= wanted f;
  reaches_y : 0 < wanted new -> has new b y = true;
  stays_in_its_gap : forall z, y < z <= x + p -> has new b z = has f b z;
  pays_for_its_calls :
    cost <= 2 * (wanted f - wanted new) + if (wanted new =? 0) && (0 <? wanted f) then depth else 0;
}.

Lemma fillgap_fills b depth : forall x y (f : Filling),
  0 < b < p -> has f b x = true -> has f b y = false -> 0 < wanted f ->
  0 < y - x < p -> y - x < 2 ^ Z.of_nat depth ->
  Yields (recursive_for depth snd (fillgap_body b) (x, y, f)) (fun new cost =>
    Filled b (Z.of_nat depth) x y f new cost /\ wanted new < wanted f).
Proof.
  induction depth as [|depth IH]; intros x y f ? has_x lacks_y ? ? halves; [lia|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia. cbn [recursive_for].
  set (again := recursive_for _ _ _) in *.
  assert (if_needed : forall x y (f : Filling),
    (0 < wanted f -> has f b x = true) -> 0 <= wanted f ->
    0 <= y - x < p -> y - x < 2 ^ Z.of_nat depth ->
    Yields (if lacks f b y then again (x, y, f) else done f) (Filled b (Z.of_nat depth) x y f)).
  { clear dependent x. clear dependent f. clear y. intros x y f has_x ? ? ?. unfold lacks.
    destruct (Z.ltb_spec 0 (wanted f)), (has f b y) eqn:has_y; cbn [andb negb];
      try (finish; split; rewrite ?Z.sub_diag;
           easy || apply by_nothing || by_cases; cbn [andb]; lia).
    assert (x <> y) by (intros ->; now rewrite has_x in has_y).
    call IH as ? ? [? _]; auto. }
  unfold fillgap_body. ensured. pose proof (Z.div_mod (x + y) 2).
  pose proof (Z.mod_pos_bound (x + y) 2).
  set (mid := (x + y) / 2) in *.
  call (if_needed x mid f) as f1 ? [extends1 ? has_mid kept1 paid1].
  call (if_needed mid (y - 1) f1) as f2 ? [extends2 ? has_last kept2 paid2].
  pose proof (extends_trans _ _ _ _ _ _ extends1 extends2) as extends.
  rewrite Z.add_sub_assoc, Z.sub_add in extends.
  assert (kept : forall z, y <= z <= x + p -> has f2 b z = has f b z).
  { intros. rewrite kept2, kept1; easy || lia. }
  assert (absent : has f2 b y = false) by (rewrite kept; easy || lia).
  assert (follows : 0 < wanted f2 -> cells f2 ((y * b mod p - b) mod p) = true).
  { intros <-%has_last. unfold has. rewrite Zminus_mod_idemp_l. do 2 f_equal. ring. }
  assert (last : 0 < wanted f2 -> Extends b f (wanted f - (wanted f2 - 1))
    (extend f2 (y * b mod p) b)).
  { intros. rewrite Z.sub_sub_distr. constructor; [easy|apply residue|easy|auto]. }
  apply ensure_yields; [easy|].
  destruct (Z.ltb_spec 0 (wanted f2)); [apply ensure_yields; [auto|]|];
    clear absent follows has_x lacks_y has_mid has_last halves; finish; (split; [split|]);
    cbn [wanted reached]; try lia.
  - auto.
  - intros _. unfold has. now rewrite cells_of_extend, Z.eqb_refl.
  - intros z ?. rewrite <- kept by lia. unfold has. rewrite cells_of_extend.
    pose proof (multiples_differ b y z). lia.
  - revert paid1 paid2. by_cases; cbn [andb]; lia.
  - easy.
  - intros. apply kept. lia.
  - revert paid1 paid2. by_cases; cbn [andb]; lia.
Qed.

Lemma fill_yields R pointer b k inverse :
  Consistent R -> Below pointer R -> 0 < b < p -> inverse * b ≡ 1 -> 0 <= k <= room R ->
  Yields (fill R pointer b k inverse) (fun '(new, moved) cost =>
    Extends b R k new /\ Below moved new /\ cost <= 3 * k + (Z.log2 p + 1) + (moved - pointer)).
Proof.
  intros consistent ? ? ? ?. pose proof (Z.log2_nonneg p). unfold fill.
  call (while_yields (fun turns '(f, moved) cost =>
    Extends b R (k - wanted f) f /\ Below moved f /\ 0 <= wanted f <= k - turns /\
    cost <= 3 * (k - wanted f) + (moved - pointer) + if wanted f =? 0 then Z.log2 p + 1 else 0))
    as [f moved] cost (? & (extends & ? & ? & ?) & ?).
  - cbn [wanted reached]. rewrite Z.sub_diag. split; [constructor|]. split; [easy|by_cases; lia].
  - intros turns [f at_] cost ? (extends & ? & ? & paid) ?. split; [lia|].
    destruct (extends_by_k_cells _ _ _ _ extends consistent) as (consistent' & ? & _).
    call outsider_yields as moved ? ([? lower] & ? & ->).
    pose proof (gap_is_a_gap f b moved inverse consistent') as is_gap. destruct gap as [x y].
    destruct is_gap as (? & ? & ?); try easy. unfold fillgap, recursive.
    call fillgap_fills as new ? [[more ? _ _ paid'] ?].
    { rewrite Z2Nat.id by lia. pose proof (Z.log2_spec p). unfold Z.succ in *. lia. }
    finish. pose proof (extends_trans _ _ _ _ _ _ extends more) as whole.
    rewrite Z.add_sub_assoc, Z.sub_add in whole. split; [easy|]. split.
    + split; [easy|]. intros cell ?%lower. now apply (extends_within_the_sum _ _ _ _ cell more).
    + revert paid paid'. by_cases; cbn [andb]; lia.
  - finish. replace (k - wanted f) with k in * by lia. split; [easy|]. split; [easy|by_cases; lia].
Qed.

(** Fillgap halves a gap until it finds a cell next to the set, and on its way back each call
    adds one more. So only the calls on the stack at the end are unpaid, and there are log p. *)
Theorem lemma_23 R pointer b k inverse :
  Consistent R -> Below pointer R -> 0 < b < p -> inverse * b ≡ 1 -> 0 <= k <= room R ->
  Yields (fill R pointer b k inverse) (fun '(new, moved) cost =>
    size (cells new) = size (cells R) + k /\
    (forall cell, cells R cell = true -> cells new cell = true) /\
    (forall cell, 0 <= cell < p -> cells new cell = true ->
       exists c, 0 <= c <= k /\ cells R ((cell - c * b) mod p) = true) /\
    cost <= 3 * k + (Z.log2 p + 1) + (moved - pointer)).
Proof.
  intros consistent ? ? ? ?. call fill_yields as [new moved] ? (extends & _ & ?).
  destruct (extends_by_k_cells _ _ _ _ extends consistent) as ([? _] & ? & _), consistent.
  repeat split; try lia; intros cell; now apply (extends_within_the_sum b R k).
Qed.

End Fillgap.
