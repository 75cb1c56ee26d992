(** operations.py, but for recovery. *)

From EGZ Require Export coins_py sumset_py Operations Merging.
From EGZ.generated Require operations.

Section Operations.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance ceil_div_refines : Spec operations.ceil_div (forall a b,
  Size 8 a -> 0 < b ->
  Calls operations.ceil_div [VInt a; VInt b] [] 1
    (fun v has => v = VInt (ceil_div a b) /\ Size 10 (ceil_div a b) /\ has [])).
Proof. start. unfold ceil_div. run_to_the_end. Qed.

#[global] Instance merged_length_refines : Spec operations.merged_length (forall v w t s,
  Size 1 v -> Size 1 w -> Size 1 t -> Size 1 s ->
  Calls operations.merged_length [VInt v; VInt w; VInt t; VInt s] [] 2
    (returns (VInt (merged_length v w t s)) [])).
Proof. start. run_to_the_end. Qed.

#[global] Instance paired_length_refines : Spec operations.paired_length (forall v w g,
  Size 1 v -> Size 1 w -> 0 < g ->
  Calls operations.paired_length [VInt v; VInt w; VInt g] [] 1 (returns (VInt (2 * v * w / g)) [])).
Proof. start. run_to_the_end. Qed.

#[global] Instance drop_refines : Spec operations.drop (forall o s i length new c,
  Gives (drop s i length) new c ->
  Calls operations.drop [VRef (the_sumset o); VInt i; VInt length] [sumset_at o s] (rate * c)
    (returns VNone [sumset_at o new])).
Proof.
  start. follow drop. run. call_by (set_length_refines (length - A s i)).
  run. inline. run_to_the_end.
Qed.

(** The Python notes an operation before it makes it. *)
Definition noting (s : Sumset) (operation : Operation) : Sumset :=
  {| A := A s; W := W s; shift := shift s; spanning := spanning s;
     history := operation :: history s; inverse := inverse s |}.

Ltac simplify ::=
  cbn [get set add lengthen remember noting A W shift spanning history inverse moved_by].

Lemma noted s operation :
  map of_operation (rev (history s)) ++ [of_operation operation] =
  map of_operation (rev (history (noting s operation))).
Proof. cbn [noting history rev]. now rewrite map_app. Qed.

#[global] Instance operation_1_refines : Spec operations.operation_1 (forall o s c i d j new cost,
  Gives (operation_1 s c i d j) new cost ->
  Calls operations.operation_1
    [VRef (the_sumset o); collision c i d j] [sumset_at o s] (rate * cost)
    (returns VNone [sumset_at o new])).
Proof.
  start. follow operation_1. run. set (trade := Trade c i d j (A s)).
  apply (runs_make_dict (map (fun k => (VInt k, VInt (A s k))) [i; j]));
    [apply (dict_of_distinct_keys (A s) [i; j]); repeat constructor; cbn; lia|easy|].
  run. now_there_is [sumset_at o (noting s trade)]; [apply (noted s trade)|].
  call_by (set_length_refines (- (A s j / d) * d)).
  run. call_by (set_length_refines (A s j / d * c)).
  run. inline. run_to_the_end. cbn. now rewrite Z.add_0_r, Z.mod_small.
Qed.

#[global] Instance merging_refines :
  Spec operations._merge (forall o s c i d j g from_i from_j length new z cost,
  Gives (merge s (c / g) i (d / g) j from_i from_j length) (new, z) cost ->
  0 < g -> Size 1 c -> Size 1 d ->
  Calls operations._merge
    [VRef (the_sumset o); collision c i d j; VInt g; VInt from_i; VInt from_j; VInt length]
    [sumset_at o s] (rate * cost - 50)
    (fun v has => exists moved before,
       v = of_operation (Merge i j z (c / g) (d / g) from_i length moved before) /\
       0 <= z < p /\ 0 <= W s <= p * p /\ 0 <= length <= 2 * (p * p) /\
       W new = W s - from_i - from_j + length /\ 0 < from_i < p /\ 0 < from_j < p /\
       has [sumset_at o new])).
Proof.
  start. follow merge. set (z := i * inverse s (d / g) mod p).
  assert (0 <= z < p) by apply residue.
  set (operation := Merge i j z (c / g) (d / g) from_i length (frobenius (c / g) (d / g) * z mod p)
    (A s)).
  assert (lengths : fold_left with_pair (map (fun k => VTuple [VInt k; VInt (A s k)])
    [i; j; z]) (Some []) =
                    Some (map (fun k => (VInt k, VInt (A s k))) (touched operation))).
  { cbn. replace (i =? j) with false by lia. cbn.
    destruct (Z.eqb_spec i z) as [<-|]; [easy|]. now destruct (Z.eqb_spec j z) as [<-|]. }
  subst z. run.
  all: apply (runs_make_dict _ _ _ _ _ _ lengths); [easy|]; clear lengths; run.
  all: now_there_is [sumset_at o (noting s operation)]; [apply (noted s operation)|].
  all: call_by (set_length_refines (- from_i)); run.
  all: call_by (set_length_refines (- from_j)); run.
  all: call_by (set_length_refines length); run.
  all: inline; run_to_the_end.
Qed.

#[global] Instance operation_2_refines : Spec operations.operation_2 (forall o s c i d j new z cost,
  Gives (operation_2 s c i d j) (new, z) cost ->
  Calls operations.operation_2
    [VRef (the_sumset o); collision c i d j] [sumset_at o s] (rate * cost - 40)
    (fun v has => exists v' w from_i length moved before,
       v = of_operation (Merge i j z v' w from_i length moved before) /\
       0 <= z < p /\ Size 1 (W s) /\ Size 1 (W new) /\ has [sumset_at o new])).
Proof.
  unfold Spec, operation_2. intros * merging. pose proof merging as goes.
  rewrite <- (Z.div_1_r c), <- (Z.div_1_r d) in merging at 1. revert merging.
  follow merge. start. pose proof (remark_10 c d (A s i) (A s j)). run_to_the_end.
Qed.

#[global] Instance not_coprime_refines :
  Spec operations.operation_2_not_coprime (forall o s c i d j new z length cost,
  Gives (operation_2_not_coprime s c i d j) (new, z, length) cost ->
  Calls operations.operation_2_not_coprime [VRef (the_sumset o); collision c i d j] [sumset_at o s]
    (rate * cost - 40)
    (fun v has => exists v' w from_i moved before,
       v = of_operation (Merge i j z v' w from_i length moved before) /\
       0 <= z < p /\ Size 1 length /\ has [sumset_at o new])).
Proof. start. follow operation_2_not_coprime. run_to_the_end. Qed.

End Operations.
