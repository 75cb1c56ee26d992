(** Operation 2, as in operations.py. The practical method does not use it. *)

From EGZ Require Export Coins Inverses Sumset.

Definition merged_length (v w from_i from_j : Z) : Z := from_i * w + from_j * v - 2 * frobenius v w.

Definition paired_length (c d : Z) : Z := 2 * c * d / Z.gcd c d.

Theorem remark_10 v w from_i from_j :
  0 < v <= from_i -> 0 < w <= from_j ->
  merged_length v w from_i from_j - from_i - from_j >= v + w - 2.
Proof. unfold merged_length, frobenius. nia. Qed.

Theorem proposition_11 v w from_i from_j :
  0 < v -> 0 < w -> 2 * v <= from_i -> 2 * w <= from_j ->
  merged_length v w from_i from_j >= 2 * v * w.
Proof. unfold merged_length, frobenius. nia. Qed.

(** An operation 2 that has been made: the new lengths, and the way back from them. *)
Record Merge := { merged : Counts; new_difference : Z; shift : Z; unmerge : Counts -> Counts }.

Section Merging.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Replaces AP(i, from_i) + AP(j, from_j) by AP(z, length), where i = wz and j = vz. *)
Definition merge (A : Counts) (v i w j from_i from_j length : Z) : Merge :=
  let z := i * inverse w mod p in
  {| merged := add (add (add A i (- from_i)) j (- from_j)) z length;
     new_difference := z;
     shift := frobenius v w * z mod p;
     unmerge counts :=
       let copies := Z.min (counts z) length in
       let (x, y) := pay (copies + frobenius v w) w v from_i in
       add (add (add counts z (- copies)) i x) j y |}.

Definition operation_2 (A : Counts) (c i d j : Z) : Merge :=
  merge A c i d j (A i) (A j) (merged_length c d (A i) (A j)).

(** The new difference is gcd * i/d. The paper prints i/d. *)
Definition operation_2_not_coprime (A : Counts) (c i d j : Z) : Merge :=
  merge A (c / Z.gcd c d) i (d / Z.gcd c d) j (2 * c) (2 * d) (paired_length c d).

Definition IsSound (A : Counts) (m : Merge) : Prop := Inclusion (merged m) A (unmerge m) (shift m).

Lemma merge_is_sound A v i w j from_i from_j length :
  Lengths A -> v * i ≡ w * j -> i <> j -> Z.gcd v w = 1 -> w < p ->
  0 < v <= from_i -> from_i <= A i -> 0 < w <= from_j -> from_j <= A j ->
  0 <= length <= merged_length v w from_i from_j ->
  IsSound A (merge A v i w j from_i from_j length).
Proof.
  unfold merged_length. intros sound collision ? coprime ? ? ? ? ? ? counts fit.
  cbn [merge merged unmerge shift] in *.
  pose proof (residue (i * inverse w)). set (z := i * inverse w mod p) in *.
  assert (i_is : z * w ≡ i) by (subst z; rewrite mod_congruent; apply divide_then_multiply; lia).
  assert (j_is : z * v ≡ j).
  { apply (cancel w); [lia|].
    rewrite Z.mul_shuffle0, i_is, (Z.mul_comm i), (Z.mul_comm j). exact collision. }
  clearbody z. set (copies := Z.min (counts z) length).
  assert (0 <= copies <= length) by (specialize (fit z); lia).
  pose proof (pay_is_within_supply (copies + frobenius v w) w v from_i from_j coprime) as paid.
  destruct pay as [x y]. destruct paid as (pays & ? & ?); try lia. split.
  - intros k. specialize (fit k). specialize (sound k). unfold add in *. by_cases; subst; lia.
  - pose proof (sound i). pose proof (sound j).
    rewrite !value_add, mod_congruent by lia. rewrite <- i_is, <- j_is.
    apply congruent_if_equal. apply (f_equal (Z.mul z)) in pays. lia.
Qed.

Theorem proposition_9 A c i d j :
  Lengths A -> c * i ≡ d * j -> i <> j -> Z.gcd c d = 1 -> d < p ->
  0 < c <= A i -> 0 < d <= A j ->
  IsSound A (operation_2 A c i d j).
Proof.
  intros. pose proof (remark_10 c d (A i) (A j)). apply merge_is_sound; easy || lia.
Qed.

Theorem corollary_12 A c i d j :
  Lengths A -> c * i ≡ d * j -> i <> j -> d < p ->
  0 < 2 * c <= A i -> 0 < 2 * d <= A j ->
  IsSound A (operation_2_not_coprime A c i d j).
Proof.
  intros ? collision ? ? ? ?. unfold operation_2_not_coprime, paired_length.
  pose proof (Z.gcd_nonneg c d). pose proof (Z.gcd_div_gcd c d (Z.gcd c d)) as coprime.
  destruct (Z.gcd_divide_l c d) as [v c_is], (Z.gcd_divide_r c d) as [w d_is].
  set (g := Z.gcd c d) in *. assert (0 < g) by (pose proof (Z.gcd_eq_0_l c d); lia).
  specialize (coprime ltac:(lia) eq_refl).
  clearbody g. subst c d. rewrite (Z.mul_assoc (2 * (v * g)) w g), !Z.div_mul in * by lia.
  assert (0 < v /\ 0 < w) by (split; apply (Z.mul_pos_cancel_r _ g); lia).
  assert (v <= v * g /\ w <= w * g /\ g <= w * g) by nia.
  apply merge_is_sound; try easy; try lia.
  - apply (cancel g); [lia|]. now rewrite (Z.mul_shuffle0 v), (Z.mul_shuffle0 w).
  - assert (1 <= v * w) by nia.
    assert (v * w * 1 <= v * w * g) by (apply Z.mul_le_mono_nonneg_l; lia).
    unfold merged_length, frobenius. lia.
Qed.

End Merging.
