(** * One rounding in binary64

    The model of every proof in this folder: 53 bits, rounding to nearest with ties to even, and
    gradual underflow. The exponent has no upper limit, so there is no infinity and no NaN. A
    computation in which no result reaches 2^1024 is the same here as in IEEE 754. *)

From Coq Require Export Reals Lra Lia Psatz.
From Flocq Require Export Core.
From Flocq Require Import Relative Plus_error.
Open Scope R_scope.

Notation pow2 := (bpow radix2).
Notation binary64 := (FLT_exp (-1074) 53).

Definition is_float : R -> Prop := generic_format radix2 binary64.

(** [fl z] is the float nearest to [z]. *)
Definition fl : R -> R := round radix2 binary64 ZnearestE.

(** The unit roundoff. *)
Definition u := pow2 (-53).

(** Half the smallest subnormal number: the most that a result can lose to underflow. *)
Definition eta := pow2 (-1075).

Definition least_normal := pow2 (-1022).

#[export] Instance precision_is_positive : Prec_gt_0 53.
Proof. reflexivity. Qed.

Lemma u_positive : 0 < u.
Proof. apply bpow_gt_0. Qed.

Lemma eta_positive : 0 < eta.
Proof. apply bpow_gt_0. Qed.

Lemma least_normal_positive : 0 < least_normal.
Proof. apply bpow_gt_0. Qed.

(** ** Algebra of absolute values *)

(** Proves a linear inequality from others, any of which may have the form |a| <= b. *)
Ltac linear :=
  repeat match goal with H : Rabs _ <= _ |- _ => apply Rabs_le_inv in H end;
  try apply Rabs_le; lra.

Lemma scale_inequality c a b : 0 <= c -> a <= b -> c * a <= c * b.
Proof. apply Rmult_le_compat_l. Qed.

Lemma bound_not_negative a A : Rabs a <= A -> 0 <= A.
Proof. intro; linear. Qed.

Lemma product_size a b A B : Rabs a <= A -> Rabs b <= B -> Rabs (a * b) <= A * B.
Proof. intros; rewrite Rabs_mult; apply Rmult_le_compat; auto using Rabs_pos. Qed.

(** The error that an exact product carries over from its operands. *)
Lemma product_error a x A d b y B e :
  Rabs a <= A -> Rabs (a - x) <= d -> Rabs b <= B -> Rabs (b - y) <= e ->
  Rabs (a * b - x * y) <= A * e + d * B + d * e.
Proof.
  intros size_a error_a size_b error_b.
  pose proof (product_size _ _ _ _ size_a error_b).
  pose proof (product_size _ _ _ _ error_a size_b).
  pose proof (product_size _ _ _ _ error_a error_b).
  linear.
Qed.

(** ** Floats *)

Lemma fl_is_float z : is_float (fl z).
Proof. apply generic_format_round; auto with typeclass_instances. Qed.

Lemma opposite_is_float v : is_float v -> is_float (- v).
Proof. apply generic_format_opp. Qed.

Lemma abs_is_float v : is_float v -> is_float (Rabs v).
Proof. apply generic_format_abs. Qed.

Lemma zero_is_float : is_float 0.
Proof. apply generic_format_0. Qed.

Lemma pow2_is_float e : (-1074 <= e)%Z -> is_float (pow2 e).
Proof. apply generic_format_FLT_bpow, precision_is_positive. Qed.

Create HintDb float.
#[export] Hint Resolve fl_is_float opposite_is_float abs_is_float zero_is_float : float.

Lemma fl_of_float v : is_float v -> fl v = v.
Proof. apply round_generic; auto with typeclass_instances. Qed.

Lemma fl_zero : fl 0 = 0.
Proof. apply fl_of_float, zero_is_float. Qed.

(** Rounding is symmetric. So a difference a - b is the sum of a and -b, and needs no rules of its own. *)
Lemma fl_opposite z : fl (- z) = - fl z.
Proof. apply round_NE_opp. Qed.

Lemma fl_abs z : Rabs (fl z) = fl (Rabs z).
Proof. symmetry; apply round_NE_abs; auto with typeclass_instances. Qed.

(** ** Rounding is monotonic *)

Theorem fl_monotonic a b : a <= b -> fl a <= fl b.
Proof. apply round_le; auto with typeclass_instances. Qed.

Lemma fl_at_least v z : is_float v -> v <= z -> v <= fl z.
Proof. intros float ?; rewrite <- (fl_of_float v float); now apply fl_monotonic. Qed.

Lemma fl_not_negative z : 0 <= z -> 0 <= fl z.
Proof. apply fl_at_least, zero_is_float. Qed.

Lemma fl_size z Z : Rabs z <= Z -> Rabs (fl z) <= fl Z.
Proof. rewrite fl_abs; apply fl_monotonic. Qed.

(** A rounded sum of floats that are not negative is at least each of them. *)
Theorem sum_at_least_terms a b : is_float a -> is_float b -> 0 <= a -> 0 <= b ->
  a <= fl (a + b) /\ b <= fl (a + b).
Proof. intros; split; apply fl_at_least; auto; lra. Qed.

(** ** The size of a rounding error *)

(** Rounding [z] loses nothing to underflow: the error is at most u times either value. *)
Definition rounds_well z := Rabs (fl z - z) <= u * Rabs z /\ Rabs (fl z - z) <= u * Rabs (fl z).

Lemma half_pow2 e : / 2 * pow2 (e + 1) = pow2 e.
Proof. rewrite bpow_plus_1; simpl; field. Qed.

Theorem normal_rounds_well z : least_normal <= Rabs z -> rounds_well z.
Proof.
  intro; unfold rounds_well, u; rewrite <- (half_pow2 (-53)); split.
  - now apply (relative_error_N_FLT radix2 (-1074) 53 precision_is_positive).
  - now apply (relative_error_N_FLT_round radix2 (-1074) 53 precision_is_positive).
Qed.

Lemma float_rounds_well v : is_float v -> rounds_well v.
Proof.
  intro float; unfold rounds_well; rewrite (fl_of_float v float), Rminus_diag_eq, Rabs_R0 by easy.
  pose proof u_positive; pose proof (Rabs_pos v); nra.
Qed.

(** A sum of floats is normal or exact. *)
Theorem sum_rounds_well a b : is_float a -> is_float b -> rounds_well (a + b).
Proof.
  intros; destruct (Rle_or_lt least_normal (Rabs (a + b))) as [normal | tiny].
  - now apply normal_rounds_well.
  - apply float_rounds_well, FLT_format_plus_small; auto with typeclass_instances.
    apply Rlt_le, (Rlt_le_trans _ _ _ tiny), bpow_le; lia.
Qed.

Lemma subnormal_error z : Rabs z < least_normal -> Rabs (fl z - z) <= eta.
Proof.
  intro tiny; eapply Rle_trans; [apply error_le_half_ulp; auto with typeclass_instances |].
  rewrite ulp_FLT_small; [apply Req_le, (half_pow2 (-1075)) | apply precision_is_positive |].
  apply (Rlt_le_trans _ _ _ tiny), bpow_le; lia.
Qed.

(** Any other result, such as a product, may lose eta as well. *)
Theorem rounding_error z :
  Rabs (fl z - z) <= u * Rabs z + eta /\ Rabs (fl z - z) <= u * Rabs (fl z) + eta.
Proof.
  pose proof u_positive; pose proof eta_positive.
  pose proof (Rabs_pos z); pose proof (Rabs_pos (fl z)).
  destruct (Rle_or_lt least_normal (Rabs z)) as [normal | tiny].
  - destruct (normal_rounds_well z normal); lra.
  - pose proof (subnormal_error z tiny); nra.
Qed.

(** A factor of 1 + u makes up for one rounding. *)
Lemma slack_restores z : rounds_well z -> 0 <= z -> z <= (1 + u) * fl z.
Proof.
  intros [_ error] ?; rewrite (Rabs_pos_eq (fl z)) in error by now apply fl_not_negative.
  linear.
Qed.

Lemma slack_restores_normal z : least_normal <= z -> z <= (1 + u) * fl z.
Proof.
  intro; pose proof least_normal_positive.
  apply slack_restores; [apply normal_rounds_well; rewrite Rabs_pos_eq |]; lra.
Qed.

(** The error and the size of a rounded value, from a bound on the exact one. *)
Lemma one_rounding z Z : rounds_well z -> Rabs z <= Z ->
  Rabs (fl z - z) <= u * Z /\ Rabs (fl z) <= (1 + u) * Z.
Proof.
  intros [error _] size; pose proof u_positive.
  assert (Rabs (fl z - z) <= u * Z) by nra.
  split; [assumption | clear error; linear].
Qed.

(** A normal product [factor * m] bounds [relative * m] after its own rounding, given the slack. *)
Lemma rounded_bound relative factor m :
  0 <= m -> relative * (1 + u) <= factor -> least_normal <= factor * m ->
  relative * m <= fl (factor * m).
Proof.
  intros ? enough normal; pose proof u_positive.
  apply slack_restores_normal in normal.
  apply (scale_inequality m) in enough; nra.
Qed.

(** ** What a filter's test shows *)

Definition same_sign a b := (0 < a /\ 0 < b) \/ (a < 0 /\ b < 0).

Theorem sign_is_certain value x bound :
  Rabs (value - x) <= bound -> bound < Rabs value -> same_sign value x.
Proof. unfold same_sign; split_Rabs; lra. Qed.
