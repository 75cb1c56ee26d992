(** methods.py: the three methods, and Lemma 2 by any of them. *)

From EGZ Require Export concentration_py linear_py packing_py recovery_py Practical Theoretical
  Linear.
From EGZ.generated Require linear methods sumset.

(** The methods that are proved, by their names in the Python. *)
Inductive Named : name -> Method -> Prop :=
| named_practical : Named "practical" practical
| named_linear : Named "linear" linear
| named_theoretical : Named "theoretical" theoretical.

Section Methods.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

#[global] Instance practical_refines : Spec methods.practical (forall o s last cover c,
  Gives (practical Zp s) (last, cover) c ->
  Calls methods.practical [VRef (the_sumset o)] [sumset_at o s] (rate * c) (Delivers o last cover)).
Proof.
  unfold Delivers. start. unfold practical in *.
  assert (Z.log2 p + 1 <= word) by (pose proof (Z.log2_le_lin p); lia).
  rewrite <- bits_of_p in * |-. follow_the_last; run_to_the_end.
Qed.

#[global] Instance theoretical_refines : Spec methods.theoretical (forall o s last cover c,
  Gives (theoretical Zp s) (last, cover) c ->
  Calls methods.theoretical [VRef (the_sumset o)] [sumset_at o s] (rate * c)
    (Delivers o last cover)).
Proof.
  unfold Delivers. start. follow theoretical; run; [|wrap_up].
  lazymatch goal with it : Constructs _ _ _ _ _ |- _ => pose proof it as (? & ? & ? & -> & _) end.
  run_to_the_end.
Qed.

#[global] Instance as_pairs_refines : Spec sumset.as_pairs (forall r (counts : Counts),
  Calls sumset.as_pairs [VRef r] [array_at r p counts] (5 * p)
    (fun _ has => has [array_at r p counts])).
Proof.
  start. run. name_the_newest pairs.
  for_all 3 (fun (_ : list Z) (_ : list value) (has : Naming) =>
    exists items, has [[(pairs, List items)]]).
  all: run_to_the_end.
Qed.

#[global] Instance first_copies_refines : Spec methods.first_copies
  (forall given values r wanted indices c,
  Gives (first_copies values wanted) indices c -> len values <= p ->
  Calls methods.first_copies [VRef given; VRef r]
    [numbers given values; array_at r p wanted] (rate * c + 2)
    (fun v has => exists r, v = VRef r /\ has [numbers r indices; numbers given values])).
Proof.
  start. follow first_copies. run. name_the_newest found.
  lockstep (fun '(so_far, missing) (_ : list value) (has : Naming) =>
    has [numbers found so_far; array_at r p (get missing)]).
  1: destruct (0 <? _) eqn:? in *; lazymatch goal with same : (_, _) = (_, _) |- _ => open same end.
  all: run_to_the_end.
Qed.

#[global] Instance lemma_2_refines :
  Spec methods.lemma_2 (forall called method given values target indices c,
  Gives (reach method values target) indices c -> Named called method ->
  0 <= target < p -> len values = p - 1 -> Within p values ->
  Calls methods.lemma_2 [VInt p; VRef given; VInt target; VText called; VRef the_run]
    [numbers given values] (rate * c)
    (fun v has => exists r, v = VRef r /\ has [numbers r indices])).
Proof.
  unfold Spec. intros * goes named. revert goes. start. follow reach.
  assert (Size 2 (total (entry values) indices0)).
  { apply size_of_total; [lia|]. intros i ?.
    assert (0 <= entry values i < p) by auto using entry_is_in. small. }
  assert (total (entry values) indices0 mod p = target) by now rewrite <- (Z.mod_small target p).
  destruct named; run.
  all: lazymatch goal with it : Constructs _ _ _ _ _ |- _ =>
    destruct it as (f & captured & self & -> & constructs) end.
  all: step; call_by constructs; run.
  all: comprehension (map (entry values) indices0); run_to_the_end.
Qed.

End Methods.
