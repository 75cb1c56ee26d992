(** Theorem 26 and Lemma 2, as in methods.py. *)

From EGZ Require Export Packing Phases SpecialCases.

(** The result of Lemma 2, with the steps that the tests compare with those of egz_ref. *)
Record Subset := { indices : list Z; operations : list Trade; packed : list (Z * Z) }.

(** Where the first [wanted v] copies of each value v stand. *)
Fixpoint first_copies (value_at : Z -> Z) (places : list Z) (wanted : Counts) : list Z :=
  match places with
  | [] => []
  | i :: places =>
      let v := value_at i in
      if 0 <? wanted v then i :: first_copies value_at places (add wanted v (-1))
      else first_copies value_at places wanted
  end.

Section Methods.
Context {Zp : Modulus} {is_prime : Prime Zp}.

(** Returns the sumset at the end, its cover, and the cells that were packed. *)
Definition practical (s : Sumset) : Sumset * (Z -> Counts) * list (Z * Z) :=
  let m := trim s (Z.log2 p + 1) in
  if is_special_case m then (sumset m, special_case m, [])
  else let R := pack m in (sumset m, cover_from m R, added R).

(** Lemma 2 on residues: the [lemma_2] of the Python. *)
Definition reach (values : list Z) (target : Z) : Subset :=
  let '(s, cover, added) := practical (sumset_of (copies_in values)) in
  {| indices := first_copies (entry values) (range 0 (len values)) (recover s (cover target));
     operations := rev (history s);
     packed := rev added |}.

(** The same for any integers. *)
Definition subset_sum (values : list Z) (target : Z) : Subset :=
  reach (map (fun v => v mod p) values) (target mod p).

Theorem theorem_26 original s :
  Derived original s -> p - 1 <= weight (A s) ->
  let '(s', cover, _) := practical s in Derived original s' /\ Covers (A s') cover.
Proof.
  intros derived ?. pose proof (Z.log2_nonneg p). unfold practical.
  destruct (trim_trims original s (Z.log2 p + 1)) as [[sound heavy _ _] _]; [easy|lia|].
  cbn [unmarked sumset] in heavy.
  destruct is_special_case eqn:special; (split; [apply sound|]).
  - apply (special_case_covers original); easy || lia.
  - apply (packing_covers _ original); easy || lia.
Qed.

Lemma first_copies_finds_them value_at places : forall wanted,
  NoDup places -> Forall (fun v => 0 < v < p) (map value_at places) ->
  fits wanted (copies_in (map value_at places)) ->
  let chosen := first_copies value_at places wanted in
  NoDup chosen /\ incl chosen places /\ total value_at chosen = value wanted.
Proof.
  induction places as [|i places IH]; cbn [first_copies map]; intros wanted distinct nonzero fit.
  - repeat split; try easy. symmetry. apply total_zero.
    intros i _. specialize (fit i). cbn in fit. unfold nothing in fit.
    replace (wanted i) with 0; lia.
  - apply NoDup_cons_iff in distinct as [once distinct].
    apply Forall_cons_iff in nonzero as [? nonzero].
    destruct (copies_are_lengths _ nonzero) as [sound _].
    change (copies_in (?v :: ?l)) with (add (copies_in l) v 1) in fit.
    destruct (Z.ltb_spec 0 (wanted (value_at i))).
    + destruct (IH (add wanted (value_at i) (-1))) as (? & ? & sum); try easy.
      { intros v. specialize (fit v). unfold add in *. by_cases; subst; lia. }
      cbn [total]. rewrite sum, value_add by lia.
      repeat split; [constructor; auto|auto with datatypes|lia].
    + destruct (IH wanted) as (? & ? & ?); auto with datatypes.
      intros v. specialize (fit v). specialize (sound v). unfold add in fit. by_cases; subst; lia.
Qed.

Lemma reach_reaches values target :
  len values = p - 1 -> Forall (fun v => 0 < v < p) values -> 0 <= target < p ->
  let chosen := indices (reach values target) in
  NoDup chosen /\ incl chosen (range 0 (p - 1)) /\ total (entry values) chosen ≡ target.
Proof.
  intros enough nonzero is_residue. destruct (copies_are_lengths _ nonzero) as [sound weighs].
  pose proof (theorem_26 _ _ (sumset_of_is_derived _ sound)) as covered. unfold reach.
  destruct practical as [[s cover] ?], covered as [derived covers]; [cbn [A sumset_of]; lia|].
  destruct (covers target is_residue) as [fit sum].
  destruct (recoverable _ _ derived _ fit) as [fit' sum']. cbn [indices].
  destruct (first_copies_finds_them (entry values) (range 0 (len values))
              (recover s (cover target))) as (? & ? & ->);
    try apply range_distinct; try (unfold entry; now rewrite all_entries).
  now rewrite <- enough, sum', Z.add_0_r.
Qed.

Lemma subset_sum_reaches values target :
  len values = p - 1 -> (forall v, In v values -> ~ (p | v)) ->
  let chosen := indices (subset_sum values target) in
  NoDup chosen /\ (forall i, In i chosen -> 0 <= i < p - 1) /\
  (p | total (entry values) chosen - target).
Proof.
  intros enough nonzero. pose proof p_at_least_2.
  destruct (reach_reaches (map (fun v => v mod p) values) (target mod p)) as (? & within & sum).
  - now rewrite len_map.
  - apply Forall_map, Forall_forall. intros v indivisible%nonzero.
    rewrite <- Z.mod_divide in indivisible by lia. pose proof (residue v). lia.
  - apply residue.
  - split; [easy|]. split; [intros; now apply in_range, within|].
    apply congruent_divides. transitivity (target mod p); [|apply mod_congruent].
    now rewrite <- total_of_residues.
Qed.

End Methods.
