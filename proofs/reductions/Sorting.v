(** Section 8.4, as in reductions.py: counting sort, and what follows from being in order. *)

From EGZ Require Export Loops.

(** The indices of the keys, stably sorted by them. *)
Definition counting_sort (keys : list Z) (bound : Z) : Counted (list Z) :=
  buckets <- array bound (fun _ => []);;
  buckets <- for_each "sorting" (range 0 (len keys)) buckets (fun buckets item =>
    let key := entry keys item in done (set buckets key (push (buckets key) item)));;
  for_each "scan" (range 0 bound) [] (fun ordered key =>
    extended "sorting" ordered (fun item => item) (buckets key)).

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

(** Each index goes into the bucket of its key, and the buckets are emptied in order. *)
Theorem counting_sort_sorts keys bound :
  0 <= bound -> (forall item, 0 <= entry keys item < bound) ->
  Yields (counting_sort keys bound) (fun items cost =>
    InOrder (entry keys) items /\ Permutation items (range 0 (len keys)) /\
    cost = 2 * bound + 2 * len keys).
Proof.
  intros ? bounded. pose proof (len_nonneg keys). unfold counting_sort.
  call array_yields as ? ? [-> ->].
  call (for_range_yields (fun next (buckets : Array (list Z)) cost =>
    (forall k, buckets k = filter (fun item => k =? entry keys item) (range 0 next)) /\
    cost = next))
    as buckets ? [bucket_is ->].
  { easy. }
  { intros item buckets ? ? [bucket_is ->]. finish. split; [|lia]. intros k.
    rewrite range_last, filter_app, <- bucket_is by lia. cbn [filter].
    by_cases; [now subst|now rewrite app_nil_r]. }
  rewrite Z.max_r in * by easy.
  assert (in_bucket : forall k x, In x (buckets k) <-> 0 <= x < len keys /\ entry keys x = k).
  { intros. rewrite bucket_is, filter_In, in_range. lia. }
  call (for_range_yields (fun next items cost =>
    InOrder (entry keys) items /\ NoDup items /\
    (forall x, In x items <-> 0 <= x < len keys /\ entry keys x < next) /\ cost = next + len items))
    as items ? (? & ? & listed & ->).
  - split; [easy|]. split; [constructor|]. split; [|easy].
    intros x. specialize (bounded x). cbn [In]. lia.
  - intros k items ? ? (? & ? & listed & ->). call extended_yields as ? ? [-> ->].
    rewrite map_id, in_order_app, distinct_app, len_app. split; [|split; [|split; [|lia]]].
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
