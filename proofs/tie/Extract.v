(** The proved functions as an OCaml program, for tests/proofs to compare with egz_ref.

    Each takes one line of integers, and gives rows of integers with the log of its steps. Numbers
    become OCaml's, whose 63 bits are enough for the tests. *)

From Coq Require Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlNativeString ExtrOcamlZInt.
From EGZ Require Import Linear Practical Reductions Theoretical.
From EGZ Require Main.

Definition Rows := Counted (list (list Z)).

Definition egz (algorithm : Main.Algorithm) (line : list Z) : Rows :=
  indices <- algorithm (hd 0 line) (tl line);; done [indices].

Definition lemma (method : Method) (line : list Z) : Rows :=
  match line with
  | q :: target :: values =>
      indices <- subset_sum (Zp := {| p := q |}) method values target;; done [indices]
  | _ => done []
  end.

(** The cells that Lemma 23 adds are in the log. *)
Definition progression (line : list Z) : Rows :=
  match line with
  | q :: b :: k :: inverse :: start =>
      let Zp := {| p := q |} in R <- reached_of start;; fill R 0 b k inverse;; done []
  | _ => done []
  end.

Section OnSumsets.
Context {Zp : Modulus}.

Definition listed (counts : Counts) : list Z := map counts (range 0 p).

(** [pairs] has differences and their lengths in turn. *)
Fixpoint lengthened (s : Sumset) (pairs : list Z) : Sumset :=
  match pairs with i :: length :: pairs => lengthened (lengthen s i length) pairs | _ => s end.

Definition sumset_with (pairs : list Z) : Sumset := lengthened (result (sumset_of [])) pairs.

(** The state of a sumset, then what the construction that takes all of it is recovered as. *)
Definition shown (s : Sumset) : Rows :=
  earlier <- recover s (table p (A s));;
  done [[W s; shift s; spanning s]; listed (A s); listed earlier].

End OnSumsets.

Definition growing (step : Modulus -> Sumset -> Z -> Counted Sumset) (line : list Z) : Rows :=
  match line with
  | q :: k :: pairs => let Zp := {| p := q |} in s <- step Zp (sumset_with pairs) k;; shown s
  | _ => done []
  end.

(** The result of an operation 2, then what each number of copies of z is recovered as. *)
Definition merging (line : list Z) : Rows :=
  match line with
  | q :: corollary :: c :: i :: d :: j :: pairs =>
      let Zp := {| p := q |} in
      '(s, z) <- (if corollary =? 0 then operation_2 (sumset_with pairs) c i d j
                  else '(s, z, _) <- operation_2_not_coprime (sumset_with pairs) c i d j;;
                       done (s, z));;
      let recovered k := listed (result (recover s (add (table q (fun _ => 0)) z k))) in
      done ([z; shift s] :: listed (A s) :: map recovered (range 0 (A s z + 1)))
  | _ => done []
  end.

Definition functions : list (String.string * (list Z -> Rows)) :=
  [("egz practical", egz Main.practical);
   ("egz linear", egz Main.linear);
   ("egz theoretical", egz Main.theoretical);
   ("subset-sum practical", lemma practical);
   ("subset-sum linear", lemma linear);
   ("subset-sum theoretical", lemma theoretical);
   ("grow", growing (@grow));
   ("keep_long_or_pair", growing (@keep_long_or_pair));
   ("progression", progression);
   ("merging", merging)].

(* A sealed definition would hide its loops from Audit.v. *)
Set Warnings "+extraction-opaque-accessed".

Extract Inductive Array => "Arrays.t" ["Arrays.made_by_hand"].
Extract Inlined Constant table => "Arrays.table".
Extract Inlined Constant get => "Arrays.get".
Extract Inlined Constant set => "Arrays.set".
Extract Inlined Constant len => "List.length".
Extract Inlined Constant entry_or => "(fun x l i -> Option.value (List.nth_opt l i) ~default:x)".

Extraction "tie/proved.ml" functions.
