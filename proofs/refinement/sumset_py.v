(** How a sumset lies in the heap, and the part of sumset.py that builds one. *)

From EGZ Require Export inverse_tables_py Sumset.
From EGZ.generated Require operations sumset.

Notation collision c i d j := (VNamedTuple operations.Collision [VInt c; VInt i; VInt d; VInt j]).

Definition of_operation (operation : Operation) : value :=
  let lengths := dict (touched operation) (before operation) in
  match operation with
  | Trade c i d j _ => VNamedTuple operations.Trade [collision c i d j; lengths; VInt 0]
  | Merge i j z v w from_i length moved _ =>
      VNamedTuple operations.Merge
        [VInt i; VInt j; VInt z; VInt v; VInt w; VInt from_i; VInt length; VInt moved; lengths]
  end.

Record SumsetPlaces := { the_sumset : address; its_A : address; its_history : address;
  its_inverse : address }.

Ltac simplify ::=
  cbn [get set add lengthen remember A W shift spanning history inverse moved_by].

#[global] Hint Unfold Modest : fields.

Section Sumset.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

Definition sumset_at (o : SumsetPlaces) (s : Sumset) : chunk :=
  [(the_sumset o,
    Object sumset.Sumset
      [("p", VInt p); ("run", VRef the_run); ("A", VRef (its_A o)); ("W", VInt (W s));
       ("s", VInt (diversity (A s))); ("shift", VInt (shift s)); ("spanning", VInt (spanning s));
       ("history", VRef (its_history o)); ("inverse", VRef (its_inverse o))]);
   (its_A o, List (row VInt p (A s)));
   (its_history o, List (map of_operation (rev (history s))));
   (its_inverse o, List (row VInt p (inverse s)))].

(** The model adds k where the Python sets a length, so a caller has to say what k is. *)
Lemma set_length_refines k : Spec sumset.Sumset'set_length (forall o s i length,
  length = A s i + k -> 0 <= i < p -> Size 12 (W s) -> Size 12 (A s i) -> Size 12 length ->
  Calls sumset.Sumset'set_length [VRef (the_sumset o); VInt i; VInt length] [sumset_at o s] 1
    (returns VNone [sumset_at o (lengthen s i k)])).
Proof.
  start. pose proof (diversity_bounds (A s)). pose proof (diversity_add (A s) i k).
  run_to_the_end.
Qed.

#[global] Instance sumset_refines : Spec sumset.Sumset'__init__ (forall self given values s c,
  Gives (sumset_of values) s c ->
  Calls sumset.Sumset'__init__ [VRef self; VInt p; VRef given; VRef the_run]
    [[(self, Object sumset.Sumset [])]; numbers given values] (rate * c - 150 * p)
    (fun v has => exists o,
       v = VNone /\ self = the_sumset o /\ has [sumset_at o s; numbers given values])).
Proof.
  start. follow sumset_of. run.
  assert (diversity (fun _ => 0) = 0) by now apply weight_zero.
  assert (exists o, self = the_sumset o /\ r0 = its_A o /\ r1 = its_history o /\ r2 = its_inverse o)
    as (o & -> & -> & -> & ->) by now exists (Build_SumsetPlaces self r0 r1 r2).
  lockstep (fun now (_ : list value) (has : Naming) => has [sumset_at o now]).
  - run. call_by (set_length_refines 1 o). run_to_the_end.
  - run_to_the_end.
Qed.

#[global] Instance differences_refines : Spec sumset.Sumset'differences (forall o s l c,
  Gives (differences s) l c ->
  Calls sumset.Sumset'differences [VRef (the_sumset o)] [sumset_at o s] (rate * c - 80 * p)
    (fun v has => exists r, v = VRef r /\ len l <= p /\ has [sumset_at o s; numbers r l])).
Proof.
  start. follow differences. run.
  comprehension (filter (fun i => negb (A s i =? 0)) (range 0 p)). run_to_the_end.
  rewrite len_filter. now rewrite len_residues.
Qed.

End Sumset.
