(** pairing.py *)

From EGZ Require Export marking_py Pairing.
From EGZ.generated Require pairing.

Record PairingPlaces := { the_pairing : address; its_lengths : address; its_held : address;
  its_paired : address }.

Ltac simplify ::=
  cbn [get set add A W shift spanning history inverse with_sumset sumset C mark marked
       paired_in paired held missing].

Section Pairing.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

(** [lengths] are those from before the pass. *)
Definition pairing_at o x k (lengths : Z -> Z) (mark : Marks) (pairs : Z -> Z) (missing : Z) :
  chunk :=
  [(the_pairing x,
    Object pairing.Pairing
      [("sumset", VRef (the_sumset o)); ("k", VInt k); ("first", VInt (ceil_div k 2));
       ("A", VRef (its_lengths x)); ("mark", VRef (its_held x)); ("paired", VRef (its_paired x));
       ("missing", VInt missing); ("audit", VNone)]);
   (its_lengths x, List (row VInt p lengths));
   (its_held x, List (row (optional of_pair) p mark));
   (its_paired x, List (row VInt p pairs))].

#[global] Instance pairing_refines : Spec pairing.Pairing'__init__ (forall self o s k,
  0 < k <= p ->
  Calls pairing.Pairing'__init__ [VRef self; VRef (the_sumset o); VInt k]
    [[(self, Object pairing.Pairing [])]; sumset_at o s] (10 * p)
    (fun v has => exists x, v = VNone /\ self = the_pairing x /\
       has [pairing_at o x k (A s) {| get _ := None |} (fun _ => 0) (ceil_div p (k * k));
         sumset_at o s])).
Proof.
  start. assert (0 < k * k) by nia. run. do 2 (split; [side|]).
  eexists (Build_PairingPlaces self _ _ _). wrap_up.
Qed.

#[global] Instance is_over_refines :
  Spec pairing.Pairing'is_over (forall o x k lengths mark pairs missing s,
  Calls pairing.Pairing'is_over [VRef (the_pairing x)]
    [pairing_at o x k lengths mark pairs missing; sumset_at o s] 1
    (returns (VInt (Z.b2z ((missing =? 0) || spans s)))
       [pairing_at o x k lengths mark pairs missing; sumset_at o s])).
Proof. start. unfold spans. run_to_the_end. Qed.

Definition collision_at (mark : Marks) (c i last : Z) : value :=
  match (if c <=? last then mark (c * i mod p) else None) with
  | Some (d, j) => collision c i d j
  | None => VNone
  end.

#[global] Instance mark_until_collision_refines : Spec pairing.Pairing'mark_until_collision
  (forall o x k lengths mark pairs missing s i last new c cost,
  Gives (mark_until_collision mark i (ceil_div k 2) last) (new, c) cost ->
  0 < ceil_div k 2 -> 0 < i < p -> 0 <= last < p ->
  Calls pairing.Pairing'mark_until_collision [VRef (the_pairing x); VInt i; VInt last]
    [pairing_at o x k lengths mark pairs missing; sumset_at o s] (rate * cost + 4)
    (returns (collision_at new c i last)
      [pairing_at o x k lengths new pairs missing; sumset_at o s])).
Proof.
  unfold mark_until_collision, while, collision_at. start. run.
  set (test := fun '(_, _) => _ : bool) in * |-. set (body := fun '(_, _) => _ : Counted _) in * |-.
  for_with_budget (rate * cost + 1) (fun rest left (_ : list value) (has : Naming) =>
    exists now next fuel d, Gives (while_for fuel test body (now, next)) (new, c) d /\
      rest = range next (last + 1) /\ 0 < next /\ left = rate * d + 1 /\
      has [pairing_at o x k lengths now pairs missing]).
  - lazymatch goal with items : y :: rest = range _ _ |- _ =>
      destruct (Z.le_gt_cases (last + 1) next); [now rewrite range_empty in items|];
      rewrite range_first in items by easy; open items
    end.
    destruct (now (next * i mod p)) as [[e j]|] eqn:holder.
    + lazymatch goal with goes : Gives (while_for _ _ _ (now, _)) _ _ |- _ =>
        apply while_stops in goes; [open goes|cbn; rewrite holder; cbn; lia] end.
      replace (next <=? last) with true by lia. rewrite holder. run_to_the_end.
    + lazymatch goal with goes : Gives (while_for _ _ _ (now, _)) _ _ |- _ =>
        apply while_goes_on in goes; [open goes|cbn; rewrite holder; cbn; lia] end.
      lazymatch goal with goes : Gives (body _) _ _ |- _ => unfold body in
        goes; take_apart goes end.
      run_to_the_end.
  - assert (last < next).
    { destruct (Z.le_gt_cases next last); [|easy]. now rewrite range_first in * by lia. }
    lazymatch goal with goes : Gives (while_for _ _ _ (now, _)) _ _ |- _ =>
      apply while_stops in goes; [open goes|cbn; lia] end.
    replace (next <=? last) with false by lia. split; [easy|]. run_to_the_end.
Qed.

#[global] Instance unmark_refines : Spec pairing.Pairing'unmark
  (forall o x k lengths mark pairs missing s i last new c,
  Gives (unmark mark i (ceil_div k 2) last) new c -> 0 < ceil_div k 2 <=
    p -> 0 < i < p -> last < p ->
  Calls pairing.Pairing'unmark [VRef (the_pairing x); VInt i; VInt last]
    [pairing_at o x k lengths mark pairs missing; sumset_at o s] (rate * c + 2)
    (returns VNone [pairing_at o x k lengths new pairs missing; sumset_at o s])).
Proof.
  unfold unmark. start. run. replace (last + 1 - ceil_div k 2) with (last - (ceil_div k 2 - 1)) in *
    by lia.
  lockstep (fun now (_ : list value) (has : Naming) =>
    has [pairing_at o x k lengths now pairs missing]).
  all: run_to_the_end.
Qed.

#[global] Instance merge_pair_refines : Spec pairing.Pairing'merge
  (forall o x k lengths mark (pairs : Counts) missing s c i d j new z length cost,
  Gives (operation_2_not_coprime s c i d j) (new, z, length) cost ->
  0 <= pairs z < p -> 0 < missing <= p ->
  Calls pairing.Pairing'merge [VRef (the_pairing x); collision c i d j]
    [pairing_at o x k lengths mark pairs missing; sumset_at o s] (rate * cost - 30)
    (returns VNone
      [pairing_at o x k lengths mark (add pairs z length) (missing - 1); sumset_at o new])).
Proof. start. run_to_the_end. Qed.

Lemma has_the_end first last other rest : Has ((first ++ last) :: other :: rest) [last; other].
Proof.
  exists (first :: rest). unfold Splits. cbn [concat]. rewrite app_nil_r, <- !app_assoc.
  now rewrite Permutation_app_swap_app, (Permutation_app_swap_app first).
Qed.

#[global] Instance pair_up_refines : Spec pairing.pair_up (forall o s k new pairs c,
  Gives (pair_up s k) (new, pairs) c -> 0 < k <= p ->
  Calls pairing.pair_up [VRef (the_sumset o); VInt k] [sumset_at o s] (rate * c - 200 * p)
    (fun v has => exists r, v = VRef r /\ has [array_at r p pairs; sumset_at o new])).
Proof.
  start. follow pair_up. run. pose proof (ceil_div_spec k 2 ltac:(lia)).
  lazymatch goal with |- context [pairing_at o ?places] => rename places into places' end.
  lockstep (fun now (_ : list value) (has : Naming) =>
    has [pairing_at o places' k (A s) (held now) (paired now) (missing now); sumset_at o now]).
  - follow pair_one; cbn [get] in *; run; [wrap_up|inline..].
    all: assert (0 <= A s y / 2 < p) by (split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia).
    all: run; unfold collision_at.
    all: lazymatch goal with found : (if _ then _ else None) = _ |- _ => rewrite found end.
    + assert (A s z1 / 2 < p) by (apply Z.div_lt_upper_bound; lia).
      pose proof (Z.gcd_nonneg z z0). pose proof (Z.gcd_eq_0_l z z0). run_to_the_end.
    + run_to_the_end.
  - unfold weight in *. run.
    all: do 2 (split; [side|]); eexists; split; [reflexivity|].
    all: apply (has_the_end [_; _; _]).
Qed.

End Pairing.
