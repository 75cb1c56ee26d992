(** Sections 3.3.1 to 3.3.3, as in marking.py: what trim and enrichment share. *)

From EGZ Require Export Laid Sumset.

Record Marking := {
  sumset :> Sumset;
  C : Counts;  (* how many multiples of i are marked *)
  mark : Marks;
  marked : Z;
}.

Definition with_sumset (m : Marking) (s : Sumset) : Marking :=
  {| sumset := s; C := C m; mark := mark m; marked := marked m |}.

Definition is_settled (m : Marking) (i : Z) : bool := C m i =? A m i.

Definition spans (s : Sumset) : bool := negb (spanning s =? 0).

Definition is_special_case (m : Marking) : bool := spans m || (marked m =? W m).

Section Marking.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition start_marking (s : Sumset) : Counted Marking :=
  C <- array p (fun _ => 0);;
  mark <- array p (fun _ => None);;
  step;;
  done {| sumset := s; C := C; mark := mark; marked := 0 |}.

Definition next_cell (m : Marking) (i : Z) : Z := (C m i + 1) * i mod p.

Definition place_next (m : Marking) (i : Z) : Counted Marking :=
  let c := C m i + 1 in
  ensure (0 < i < p /\ 0 < c <= A m i /\ c < p /\ 0 <= marked m < p - 1 /\
          mark m (c * i mod p) = None);;
  step;;
  done {| sumset := m;
          C := add (C m) i 1;
          mark := set (mark m) (c * i mod p) (Some (c, i));
          marked := marked m + 1 |}.

(** Removes the marks that an operation has left beyond the end of j. *)
Definition clean_up (m : Marking) (j : Z) : Counted Marking :=
  ensure (0 <= j < p);;
  for_each (range 0 (C m j - A m j)) m (fun now back =>
    let c := C m j - back in
    ensure (C now j = c /\ 0 < c < p /\ 0 <= marked now < p /\
            mark now (c * j mod p) = Some (c, j));;
    done {| sumset := now;
            C := add (C now) j (-1);
            mark := set (mark now) (c * j mod p) None;
            marked := marked now - 1 |}).

(** The next multiple of i falls on the cell that (d, j) holds. *)
Definition Collides (m : Marking) (i d j : Z) : Prop :=
  0 < i < p /\ 0 < j < p /\ 0 <= C m i < p /\ 1 <= d <= A m j /\ d < p /\
  d * j mod p = (C m i + 1) * i mod p /\ Z.gcd (C m i + 1) d = 1.

(** The construction of 0 or a marked cell. *)
Definition by_marks (m : Marking) : Cover := fun cell =>
  ensure (0 <= cell < p /\ forall c i, mark m cell = Some (c, i) -> 0 < i < p);;
  counts <- array p (fun _ => 0);;
  done (match mark m cell with Some (c, i) => add counts i c | None => counts end).

(** * The invariants *)

(** This holds even between an operation and its clean-up. *)
Record Marked (m : Marking) : Prop := {
  is_laid :> Laid 0 (C m) (mark m);
  marked_is_known : marked m = weight (C m);
}.

(** What holds between two marking operations. *)
Record Sound (original : Z -> Z) (m : Marking) : Prop := {
  is_derived :> Derived original m;
  is_marked :> Marked m;
  marks_fit : forall i, C m i <= A m i;
}.

(** The paper's three invariants are part of [Sound]. *)
Theorem invariants_of_3_3_2 original m :
  Sound original m ->
  (forall cell c i, mark m cell = Some (c, i) -> cell = c * i mod p /\ 1 <= c <= A m i) /\
  (forall c i, 1 <= c <= C m i -> mark m (c * i mod p) = Some (c, i)) /\
  (forall i, C m i <= A m i).
Proof.
  intros [_ [[_ multiples _] _] fit]. split; [|split; [|easy]].
  - intros cell c i ?%multiples. specialize (fit i). lia.
  - intros. apply multiples. lia.
Qed.

Lemma few_are_marked m : Marked m -> 0 <= marked m <= p - 1.
Proof. intros [laid ->]. now apply claim_5 in laid. Qed.

Lemma all_settled original m : Sound original m -> (forall i, ~ C m i < A m i) -> marked m = W m.
Proof.
  intros sound settled. rewrite (marked_is_known _ sound), (weight_is_known _ sound).
  apply weight_ext. intros i. specialize (settled i). pose proof (marks_fit _ _ sound i). lia.
Qed.

Lemma collides original m i d j :
  Sound original m -> C m i < A m i -> mark m (next_cell m i) = Some (d, j) -> Collides m i d j.
Proof.
  intros [derived [laid _] fit] ? holder. pose proof (claim_2 _ _ _ _ _ laid holder).
  apply laid in holder. pose proof (lengths_are_sound _ derived i). specialize (fit j).
  pose proof (counts_are_sound _ _ _ laid i). pose proof (counts_are_sound _ _ _ laid j).
  unfold Collides, next_cell in *. lia.
Qed.

(** * Each step keeps them *)

Lemma start_marking_yields original s :
  Derived original s ->
  Yields (start_marking s) (fun m cost =>
    Sound original m /\ sumset m = s /\ (forall i, C m i = 0) /\ marked m = 0 /\ cost = 2 * p + 1).
Proof.
  intros derived. pose proof p_at_least_2. unfold start_marking.
  call array_yields as ? ? [-> ->]. call array_yields as ? ? [-> ->]. finish.
  split; [split; [easy|split|apply derived]|repeat split; lia].
  - apply laid_at_first.
  - cbn. now rewrite weight_zero.
Qed.

Lemma place_next_yields original m i :
  Sound original m -> C m i < A m i -> C m i + 1 < p -> mark m (next_cell m i) = None ->
  Yields (place_next m i) (fun new cost =>
    Sound original new /\ sumset new = m /\ C new = add (C m) i 1 /\
    marked new = marked m + 1 /\ cost = 1).
Proof.
  intros [derived [laid counted] fit] ? ? free. pose proof (counts_are_sound _ _ _ laid i).
  pose proof (lengths_are_sound _ derived i). unfold place_next.
  assert (more : Laid 0 (add (C m) i 1) (set (mark m) (next_cell m i) (Some (C m i + 1, i))))
    by (apply laid_one_more; easy || lia).
  pose proof (claim_5 _ _ _ laid). pose proof (claim_5 _ _ _ more) as few.
  rewrite weight_add in few by lia. ensured. finish.
  split; [split; [easy|split; [easy|]|]|easy]; cbn [sumset C mark marked].
  - rewrite weight_add; lia.
  - intros k. specialize (fit k). by_cases; subst; lia.
Qed.

Lemma clean_up_yields m j :
  Marked m -> 0 <= j < p -> 0 <= A m j ->
  Yields (clean_up m j) (fun new cost =>
    Marked new /\ sumset new = m /\ marked new = marked m - cost /\
    cost = Z.max 0 (C m j - A m j) /\ forall k, C new k = add (C m) j (- cost) k).
Proof.
  intros. unfold clean_up. ensured.
  call (for_range_yields (fun t new cost =>
    Marked new /\ sumset new = m /\ marked new = marked m - cost /\
    cost = t /\ forall k, C new k = add (C m) j (- cost) k)) as ? ? (? & ? & ? & ? & ?).
  - split; [easy|]. repeat split; intros; by_cases; subst; lia.
  - intros t new cost ? ([laid counted] & ? & ? & ? & counts).
    assert (C new j = C m j - t) by (rewrite counts; by_cases; lia).
    pose proof (counts_are_sound _ _ _ laid j). pose proof (claim_5 _ _ _ laid).
    ensured; [apply laid; lia|]. finish.
    split; [split|repeat split]; cbn [sumset C mark marked]; try (easy || lia).
    + apply laid_one_less; easy || lia.
    + rewrite weight_add; lia.
    + intros k. cbn [get set add]. rewrite !counts. by_cases; lia.
  - split; [easy|]. repeat split; easy || lia.
Qed.

Lemma by_marks_yields m cell :
  Marked m -> covered (mark m) cell = true ->
  Yields (by_marks m cell) (fun counts cost =>
    fits counts (C m) /\ sum_for counts ≡ cell /\ cost = p).
Proof.
  intros [[counts multiples _] _]. pose proof p_at_least_2. unfold covered, by_marks. intros taken.
  apply ensure_yields.
  { split; [|intros c i ?%multiples; specialize (counts i); lia].
    destruct (mark m cell) as [[c i]|] eqn:holder; [|cbn in taken; lia].
    apply multiples in holder as [_ ->]. apply residue. }
  call array_yields as ? ? [-> ->]. finish. rewrite Z.add_0_r.
  destruct (mark m cell) as [[c i]|] eqn:holder.
  - apply multiples in holder as [? ->]. split; [|split; [|easy]].
    + intros k. specialize (counts k). by_cases; subst; lia.
    + specialize (counts i). rewrite sum_for_add by lia. cbn [get].
      now rewrite sum_for_zero, mod_congruent.
  - cbn in taken |- *. rewrite sum_for_zero. replace cell with 0 by lia. split; [|easy].
    intros k. specialize (counts k). lia.
Qed.

End Marking.
