(** Lists that are measured and indexed with integers, as in Python. *)

From Coq Require Export Bool List ZArith.
From Coq Require String.
Export ListNotations String.StringSyntax.
#[global] Open Scope string_scope.
#[global] Open Scope list_scope.
#[global] Open Scope Z_scope.

Definition len {X} (l : list X) : Z := Z.of_nat (length l).

Definition entry_or {X} (default : X) (l : list X) (i : Z) : X := nth (Z.to_nat i) l default.

Fixpoint count_from (a : Z) (n : nat) : list Z :=
  match n with O => [] | S n => a :: count_from (a + 1) n end.

(** The integers from a to b - 1. *)
Definition range (a b : Z) : list Z := count_from a (Z.to_nat (b - a)).

Fixpoint replace_at {X} (l : list X) (place : nat) (new : X) : list X :=
  match l, place with
  | [], _ => []
  | _ :: rest, O => new :: rest
  | first :: rest, S place => first :: replace_at rest place new
  end.

(** The sum of f over a list. *)
Fixpoint total {X} (f : X -> Z) (l : list X) : Z :=
  match l with [] => 0 | x :: l => f x + total f l end.
