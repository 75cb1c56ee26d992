(** Sections 8.3 and 8.5, as in reached.py: the set that packing grows, and how each cell got
    there. *)

From EGZ Require Export Inverses Sumset.

Record Reached := {
  cells : Z -> bool;
  member : Z;
  room : Z;  (* how many residues are still outside *)
  added : list (Z * Z);  (* each new cell with the difference that reached it, the last first *)
}.

Definition extend (R : Reached) (cell b : Z) : Reached :=
  {| cells := set (cells R) cell true;
     member := member R;
     room := room R - 1;
     added := (cell, b) :: added R |}.

Section Reached.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The least residue outside. *)
Definition outsider (R : Reached) : Z :=
  match find (fun x => negb (cells R x)) (range 0 p) with Some x => x | None => 0 end.

(** A position x stands for the cell xb. *)
Definition has (R : Reached) (b x : Z) : bool := cells R (x * b mod p).

Definition gap (R : Reached) (b : Z) : Z * Z :=
  let x := member R * inverse b mod p in (x, x + (outsider R * inverse b - x) mod p).

(** The cell of the original set that this one grew from, and the differences in between. *)
Fixpoint walk_back (added : list (Z * Z)) (cell : Z) : Z * Counts :=
  match added with
  | [] => (cell, nothing)
  | (last, b) :: earlier =>
      if cell =? last
      then let (start, counts) := walk_back earlier ((cell - b) mod p) in (start, add counts b 1)
      else walk_back earlier cell
  end.

Record Consistent (R : Reached) : Prop := {
  room_is_right : room R = p - size (cells R);
  member_is_in : 0 <= member R < p /\ cells R (member R) = true;
}.

(** R' is R with k new cells, each of them b more than a cell that was there before it. *)
Inductive Extends (b : Z) (R : Reached) : Z -> Reached -> Prop :=
| by_nothing : Extends b R 0 R
| by_one_more k R' cell :
    Extends b R k R' -> 0 <= cell < p ->
    cells R' cell = false -> cells R' ((cell - b) mod p) = true ->
    Extends b R (k + 1) (extend R' cell b).

Lemma extends_trans b R k R' l R'' :
  Extends b R k R' -> Extends b R' l R'' -> Extends b R (k + l) R''.
Proof.
  intros ?. induction 1; [now rewrite Z.add_0_r|]. rewrite Z.add_assoc. now constructor.
Qed.

Lemma extends_by_k_cells b R k R' :
  Extends b R k R' -> Consistent R -> Consistent R' /\ room R' = room R - k /\ 0 <= k.
Proof.
  intros extends ?. induction extends as [|k R' cell _ ([? [? ?]] & ? & ?)]; [split; easy || lia|].
  split; [split|]; cbn; [rewrite (size_one_more (cells R') _ cell)|..];
    unfold set; intros; by_cases; easy || lia.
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
  - cbn. unfold set. by_cases; subst; (split; [easy || apply IH|]); intros ? inside.
    + apply IH in before as (c & ? & start); [|apply residue]. exists (c + 1).
      rewrite Zminus_mod_idemp_l in start. split; [lia|]. rewrite <- start. do 2 f_equal. ring.
    + apply IH in inside as (c & ? & ?); [|easy]. exists c. split; [lia|easy].
Qed.

Lemma gap_is_a_gap R b :
  Consistent R -> 0 < room R -> 0 < b < p ->
  let (x, y) := gap R b in has R b x = true /\ has R b y = false /\ 0 < y - x < p.
Proof.
  intros [? [? inside]] ? ?.
  assert (0 <= outsider R < p /\ cells R (outsider R) = false) as [? outside].
  { unfold outsider. destruct find eqn:found.
    - apply find_some in found. now rewrite in_range, negb_true_iff in found.
    - enough (size (cells R) = p) by lia. apply size_of_everything. intros x ?.
      now apply negb_false_iff, (find_none _ _ found), in_range. }
  unfold gap, has. set (x := member R * inverse b mod p).
  pose proof (residue (outsider R * inverse b - x)). set (y := x + _).
  assert (x_is : x * b mod p = member R).
  { rewrite <- (Z.mod_small (member R) p) by easy. change (x * b ≡ member R).
    subst x. rewrite mod_congruent. now apply divide_then_multiply. }
  assert (y_is : y * b mod p = outsider R).
  { rewrite <- (Z.mod_small (outsider R) p) by easy. change (y * b ≡ outsider R).
    subst y. clearbody x. rewrite mod_congruent, Zplus_minus. now apply divide_then_multiply. }
  assert (x <> y) by congruence. rewrite x_is, y_is. repeat split; easy || lia.
Qed.

(** Each cell of R is a cell of [start] plus a construction within [used]. *)
Definition Builds (start : Z -> bool) (used : Counts) (R : Reached) : Prop :=
  forall cell, cells R cell = true ->
    let (first, counts) := walk_back (added R) cell in
    start first = true /\ fits counts used /\ first + value counts ≡ cell.

Lemma builds_with_more start used more R :
  Builds start used R -> (forall i, used i <= more i) -> Builds start more R.
Proof.
  intros builds below cell inside%builds. destruct walk_back, inside as (? & fit & ?).
  split; [easy|]. split; [|easy]. intros i. specialize (fit i). specialize (below i). lia.
Qed.

(** Each step back leads to an older cell, so b is used no more often than it added one. *)
Lemma extends_builds start used b R k R' :
  0 < b < p -> Extends b R k R' -> Builds start used R -> Builds start (add used b k) R'.
Proof.
  intros ? extends ?. induction extends as [|k R' last _ IH ? ? before].
  - apply (builds_with_more _ used); [easy|]. intros i. unfold add. by_cases; lia.
  - intros cell. cbn. unfold set. destruct (Z.eqb_spec cell last) as [->|].
    + intros _. apply IH in before. destruct walk_back as [first counts], before as (? & fit & sum).
      split; [easy|]. split.
      * intros i. specialize (fit i). unfold add in *. by_cases; lia.
      * rewrite value_add, Z.add_assoc, sum, mod_congruent by lia. apply congruent_if_equal. ring.
    + apply (builds_with_more _ _ _ _ IH). intros i. unfold add. by_cases; lia.
Qed.

End Reached.
