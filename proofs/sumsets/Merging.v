(** Operation 2, as in operations.py. The practical method does not use it. *)

From EGZ Require Export Sumset.

Definition merged_length (v w from_i from_j : Z) : Z := from_i * w + from_j * v - 2 * frobenius v w.

(** The gain is least when the progressions are as short as the collision allows. *)
Theorem remark_10 v w from_i from_j :
  0 < v <= from_i -> 0 < w <= from_j ->
  merged_length v w from_i from_j - from_i - from_j >= v + w - 2.
Proof. unfold merged_length, frobenius. nia. Qed.

(** With twice those lengths, the coins are worth 4vw, and less than 2vw is lost at the ends. *)
Theorem proposition_11 v w from_i from_j :
  0 < v -> 0 < w -> 2 * v <= from_i -> 2 * w <= from_j ->
  merged_length v w from_i from_j >= 2 * v * w.
Proof. unfold merged_length, frobenius. nia. Qed.

Section Merging.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Replaces AP(i, from_i) + AP(j, from_j) by AP(z, length), where i = wz and j = vz. Returns z. *)
Definition merge (s : Sumset) (v i w j from_i from_j length : Z) : Counted (Sumset * Z) :=
  let z := i * inverse s w mod p in
  let moved := frobenius v w * z mod p in
  let merged := lengthen (lengthen (lengthen s i (- from_i)) j (- from_j)) z length in
  ensure (Modest s /\ 0 < i < p /\ 0 < j < p /\ i <> j /\ (v * i - w * j) mod p = 0 /\
          Z.gcd v w = 1 /\ 0 < v <= from_i /\ from_i <= A s i /\ 0 < w <= from_j /\
          from_j <= A s j /\ 0 <= length <= merged_length v w from_i from_j /\
          length <= 2 * (p * p));;
  step;;
  done (remember merged (Merge i j z v w from_i length moved (A s)), z).

Definition operation_2 (s : Sumset) (c i d j : Z) : Counted (Sumset * Z) :=
  merge s c i d j (A s i) (A s j) (merged_length c d (A s i) (A s j)).

(** Returns the length too. The new difference is gcd * i/d, where the paper prints i/d. *)
Definition operation_2_not_coprime (s : Sumset) (c i d j : Z) : Counted (Sumset * Z * Z) :=
  ensure (0 < c < p /\ 0 < d < p);;
  '(g, _) <- extended_euclid c d;;
  ensure (0 < g);;
  let length := 2 * c * d / g in
  '(s, z) <- merge s (c / g) i (d / g) j (2 * c) (2 * d) length;;
  done (s, z, length).

(** [new] is s with AP(i, from_i) and AP(j, from_j) replaced by AP(z, length). *)
Record Merged original (s new : Sumset) (i j from_i from_j z length : Z) : Prop := {
  merged_is_derived : Derived original new;
  z_is_a_difference : 0 < z < p;
  merged_lengths : A new = add (add (add (A s) i (- from_i)) j (- from_j)) z length;
  merged_weight : W new = W s - from_i - from_j + length;
}.

(** With z as the unit, i and j are coins worth w and v. They pay every amount that is at least
    the Frobenius bound away from both ends, and the new progression is those amounts. *)
Theorem proposition_9 original s v i w j from_i from_j length :
  Derived original s -> spanning s = 0 -> v * i ≡ w * j -> i <> j -> Z.gcd v w = 1 ->
  0 < v <= from_i -> from_i <= A s i -> 0 < w <= from_j -> from_j <= A s j ->
  0 <= length <= merged_length v w from_i from_j ->
  Yields (merge s v i w j from_i from_j length) (fun '(new, z) cost =>
    Merged original s new i j from_i from_j z length /\ z * w ≡ i /\ z * v ≡ j /\
    cost = 1 /\ debt new = debt s + 2 + v).
Proof.
  unfold merged_length. intros derived none collision ? coprime ? ? ? ? ?.
  pose proof derived as [tallied _]. pose proof tallied as [sound _ _ _ inverts _].
  pose proof (tallied_is_modest _ tallied none) as modest. pose proof modest as [short _].
  pose proof (sound i). pose proof (sound j). pose proof (short i). pose proof (short j).
  assert (length <= 2 * (p * p) /\ p <= p * p).
  { assert (0 <= frobenius v w) by (apply Z.mul_nonneg_nonneg; lia).
    pose proof (Z.mul_le_mono_nonneg from_i p w p). pose proof (Z.mul_le_mono_nonneg from_j p v p).
    pose proof (Z.mul_le_mono_nonneg 1 p p p). lia. }
  unfold merge. apply ensure_yields.
  { split; [easy|]. rewrite (difference_is_0 _ _ collision). unfold merged_length. lia. }
  finish. pose proof (residue (i * inverse s w)).
  set (z := i * inverse s w mod p) in *.
  assert (i_is : z * w ≡ i).
  { subst z. rewrite mod_congruent. apply divide_then_multiply; easy || lia. }
  assert (j_is : z * v ≡ j).
  { apply (cancel w); [lia|].
    rewrite Z.mul_shuffle0, i_is, (Z.mul_comm i), (Z.mul_comm j). exact collision. }
  clearbody z. assert (z <> 0) by (intros ->; apply congruent_residues in i_is; lia).
  split; [split|unfold debt; cbn [remember lengthen history total price]; repeat split];
    try (easy || cbn [remember lengthen W]; lia).
  destruct (shorten_is_tallied s i (- from_i)); try (easy || lia).
  destruct (shorten_is_tallied (lengthen s i (- from_i)) j (- from_j)) as [shorter _];
    try (easy || cbn [lengthen A]; by_cases; lia).
  apply (remember_is_derived _ s); try easy.
  { pose proof (lengths_are_sound _ shorter z). apply lengthen_is_tallied; easy || lia. }
  { pose proof (residue (frobenius v w * z)). unfold InRange, Within. cbn [touched moved_by before].
    split; [|split; [intros k|split; [easy|split; [easy|lia]]]];
      destruct (_ || _) eqn:?; repeat apply NoDup_cons; try apply NoDup_nil; cbn [In]; lia. }
  { intros k. pose proof (short k). pose proof (short z). cbn [lengthen A]. by_cases; lia. }
  intros counts fit. cbn [undo lengthen A price moved_by] in *.
  set (copies := Z.min (counts z) length).
  assert (0 <= copies <= length) by (specialize (fit z); lia).
  call (pay_is_within_supply _ v w from_i from_j) as [x y] ? (pays & ? & ? & ?).
  finish. split; [|split; [|lia]].
  - intros k. specialize (fit k). specialize (sound k). by_cases; subst; lia.
  - rewrite !sum_for_add, mod_congruent by lia. rewrite <- i_is, <- j_is.
    apply congruent_if_equal. apply (f_equal (Z.mul z)) in pays. lia.
Qed.

(** Divide out the gcd g, and Proposition 9 applies with room to spare. *)
Theorem corollary_12 original s c i d j :
  Derived original s -> spanning s = 0 -> c * i ≡ d * j -> i <> j ->
  0 < 2 * c <= A s i -> 0 < 2 * d <= A s j ->
  Yields (operation_2_not_coprime s c i d j) (fun '(new, z, length) cost =>
    Merged original s new i j (2 * c) (2 * d) z length /\ cost + debt new <= debt s + 3 + c + d /\
    length = 2 * c * d / Z.gcd c d /\
    exists v w, 0 < v <= c /\ 0 < w <= d /\ v * i ≡ w * j /\ length = 2 * v * d /\ v * d = c * w).
Proof.
  intros derived none collision ? ? ?. pose proof (none_spans _ derived none i).
  pose proof (none_spans _ derived none j).
  unfold operation_2_not_coprime. ensured. call euclid_yields as [g ?] ? (-> & _ & ?).
  pose proof (Z.gcd_nonneg c d). pose proof (Z.gcd_div_gcd c d (Z.gcd c d)) as coprime.
  destruct (Z.gcd_divide_l c d) as [v c_is], (Z.gcd_divide_r c d) as [w d_is].
  set (g := Z.gcd c d) in *. assert (0 < g) by (pose proof (Z.gcd_eq_0_l c d); lia).
  specialize (coprime ltac:(lia) eq_refl). ensured.
  clearbody g. subst c d. rewrite (Z.mul_assoc (2 * (v * g)) w g), !Z.div_mul in * by lia.
  assert (0 < v /\ 0 < w) by (split; apply (Z.mul_pos_cancel_r _ g); lia).
  assert (v <= v * g /\ w <= w * g /\ g <= w * g) by nia.
  assert (v * i ≡ w * j).
  { apply (cancel g); [lia|]. now rewrite (Z.mul_shuffle0 v), (Z.mul_shuffle0 w). }
  call proposition_9 as [new z'] ? (? & _ & _ & ? & ?).
  - assert (1 <= v * w) by nia.
    assert (v * w * 1 <= v * w * g) by (apply Z.mul_le_mono_nonneg_l; lia).
    unfold merged_length, frobenius. lia.
  - finish. split; [easy|]. do 2 (split; [lia|]). exists v, w. repeat split; easy || lia.
Qed.

End Merging.
