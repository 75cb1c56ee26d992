(** linear.py *)

From EGZ Require Export enrichment_py special_cases_py Linear.
From EGZ.generated Require linear.

Section Linear.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance linear_refines : Spec linear.linear (forall o s last cover c,
  Gives (linear Zp s) (last, cover) c ->
  Calls linear.linear [VRef (the_sumset o)] [sumset_at o s] (rate * c) (Delivers o last cover)).
Proof.
  unfold Delivers. start. follow linear. unfold admit_all in *. run.
  lockstep (fun now (_ : list value) (has : Naming) => has (both o u now)); [|run_to_the_end].
  follow admit_one. run.
  lockstep (fun '(now, active) vs (has : Naming) =>
    vs = [VInt active] /\ 0 <= active < p /\ has (both o u now)); unfold is_over, spans in *.
  - follow advance; run.
    + assert (is_settled m3 z3 = true) by eauto.
      call_by try_next_collides. run. call_by (merge_refines None). run_to_the_end.
    + call_by try_next_places. run_to_the_end.
  - run_to_the_end.
Qed.

End Linear.
