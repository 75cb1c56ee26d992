(** packing.py *)

From EGZ Require Export fillgap_py special_cases_py Packing.
From EGZ.generated Require packing.

Section Packing.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance starting_set_refines : Spec packing.starting_set (forall o u m R c,
  Gives (reached_of (filter (covered (mark m)) (range 0 p))) R c ->
  Calls packing.starting_set [VRef (the_marking u)] (both o u m) (rate * c + 20 * p)
    (fun v holds => exists w,
       v = VRef (the_set w) /\ 0 <= member R < p /\ holds (reached_at w R 0 :: both o u m))).
Proof.
  start. run. comprehension (filter (covered (mark m)) (range 0 p)); [..|run_to_the_end].
  all: exfalso; unfold covered in *; destruct (mark _ y); cbn [is_some] in *; easy || lia.
Qed.

#[global] Instance construction_refines : Spec packing.cover_from'construction
  (forall o u w m R pointer cell counts c,
  Gives (cover_from m R cell) counts c -> 0 <= cell < p ->
  Does (enter packing.cover_from'construction [VRef (the_set w); VRef (the_marking u)] [VInt cell])
    (reached_at w R pointer :: both o u m) (rate * c + 10)
    (fun v holds => exists r, v = VRef r /\ holds [array_at r p counts; sumset_at o m])).
Proof.
  start. follow cover_from. run. name_the_newest made.
  lockstep (fun (now : Counts) (_ : list value) (holds : Naming) => holds [array_at made p now]).
  all: run_to_the_end.
Qed.

#[global] Instance cover_from_refines : Spec packing.cover_from (forall o u w m R pointer,
  room R = 0 ->
  Calls packing.cover_from [VRef (the_set w); VRef (the_marking u)]
    (reached_at w R pointer :: both o u m) 4 (Delivers o m (cover_from m R))).
Proof.
  start. run. do 2 (split; [side|]). exists (reached_at w R pointer ++ marking_at o u m).
  split; [side|]. do 3 eexists. split; [reflexivity|]. intros * ? ? ?.
  apply (runs_with (reached_at w R pointer :: both o u m)); [|run_to_the_end].
  exists []. unfold Splits. cbn [concat]. rewrite !app_nil_r.
  now rewrite Permutation_app_comm, app_assoc.
Qed.

#[global] Instance pack_refines : Spec packing.pack (forall o u m cover c,
  Gives (pack m) cover c ->
  Calls packing.pack [VRef (the_marking u)] (both o u m) (rate * c) (Delivers o m cover)).
Proof.
  unfold Delivers. start. follow pack. run.
  lockstep (fun '(now, pointer) (_ : list value) (holds : Naming) =>
    0 <= member now < p /\ holds [reached_at w now pointer]).
  all: unfold spare in *; run_to_the_end.
Qed.

End Packing.
