(** Section 3.1, as in operations.py: operations 0 and 1. Operation 2 is in Merging.v. *)

From EGZ Require Export Sumset.

Section Operations.
Context {Zp : Modulus} {is_prime : Prime Zp}.

Definition drop (s : Sumset) (i length : Z) : Counted Sumset :=
  ensure (Modest s /\ 0 < i < p /\ 0 <= length <= A s i);;
  step;; done (lengthen s i (length - A s i)).

(** Trades d copies of j for c copies of i, as often as j allows. *)
Definition operation_1 (s : Sumset) (c i d j : Z) : Counted Sumset :=
  let times := A s j / d in
  ensure (Modest s /\ 0 < i < p /\ 0 < j < p /\ i <> j /\ (c * i - d * j) mod p = 0 /\
          0 < d < c /\ c <= A s i /\ d <= A s j);;
  step;;
  done (remember (lengthen (lengthen s j (- times * d)) i (times * c)) (Trade c i d j (A s))).

(** AP(a, k + l) = AP(a, k) + AP(a, l), which is why one length for each difference is enough. *)
Theorem operation_0 k l c :
  0 <= k -> 0 <= l -> 0 <= c <= k + l <-> exists x y, 0 <= x <= k /\ 0 <= y <= l /\ c = x + y.
Proof.
  split; [exists (Z.min c k), (c - Z.min c k) | intros (x & y & ?)]; lia.
Qed.

(** A shortened progression needs no recovery. *)
Theorem drop_is_sound original s i length :
  Derived original s -> spanning s = 0 -> 0 < i < p -> 0 <= length <= A s i ->
  Yields (drop s i length) (fun new cost =>
    Derived original new /\ spanning new = 0 /\ A new = add (A s) i (length - A s i) /\
    debt new = debt s /\ cost = 1).
Proof.
  intros [tallied recovers] ? ? ?. unfold drop.
  assert (Modest s) by now apply tallied_is_modest. apply ensure_yields; [easy|]. finish.
  destruct (shorten_is_tallied s i (length - A s i)); try (easy || lia).
  split; [split|]; try easy. intros counts fit. apply ensure_yields; [easy|].
  eapply without_ensure, recovers.
  intros k. specialize (fit k). cbn [lengthen A] in fit. by_cases; subst; lia.
Qed.

(** If ci = dj, then d copies of j can stand in for c copies of i. Trading back stops as soon as
    the count of i fits, and it stays positive because A i is at least c. *)
Theorem proposition_8 (A : Counts) c i d j times :
  Lengths A -> c * i ≡ d * j -> i <> j -> 0 < c <= A i -> 0 < d <= A j -> 0 <= times * d <= A j ->
  Inclusion (add (add A j (- times * d)) i (times * c)) A
    (fun counts => undo counts (Trade c i d j A)) 0 0.
Proof.
  intros sound collision ? ? ? ? counts fit. pose proof (sound i). pose proof (sound j). cbn [undo].
  finish. pose proof (ceil_div_spec (counts i - A i) c).
  set (back := Z.max 0 _). split; [|split; [|easy]].
  - assert (0 <= counts i - back * c <= A i /\ 0 <= back <= times).
    { specialize (fit i). assert (0 <= times) by nia. subst back. by_cases; try lia.
      destruct (Z.max_spec 0 (ceil_div (counts i - A i) c)) as [[? ->]|[? ->]]; nia. }
    intros k. pose proof (fit j). specialize (fit k). by_cases; subst; nia.
  - rewrite !sum_for_add, <- (Z.mul_assoc back d), <- collision by lia.
    apply congruent_if_equal. ring.
Qed.

Theorem operation_1_stays_recoverable original s c i d j :
  Derived original s -> spanning s = 0 ->
  c * i ≡ d * j -> i <> j -> 0 < d < c -> c <= A s i -> d <= A s j ->
  Yields (operation_1 s c i d j) (fun new cost =>
    Derived original new /\ W s <= W new /\ cost + debt new = debt s + 3 /\
    A s i <= A new i /\ 0 <= A new j < d /\ forall k, k <> i -> k <> j -> A new k = A s k).
Proof.
  intros derived none collision ? ? ? ?. pose proof derived as [tallied _].
  pose proof (tallied_is_modest _ tallied none) as modest. pose proof modest as [short _].
  pose proof (short i). pose proof (short j).
  pose proof (lengths_are_sound _ tallied) as sound. pose proof (sound i). pose proof (sound j).
  pose proof (Z.mod_pos_bound (A s j) d). pose proof (Z.div_mod (A s j) d).
  assert (0 <= A s j / d) by (apply Z.div_pos; lia).
  unfold operation_1. apply ensure_yields.
  { split; [easy|]. rewrite (difference_is_0 _ _ collision). lia. }
  finish. set (times := A s j / d) in *. clearbody times.
  assert (0 <= times * d <= times * c) by nia. split.
  - destruct (shorten_is_tallied s j (- times * d)); try (easy || lia).
    apply (remember_is_derived _ s); try easy.
    + apply lengthen_is_tallied; try (easy || lia). cbn [lengthen A]. by_cases; lia.
    + split; [repeat constructor; cbn; lia|]. split; [intros k; cbn; lia|]. cbn. split; [lia|].
      split; [easy|lia].
    + assert (times * c <= p * p) by nia. assert (p <= p * p) by nia.
      intros k. specialize (short k). cbn [lengthen A]. by_cases; lia.
    + apply proposition_8; easy || lia.
  - unfold debt. cbn [remember lengthen A W history total price].
    repeat split; intros; by_cases; lia.
Qed.

End Operations.
