(** The model: algorithms as functions that count their steps.

    Every turn of a loop is a step, and so is every recursive call. No trust rests on this count:
    refinement/ proves that the Python takes at most a fixed number of ticks for each step.

    The model also states, with [ensure], what the Python needs at each point: that an index is in
    range, that a number is small, or that a runtime check holds. A run is [safe] if all of that is
    true, and no loop has run out of fuel. *)

From EGZ Require Export Sequences.

Definition push {X} (l : list X) (x : X) : list X := l ++ [x].

Record Counted X := { result : X; steps : Z; safe : Prop }.
Arguments result {X}.
Arguments steps {X}.
Arguments safe {X}.

Definition done {X} (x : X) : Counted X := {| result := x; steps := 0; safe := True |}.

Definition step : Counted unit := {| result := tt; steps := 1; safe := True |}.

Definition ensure (fact : Prop) : Counted unit := {| result := tt; steps := 0; safe := fact |}.

(** To use a result is to take on its steps. *)
Definition bind {X Y} (m : Counted X) (f : X -> Counted Y) : Counted Y :=
  let next := f (result m) in
  {| result := result next;
     steps := steps m + steps next;
     safe := safe m /\ 0 <= steps m /\ safe next /\ 0 <= steps next |}.

Notation "x <- m ;; rest" := (bind m (fun x => rest))
  (at level 61, m at next level, right associativity).
Notation "' x <- m ;; rest" := (bind m (fun x => rest))
  (at level 61, x pattern, m at next level, right associativity).
Notation "m ;; rest" := (bind m (fun _ => rest)) (at level 61, right associativity).

(** * Loops

    Coq accepts only functions that plainly return, so two of these need fuel. *)

Fixpoint for_each {X T} (l : list X) (state : T) (body : T -> X -> Counted T) : Counted T :=
  match l with
  | [] => done state
  | x :: l => step;; state <- body state x;; for_each l state body
  end.

Fixpoint while_for {T} fuel (test : T -> bool) (body : T -> Counted T) state : Counted T :=
  if test state then
    match fuel with
    | O => ensure False;; done state
    | S fuel => step;; state <- body state;; while_for fuel test body state
    end
  else done state.

Definition while {T} (fuel : Z) := @while_for T (Z.to_nat fuel).

Fixpoint recursive_for {X Y} fuel (give_up : X -> Y) body (x : X) : Counted Y :=
  match fuel with
  | O => ensure False;; done (give_up x)
  | S fuel => step;; body (recursive_for fuel give_up body) x
  end.

Definition recursive {X Y} (fuel : Z) := @recursive_for X Y (Z.to_nat fuel).

(** * Arrays

    Making one takes a step for each entry. *)

Record Array X := { get :> Z -> X }.
Arguments get {X}.

Definition array {X} (size : Z) (f : Z -> X) : Counted (Array X) :=
  {| result := {| get := f |}; steps := size; safe := True |}.

Definition set {X} (a : Array X) (i : Z) (x : X) : Array X :=
  {| get j := if j =? i then x else a j |}.
