(** Python's lists and dicts, as the lists and arrays of the model. *)

From EGZ Require Export Sizes.

(** An array of n entries, each of which is written as a value by [encode]. *)
Definition row {X} (encode : X -> value) (n : Z) (a : Z -> X) : list value :=
  map encode (map a (range 0 n)).

Definition updated {X} (a : Z -> X) (i : Z) (x : X) (j : Z) : X := if j =? i then x else a j.

Notation numbers r l := [(r, List (map VInt l))].
Notation array_at r n a := [(r, List (row VInt n a))].

Definition optional {X} (encode : X -> value) (x : option X) : value :=
  match x with Some x => encode x | None => VNone end.

Definition of_pair (pair : Z * Z) : value := let (a, b) := pair in VTuple [VInt a; VInt b].

Notation dict keys a := (VDict (map (fun key : Z => (VInt key, VInt (a key))) keys)).

(** The n lists inside a list of lists. *)
Definition inner_lists (places : Z -> address) (n : Z) (lists : Z -> list Z) : chunk :=
  map (fun k => (places k, List (map VInt (lists k)))) (range 0 n).

(** * Lengths *)

Lemma length_of_map {X Y} (f : X -> Y) l n : len l = n -> len (map f l) = n.
Proof. now rewrite len_map. Qed.

Lemma length_of_range n : 0 <= n -> len (range 0 n) = n.
Proof. intros. rewrite len_range; lia. Qed.

Lemma length_of_row {X} (encode : X -> value) n a : 0 <= n -> len (row encode n a) = n.
Proof. intros. now apply length_of_map, length_of_map, length_of_range. Qed.

Lemma length_of_app {X} (l m : list X) a b : len l = a -> len m = b -> len (l ++ m) = a + b.
Proof. intros <- <-. apply len_app. Qed.

Lemma length_of_cons {X} (x : X) l n : len l = n -> len (x :: l) = 1 + n.
Proof. intros <-. apply len_cons. Qed.

(** * Rows *)

Lemma same_row {X Y} (f : X -> value) (g : Y -> value) n m a b :
  n = m -> (forall i, 0 <= i < n -> f (a i) = g (b i)) -> row f n a = row g m b.
Proof.
  intros <- same. unfold row. rewrite !map_map. apply map_ext_in. now intros i ?%in_range%same.
Qed.

Lemma row_grows {X} (encode : X -> value) n a x :
  0 <= n -> row encode n a ++ [encode x] = row encode (n + 1) (updated a n x).
Proof.
  intros. unfold row at 2. rewrite range_last, !map_app by easy. unfold updated. cbn [map].
  rewrite Z.eqb_refl. f_equal. apply (same_row encode encode); [easy|]. intros.
  by_cases; easy || lia.
Qed.

Lemma entry_of_any_map {X} (f : Z -> X) default l i :
  0 <= i < len l -> entry_or default (map f l) i = f (entry l i).
Proof.
  unfold len, entry_or. intros. rewrite <- (map_nth f). apply nth_indep. rewrite map_length. lia.
Qed.

Lemma entry_of_row {X} (encode : X -> value) n a i :
  0 <= i < n -> entry_or VNone (row encode n a) i = encode (a i).
Proof.
  intros. unfold row.
  now rewrite map_map, entry_of_any_map, entry_of_range by (rewrite ?length_of_range; lia).
Qed.

Lemma replace_in_row {X} (encode : X -> value) n a i v :
  0 <= i < n ->
  replace_at (row encode n a) (Z.to_nat i) v = row (fun v =>
    v) n (updated (fun j => encode (a j)) i v).
Proof.
  intros. unfold row. rewrite !map_map, (range_split 0 i n), (range_first i n), !map_app by lia.
  assert (middle : forall (l : list value) x m, replace_at (l ++ x :: m) (length l) v = l ++
    v :: m).
  { induction l; cbn; congruence. }
  replace (Z.to_nat i) with (length (map (fun x => encode (a x)) (range 0 i))).
  - cbn [map]. rewrite middle. unfold updated. rewrite Z.eqb_refl.
    f_equal; [|f_equal]; apply map_ext_in; intros j ?%in_range; by_cases; easy || lia.
  - pose proof (length_of_range i). unfold len in *. rewrite map_length. lia.
Qed.

Lemma repeat_is_row v n : repeat v (Z.to_nat n) = row (fun v => v) n (fun _ => v).
Proof.
  unfold row, range. rewrite Z.sub_0_r. generalize 0.
  induction (Z.to_nat n); cbn; intros; f_equal; auto.
Qed.

Lemma repeat_is_array z n : repeat (VInt z) (Z.to_nat n) = row VInt n (fun _ => z).
Proof. rewrite repeat_is_row. now apply same_row. Qed.

Lemma cons_equal {X} (x y : X) l m : x :: l = y :: m -> x = y /\ l = m.
Proof. now intros [= ? ?]. Qed.

(** * What comprehensions make *)

Lemma collects_some (f : Z -> Z) (test : Z -> bool) l :
  [] ++ flat_map (fun y => if test y then [VInt (f y)] else []) l =
    map VInt (map f (filter test l)).
Proof. induction l as [|y l IH]; cbn in *; [|destruct (test y)]; cbn; congruence. Qed.

Lemma selects (test : Z -> bool) l :
  [] ++ flat_map (fun y => if test y then [VInt y] else []) l = map VInt (filter test l).
Proof. now rewrite (collects_some (fun y => y)), map_id. Qed.

Lemma collects_values (f : Z -> value) l : flat_map (fun y => [f y]) l = map f l.
Proof. induction l; cbn; congruence. Qed.

Lemma collects_all (f : Z -> Z) l : [] ++ flat_map (fun y => [VInt (f y)]) l = map VInt (map f l).
Proof. rewrite map_map. apply collects_values. Qed.

Lemma collects_nothing (l : list Z) : [] ++ flat_map (fun _ => []) l = @nil value.
Proof. now induction l. Qed.

(** * Lists of lists *)

Lemma same_inner_lists places places' n lists lists' :
  (forall k, 0 <= k < n -> places k = places' k /\ lists k = lists' k) ->
  inner_lists places n lists = inner_lists places' n lists'.
Proof. intros same. apply map_ext_in. now intros k [-> ->]%in_range%same. Qed.

Lemma inner_lists_grow places n lists r l more :
  0 <= n -> more n = l -> (forall k, 0 <= k < n -> more k = lists k) ->
  inner_lists (updated places n r) (n + 1) more = inner_lists places n lists ++ numbers r l.
Proof.
  intros ? <- same. unfold inner_lists at 1. rewrite range_last, map_app by easy. unfold updated.
  cbn [map]. rewrite Z.eqb_refl. f_equal. apply map_ext_in. intros k ?%in_range.
  rewrite same by easy. by_cases; easy || lia.
Qed.

(** The k-th inner list can be taken out, changed, and put back. *)
Lemma one_inner_list places n lists k :
  0 <= k < n ->
  exists others, forall new, (forall j, j <> k -> new j = lists j) ->
    Permutation (inner_lists places n new) ((places k, List (map VInt (new k))) :: others).
Proof.
  intros. exists (map (fun k =>
    (places k, List (map VInt (lists k)))) (range 0 k ++ range (k + 1) n)).
  intros new same. unfold inner_lists.
  rewrite (range_split 0 k n), (range_first k n), <- Permutation_middle by lia. constructor.
  apply Permutation_refl', map_ext_in.
  intros j [?%in_range|?%in_range]%in_app_or; now rewrite same by lia.
Qed.

Lemma no_inner_lists places lists : inner_lists places 0 lists = [].
Proof. easy. Qed.

#[global] Opaque inner_lists.

(** * Dicts with integer keys *)

Lemma dict_of_distinct_keys (a : Z -> Z) keys :
  NoDup keys ->
  fold_left with_pair (map (fun key => VTuple [VInt key; VInt (a key)]) keys) (Some []) =
  Some (map (fun key => (VInt key, VInt (a key))) keys).
Proof.
  induction keys as [|last keys IH] using rev_ind; [easy|]. intros (? & _ & absent)%distinct_app.
  rewrite !map_app, fold_left_app, IH by easy. cbn [map fold_left with_pair]. clear - absent.
  induction keys as [|key keys IH]; [easy|]. cbn [map with_entry plainly_equal].
  destruct (Z.eqb_spec key last) as [->|]; [destruct (absent last); now left|].
  rewrite IH; [easy|]. auto with datatypes.
Qed.

Section Rules.
Context {setting : Setting}.

Lemma runs_items_of r items L H t (Q : Post (list value)) :
  Reads H r (List items) -> Q items L H t -> Runs (items_of (VRef r)) L H t Q.
Proof. intros. apply runs_andthen, (runs_load _ (List items)), runs_ret; easy. Qed.

Lemma runs_place_in items i L H t (Q : Post Z) :
  0 <= i < len items -> Q i L H t -> Runs (place_in items i) L H t Q.
Proof.
  intros. unfold place_in, from_the_start. replace (i <? 0) with false by lia.
  apply runs_andthen, runs_insist, runs_ret; easy || lia.
Qed.

Lemma runs_get_of_list (encode : Z -> value) r l i L H t (Q : Post value) :
  Reads H r (List (map encode l)) -> 0 <= i < len l -> Runs (ret (encode (entry l i))) L H t Q ->
  Runs (get_item (VRef r) (VInt i)) L H t Q.
Proof.
  intros reads ? ?. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads), runs_andthen.
  apply runs_place_in; now rewrite ?len_map, ?entry_of_any_map.
Qed.

Lemma runs_get_of_row {X} (encode : X -> value) r n a i L H t (Q : Post value) :
  Reads H r (List (row encode n a)) -> 0 <= i < n -> Runs (ret (encode (a i))) L H t Q ->
  Runs (get_item (VRef r) (VInt i)) L H t Q.
Proof.
  intros reads ? ?. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads), runs_andthen.
  apply runs_place_in; now rewrite ?length_of_row, ?entry_of_row by lia.
Qed.

Lemma runs_get_last r earlier last L H t (Q : Post value) :
  Reads H r (List (earlier ++ [last])) -> Q last L H t ->
  Runs (get_item (VRef r) (VInt (-1))) L H t Q.
Proof.
  intros reads ?. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads), runs_andthen.
  unfold place_in, from_the_start. change (-1 <? 0) with true. cbv iota zeta.
  rewrite (len_push earlier last : len (_ ++ _) = _). pose proof (len_nonneg earlier).
  apply runs_andthen, runs_insist, runs_ret, runs_ret; [lia|]. unfold entry_or.
  replace (Z.to_nat _) with (length earlier) by (unfold len; lia). now rewrite nth_middle.
Qed.

Lemma runs_get_of_dict (a : Z -> Z) keys key L H t (Q : Post value) :
  In key keys -> Q (VInt (a key)) L H (t + len keys) ->
  Runs (get_item (dict keys a) (VInt key)) L H t Q.
Proof.
  intros among ?. apply runs_andthen, runs_tick, (runs_surely _ (VInt (a key)));
    [|now rewrite len_map].
  clear - among. induction keys as [|k keys IH]; [easy|]. cbn [map find_key plainly_equal].
  destruct (Z.eqb_spec k key) as [->|]; [easy|]. apply IH. now destruct among.
Qed.

Lemma runs_get_of_display entries key v L H t (Q : Post value) :
  find_key entries (VText key) = Some v -> Q v L H (t + len entries) ->
  Runs (get_item (VDict entries) (VText key)) L H t Q.
Proof. intros. now apply runs_andthen, runs_tick, (runs_surely _ v). Qed.

Lemma runs_make_dict entries pairs L H t (Q : Post value) :
  fold_left with_pair pairs (Some []) = Some entries -> len pairs <= 3 ->
  Q (VDict entries) L H (t + 9) -> Runs (make_dict pairs) L H t Q.
Proof.
  intros made ? ? s frame start here owns paid. pose proof (len_nonneg pairs).
  eapply (runs_andthen _ _ L H (t + 9 - len pairs * len pairs)); try easy; [|unfold Paid in *; nia].
  apply runs_tick, (runs_surely _ (VDict entries)); now rewrite ?made, ?Z.sub_add.
Qed.

Lemma runs_set_of_row {X} (encode : X -> value) r n a i v L H t Q :
  Reads H r (List (row encode n a)) -> 0 <= i < n ->
  Runs (store r (List (row (fun v => v) n (updated (fun j => encode (a j)) i v)))) L H t Q ->
  Runs (set_item (VRef r) (VInt i) v) L H t Q.
Proof.
  intros reads ? ?. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads), runs_andthen.
  apply runs_place_in; now rewrite ?length_of_row, ?replace_in_row by lia.
Qed.

Lemma runs_set_of_array r n a i z L H t Q :
  Reads H r (List (row VInt n a)) -> 0 <= i < n ->
  Runs (store r (List (row VInt n (updated a i z)))) L H t Q ->
  Runs (set_item (VRef r) (VInt i) (VInt z)) L H t Q.
Proof.
  intros. apply (runs_set_of_row VInt r n a); try easy.
  rewrite (same_row _ VInt n n _ (updated a i z)); try easy. intros. unfold updated. now by_cases.
Qed.

Lemma runs_slice r l start stop a b L H t Q :
  Reads H r (List (map VInt l)) ->
  start = VInt a \/ start = VNone /\ a = 0 -> stop = VInt b \/ stop = VNone /\ b = len l ->
  0 <= a <= b /\ b <= len l ->
  Runs (new_list (map VInt (map (entry l) (range a b)))) L H t Q ->
  Runs (get_slice r start stop) L H t Q.
Proof.
  intros reads first last ? runs. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads).
  apply runs_andthen, (runs_surely _ a), runs_andthen, (runs_surely _ b).
  - destruct first as [->|[-> ->]]; cbn [slice_end]; [|easy]. unfold from_the_start.
    rewrite len_map. f_equal. by_cases; lia.
  - destruct last as [->|[-> ->]]; cbn [slice_end]; unfold from_the_start; rewrite len_map; [|easy].
    f_equal. by_cases; lia.
  - rewrite map_map in runs. erewrite map_ext_in; [exact runs|]. intros i ?%in_range.
    apply entry_of_any_map. lia.
Qed.

Lemma runs_add_up (f : Z -> Z) l L H t Q :
  Runs (computed (total f l)) L H (t + len l) Q -> Runs (add_up (map VInt (map f l))) L H t Q.
Proof.
  intros. apply runs_andthen, (runs_surely _ (map f l)).
  - clear. induction l as [|x l IH]; cbn; now rewrite ?IH.
  - apply runs_andthen, runs_tick. now rewrite !len_map, total_map.
Qed.

End Rules.
