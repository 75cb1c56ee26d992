(** What a running program has: variables, a heap and a clock. Semantics.v uses nothing else.

    A computation that gives None has failed. That stands for an exception, for anything outside
    the subset, for an integer beyond the limit, and for running out of fuel. *)

From Coq Require FMapPositive.
From EGZ Require Export Syntax.

Module Heap := FMapPositive.PositiveMap.

Inductive object :=
| List (items : list value)
| Deque (items : list value)
| Object (c : class) (attributes : list (name * value)).

Notation variables := (list (option value)).

Record state := { locals : variables; heap : Heap.t object; unused : address; ticks : Z }.

Definition at_first : state := {| locals := []; heap := Heap.empty _; unused := 1; ticks := 0 |}.

Inductive outcome := Next | Continued | Returned (v : value).

(** Coq accepts only functions that plainly return. So loops and calls go no further than the fuel
    allows, and Semantics.v supplies the way to run a body with less of it. *)
Record machine := {
  largest_integer : Z;
  fuel : nat;
  with_less_fuel : list statement -> state -> option (outcome * state);
}.

Definition M X := machine -> state -> option (X * state).

Definition ret {X} (x : X) : M X := fun _ s => Some (x, s).

Definition fail {X} : M X := fun _ _ => None.

Definition andthen {X Y} (m : M X) (f : X -> M Y) : M Y := fun on s =>
  match m on s with Some (x, s) => f x on s | None => None end.

Notation "'let!' x := m 'in' rest" := (andthen m (fun x => rest))
  (at level 200, x name, right associativity).
Notation "m >> rest" := (andthen m (fun _ => rest)) (at level 61, right associativity).

Definition branch {X} (test : bool) (yes no : M X) : M X := if test then yes else no.

Definition insist (test : bool) : M unit := if test then ret tt else fail.

Definition surely {X} (x : option X) : M X := match x with Some x => ret x | None => fail end.

Definition tick (n : Z) : M unit := fun _ s =>
  Some (tt, {| locals := locals s; heap := heap s; unused := unused s; ticks := ticks s + n |}).

(** Each integer that a program computes goes through this. *)
Definition computed (z : Z) : M value := fun on s =>
  if Z.abs z <=? largest_integer on then Some (VInt z, s) else None.

Definition get_locals : M variables := fun _ s => Some (locals s, s).

Definition set_locals (new : variables) : M unit := fun _ s =>
  Some (tt, {| locals := new; heap := heap s; unused := unused s; ticks := ticks s |}).

Definition load (r : address) : M object := fun on s => surely (Heap.find r (heap s)) on s.

Definition store (r : address) (o : object) : M unit := fun _ s =>
  Some (tt, {| locals := locals s; heap := Heap.add r o (heap s); unused := unused s;
               ticks := ticks s |}).

Definition allocate (o : object) : M value := fun _ s =>
  Some (VRef (unused s), {| locals := locals s; heap := Heap.add (unused s) o (heap s);
                            unused := Pos.succ (unused s); ticks := ticks s |}).

Definition run_body (body : list statement) : M outcome := fun on => with_less_fuel on body.

(** A turn says how the loop goes on, or how it has ended. Each turn is a tick. *)
Fixpoint turns {T} (most : nat) (turn : T -> M (T + outcome)) (now : T) : M outcome :=
  match most with
  | O => fail
  | S most =>
      tick 1 >> let! next := turn now in
      match next with inl now => turns most turn now | inr ending => ret ending end
  end.

Definition loop {T} (turn : T -> M (T + outcome)) (first : T) : M outcome := fun on =>
  turns (fuel on) turn first on.
