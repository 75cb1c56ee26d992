(** special_cases.py, and what it is for a Python function to be a cover. *)

From EGZ Require Export marking_py SpecialCases.
From EGZ.generated Require marking special_cases.

Section SpecialCases.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

(** Calling v gives the cover's constructions. It needs the sumset, and the chunk [other]. *)
Definition Constructs (o : SumsetPlaces) (s : Sumset) (other : chunk) (cover : Cover) (v : value) :=
  exists f captured self, v = VFunction f captured self /\
  forall cell counts c, Gives (cover cell) counts c -> 0 <= cell < p ->
    Does (call_function f captured (self ++ [VInt cell]) []) [sumset_at o s; other] (rate * c + 20)
      (fun v has => exists r, v = VRef r /\ has [array_at r p counts; sumset_at o s]).

Definition Delivers (o : SumsetPlaces) (s : Sumset) (cover : Cover) (v : value) (has : Naming) :=
  exists other, has [sumset_at o s; other] /\ Constructs o s other cover v.

#[local] Hint Unfold Delivers : fields.

#[global] Instance special_case_1_refines : Spec special_cases.special_case_1 (forall o s cover c,
  Gives (special_case_1 s) cover c ->
  Calls special_cases.special_case_1 [VRef (the_sumset o)] [sumset_at o s] 3
    (Delivers o s cover)).
Proof.
  start. follow special_case_1. run. do 2 (split; [side|]). exists [].
  split; [eexists; eapply splits_next; [pick|apply splits_empty, splits_nothing]|].
  do 3 eexists. split; [reflexivity|]. intros * ? ? ?. follow_the_last. run. inline. run_to_the_end.
Qed.

#[global] Instance special_case_2_refines : Spec special_cases.special_case_2 (forall o u m,
  marked m = p - 1 ->
  Calls special_cases.special_case_2 [VRef (the_marking u)] (both o u m) 3
    (Delivers o m (by_marks m))).
Proof.
  start. run. do 2 (split; [side|]). exists (marking_at o u m). split; [side|].
  do 3 eexists. split; [reflexivity|]. intros * ? ? ?. run_to_the_end.
Qed.

#[global] Instance special_case_refines : Spec special_cases.special_case (forall o u m cover c,
  Gives (special_case m) cover c ->
  Calls special_cases.special_case [VRef (the_marking u)] (both o u m) 4
    (Delivers o m cover)).
Proof. start. follow special_case; unfold spans, Delivers in *; run_to_the_end. Qed.

End SpecialCases.

#[global] Hint Unfold Delivers : fields.
