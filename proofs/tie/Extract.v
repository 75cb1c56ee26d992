(** The proved functions as an OCaml program, for tests/proofs to compare with egz_ref.

    Each takes one line of integers and gives rows of integers. Numbers stay Coq's own. *)

From Coq Require Extraction ExtrOcamlBasic.
From EGZ Require Import Merging Reductions.
From EGZ Require Main.

(** Three rows for a call of Lemma 2: its operations, its packed cells, and its indices. *)
Definition rows_of (call : Subset) : list (list Z) :=
  [flat_map (fun '(Traded c i d j times _) => [c; i; d; j; times]) (operations call);
   flat_map (fun '(cell, b) => [cell; b]) (packed call);
   indices call].

Definition egz (line : list Z) : list (list Z) :=
  match line with
  | n :: values =>
      let choice := choose_zero_sum n values in
      flat_map rows_of (calls_made choice) ++ [chosen choice]
  | _ => []
  end.

Definition lemma (line : list Z) : list (list Z) :=
  match line with
  | q :: target :: values =>
      let call := subset_sum (Zp := {| p := q |}) values target in rows_of call ++ [indices call]
  | _ => []
  end.

(** These are the very functions of the main theorems. *)
Goal forall n values, Main.solve n values = chosen (choose_zero_sum n values).
Proof. reflexivity. Qed.

Goal forall q values t,
  Main.subset_sum q values t = indices (subset_sum (Zp := {| p := q |}) values t).
Proof. reflexivity. Qed.

(** The cells that Lemma 23 adds, and its number of calls. *)
Definition progression (line : list Z) : list (list Z) :=
  match line with
  | q :: b :: k :: start =>
      let R := Build_Reached (contains start) (hd 0 start) (q - len start) [] in
      let f := fill (Zp := {| p := q |}) b R k in
      [map fst (rev (added f)); [calls f]]
  | _ => []
  end.

(** The result of an operation 2, then what each number of copies of z is recovered as. *)
Definition merging (line : list Z) : list (list Z) :=
  match line with
  | q :: corollary :: c :: i :: d :: j :: lengths =>
      let Zp := {| p := q |} in
      let operation := if corollary =? 0 then operation_2 else operation_2_not_coprime in
      let m := operation (entry lengths) c i d j in
      let z := new_difference m in
      let listed (counts : Counts) := map counts (range 0 q) in
      [z; Merging.shift m] :: listed (merged m) ::
      map (fun k => listed (unmerge m (add nothing z k))) (range 0 (merged m z + 1))
  | _ => []
  end.

Extraction "tie/proved.ml" egz lemma progression merging.
