(** coins.py *)

From EGZ Require Export run_py Coins.
From EGZ.generated Require coins.

Section Coins.
Context {setting : Setting}.

#[global] Instance frobenius_refines : Spec coins.frobenius (forall v w,
  Size 1 v -> Size 1 w ->
  Calls coins.frobenius [VInt v; VInt w] [] 1
    (fun result has => result = VInt (frobenius v w) /\ Size 4 (frobenius v w) /\ has [])).
Proof. start. unfold frobenius. run_to_the_end. Qed.

#[global] Instance euclid_refines : Spec coins.euclid (forall w v g x c,
  Gives (extended_euclid w v) (g, x) c -> 0 <= w -> w + v <= word ->
  Calls coins.euclid [VInt w; VInt v] [] (rate * c + 6)
    (fun result has => result = VTuple [VInt g; VInt x] /\ Z.abs x <= v /\ has [])).
Proof.
  start. follow extended_euclid. run.
  lockstep (fun '(a, b, x, next_x) vs (has : Naming) =>
    vs = [VInt a; VInt b; VInt x; VInt next_x] /\ has []).
  all: run_to_the_end.
Qed.

#[global] Instance pay_refines : Spec coins.pay (forall amount v w supply x y c,
  Gives (pay amount v w supply) (x, y) c ->
  Size 6 amount -> 0 < v -> 0 < w -> w + v <= word -> Size 1 supply ->
  Calls coins.pay [VInt amount; VInt v; VInt w; VInt supply] [] (rate * c + 7)
    (fun result has => result = VTuple [VInt x; VInt y] /\ Size 10 x /\ Size 12 y /\ has [])).
Proof. start. follow pay. run_to_the_end. Qed.

End Coins.
