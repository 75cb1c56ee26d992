(** How to reason about a run of Python, with a rule for each part of the machine. *)

From Coq Require Export ZifyBool.
From EGZ Require Export Ownership.
From EGZ.generated Require run.

(** What stays the same throughout a run. Any code may read the object at [the_run]. *)
Class Setting := {
  word : Z;
  word_is_large : 1600 <= word;
  checking : bool;
  the_run : address;
}.

(** It has no trace, the paper's constants, and the checks "off" or "step". *)
Definition run_object (checking : bool) : object :=
  Object run.Run
    [("checking", VInt (Z.b2z checking));
     ("auditing", VInt 0);
     ("constants",
      VFrozen "egz_ref.constants.Constants"
        [("first_k", VInt 1000); ("opening_weight", VInt 2); ("growth_weight", VInt 10);
         ("cap_factor", VInt 1)]);
     ("trace", VNone)].

Definition shared {setting : Setting} : chunk := [(the_run, run_object checking)].

Section Runs.
Context {setting : Setting}.

Definition Size (degree : nat) (z : Z) : Prop := Z.abs z <= word ^ Z.of_nat degree.

Definition with_fuel : nat -> machine := machine_with (word ^ Z.of_nat 20).

Definition Reaches {X} (m : M X) (s : state) (x : X) (last : state) : Prop :=
  exists enough, forall fuel, (enough <= fuel)%nat -> m (with_fuel fuel) s = Some (x, last).

(** Ticks are bounded only if the checks are off. *)
Definition Paid (spent budget : Z) : Prop := checking = true \/ spent <= budget.

Definition Post X := X -> variables -> list chunk -> Z -> Prop.

(** From the variables L, the chunks H and the time t, m ends without failing. Q then holds of
    its result and of those three. It touches nothing else. *)
Definition Runs {X} (m : M X) (L : variables) (H : list chunk) (t : Z) (Q : Post X) : Prop :=
  forall s frame start,
    locals s = L -> Owns s (concat H ++ frame ++ shared) -> Paid (ticks s) (start + t) ->
    exists x last H' t', Reaches m s x last /\ Owns last (concat H' ++ frame ++ shared) /\
      Paid (ticks last) (start + t') /\ Q x (locals last) H' t'.

Lemma at_once {X} (m : M X) s x last : (forall fuel, m (with_fuel fuel) s = Some (x, last)) ->
  Reaches m s x last.
Proof. now exists O. Qed.

Ltac in_one_move x H t :=
  eexists x, _, H, t; split; [apply at_once; intros; try reflexivity|cbn [locals ticks]].

Lemma runs_ret {X} (x : X) L H t (Q : Post X) : Q x L H t -> Runs (ret x) L H t Q.
Proof. intros ? s ? ? <- ? ?. now in_one_move x H t. Qed.

Lemma runs_andthen {X Y} (m : M X) (f : X -> M Y) L H t Q :
  Runs m L H t (fun x L H t => Runs (f x) L H t Q) -> Runs (andthen m f) L H t Q.
Proof.
  intros first s frame start here owns paid.
  destruct (first s frame start here owns paid)
    as (x & s' & ? & ? & [a one] & owns' & paid' & next).
  destruct (next s' frame start eq_refl owns' paid') as (y & last & H' & t' & [b two] & ?).
  exists y, last, H', t'. split; [|easy]. exists (a + b)%nat. intros. unfold andthen.
  rewrite one by lia. apply two. lia.
Qed.

Lemma runs_weaken {X} (m : M X) L H t (P Q : Post X) :
  Runs m L H t P -> (forall x L H t, P x L H t -> Q x L H t) -> Runs m L H t Q.
Proof.
  intros runs ? s frame start here owns paid.
  destruct (runs s frame start here owns paid) as (x & last & H' & t' & ?).
  exists x, last, H', t'. intuition.
Qed.

Lemma runs_with {X} some (m : M X) L H t Q : Has H some -> Runs m L some t Q -> Runs m L H t Q.
Proof. intros has runs s ? ? ? ?%(owns_what_it_has _ _ _ _ has). now apply runs. Qed.

Lemma runs_tick n L H t (Q : Post unit) : Q tt L H (t + n) -> Runs (tick n) L H t Q.
Proof.
  intros ? s ? ? <- ? ?. in_one_move tt H (t + n). split; [easy|]. split; [|easy].
  unfold Paid in *. lia.
Qed.

Lemma runs_computed z L H t (Q : Post value) :
  Size 20 z -> Q (VInt z) L H t -> Runs (computed z) L H t Q.
Proof.
  intros small ? s ? ? <- ? ?. exists (VInt z), s, H, t. split; [|auto].
  apply at_once. intros fuel. unfold Size, with_fuel, computed in *. revert small.
  generalize (word ^ Z.of_nat 20). intros largest small%Z.leb_le.
  replace (largest_integer _) with largest by now destruct fuel. now rewrite small.
Qed.

Lemma runs_get_locals L H t (Q : Post variables) : Q L L H t -> Runs get_locals L H t Q.
Proof. intros ? s ? ? <- ? ?. now in_one_move (locals s) H t. Qed.

Lemma runs_set_locals new L H t (Q : Post unit) : Q tt new H t -> Runs (set_locals new) L H t Q.
Proof. intros ? s ? ? <- ? ?. now in_one_move tt H t. Qed.

Definition Reads (H : list chunk) (r : address) (o : object) : Prop :=
  exists c, In c (shared :: H) /\ In (r, o) c.

Lemma runs_load r o L H t (Q : Post object) : Reads H r o -> Q o L H t -> Runs (load r) L H t Q.
Proof.
  intros (c & among & ?) ? s ? ? <- owns ?. exists o, s, H, t. split; [|easy].
  apply at_once. intros. unfold load. destruct (proj2 owns r o) as [-> _]; [|easy].
  rewrite !in_app_iff, in_concat. destruct among as [<-|]; eauto.
Qed.

(** H' is H, but that the object at r is [new]. *)
Inductive Writes (H : list chunk) (r : address) (new : object) : list chunk -> Prop :=
| writes earlier old later rest :
    Picks (earlier ++ (r, old) :: later) H rest ->
    Writes H r new ((earlier ++ (r, new) :: later) :: rest).

Lemma runs_store r new L H H' t (Q : Post unit) :
  Writes H r new H' -> Q tt L H' t -> Runs (store r new) L H t Q.
Proof.
  intros [earlier old later rest split%picks_splits] ? s frame ? <- owns ?.
  in_one_move tt ((earlier ++ (r, new) :: later) :: rest) t. split; [|easy].
  unfold Splits in split. cbn [concat] in *. rewrite app_nil_r in split.
  apply (owns_permuted _ _ ((r, old) :: (earlier ++ later ++ concat rest) ++ frame ++ shared)) in
    owns.
  2: { rewrite split, <- !app_assoc. symmetry. apply Permutation_middle. }
  eapply owns_permuted; [|apply (owns_another s r new); [apply (owns_fewer _ [(r, old)]), owns|..]].
  - rewrite <- !app_assoc. apply Permutation_middle.
  - now destruct owns as [?%NoDup_cons_iff _].
  - destruct (proj2 owns r old); [now left|lia].
Qed.

Lemma runs_allocate o L H t (Q : Post value) :
  (forall r, Q (VRef r) L ([(r, o)] :: H) t) -> Runs (allocate o) L H t Q.
Proof.
  intros ? s ? ? <- owns ?. in_one_move (VRef (unused s)) ([(unused s, o)] :: H) t. split; [|easy].
  apply owns_another; [easy| |lia]. intros ([r x] & same & ?%owns)%in_map_iff. cbn in same. lia.
Qed.

Lemma runs_body body L H t Q : Runs (execute_all body) L H t Q -> Runs (run_body body) L H t Q.
Proof.
  intros runs s frame start here owns paid.
  destruct (runs s frame start here owns paid) as (x & last & H' & t' & [enough ends] & ?).
  exists x, last, H', t'. split; [|easy]. exists (S enough). intros [|fuel] ?; [lia|].
  apply ends. lia.
Qed.

(** The invariant has a measure that falls with each turn, and the ticks that are left. *)
Lemma runs_loop {T} (Inv : nat -> T -> Z -> variables -> list chunk -> Prop)
    turn measure first budget L H t (Q : Post outcome) :
  Inv measure first budget L H ->
  (forall measure now left L H, Inv measure now left L H ->
     Runs (turn now) L H 1 (fun next L H spent =>
       match next with
       | inl next => exists lower left', (lower < measure)%nat /\ Inv lower next left' L H /\
                                         Paid (spent + left') left
       | inr ending => Paid spent left /\ Q ending L H (t + budget)
       end)) ->
  Runs (loop turn first) L H t Q.
Proof.
  intros at_first each s frame start <- owns paid.
  enough (general : forall measure now left s H,
    Inv measure now left (locals s) H -> Owns s (concat H ++ frame ++ shared) ->
    Paid (ticks s + left) (start + (t + budget)) ->
    exists x last H' enough,
      (forall fuel most, (enough <= fuel)%nat -> (enough <= most)%nat ->
         turns most turn now (with_fuel fuel) s = Some (x, last)) /\
      Owns last (concat H' ++ frame ++ shared) /\ Paid (ticks last) (start + (t + budget)) /\
      Q x (locals last) H' (t + budget)).
  { destruct (general _ _ _ _ _ at_first owns) as (x & last & H' & enough & ends & ?);
      [unfold Paid in *; lia|].
    exists x, last, H', (t + budget). split; [|easy]. exists enough. intros fuel ?.
    apply ends; [|destruct fuel]; easy. }
  clear - each. intros measure. induction measure as [measure IH] using lt_wf_ind.
  intros now left s H inv owns paid.
  set (ticked := {| locals := locals s; heap := heap s; unused := unused s; ticks :=
    ticks s + 1 |}).
  destruct (each _ _ _ _ _ inv ticked frame (ticks s) eq_refl owns)
    as ([next|ending] & s' & H' & spent & [a one] & owns' & paid' & after); [now right|..].
  - destruct after as (lower & left' & falls & inv' & ?).
    destruct (IH _ falls _ _ _ _ inv' owns') as (x & last & H'' & b & two & ?);
      [unfold Paid in *; lia|].
    exists x, last, H'', (S (a + b)). split; [|easy]. intros fuel [|most] ? ?; [lia|].
    cbn [turns]. unfold andthen, tick. fold ticked. rewrite one by lia. apply two; lia.
  - exists ending, s', H', (S a). split; [|split; [easy|split; [unfold Paid in *; lia|easy]]].
    intros fuel [|most] ? ?; [lia|].
    cbn [turns]. unfold andthen, tick. fold ticked. now rewrite one by lia.
Qed.

(** * Calls *)

(** Given the chunks [needs], m takes at most [cost] ticks. [gives] speaks of its result, and says
    with its second argument which chunks are there afterwards. *)
Definition Does (m : M value) (needs : list chunk) (cost : Z)
    (gives : value -> (list chunk -> Prop) -> Prop) : Prop :=
  forall L, Runs m L needs 0 (fun v L' H t => L' = L /\ Paid t cost /\ gives v (Has H)).

Definition Calls (f : function) (given : list value) := Does (enter f [] given).

Definition returns (result : value) (chunks : list chunk) (v : value) (has : list chunk -> Prop) :=
  v = result /\ has chunks.

Lemma runs_call m needs cost gives rest L H t (Q : Post value) :
  Does m needs cost gives -> Splits H needs rest ->
  (forall v H, gives v (Has H) -> OfSome H (fun H => Q v L (H ++ rest) (t + cost))) ->
  Runs m L H t Q.
Proof.
  intros does split next s frame start <- owns paid.
  destruct (does _ s (concat rest ++ frame) (ticks s) eq_refl)
    as (v & last & H' & spent & ? & owns' & ? & same & ? & (some & has & ?)%next).
  - revert owns. apply owns_permuted. unfold Splits in split. now rewrite split, <- !app_assoc.
  - right. lia.
  - exists v, last, (some ++ rest), (t + cost). rewrite same. split; [easy|].
    split; [|split; [unfold Paid in *; lia|easy]].
    rewrite concat_app, <- app_assoc. rewrite <- app_assoc in owns'.
    now apply (owns_what_it_has _ H').
Qed.

(** Where the branches of a statement meet again, only [then_holds] is kept of them. *)
Lemma runs_joining (then_holds : Naming -> Prop) cost m L H t (Q : Post outcome) :
  Runs m L H t (fun ending L' H spent =>
    ending = Next /\ L' = L /\ Paid spent (t + cost) /\ then_holds (Has H)) ->
  (forall H, then_holds (Has H) -> OfSome H (fun H => Q Next L H (t + cost))) ->
  Runs m L H t Q.
Proof.
  intros runs next s frame start here owns paid.
  destruct (runs s frame start here owns paid)
    as (? & last & H' & ? & ? & ? & ? & -> & same & ? & (some & ? & ?)%next).
  exists Next, last, some, (t + cost). rewrite same. split; [easy|].
  split; [now apply (owns_what_it_has _ H')|]. split; [unfold Paid in *; lia|easy].
Qed.

Lemma runs_enter parameters others body captured given inner f L H t (Q : Post value) :
  f = Function parameters others body ->
  map Some (VFunction f captured [] :: given ++ captured) ++ repeat None others = inner ->
  Runs (run_body body) inner H (t + 1) (fun ending _ H t =>
    Q (match ending with Returned v => v | _ => VNone end) L H t) ->
  Runs (enter f captured given) L H t Q.
Proof.
  intros -> <- runs. apply runs_andthen, runs_get_locals, runs_andthen, runs_tick.
  apply runs_andthen, runs_set_locals, runs_andthen. apply (runs_weaken _ _ _ _ _ _ runs).
  intros. now apply runs_andthen, runs_set_locals, runs_ret.
Qed.

(** * Choices and variables *)

Lemma runs_branch {X} test (yes no : M X) L H t Q :
  (test = true -> Runs yes L H t Q) -> (test = false -> Runs no L H t Q) ->
  Runs (branch test yes no) L H t Q.
Proof. destruct test; auto. Qed.

Lemma runs_yes {X} test (yes no : M X) L H t Q :
  test = true -> Runs yes L H t Q -> Runs (branch test yes no) L H t Q.
Proof. now intros ->. Qed.

Lemma runs_no {X} test (yes no : M X) L H t Q :
  test = false -> Runs no L H t Q -> Runs (branch test yes no) L H t Q.
Proof. now intros ->. Qed.

Lemma runs_insist test L H t (Q : Post unit) : test = true -> Q tt L H t ->
  Runs (insist test) L H t Q.
Proof. intros ->. apply runs_ret. Qed.

Lemma runs_surely {X} (x : option X) y L H t (Q : Post X) :
  x = Some y -> Q y L H t -> Runs (surely x) L H t Q.
Proof. intros ->. apply runs_ret. Qed.

Lemma runs_get_local x v L H t (Q : Post value) :
  nth x L None = Some v -> Q v L H t -> Runs (get_local x) L H t Q.
Proof. intros. now apply runs_andthen, runs_get_locals, (runs_surely _ v). Qed.

Lemma runs_set_local x v L H t (Q : Post unit) :
  Q tt (replace_at L x (Some v)) H t -> Runs (set_local x v) L H t Q.
Proof. intros. now apply runs_andthen, runs_get_locals, runs_set_locals. Qed.

Lemma runs_truth_of_bool b L H t (Q : Post bool) : Q b L H t ->
  Runs (truth (VInt (Z.b2z b))) L H t Q.
Proof. destruct b; apply runs_ret. Qed.

Lemma runs_truth v L H t Q :
  Runs match v with
       | VNone => ret false
       | VInt z => ret (negb (z =? 0))
       | VFunction _ _ _ => ret true
       | _ => let! items := items_of v in ret (0 <? len items)
       end L H t Q ->
  Runs (truth v) L H t Q.
Proof. easy. Qed.

End Runs.
