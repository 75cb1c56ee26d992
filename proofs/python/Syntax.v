(** The subset of Python that translate.py writes, and the values that it computes with.

    A function's variables are numbered, and slot 0 holds the function itself. A global name has
    already been replaced by its value. *)

From EGZ Require Export Sequences.

#[local] Unset Elimination Schemes.

Notation name := String.string.
Notation slot := nat (only parsing).
Notation address := positive.

Inductive operator := Add | Sub | Mult | FloorDiv | Mod | Pow.

Inductive comparator :=
  Equal | NotEqual | Less | AtMost | Greater | AtLeast | Is | IsNot | Among | NotAmong.

Inductive builtin :=
| Len | Sum | Min | Max | Range | Enumerate | Gcd | MakeDeque | MakeDict
| Append | Copy | PopLeft | BitLength.

Inductive pattern := Whole (x : slot) | Parts (xs : list slot).

Inductive value :=
| VNone
| VInt (z : Z)  (* False and True are 0 and 1. Nothing in the subset tells them apart. *)
| VInfinity
| VText (text : name)
| VTuple (items : list value)
| VNamedTuple (c : class) (items : list value)
| VFrozen (type : name) (fields : list (name * value))  (* an instance of a frozen dataclass *)
| VDict (entries : list (value * value))  (* The subset cannot change a dict. *)
| VRange (start stop step : Z)
| VEnumerated (iterable : value)
| VRef (r : address)  (* a list, a deque or an object *)
| VFunction (f : function) (captured : list value) (self : list value)
| VBuiltin (b : builtin) (self : list value)
| VClass (c : class)
| VUnknown  (* It is outside the subset. It can be passed on, and any other use of it fails. *)

with class := Class (tuple_fields : option (list parameter)) (methods : list (name * function))

(** The slots are the function, its parameters, what it has captured, and so many others. *)
with function :=
| Function (parameters : list parameter) (other_slots : nat) (body : list statement)
| Refused  (* It is outside the subset, and calling it fails. *)

with parameter :=
| PositionalOnly
| Ordinary (x : name) (default : option value)
| KeywordOnly (x : name) (default : option value)
| OtherPositionals
| OtherKeywords

with expression :=
| Constant (v : value)
| Local (x : slot)
| Walrus (x : slot) (e : expression)
| Attribute (e : expression) (a : name)
| Item (e index : expression)
| Slice (e start stop : expression)
| Binary (op : operator) (a b : expression)
| Compare (first : expression) (chain : list (comparator * expression))
| Not (e : expression)
| And (a b : expression)
| Or (a b : expression)
| Conditional (test yes no : expression)
| TupleOf (items : list expression)
| ListOf (items : list expression)
| Call (callee : expression) (arguments : list expression)
    (keywords : list (option name * expression))  (* With no name, it is **mapping. *)
| Closure (f : function) (captured : list expression)
| Comprehension (loops : list statement) (made : expression)

with target :=
| ToPattern (x : pattern)
| ToAttribute (e : expression) (a : name)
| ToItem (e index : expression)

with statement :=
| Do (e : expression)
| Assign (targets : list target) (e : expression)
| Update (t : target) (op : operator) (e : expression)
| If (test : expression) (yes no : list statement)
| For (x : pattern) (iterable : expression) (body : list statement)
| While (test : expression) (body : list statement)
| Continue
| Return (e : expression)
| Raise.
