(** Holds the algorithms to the rule in Steps.v.

    This writes each one out in full, down to the operations that are listed here. The Makefile
    then fails if what is left has a recursion of its own, or makes or opens a [Counted] or an
    [Array]. Either would be work that no step pays for. *)

From EGZ Require Import Main Steps.
From EGZ Require NextK.

Declare Reduction in_full := lazy beta iota delta -[
  (* These charge for themselves. *)
  done note bind for_each while recursive array
  (* These take O(1). *)
  len entry_or push range get set
  Z.add Z.sub Z.opp Z.mul Z.div Z.modulo Z.min Z.max Z.eqb Z.ltb Z.leb andb orb negb
  (* These take O(log n). The logs depend on p alone, and a growth step needs next_k twice. *)
  Z.log2 NextK.next_k
].

Set Printing All.
Set Printing Depth 100000.
Redirect "in_full" Eval in_full in (practical, linear, theoretical).
