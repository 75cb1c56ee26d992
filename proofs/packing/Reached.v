(** Sections 8.3 and 8.5, as in reached.py: the set that packing grows, and how each cell got
    there. *)

From EGZ Require Export Counts Inverses.

Record Reached := {
  added_by : Array (option Z);  (* the difference that reached a cell, or 0 for the first ones *)
  member : Z;
  room : Z;  (* how many residues are still outside *)
}.

Definition cells (R : Reached) (cell : Z) : bool := is_some (added_by R cell).

Definition extend (R : Reached) (cell b : Z) : Reached :=
  {| added_by := set (added_by R) cell (Some b); member := member R; room := room R - 1 |}.

Section Reached.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition reached_of (start : list Z) : Counted Reached :=
  ensure (0 < len start <= p /\ Within p start);;
  none <- array p (fun _ => None);;
  for_each start {| added_by := none; member := entry start 0; room := p |}
    (fun R cell => ensure (0 <= room R <= p);; done (extend R cell 0)).

(** The least residue outside. The pointer stays where the last call left it. *)
Definition outsider (R : Reached) (pointer : Z) : Counted Z :=
  ensure (0 <= pointer < p);;
  while p (cells R) (fun x => ensure (x + 1 < p);; done (x + 1)) pointer.

(** A position x stands for the cell xb. *)
Definition has (R : Reached) (b x : Z) : bool := cells R (x * b mod p).

Definition gap (R : Reached) (outside inverse : Z) : Z * Z :=
  let x := member R * inverse mod p in (x, x + (outside * inverse - x) mod p).

Definition step_back (R : Reached) (cell : Z) : Z :=
  match added_by R cell with Some b => b | None => 0 end.

(** The cell of the original set that this one grew from, and the differences in between. *)
Definition walk_back (R : Reached) (cell : Z) : Counted (Z * list Z) :=
  while p
    (fun '(cell, _) => negb (step_back R cell =? 0))
    (fun '(cell, path) =>
       let b := step_back R cell in ensure (0 < b < p);; done ((cell - b) mod p, push path b))
    (cell, []).

(** * The invariants *)

Record Consistent (R : Reached) : Prop := {
  room_is_right : room R = p - size (cells R);
  member_is_in : 0 <= member R < p /\ cells R (member R) = true;
}.

(** Every residue below the pointer is in the set. *)
Definition Below (pointer : Z) (R : Reached) : Prop :=
  0 <= pointer < p /\ forall x, 0 <= x < pointer -> cells R x = true.

(** R' is R with k new cells, each of them b more than a cell that was there before it. *)
Inductive Extends (b : Z) (R : Reached) : Z -> Reached -> Prop :=
| by_nothing : Extends b R 0 R
| by_one_more k R' cell :
    Extends b R k R' -> 0 <= cell < p ->
    cells R' cell = false -> cells R' ((cell - b) mod p) = true ->
    Extends b R (k + 1) (extend R' cell b).

(** The way back from a cell to [first] takes these differences. *)
Inductive Path (R : Reached) (first : Z) : Z -> list Z -> Prop :=
| at_first : added_by R first = Some 0 -> Path R first first []
| one_back cell b path :
    added_by R cell = Some b -> 0 < b < p -> Path R first ((cell - b) mod p) path ->
    Path R first cell (b :: path).

(** Each cell of R has a way back to a cell of [start], within the lengths [used]. *)
Definition Builds (start : Z -> bool) (used : Z -> Z) (R : Reached) : Prop :=
  forall cell, cells R cell = true -> exists first path,
    Path R first cell path /\ start first = true /\ (forall b, copies path b <= used b) /\
    len path <= p - room R.

Lemma cells_of_extend R cell b x : cells (extend R cell b) x = (x =? cell) || cells R x.
Proof. unfold cells. cbn. now destruct (x =? cell). Qed.

Lemma room_bounds R : Consistent R -> 0 <= room R <= p.
Proof.
  intros [-> _]. pose proof (size_at_most_p (cells R)).
  assert (0 <= size (cells R)) by (apply total_nonneg; lia). lia.
Qed.

Lemma reached_of_yields start :
  NoDup start -> 0 < len start -> (forall x, In x start -> 0 <= x < p) ->
  Yields (reached_of start) (fun R cost =>
    Consistent R /\ room R = p - len start /\ Builds (contains start) (fun _ => 0) R /\
    cost = p + len start).
Proof.
  intros distinct ? inside. pose proof p_at_least_2. unfold reached_of.
  assert (len start <= p) by (apply few_are_distinct; easy || lia). ensured.
  call array_yields as ? ? [-> ->].
  call (for_each_yields (fun rest R cost =>
    member R = entry start 0 /\ room R = p - size (cells R) /\
    (room R = p - cost /\ cost + len rest = len start) /\
    forall x, added_by R x = if contains start x && negb (contains rest x) then Some 0 else None))
    as R cost (member_is & ? & ? & added).
  - cbn [member room]. unfold size. rewrite total_zero by easy. repeat split; try lia.
    intros x. now destruct contains.
  - intros before x rest R cost parts (? & ? & ? & added). rewrite len_cons in *.
    pose proof (len_nonneg rest). assert (0 <= size (cells R)) by (apply total_nonneg; lia).
    ensured. finish.
    destruct (item_of _ _ _ _ parts distinct). cbn [extend member room added_by].
    split; [easy|]. split; [|split; [lia|]].
    + rewrite (size_one_more (cells R) _ x); intros; rewrite ?cells_of_extend; auto; try lia.
      unfold cells. rewrite added. cbn. now rewrite Z.eqb_refl, andb_false_r.
    + intros y. cbn [get set]. rewrite added. cbn [contains existsb]. by_cases; [subst y|easy].
      now destruct (contains_spec start x), (contains_spec rest x).
  - rewrite len_nil in *. setoid_rewrite andb_true_r in added.
    assert (first : In (member R) start) by (rewrite member_is; apply entry_is_in; lia).
    split; [split; [easy|split; [auto|]]|split; [lia|split; [|lia]]].
    + unfold cells. rewrite added. now destruct (contains_spec start (member R)).
    + intros cell. unfold cells. specialize (added cell). rewrite added.
      destruct contains eqn:?; [|easy]. exists cell, []. change (@len Z []) with 0.
      split; [now constructor|]. split; [easy|]. split; [easy|lia].
Qed.

Lemma outsider_yields R pointer :
  Consistent R -> 0 < room R -> Below pointer R ->
  Yields (outsider R pointer) (fun x cost => Below x R /\ cells R x = false /\ cost = x - pointer).
Proof.
  intros [? _] ? below. pose proof below as [? _]. unfold outsider. ensured.
  call (while_yields (fun _ x cost => Below x R /\ cost = x - pointer)) as x cost (_ & [? ?] & ?).
  - split; [easy|lia].
  - intros turns x cost ? [[? lower] ?] inside. split; [lia|].
    assert (forall y, 0 <= y < x + 1 -> cells R y = true).
    { intros y ?. destruct (Z.eq_dec y x) as [->|]; [easy|apply lower; lia]. }
    assert (x + 1 <> p).
    { intros all. enough (size (cells R) = p) by lia. apply size_of_everything.
      now rewrite <- all. }
    ensured. finish. split; [split; [|easy]|]; lia.
  - easy.
Qed.

Lemma gap_is_a_gap R b outside inverse :
  Consistent R -> 0 <= outside < p -> cells R outside = false -> inverse * b ≡ 1 ->
  let (x, y) := gap R outside inverse in has R b x = true /\ has R b y = false /\ 0 < y - x < p.
Proof.
  intros [_ [? inside]] ? ? inverts. unfold gap, has. set (x := member R * inverse mod p).
  pose proof (residue (outside * inverse - x)). set (y := x + _).
  assert (x_is : x * b mod p = member R).
  { rewrite <- (Z.mod_small (member R) p) by easy. change (x * b ≡ member R).
    subst x. now rewrite mod_congruent, <- Z.mul_assoc, inverts, Z.mul_1_r. }
  assert (y_is : y * b mod p = outside).
  { rewrite <- (Z.mod_small outside p) by easy. change (y * b ≡ outside). subst y. clearbody x.
    now rewrite mod_congruent, Zplus_minus, <- Z.mul_assoc, inverts, Z.mul_1_r. }
  assert (x <> y) by congruence. rewrite x_is, y_is. repeat split; easy || lia.
Qed.

Lemma extends_trans b R k R' l R'' :
  Extends b R k R' -> Extends b R' l R'' -> Extends b R (k + l) R''.
Proof.
  intros ?. induction 1; [now rewrite Z.add_0_r|]. rewrite Z.add_assoc. now constructor.
Qed.

Lemma extends_by_k_cells b R k R' :
  Extends b R k R' -> Consistent R -> Consistent R' /\ room R' = room R - k /\ 0 <= k.
Proof.
  intros extends ?. induction extends as [|k R' cell _ ([? [? ?]] & ? & ?)]; [split; easy || lia|].
  split; [split|]; cbn [extend room member]; [rewrite (size_one_more (cells R') _ cell)|..];
    intros; rewrite ?cells_of_extend; lia.
Qed.

(** The old cells stay, and the new ones lie in R + AP(b, k). *)
Lemma extends_within_the_sum b R k R' cell :
  Extends b R k R' ->
  (cells R cell = true -> cells R' cell = true) /\
  (0 <= cell < p -> cells R' cell = true ->
   exists c, 0 <= c <= k /\ cells R ((cell - c * b) mod p) = true).
Proof.
  intros extends. revert cell. induction extends as [|k R' last _ IH ? ? before]; intros cell.
  - split; [easy|]. exists 0. now rewrite Z.sub_0_r, Z.mod_small.
  - rewrite cells_of_extend. by_cases; subst; (split; [easy || apply IH|]); intros ? inside.
    + apply IH in before as (c & ? & start); [|apply residue]. exists (c + 1).
      rewrite Zminus_mod_idemp_l in start. split; [lia|]. rewrite <- start. do 2 f_equal. ring.
    + apply IH in inside as (c & ? & ?); [|easy]. exists c. split; [lia|easy].
Qed.

Lemma builds_with_more start used more R :
  Builds start used R -> (forall i, used i <= more i) -> Builds start more R.
Proof.
  intros builds below cell (first & path & ? & ? & within & ?)%builds. exists first, path.
  repeat split; try easy. intros b. now rewrite within.
Qed.

Lemma path_stays R last b first cell path :
  cells R last = false -> Path R first cell path -> Path (extend R last b) first cell path.
Proof.
  unfold cells. intros new. induction 1 as [here|? ? ? here]; constructor; try easy;
    cbn; by_cases; subst; now rewrite ?here in *.
Qed.

(** Each step back leads to an older cell, so b is used no more often than it added one. *)
Lemma extends_builds start used b R k R' :
  0 < b < p -> Extends b R k R' -> Builds start used R ->
  Builds start (fun i => used i + if i =? b then k else 0) R'.
Proof.
  intros ? extends ?. induction extends as [|k R' last _ IH ? ? before].
  - apply (builds_with_more _ used); [easy|]. intros i. by_cases; lia.
  - intros cell. rewrite cells_of_extend. cbn [extend room].
    destruct (Z.eqb_spec cell last) as [->|]; cbn [orb].
    + intros _. apply IH in before as (first & path & ? & ? & within & ?).
      exists first, (b :: path).
      split; [constructor; [cbn; now rewrite Z.eqb_refl|easy|now apply path_stays]|].
      rewrite len_cons. split; [easy|]. split; [|lia].
      intros i. specialize (within i). rewrite copies_cons. by_cases; lia.
    + intros (first & path & ? & ? & within & ?)%IH. exists first, path.
      split; [now apply path_stays|]. split; [easy|]. split; [|lia].
      intros i. specialize (within i). by_cases; lia.
Qed.

Lemma path_adds_up R first cell path :
  Path R first cell path ->
  Forall (fun b => 0 < b < p) path /\ first + total (fun b => b) path ≡ cell.
Proof.
  induction 1 as [|cell b path _ ? _ [? IH]]; cbn [total]; [now rewrite Z.add_0_r|].
  split; [now constructor|]. rewrite (Z.add_comm b), Z.add_assoc, IH, mod_congruent.
  apply congruent_if_equal. ring.
Qed.

Lemma walk_back_yields R first cell path :
  Path R first cell path -> len path <= p ->
  Yields (walk_back R cell) (fun found cost => found = (first, path) /\ cost = len path).
Proof.
  intros. unfold walk_back, step_back.
  call (while_yields (fun _ '(here, so_far) cost =>
    cost = len so_far /\ exists rest, Path R first here rest /\ so_far ++ rest = path))
    as [here so_far] cost (_ & (-> & rest & way & <-) & stop).
  - eauto.
  - intros turns [here so_far] cost ? (-> & rest & way & <-).
    destruct way as [->|? b rest -> ? ?]; [easy|]. intros _. pose proof (len_nonneg rest).
    rewrite len_app, len_cons in *. split; [lia|]. ensured. finish. rewrite len_push. split; [lia|].
    exists rest. unfold push. now rewrite <- app_assoc.
  - destruct way as [|? b rest next]; [now rewrite app_nil_r|rewrite next in stop; lia].
Qed.

End Reached.
