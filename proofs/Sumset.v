(** Section 3, as in sumset.py: a sum of progressions, and the way back from it (8.5). *)

From EGZ Require Export Modular.

(** A number for each difference: the lengths A, the marks C, or a construction. *)
Definition Counts := Z -> Z.

Definition nothing : Counts := fun _ => 0.

Definition add (counts : Counts) (i k : Z) : Counts :=
  fun j => if j =? i then counts j + k else counts j.

(** The construction uses each difference i between 0 and A i times. *)
Definition fits (counts A : Counts) : Prop := forall i, 0 <= counts i <= A i.

Definition copies_in (values : list Z) : Counts :=
  fold_right (fun v counts => add counts v 1) nothing values.

(** An operation 1 that has been made. The length of i was [before]. *)
Inductive Trade := Traded (c i d j times before : Z).

Record Sumset := {
  A : Counts;
  spanning : option Z;  (* a difference with p - 1 copies or more: Special Case I *)
  history : list Trade;  (* the last one first *)
}.

Definition ceil_div (a b : Z) : Z := - (- a / b).

(** Trades back until i fits. *)
Definition undo (counts : Counts) (trade : Trade) : Counts :=
  let 'Traded c i d j _ before := trade in
  let times := Z.max 0 (ceil_div (counts i - before) c) in
  add (add counts i (- times * c)) j (times * d).

Definition recover (s : Sumset) (counts : Counts) : Counts := fold_left undo (history s) counts.

Section Sumset.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The W and the s of the paper, and the sum that a construction stands for. *)
Definition weight (A : Counts) : Z := total A (range 0 p).
Definition differences (A : Counts) : list Z := filter (fun i => 0 <? A i) (range 0 p).
Definition diversity (A : Counts) : Z := len (differences A).
Definition value (counts : Counts) : Z := total (fun i => i * counts i) (range 0 p).

Definition sumset_of (A : Counts) : Sumset :=
  {| A := A; spanning := find (fun i => p - 1 <=? A i) (range 0 p); history := [] |}.

(** No length is negative, and only nonzero residues have one. *)
Definition Lengths (A : Counts) : Prop := forall i, 0 <= A i /\ (0 < A i -> 0 < i < p).

(** The paper's constructive inclusion: [back] turns each construction in [new] into one in
    [old], and moves its sum by [shift]. *)
Definition Inclusion (new old : Counts) (back : Counts -> Counts) (shift : Z) : Prop :=
  forall counts, fits counts new ->
    fits (back counts) old /\ value (back counts) ≡ value counts + shift.

(** What holds of every sumset that is made from the lengths [original]. *)
Record Derived (original : Counts) (s : Sumset) : Prop := {
  lengths_are_sound : Lengths (A s);
  spanning_is_known :
    match spanning s with Some i => p - 1 <= A s i | None => forall i, A s i < p - 1 end;
  recoverable : Inclusion (A s) original (recover s) 0;
}.

(** What a method delivers: a construction for every residue. *)
Definition Covers (A : Counts) (cover : Z -> Counts) : Prop :=
  forall cell, 0 <= cell < p -> fits (cover cell) A /\ value (cover cell) ≡ cell.

Lemma weight_nothing : weight nothing = 0.
Proof. now apply total_zero. Qed.

Lemma value_nothing : value nothing = 0.
Proof. apply total_zero. unfold nothing. lia. Qed.

Lemma weight_add counts i k : 0 <= i < p -> weight (add counts i k) = weight counts + k.
Proof.
  intros ?%in_range. unfold weight.
  rewrite (total_change_one counts _ _ i); auto using range_distinct;
    unfold add; intros; by_cases; lia.
Qed.

Lemma value_add counts i k : 0 <= i < p -> value (add counts i k) = value counts + k * i.
Proof.
  intros ?%in_range. unfold value.
  rewrite (total_change_one (fun i => i * counts i) _ _ i); auto using range_distinct;
    unfold add; intros; by_cases; lia.
Qed.

Lemma value_of_both a b : value (fun i => a i + b i) = value a + value b.
Proof. unfold value. rewrite <- total_add. apply total_ext. lia. Qed.

Lemma in_differences A i : Lengths A -> In i (differences A) <-> 0 < A i.
Proof.
  intros sound. specialize (sound i). unfold differences.
  rewrite filter_In, in_range, Z.ltb_lt. lia.
Qed.

Lemma differences_distinct A : NoDup (differences A).
Proof. apply NoDup_filter, range_distinct. Qed.

Lemma copies_are_lengths values :
  Forall (fun v => 0 < v < p) values ->
  Lengths (copies_in values) /\ weight (copies_in values) = len values.
Proof.
  induction 1 as [|v values ? _ [sound weighs]]; cbn [copies_in fold_right].
  - split; [unfold Lengths, nothing; lia | apply weight_nothing].
  - fold (copies_in values). rewrite weight_add, len_cons by lia. split; [|lia].
    intros i. specialize (sound i). unfold add. by_cases; lia.
Qed.

Lemma sumset_of_is_derived A : Lengths A -> Derived A (sumset_of A).
Proof.
  intros sound. split; cbn.
  - easy.
  - destruct find eqn:found.
    + apply find_some in found. lia.
    + intros i. pose proof (find_none _ _ found i) as short. rewrite in_range in short.
      pose proof p_at_least_2. specialize (sound i). lia.
  - intros counts ?. now rewrite Z.add_0_r.
Qed.

End Sumset.
