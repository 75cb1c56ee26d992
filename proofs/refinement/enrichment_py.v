(** enrichment.py *)

From EGZ Require Export marking_py Enrichment.
From EGZ.generated Require enrichment.

Section Enrichment.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

(** The target is a number, or there is none. *)
Definition of_target (target : option Z) : value := match target with Some W => VInt W | None =>
  VInfinity end.
Definition reaches (target : option Z) : Z -> bool :=
  match target with Some W => Z.leb W | None => fun _ => false end.

Lemma merge_refines target : Spec enrichment.merge (forall o u m i d j new z c,
  Gives (merge_at (reaches target) m i d j) (new, z) c ->
  Calls enrichment.merge [VRef (the_marking u); collision (C m i + 1) i d j; of_target target]
    (both o u m) (rate * c - 20)
    (fun v has => v = VInt z /\ 0 <= z < p /\ has (both o u new))).
Proof.
  destruct target; cbn [of_target reaches]; start; follow merge_at; unfold spans in *; run.
  all: try lazymatch goal with |- _ /\ _ => wrap_up end.
  all: call_by (clean_up_refines [i; j] o u (with_sumset m s));
    [eapply bind_gives; [|apply one_clean_up]; eassumption|].
  all: lazymatch goal with same : sumset ?new = _ |- _ => cbn in same; rewrite <- same in * end.
  all: run_to_the_end.
Qed.

#[global] Instance enrich_refines : Spec enrichment.enrich (forall o s target m c,
  Gives (enrich s target) m c ->
  Calls enrichment.enrich [VRef (the_sumset o); VInt target] [sumset_at o s] (rate * c - 130 * p)
    (fun v has => exists u, v = VRef (the_marking u) /\ has (both o u m))).
Proof.
  start. follow enrich. run. name_the_newest queue.
  lockstep (fun '(now, waiting) (_ : list value) (has : Naming) =>
    has ([(queue, Deque (map VInt waiting))] :: both o u now)).
  - cbn [map]. run_to_the_end.
  - cbn [map]. follow advance; run.
    + call_by try_next_collides. run. call_by (merge_refines (Some target)). run_to_the_end.
    + call_by try_next_places. run_to_the_end.
  - run_to_the_end.
Qed.

End Enrichment.
