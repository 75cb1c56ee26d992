(** Section 8.4, as in reductions.py: counting sort, and what follows from being in order. *)

From EGZ Require Export Lists.

Section Sorting.
Variable key : Z -> Z.

Definition buckets (items : list Z) : Z -> list Z :=
  fold_right (fun item rest => let k := key item in set rest k (item :: rest k))
    (fun _ => []) items.

Definition counting_sort (items : list Z) (keys : Z) : list Z :=
  flat_map (buckets items) (range 0 keys).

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

Lemma in_order_filter test l : InOrder l -> InOrder (filter test l).
Proof.
  induction l as [|first l IH]; cbn; [easy|]. intros [least ?]. destruct (test first); cbn; auto.
  split; auto. intros item [? _]%filter_In. auto.
Qed.

Lemma in_order_entries l : forall i j,
  InOrder l -> 0 <= i <= j -> j < len l -> key (entry l i) <= key (entry l j).
Proof.
  induction l as [|first l IH]; intros i j ordered ? inside; [cbn in inside; lia|].
  destruct ordered as [least ordered]. rewrite len_cons in inside.
  assert (later : forall k, 0 < k -> entry (first :: l) k = entry l (k - 1)).
  { intros k ?. unfold entry. now replace (Z.to_nat k) with (S (Z.to_nat (k - 1))) by lia. }
  destruct (Z.eq_dec i j) as [->|]; [lia|]. rewrite (later j) by lia.
  destruct (Z.eq_dec i 0) as [->|];
    [apply least, entry_is_in|rewrite later; [apply IH|]]; easy || lia.
Qed.

(** A bucket has its items in their original order, so the sort is stable. *)
Lemma bucket_is items k : buckets items k = filter (fun item => k =? key item) items.
Proof.
  induction items as [|item items IH]; [easy|]. cbn. fold (buckets items). unfold set.
  by_cases; subst; now rewrite IH.
Qed.

Lemma buckets_in_order items count : forall first,
  let ordered := flat_map (buckets items) (count_from first count) in
  NoDup items -> InOrder ordered /\ NoDup ordered.
Proof.
  induction count as [|count IH]; intros first; cbn; [repeat constructor|]. intros distinct.
  destruct (IH (first + 1) distinct).
  assert (here : forall k item, In item (buckets items k) -> key item = k).
  { intros k item. rewrite bucket_is, filter_In. lia. }
  assert (further : forall item,
    In item (flat_map (buckets items) (count_from (first + 1) count)) -> first < key item).
  { intros item (k & ?%in_count_from & ?%here)%in_flat_map. lia. }
  rewrite in_order_app, distinct_app. repeat split; try easy.
  - specialize (here first). clear - here. induction (buckets items first); cbn in *; [easy|].
    split; [|auto]. intros. rewrite !here; auto. lia.
  - intros x y ?%here ?%further. lia.
  - rewrite bucket_is. now apply NoDup_filter.
  - intros x ?%here ?%further. lia.
Qed.

Theorem counting_sort_sorts items keys :
  NoDup items -> (forall item, 0 <= key item < keys) ->
  InOrder (counting_sort items keys) /\ Permutation (counting_sort items keys) items.
Proof.
  intros distinct bounded. destruct (buckets_in_order items (Z.to_nat (keys - 0)) 0 distinct).
  split; [easy|]. apply NoDup_Permutation; try easy.
  intros item. unfold counting_sort. rewrite in_flat_map.
  setoid_rewrite bucket_is. setoid_rewrite filter_In. setoid_rewrite in_range.
  split; [now intros (? & ? & ? & ?)|]. exists (key item). now rewrite Z.eqb_refl.
Qed.

End Sorting.
