(** Ranges, sums and indexing, with integers throughout, as in Python. *)

From Coq Require Export Bool Lia List Permutation ZArith Znumtheory.
Export ListNotations.
#[global] Open Scope Z_scope.

Definition len {X} (l : list X) : Z := Z.of_nat (length l).

Fixpoint count_from (a : Z) (n : nat) : list Z :=
  match n with O => [] | S n => a :: count_from (a + 1) n end.

(** The integers from a to b - 1. *)
Definition range (a b : Z) : list Z := count_from a (Z.to_nat (b - a)).

Definition entry (l : list Z) (i : Z) : Z := nth (Z.to_nat i) l 0.

Definition contains (l : list Z) (x : Z) : bool := existsb (Z.eqb x) l.

(** The sum of f over a list. *)
Fixpoint total (f : Z -> Z) (l : list Z) : Z :=
  match l with [] => 0 | x :: l => f x + total f l end.

(** An array is a function. This is the array with one entry replaced. *)
Definition set {X} (array : Z -> X) (i : Z) (x : X) : Z -> X :=
  fun j => if j =? i then x else array j.

(** Splits a goal into cases, one for each outcome of the comparisons in it. *)
Ltac by_cases :=
  repeat match goal with
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Z.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Z.leb_spec a b)
  | _ : context [?a =? ?b] |- _ => destruct (Z.eqb_spec a b)
  end.

(** * Ranges *)

Lemma in_count_from n : forall a x, In x (count_from a n) <-> a <= x < a + Z.of_nat n.
Proof. induction n as [|n IH]; intros; cbn [count_from In]; rewrite ?IH; lia. Qed.

Lemma in_range a b x : In x (range a b) <-> a <= x < b.
Proof. unfold range. rewrite in_count_from. lia. Qed.

Lemma range_distinct a b : NoDup (range a b).
Proof.
  unfold range. generalize (Z.to_nat (b - a)) as n. intros n. revert a.
  induction n; constructor; [rewrite in_count_from; lia | auto].
Qed.

Lemma len_range a b : a <= b -> len (range a b) = b - a.
Proof.
  assert (counted : forall n a, length (count_from a n) = n) by (induction n; cbn; auto).
  unfold len, range. rewrite counted. lia.
Qed.

(** * Lengths, entries and members *)

Lemma len_cons {X} (x : X) l : len (x :: l) = 1 + len l.
Proof. unfold len. cbn [length]. lia. Qed.

Lemma len_app {X} (l m : list X) : len (l ++ m) = len l + len m.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma len_map {X Y} (f : X -> Y) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma len_permuted {X} (l m : list X) : Permutation l m -> len l = len m.
Proof. intros same. unfold len. now rewrite same. Qed.

Lemma entry_is_in l i : 0 <= i < len l -> In (entry l i) l.
Proof. unfold len. intros. apply nth_In. lia. Qed.

Lemma entry_of_map {X} (f : X -> Z) l i x :
  0 <= i < len l -> entry (map f l) i = f (nth (Z.to_nat i) l x).
Proof.
  unfold len, entry. intros. rewrite <- (map_nth f). apply nth_indep. rewrite map_length. lia.
Qed.

Lemma entry_of_range n i : 0 <= i < n -> entry (range 0 n) i = i.
Proof.
  assert (shifted : forall n k a, (k < n)%nat -> nth k (count_from a n) 0 = a + Z.of_nat k).
  { induction n0 as [|m IH]; intros [|k] a ?; cbn [count_from nth]; rewrite ?IH; lia. }
  intros. unfold entry, range. rewrite shifted; lia.
Qed.

Lemma all_entries {X} (l : list X) x : map (fun i => nth (Z.to_nat i) l x) (range 0 (len l)) = l.
Proof.
  pose proof (len_range 0 (len l)) as length_is. unfold len in length_is at 1 2 4.
  apply nth_ext with (d := nth (Z.to_nat 0) l x) (d' := x); rewrite map_length; [lia|].
  intros k ?. rewrite (map_nth (fun i => nth (Z.to_nat i) l x)). f_equal.
  pose proof (entry_of_range (len l) (Z.of_nat k)) as is_k. unfold entry in is_k.
  rewrite Nat2Z.id in is_k. rewrite is_k; unfold len in *; lia.
Qed.

Lemma contains_spec l x : reflect (In x l) (contains l x).
Proof.
  apply iff_reflect. unfold contains. rewrite existsb_exists. split.
  - exists x. now rewrite Z.eqb_refl.
  - now intros (y & ? & ->%Z.eqb_eq).
Qed.

(** * Lists without repetition *)

Lemma distinct_app {X} (l m : list X) :
  NoDup (l ++ m) <-> NoDup l /\ NoDup m /\ forall x, In x l -> ~ In x m.
Proof.
  induction l as [|y l IH]; cbn.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

Lemma distinct_map {X Y} (f : X -> Y) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l absent _ IH]; intros injective; constructor.
  - intros (y & same & ?)%in_map_iff. apply injective in same; subst; cbn; auto.
  - apply IH. intros. apply injective; cbn; auto.
Qed.

Lemma distinct_entries l places :
  NoDup l -> NoDup places -> (forall i, In i places -> 0 <= i < len l) ->
  NoDup (map (entry l) places).
Proof.
  unfold len. intros distinct ? inside. apply distinct_map; [easy|].
  intros i j ?%inside ?%inside same. apply (NoDup_nth l 0) in same; easy || lia.
Qed.

(** If the lists f x are disjoint, so are any different ones of them. *)
Lemma distinct_flat_map (f : Z -> list Z) some : forall all,
  NoDup (flat_map f all) -> NoDup some -> incl some all -> NoDup (flat_map f some).
Proof.
  induction some as [|x some IH]; intros all disjoint distinct part; [constructor|].
  apply NoDup_cons_iff in distinct as [absent distinct].
  destruct (in_split x all) as (before & after & ->); [now apply part; left|].
  rewrite <- Permutation_middle in disjoint. cbn in *.
  apply distinct_app in disjoint as (? & ? & apart).
  assert (incl some (before ++ after)).
  { intros y ?. specialize (part y). rewrite in_app_iff in *. cbn in part. intuition congruence. }
  apply distinct_app. repeat split; eauto.
  intros y ? (z & ? & ?)%in_flat_map. apply (apart y); [|apply in_flat_map]; eauto.
Qed.

Lemma filter_contains some all :
  NoDup all -> NoDup some -> incl some all -> Permutation (filter (contains some) all) some.
Proof.
  intros. apply NoDup_Permutation; auto using NoDup_filter.
  intros x. rewrite filter_In. destruct (contains_spec some x); intuition (auto; congruence).
Qed.

(** * Sums *)

Lemma total_app f l m : total f (l ++ m) = total f l + total f m.
Proof. induction l; cbn [total app]; lia. Qed.

Lemma total_map f g l : total f (map g l) = total (fun x => f (g x)) l.
Proof. induction l; cbn [total map]; lia. Qed.

Lemma total_flat_map f g l : total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l; cbn [total flat_map]; rewrite ?total_app; lia. Qed.

Lemma total_filter f test l :
  total f (filter test l) = total (fun x => if test x then f x else 0) l.
Proof. induction l as [|x l]; cbn [total filter]; [|destruct (test x)]; cbn [total]; lia. Qed.

Lemma total_add f g l : total (fun x => f x + g x) l = total f l + total g l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_scale k f l : total (fun x => k * f x) l = k * total f l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_constant k l : total (fun _ => k) l = k * len l.
Proof. induction l; cbn [total]; rewrite ?len_cons; [cbn|]; lia. Qed.

Lemma len_as_total l : len l = total (fun _ => 1) l.
Proof. rewrite total_constant. lia. Qed.

Lemma total_permuted f l m : Permutation l m -> total f l = total f m.
Proof. induction 1; cbn [total]; lia. Qed.

Lemma total_le f g l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof.
  induction l as [|x l IH]; cbn [total In]; intros below; [lia|].
  apply Z.add_le_mono; auto.
Qed.

Lemma total_ext f g l : (forall x, In x l -> f x = g x) -> total f l = total g l.
Proof. intros same. apply Z.le_antisymm; apply total_le; intros x ?%same; lia. Qed.

Lemma total_zero f l : (forall x, In x l -> f x = 0) -> total f l = 0.
Proof. intros. now rewrite (total_ext f (fun _ => 0)), total_constant. Qed.

Lemma total_change_one f g l i :
  NoDup l -> In i l -> (forall j, j <> i -> g j = f j) -> total g l = total f l + g i - f i.
Proof.
  intros distinct (before & after & ->)%in_split same. apply NoDup_remove_2 in distinct.
  rewrite <- !(total_permuted _ _ _ (Permutation_middle _ _ _)). cbn [total].
  rewrite (total_ext g f); [lia|]. intros j ?. apply same. congruence.
Qed.
