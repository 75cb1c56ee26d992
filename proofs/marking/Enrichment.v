(** Definition 14 and Lemma 16, as in enrichment.py. *)

From EGZ Require Export Advance.

Section Enrichment.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The differences wait in a queue, and take turns. *)
Definition enrich (s : Sumset) (target : Z) : Counted Marking :=
  m <- start_marking s;;
  waiting <- differences s;;
  '(m, _) <- while (12 * target + 3 * p + 1)
    (fun '(m, _) => (W (m : Marking) <? target) && negb (is_special_case m))
    (fun '(m, waiting) =>
       match waiting with
       | [] => ensure False;; done (m, [])
       | i :: waiting =>
           ensure (0 <= i < p);;
           if is_settled m i then done (m, waiting)
           else '(m, z) <- advance (Z.leb target) m i;; done (m, push waiting z)
       end)
    (m, waiting);;
  done m.

(** Enrichment reaches the target without raising s, or has nothing left to mark, or spans Z_p.
    A turn places a mark, or leaves the queue shorter, or merges. A merge takes time in proportion
    to its gain, and all but the last gain less than the target together. *)
Theorem lemma_16 original s target :
  Derived original s -> 0 <= target ->
  Yields (enrich s target) (fun m cost =>
    Derived original m /\ W s <= W m /\ diversity (A m) <= diversity (A s) /\ marked m < p /\
    (spanning m <> 0 \/ target <= W m \/ Sound original m /\ marked m = W m) /\
    cost + debt m <= debt s + 12 * target + 9 * p).
Proof.
  intros derived ?. pose proof p_at_least_2. pose proof (diversity_bounds (A s)). unfold enrich.
  assert (0 <= W s) by (rewrite (weight_is_known _ derived); apply weight_nonneg, derived).
  call start_marking_yields as m ? (sound & <- & unmarked & ? & ->).
  call (differences_yields m derived) as all ? (_ & listed & ? & ->).
  call (while_yields (fun _ '(now, waiting) cost =>
    Derived original (now : Marking) /\
    (W m <= W now /\ diversity (A now) <= diversity (A m) /\ marked now < p /\
     debt m <= debt now /\ cost + debt now <= debt m + 12 * target + 5 * p) /\
    (spanning now = 0 -> W now < target ->
      Sound original now /\ (forall i, C now i < A now i -> In i waiting) /\ Within p waiting /\
      cost + debt now + len waiting <= debt m + 12 * (W now - W m) + 2 * marked now + p)))
    as [last ?] cost (_ & (? & ? & going) & stop).
  - split; [easy|]. split; [lia|]. intros. split; [easy|]. split; [|split; [|lia]]; intros i.
    + now rewrite unmarked, listed.
    + rewrite listed. pose proof (lengths_are_sound _ derived i). lia.
  - clear listed sound. intros turns [now waiting] cost ? (? & ? & going).
    unfold is_special_case, spans. intros ?.
    destruct going as (sound & listed & within & paid); try lia.
    pose proof (len_nonneg waiting). split; [lia|]. destruct waiting as [|i waiting].
    { enough (marked now = W now) by lia. now apply (all_settled _ _ sound). }
    rewrite len_cons in *. pose proof (len_nonneg waiting). pose proof (marks_fit _ _ sound i).
    apply within_cons in within as [? ?]. ensured. unfold is_settled.
    destruct (Z.eqb_spec (C now i) (A now i)).
    { finish. split; [easy|]. split; [lia|]. intros. split; [easy|]. split; [|split; easy || lia].
      intros k unsettled. destruct (listed k unsettled) as [<-|]; easy || lia. }
    call (advance_keeps_the_invariants original) as [new z] ? (? & ? & ? & ? & next).
    finish. split; [easy|].
    destruct (_ || _) eqn:last in next; unfold spans in last; [split; lia|].
    destruct next as [sound' _ ? others _ ?]. pose proof (few_are_marked _ sound').
    split; [lia|]. intros. split; [easy|]. rewrite len_push.
    split; [|split; [now apply within_push|lia]].
    intros k [->|(? & [|]%listed & _)]%others; apply in_or_app; cbn; auto; congruence.
  - finish. split; [easy|]. do 3 (split; [lia|]). split; [|lia].
    unfold is_special_case, spans in stop.
    destruct (Z.eq_dec (spanning last) 0), (Z.le_gt_cases target (W last)); auto.
    right; right. split; [now apply going|lia].
Qed.

End Enrichment.
