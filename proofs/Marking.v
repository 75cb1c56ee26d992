(** Sections 3.3.1 to 3.3.3, as in marking.py: the first multiples of each difference, laid out
    on Z_p without overlap. *)

From EGZ Require Export Sumset.

Definition Marks := Z -> option (Z * Z).

Record Marking := {
  sumset :> Sumset;
  C : Counts;  (* how many multiples of i are marked *)
  mark : Marks;  (* the pair (c, i) that holds the cell c * i *)
}.

Definition is_some {X} (x : option X) : bool := if x then true else false.

Definition unmarked (s : Sumset) : Marking := {| sumset := s; C := nothing; mark _ := None |}.

Definition is_settled (m : Marking) (i : Z) : bool := C m i =? A m i.

(** 0 and the marked cells. *)
Definition covered (mark : Marks) (cell : Z) : bool := (cell =? 0) || is_some (mark cell).

(** The construction of 0 or a marked cell. *)
Definition by_marks (m : Marking) (cell : Z) : Counts :=
  match mark m cell with Some (c, i) => add nothing i c | None => nothing end.

Section Marking.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition marked (m : Marking) : Z := weight (C m).

Definition is_special_case (m : Marking) : bool :=
  is_some (spanning m) || (marked m =? weight (A m)).

Definition next_cell (m : Marking) (i : Z) : Z := (C m i + 1) * i mod p.

Definition place_next (m : Marking) (i : Z) : Marking :=
  {| sumset := m; C := add (C m) i 1; mark := set (mark m) (next_cell m i) (Some (C m i + 1, i)) |}.

Definition unmark_last (j : Z) (m : Marking) : Marking :=
  {| sumset := m; C := add (C m) j (-1); mark := set (mark m) (C m j * j mod p) None |}.

(** Removes the marks that an operation has left beyond the end of j. *)
Definition clean_up (m : Marking) (j : Z) : Marking :=
  Nat.iter (Z.to_nat (C m j - A m j)) (unmark_last j) m.

(** * The invariants *)

(** The marks are exactly the first C i multiples of each i. This holds even during a step. *)
Record Laid (C : Counts) (mark : Marks) : Prop := {
  counts_are_sound : forall i, 0 <= C i < p /\ (0 < C i -> 0 < i < p);
  marks_are_multiples :
    forall cell c i, mark cell = Some (c, i) <-> 1 <= c <= C i /\ cell = c * i mod p;
  marks_are_counted : size (covered mark) = weight C + 1;
}.

(** What holds between two steps. *)
Record Sound (original : Counts) (m : Marking) : Prop := {
  is_derived : Derived original m;
  is_laid : Laid (C m) (mark m);
  marks_fit : forall i, C m i <= A m i;
}.

Theorem invariants_of_3_3_2 original m :
  Sound original m ->
  (forall cell c i, mark m cell = Some (c, i) -> cell = c * i mod p /\ 1 <= c <= A m i) /\
  (forall c i, 1 <= c <= C m i -> mark m (c * i mod p) = Some (c, i)) /\
  (forall i, C m i <= A m i).
Proof.
  intros [_ [_ multiples _] fit]. split; [|split; [|easy]].
  - intros cell c i ?%multiples. specialize (fit i). lia.
  - intros. now apply multiples.
Qed.

(** Two marked multiples never share a cell. *)
Theorem claim_4 C mark c i d j :
  Laid C mark -> 1 <= c <= C i -> 1 <= d <= C j -> c * i ≡ d * j -> c = d /\ i = j.
Proof.
  intros [_ multiples _] ? ? same.
  assert (mark (c * i mod p) = Some (c, i)) by now apply multiples.
  assert (mark (c * i mod p) = Some (d, j)) by now apply multiples.
  split; congruence.
Qed.

(** The sum of C is at most p - 1. *)
Theorem claim_5 C mark : Laid C mark -> weight C <= p - 1.
Proof. intros [_ _ counted]. pose proof (size_at_most_p (covered mark)). lia. Qed.

(** The multipliers of a collision are coprime: a common factor would show an earlier one. *)
Theorem claim_2 m i d j :
  Laid (C m) (mark m) -> mark m (next_cell m i) = Some (d, j) -> Z.gcd (C m i + 1) d = 1.
Proof.
  intros laid [? collision]%laid. unfold next_cell in collision.
  pose proof (counts_are_sound _ _ laid i). pose proof (counts_are_sound _ _ laid j).
  pose proof (Z.gcd_nonneg (C m i + 1) d).
  destruct (Z.gcd_divide_l (C m i + 1) d) as [v c_is], (Z.gcd_divide_r (C m i + 1) d) as [w d_is].
  set (g := Z.gcd _ _) in *. clearbody g. destruct (Z.eq_dec g 1); [easy|].
  assert (1 < g) by (destruct (Z.eq_dec g 0) as [->|]; lia).
  assert (0 < v /\ 0 < w) by (split; apply (Z.mul_pos_cancel_r _ g); lia).
  assert (1 <= v <= C m i /\ 1 <= w <= d /\ g <= d) by nia.
  destruct (claim_4 _ _ v i w j laid) as [-> ->]; try lia.
  apply (cancel g); [lia|]. now rewrite (Z.mul_shuffle0 v), (Z.mul_shuffle0 w), <- c_is, <- d_is.
Qed.

(** * Each step keeps them *)

Lemma unmarked_is_sound original s : Derived original s -> Sound original (unmarked s).
Proof.
  intros derived. pose proof p_at_least_2. split; [easy| |apply derived]. split; cbn.
  - unfold nothing. lia.
  - unfold nothing. split; [easy|lia].
  - rewrite weight_nothing, (size_one_more (fun _ => false) _ 0); try easy; try lia.
    + unfold size. now rewrite total_zero.
    + intros. unfold covered. by_cases; easy.
Qed.

Lemma place_next_is_laid m i :
  Laid (C m) (mark m) -> 0 < i < p -> C m i + 1 < p -> mark m (next_cell m i) = None ->
  Laid (C (place_next m i)) (mark (place_next m i)).
Proof.
  intros [counts multiples counted] ? ? free. pose proof (counts i). split; cbn.
  - intros k. specialize (counts k). unfold add. by_cases; subst; lia.
  - intros cell c k. specialize (multiples cell c k). unfold set, add.
    destruct (Z.eqb_spec cell (next_cell m i)) as [->|elsewhere].
    + rewrite free in multiples. split.
      * intros [= <- <-]. by_cases; unfold next_cell; lia.
      * intros [? ?]. assert (~ 1 <= c <= C m k) by intuition discriminate.
        by_cases; subst; [repeat f_equal|]; lia.
    + rewrite multiples. unfold next_cell in elsewhere. by_cases; [subst k|easy].
      destruct (Z.eq_dec c (C m i + 1)) as [->|]; lia.
  - assert (next_cell m i <> 0) by (apply multiple_is_not_0; lia).
    rewrite weight_add, (size_one_more (covered (mark m)) _ (next_cell m i)); try lia;
      try apply residue; unfold covered, set; intros; rewrite ?free; by_cases; easy.
Qed.

Lemma unmark_last_is_laid m j :
  Laid (C m) (mark m) -> 0 < C m j -> Laid (C (unmark_last j m)) (mark (unmark_last j m)).
Proof.
  intros [counts multiples counted] ?. pose proof (counts j).
  assert (last : mark m (C m j * j mod p) = Some (C m j, j)) by (apply multiples; lia).
  split; cbn.
  - intros k. specialize (counts k). unfold add. by_cases; subst; lia.
  - intros cell c k. specialize (multiples cell c k). unfold set, add.
    destruct (Z.eqb_spec cell (C m j * j mod p)) as [->|elsewhere].
    + split; [easy|]. intros [? ?]. rewrite last in multiples.
      assert (Some (C m j, j) = Some (c, k)) as [= <- <-] by (apply multiples; by_cases; lia).
      by_cases; lia.
    + rewrite multiples. by_cases; [subst k|easy].
      destruct (Z.eq_dec c (C m j)) as [->|]; lia.
  - assert (C m j * j mod p <> 0) by (apply multiple_is_not_0; lia).
    set (fewer := covered (set _ _ _)).
    rewrite (size_one_more fewer _ (C m j * j mod p)) in counted; [rewrite weight_add; lia|..];
      try apply residue; unfold fewer, covered, set; intros; rewrite ?last; by_cases; easy.
Qed.

Lemma clean_up_is_laid m j :
  Laid (C m) (mark m) -> 0 <= A m j ->
  let cleaned := clean_up m j in
  Laid (C cleaned) (mark cleaned) /\ sumset cleaned = m /\
  forall k, C cleaned k = if k =? j then Z.min (C m j) (A m j) else C m k.
Proof.
  intros laid ?. pose proof (counts_are_sound _ _ laid j).
  assert (repeated : forall n, Z.of_nat n <= C m j ->
    let later := Nat.iter n (unmark_last j) m in
    Laid (C later) (mark later) /\ sumset later = m /\
    forall k, C later k = add (C m) j (- Z.of_nat n) k).
  { induction n as [|n IH]; intros ?.
    - split; [easy|]. split; [easy|]. intros k. unfold add. cbn. by_cases; lia.
    - destruct IH as (? & ? & counts); [lia|].
      change (Nat.iter (S n) ?f m) with (f (Nat.iter n f m)).
      split; [|split; [easy|]].
      + apply unmark_last_is_laid; [easy|]. rewrite counts. unfold add. by_cases; lia.
      + intros k. cbn [C unmark_last]. unfold add in *. rewrite counts. by_cases; lia. }
  destruct (repeated (Z.to_nat (C m j - A m j))) as (? & ? & counts); [lia|].
  split; [easy|]. split; [easy|]. intros k. unfold clean_up. rewrite counts.
  unfold add. by_cases; subst; lia.
Qed.

Lemma by_marks_constructs m cell :
  Laid (C m) (mark m) -> covered (mark m) cell = true ->
  fits (by_marks m cell) (C m) /\ value (by_marks m cell) ≡ cell.
Proof.
  intros [counts multiples _]. unfold covered, by_marks.
  destruct (mark m cell) as [[c i]|] eqn:holder.
  - intros _. apply multiples in holder as [? ->]. split.
    + intros k. specialize (counts k). unfold add, nothing. by_cases; subst; lia.
    + specialize (counts i). now rewrite value_add, value_nothing, mod_congruent by lia.
  - rewrite orb_false_r, value_nothing. intros ->%Z.eqb_eq. split; [|easy].
    intros k. specialize (counts k). unfold nothing. lia.
Qed.

End Marking.
