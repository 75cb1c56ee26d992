(** reached.py *)

From EGZ Require Export run_py Reached.
From EGZ.generated Require reached.

Record ReachedPlaces := { the_set : address; its_table : address }.

Section Reached.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

Ltac simplify ::= cbn [get set add extend added_by member room].

Definition reached_at (w : ReachedPlaces) (R : Reached) (pointer : Z) : chunk :=
  [(the_set w,
    Object reached.Reached
      [("p", VInt p); ("run", VRef the_run); ("added_by", VRef (its_table w));
       ("member", VInt (member R)); ("size", VInt (p - room R)); ("_pointer", VInt pointer)]);
   (its_table w, List (row (optional VInt) p (added_by R)))].

#[global] Instance contains_refines : Spec reached.Reached'__contains__ (forall w R pointer cell,
  0 <= cell < p ->
  Calls reached.Reached'__contains__ [VRef (the_set w); VInt cell] [reached_at w R pointer] 1
    (returns (VInt (Z.b2z (cells R cell))) [reached_at w R pointer])).
Proof. start. unfold cells. run_to_the_end. Qed.

#[global] Instance add_refines : Spec reached.Reached'add (forall w R pointer cell b,
  0 <= cell < p -> 0 <= room R <= p ->
  Calls reached.Reached'add [VRef (the_set w); VInt cell; VInt b] [reached_at w R pointer] 1
    (returns VNone [reached_at w (extend R cell b) pointer])).
Proof. start. run_to_the_end. Qed.

#[global] Instance reached_refines : Spec reached.Reached'__init__ (forall self given start R c,
  Gives (reached_of start) R c ->
  Calls reached.Reached'__init__ [VRef self; VInt p; VRef given; VRef the_run; VInt 0]
    [[(self, Object reached.Reached [])]; numbers given start] (rate * c)
    (fun v has => exists w,
       v = VNone /\ self = the_set w /\ 0 <= member R < p /\ has [reached_at w R 0])).
Proof.
  start. follow reached_of. run.
  assert (0 <= entry start 0 < p) by (assert (In (entry start 0) start) by (apply entry_is_in; lia);
    auto).
  assert (exists w, self = the_set w /\ r0 = its_table w) as (w & -> & ->)
    by now exists (Build_ReachedPlaces self r0).
  lockstep (fun now (_ : list value) (has : Naming) => 0 <= member now < p /\
    has [reached_at w now 0]).
  all: run_to_the_end.
Qed.

#[global] Instance room_refines : Spec reached.Reached'room (forall w R pointer,
  0 <= room R <= p ->
  Calls reached.Reached'room [VRef (the_set w)] [reached_at w R pointer] 1
    (returns (VInt (room R)) [reached_at w R pointer])).
Proof. start. run_to_the_end. Qed.

#[global] Instance outsider_refines : Spec reached.Reached'outsider (forall w R pointer moved c,
  Gives (outsider R pointer) moved c ->
  Calls reached.Reached'outsider [VRef (the_set w)] [reached_at w R pointer] (rate * c + 6)
    (fun v has => v = VInt moved /\ 0 <= moved < p /\ has [reached_at w R moved])).
Proof.
  start. follow outsider. run.
  lockstep (fun now (_ : list value) (has : Naming) => 0 <= now < p /\ has [reached_at w R now]).
  all: run_to_the_end.
Qed.

#[global] Instance gap_refines : Spec reached.Reached'gap (forall w R pointer inverse moved c,
  Gives (outsider R pointer) moved c -> 0 <= member R < p -> 0 <= inverse < p ->
  Calls reached.Reached'gap [VRef (the_set w); VInt inverse] [reached_at w R pointer] (rate * c + 7)
    (returns (of_pair (gap R moved inverse)) [reached_at w R moved])).
Proof. start. run_to_the_end. Qed.

#[global] Instance extend_refines : Spec reached.Reached'extend (forall w R pointer cell b,
  0 <= cell < p -> 0 <= b < p -> 0 <= room R <= p ->
  cells R cell = false -> cells R ((cell - b) mod p) = true ->
  Calls reached.Reached'extend [VRef (the_set w); VInt cell; VInt b] [reached_at w R pointer] 6
    (returns VNone [reached_at w (extend R cell b) pointer])).
Proof. start. run_to_the_end. Qed.

#[global] Instance walk_back_refines :
  Spec reached.Reached'walk_back (forall w R pointer cell first path c,
  Gives (walk_back R cell) (first, path) c -> 0 <= cell < p ->
  Calls reached.Reached'walk_back
    [VRef (the_set w); VInt cell] [reached_at w R pointer] (rate * c + 6)
    (fun v has => exists r, v = VTuple [VInt first; VRef r] /\ has [numbers r path])).
Proof.
  unfold walk_back, step_back. start. run.
  lockstep (fun '(here, so_far) vs (has : Naming) =>
    vs = [VInt here] /\ 0 <= here < p /\ has [numbers r so_far]).
  all: destruct (added_by R _) eqn:? in *; try discriminate; run_to_the_end.
Qed.

End Reached.
