(** Recovery, in operations.py and sumset.py. *)

From EGZ Require Export operations_py Merging.
From EGZ.generated Require operations sumset.

#[global] Hint Unfold InRange fits : fields.

Section Recovery.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

Definition Undoes (f : function) (operation : Operation) : Prop :=
  forall r (counts earlier : Counts) c,
  Gives (undo counts operation) earlier c ->
  InRange operation -> (forall k, 0 <= counts k <= 4 * (p * p)) ->
  Calls f [of_operation operation; VRef r] [array_at r p counts] (rate * c + 15)
    (returns VNone [array_at r p earlier]).

#[global] Instance trade_recover_refines : Spec operations.Trade'recover (forall c i d j before,
  Undoes operations.Trade'recover (Trade c i d j before)).
Proof.
  unfold Spec, Undoes. intros * ? (distinct & within & _ & lengths & ? & ?) small. start.
  cbn [of_operation touched Sumset.before] in *.
  assert (i <> j) by (inversion distinct; cbn in *; lia).
  pose proof (within i ltac:(cbn; auto)). pose proof (within j ltac:(cbn; auto)).
  pose proof (lengths i). pose proof (small j). follow undo.
  assert (In i [i; j]) by now left. run_to_the_end.
Qed.

#[global] Instance merge_recover_refines :
  Spec operations.Merge'recover (forall i j z v w from_i length moved before,
  Undoes operations.Merge'recover (Merge i j z v w from_i length moved before)).
Proof.
  unfold Spec, Undoes. intros * ? (_ & within & _ & _ & ?) small. start.
  assert (0 <= i < p /\ 0 <= j < p /\ 0 <= z < p).
  { pose proof (within i). pose proof (within j). pose proof (within z). cbn [touched] in *.
    destruct (_ || _) eqn:?; cbn [In] in *; lia. }
  pose proof (small i). pose proof (small j). follow undo. run_to_the_end.
Qed.

#[global] Instance require_fit_refines : Spec sumset.Sumset'_require_fit (forall o s i count length,
  0 <= count <= length ->
  Calls sumset.Sumset'_require_fit [VRef (the_sumset o); VInt i; VInt count; VInt length]
    [sumset_at o s] 2 (returns VNone [sumset_at o s])).
Proof. start. run_to_the_end. Qed.

Definition operation_at (s : Sumset) : Z -> Operation :=
  entry_or (Trade 0 0 0 0 (fun _ => 0)) (history s).

(** The model has the last operation first. *)
Lemma runs_get_operation o s k L H t (Q : Post value) :
  Reads H (its_history o) (List (map of_operation (rev (history s)))) -> 0 <= k < len (history s) ->
  Q (of_operation (operation_at s k)) L H t ->
  Runs (get_item (VRef (its_history o)) (VInt (len (history s) - k - 1))) L H t Q.
Proof.
  unfold operation_at. intros reads ? next. set (l := history s) in *.
  rewrite <- (all_entries (rev l) (Trade 0 0 0 0 (fun _ => 0))) in reads.
  assert (len (rev l) = len l) by (unfold len; now rewrite rev_length).
  apply (runs_get_of_row _ _ _ _ _ _ _ _ _ reads), runs_ret; [lia|].
  unfold entry_or, len in *. rewrite rev_nth by lia.
  now replace (_ - _)%nat with (Z.to_nat k) by lia.
Qed.

#[global] Instance undo_refines : Spec sumset.Sumset'_undo (forall o s k r counts earlier c,
  Gives (undo_and_check counts (operation_at s k)) earlier c ->
  0 <= k < len (history s) -> len (history s) <= word ->
  Calls sumset.Sumset'_undo [VRef (the_sumset o); VInt (len (history s) - k); VRef r]
    [sumset_at o s; array_at r p counts] (rate * c + 95)
    (returns VNone [sumset_at o s; array_at r p earlier])).
Proof.
  start. run. apply runs_get_operation; [read|easy|]. cbv beta.
  generalize dependent (operation_at s k). intros operation goes.
  apply gives_bind in goes as (? & ? & ? & [[in_range small] ->]%gives_ensure & goes & ->).
  take_apart goes. rename earlier0 into earlier.
  pose proof in_range as (distinct & within & _ & short & _).
  assert (0 <= len (touched operation) <= 3).
  { destruct operation; cbn [touched]; [|destruct (_ || _)]; easy. }
  assert (Size 4 (total (fun k => k * (earlier k - counts k)) (touched operation))).
  { apply size_of_total; [lia|]. intros i ?%within. specialize (small i). specialize (short i).
    assert (0 <= earlier i <= before operation i) by auto. small. }
  assert (forall i, 0 <= earlier i < p).
  { intros i. specialize (short i). enough (0 <= earlier i <= before operation i); auto; lia. }
  destruct operation; cbn [of_operation moved_by] in *; set (keys := touched _) in *.
  all: pose (pair := fun i => VTuple [VInt i; VInt (counts i)]); run.
  all: collect_as (fun i => [pair i]) (map pair keys) ltac:(apply (collects_values pair)); run.
  all: apply (runs_make_dict _ _ _ _ _ _ (dict_of_distinct_keys counts keys distinct));
       [now rewrite len_map|run].
  all: for_all 6 (fun (_ : list Z) (_ : list value) (has : Naming) => has []); run_to_the_end.
  all: comprehension (map (fun k => k * (earlier k - counts k)) keys); run.
  all: name_the_newest changed.
  all: for_all 8 (fun (_ : list Z) (_ : list value) (has : Naming) =>
         exists items, has [[(changed, List items)]]); run_to_the_end.
Qed.

Lemma by_its_places {X T} (default : X) l (first : T) body :
  for_each l first body = for_each (range 0 (len l)) first (fun now k =>
    body now (entry_or default l k)).
Proof.
  rewrite <- (all_entries l default) at 1. revert first.
  induction (range 0 (len l)) as [|k rest IH]; intros; [easy|]. cbn [map for_each]. unfold bind.
  cbn [result step]. now rewrite IH.
Qed.

#[global] Instance recover_refines : Spec sumset.Sumset'recover (forall o s r counts earlier c,
  Gives (recover s counts) earlier c -> len (history s) <= word ->
  Calls sumset.Sumset'recover [VRef (the_sumset o); VRef r] [sumset_at o s; array_at r p counts]
    (rate * c + 10 * p) (returns VNone [sumset_at o s; array_at r p earlier])).
Proof.
  unfold recover. start. rewrite (by_its_places (Trade 0 0 0 0 (fun _ => 0))) in *.
  fold (operation_at s) in *. follow_the_last. run.
  for_all 3 (fun (_ : list Z) (_ : list value) (has : Naming) => has []).
  { assert (0 <= counts y <= A s y) by auto. run_to_the_end. }
  run. replace (len (rev (history s))) with (len (history s))
    by (unfold len; now rewrite rev_length).
  lockstep (fun (now : Counts) (_ : list value) (has : Naming) => has [array_at r p now]);
    [now rewrite Z.sub_0_r|run_to_the_end..].
Qed.

End Recovery.
