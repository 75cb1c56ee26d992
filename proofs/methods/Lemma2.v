(** Lemma 2 by any method, as in methods.py. *)

From EGZ Require Export Sumset.

(** A method rewrites a sumset, and gives a cover of the one that it ends with. *)
Definition Method := Modulus -> Sumset -> Counted (Sumset * Cover).

(** The method is right for p, and takes at most rate * p steps, its recovery included. However
    high the rate is, the number of its operations fits into a word. *)
Definition Achieves (method : Method) (Zp : Modulus) (rate : Z) : Prop :=
  forall original s, Derived original s -> W s = p - 1 ->
    Yields (method Zp s) (fun '(last, cover) cost =>
      Derived original last /\ Covers (A last) cover /\ cost + debt last <= debt s + rate * p /\
      debt last <= debt s + 1600 * (p * p)).

Lemma achieves_a_low_rate (method : Method) {Zp : Modulus} {is_prime : Prime Zp} rate :
  rate <= 1600 * p ->
  (forall original s, Derived original s -> W s = p - 1 ->
     Yields (method Zp s) (fun '(last, cover) cost =>
       Derived original last /\ Covers (A last) cover /\ cost + debt last <= debt s + rate * p)) ->
  Achieves method Zp rate.
Proof.
  intros ? achieves original s derived weighs. pose proof p_at_least_2.
  call (cost_is_nonneg _ _ (achieves _ _ derived weighs)) as [? ?] ? (? & ? & ? & ?).
  do 3 (split; [easy|]). nia.
Qed.

Lemma achieves_a_higher_rate method {Zp : Modulus} {is_prime : Prime Zp} rate higher :
  Achieves method Zp rate -> rate <= higher -> Achieves method Zp higher.
Proof.
  intros achieves ? original s ? ?. pose proof p_at_least_2.
  call achieves as [? ?] ? (? & ? & ? & ?). do 2 (split; [easy|]). nia.
Qed.

Section Lemma2.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Where the first [wanted v] copies of each value v stand. *)
Definition first_copies (values : list Z) (wanted : Counts) : Counted (list Z) :=
  '(indices, _) <- for_each (range 0 (len values)) ([], wanted) (fun '(indices, wanted) i =>
    let v := entry values i in
    ensure (0 < v < p /\ 0 <= get wanted v <= len values);;
    done (if 0 <? wanted v then (push indices i, add wanted v (-1)) else (indices, wanted)));;
  done indices.

(** Lemma 2 on residues: the [lemma_2] of the Python. *)
Definition reach (method : Method) (values : list Z) (target : Z) : Counted (list Z) :=
  step;;
  s <- sumset_of values;;
  '(s, cover) <- method Zp s;;
  ensure (0 <= shift s < p /\ len (history s) <= 1600 * (p * p));;
  let cell := (target - shift s) mod p in
  counts <- cover cell;;
  step;;
  counts <- recover s counts;;
  indices <- first_copies values counts;;
  ensure (len indices <= p /\ Within (len values) indices /\
    total (entry values) indices ≡ target);;
  step;;
  done indices.

Lemma first_copies_yields values (counts : Counts) :
  Forall (fun v => 0 < v < p) values -> fits counts (copies values) ->
  Yields (first_copies values counts) (fun indices cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < len values) /\
    total (entry values) indices = sum_for counts /\ cost = len values).
Proof.
  intros nonzero fit. pose proof (len_nonneg values). unfold first_copies.
  call (for_range_yields (fun next '(indices, wanted) cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < next) /\
    fits (get wanted) (copies (map (entry values) (range next (len values)))) /\
    total (entry values) indices + sum_for (get wanted) = sum_for counts /\ cost = next))
    as [indices wanted] cost (? & within & nothing & sum & ?).
  - rewrite all_entries. split; [constructor|easy].
  - clear fit. intros i [indices wanted] cost ? (? & within & fit & ? & ?).
    pose proof (fit (entry values i)).
    pose proof (copies_at_most (map (entry values) (range i (len values))) (entry values i)) as few.
    rewrite len_map, len_range in few by lia.
    assert (0 < entry values i < p) by (apply (proj1 (Forall_forall _ _) nonzero), entry_is_in;
      lia).
    ensured. finish. rewrite range_first in fit by lia. cbn [map] in fit.
    set (v := entry values i) in *.
    set (rest := map _ _) in *. destruct (Z.ltb_spec 0 (wanted v)); unfold push.
    + rewrite total_app, sum_for_add by lia. cbn [total]. fold v. split; [|split; [|split; [|lia]]].
      * rewrite <- Permutation_cons_append. constructor; [intros ?%within; lia|easy].
      * intros k [?%within|[<-|[]]]%in_app_or; lia.
      * intros k. specialize (fit k). rewrite copies_cons in fit. by_cases; try subst k; lia.
    + split; [easy|]. split; [intros k ?%within; lia|]. split; [|lia]. intros k. specialize (fit k).
      pose proof (copies_nonneg rest k). rewrite copies_cons in fit. by_cases; try subst k; lia.
  - finish. rewrite range_empty in nothing by lia. rewrite Z.max_r in * by easy.
    split; [easy|]. split; [easy|]. enough (sum_for wanted = 0) by lia.
    apply weight_zero. intros i. specialize (nothing i). change (0 <= wanted i <= 0) in nothing.
    replace (wanted i) with 0; lia.
Qed.

Theorem lemma_2 method rate values target :
  Achieves method Zp rate -> len values = p - 1 -> Forall (fun v => 0 < v < p) values ->
  Yields (reach method values target) (fun indices cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < p - 1) /\
    total (entry values) indices ≡ target /\ cost <= (rate + 9) * p).
Proof.
  intros achieves enough nonzero. pose proof p_at_least_2. unfold reach.
  call sumset_of_yields as first ? (? & ? & ? & ?).
  call achieves as [s cover] ? (derived & covers & ? & ?).
  destruct (is_reduced _ derived) as [? _]. pose proof (history_is_short s). ensured.
  call covers as counts ? (? & sum & ?); [apply residue|].
  call (recoverable _ _ derived) as earlier ? (? & sum' & ?).
  call first_copies_yields as indices ? (? & ? & worth & ?).
  assert (total (entry values) indices ≡ target).
  { rewrite worth, sum', sum, mod_congruent. apply congruent_if_equal. ring. }
  assert (len indices <= len values) by (apply few_are_distinct; easy || lia).
  ensured. finish. split; [easy|]. split; [now rewrite <- enough|]. split; [easy|lia].
Qed.

End Lemma2.
