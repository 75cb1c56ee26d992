(** fillgap.py *)

From EGZ Require Export reached_py Fillgap.
From EGZ.generated Require fillgap.

Section Fillgap.
Context {setting : Setting} {Zp : Modulus} {is_prime : Prime Zp} {roomy : Roomy setting Zp}.

Ltac simplify ::= cbn [get set add extend added_by member room reached wanted].

#[global] Instance has_refines : Spec fillgap.fill'has (forall w R pointer b x,
  Size 2 x -> Size 1 b ->
  Does (enter fillgap.fill'has [VRef (the_set w); VInt b; VInt p] [VInt x])
    [reached_at w R pointer] 2
    (returns (VInt (Z.b2z (has R b x))) [reached_at w R pointer])).
Proof. start. run_to_the_end. Qed.

(** The list T has the cells that have been added, of the k that are wanted. *)
Notation Filling_at w T k pointer f holds :=
  (exists added, holds [reached_at w f pointer; numbers T added] /\ len added = k - wanted f /\
                 0 <= wanted f <= room f /\ room f <= p /\ 0 <= member f < p).

(** What the inner function captures. *)
Definition captured w b k T : list value :=
  [VRef (the_set w); VInt b; VInt k; VInt p; VRef the_run; VRef T;
   VFunction fillgap.fill'has [VRef (the_set w); VInt b; VInt p] []].

Definition Halved (gap depth : Z) : Prop := 0 <= depth /\ gap * 2 ^ depth < p.

Lemma halved_again gap depth :
  Halved gap depth -> 0 < gap ->
  Size 1 (2 ^ depth) /\ 0 <= depth < p /\ 0 < gap * 2 ^ depth < p /\
  forall half, 0 <= 2 * half <= gap -> Halved half (depth + 1).
Proof.
  intros [positive ?] ?. facts_about_p. pose proof (Z.pow_gt_lin_r 2 depth ltac:(lia) positive).
  unfold Halved. rewrite Z.pow_add_r, Z.pow_1_r by lia. set (power := 2 ^ depth) in *.
  clearbody power.
  repeat split; try apply size_of_a_word; nia.
Qed.

Lemma fillgap_refines fuel :
  Spec fillgap.fill'fillgap (forall w b k T pointer x y depth f new c added,
  Gives (recursive_for fuel snd (fillgap_body b) (x, y, f)) new c ->
  0 <= b < p -> 0 <= x < 2 * p -> y <= 2 * p -> Halved (y - x) depth ->
  len added = k - wanted f -> wanted f <= room f <= p -> 0 <= member f < p ->
  Does (enter fillgap.fill'fillgap (captured w b k T) [VInt x; VInt y; VInt depth])
    [reached_at w f pointer; numbers T added] (rate * c - 20)
    (fun v holds => v = VNone /\ Filling_at w T k pointer new holds)).
Proof.
  induction fuel as [|fuel IH]; start; cbn [recursive_for] in *; [follow_the_last|].
  lazymatch goal with goes : Gives _ _ _ |- _ => rename goes into call end.
  apply gives_bind in call as (_ & ? & ? & ->%gives_step & call & ->).
  apply gives_bind in call as (_ & ? & ? & [(? & ? & ? & ?) ->]%gives_ensure & call & ->).
  destruct (halved_again (y - x) depth) as (? & ? & small & halves); try easy.
  unfold captured. cbn [app]. do 3 run_to_the_next_statement. clear small.
  assert (middle : x + y - 1 <= 2 * ((x + y) / 2) <= x + y).
  { pose proof (Z.div_mod (x + y) 2). pose proof (Z.mod_pos_bound (x + y) 2). lia. }
  run_to_the_next_statement. cbv zeta in call. set (mid := (x + y) / 2) in *. clearbody mid.
  (* The left half. *)
  apply gives_bind in call as (f1 & left_cost & ? & left_half & call & ->).
  join_after (rate * left_cost + 2) (fun holds : Naming => Filling_at w T k pointer f1 holds).
  { clear call. unfold lacks in *. take_apart left_half; run_to_the_end. apply halves. lia. }
  clear left_half. run_to_the_next_statement.
  (* The right half. *)
  apply gives_bind in call as (f2 & right_cost & ? & right_half & call & ->).
  join_after (rate * right_cost + 2) (fun holds : Naming => Filling_at w T k pointer f2 holds).
  { clear call. unfold lacks in *. take_apart right_half; run_to_the_end. apply halves. lia. }
  clear right_half IH halves. clear dependent f. clear dependent f1.
  assert (has (extend f2 (y * b mod p) b) b y = true).
  { unfold has. now rewrite cells_of_extend, Z.eqb_refl. }
  take_apart call; run_to_the_end.
Qed.

#[global] Instance fill_refines : Spec fillgap.fill (forall w R pointer b k inverse new moved c,
  Gives (fill R pointer b k inverse) (new, moved) c ->
  0 <= b < p -> 0 <= inverse < p -> 0 <= k <= room R -> room R <= p -> 0 <= member R < p ->
  Calls fillgap.fill [VRef (the_set w); VInt b; VInt k; VInt inverse] [reached_at w R pointer]
    (rate * c + 10) (fun _ holds => 0 <= member new < p /\ holds [reached_at w new moved])).
Proof.
  start. follow fill. run. name_the_newest T.
  lockstep (fun '(f, moved) (_ : list value) (holds : Naming) =>
    Filling_at w T k moved (f : Filling) holds).
  - unfold fillgap, recursive, gap in *. pose proof (residue (member f1 * inverse)).
    pose proof (residue (pointer0 * inverse - member f1 * inverse mod p)). run.
    call_by (fillgap_refines (Z.to_nat (Z.log2 p + 1)) w b k T); [|run_to_the_end].
    unfold Halved. rewrite Z.pow_0_r. lia.
  - run_to_the_end.
Qed.

End Fillgap.
