(** How to reason about steps, and the loops that recur. *)

From Coq Require Export ZifyBool.
From EGZ Require Export Lists.

(** m is safe, and gives a result and takes a number of steps of which Q holds. *)
Definition Yields {X} (m : Counted X) (Q : X -> Z -> Prop) : Prop :=
  safe m /\ 0 <= steps m /\ Q (result m) (steps m).

Lemma of_the_result {X} (m : Counted X) Q : Yields m Q -> Q (result m) (steps m).
Proof. now intros (_ & _ & ?). Qed.

Lemma done_yields {X} (x : X) (Q : X -> Z -> Prop) : Q x 0 -> Yields (done x) Q.
Proof. easy. Qed.

Lemma bind_yields {X Y} m (f : X -> Counted Y) P (Q : Y -> Z -> Prop) :
  Yields m P -> (forall x c, P x c -> Yields (f x) (fun y d => Q y (c + d))) -> Yields (bind m f) Q.
Proof.
  intros (? & ? & first) next. destruct (next _ _ first) as (? & ? & ?).
  repeat split; cbn; easy || lia.
Qed.

Lemma weaken {X} (m : Counted X) P (Q : X -> Z -> Prop) :
  Yields m P -> (forall x c, P x c -> Q x c) -> Yields m Q.
Proof. unfold Yields. intuition. Qed.

Lemma step_yields {Y} (f : unit -> Counted Y) (Q : Y -> Z -> Prop) :
  Yields (f tt) (fun y d => Q y (1 + d)) -> Yields (bind step f) Q.
Proof.
  intros. apply bind_yields with (P := fun x c => x = tt /\ c = 1); now try intros ? ? [-> ->].
Qed.

Lemma ensure_yields {Y} (fact : Prop) (f : unit -> Counted Y) (Q : Y -> Z -> Prop) :
  fact -> Yields (f tt) Q -> Yields (bind (ensure fact) f) Q.
Proof. now intros ? (? & ? & ?). Qed.

Lemma without_ensure {Y} (fact : Prop) (m : Counted Y) Q : Yields (ensure fact;; m) Q -> Yields m Q.
Proof. now intros ((_ & _ & ? & ?) & _ & ?). Qed.

Lemma with_its_result {X} (m : Counted X) Q : Yields m Q ->
  Yields m (fun x c => result m = x /\ Q x c).
Proof. now intros (? & ? & ?). Qed.

Lemma cost_is_nonneg {X} (m : Counted X) Q : Yields m Q -> Yields m (fun x c => 0 <= c /\ Q x c).
Proof. now intros (? & ? & ?). Qed.

Lemma array_yields {X} size (f : Z -> X) :
  0 <= size -> Yields (array size f) (fun a cost => a = {| get := f |} /\ cost = size).
Proof. easy. Qed.

(** m is safe, and gives x in so many steps. *)
Definition Gives {X} (m : Counted X) (x : X) (cost : Z) : Prop :=
  safe m /\ 0 <= cost /\ result m = x /\ steps m = cost.

Lemma yields_gives {X} (m : Counted X) Q : Yields m Q -> exists x cost, Gives m x cost /\ Q x cost.
Proof. intros (? & ? & ?). now exists (result m), (steps m). Qed.

Lemma gives_what_it_yields {X} (m : Counted X) Q x cost : Gives m x cost -> Yields m Q -> Q x cost.
Proof. now intros (_ & _ & <- & <-) ?%of_the_result. Qed.

#[global] Opaque Yields.

Ltac pass_steps :=
  repeat (cbv beta zeta iota;
          lazymatch goal with |- Yields (bind step _) _ => apply step_yields end);
  cbv beta zeta iota.

(** Passes over an [ensure]. What is not plain of its fact comes first. *)
Ltac ensured :=
  pass_steps; apply ensure_yields; [repeat apply conj; try solve [assumption|lia]|pass_steps].

(** Passes over the end of an algorithm. *)
Ltac finish := pass_steps; apply done_yields; cbv beta iota.

(** Passes over the next call, by a lemma about it. Its hypotheses that are not plain come first. *)
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(x) simple_intropattern(cost)
    simple_intropattern(facts) :=
  pass_steps;
  lazymatch goal with
  | |- Yields (bind _ _) _ => eapply bind_yields
  | _ => eapply weaken
  end;
  [eapply lemma; try solve [eassumption|lia] | cbv beta; intros x cost facts; cbv beta iota].

(** * A rule for each loop *)

(** The invariant speaks of the items that are left. *)
Lemma for_each_yields {X T} (Inv : list X -> T -> Z -> Prop) l start body :
  Inv l start 0 ->
  (forall before x rest state c, l = before ++ x :: rest -> Inv (x :: rest) state c ->
     Yields (body state x) (fun next d => Inv rest next (c + 1 + d))) ->
  Yields (for_each l start body) (Inv []).
Proof.
  intros first turn.
  enough (general : forall rest before state c, l = before ++ rest -> Inv rest state c ->
    Yields (for_each rest state body) (fun last d => Inv [] last (c + d)))
    by exact (general l [] start 0 eq_refl first).
  induction rest as [|x rest IH]; intros before state c parts inv; cbn [for_each].
  - finish. now rewrite Z.add_0_r.
  - call turn as next d inv'. call (IH (before ++ [x])) as last e ?.
    + now rewrite <- app_assoc.
    + now rewrite !Z.add_assoc.
Qed.

(** The invariant speaks of the next number. *)
Lemma for_range_yields {T} (Inv : Z -> T -> Z -> Prop) a b start body :
  Inv a start 0 ->
  (forall i state c, a <= i < b -> Inv i state c ->
     Yields (body state i) (fun next d => Inv (i + 1) next (c + 1 + d))) ->
  Yields (for_each (range a b) start body) (Inv (Z.max a b)).
Proof.
  intros first turn.
  call (for_each_yields (fun rest state c =>
    exists i, a <= i <= Z.max a b /\ rest = range i b /\ Inv i state c))
      as last c (i & ? & over & ?).
  - exists a. split; [lia|easy].
  - intros _ x rest state c _ (i & ? & next & ?).
    destruct (Z.le_gt_cases b i); [now rewrite range_empty in next|].
    rewrite range_first in next by easy. injection next as -> ->.
    call turn as state' d ?. exists (i + 1). split; [lia|easy].
  - destruct (Z.le_gt_cases b i); [|now rewrite range_first in over].
    now replace (Z.max a b) with i by lia.
Qed.

(** The invariant speaks of the turns so far, and has to show that there is fuel for one more. *)
Lemma while_yields {T} (Inv : Z -> T -> Z -> Prop) fuel test body start :
  Inv 0 start 0 ->
  (forall turns state c, 0 <= turns <= c -> Inv turns state c -> test state = true ->
     turns < fuel /\ Yields (body state) (fun next d => Inv (turns + 1) next (c + 1 + d))) ->
  Yields (while fuel test body start)
    (fun last c => exists turns, Inv turns last c /\ test last = false).
Proof.
  intros first turn.
  enough (general : forall left turns state c,
    0 <= turns <= c -> fuel <= turns + Z.of_nat left -> Inv turns state c ->
    Yields (while_for left test body state)
      (fun last d => exists turns, Inv turns last (c + d) /\ test last = false))
    by (apply (general _ 0 start 0); easy || lia).
  induction left as [|left IH]; intros turns state c bounds ? inv; cbn [while_for];
    (destruct (test state) eqn:goes_on; [|finish; rewrite Z.add_0_r; eauto]);
    destruct (turn _ _ _ bounds inv goes_on) as [? next%cost_is_nonneg]; [lia|].
  call next as state' d [? ?]. call (IH (turns + 1) state' (c + 1 + d)) as last e ?.
  now rewrite !Z.add_assoc.
Qed.

(** * Comprehensions *)

(** In Python, start + [f(x) for x in l if test(x)]. *)
Definition collect {X Y} (start : list Y) test (f : X -> Y) (l : list X) : Counted (list Y) :=
  for_each l start (fun so_far x =>
    done (if test x : bool then push so_far (f x) else so_far)).

Definition select (test : Z -> bool) (l : list Z) := collect [] test (fun x => x) l.

Definition extended (start : list Z) (f : Z -> Z) l := collect start (fun _ => true) f l.

Definition each (f : Z -> Z) (l : list Z) := extended [] f l.

Definition sum_of (f : Z -> Z) (l : list Z) := for_each l 0 (fun sum x => done (sum + f x)).

(** An array that is true at these places. *)
Definition flags (size : Z) (places : list Z) : Counted (Array bool) :=
  none <- array size (fun _ => false);;
  for_each places none (fun flagged i => done (set flagged i true)).

Lemma collect_yields {X Y} start test (f : X -> Y) l :
  Yields (collect start test f l)
    (fun r cost => r = start ++ map f (filter test l) /\ cost = len l).
Proof.
  unfold collect. revert start. induction l as [|x l IH]; intros; cbn [for_each filter map].
  - finish. now rewrite app_nil_r.
  - call (done_yields _ (fun r c => r = (if test x then push start (f x) else start) /\ c = 0))
      as ? ? [-> ->]; [easy|].
    call IH as ? ? [-> ->]. rewrite len_cons. split; [|lia].
    destruct (test x); [unfold push; now rewrite <- app_assoc|easy].
Qed.

Lemma select_yields test l :
  Yields (select test l) (fun r cost => r = filter test l /\ cost = len l).
Proof. unfold select. call collect_yields as ? ? [-> ->]. now rewrite map_id. Qed.

Lemma extended_yields start f l :
  Yields (extended start f l) (fun r cost => r = start ++ map f l /\ cost = len l).
Proof.
  unfold extended. call collect_yields as ? ? [-> ->]. split; [|easy]. do 2 f_equal.
  induction l; cbn; congruence.
Qed.

Lemma each_yields f l : Yields (each f l) (fun r cost => r = map f l /\ cost = len l).
Proof. apply (extended_yields []). Qed.

Lemma sum_of_yields f l : Yields (sum_of f l) (fun r cost => r = total f l /\ cost = len l).
Proof.
  unfold sum_of.
  call (for_each_yields (fun rest sum c => sum + total f rest = total f l /\ c + len rest = len l))
    as ? ? ?.
  - intros *. rewrite len_cons. cbn [total]. intros. finish. lia.
  - cbn in *. lia.
Qed.

Lemma flags_yields size places :
  0 <= size ->
  Yields (flags size places)
    (fun a cost => (forall i, a i = contains places i) /\ cost = size + len places).
Proof.
  intros. unfold flags. call array_yields as ? ? [-> ->].
  call (for_each_yields (fun rest (a : Array bool) c =>
    (forall i, a i || contains rest i = contains places i) /\ c + len rest = len places))
    as a ? [flagged ?].
  - easy.
  - intros _ x rest a c _. rewrite len_cons. intros [flagged ?]. finish. split; [|lia].
    intros i. rewrite <- flagged. cbn. destruct (i =? x), (a i); easy.
  - rewrite len_nil in *. split; [|lia]. intros i. now rewrite <- flagged, orb_false_r.
Qed.

(** What a turn of a loop over a list without repetition knows of its item. *)
Lemma item_of {X} (l before rest : list X) x :
  l = before ++ x :: rest -> NoDup l -> In x l /\ ~ In x rest.
Proof. intros -> ?%NoDup_remove_2. rewrite !in_app_iff in *. cbn. tauto. Qed.
