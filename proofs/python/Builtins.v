(** Python's operators and the library functions of the subset, with what they cost.

    Whatever goes through a list or a dict takes a tick for each entry. A tuple is never longer
    than some display or call in the source, so going through one is O(1). *)

From EGZ Require Export Machine.

Definition of_bool (b : bool) : value := VInt (Z.b2z b).

Definition as_integer (v : value) : option Z := match v with VInt z => Some z | _ => None end.

Section All.
Context {X Y : Type} (f : X -> option Y).
Fixpoint all (l : list X) : option (list Y) :=
  match l with
  | [] => Some []
  | x :: l => match f x, all l with Some y, Some ys => Some (y :: ys) | _, _ => None end
  end.
End All.

(** * Equality, of plain values and of flat tuples and dataclasses *)

Definition plainly_equal (a b : value) : option bool :=
  match a, b with
  | VInt a, VInt b => Some (a =? b)
  | VText a, VText b => Some (String.eqb a b)
  | VNone, VNone => Some true
  | VNone, (VInt _ | VText _) | VInt _, (VNone | VText _) | VText _, (VNone | VInt _) => Some false
  | _, _ => None
  end.

Definition all_equal (l m : list value) : option bool :=
  option_map (fun same => Nat.eqb (length l) (length m) && forallb (fun b => b) same)
    (all (fun '(a, b) => plainly_equal a b) (combine l m)).

Definition equal (a b : value) : option bool :=
  match a, b with
  | VTuple l, VTuple m => all_equal l m
  | VFrozen t l, VFrozen u m => if String.eqb t u then all_equal (map snd l) (map snd m) else None
  | VNone, VTuple _ | VTuple _, VNone => Some false
  | _, _ => plainly_equal a b
  end.

(** * Dicts. They are charged as if all keys collided. *)

Fixpoint find_key (entries : list (value * value)) (key : value) : option value :=
  match entries with
  | [] => None
  | (k, v) :: rest =>
      match plainly_equal k key with
      | Some same => if same then Some v else find_key rest key
      | None => None
      end
  end.

Fixpoint with_entry (entries : list (value * value)) (key v : value) :=
  match entries with
  | [] => if plainly_equal key key then Some [(key, v)] else None
  | (k, old) :: rest =>
      match plainly_equal k key with
      | Some true => Some ((k, v) :: rest)
      | Some false => option_map (cons (k, old)) (with_entry rest key v)
      | None => None
      end
  end.

Definition with_pair (entries : option (list (value * value))) (pair : value) :=
  match entries, pair with Some entries, VTuple [k; v] => with_entry entries k v | _, _ => None end.

Definition make_dict (pairs : list value) : M value :=
  tick (len pairs * len pairs) >>
  surely (option_map VDict (fold_left with_pair pairs (Some []))).

(** * Lists *)

Definition items_of (v : value) : M (list value) :=
  match v with
  | VTuple items | VNamedTuple _ items => ret items
  | VRef r => let! o := load r in match o with List items => ret items | _ => fail end
  | _ => fail
  end.

Definition list_at (r : address) : M (list value) := items_of (VRef r).

Definition new_list (items : list value) : M value := tick (len items) >> allocate (List items).

Definition from_the_start (items : list value) (i : Z) : Z := if i <? 0 then i + len items else i.

Definition place_in (items : list value) (i : Z) : M Z :=
  let i := from_the_start items i in insist ((0 <=? i) && (i <? len items)) >> ret i.

Definition get_item (v index : value) : M value :=
  match v, index with
  | VDict entries, _ => tick (len entries) >> surely (find_key entries index)
  | _, VInt i =>
      let! items := items_of v in let! i := place_in items i in ret (entry_or VNone items i)
  | _, _ => fail
  end.

Definition set_item (v index new : value) : M unit :=
  match v, index with
  | VRef r, VInt i =>
      let! items := list_at r in let! i := place_in items i in
      store r (List (replace_at items (Z.to_nat i) new))
  | _, _ => fail
  end.

Definition slice_end (items : list value) (v : value) (default : Z) : option Z :=
  match v with
  | VNone => Some default
  | VInt i => Some (Z.max 0 (Z.min (len items) (from_the_start items i)))
  | _ => None
  end.

Definition get_slice (r : address) (start stop : value) : M value :=
  let! items := list_at r in
  let! a := surely (slice_end items start 0) in
  let! b := surely (slice_end items stop (len items)) in
  new_list (map (entry_or VNone items) (range a b)).

(** The item at a loop's k-th turn. A list is read as it is at that moment. *)
Fixpoint next_item (v : value) (k : Z) : M (option value) :=
  match v with
  | VRange start stop step =>
      let x := start + k * step in
      ret (if (if 0 <? step then x <? stop else stop <? x) then Some (VInt x) else None)
  | VEnumerated v => let! x := next_item v k in ret (option_map (fun x => VTuple [VInt k; x]) x)
  | VDict entries => ret (nth_error (map fst entries) (Z.to_nat k))
  | _ => let! items := items_of v in ret (nth_error items (Z.to_nat k))
  end.

(** * Operators *)

Definition truth (v : value) : M bool :=
  match v with
  | VNone => ret false
  | VInt z => ret (negb (z =? 0))
  | VFunction _ _ _ => ret true
  | _ => let! items := items_of v in ret (0 <? len items)
  end.

Definition arithmetic (op : operator) (a b : value) : M value :=
  match a, b with
  | VInt a, VInt b =>
      match op with
      | Add => computed (a + b)
      | Sub => computed (a - b)
      | Mult => computed (a * b)
      | FloorDiv => insist (negb (b =? 0)) >> computed (a / b)
      | Mod => insist (negb (b =? 0)) >> computed (a mod b)
      | Pow => insist (0 <=? b) >> computed (a ^ b)
      end
  | _, _ => fail
  end.

Definition binary (op : operator) (a b : value) : M value :=
  match op, a, b with
  | Add, VRef a, VRef b => let! l := list_at a in let! m := list_at b in new_list (l ++ m)
  | Mult, VRef a, VInt n =>
      let! l := list_at a in match l with [x] => new_list (repeat x (Z.to_nat n)) | _ => fail end
  | _, _, _ => arithmetic op a b
  end.

Definition less (a b : value) : option bool :=
  match a, b with
  | VInt a, VInt b => Some (a <? b)
  | VInt _, VInfinity => Some true
  | VInfinity, VInt _ => Some false
  | _, _ => None
  end.

Definition is_none (a b : value) : option bool :=
  match a, b with
  | VNone, VNone => Some true
  | VUnknown, _ => None
  | _, VNone => Some false
  | _, _ => None
  end.

(** * The library *)

Definition add_up (items : list value) : M value :=
  let! numbers := surely (all as_integer items) in
  tick (len items) >> computed (total (fun x => x) numbers).

Definition call_builtin (b : builtin) (arguments : list value) : M value :=
  match b, arguments with
  | Len, [v] => let! items := items_of v in ret (VInt (len items))
  | Sum, [v] => let! items := items_of v in add_up items
  | Min, [VInt a; VInt b] => ret (VInt (Z.min a b))
  | Max, [VInt a; VInt b] => ret (VInt (Z.max a b))
  | Range, [VInt b] => ret (VRange 0 b 1)
  | Range, [VInt a; VInt b] => ret (VRange a b 1)
  | Range, [VInt a; VInt b; VInt step] => insist (negb (step =? 0)) >> ret (VRange a b step)
  | Enumerate, [v] => ret (VEnumerated v)
  | Gcd, [VInt a; VInt b] => tick (2 * Z.log2 (Z.abs a + Z.abs b)) >> ret (VInt (Z.gcd a b))
  | BitLength, [VInt z] => ret (VInt (Z.log2_up (Z.abs z + 1)))
  | MakeDict, [v] => let! pairs := items_of v in make_dict pairs
  | MakeDeque, [v] => let! items := items_of v in tick (len items) >> allocate (Deque items)
  | Copy, [VRef r] => let! items := list_at r in new_list items
  | Append, [VRef r; x] =>
      let! o := load r in
      match o with
      | List items => store r (List (items ++ [x])) >> ret VNone
      | Deque items => store r (Deque (items ++ [x])) >> ret VNone
      | _ => fail
      end
  | PopLeft, [VRef r] =>
      let! o := load r in
      match o with Deque (x :: items) => store r (Deque items) >> ret x | _ => fail end
  | _, _ => fail
  end.
