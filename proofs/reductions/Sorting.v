(** Section 8.4, as in reductions.py: counting sort, and what follows from being in order. *)

From EGZ Require Export Loops.

(** Chains together the indices of each key. The loop's steps pay for the array of next links. *)
Definition make_chains (keys : list Z) (bound : Z) : Counted (Array Z * Array Z) :=
  first_link <- array bound (fun _ => 0);;
  for_each (range 0 (len keys)) (first_link, {| get _ := 0 |}) (fun '(first_link, next_link) turn =>
    let link := len keys - turn in let key := entry keys (link - 1) in
    done (set first_link key link, set next_link (link - 1) (first_link key))).

Definition follow_chain (size : Z) (next_link : Array Z) :=
  while size (fun '(link, _) => negb (link =? 0)) (fun '(link, ordered) =>
    ensure (0 < link <= size);; done (next_link (link - 1), push ordered (link - 1))).

(** The indices of the keys, stably sorted by them. *)
Definition counting_sort (keys : list Z) (bound : Z) : Counted (list Z) :=
  '(first_link, next_link) <- make_chains keys bound;;
  for_each (range 0 bound) [] (fun ordered key =>
    '(_, ordered) <- follow_chain (len keys) next_link (first_link key, ordered);; done ordered).

(** The chain that starts with this link goes through these indices. *)
Fixpoint Chain (next_link : Array Z) (link : Z) (indices : list Z) : Prop :=
  match indices with
  | [] => link = 0
  | index :: rest => link = index + 1 /\ Chain next_link (next_link index) rest
  end.

Lemma chain_is_untouched next_link i new indices : forall link,
  ~ In i indices -> Chain next_link link indices -> Chain (set next_link i new) link indices.
Proof.
  induction indices as [|index rest IH]; cbn [Chain In]; [easy|]. intros link ? [? ?].
  split; [easy|]. apply IH; [tauto|]. by_cases; [subst; tauto|easy].
Qed.

Definition with_key keys k := filter (fun item => k =? entry keys item).

Lemma make_chains_yields keys bound :
  0 <= bound ->
  Yields (make_chains keys bound) (fun '(first_link, next_link) cost =>
    (forall k, Chain next_link (first_link k) (with_key keys k (range 0 (len keys)))) /\
    cost = bound + len keys).
Proof.
  intros. pose proof (len_nonneg keys). unfold make_chains. call array_yields as ? ? [-> ->].
  call (for_range_yields (fun turn '((first_link, next_link) : Array Z * Array Z) cost =>
    (forall k, Chain next_link (first_link k)
      (with_key keys k (range (len keys - turn) (len keys)))) /\
    cost = turn)) as [first_link next_link] ? [chains ->].
  - split; [|easy]. intros. now rewrite range_empty by lia.
  - intros turn [first_link next_link] ? ? [chains ->]. finish. split; [|lia]. intros k.
    replace (len keys - (turn + 1)) with (len keys - turn - 1) by lia.
    rewrite range_first, Z.sub_add by lia. set (index := len keys - turn - 1).
    assert (fresh : forall k, ~ In index (with_key keys k (range (len keys - turn) (len keys)))).
    { intros ? [?%in_range _]%filter_In. lia. }
    cbn [with_key filter get set]. destruct (k =? entry keys index) eqn:same.
    + apply Z.eqb_eq in same as ->. split; [lia|]. apply chain_is_untouched; [apply fresh|].
      cbn [get set]. rewrite Z.eqb_refl. apply chains.
    + apply chain_is_untouched; [apply fresh|apply chains].
  - rewrite Z.max_r, Z.sub_diag in * by easy. easy.
Qed.

Lemma follow_chain_yields size next_link link ordered indices :
  Chain next_link link indices -> Within size indices -> len indices <= size ->
  Yields (follow_chain size next_link (link, ordered))
    (fun '(_, all) cost => all = ordered ++ indices /\ cost = len indices).
Proof.
  intros chain within ?. unfold follow_chain.
  call (while_yields (fun turns '(link, so_far) cost => exists rest,
    Chain next_link link rest /\ Within size rest /\ so_far ++ rest = ordered ++ indices /\
    turns + len rest = len indices /\ cost = turns))
    as [last all] ? (turns & (rest & chain' & within' & <- & <- & ->) & over).
  - now exists indices.
  - intros turns [here so_far] ? ? ([|index rest] & chain' & within' & <- & ? & ->) ?;
      [cbn in chain'; lia|].
    destruct chain' as [-> ?]. rewrite len_cons in *. pose proof (len_nonneg rest).
    pose proof (within' index (in_eq _ _)). split; [lia|]. apply ensure_yields; [lia|]. finish.
    exists rest. unfold push. rewrite Z.add_simpl_r, <- app_assoc.
    repeat (split; [easy || (intros ? ?; apply within', in_cons; easy) || lia|]). lia.
  - destruct rest as [|index rest]; [rewrite app_nil_r, (@len_nil Z); split; [easy|lia]|].
    destruct chain' as [-> _]. pose proof (within' index (in_eq _ _)). lia.
Qed.

Section InOrder.
Variable key : Z -> Z.

Fixpoint InOrder (items : list Z) : Prop :=
  match items with
  | [] => True
  | first :: rest => (forall item, In item rest -> key first <= key item) /\ InOrder rest
  end.

Lemma in_order_app l m :
  InOrder (l ++ m) <-> InOrder l /\ InOrder m /\ forall x y, In x l -> In y m -> key x <= key y.
Proof.
  induction l as [|first l IH]; cbn; [tauto|]. rewrite IH. setoid_rewrite in_app_iff.
  intuition (subst; auto).
Qed.

Lemma in_order_part (f : Z -> Z) test l : InOrder (map f l) -> InOrder (map f (filter test l)).
Proof.
  induction l as [|first l IH]; cbn; [easy|]. intros [least ?]. destruct (test first); cbn; auto.
  split; auto. intros item (x & <- & [? _]%filter_In)%in_map_iff. auto using in_map.
Qed.

Lemma equal_keys_are_in_order k l : (forall item, In item l -> key item = k) -> InOrder l.
Proof.
  induction l; cbn; [easy|]. intros equal. split; [|auto]. intros. rewrite !equal; auto. lia.
Qed.

Lemma in_order_entries l : forall i j,
  InOrder l -> 0 <= i <= j -> j < len l -> key (entry l i) <= key (entry l j).
Proof.
  induction l as [|first l IH]; intros i j ordered ? inside; [cbn in inside; lia|].
  destruct ordered as [least ordered]. rewrite len_cons in inside.
  assert (later : forall k, 0 < k -> entry (first :: l) k = entry l (k - 1)).
  { intros k ?. unfold entry_or. now replace (Z.to_nat k) with (S (Z.to_nat (k - 1))) by lia. }
  destruct (Z.eq_dec i j) as [->|]; [lia|]. rewrite (later j) by lia.
  destruct (Z.eq_dec i 0) as [->|];
    [apply least, entry_is_in|rewrite later; [apply IH|]]; easy || lia.
Qed.

End InOrder.

(** Each index is in the chain of its key, and the chains are followed in order. *)
Theorem counting_sort_sorts keys bound :
  0 <= bound -> (forall item, 0 <= entry keys item < bound) ->
  Yields (counting_sort keys bound) (fun items cost =>
    InOrder (entry keys) items /\ Permutation items (range 0 (len keys)) /\
    cost = 2 * bound + 2 * len keys).
Proof.
  intros ? bounded. pose proof (len_nonneg keys). unfold counting_sort.
  call make_chains_yields as [first_link next_link] ? [chains ->].
  set (buckets k := with_key keys k (range 0 (len keys))).
  assert (bucket_is : forall k, buckets k = filter (fun item =>
    k =? entry keys item) (range 0 (len keys)))
    by easy.
  assert (in_bucket : forall k x, In x (buckets k) <-> 0 <= x < len keys /\ entry keys x = k).
  { intros. rewrite bucket_is, filter_In, in_range. lia. }
  call (for_range_yields (fun next items cost =>
    InOrder (entry keys) items /\ NoDup items /\
    (forall x, In x items <-> 0 <= x < len keys /\ entry keys x < next) /\ cost = next + len items))
    as items ? (? & ? & listed & ->).
  - split; [easy|]. split; [constructor|]. split; [|easy].
    intros x. specialize (bounded x). cbn [In]. lia.
  - intros k items ? ? (? & ? & listed & ->).
    assert (Within (len keys) (buckets k)) by now intros ? ?%in_bucket.
    assert (len (buckets k) <= len keys).
    { rewrite bucket_is. etransitivity; [apply len_filter|rewrite len_range; lia]. }
    call (follow_chain_yields _ _ _ _ (buckets k) (chains k)) as [? ?] ? [-> ->]. finish.
    rewrite in_order_app, distinct_app, len_app. split; [|split; [|split; [|lia]]].
    + split; [easy|]. split; [|intros x y ?%listed ?%in_bucket; lia].
      apply (equal_keys_are_in_order _ k). now intros x ?%in_bucket.
    + split; [easy|]. split; [|intros x ?%listed ?%in_bucket; lia].
      rewrite bucket_is. apply NoDup_filter, range_distinct.
    + intros x. rewrite in_app_iff, listed, in_bucket. lia.
  - assert (all : Permutation items (range 0 (len keys))).
    { apply NoDup_Permutation; auto using range_distinct.
      intros x. specialize (bounded x). rewrite listed, in_range. lia. }
    do 2 (split; [easy|]). rewrite (len_permuted _ _ all), len_range; lia.
Qed.
