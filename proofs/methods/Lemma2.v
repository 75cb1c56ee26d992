(** Lemma 2 by any method, as in methods.py. *)

From EGZ Require Export Sumset.

(** A method rewrites a sumset, and gives a cover of the one that it ends with. *)
Definition Method := Modulus -> Sumset -> Counted (Sumset * Cover).

(** The method is right for p, and takes at most rate * p steps, its recovery included. *)
Definition Achieves (method : Method) (Zp : Modulus) (rate : Z) : Prop :=
  forall original s, Derived original s -> W s = p - 1 ->
    Yields (method Zp s) (fun '(last, cover) cost =>
      Derived original last /\ Covers (A last) cover /\ cost + debt last <= debt s + rate * p).

Lemma achieves_a_higher_rate method {Zp : Modulus} {is_prime : Prime Zp} rate higher :
  Achieves method Zp rate -> rate <= higher -> Achieves method Zp higher.
Proof.
  intros achieves ? original s ? ?. pose proof p_at_least_2.
  call achieves as [? ?] ? (? & ? & ?). do 2 (split; [easy|]). nia.
Qed.

(** Where the first [wanted v] copies of each value v stand. *)
Definition first_copies (values : list Z) (wanted : Counts) : Counted (list Z) :=
  '(indices, _) <- for_each "scan" (range 0 (len values)) ([], wanted) (fun '(indices, wanted) i =>
    let v := entry values i in
    done (if 0 <? get wanted v then (push indices i, add wanted v (-1)) else (indices, wanted)));;
  done indices.

Section Lemma2.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Lemma 2 on residues: the [lemma_2] of the Python. *)
Definition reach (method : Method) (values : list Z) (target : Z) : Counted (list Z) :=
  note "lemma-2" [p; target];;
  s <- sumset_of values;;
  '(s, cover) <- method Zp s;;
  let cell := (target - shift s) mod p in
  counts <- cover cell;;
  note "construct" [cell];;
  counts <- recover s counts;;
  indices <- first_copies values counts;;
  note "subset" indices;;
  done indices.

(** The same for any integers. *)
Definition subset_sum (method : Method) (values : list Z) (target : Z) : Counted (list Z) :=
  reach method (map (fun v => v mod p) values) (target mod p).

Lemma first_copies_yields values (counts : Counts) :
  Forall (fun v => 0 < v < p) values -> fits counts (copies values) ->
  Yields (first_copies values counts) (fun indices cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < len values) /\
    total (entry values) indices = value counts /\ cost = len values).
Proof.
  intros nonzero fit. pose proof (len_nonneg values). unfold first_copies.
  call (for_range_yields (fun next '(indices, wanted) cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < next) /\
    fits (get wanted) (copies (map (entry values) (range next (len values)))) /\
    total (entry values) indices + value (get wanted) = value counts /\ cost = next))
    as [indices wanted] cost (? & within & nothing & sum & ?).
  - rewrite all_entries. split; [constructor|easy].
  - clear fit. intros i [indices wanted] cost ? (? & within & fit & ? & ?). finish.
    rewrite range_first in fit by lia. cbn [map] in fit. set (v := entry values i) in *.
    assert (0 < v < p) by (apply (proj1 (Forall_forall _ _) nonzero), entry_is_in; lia).
    set (rest := map _ _) in *. destruct (Z.ltb_spec 0 (wanted v)); unfold push.
    + rewrite total_app, value_add by lia. cbn [total]. fold v. split; [|split; [|split; [|lia]]].
      * rewrite <- Permutation_cons_append. constructor; [intros ?%within; lia|easy].
      * intros k [?%within|[<-|[]]]%in_app_or; lia.
      * intros k. specialize (fit k). rewrite copies_cons in fit. by_cases; try subst k; lia.
    + split; [easy|]. split; [intros k ?%within; lia|]. split; [|lia]. intros k. specialize (fit k).
      pose proof (copies_nonneg rest k). rewrite copies_cons in fit. by_cases; try subst k; lia.
  - finish. rewrite range_empty in nothing by lia. rewrite Z.max_r in * by easy.
    split; [easy|]. split; [easy|]. enough (value wanted = 0) by lia.
    apply weight_zero. intros i. specialize (nothing i). change (0 <= wanted i <= 0) in nothing.
    replace (wanted i) with 0; lia.
Qed.

Lemma reach_yields method rate values target :
  Achieves method Zp rate -> len values = p - 1 -> Forall (fun v => 0 < v < p) values ->
  Yields (reach method values target) (fun indices cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < p - 1) /\
    total (entry values) indices ≡ target /\ cost <= (rate + 9) * p).
Proof.
  intros achieves enough nonzero. pose proof p_at_least_2. unfold reach.
  call sumset_of_yields as first ? (? & ? & ? & ?).
  call achieves as [s cover] ? (derived & covers & ?).
  call covers as counts ? (? & sum & ?); [apply residue|].
  call (recoverable _ _ derived) as earlier ? (? & sum' & ?).
  call first_copies_yields as indices ? (? & ? & worth & ?). finish.
  split; [easy|]. split; [now rewrite <- enough|]. split; [|lia].
  rewrite worth, sum', sum, mod_congruent. apply congruent_if_equal. ring.
Qed.

Lemma subset_sum_yields method rate values target :
  Achieves method Zp rate -> len values = p - 1 -> (forall v, In v values -> ~ (p | v)) ->
  Yields (subset_sum method values target) (fun chosen _ =>
    NoDup chosen /\ (forall i, In i chosen -> 0 <= i < p - 1) /\
    (p | total (entry values) chosen - target)).
Proof.
  intros ? enough nonzero. pose proof p_at_least_2. unfold subset_sum.
  call reach_yields as chosen ? (? & ? & sum & _).
  - now rewrite len_map.
  - apply Forall_map, Forall_forall. intros v indivisible%nonzero.
    rewrite <- Z.mod_divide in indivisible by lia. pose proof (residue v). lia.
  - do 2 (split; [easy|]). apply congruent_divides.
    now rewrite <- total_of_residues, sum, mod_congruent.
Qed.

End Lemma2.
