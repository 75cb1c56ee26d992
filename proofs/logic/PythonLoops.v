(** Python's loops: with an invariant, in lockstep with a loop of the model, or as
    comprehensions. *)

From EGZ Require Export Containers Loops.

(** The Python takes at most so many ticks for a step of the model. *)
Notation rate := 100 (only parsing).

(** * The parts of a run of the model *)

Lemma gives_bind {X Y} (m : Counted X) (f : X -> Counted Y) y cost :
  Gives (bind m f) y cost -> exists x c d, Gives m x c /\ Gives (f x) y d /\ cost = c + d.
Proof.
  intros ((? & ? & ? & ?) & ? & <- & <-). now exists (result m), (steps m), (steps (f (result m))).
Qed.

Lemma gives_done {X} (x y : X) cost : Gives (done x) y cost -> y = x /\ cost = 0.
Proof. now intros (_ & _ & <- & <-). Qed.

Lemma done_gives {X} (x : X) : Gives (done x) x 0.
Proof. easy. Qed.

Lemma bind_gives {X Y} (m : Counted X) (f : X -> Counted Y) x y c d :
  Gives m x c -> Gives (f x) y d -> Gives (bind m f) y (c + d).
Proof. intros (? & ? & <- & <-) (? & ? & <- & <-). repeat split; easy || lia. Qed.

Lemma gives_step x cost : Gives step x cost -> cost = 1.
Proof. now intros (_ & _ & _ & <-). Qed.

Lemma gives_ensure fact x cost : Gives (ensure fact) x cost -> fact /\ cost = 0.
Proof. now intros (? & _ & _ & <-). Qed.

Lemma gives_cost {X} (m : Counted X) x cost : Gives m x cost -> 0 <= cost.
Proof. now intros (_ & ? & _). Qed.

Lemma while_stops {T} fuel (test : T -> bool) body now last cost :
  Gives (while_for fuel test body now) last cost -> test now = false -> last = now /\ cost = 0.
Proof.
  destruct fuel; cbn [while_for]; intros goes stop; rewrite stop in goes; now apply gives_done.
Qed.

Lemma while_goes_on {T} fuel (test : T -> bool) body now last cost :
  Gives (while_for fuel test body now) last cost -> test now = true ->
  exists lower next c d, fuel = S lower /\ Gives (body now) next c /\
    Gives (while_for lower test body next) last d /\ cost = 1 + (c + d).
Proof.
  destruct fuel; cbn [while_for]; intros goes on; rewrite on in goes;
    apply gives_bind in goes as (? & ? & ? & first & goes & ->); [now apply gives_ensure in first|].
  apply gives_step in first as ->. apply gives_bind in goes as (next & c & d & ? & ? & ->).
  now exists fuel, next, c, d.
Qed.

(** * What a loop does to the variables *)

(** A scratch variable has no value that outlives a turn. *)
Inductive role := Kept | Carried | Scratch.

(** The third list is the second after some turns, and the fourth has its carried values. *)
Inductive Shaped : list role -> variables -> variables -> list value -> Prop :=
| no_more : Shaped [] [] [] []
| is_kept roles L now vs x : Shaped roles L now vs -> Shaped (Kept :: roles) (x :: L) (x :: now) vs
| is_carried roles L now vs x v :
    Shaped roles L now vs -> Shaped (Carried :: roles) (x :: L) (Some v :: now) (v :: vs)
| is_scratch roles L now vs x y : Shaped roles L now vs ->
  Shaped (Scratch :: roles) (x :: L) (y :: now) vs.

Fixpoint InEachShape (roles : list role) (L : variables) (P : variables -> list value -> Prop) :=
  match roles, L with
  | Kept :: roles, x :: L => InEachShape roles L (fun now vs => P (x :: now) vs)
  | Carried :: roles, _ :: L =>
    forall v, InEachShape roles L (fun now vs => P (Some v :: now) (v :: vs))
  | Scratch :: roles, _ :: L => forall any, InEachShape roles L (fun now vs => P (any :: now) vs)
  | _, _ => P [] []
  end.

Lemma in_each_shape roles L P : InEachShape roles L P -> forall now vs, Shaped roles L now vs ->
  P now vs.
Proof.
  intros all now vs shaped. revert P all.
  induction shaped as [|? ? ? ? ? _ IH|? ? ? ? ? ? _ IH|? ? ? ? ? ? _ IH]; intros P all;
    [easy|apply (IH _ all)|apply (IH _ (all _))..].
Qed.

Fixpoint bound_by (e : expression) : list nat :=
  match e with
  | Walrus x _ => [x]
  | Not e => bound_by e
  | And a b | Or a b => bound_by a ++ bound_by b
  | _ => []
  end.

Definition slots_of (x : pattern) : list nat := match x with Whole x => [x] | Parts xs => xs end.

Definition slots_of_target (t : target) := match t with ToPattern x => slots_of x | _ => [] end.

Fixpoint assigned_by (s : statement) : list nat :=
  match s with
  | Assign targets _ => flat_map slots_of_target targets
  | Update t _ _ => slots_of_target t
  | If test yes no => bound_by test ++ flat_map assigned_by yes ++ flat_map assigned_by no
  | For x _ body => slots_of x ++ flat_map assigned_by body
  | While test body => bound_by test ++ flat_map assigned_by body
  | _ => []
  end.

Section PythonLoops.
Context {setting : Setting}.

Implicit Types (Shape : variables -> list value -> Prop) (Q : Post outcome).

Definition Holds Shape (R : list value -> list chunk -> Prop) (L : variables) (H : list chunk) :=
  exists vs, Shape L vs /\ R vs H.

(** * What can be iterated *)

(** A loop over v sees [item x] for each x of l. *)
Definition Iterates (H : list chunk) (v : value) (item : Z -> value) (l : list Z) : Prop :=
  forall k L t (Q : Post (option value)), 0 <= k ->
    Q (if k <? len l then Some (item (entry l k)) else None) L H t -> Runs (next_item v k) L H t Q.

Lemma nth_of_items (item : Z -> value) l k :
  0 <= k -> nth_error (map item l) (Z.to_nat k) = if k <? len l then Some (item (entry l k))
    else None.
Proof.
  intros. destruct (Z.ltb_spec k (len l)); unfold len in *.
  - apply map_nth_error, nth_error_nth'. lia.
  - apply nth_error_None. rewrite map_length. lia.
Qed.

Lemma iterates_list H r item l : Reads H r (List (map item l)) -> Iterates H (VRef r) item l.
Proof.
  intros reads k L t Q ? ?. apply runs_andthen, (runs_items_of _ _ _ _ _ _ reads), runs_ret.
  now rewrite nth_of_items.
Qed.

Lemma iterates_row {X} H r (encode : X -> value) n a :
  Reads H r (List (row encode n a)) -> Iterates H (VRef r) (fun i => encode (a i)) (range 0 n).
Proof. unfold row. rewrite map_map. apply iterates_list. Qed.

Lemma iterates_tuple H l : Iterates H (VTuple (map VInt l)) VInt l.
Proof. intros k L t Q ? ?. apply runs_andthen, runs_ret, runs_ret. now rewrite nth_of_items. Qed.

Lemma iterates_dict H keys (a : Z -> Z) : Iterates H (dict keys a) VInt keys.
Proof. intros k L t Q ? ?. apply runs_ret. now rewrite map_map, nth_of_items. Qed.

Lemma iterates_counting H v item n :
  (forall k L t (Q : Post (option value)), 0 <= k ->
     Q (if k <? n then Some (item k) else None) L H t -> Runs (next_item v k) L H t Q) ->
  Iterates H v item (range 0 n).
Proof.
  intros counting k L t Q ? next. apply counting; [easy|]. destruct (Z.le_gt_cases 0 n).
  - rewrite length_of_range in next by easy. destruct (Z.ltb_spec k n); [|easy].
    now rewrite entry_of_range in next.
  - rewrite range_empty, len_nil in next by lia. by_cases; destruct (Z.ltb_spec k 0); easy || lia.
Qed.

Lemma iterates_in_steps H a b step :
  0 < step ->
  Iterates H (VRange a b step) (fun k => VInt (a + k * step)) (range 0 (ceil_div (b - a) step)).
Proof.
  intros positive. apply iterates_counting. intros. apply runs_ret.
  pose proof (ceil_div_spec (b - a) step positive). replace (0 <? step) with true by lia.
  replace (a + k * step <? b) with (k <? ceil_div (b - a) step); [easy|]. by_cases; easy || nia.
Qed.

Lemma iterates_down H a b : Iterates H (VRange a b (-1)) (fun k => VInt (a - k)) (range 0 (a - b)).
Proof.
  apply iterates_counting. intros. apply runs_ret. change (0 <? -1) with false. cbv iota.
  replace (a + k * -1) with (a - k) by lia. now replace (b <? a - k) with (k <? a - b) by lia.
Qed.

Lemma iterates_range H a b : Iterates H (VRange a b 1) VInt (range a b).
Proof.
  intros k L t Q ? next. apply runs_ret. change (0 <? 1) with true. cbv iota. rewrite Z.mul_1_r.
  destruct (Z.le_gt_cases a b).
  - rewrite len_range in next by easy. replace (a + k <? b) with (k <? b - a) by lia.
    destruct (Z.ltb_spec k (b - a)); [|easy].
    rewrite (range_split a (a + k)), (range_first (a + k)) in next by lia.
    pose proof (len_range a (a + k)). unfold entry_or, len in *.
    replace (Z.to_nat k) with (length (range a (a + k))) in next by lia.
    now rewrite nth_middle in next.
  - rewrite range_empty, len_nil in next by lia. by_cases; destruct (Z.ltb_spec k 0); easy || lia.
Qed.

Lemma iterates_enumerated H v item l :
  Iterates H v item l ->
  Iterates H (VEnumerated v) (fun k => VTuple [VInt k; item (entry l k)]) (range 0 (len l)).
Proof.
  intros inner. apply iterates_counting. intros. apply runs_andthen, inner, runs_ret; [easy|].
  now destruct (k <? len l).
Qed.

Lemma iterates_enumerated_row {X} H r (encode : X -> value) n a :
  Reads H r (List (row encode n a)) ->
  Iterates H (VEnumerated (VRef r)) (fun k => VTuple [VInt k; encode (a k)]) (range 0 n).
Proof.
  intros inner%iterates_row. apply iterates_counting. intros k L t Q ? ?.
  apply runs_andthen, inner, runs_ret; [easy|]. destruct (Z.le_gt_cases 0 n).
  - rewrite length_of_range by easy. destruct (Z.ltb_spec k n); now rewrite ?entry_of_range.
  - rewrite range_empty, len_nil by lia. replace (k <? 0) with false by lia.
    now replace (k <? n) with false in * by lia.
Qed.

(** * for *)

(** The invariant speaks of the items that are left, and of the ticks that are left for them. *)
Lemma runs_for Shape (Inv : list Z -> Z -> list value -> list chunk -> Prop)
    budget x v body item l L H t Q :
  Holds Shape (Inv l budget) L H ->
  (forall L vs, Shape L vs -> forall earlier y rest left H,
     l = earlier ++ y :: rest -> Inv (y :: rest) left vs H ->
     OfSome H (fun H => Iterates H v item l /\
       Runs (match_pattern x (item y) >> run_body body) L H 1 (fun ending L H spent =>
         match ending with
         | Returned _ => Paid spent left /\ Q ending L H (t + (budget + 1))
         | _ => exists left', Holds Shape (Inv rest left') L H /\ Paid (spent + left') left
         end))) ->
  (forall L vs, Shape L vs -> forall left H, Inv [] left vs H ->
     OfSome H (fun H => Iterates H v item l /\ 0 <= left /\ Q Next L H (t + (budget + 1)))) ->
  Runs (for_loop x v body) L H t Q.
Proof.
  intros first each last.
  apply (runs_loop (fun measure k left L H => exists earlier rest,
    l = earlier ++ rest /\ k = len earlier /\ measure = length rest /\
    Holds Shape (Inv rest (left - 1)) L H) _ (length l) _ (budget + 1)).
  { exists [], l. now rewrite Z.add_simpl_r. }
  clear L H first. intros ? ? left L H (earlier & [|y rest] & parts & -> & -> & vs & shape & inv).
  - destruct (last _ _ shape _ _ inv) as (some & has & iterates & ? & ?).
    apply (runs_with some), runs_andthen, iterates; [easy|apply len_nonneg|].
    rewrite parts, app_nil_r, Z.ltb_irrefl. apply runs_ret. split; [right; lia|easy].
  - destruct (each _ _ shape _ _ _ _ _ parts inv) as (some & has & iterates & runs).
    apply (runs_with some), runs_andthen, iterates; [easy|apply len_nonneg|].
    replace (len earlier <? len l) with true by (rewrite parts; unfold len; rewrite app_length; cbn;
      lia).
    replace (entry l (len earlier)) with y
      by (unfold entry_or, len; now rewrite parts, Nat2Z.id, nth_middle).
    apply runs_andthen, (runs_weaken _ _ _ _ _ _ runs). intros ending L' H' spent after.
    apply runs_ret.
    destruct ending; [| |split; [unfold Paid in *; lia|easy]].
    all: destruct after as (left' & ? & ?); exists (length rest), (left' + 1).
    all: split; [cbn; lia|]; split; [|unfold Paid in *; lia].
    all: exists (earlier ++ [y]), rest; now rewrite <- app_assoc, len_app, Z.add_simpl_r.
Qed.

Definition GoesRound (ending : outcome) : Prop := match ending with Returned _ => False | _ =>
  True end.

(** Each turn keeps R, which speaks of the next number, and takes at most [each] ticks. *)
Lemma runs_for_all Shape (R : list Z -> list value -> list chunk ->
  Prop) each x v body item l L H t Q :
  Holds Shape (R l) L H ->
  (forall L vs, Shape L vs -> forall earlier y rest H,
     l = earlier ++ y :: rest -> In y l -> R (y :: rest) vs H ->
     OfSome H (fun H => Iterates H v item l /\
       Runs (match_pattern x (item y) >> run_body body) L H 1 (fun ending L H spent =>
         GoesRound ending /\ Paid spent each /\ Holds Shape (R rest) L H))) ->
  (forall L vs, Shape L vs -> forall H, R [] vs H ->
     OfSome H (fun H => Iterates H v item l /\ Q Next L H (t + (each * len l + 1)))) ->
  Runs (for_loop x v body) L H t Q.
Proof.
  intros (vs & ? & ?) turn last.
  apply (runs_for Shape (fun rest left vs H => left = each * len rest /\ R rest vs H)
           (each * len l) _ _ _ item l); [now exists vs|..].
  - intros L' vs' shape earlier y rest ? H' parts [-> inv].
    destruct (turn _ _ shape _ _ _ _ parts ltac:(rewrite parts; apply in_elt) inv)
      as (some & ? & ? & runs).
    exists some. do 2 (split; [easy|]). apply (runs_weaken _ _ _ _ _ _ runs).
    intros [] ? ? ? (? & ? & now & ? & ?); try easy; exists (each * len rest).
    all: split; [now exists now|rewrite len_cons; unfold Paid in *; lia].
  - intros L' vs' shape ? H' [-> inv]. destruct (last _ _ shape _ inv) as (some & ? & ? & ?).
    exists some. change (@len Z []) with 0. now rewrite Z.mul_0_r.
Qed.

(** R relates the state of the model to the carried variables and the heap. *)
Lemma runs_for_each {T} Shape (R : T -> list value -> list chunk -> Prop)
    model first last cost x v body item l L H t Q :
  Gives (for_each l first model) last cost -> Holds Shape (R first) L H ->
  (forall L vs, Shape L vs -> forall now y next c H,
     In y l -> Gives (model now y) next c -> R now vs H ->
     OfSome H (fun H => Iterates H v item l /\
       Runs (match_pattern x (item y) >> run_body body) L H 1 (fun ending L H spent =>
         GoesRound ending /\ Paid spent (rate * (1 + c)) /\ Holds Shape (R next) L H))) ->
  (forall L vs, Shape L vs -> forall H, R last vs H ->
     OfSome H (fun H => Iterates H v item l /\ Q Next L H (t + (rate * cost + 1)))) ->
  Runs (for_loop x v body) L H t Q.
Proof.
  intros gives (vs & ? & ?) turn ending.
  apply (runs_for Shape (fun rest left vs H => exists now c,
    Gives (for_each rest now model) last c /\ left = rate * c /\ R now vs H)
    (rate * cost) _ _ _ item l); [exists vs; eauto 6|..].
  - intros L' vs' shape earlier y rest ? H' parts (now & c & goes & -> & inv).
    apply gives_bind in goes as (_ & ? & ? & ->%gives_step & goes & ->).
    apply gives_bind in goes as (next & c & d & this & others & ->).
    destruct (turn _ _ shape _ y _ _ _ ltac:(rewrite parts; apply in_elt) this inv)
      as (some & ? & ? & runs).
    exists some. do 2 (split; [easy|]). apply (runs_weaken _ _ _ _ _ _ runs).
    intros [] ? ? ? (? & ? & new & ? & ?); try easy; exists (rate * d).
    all: split; [exists new; eauto 6|unfold Paid in *; lia].
  - intros L' vs' shape ? H' (now & c & [<- ->]%gives_done & -> & inv).
    destruct (ending _ _ shape _ inv) as (some & ? & ? & ?). now exists some.
Qed.

(** A comprehension adds [made y] to the list at r for each y, and changes nothing else. *)
Lemma runs_collecting Shape (made : Z -> list value) r old new others n x v body item l L H t Q :
  Picks [(r, List old)] H others -> Shape L [] -> len l = n -> old ++ flat_map made l = new ->
  (forall items, Iterates ([(r, List items)] :: others) v item l) ->
  (forall L vs, Shape L vs -> forall y items, In y l ->
     Runs (match_pattern x (item y) >> run_body body) L ([(r, List items)] :: others) 1
       (fun ending L H spent => GoesRound ending /\ Paid spent 12 /\ Shape L [] /\
          Has H ([(r, List (items ++ made y))] :: others))) ->
  (forall L vs, Shape L vs -> Q Next L ([(r, List new)] :: others) (t + (12 * n + 1))) ->
  Runs (for_loop x v body) L H t Q.
Proof.
  intros picks ? <- <- ? turn last.
  apply (runs_for_all Shape (fun rest _ H => exists items,
    items ++ flat_map made rest = old ++ flat_map made l /\ Has H ([(r, List items)] :: others))
    12 _ _ _ item l).
  - exists []. split; [easy|]. exists old. split; [easy|]. exists [].
    apply (splits_next _ _ _ _ _ picks), splits_everything.
  - intros L' vs shape _ y rest H' _ among (items & <- & has). eexists. split; [exact has|].
    split; [easy|]. apply (runs_weaken _ _ _ _ _ _ (turn _ _ shape y items among)).
    intros ? ? ? ? (? & ? & ? & ?). do 2 (split; [easy|]). exists []. split; [easy|].
    exists (items ++ made y). now rewrite <- app_assoc.
  - intros L' vs shape H' (items & whole & has). rewrite app_nil_r in whole. subst items.
    eexists. split; [exact has|]. split; [easy|]. now apply (last _ vs).
Qed.

(** * while *)

(** A turn may also end the loop by [return], where the model's test fails next. *)
Lemma runs_while {T} Shape (R : T -> list value -> list chunk -> Prop)
    fuel goes_on model first last cost test body L H t Q :
  Gives (while fuel goes_on model first) last cost -> Holds Shape (R first) L H ->
  (forall L vs, Shape L vs -> forall now next c H,
     goes_on now = true -> (goes_on next = false -> last = next) ->
     Gives (model now) next c -> R now vs H ->
     OfSome H (fun H => Runs (while_turn test body) L H 1 (fun turn L H spent =>
       match turn with
       | inl _ => Paid spent (rate * (1 + c)) /\ Holds Shape (R next) L H
       | inr ending => Paid spent (rate * (1 + c)) /\ Q ending L H (t + (rate * cost + 5))
       end))) ->
  (forall L vs, Shape L vs -> forall H, goes_on last = false -> R last vs H ->
     OfSome H (fun H => Runs (while_turn test body) L H 1 (fun turn L H spent =>
       match turn with
       | inl _ => False
       | inr ending => Paid spent 5 /\ Q ending L H (t + (rate * cost + 5))
       end))) ->
  Runs (while_loop test body) L H t Q.
Proof.
  intros gives ? turn ending.
  apply (runs_loop (fun fuel _ left L H => exists now c,
    Gives (while_for fuel goes_on model now) last c /\ left = rate * c + 5 /\
      Holds Shape (R now) L H)
    _ (Z.to_nat fuel) _ (rate * cost + 5)); [eauto|].
  clear - turn ending. intros fuel _ ? L H (now & c & goes & -> & vs & shape & inv).
  destruct (goes_on now) eqn:test_is.
  - apply while_goes_on in goes as (lower & next & ? & d & -> & this & others & ->); [|easy].
    assert (ends : goes_on next = false -> last = next)
      by now intros ?%(while_stops _ _ _ _ _ _ others).
    destruct (turn _ _ shape _ _ _ _ test_is ends this inv) as (some & has & runs).
    apply (runs_with some), (runs_weaken _ _ _ _ _ _ runs); [easy|]. intros [] ? ? ?.
    + intros [? ?]. exists lower, (rate * d + 5). split; [lia|].
      split; [eauto|unfold Paid in *; lia].
    + intros [? ?]. apply gives_cost in others. split; [unfold Paid in *; lia|easy].
  - destruct (while_stops _ _ _ _ _ _ goes test_is) as [<- ->].
    destruct (ending _ _ shape _ test_is inv) as (some & has & runs).
    apply (runs_with some), (runs_weaken _ _ _ _ _ _ runs); [easy|]. now intros [].
Qed.

End PythonLoops.
