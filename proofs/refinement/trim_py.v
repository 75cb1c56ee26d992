(** trim.py *)

From EGZ Require Export marking_py Phases.
From EGZ.generated Require trim.

Section Trim.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance resolve_refines : Spec trim.resolve (forall o u m i d j new c,
  Gives (resolve m i d j) new c ->
  Calls trim.resolve
    [VRef (the_marking u); collision (C m i + 1) i d j] (both o u m) (rate * c + 10)
    (returns VNone (both o u new))).
Proof.
  start. follow resolve. run.
  call_by (clean_up_refines [j] o u (with_sumset m s)); [now apply one_clean_up; eassumption|].
  run_to_the_end.
Qed.

#[global] Instance mark_in_phase_refines : Spec trim.mark_in_phase (forall o u m i phase new c,
  Gives (mark_in_phase m i) new c -> 0 <= i < p -> C m i + 1 = phase -> Size 1 phase ->
  Calls trim.mark_in_phase [VRef (the_marking u); VInt i; VInt phase] (both o u m) (rate * c)
    (returns VNone (both o u new))).
Proof.
  start. subst phase. follow mark_in_phase; run.
  - call_by try_next_collides. run_to_the_end.
  - call_by try_next_places. run_to_the_end.
Qed.

#[global] Instance check_lemma_17_refines : Spec trim.check_lemma_17 (forall o u m k s,
  checking = true -> Promised k s m ->
  Calls trim.check_lemma_17 [VRef (the_marking u); VInt k; VInt (W s); VInt (diversity (A s))]
    (both o u m) 0 (returns VNone (both o u m))).
Proof.
  unfold Spec. intros * ? (? & ? & trimmed & light). start. run.
  comprehension (@nil Z); [pose proof (trimmed y); exfalso; lia|run].
  comprehension (map (A m) (filter (fun i => A m i <? k) (range 0 p))).
  unfold weight_below, weight in light. rewrite <- total_filter in light. run_to_the_end.
Qed.

#[global] Instance trim_refines : Spec trim.trim (forall o s k m c,
  Gives (trim s k) m c -> k <= word ->
  Calls trim.trim [VRef (the_sumset o); VInt k] [sumset_at o s] (rate * c - 100 * p)
    (fun v has => exists u, v = VRef (the_marking u) /\ has (both o u m))).
Proof.
  start. follow trim. run.
  lockstep (fun '(phase, now, candidates) vs (has : Naming) => exists r,
    vs = [VRef r; VInt phase] /\ has (numbers r candidates :: both o u now)).
  - unfold visit in *. run.
    lockstep (fun now (_ : list value) (has : Naming) => has (both o u now)).
    + unfold spans in *. run_to_the_end.
    + unfold spans in *. run_to_the_end.
    + run. comprehension (filter (fun i => negb (is_settled m3 i)) l1).
      set (left := filter _ _) in *.
      run_to_the_end. apply (size_at_most 1); [|easy].
      apply size_of_a_word. pose proof (len_nonneg left). nia.
  - run_to_the_end. all: destruct (is_special_case m1); now auto.
Qed.

End Trim.
