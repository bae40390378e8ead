(** * Accepting a rounded construction

    A construction must return the float nearest to an exact value [x]. It has only an approximation
    [q] + [l] in two floats, and a bound [e] on its error. It rounds both ends of that interval, and
    answers if they round alike. *)

From Flocq Require Import Plus_error.
From Truesign Require Import Rounding.

(** Rounding is monotonic, so whatever lies between two numbers that round alike rounds as they do. *)
Lemma between_rounds_alike a x b : a <= x <= b -> fl a = fl b -> fl x = fl a.
Proof. intros [above below] alike; apply fl_monotonic in above, below; lra. Qed.

(** The ends are formed with two roundings each. A radius [E] that pays for the inner ones keeps the
    exact value between them. *)
Theorem construction_enclosure x q l e E : is_float l -> is_float E -> 0 <= E ->
  Rabs (x - (q + l)) <= e -> e + u * (Rabs l + E) <= E ->
  q + fl (l - E) <= x <= q + fl (l + E).
Proof.
  intros float_l float_E ? error pays; pose proof (Rle_refl (Rabs l)) as size.
  destruct (one_rounding (l + - E) (Rabs l + E)) as [lower _];
    [auto using sum_rounds_well with float | linear |].
  destruct (one_rounding (l + E) (Rabs l + E)) as [upper _]; [now apply sum_rounds_well | linear |].
  unfold Rminus at 1; linear.
Qed.

(** If the two ends are the same float, it is [x] rounded to nearest, with ties to even. *)
Theorem construction_is_nearest x q l e E : is_float l -> is_float E -> 0 <= E ->
  Rabs (x - (q + l)) <= e -> e + u * (Rabs l + E) <= E ->
  fl (q + fl (l - E)) = fl (q + fl (l + E)) -> fl x = fl (q + fl (l - E)).
Proof. intros; eapply between_rounds_alike; eauto using construction_enclosure. Qed.

(** The radius that the runtime uses is a rounded multiple of the magnitude [m]. The second term is at
    most [low] times the magnitude, and the error at most [error] times it. *)
Theorem construction_radius l e m low error factor :
  0 <= m -> 0 <= low -> 0 <= error -> Rabs l <= low * m -> e <= error * m ->
  (error + u * low) * (1 + u) ^ 3 <= factor -> least_normal <= factor * m ->
  let E := fl (factor * m) in e + u * (Rabs l + E) <= E.
Proof.
  intros ? ? ? size_l size_e enough normal E; pose proof u_positive.
  assert (u <= / 2) by (apply (bpow_le radix2 _ (-1)); lia).
  set (needed := (error + u * low) * m).
  assert (0 <= needed) by (apply Rmult_le_pos; nra).
  assert (e + u * Rabs l <= needed) by (unfold needed; nra).
  assert (radius : (1 + u) ^ 2 * needed <= E).
  { unfold needed; rewrite <- Rmult_assoc; apply rounded_bound; [assumption | lra | assumption]. }
  assert (1 <= (1 - u) * (1 + u) ^ 2) by (assert (0 <= u * (1 - u - u * u)) by nra; lra).
  apply (scale_inequality (1 - u)) in radius; [nra | lra].
Qed.

(** ** Other result types

    An [f32] or an integer must not be rounded twice. So each end is first moved outward, past its own
    rounding error, and the exact value lies between two floats. The lower end is the mirror image. *)
Theorem construction_outward a b : is_float a -> is_float b ->
  let greatest := fl (a + b) in a + b <= fl (greatest + fl (Rabs greatest * pow2 (-52))).
Proof.
  intros float_a float_b greatest; assert (is_float greatest) by apply fl_is_float.
  destruct (Rle_or_lt least_normal (Rabs (a + b))) as [normal | tiny].
  - assert (least_normal <= Rabs greatest).
    { unfold greatest; rewrite fl_abs; apply fl_at_least; [apply pow2_is_float; lia | assumption]. }
    assert (step : ulp radix2 binary64 greatest <= fl (Rabs greatest * pow2 (-52))).
    { apply fl_at_least; [apply generic_format_ulp; auto with typeclass_instances |].
      now apply (ulp_FLT_le radix2 (-1074) 53). }
    apply Rle_trans with (succ radix2 binary64 greatest).
    + apply succ_round_ge_id; auto with typeclass_instances.
    + apply fl_at_least; [apply generic_format_succ; auto with typeclass_instances |].
      pose proof (succ_le_plus_ulp radix2 binary64 greatest); lra.
  - assert (exact : greatest = a + b).
    { apply fl_of_float, FLT_format_plus_small; auto with typeclass_instances.
      apply Rlt_le, (Rlt_le_trans _ _ _ tiny), bpow_le; lia. }
    assert (0 <= fl (Rabs greatest * pow2 (-52))).
    { apply fl_not_negative, Rmult_le_pos; [apply Rabs_pos | apply bpow_ge_0]. }
    rewrite <- exact at 1; apply fl_at_least; [assumption | lra].
Qed.
