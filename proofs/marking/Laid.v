(** Multiples of each difference, laid out on Z_p without overlap. The marking process starts
    with the first multiple, and pairing skips some. *)

From EGZ Require Export Counts.

(** The pair (c, i) that holds the cell c * i. *)
Notation Marks := (Array (option (Z * Z))).

(** 0 and the marked cells. *)
Definition covered (mark : Marks) (cell : Z) : bool := (cell =? 0) || is_some (mark cell).

Section Laid.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** The marks are exactly C i multiples of each i, those after the first [skip]. *)
Record Laid (skip : Z) (C : Counts) (mark : Marks) : Prop := {
  counts_are_sound : forall i, 0 <= C i /\ (0 < C i -> 0 < i < p /\ 0 <= skip /\ skip + C i < p);
  marks_are_multiples :
    forall cell c i, mark cell = Some (c, i) <-> skip < c <= skip + C i /\ cell = c * i mod p;
  marks_are_counted : size (covered mark) = weight C + 1;
}.

(** Two marked multiples never share a cell, as a cell names the one that holds it. *)
Theorem claim_4 C mark c i d j :
  Laid 0 C mark -> 1 <= c <= C i -> 1 <= d <= C j -> c * i ≡ d * j -> c = d /\ i = j.
Proof.
  intros [_ multiples _] ? ? same.
  assert (mark (c * i mod p) = Some (c, i)) by (apply multiples; lia).
  assert (mark (c * i mod p) = Some (d, j)) by (apply multiples; split; [lia|easy]).
  split; congruence.
Qed.

(** The marks are different nonzero cells, so there are at most p - 1. *)
Theorem claim_5 skip C mark : Laid skip C mark -> 0 <= weight C <= p - 1.
Proof.
  intros [counts _ counted]. pose proof (size_at_most_p (covered mark)).
  split; [apply weight_nonneg, counts|lia].
Qed.

(** A collision is between two different differences. *)
Lemma holder_differs skip C mark c i d j :
  Laid skip C mark -> 0 < i < p -> skip + C i < c < p -> mark (c * i mod p) = Some (d, j) ->
  i <> j /\ c <> d /\ 0 < j < p /\ skip < d <= skip + C j /\ c * i ≡ d * j.
Proof.
  intros laid ? ? [? collision]%laid. pose proof (counts_are_sound _ _ _ laid j).
  assert (i <> j).
  { intros <-. symmetry in collision. apply multiples_differ in collision; lia. }
  repeat split; try (easy || lia). intros <-. rewrite !(Z.mul_comm c) in collision.
  apply cancel, congruent_residues in collision; lia.
Qed.

(** The multipliers of a collision are coprime: a common factor would show an earlier one. *)
Theorem claim_2 C mark i d j :
  Laid 0 C mark -> mark ((C i + 1) * i mod p) = Some (d, j) -> Z.gcd (C i + 1) d = 1.
Proof.
  intros laid [? collision]%laid.
  pose proof (counts_are_sound _ _ _ laid i). pose proof (counts_are_sound _ _ _ laid j).
  pose proof (Z.gcd_nonneg (C i + 1) d).
  destruct (Z.gcd_divide_l (C i + 1) d) as [v c_is], (Z.gcd_divide_r (C i + 1) d) as [w d_is].
  set (g := Z.gcd _ _) in *. clearbody g. destruct (Z.eq_dec g 1); [easy|].
  assert (1 < g) by (destruct (Z.eq_dec g 0) as [->|]; lia).
  assert (0 < v /\ 0 < w) by (split; apply (Z.mul_pos_cancel_r _ g); lia).
  assert (1 <= v <= C i /\ 1 <= w <= d /\ g <= d) by nia.
  destruct (claim_4 _ _ v i w j laid) as [-> ->]; try lia.
  apply (cancel g); [lia|]. now rewrite (Z.mul_shuffle0 v), (Z.mul_shuffle0 w), <- c_is, <- d_is.
Qed.

Lemma laid_at_first skip : Laid skip {| get _ := 0 |} {| get _ := None |}.
Proof.
  pose proof p_at_least_2. split; cbn [get].
  - lia.
  - split; [easy|lia].
  - rewrite weight_zero, (size_one_more (fun _ => false) _ 0); try easy; try lia.
    + unfold size. now rewrite total_zero.
    + intros. unfold covered. by_cases; easy.
Qed.

Lemma laid_one_more skip C mark c i :
  Laid skip C mark -> 0 <= skip -> 0 < i < p -> c = skip + C i + 1 -> c < p ->
  mark (c * i mod p) = None -> Laid skip (add C i 1) (set mark (c * i mod p) (Some (c, i))).
Proof.
  intros [counts multiples counted] ? ? c_is ? free. pose proof (counts i). split.
  - intros k. specialize (counts k). by_cases; subst; lia.
  - intros cell e k. specialize (multiples cell e k). cbn [get set add].
    destruct (Z.eqb_spec cell (c * i mod p)) as [->|elsewhere].
    + rewrite free in multiples. split.
      * intros [= <- <-]. by_cases; lia.
      * intros [? ?]. assert (~ skip < e <= skip + C k) by intuition discriminate.
        by_cases; [subst k; repeat f_equal|]; lia.
    + rewrite multiples. by_cases; [subst k|easy]. destruct (Z.eq_dec e c) as [->|]; lia.
  - assert (c * i mod p <> 0) by (apply multiple_is_not_0; lia).
    rewrite weight_add, (size_one_more (covered mark) _ (c * i mod p)); try lia;
      try apply residue; unfold covered; intros; rewrite ?free; by_cases; easy.
Qed.

Lemma laid_one_less skip C mark c j :
  Laid skip C mark -> 0 < C j -> c = skip + C j ->
  Laid skip (add C j (-1)) (set mark (c * j mod p) None).
Proof.
  intros [counts multiples counted] ? c_is. pose proof (counts j).
  assert (last : mark (c * j mod p) = Some (c, j)) by (apply multiples; lia). split.
  - intros k. specialize (counts k). by_cases; subst; lia.
  - intros cell e k. specialize (multiples cell e k). cbn [get set add].
    destruct (Z.eqb_spec cell (c * j mod p)) as [->|elsewhere].
    + split; [easy|]. intros [? ?]. rewrite last in multiples.
      assert (Some (c, j) = Some (e, k)) as [= <- <-] by (apply multiples; by_cases; subst; lia).
      by_cases; lia.
    + rewrite multiples. by_cases; [subst k|easy]. destruct (Z.eq_dec e c) as [->|]; lia.
  - assert (c * j mod p <> 0) by (apply multiple_is_not_0; lia).
    set (fewer := covered (set _ _ _)).
    rewrite (size_one_more fewer _ (c * j mod p)) in counted; [rewrite weight_add; lia|..];
      try apply residue; unfold fewer, covered; intros; rewrite ?last; by_cases; easy.
Qed.

End Laid.
