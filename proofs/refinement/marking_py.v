(** marking.py *)

From EGZ Require Export operations_py Marking.
From EGZ.generated Require marking.

Record MarkingPlaces := { the_marking : address; its_C : address; its_marks : address }.

Ltac simplify ::=
  cbn [get set add A W shift spanning history inverse with_sumset sumset C mark marked].

#[global] Hint Unfold Collides : fields.

Section Marking.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

Definition marking_at (o : SumsetPlaces) (u : MarkingPlaces) (m : Marking) : chunk :=
  [(the_marking u,
    Object marking.Marking
      [("sumset", VRef (the_sumset o)); ("C", VRef (its_C u)); ("mark", VRef (its_marks u));
       ("marked", VInt (marked m))]);
   (its_C u, List (row VInt p (C m)));
   (its_marks u, List (row (optional of_pair) p (mark m)))].

(** A marking, with its sumset. *)
Notation both o u m := [marking_at o u m; sumset_at o (sumset m)].

#[global] Instance marking_refines : Spec marking.Marking'__init__ (forall self o s stage m c,
  Gives (start_marking s) m c ->
  Calls marking.Marking'__init__ [VRef self; VRef (the_sumset o); stage]
    [[(self, Object marking.Marking [])]; sumset_at o s] (rate * c - 150 * p)
    (fun v has => exists u, v = VNone /\ self = the_marking u /\ s = m /\ has (both o u m))).
Proof.
  start. follow start_marking. run. do 2 (split; [side|]).
  eexists (Build_MarkingPlaces self _ _). wrap_up.
Qed.

#[global] Instance is_special_case_refines : Spec marking.Marking'is_special_case (forall o u m,
  Calls marking.Marking'is_special_case [VRef (the_marking u)] (both o u m) 1
    (returns (VInt (Z.b2z (is_special_case m))) (both o u m))).
Proof. start. unfold is_special_case, spans. run_to_the_end. Qed.

#[global] Instance is_settled_refines : Spec marking.Marking'is_settled (forall o u m i,
  0 <= i < p ->
  Calls marking.Marking'is_settled [VRef (the_marking u); VInt i] (both o u m) 1
    (returns (VInt (Z.b2z (is_settled m i))) (both o u m))).
Proof. start. run_to_the_end. Qed.

#[global] Instance place_next_refines : Spec marking.Marking'place_next (forall o u m i new c,
  Gives (place_next m i) new c ->
  Calls marking.Marking'place_next [VRef (the_marking u); VInt i] (both o u m) (rate * c - 90)
    (returns VNone (both o u new))).
Proof. start. follow place_next. run_to_the_end. Qed.

Lemma try_next_places : Spec marking.Marking'try_next (forall o u m i new c,
  Gives (place_next m i) new c ->
  Calls marking.Marking'try_next [VRef (the_marking u); VInt i] (both o u m) (rate * c - 80)
    (returns VNone (both o u new))).
Proof.
  start. lazymatch goal with goes : Gives _ _ _ |- _ => pose proof goes end.
  follow place_next. run_to_the_end.
Qed.

Lemma try_next_collides : Spec marking.Marking'try_next (forall o u m i d j,
  mark m (next_cell m i) = Some (d, j) -> Collides m i d j ->
  Calls marking.Marking'try_next [VRef (the_marking u); VInt i] (both o u m) 2
    (returns (collision (C m i + 1) i d j) (both o u m))).
Proof. unfold next_cell, Collides. start. run_to_the_end. Qed.

Fixpoint clean_up_each (m : Marking) (shortened : list Z) : Counted Marking :=
  match shortened with [] => done m | j :: rest => m <- clean_up m j;; clean_up_each m rest end.

Lemma clean_up_refines shortened : Spec marking.Marking'clean_up (forall o u m new c,
  Gives (clean_up_each m shortened) new c ->
  Calls marking.Marking'clean_up [VRef (the_marking u); VTuple (map VInt shortened)] (both o u m)
    (rate * c + 2 * len shortened + 2)
    (fun v has => v = VNone /\ sumset new = m /\ has (both o u new))).
Proof.
  start. run.
  for_with_budget (rate * c + 2 * len shortened) (fun rest left (_ : list value) (has : Naming) =>
    exists now d, Gives (clean_up_each now rest) new d /\ left = rate * d + 2 * len rest /\
                  sumset now = m /\ has [marking_at o u now]).
  - cbn [clean_up_each] in *. follow_the_last. follow clean_up.
    lazymatch goal with same : sumset now = _ |- _ => rewrite same in * end. run.
    lockstep (fun next (_ : list value) (has : Naming) => sumset next = m /\
      has [marking_at o u next]).
    all: run_to_the_end.
  - cbn [clean_up_each] in *. follow_the_last. split; [easy|].
    lazymatch goal with same : sumset now = _ |- _ => rewrite same end. run_to_the_end.
Qed.

#[global] Instance construction_refines :
  Spec marking.Marking'construction (forall o u m cell counts c,
  Gives (by_marks m cell) counts c ->
  Calls marking.Marking'construction [VRef (the_marking u); VInt cell] (both o u m) (rate * c)
    (fun v has => exists r, v = VRef r /\ has (array_at r p counts :: both o u m))).
Proof.
  start. follow by_marks. destruct (mark m cell) as [[k i]|] eqn:holder.
  - assert (0 < i < p) by eauto. run_to_the_end.
  - run_to_the_end.
Qed.

End Marking.

Notation both o u m := [marking_at o u m; sumset_at o (sumset m)].

Lemma one_clean_up {Zp : Modulus} m j new c :
  Gives (clean_up m j) new c -> Gives (clean_up_each m [j]) new c.
Proof. intros. rewrite <- (Z.add_0_r c). eapply bind_gives; [eassumption|apply done_gives]. Qed.
