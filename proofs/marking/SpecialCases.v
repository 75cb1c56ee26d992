(** Section 3.3.5, as in special_cases.py: the two states that need no packing. *)

From EGZ Require Export Marking.

Section SpecialCases.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition special_case_1 (s : Sumset) : Counted Cover :=
  let i := spanning s in
  ensure (0 < i < p /\ 0 <= inverse s i < p);;
  step;;
  done (fun cell =>
    counts <- array p (fun _ => 0);; done (add counts i (cell * inverse s i mod p))).

Definition special_case (m : Marking) : Counted Cover :=
  if spans m then special_case_1 m
  else ensure (marked m = p - 1);; step;; done (by_marks m).

(** In Special Case I the marks need not be sound: the last merge leaves them as they are. *)
Definition Special (original : Z -> Z) (m : Marking) : Prop :=
  spanning m <> 0 \/ Sound original m /\ p - 1 <= marked m.

(** Each residue is a multiple of the spanning difference, as p is prime. *)
Theorem special_case_1_covers s :
  Tallied s -> spanning s <> 0 ->
  Yields (special_case_1 s) (fun cover cost => Covers (A s) cover /\ cost = 1).
Proof.
  intros [sound _ _ long inverts [_ reduced]] ?%long. unfold special_case_1.
  pose proof p_at_least_2.
  set (i := spanning s) in *. pose proof (sound i). specialize (reduced i).
  ensured. finish. split; [|easy]. intros cell _.
  call array_yields as ? ? [-> ->]. finish.
  pose proof (residue (cell * inverse s i)). split; [|split; [|lia]].
  - intros k. specialize (sound k). by_cases; try subst k; lia.
  - rewrite sum_for_add by lia. cbn [get]. rewrite sum_for_zero, mod_congruent.
    apply divide_then_multiply; easy || lia.
Qed.

(** If W >= p - 1 and no multiple is left to mark, there are p - 1 marks: one on each cell. *)
Theorem claim_10 m cell :
  Marked m -> p - 1 <= marked m -> 0 <= cell < p -> covered (mark m) cell = true.
Proof. intros [[_ _ counted] ->] ?. apply full_has_everything. lia. Qed.

(** Each residue is the multiple that holds its cell. *)
Theorem special_case_2_covers original m :
  Sound original m -> p - 1 <= marked m -> Covers (A m) (by_marks m).
Proof.
  intros [_ ? fit] ? cell ?. call by_marks_yields as counts ? (within & ? & ?).
  - now apply claim_10.
  - split; [|split; easy || lia]. intros i. specialize (within i). specialize (fit i). lia.
Qed.

Lemma special_case_covers original (m : Marking) :
  Tallied m -> Special original m ->
  Yields (special_case m) (fun cover cost => Covers (A m) cover /\ cost = 1).
Proof.
  intros ? special. unfold special_case, spans. destruct (Z.eqb_spec (spanning m) 0); cbn [negb].
  - destruct special as [|[sound ?]]; [easy|]. pose proof (few_are_marked _ sound).
    ensured. finish. eauto using special_case_2_covers.
  - now apply special_case_1_covers.
Qed.

Lemma sound_and_special original m :
  Sound original m -> p - 1 <= W m -> is_special_case m = true -> Special original m.
Proof.
  unfold is_special_case, spans, Special. intros.
  destruct (Z.eq_dec (spanning m) 0); [right; split; easy || lia|now left].
Qed.

End SpecialCases.
