(** run.py, and how the proof for any function starts. *)

From EGZ Require Export Modular Tactics.
From EGZ.generated Require run.

(** A word has room for a few times p^2. *)
Class Roomy (setting : Setting) (Zp : Modulus) : Prop := room_for_p : 1600 * (p * p) <= word.

Ltac facts_about_p :=
  pose proof word_is_large;
  try (pose proof p_at_least_2; pose proof (room_for_p : _ <= _);
       assert (p <= p * p) by nia;
       assert (Size 1 p) by (apply size_of_a_word; lia)).

(** Starts the proof of a [Spec]. *)
Ltac start := unfold Spec; facts_about_p; intros; enter_the_body.

Lemma bits_of_p {Zp : Modulus} {is_prime : Prime Zp} : Z.log2_up (Z.abs p + 1) = Z.log2 p + 1.
Proof.
  pose proof p_at_least_2. rewrite Z.log2_up_eqn, Z.abs_eq by lia.
  unfold Z.succ, Z.pred. do 2 f_equal. lia.
Qed.

Section Run.
Context {setting : Setting}.

#[global] Instance require_refines : Spec run.Run'require (forall holds claim state,
  holds <> 0 -> Calls run.Run'require
    [VRef the_run; VInt holds; claim; state] [] 1 (returns VNone [])).
Proof. start. run_to_the_end. Qed.

#[global] Instance record_refines : Spec run.Run'record (forall step fields,
  Calls run.Run'record [VRef the_run; step; fields] [] 1 (returns VNone [])).
Proof. start. run_to_the_end. Qed.

End Run.
