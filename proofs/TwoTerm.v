(** * The two-term stage

    A gate's value is a pair of floats, [high] + [low], and [m] is its magnitude. The stage runs only
    on inputs that lie on a grid so coarse that no product underflows, so the invariant follows the
    grid too. The theorems have the operations of the runtime's [TwoTerm], in the same order. *)

From Truesign Require Import Rounding Grid ErrorFree.

(** What every gate keeps. [x] is its exact value, and all its floats are multiples of 2^[g]. *)
Record TwoTerm (g : Z) (high low m x l e : R) : Prop := {
  high_is_float : is_float high;
  grid_is_coarse : (-969 <= g)%Z;
  all_on_grid : on_grid g high /\ on_grid g low /\ on_grid g m;
  factors_not_negative : 0 <= l /\ 0 <= e;
  high_within_magnitude : Rabs high <= m;
  low_within_bound : Rabs low <= l * m;
  error_within_bound : Rabs (high + low - x) <= e * m;
}.

(** Shows that a term rounds well, since its parts lie on the grid [g]. *)
Ltac by_grid g := apply (grid_rounds_well g); [lia | auto 10 with grid].

(** The high part [fl z] of a gate, its error, and its magnitude [fl Z]. *)
Lemma high_part z Z : rounds_well z -> rounds_well Z -> Rabs z <= Z ->
  Rabs (fl z) <= fl Z /\ Rabs (z - fl z) <= u * fl Z /\ Z <= (1 + u) * fl Z.
Proof.
  intros [_ error] ? size; pose proof u_positive; pose proof (fl_size _ _ size).
  rewrite Rabs_minus_sym; repeat split; [assumption | nra |].
  apply slack_restores; eauto using bound_not_negative.
Qed.

(** ** The gates *)

(** An input, or an integer coefficient with g = 0. *)
Theorem two_term_input g v : is_float v -> (-969 <= g)%Z -> on_grid g v ->
  TwoTerm g v 0 (Rabs v) v 0 0.
Proof. intros; split; auto with grid; try lra; linear. Qed.

Theorem two_term_negation g high low m x l e :
  TwoTerm g high low m x l e -> TwoTerm g (- high) (- low) m (- x) l e.
Proof. intros [? ? (? & ? & ?)]; split; auto with float grid; linear. Qed.

(** A sum of two inputs is exact. *)
Theorem two_term_sum_of_inputs g a b :
  is_float a -> is_float b -> (-969 <= g)%Z -> on_grid g a -> on_grid g b ->
  TwoTerm g (fl (a + b)) (two_sum a b) (Rabs (fl (a + b))) (a + b) u 0.
Proof.
  intros float_a float_b ? ? ?; pose proof u_positive.
  rewrite two_sum_is_exact by assumption.
  destruct (sum_rounds_well a b float_a float_b) as [_ ?].
  split; auto 10 with float grid; try lra; linear.
Qed.

(** A sum adds the low parts, which gives at most a·m, and then its own error, which gives b·m. *)
Theorem two_term_sum g high1 low1 m1 x1 l1 e1 high2 low2 m2 x2 l2 e2 :
  TwoTerm g high1 low1 m1 x1 l1 e1 -> TwoTerm g high2 low2 m2 x2 l2 e2 ->
  let a := Rmax l1 l2 * (1 + u) in
  let b := a * (1 + u) + u in
  TwoTerm g (fl (high1 + high2)) (fl (fl (low1 + low2) + two_sum high1 high2)) (fl (m1 + m2))
    (x1 + x2) (b * (1 + u)) (Rmax e1 e2 * (1 + u) + u * (a + b)).
Proof.
  intros [? ? (? & ? & ?) [] size1 ? ?] [? _ (? & ? & ?) [] size2 ? ?] a b; pose proof u_positive.
  rewrite two_sum_is_exact by assumption.
  pose proof (bound_not_negative _ _ size1); pose proof (bound_not_negative _ _ size2).
  destruct (high_part (high1 + high2) (m1 + m2)) as (size & own & restored);
    [by_grid g | by_grid g | linear |].
  assert (shared : forall c1 c2, 0 <= c1 ->
    0 <= Rmax c1 c2 /\ c1 * m1 + c2 * m2 <= Rmax c1 c2 * ((1 + u) * fl (m1 + m2))).
  { clear - restored size1 size2; intros c1 c2 ?; apply bound_not_negative in size1, size2.
    pose proof (Rmax_l c1 c2); pose proof (Rmax_r c1 c2); split; [lra |].
    apply Rle_trans with (Rmax c1 c2 * (m1 + m2)); nra. }
  destruct (shared l1 l2) as [? lows], (shared e1 e2) as [? carried]; auto; clear shared.
  destruct (one_rounding (low1 + low2) (a * fl (m1 + m2))) as [first_error first_size];
    [by_grid g | unfold a; linear |].
  destruct (one_rounding (fl (low1 + low2) + (high1 + high2 - fl (high1 + high2))) (b * fl (m1 + m2)))
    as [second_error second_size]; [by_grid g | unfold b; linear |].
  assert (0 <= a) by (apply Rmult_le_pos; lra).
  assert (0 <= a * (1 + u)) by (apply Rmult_le_pos; lra).
  assert (0 <= b) by (unfold b; lra).
  split; auto 10 with float grid; [| lra | linear].
  split; repeat (apply Rplus_le_le_0_compat || apply Rmult_le_pos || lra).
Qed.

(** [mul_add a b c r]: [r] is a·b + c in floats, with one rounding or with two. *)
Definition mul_add a b c r := r = fl (a * b + c) \/ r = fl (fl (a * b) + c).

Lemma mul_add_error g a b c r P C : mul_add a b c r ->
  (-969 <= g)%Z -> on_grid g (a * b) -> on_grid g c -> Rabs (a * b) <= P -> Rabs c <= C ->
  on_grid g r /\ Rabs (r - (a * b + c)) <= u * P + u * ((1 + u) * P + C).
Proof.
  intros either ? ? ? size ?; pose proof u_positive.
  assert (0 <= u * P) by (apply bound_not_negative in size; nra).
  destruct (one_rounding (a * b) P) as []; [by_grid g | assumption |].
  destruct either as [-> | ->]; (split; [auto with grid |]).
  - destruct (one_rounding (a * b + c) ((1 + u) * P + C)) as []; [by_grid g | linear | linear].
  - destruct (one_rounding (fl (a * b) + c) ((1 + u) * P + C)) as []; [by_grid g | linear | linear].
Qed.

(** Two cross terms, of sizes [P] and [Q], are added to an error of size [C]. No term meets more than
    three roundings. *)
Lemma cross_terms g a1 b1 a2 b2 c inner low P Q C :
  mul_add a2 b2 c inner -> mul_add a1 b1 inner low ->
  Rabs (a1 * b1) <= P -> Rabs (a2 * b2) <= Q -> Rabs c <= C ->
  (-969 <= g)%Z -> on_grid g (a1 * b1) -> on_grid g (a2 * b2) -> on_grid g c ->
  on_grid g low /\ Rabs (low - (a1 * b1 + a2 * b2 + c)) <= 3 * u * (1 + u) ^ 2 * (P + Q + C).
Proof.
  intros first second size_P size_Q size_C ? ? ? ?.
  destruct (mul_add_error g _ _ _ _ Q C first) as [? first_error]; auto.
  destruct (mul_add_error g _ _ _ _ P ((1 + u) * ((1 + u) * Q + C)) second) as [? second_error];
    auto; [linear |].
  split; [assumption |].
  (* What the stated bound has to spare is a sum of these terms. *)
  assert (spare : forall z, 0 <= z -> 0 <= u * z /\ 0 <= u * (u * z) /\ 0 <= u * (u * (u * z))).
  { pose proof u_positive; intros; repeat split; repeat apply Rmult_le_pos; lra. }
  apply bound_not_negative, spare in size_P, size_Q, size_C.
  linear.
Qed.

(** A product adds two cross terms to its own error, and drops the product of the low parts. *)
Theorem two_term_product g1 high1 low1 m1 x1 l1 e1 g2 high2 low2 m2 x2 l2 e2 own inner low :
  TwoTerm g1 high1 low1 m1 x1 l1 e1 -> TwoTerm g2 high2 low2 m2 x2 l2 e2 -> (-969 <= g1 + g2)%Z ->
  own = two_product_fused high1 high2 \/ own = two_product_split high1 high2 ->
  mul_add low1 high2 own inner -> mul_add high1 low2 inner low ->
  let t := (l1 + l2) * (1 + u) + u in
  let rho := 3 * u * (1 + u) ^ 2 * t in
  let c := e1 * (1 + l2) + e2 * (1 + l1) + e1 * e2 in
  TwoTerm (g1 + g2) (fl (high1 * high2)) low (fl (m1 * m2))
    (x1 * x2) (t + rho) ((l1 * l2 + c) * (1 + u) + rho).
Proof.
  intros [? _ (? & ? & ?) [] size1 small1 error1] [? _ (? & ? & ?) [] size2 small2 error2].
  intros ? either first second t rho c; pose proof u_positive.
  assert (own = high1 * high2 - fl (high1 * high2)) as ->.
  { assert (on_grid (-969) (high1 * high2)) by (apply (grid_finer (g1 + g2)); auto with grid).
    destruct either as [-> | ->]; auto using two_product_fused_is_exact, two_product_split_is_exact. }
  destruct (high_part (high1 * high2) (m1 * m2)) as (size & own & restored);
    [by_grid (g1 + g2)%Z | by_grid (g1 + g2)%Z | now apply product_size |].
  assert (0 <= t /\ 0 <= l1 * l2 + c) as [] by (clear first second either; unfold t, c; split;
    repeat (apply Rplus_le_le_0_compat || apply Rmult_le_pos); lra).
  assert (0 <= rho) by (unfold rho; repeat apply Rmult_le_pos; lra).
  assert (P : Rabs (high1 * low2) <= l2 * ((1 + u) * fl (m1 * m2))).
  { pose proof (product_size _ _ _ _ size1 small2); apply (scale_inequality l2) in restored; lra. }
  assert (Q : Rabs (low1 * high2) <= l1 * ((1 + u) * fl (m1 * m2))).
  { pose proof (product_size _ _ _ _ small1 size2); apply (scale_inequality l1) in restored; lra. }
  destruct (cross_terms (g1 + g2) _ _ _ _ _ _ _ _ _ _ first second P Q own) as [? rounding];
    auto with grid.
  pose proof (product_size _ _ _ _ small1 small2) as dropped.
  assert (whole1 : Rabs (high1 + low1) <= (1 + l1) * m1) by linear.
  assert (whole2 : Rabs (high2 + low2) <= (1 + l2) * m2) by linear.
  pose proof (product_error _ _ _ _ _ _ _ _ whole1 error1 whole2 error2) as carried.
  apply (scale_inequality (l1 * l2 + c)) in restored; [| assumption].
  split; auto 10 with float grid.
  - split; [| apply Rplus_le_le_0_compat; [apply Rmult_le_pos |]]; lra.
  - clear - rounding P Q own; unfold rho, t; linear.
  - clear - rounding dropped carried restored; unfold rho, t, c in *; linear.
Qed.

(** ** The test

    The stage compares [fl (high + low)] with [fl (factor * m)]. The factor must make up for both of
    these roundings, and keep the bound normal unless the magnitude is zero. *)

Section Test.
  Variables (g : Z) (high low m x l e factor : R).
  Hypothesis gate : TwoTerm g high low m x l e.
  Hypothesis factor_is_enough : e * (1 + u) ^ 2 <= factor.
  Hypothesis bound_is_normal : least_normal <= factor * pow2 g.

  Let estimate := fl (high + low).
  Let bound := fl (factor * m).

  Theorem two_term_bound : (1 + u) * Rabs (high + low - x) <= bound.
  Proof.
    destruct gate as [_ _ (_ & _ & grid) _ size _ error]; apply bound_not_negative in size.
    pose proof u_positive; pose proof least_normal_positive; pose proof (bpow_gt_0 radix2 g).
    apply Rle_trans with (e * (1 + u) * m); [nra |].
    destruct (Req_dec m 0) as [zero | nonzero].
    - unfold bound; rewrite zero, !Rmult_0_r, fl_zero; lra.
    - apply (grid_step g) in nonzero; [rewrite Rabs_pos_eq in nonzero by assumption | assumption].
      assert (0 < factor) by nra.
      apply rounded_bound; [assumption | lra | nra].
  Qed.

  Lemma estimate_rounds_well : rounds_well (high + low).
  Proof. destruct gate as [_ ? (? & ? & _)]; by_grid g. Qed.

  Theorem two_term_sign : bound < Rabs estimate -> same_sign estimate x.
  Proof.
    intro passed; pose proof two_term_bound; pose proof u_positive.
    destruct (one_rounding _ _ estimate_rounds_well (Rle_refl _)) as [_ size]; fold estimate in size.
    assert (certain : Rabs (high + low - x) < Rabs (high + low)) by nra.
    assert (estimate <> 0).
    { intro zero; rewrite zero, Rabs_R0 in passed; pose proof (Rabs_pos (high + low - x)); nra. }
    destruct (sign_is_certain _ _ _ (Rle_refl _) certain) as [[sum ?] | [sum ?]];
      apply Rlt_le, fl_monotonic in sum; rewrite fl_zero in sum; fold estimate in sum;
      [left | right]; lra.
  Qed.

  (** If the test fails, the value is at most three times the bound. So it is zero if the bound is. *)
  Theorem two_term_undecided : Rabs estimate <= bound -> Rabs x <= 3 * bound.
  Proof.
    intro failed; pose proof two_term_bound; pose proof u_positive.
    assert (u <= 1) by (apply (bpow_le radix2 _ 0); lia).
    pose proof (Rabs_pos estimate); pose proof (Rabs_pos (high + low - x)).
    assert (error : Rabs (high + low - x) <= bound) by nra.
    assert (rounding : Rabs (estimate - (high + low)) <= bound).
    { destruct estimate_rounds_well as [_ own]; fold estimate in own; nra. }
    clear - failed error rounding; linear.
  Qed.
End Test.

(** ** The range

    A rounded magnitude is at most 1 + u times the exact sum or product that it comes from. From the
    largest input, that bounds every magnitude, and so every high part. *)
Theorem two_term_growth g z Z : (-969 <= g)%Z -> on_grid g z -> Rabs z <= Z ->
  Rabs (fl z) <= (1 + u) * Z.
Proof. intros; apply one_rounding; [by_grid g | assumption]. Qed.
