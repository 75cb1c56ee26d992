(** What a program of the subset does. A call is a tick, and so is a turn of a loop. *)

From EGZ Require Export Builtins.

Fixpoint lookup {X} (a : name) (l : list (name * X)) : option X :=
  match l with [] => None | (b, x) :: l => if String.eqb a b then Some x else lookup a l end.

Fixpoint without {X} (a : name) (l : list (name * X)) : list (name * X) :=
  match l with [] => [] | (b, x) :: l => if String.eqb a b then l else (b, x) :: without a l end.

Fixpoint with_name {X} (a : name) (new : X) (l : list (name * X)) : list (name * X) :=
  match l with
  | [] => [(a, new)]
  | (b, x) :: l => if String.eqb a b then (b, new) :: l else (b, x) :: with_name a new l
  end.

Section Each.
Context {X Y : Type} (f : X -> M Y).
Fixpoint in_order (l : list X) : M (list Y) :=
  match l with [] => ret [] | x :: l => let! y := f x in let! ys := in_order l in ret (y :: ys) end.
End Each.

(** * Variables and attributes *)

Definition get_local (x : slot) : M value := let! now := get_locals in surely (nth x now None).

Definition set_local (x : slot) (v : value) : M unit :=
  let! now := get_locals in set_locals (replace_at now x (Some v)).

Definition match_pattern (x : pattern) (v : value) : M unit :=
  match x with
  | Whole x => set_local x v
  | Parts xs =>
      let! items := items_of v in insist (Nat.eqb (length xs) (length items)) >>
      in_order (fun '(x, item) => set_local x item) (combine xs items) >> ret tt
  end.

Definition method_of (c : class) (self : value) (a : name) : option value :=
  let (_, methods) := c in option_map (fun f => VFunction f [] [self]) (lookup a methods).

Definition field_names (c : class) : list name :=
  match c with
  | Class (Some fields) _ => map (fun x => match x with Ordinary a _ => a | _ => "" end) fields
  | _ => []
  end.

Definition or_else {X} (x y : option X) : option X := if x then x else y.

Definition get_attribute (v : value) (a : name) : M value :=
  let builtin_among names := surely (option_map (fun b => VBuiltin b [v]) (lookup a names)) in
  match v with
  | VInt _ => builtin_among [("bit_length", BitLength)]
  | VFrozen _ fields => surely (lookup a fields)
  | VNamedTuple c items =>
      surely (or_else (lookup a (combine (field_names c) items)) (method_of c v a))
  | VRef r =>
      let! o := load r in
      match o with
      | List _ => builtin_among [("append", Append); ("copy", Copy)]
      | Deque _ => builtin_among [("append", Append); ("popleft", PopLeft)]
      | Object c attributes => surely (or_else (lookup a attributes) (method_of c v a))
      end
  | _ => fail
  end.

Definition set_attribute (v : value) (a : name) (new : value) : M unit :=
  match v with
  | VRef r =>
      let! o := load r in
      match o with Object c old => store r (Object c (with_name a new old)) | _ => fail end
  | _ => fail
  end.

(** * Calls *)

Notation keywords := (list (name * value)).

(** The value of each parameter, if the arguments fit. *)
Fixpoint given_to (parameters : list parameter) (arguments : list value) (named : keywords) :=
  let next v rest arguments named := option_map (cons v) (given_to rest arguments named) in
  match parameters, arguments with
  | [], [] => match named with [] => Some [] | _ => None end
  | OtherPositionals :: rest, _ => next (VTuple arguments) rest [] named
  | [OtherKeywords], [] => Some [VDict (map (fun '(a, v) => (VText a, v)) named)]
  | PositionalOnly :: rest, v :: arguments => next v rest arguments named
  | Ordinary a _ :: rest, v :: arguments =>
      if lookup a named then None else next v rest arguments named
  | (Ordinary a default | KeywordOnly a default) :: rest, [] =>
      match or_else (lookup a named) default with
      | Some v => next v rest [] (without a named)
      | None => None
      end
  | _, _ => None
  end.

Definition enter (f : function) (captured given : list value) : M value :=
  match f with
  | Refused => fail
  | Function _ others body =>
      let! outer := get_locals in
      tick 1 >>
      set_locals (map Some (VFunction f captured [] :: given ++ captured) ++ repeat None others) >>
      let! ending := run_body body in
      set_locals outer >> ret (match ending with Returned v => v | _ => VNone end)
  end.

Definition call_function (f : function) (captured arguments : list value) (named : keywords) :=
  match f with
  | Refused => fail
  | Function parameters _ _ =>
      let! given := surely (given_to parameters arguments named) in enter f captured given
  end.

Definition invoke (callee : value) (arguments : list value) (named : keywords) : M value :=
  match callee, named with
  | VFunction f captured self, _ => call_function f captured (self ++ arguments) named
  | VBuiltin b self, [] => call_builtin b (self ++ arguments)
  | VClass c, _ =>
      match c with
      | Class (Some fields) _ =>
          surely (option_map (VNamedTuple c) (given_to fields arguments named))
      | Class None methods =>
          let! init := surely (lookup "__init__" methods) in
          let! self := allocate (Object c []) in
          let! nothing := call_function init [] (self :: arguments) named in
          match nothing with VNone => ret self | _ => fail end
      end
  | _, _ => fail
  end.

Definition as_keywords (a : option name) (v : value) : option keywords :=
  match a, v with
  | Some a, _ => Some [(a, v)]
  | None, VDict entries =>
      all (fun '(key, v) => match key with VText a => Some (a, v) | _ => None end) entries
  | _, _ => None
  end.

Fixpoint none_twice (named : keywords) : bool :=
  match named with [] => true | (a, _) :: l => if lookup a l then false else none_twice l end.

(** * Expressions *)

Definition is_among (x container : value) : M bool :=
  match container with
  | VTuple items => surely (option_map (existsb (fun b => b)) (all (equal x) items))
  | VRef r =>
      let! o := load r in
      match o with
      | Object c _ =>
          let! contains := surely (method_of c container "__contains__") in
          let! found := invoke contains [x] [] in truth found
      | _ => fail
      end
  | _ => fail
  end.

Definition compare (op : comparator) (a b : value) : M bool :=
  let opposite m := let! holds := m in ret (negb holds) in
  match op with
  | Equal => surely (equal a b)  | NotEqual => opposite (surely (equal a b))
  | Less => surely (less a b)    | AtLeast => opposite (surely (less a b))
  | Greater => surely (less b a) | AtMost => opposite (surely (less b a))
  | Is => surely (is_none a b)   | IsNot => opposite (surely (is_none a b))
  | Among => is_among a b        | NotAmong => opposite (is_among a b)
  end.

Section Chain.
Context (eval : expression -> M value).
Fixpoint compare_in_turn (a : value) (chain : list (comparator * expression)) : M value :=
  match chain with
  | [] => fail
  | (op, e) :: rest =>
      let! b := eval e in let! holds := compare op a b in
      match rest with
      | [] => ret (of_bool holds)
      | _ => branch holds (compare_in_turn b rest) (ret (of_bool false))
      end
  end.
End Chain.

Fixpoint eval (e : expression) : M value :=
  match e with
  | Constant v => ret v
  | Local x => get_local x
  | Walrus x e => let! v := eval e in set_local x v >> ret v
  | Attribute e a => let! v := eval e in get_attribute v a
  | Item e index => let! v := eval e in let! i := eval index in get_item v i
  | Slice e start stop =>
      let! v := eval e in let! a := eval start in let! b := eval stop in
      match v with VRef r => get_slice r a b | _ => fail end
  | Binary op a b => let! a := eval a in let! b := eval b in binary op a b
  | Compare first chain => let! a := eval first in compare_in_turn eval a chain
  | Not e => let! v := eval e in let! holds := truth v in ret (of_bool (negb holds))
  | And a b => let! v := eval a in let! holds := truth v in branch holds (eval b) (ret v)
  | Or a b => let! v := eval a in let! holds := truth v in branch holds (ret v) (eval b)
  | Conditional test yes no =>
      let! v := eval test in let! holds := truth v in branch holds (eval yes) (eval no)
  | TupleOf items => let! items := in_order eval items in ret (VTuple items)
  | ListOf items => let! items := in_order eval items in new_list items
  | Call callee arguments named =>
      let! callee := eval callee in
      let! arguments := in_order eval arguments in
      let! named := in_order (fun '(a, e) => let! v := eval e in surely (as_keywords a v)) named in
      insist (none_twice (concat named)) >> invoke callee arguments (concat named)
  | Closure f captured => let! captured := in_order eval captured in ret (VFunction f captured [])
  | Comprehension loops made =>
      let! outer := get_locals in
      run_body loops >> let! v := eval made in set_locals outer >> ret v
  end.

(** * Statements *)

Definition assign (t : target) (new : value) : M unit :=
  match t with
  | ToPattern x => match_pattern x new
  | ToAttribute e a => let! v := eval e in set_attribute v a new
  | ToItem e index => let! v := eval e in let! i := eval index in set_item v i new
  end.

(** This is [t += e] and its like, for integers. The parts of t are evaluated once. *)
Definition update (t : target) (op : operator) (e : expression) : M unit :=
  let updated old := let! old := old in let! v := eval e in arithmetic op old v in
  match t with
  | ToPattern (Whole x) => let! new := updated (get_local x) in set_local x new
  | ToPattern (Parts _) => fail
  | ToAttribute e a =>
      let! v := eval e in let! new := updated (get_attribute v a) in set_attribute v a new
  | ToItem e index =>
      let! v := eval e in let! i := eval index in
      let! new := updated (get_item v i) in set_item v i new
  end.

Definition then_again {T} (body : M outcome) (next : T) : M (T + outcome) :=
  let! ending := body in ret (match ending with Returned v => inr ending | _ => inl next end).

Definition for_loop (x : pattern) (iterable : value) (body : list statement) : M outcome :=
  loop (fun k =>
    let! item := next_item iterable k in
    match item with
    | Some item => then_again (match_pattern x item >> run_body body) (k + 1)
    | None => ret (inr Next)
    end) 0.

Definition while_turn (test : expression) (body : list statement) : M (unit + outcome) :=
  let! v := eval test in let! holds := truth v in
  branch holds (then_again (run_body body) tt) (ret (inr Next)).

Definition while_loop test body : M outcome := loop (fun _ => while_turn test body) tt.

Definition execute (s : statement) : M outcome :=
  match s with
  | Do e => eval e >> ret Next
  | Assign targets e => let! v := eval e in in_order (fun t => assign t v) targets >> ret Next
  | Update t op e => update t op e >> ret Next
  | If test yes no =>
      let! v := eval test in let! holds := truth v in branch holds (run_body yes) (run_body no)
  | For x iterable body => let! v := eval iterable in for_loop x v body
  | While test body => while_loop test body
  | Continue => ret Continued
  | Return e => let! v := eval e in ret (Returned v)
  | Raise => fail
  end.

Fixpoint execute_all (body : list statement) : M outcome :=
  match body with
  | [] => ret Next
  | s :: rest =>
      let! ending := execute s in match ending with Next => execute_all rest | _ => ret ending end
  end.

Fixpoint machine_with (largest : Z) (fuel : nat) : machine :=
  {| largest_integer := largest;
     fuel := fuel;
     with_less_fuel body s :=
       match fuel with O => None | S less => execute_all body (machine_with largest less) s end |}.

(** With enough fuel, m gives x after so many ticks, and computes no integer beyond [largest]. *)
Definition Returns {X} (m : M X) (largest : Z) (x : X) (cost : Z) : Prop :=
  exists enough last, ticks last = cost /\
    forall fuel, (enough <= fuel)%nat -> m (machine_with largest fuel) at_first = Some (x, last).
