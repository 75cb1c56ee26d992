(** What a step is. Every turn of a loop is one, and so is every recursive call.

    An algorithm returns its result together with a log of its steps. It is built from the
    definitions in this file, [if], [match], [let] and arithmetic. It has no other way to repeat
    anything, to make a [Counted] or to look inside one: Audit.v checks that. So between two
    steps it does a fixed number of the operations that are listed there. On words of O(log n)
    bits, the running time is proportional to [steps]. *)

From Coq Require Export List ZArith.
From Coq Require String.
Export ListNotations String.StringSyntax.
#[global] Open Scope string_scope.
#[global] Open Scope list_scope.
#[global] Open Scope Z_scope.

(** * Lists

    They stand for Python's: these four take O(1), as do taking off or putting on the first
    entry. Pushing is amortised, and a range is never stored. *)

Definition len {X} (l : list X) : Z := Z.of_nat (length l).

Definition entry_or {X} (default : X) (l : list X) (i : Z) : X := nth (Z.to_nat i) l default.

Definition push {X} (l : list X) (x : X) : list X := l ++ [x].

Fixpoint count_from (a : Z) (n : nat) : list Z :=
  match n with O => [] | S n => a :: count_from (a + 1) n end.

(** The integers from a to b - 1. *)
Definition range (a b : Z) : list Z := count_from a (Z.to_nat (b - a)).

(** * A result with its steps *)

(** The kind and the fields of a step serve only to compare it with the Python's. *)
Record Step := { kind : String.string; fields : list Z }.

Record Counted X := { result : X; log : list Step }.
Arguments result {X}.
Arguments log {X}.

Definition steps {X} (m : Counted X) : Z := len (log m).

Definition done {X} (x : X) : Counted X := {| result := x; log := [] |}.

Definition note (kind : String.string) (fields : list Z) : Counted unit :=
  {| result := tt; log := [{| kind := kind; fields := fields |}] |}.

(** To use a result is to take on its steps. *)
Definition bind {X Y} (m : Counted X) (f : X -> Counted Y) : Counted Y :=
  let next := f (result m) in {| result := result next; log := log m ++ log next |}.

Notation "x <- m ;; rest" := (bind m (fun x => rest))
  (at level 61, m at next level, right associativity).
Notation "' x <- m ;; rest" := (bind m (fun x => rest))
  (at level 61, x pattern, m at next level, right associativity).
Notation "m ;; rest" := (bind m (fun _ => rest)) (at level 61, right associativity).

(** * Loops

    Coq accepts only functions that plainly return, so two of these stop when their fuel runs
    out. That cannot make a wrong algorithm right, or hide a step. *)

Fixpoint for_each {X T} kind (l : list X) (state : T) (body : T -> X -> Counted T) : Counted T :=
  match l with
  | [] => done state
  | x :: l => note kind [];; state <- body state x;; for_each kind l state body
  end.

Fixpoint while_for {T} kind fuel (test : T -> bool) (body : T -> Counted T) state : Counted T :=
  match fuel with
  | O => done state
  | S fuel =>
      if test state then note kind [];; state <- body state;; while_for kind fuel test body state
      else done state
  end.

Definition while {T} kind (fuel : Z) := @while_for T kind (Z.to_nat fuel).

Fixpoint recursive_for {X Y} kind fuel (give_up : X -> Y) body (x : X) : Counted Y :=
  match fuel with
  | O => done (give_up x)
  | S fuel => note kind [];; body (recursive_for kind fuel give_up body) x
  end.

Definition recursive {X Y} kind (fuel : Z) := @recursive_for X Y kind (Z.to_nat fuel).

(** * Arrays

    Making one takes a step for each entry. Reading or writing an entry takes O(1). That is fair
    if no index is out of bounds, and no old version is kept. The extracted program has real
    arrays, and stops if either happens. *)

Record Array X := { get :> Z -> X }.
Arguments get {X}.

Definition table {X} (size : Z) (f : Z -> X) : Array X := {| get := f |}.

Definition array {X} (size : Z) (f : Z -> X) : Counted (Array X) :=
  for_each "scan" (range 0 size) tt (fun _ _ => done tt);; done (table size f).

Definition set {X} (a : Array X) (i : Z) (x : X) : Array X :=
  {| get j := if j =? i then x else a j |}.
