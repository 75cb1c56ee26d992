(** Which objects a piece of code owns. No two have one address, so a write changes only one.

    A chunk is the objects of one structure, such as a sumset with its lists. *)

From EGZ Require Export Lists Semantics.

Notation chunk := (list (address * object)).

(** A way to say that some chunks are there. *)
Notation Naming := (list chunk -> Prop).

Definition Owns (s : state) (cells : chunk) : Prop :=
  NoDup (map fst cells) /\
  forall r o, In (r, o) cells -> Heap.find r (heap s) = Some o /\ (r < unused s)%positive.

Lemma owns_permuted s a b : Permutation a b -> Owns s a -> Owns s b.
Proof.
  intros same [? found]. split; [now rewrite <- same|]. intros r o. rewrite <- same. apply found.
Qed.

Lemma owns_fewer s a b : Owns s (a ++ b) -> Owns s b.
Proof.
  intros [distinct found]. rewrite map_app, distinct_app in distinct.
  split; [easy|]. auto with datatypes.
Qed.

Lemma owns_another s r o cells l t unused' :
  Owns s cells -> ~ In r (map fst cells) -> (r < unused' /\ unused s <= unused')%positive ->
  Owns {| locals := l; heap := Heap.add r o (heap s); unused := unused'; ticks := t |}
    ((r, o) :: cells).
Proof.
  intros [? found] absent ?. split; [now constructor|]. cbn [heap unused].
  intros q x [[= <- <-]|among]; [now rewrite Heap.gss|].
  rewrite Heap.gso by (intros ->; now apply absent, (in_map fst _ (r, x))).
  apply found in among. split; [easy|lia].
Qed.

(** The chunks H are the chunks [wanted], and the [rest]. *)
Definition Splits (H wanted rest : list chunk) : Prop :=
  Permutation (concat H) (concat wanted ++ concat rest).

(** Whatever else H has is garbage. *)
Definition Has (H wanted : list chunk) : Prop := exists rest, Splits H wanted rest.

(** P holds of some of the chunks. *)
Definition OfSome (H : list chunk) (P : list chunk -> Prop) : Prop := exists some, Has H some /\
  P some.

Inductive Picks (c : chunk) : list chunk -> list chunk -> Prop :=
| picks_first c' H : c' = c -> Picks c (c' :: H) H
| picks_later other H rest : Picks c H rest -> Picks c (other :: H) (other :: rest).

Lemma picks_splits c H rest : Picks c H rest -> Splits H [c] rest.
Proof.
  unfold Splits. cbn. rewrite app_nil_r. induction 1 as [? ? ->|? ? ? _ IH]; cbn; [easy|].
  rewrite IH. apply Permutation_app_swap_app.
Qed.

Lemma splits_nothing H : Splits H [] H.
Proof. now unfold Splits. Qed.

Lemma splits_everything H : Splits H H [].
Proof. unfold Splits. now rewrite app_nil_r. Qed.

Lemma splits_next c H left wanted rest :
  Picks c H left -> Splits left wanted rest -> Splits H (c :: wanted) rest.
Proof.
  intros first%picks_splits. unfold Splits in *. cbn in *. intros others.
  now rewrite first, others, app_nil_r, app_assoc.
Qed.

Lemma splits_in_two H a b wanted rest :
  Splits H (a :: b :: wanted) rest -> Splits H ((a ++ b) :: wanted) rest.
Proof. unfold Splits. cbn. now rewrite !app_assoc. Qed.

Lemma splits_empty H wanted rest : Splits H wanted rest -> Splits H ([] :: wanted) rest.
Proof. easy. Qed.

Lemma has_itself H : Has H H.
Proof. exists []. apply splits_everything. Qed.

Lemma has_trans a b c : Has a b -> Has b c -> Has a c.
Proof.
  intros [first one] [second two]. exists (second ++ first). unfold Splits in *.
  now rewrite one, two, concat_app, app_assoc.
Qed.

Lemma has_beside a b rest : Has a b -> Has (a ++ rest) (b ++ rest).
Proof.
  intros [garbage split]. exists garbage. unfold Splits in *.
  rewrite !concat_app, split, <- !app_assoc. apply Permutation_app_head, Permutation_app_comm.
Qed.

Lemma owns_what_it_has s H some frame :
  Has H some -> Owns s (concat H ++ frame) -> Owns s (concat some ++ frame).
Proof.
  intros [rest split] owns. apply (owns_fewer _ (concat rest)). revert owns. apply owns_permuted.
  unfold Splits in split. now rewrite split, <- app_assoc, Permutation_app_swap_app.
Qed.
