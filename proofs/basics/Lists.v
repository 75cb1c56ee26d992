(** Ranges, sums and indexing, with integers throughout, as in Python. *)

From Coq Require Export Bool Lia Permutation Znumtheory.
From EGZ Require Export Steps.

Notation entry := (entry_or 0).

Definition contains (l : list Z) (x : Z) : bool := existsb (Z.eqb x) l.

(** How often x is in the list. *)
Definition copies (l : list Z) (x : Z) : Z := total (fun y => Z.b2z (x =? y)) l.

(** Each entry is an index into something of this size. *)
Definition Within (size : Z) (l : list Z) : Prop := forall i, In i l -> 0 <= i < size.

Definition is_some {X} (x : option X) : bool := if x then true else false.

Definition ceil_div (a b : Z) : Z := - (- a / b).

(** A number for each difference: the lengths A, the marks C, or a construction. *)
Notation Counts := (Array Z).

Definition add (counts : Counts) (i k : Z) : Counts := set counts i (counts i + k).

(** Splits a goal into cases, one for each outcome of the comparisons in it. *)
Ltac by_cases :=
  cbn [get set add] in *;
  repeat match goal with
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b)
  | |- context [?a <? ?b] => destruct (Z.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Z.leb_spec a b)
  | _ : context [?a =? ?b] |- _ => destruct (Z.eqb_spec a b)
  end;
  cbn [Z.b2z] in *.

Lemma ceil_div_spec a b : 0 < b -> a <= ceil_div a b * b < a + b.
Proof.
  intros. pose proof (Z.div_mod (- a) b). pose proof (Z.mod_pos_bound (- a) b).
  unfold ceil_div. lia.
Qed.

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

Lemma range_empty a b : b <= a -> range a b = [].
Proof. intros. unfold range. now replace (Z.to_nat (b - a)) with O by lia. Qed.

Lemma range_first a b : a < b -> range a b = a :: range (a + 1) b.
Proof.
  intros. unfold range. now replace (Z.to_nat (b - a)) with (S (Z.to_nat (b - (a + 1)))) by lia.
Qed.

Lemma range_split a b c : a <= b <= c -> range a c = range a b ++ range b c.
Proof.
  remember (Z.to_nat (b - a)) as n eqn:gap. revert a gap. induction n as [|n IH]; intros.
  - replace a with b by lia. now rewrite (range_empty b b) by lia.
  - now rewrite (range_first a c), (range_first a b), (IH (a + 1)) by lia.
Qed.

Lemma range_last a b : a <= b -> range a (b + 1) = range a b ++ [b].
Proof.
  intros. now rewrite (range_split a b), (range_first b), (range_empty (b + 1)) by lia.
Qed.

(** * Lengths, entries and members *)

Lemma len_nonneg {X} (l : list X) : 0 <= len l.
Proof. unfold len. lia. Qed.

Lemma len_nil {X} : len (@nil X) = 0.
Proof. easy. Qed.

Lemma len_push {X} l (x : X) : len (push l x) = len l + 1.
Proof. unfold len, push. rewrite app_length. cbn [length]. lia. Qed.

Lemma len_filter {X} (test : X -> bool) l : len (filter test l) <= len l.
Proof.
  unfold len. induction l as [|x l]; cbn [filter]; [|destruct (test x)]; cbn [length]; lia.
Qed.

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
  0 <= i < len l -> entry (map f l) i = f (entry_or x l i).
Proof.
  unfold len, entry_or. intros. rewrite <- (map_nth f). apply nth_indep. rewrite map_length. lia.
Qed.

Lemma entry_of_range n i : 0 <= i < n -> entry (range 0 n) i = i.
Proof.
  assert (shifted : forall n k a, (k < n)%nat -> nth k (count_from a n) 0 = a + Z.of_nat k).
  { induction n0 as [|m IH]; intros [|k] a ?; cbn [count_from nth]; rewrite ?IH; lia. }
  intros. unfold entry_or, range. rewrite shifted; lia.
Qed.

Lemma all_entries {X} (l : list X) x : map (entry_or x l) (range 0 (len l)) = l.
Proof.
  unfold entry_or.
  pose proof (len_range 0 (len l)) as length_is. unfold len in length_is at 1 2 4.
  apply nth_ext with (d := nth (Z.to_nat 0) l x) (d' := x); rewrite map_length; [lia|].
  intros k ?. rewrite (map_nth (fun i => nth (Z.to_nat i) l x)). f_equal.
  pose proof (entry_of_range (len l) (Z.of_nat k)) as is_k. unfold entry_or in is_k.
  rewrite Nat2Z.id in is_k. rewrite is_k; unfold len in *; lia.
Qed.

Lemma within_cons size x l : Within size (x :: l) -> 0 <= x < size /\ Within size l.
Proof. intros within. split; [|intros i ?]; apply within; cbn; auto. Qed.

Lemma within_push size l x : Within size l -> 0 <= x < size -> Within size (push l x).
Proof. intros ? ? i [|[<-|[]]]%in_app_or; auto. Qed.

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

Lemma few_are_distinct size l : 0 <= size -> NoDup l -> Within size l -> len l <= size.
Proof.
  intros ? ? within. rewrite <- (Z.sub_0_r size), <- len_range by easy.
  apply inj_le, NoDup_incl_length; [easy|]. now intros i ?%within%in_range.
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

Lemma total_app {X} (f : X -> Z) l m : total f (l ++ m) = total f l + total f m.
Proof. induction l; cbn [total app]; lia. Qed.

Lemma total_map {X Y} (f : Y -> Z) (g : X -> Y) l : total f (map g l) = total (fun x => f (g x)) l.
Proof. induction l; cbn [total map]; lia. Qed.

Lemma total_flat_map {X Y} (f : Y -> Z) (g : X -> list Y) l :
  total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l; cbn [total flat_map]; rewrite ?total_app; lia. Qed.

Lemma total_filter {X} (f : X -> Z) test l :
  total f (filter test l) = total (fun x => if test x then f x else 0) l.
Proof. induction l as [|x l]; cbn [total filter]; [|destruct (test x)]; cbn [total]; lia. Qed.

Lemma total_add (f g : Z -> Z) l : total (fun x => f x + g x) l = total f l + total g l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_scale k (f : Z -> Z) l : total (fun x => k * f x) l = k * total f l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_constant k (l : list Z) : total (fun _ => k) l = k * len l.
Proof. induction l; cbn [total]; rewrite ?len_cons; [cbn|]; lia. Qed.

Lemma len_as_total (l : list Z) : len l = total (fun _ => 1) l.
Proof. rewrite total_constant. lia. Qed.

Lemma total_permuted (f : Z -> Z) l m : Permutation l m -> total f l = total f m.
Proof. induction 1; cbn [total]; lia. Qed.

Lemma total_le (f g : Z -> Z) l :
  (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof.
  induction l as [|x l IH]; cbn [total In]; intros below; [lia|].
  apply Z.add_le_mono; auto.
Qed.

Lemma total_ext (f g : Z -> Z) l :
  (forall x, In x l -> f x = g x) -> total f l = total g l.
Proof. intros same. apply Z.le_antisymm; apply total_le; intros x ?%same; lia. Qed.

Lemma total_zero (f : Z -> Z) l : (forall x, In x l -> f x = 0) -> total f l = 0.
Proof. intros. now rewrite (total_ext f (fun _ => 0)), total_constant. Qed.

Lemma total_change_one (f g : Z -> Z) l i :
  NoDup l -> In i l -> (forall j, j <> i -> g j = f j) -> total g l = total f l + g i - f i.
Proof.
  intros distinct (before & after & ->)%in_split same. apply NoDup_remove_2 in distinct.
  rewrite <- !(total_permuted _ _ _ (Permutation_middle _ _ _)). cbn [total].
  rewrite (total_ext g f); [lia|]. intros j ?. apply same. congruence.
Qed.

Lemma total_nonneg (f : Z -> Z) l : (forall x, 0 <= f x) -> 0 <= total f l.
Proof. intros positive. induction l as [|x l]; cbn [total]; [|specialize (positive x)]; lia. Qed.

Lemma total_part (f : Z -> Z) some all :
  NoDup some -> NoDup all -> incl some all -> (forall x, 0 <= f x) -> total f some <= total f all.
Proof.
  intros. rewrite <- (total_permuted f (filter (contains some) all)) by now apply filter_contains.
  rewrite total_filter. apply total_le. intros x _. destruct contains; [lia|easy].
Qed.

Lemma copies_nonneg l x : 0 <= copies l x.
Proof. apply total_nonneg. intros. by_cases; lia. Qed.

Lemma copies_at_most l x : copies l x <= len l.
Proof. rewrite len_as_total. apply total_le. intros. by_cases; lia. Qed.

Lemma copies_cons y l x : copies (y :: l) x = Z.b2z (x =? y) + copies l x.
Proof. easy. Qed.
