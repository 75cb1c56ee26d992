(** Running Python on symbols, beside the model.

    A proof starts with [follow], which takes the run of the model apart into facts. [run] then
    executes the Python, and stops at a loop, at a call of a function that has no [Spec], or at the
    end. It leaves a goal for whatever it cannot show on the way. *)

From EGZ Require Export PythonLoops.

(** What is proved of a function. [run] looks it up at each call. *)
Class Spec (f : function) (statement : Prop) : Prop := proved : statement.

(* The tactics have a rule for each of these, so they must not look inside. *)
#[global] Opaque ret fail andthen branch insist surely tick computed get_locals set_locals load
  store
  allocate run_body for_loop while_loop enter get_local set_local get_item set_item get_slice
  make_dict add_up truth Runs Gives.

(** * Facts *)

(** [lia] tries both values of each boolean, which is slow. These leave out what it cannot use,
    and try only one value where that is known. *)
Ltac Zify.zify_pre_hook ::=
  repeat match goal with
         | useless : ?fact |- _ =>
             lazymatch fact with
             | Gives _ _ _ => clear useless
             | Spec _ _ => clear useless
             | Size _ _ => clear useless
             | forall _ : Z, _ => clear useless
             end
         end.

Ltac Zify.zify_post_hook ::=
  repeat match goal with
         | either : ?b = true \/ ?b = false, known : ?b = true |- _ => clear either;
           rewrite ?known in *
         | either : ?b = true \/ ?b = false, known : ?b = false |- _ => clear either;
           rewrite ?known in *
         end;
  elim_bool_cstr.

(** The definitions that are unfolded in what the model ensures. *)
Create HintDb fields discriminated.

(** It reduces the projections of the model's structures. Later files add their own. *)
Ltac simplify := cbn [get set add].

Ltac learn fact := let T := type of fact in lazymatch goal with _ : T |- _ => idtac | _ =>
  pose proof fact end.

(** Takes a hypothesis apart. *)
Ltac open fact :=
  lazymatch type of fact with
  | _ /\ _ => let first := fresh in destruct fact as [first fact]; open first; open fact
  | exists x, _ => let x := fresh x in destruct fact as [x fact]; open fact
  | False => destruct fact
  | True => clear fact
  | returns _ _ _ _ => unfold returns in fact; open fact
  | (_, _) = (_, _) => apply pair_equal_spec in fact; open fact
  | _ :: _ = _ :: _ =>
      let first := fresh in apply cons_equal in fact as [first fact]; open first; open fact
  | @nil _ = [] => clear fact
  | ?x = ?y => tryif is_var x then first [subst x|idtac] else idtac
  | _ => idtac
  end.

Ltac intro_and_open :=
  let fact := fresh in intros fact; autounfold with fields in fact; cbv beta iota in
    fact; open fact.

Ltac measure :=
  lazymatch goal with
  | |- len (row _ _ _) = _ => apply length_of_row; lia
  | |- len (map _ _) = _ => apply length_of_map; measure
  | |- len (range 0 _) = _ => first [apply length_of_range; lia|reflexivity]
  | |- len (range _ _) = _ => first [apply len_range; lia|reflexivity]
  | |- len (_ ++ _) = _ => eapply length_of_app; measure
  | |- len (_ :: _) = _ => apply length_of_cons; measure
  | |- len [] = _ => apply len_nil
  | |- len ?l = _ => reflexivity
  end.

(** * Following the model *)

Ltac by_its_lemma goes lemma :=
  eapply gives_what_it_yields in goes; [|apply lemma; lia]; cbv beta in goes.

Ltac take_apart goes :=
  cbv beta zeta iota in goes;
  let counted :=
    let cost := fresh in
    destruct goes as [goes cost];
    lazymatch type of cost with
    | _ = len ?l => try erewrite (ltac:(measure) : len l = _) in cost; learn (len_nonneg l)
    | _ => idtac
    end; open cost; open goes in
  lazymatch type of goes with
  | Gives (bind _ ?next) _ _ =>
      let x := lazymatch next with fun x => _ => fresh x | _ => fresh "x" end in
      let first := fresh "goes" in let cost := fresh in
      apply gives_bind in goes as (x & ? & ? & first & goes & cost); open cost;
      take_apart first; take_apart goes
  | Gives (done _) _ _ => apply gives_done in goes; open goes
  | Gives step _ _ => apply gives_step in goes; open goes
  | Gives (ensure _) _ _ => apply gives_ensure in goes; autounfold with fields in goes; open goes
  | Gives (array _ _) _ _ => by_its_lemma goes @array_yields; counted
  | Gives (each _ _) _ _ => by_its_lemma goes each_yields; counted
  | Gives (select _ _) _ _ => by_its_lemma goes select_yields; counted
  | Gives (extended _ _ _) _ _ => by_its_lemma goes extended_yields; counted
  | Gives (collect _ _ _ _) _ _ => by_its_lemma goes @collect_yields; counted
  | Gives (sum_of _ _) _ _ => by_its_lemma goes sum_of_yields; counted
  | Gives (match ?x with _ => _ end) _ _ =>
      (tryif is_var x then destruct x else destruct x eqn:?); take_apart goes
  | _ => learn (gives_cost _ _ _ goes)
  end.

(** What is known of all entries of an array is noted for each entry that a fact mentions. *)
Ltac note_the_entries :=
  repeat match goal with
         | all : forall k : Z, _ <= ?a k < _ |- _ =>
             match goal with _ : context [a ?i] |- _ => progress learn (all i) end
         end.

Ltac follow_the_last :=
  lazymatch goal with goes : Gives _ _ _ |- _ => take_apart goes end; note_the_entries.

(** Does the same for the run of one function of the model. *)
Tactic Notation "follow" reference(f) :=
  match goal with goes : Gives _ _ _ |- _ => progress unfold f in goes; take_apart goes end;
  note_the_entries.

(** * Sizes *)

Ltac measure_lengths :=
  repeat match goal with
         | |- context [len (?f ?x)] => progress erewrite (ltac:(measure) : len (f x) = _)
         end.

Ltac arithmetic := first [assumption|lia|measure_lengths; simplify; by_cases; subst; lia].

Ltac a_word := apply size_of_a_word; lia.

Ltac known_size := lazymatch goal with known : Size _ ?z |- Size _ ?z => exact known end.

Ltac find_size :=
  tryif known_size then idtac else (unfold updated; simplify; new_size)
with new_size :=
  lazymatch goal with
  | known : Size _ ?z |- Size _ ?z => exact known
  | |- Size _ ?z =>
      lazymatch z with
      | context [if _ then _ else _] => in_parts z
      | context [_ * _] => first [in_parts z|a_word]
      | _ => first [a_word|in_parts z]
      end
  end
with in_parts z :=
  lazymatch z with
  | _ + _ => eapply size_of_add; find_size
  | _ - _ => eapply size_of_sub; find_size
  | - _ => eapply size_of_opp; find_size
  | _ * _ => eapply size_of_mul; find_size
  | _ / _ => apply size_of_div; [lia|find_size]
  | _ mod _ => apply size_of_mod; [lia|find_size]
  | if _ then _ else _ => eapply size_of_either; find_size
  | Z.min _ _ => eapply size_of_min; find_size
  | Z.max _ _ => eapply size_of_max; find_size
  end.

Ltac small :=
  first [eapply size_at_most; [find_size|reflexivity]|eapply size_at_most; [a_word|reflexivity]].

(** * Chunks *)

Ltac cells_of c := lazymatch c with _ :: _ => c | _ => eval hnf in c end.

Ltac same_address r q :=
  first [constr_eq r q
        |let r := eval cbn in r in let q := eval cbn in q in
         first [constr_eq r q|has_evar r; unify r q]].

(** Whether two chunks are of the same structure. That shows by their first addresses. *)
Ltac same_structure wanted c :=
  first [constr_eq wanted c
        |is_evar wanted
        |let wanted := cells_of wanted in let c := cells_of c in
         lazymatch constr:((wanted, c)) with
         | ([_], _ :: _ :: _) => fail
         | (_ :: _ :: _, [_]) => fail
         | ((?r, _) :: _, (?q, _) :: _) => same_address r q
         | (inner_lists _ _ _, inner_lists _ _ _) => idtac
         end].

(** Shows that two values, objects or chunks are the same, as far as it can. *)
Ltac same :=
  lazymatch goal with
  | |- ?x = ?x => reflexivity
  | |- @eq Z _ _ => first [reflexivity|arithmetic|idtac]
  | |- @eq chunk ?a ?b =>
      first [reflexivity
            |let a := cells_of a in let b := cells_of b in
             lazymatch a with _ :: _ => change (a = b); apply (f_equal2 cons); same end
            |idtac]
  | |- VInt _ = VInt _ => apply (f_equal VInt); same
  | |- List _ = List _ => apply (f_equal List); same
  | |- Deque _ = Deque _ => apply (f_equal Deque); same
  | |- VTuple _ = VTuple _ => apply (f_equal VTuple); same
  | |- Object _ _ = Object _ _ => apply (f_equal2 Object); same
  | |- VNamedTuple _ _ = VNamedTuple _ _ => apply (f_equal2 VNamedTuple); same
  | |- (_, _) = (_, _) => apply (f_equal2 pair); same
  | |- _ :: _ = _ :: _ => apply (f_equal2 cons); same
  | |- row _ _ _ = row _ _ _ =>
      first [reflexivity
            |apply same_row; [same|intros ? ?; unfold updated; simplify; by_cases; subst;
                                   try (exfalso; lia); cbn [optional of_pair]; same]]
  | |- _ = _ ++ (if ?test then _ else _) =>
      destruct test eqn:?; try (exfalso; lia); rewrite ?app_nil_r; same
  | |- [] = map VInt _ => try (symmetry; exact (eq_refl (map VInt [])))
  | |- ?l = ?l ++ [] => symmetry; apply app_nil_r
  | |- ?l ++ [_] = ?l ++ [_] => apply (f_equal (app l)); same
  | |- _ ++ _ = map _ (push _ _) => unfold push; rewrite map_app; cbn [map]; same
  | |- map VInt ?l ++ [VInt ?x] = map VInt _ => try (symmetry; apply (map_app VInt l [x]))
  | _ => first [reflexivity|eassumption|idtac]
  end.

Ltac pick :=
  lazymatch goal with
  | |- Picks ?wanted (?c :: _) _ =>
      tryif same_structure wanted c then (apply picks_first; same) else (apply picks_later; pick)
  end.

(** Finds the wanted chunks. One that is not there as a whole is gathered from its objects. *)
Ltac split_chunks :=
  lazymatch goal with
  | |- Splits _ ?wanted _ =>
      tryif is_evar wanted then apply splits_everything else
      lazymatch wanted with
      | [] => apply splits_nothing
      | (_ ++ _) :: _ => apply splits_in_two; split_chunks
      | ?c :: ?others =>
          first [eapply splits_next; [pick|split_chunks]
                |lazymatch cells_of c with
                 | ?first :: ?second :: ?rest =>
                     apply (splits_in_two _ [first] (second :: rest)); split_chunks
                 end]
      end
  end.

Ltac has_chunks := cbn [app]; eexists; split_chunks.

Ltac find_cell r cells :=
  lazymatch cells with
  | (?q, _) :: ?rest => tryif constr_eq r q then (left; reflexivity) else (right; find_cell r rest)
  end.

Ltac read :=
  lazymatch goal with
  | |- Reads ?H ?r ?o =>
      let rec search chunks :=
        lazymatch chunks with
        | ?c :: ?rest =>
            first [let cells := cells_of c in
                   lazymatch cells with context [(r, _)] => idtac end;
                   exists c; split; [|change (In (r, o) cells); find_cell r cells]
                  |search rest]
        end in
      let all := constr:(shared :: H) in
      search all;
      repeat lazymatch goal with |- In ?c (?c :: _) => left; reflexivity | |- In _ (_ :: _) =>
        right end
  end.

(** The object at r. *)
Ltac object_at r H :=
  lazymatch H with
  | ?c :: ?rest =>
      lazymatch cells_of c with context [(r, ?o)] => o | _ => object_at r rest end
  | _ => lazymatch cells_of constr:(shared) with context [(r, ?o)] => o end
  end.

Ltac write :=
  lazymatch goal with
  | |- Writes ?H ?r ?new _ =>
      let rec chunk_with H :=
        lazymatch H with
        | ?c :: ?rest => lazymatch cells_of c with context [(r, _)] => c | _ => chunk_with rest end
        end in
      let rec before cells :=
        lazymatch cells with
        | (r, _) :: _ => constr:(@nil (address * object))
        | ?cell :: ?rest => let rest := before rest in constr:(cell :: rest)
        end in
      let c := chunk_with H in let cells := cells_of c in let earlier := before cells in
      eapply (writes H r new earlier);
      repeat lazymatch goal with
             | |- Picks _ (c :: _) _ => apply picks_first; reflexivity
             | |- Picks _ _ _ => apply picks_later
             end
  end.

(** * One step *)

Ltac spine l := lazymatch eval hnf in l with ?x :: ?rest => let rest := spine rest in
  constr:(x :: rest) | ?l => l end.

(** If an entry is read of which something is known for all entries, that is noted. *)
Ltac instances entry :=
  lazymatch entry with
  | ?a ?i =>
      repeat match goal with
             | all : forall k : Z, _ <= a k < _ |- _ => progress learn (all i)
             | all : forall k : Z, _ <= a k <= _ |- _ => progress learn (all i)
             end
  | _ => idtac
  end.

Ltac iterates :=
  lazymatch goal with
  | |- Iterates _ (VRange _ _ 1) _ _ => apply iterates_range
  | |- Iterates _ (VRange _ _ (-1)) _ _ => apply iterates_down
  | |- Iterates _ (VRange _ _ _) _ _ => apply iterates_in_steps; lia
  | |- Iterates _ (VTuple _) _ _ => apply iterates_tuple
  | |- Iterates _ (VDict _) _ _ => apply iterates_dict
  | |- Iterates ?H (VRef ?r) _ _ =>
      lazymatch object_at r H with
      | List (row ?encode ?n ?a) => apply (iterates_row H r encode n a); read
      | List (map ?item ?l) => apply (iterates_list H r item l); read
      end
  | |- Iterates ?H (VEnumerated (VRef ?r)) _ _ =>
      lazymatch object_at r H with
      | List (row ?encode ?n ?a) => apply (iterates_enumerated_row H r encode n a); read
      | List (map ?item ?l) => apply (iterates_enumerated H (VRef r) item l), iterates_list; read
      end
  end.

Ltac same_shape := once solve [repeat constructor].

Ltac paid := first [left; assumption|right; measure_lengths; lia].

Ltac side :=
  lazymatch goal with
  | |- Runs _ _ _ _ _ => idtac
  | |- Size _ _ => try small
  | |- Paid _ _ => try paid
  | |- Has _ _ => try has_chunks
  | |- Iterates _ _ _ _ => try iterates
  | |- Shaped _ _ _ _ => try same_shape
  | |- GoesRound _ => try exact I
  | |- @eq bool _ _ => try arithmetic
  | |- _ = _ => same
  | |- Gives _ _ _ => idtac
  | |- _ => try (assumption || (autounfold with fields; arithmetic))
  end.

(** Goes on with the chunks of which a hypothesis says that they are there. *)
Ltac with_what_is_there :=
  lazymatch goal with
  | has : Has ?H ?some |- OfSome ?H _ =>
      exists some; split; [exact has|clear has; try clear H; cbv beta; cbn [app]]
  end.

Ltac head_of term := lazymatch term with ?f _ => head_of f | _ => term end.

Ltac from_the_model :=
  lazymatch goal with
  | |- Gives ?wanted _ _ =>
      let f := head_of wanted in
      try match goal with goes : Gives ?m _ _ |- _ => let g := head_of m in constr_eq f g;
        exact goes end
  | _ => idtac
  end.

(** Passes over a call, by a lemma about it. *)
Tactic Notation "call_by" uconstr(lemma) :=
  eapply runs_call; [eapply lemma; from_the_model|..];
  try lazymatch goal with |- Splits _ _ _ => split_chunks end;
  lazymatch goal with
  | |- forall v H, _ -> OfSome _ _ => intros ? ?; intro_and_open; with_what_is_there
  | _ => side
  end.

Ltac choose_by test :=
  first [is_ground test;
         lazymatch eval vm_compute in test with
         | true => simple apply runs_yes; [reflexivity|]
         | false => simple apply runs_no; [reflexivity|]
         end
        |simple apply runs_yes; [assumption|]
        |simple apply runs_no; [assumption|]
        |constr_eq test checking; simple apply runs_branch; intro
        |simple apply runs_yes; [lia|]
        |simple apply runs_no; [lia|]
        |simple apply runs_branch; intro].

Ltac lengths_in term :=
  lazymatch term with
  | context [@len value ?l] => erewrite (ltac:(measure) : @len value l = _)
  end.

(** An entry that may be None is split into its cases, unless the model has told which it is. *)
Ltac resolve_entry :=
  try lazymatch goal with
      | |- Runs (ret (optional ?encode ?entry)) _ _ _ _ =>
          lazymatch goal with
          | known : entry = _ |- _ => rewrite known at 1
          | _ => lazymatch encode with
                 | of_pair => destruct entry as [[? ?]|] eqn:?
                 | _ => destruct entry eqn:?
                 end
          end; cbn [optional of_pair]
      end.

Ltac reduce m :=
  let reduced := eval hnf in m in
  progress lazymatch goal with |- Runs _ ?L ?H ?t ?Q => change (Runs reduced L H t Q) end.

Ltac go_on := cbv beta.

Ltac step :=
  lazymatch goal with
  | |- Runs ?m ?L ?H ?t ?Q =>
      lazymatch m with
      | andthen _ _ => simple apply runs_andthen
      | ret (match _ with _ => _ end) =>
          lazymatch m with ret ?x => let x := eval hnf in x in apply (runs_ret x); go_on end
      | ret (of_bool ?b) => apply (runs_ret (VInt (Z.b2z b))); go_on
      | ret (optional _ _) => resolve_entry
      | ret ?x => tryif lengths_in x then idtac else simple apply runs_ret; go_on
      | tick ?n => tryif lengths_in n then idtac else simple apply runs_tick; go_on
      | get_local ?x =>
          lazymatch eval cbv [nth] in (nth x L None) with
          | Some ?v => simple apply (runs_get_local x v); [reflexivity|go_on]
          end
      | set_local _ _ => simple apply runs_set_local; cbv beta iota delta [replace_at]
      | get_locals => simple apply runs_get_locals; go_on
      | set_locals _ => simple apply runs_set_locals; go_on
      | run_body _ => simple apply runs_body
      | surely ?x =>
          lazymatch eval hnf in x with
          | Some ?y =>
              let y := lazymatch type of y with
                       | bool => eval cbn [forallb existsb length Nat.eqb map snd] in y
                       | _ => y
                       end in
              simple apply (runs_surely x y); [reflexivity|go_on]
          end
      | insist _ => simple apply runs_insist; [first [reflexivity|side]|go_on]
      | branch ?test _ _ => choose_by test
      | truth (VInt (Z.b2z _)) => simple apply runs_truth_of_bool; go_on
      | truth ?v => simple apply runs_truth; cbv beta iota
      | computed ?z =>
          try lazymatch z with ?a mod ?b => assert (0 <= z < b) by (apply Z.mod_pos_bound; lia) end;
          tryif (let known := fresh in
                 eassert (known : Size _ z) by find_size;
                 cbv [Nat.max Nat.add] in known)
          then (simple apply runs_computed; [try small|go_on])
          else (simple apply runs_computed; [|go_on])
      | load ?r => let o := object_at r H in simple apply (runs_load r o); [read|go_on]
      | store _ _ => eapply runs_store; [write|cbn [app with_name String.eqb Ascii.eqb Bool.eqb]]
      | allocate _ => simple apply runs_allocate; let r := fresh "r" in intros r; go_on
      | new_list (repeat ?v (Z.to_nat ?n)) =>
          lazymatch v with
          | VInt ?z => rewrite (repeat_is_array z n)
          | _ => rewrite (repeat_is_row v n)
          end
      | new_list (map VInt ?l ++ map VInt ?k) => rewrite <- (map_app VInt l k)
      | get_item (VRef ?r) (VInt ?i) =>
          lazymatch object_at r H with
          | List (_ ++ [_]) => eapply runs_get_last; [read|go_on]
          | List (row ?encode ?n ?a) =>
              let found := eval cbv beta in (a i) in instances found;
              eapply (runs_get_of_row encode r n a); [read|side|cbv beta]
          | List (map ?encode ?l) =>
              instances (entry l i); eapply (runs_get_of_list encode r l);
                [read|rewrite ?len_map; side|cbv beta]
          end
      | get_item (VDict (map (fun key => (VInt key, VInt (@?a key))) _)) (VInt ?i) =>
          let found := eval cbv beta in (a i) in instances found;
          eapply runs_get_of_dict; [try assumption|go_on]
      | get_item (VDict ?entries) (VText ?key) =>
          lazymatch eval hnf in (find_key entries (VText key)) with
          | Some ?v => apply (runs_get_of_display entries key v); [reflexivity|go_on]
          end
      | set_item (VRef ?r) (VInt _) ?v =>
          lazymatch object_at r H with
          | List (row VInt ?n ?a) => eapply (runs_set_of_array r n a); [read|side|]
          | List (row ?encode ?n ?a) => eapply (runs_set_of_row encode r n a); [read|side|]
          end
      | get_slice ?r ?start ?stop =>
          lazymatch object_at r H with
          | List (map VInt ?l) =>
              let a := lazymatch start with VInt ?a => a | _ => constr:(0) end in
              let b := lazymatch stop with VInt ?b => b | _ => constr:(len l) end in
              apply (runs_slice r l start stop a b); [read|auto|auto|rewrite ?len_map; side|]
          end
      | add_up (row VInt ?n ?a) => apply (runs_add_up a (range 0 n))
      | add_up (map VInt (map ?f ?l)) => apply (runs_add_up f l)
      | make_dict (VTuple [VText _; _] :: _) =>
          eapply runs_make_dict;
          [cbn [fold_left with_pair with_entry plainly_equal option_map String.eqb Ascii.eqb
            Bool.eqb];
           reflexivity
          |discriminate|go_on]
      | enter ?f _ _ =>
          let lemma := fresh in
          eassert (lemma : Spec f _) by typeclasses eauto; unfold Spec in lemma;
          call_by lemma; clear lemma
      | _ => reduce m
      end
  | |- Paid _ _ /\ Runs _ _ _ _ _ => split; [try paid|]
  end.

Ltac run := repeat step.

Ltac run_to_the_next_statement :=
  step; repeat lazymatch goal with |- Runs (execute _) _ _ _ _ => fail | _ => step end.

(** Goes into the body of the function that is being called. *)
Ltac inline :=
  lazymatch goal with
  | |- Runs (enter ?f ?captured ?given) _ _ _ _ =>
      lazymatch eval hnf in f with
      | Function ?parameters ?others ?body =>
          let inner :=
            spine (map Some (VFunction f captured [] :: given ++ captured) ++ repeat None others) in
          apply (runs_enter parameters others body captured given inner); [reflexivity|reflexivity|]
      end
  end.

(** Starts the proof of a [Spec]. *)
Ltac enter_the_body := intros ?; inline.

Ltac take_the_goal_apart :=
  cbv beta iota;
  lazymatch goal with
  | |- _ /\ _ => split; take_the_goal_apart
  | |- exists _, _ => eexists; take_the_goal_apart
  | |- returns _ _ _ _ => split
  | |- Holds _ _ _ _ => eexists; split; [same_shape|take_the_goal_apart]
  | _ => idtac
  end.

(** Shows what is asked at the end of a function, or of a turn. Values settle the addresses. *)
Ltac wrap_up :=
  take_the_goal_apart;
  try lazymatch goal with |- @eq value _ _ => same | |- @eq (list value) _ _ => same end;
  from_the_model;
  try lazymatch goal with |- Has _ _ => has_chunks end;
  side.

Ltac run_to_the_end := run; wrap_up.

(** The goals are the next statement, and what follows it. *)
Ltac join_after cost then_holds :=
  apply (runs_joining then_holds cost); [|intros ?; intro_and_open; with_what_is_there].

(** Describes the heap anew, and drops what is not named. *)
Ltac now_there_is chunks := apply (runs_with chunks); [has_chunks|].

(** Gives a name to the address of the newest list. *)
Ltac name_the_newest x :=
  lazymatch goal with |- Runs _ _ ([(?r, _)] :: _) _ _ => rename r into x end.

(** * Loops *)

Ltac roles_in L assigned unkept slot :=
  lazymatch L with
  | [] => constr:(@nil role)
  | ?x :: ?rest =>
      let rest := roles_in rest assigned unkept (S slot) in
      lazymatch eval cbv in (existsb (Nat.eqb slot) unkept, existsb (Nat.eqb slot) assigned) with
      | (false, false) => constr:(Kept :: rest)
      | (false, true) => lazymatch x with Some _ => constr:(Carried :: rest) | _ =>
        constr:(Scratch :: rest) end
      | _ => constr:(Scratch :: rest)
      end
  end.

(** A variable is carried if the loop assigns to it, and it has a value before the loop. *)
Ltac shape_of_the_loop :=
  lazymatch goal with
  | |- Runs (for_loop ?x _ ?body) ?L _ _ _ =>
      let assigned := eval cbv in (flat_map assigned_by body) in
      let roles := roles_in L assigned (slots_of x) O in constr:(Shaped roles L)
  | |- Runs (while_loop ?test ?body) ?L _ _ _ =>
      let assigned := eval cbv in (assigned_by (While test body)) in
      let roles := roles_in L assigned (@nil nat) O in constr:(Shaped roles L)
  end.

Ltac in_each_shape := refine (in_each_shape _ _ _ _); cbv beta iota delta [InEachShape].

Ltac about_the_item :=
  try lazymatch goal with
      | among : In ?y (range _ _) |- _ => apply in_range in among
      | among : In ?y ?l, within : Within _ ?l |- _ => pose proof (within y among)
      end.

(** Opens the invariant at the start of a turn, or after the loop. *)
Ltac resume :=
  in_each_shape; intros;
  repeat match goal with pair : (_ * _)%type |- _ => destruct pair end;
  lazymatch goal with invariant : _ |- _ => cbv beta iota in invariant; open invariant end;
  with_what_is_there;
  try lazymatch goal with |- Iterates _ _ _ _ /\ _ => split; [try iterates|] end;
  about_the_item.

(** Gives what the loop goes through to a tactic. *)
Ltac with_the_items continue :=
  lazymatch goal with
  | |- Runs (for_loop _ ?v _) _ ?H _ _ =>
      let found := fresh in
      eassert (found : Iterates H v _ _) by iterates;
      lazymatch type of found with Iterates _ _ ?item ?l => clear found; continue item l end
  end.

(** An invariant names the chunks that it needs, by its last argument. The others stay as they
    are. *)
Ltac with_a_frame continue :=
  let frame := open_constr:(_ : list chunk) in
  continue (fun (H wanted : list chunk) => Has H (wanted ++ frame)).

(** Runs the loop in lockstep with the model's. R takes the model's state, the values of the
    carried variables, and the way to name chunks. The goals are a turn, and what follows the
    loop. *)
Ltac lockstep R :=
  let shape := shape_of_the_loop in
  with_a_frame ltac:(fun has =>
    lazymatch reverse goal with
    | goes : Gives (for_each ?l ?first ?model) ?last ?cost |- Runs (for_loop _ _ _) _ _ _ _ =>
        with_the_items ltac:(fun item l' =>
          apply (runs_for_each shape (fun now vs H =>
            R now vs (has H)) model first last cost _ _ _ item l');
          [try (exact goes)|wrap_up|clear goes; resume; follow_the_last|clear goes; resume])
    | goes : Gives (while ?fuel ?goes_on ?model ?first) ?last ?cost |- Runs
      (while_loop _ _) _ _ _ _ =>
        apply (runs_while shape (fun now vs H =>
          R now vs (has H)) fuel goes_on model first last cost);
        [exact goes|wrap_up|clear goes; resume; follow_the_last|clear goes; resume]
    end).

(** For a loop that the model does not have. R takes the items that are left. *)
Ltac for_all each R :=
  let shape := shape_of_the_loop in
  with_a_frame ltac:(fun has => with_the_items ltac:(fun item l =>
    apply (runs_for_all shape (fun rest vs H => R rest vs (has H)) each _ _ _ item l);
    [wrap_up|resume|resume])).

(** The same, if R also takes the ticks that are left for those items. *)
Ltac for_with_budget budget R :=
  let shape := shape_of_the_loop in
  with_a_frame ltac:(fun has => with_the_items ltac:(fun item l =>
    apply (runs_for shape (fun rest left vs H => R rest left vs (has H)) budget _ _ _ item l);
    [wrap_up|resume|resume])).

Ltac collect_as made new equation :=
  let shape := shape_of_the_loop in
  with_the_items ltac:(fun item l =>
    lazymatch goal with
    | |- Runs (for_loop _ _ ?body) ?L ?H _ _ =>
        lazymatch body with context [Call (Constant (VBuiltin Append [])) [Local ?slot; _] _] =>
        lazymatch eval cbv [nth] in (nth slot L None) with Some (VRef ?r) =>
        lazymatch object_at r H with List ?old =>
          learn (len_nonneg l);
          eapply (runs_collecting shape made r old new _ _ _ _ _ item l);
          [pick|same_shape|measure|equation|intro; iterates
          |in_each_shape; intros;
           about_the_item;
           run_to_the_end
          |in_each_shape; intros]
        end end end
    end).

(** Passes over a comprehension, given the list of numbers that it makes. *)
Ltac comprehension result :=
  lazymatch result with
  | map ?f (filter ?test ?l) =>
      collect_as (fun y => if test y then [VInt (f y)] else []) (map VInt result)
        ltac:(apply (collects_some f test))
  | filter ?test ?l =>
      collect_as (fun y => if test y then [VInt y] else []) (map VInt result)
        ltac:(apply (selects test))
  | map ?f ?l => collect_as (fun y => [VInt (f y)]) (map VInt result) ltac:(apply (collects_all f))
  | [] => collect_as (fun _ : Z => @nil value) (@nil value) ltac:(apply collects_nothing)
  end.
