(** inverse_tables.py *)

From EGZ Require Export run_py Inverses.
From EGZ.generated Require inverse_tables.

Section InverseTables.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance by_recurrence_refines : Spec inverse_tables.by_recurrence (forall inverse c,
  Gives inverse_table inverse c ->
  Calls inverse_tables.by_recurrence [VInt p] [] (rate * c - 90 * p)
    (fun v has => exists r, v = VRef r /\ has [array_at r p inverse])).
Proof.
  start. follow inverse_table. run. name_the_newest table.
  lockstep (fun (now : Counts) (_ : list value) (has : Naming) => has [array_at table p now]).
  all: run_to_the_end.
Qed.

#[global] Instance inverse_table_refines : Spec inverse_tables.inverse_table (forall inverse c,
  Gives inverse_table inverse c ->
  Calls inverse_tables.inverse_table
    [VInt p; VRef the_run; VText "recurrence"] [] (rate * c - 80 * p)
    (fun v has => exists r, v = VRef r /\ has [array_at r p inverse])).
Proof.
  start. destruct (gives_what_it_yields _ _ _ _ ltac:(eassumption) inverses_invert)
    as (inverts & ? & _).
  run; [|wrap_up].
  comprehension (@nil Z); [exfalso|run_to_the_end].
  assert (inverted : y * inverse y ≡ 1) by (rewrite Z.mul_comm; apply inverts; lia).
  unfold congruent in inverted. rewrite Z.mod_1_l in inverted; lia.
Qed.

End InverseTables.
