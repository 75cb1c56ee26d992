(** Corollary 25, as in methods.py. *)

From EGZ Require Export Concentration Lemma2 Packing.

Definition theoretical : Method := fun Zp s =>
  '(s, special) <- concentrate s;;
  match special with
  | Some cover => done (s, cover)
  | None => m <- start_marking s;; cover <- pack m;; done (s, cover)
  end.

(** With only p / log p progressions left, packing can afford log p steps for each. *)
Theorem corollary_25 {Zp : Modulus} {is_prime : Prime Zp} :
  Achieves theoretical Zp (516 * Z.log2 (Z.log2 (Z.log2 p)) + 660).
Proof.
  pose proof p_at_least_2. pose proof (Z.log2_lt_lin p). refine (achieves_a_low_rate _ _ _ _).
  { pose proof (Z.log2_le_lin _ (Z.log2_nonneg p)).
    pose proof (Z.log2_le_lin _ (Z.log2_nonneg (Z.log2 p))). lia. }
  intros original s ? ?. unfold theoretical.
  call corollary_21 as [new [cover|]] ? (? & few & ?).
  { finish. do 2 (split; [easy|]). lia. }
  destruct few as [? []]. call start_marking_yields as m ? (? & <- & unmarked & _ & ->).
  call packing_covers as cover ? [? paid]. finish. do 2 (split; [easy|]).
  replace (diversity (spare m)) with (diversity (A m)) in paid; [lia|].
  apply weight_ext. intros i. unfold spare. now rewrite unmarked, Z.sub_0_r.
Qed.

(** Lemma 2 in O(p log log log p): read the target off the cover, and recover. *)
Theorem theorem_4 {Zp : Modulus} {is_prime : Prime Zp} values target :
  len values = p - 1 -> Forall (fun v => 0 < v < p) values ->
  Yields (reach theoretical values target) (fun indices cost =>
    NoDup indices /\ (forall i, In i indices -> 0 <= i < p - 1) /\
    total (entry values) indices ≡ target /\
    cost <= (516 * Z.log2 (Z.log2 (Z.log2 p)) + 660 + 9) * p).
Proof. exact (lemma_2 _ _ values target corollary_25). Qed.
