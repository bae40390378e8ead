(** * The filter by magnitude

    Beside each float value [v] goes a float [m], made by the same operations with every term
    positive. There is one theorem for each row of the table on the correctness page. *)

From Truesign Require Import Rounding.

(** What every gate keeps. [x] is its exact value, [r] its relative error, and [k] counts underflows. *)
Record Magnitude (v x m r k : R) : Prop := {
  value_is_float : is_float v;
  magnitude_is_float : is_float m;
  relative_not_negative : 0 <= r;
  underflows_not_negative : 0 <= k;
  (** So the magnitude overflows if the value does. *)
  value_within_magnitude : Rabs v <= m;
  error_within_bound : Rabs (v - x) <= r * m + k * eta;
}.

Theorem magnitude_input v : is_float v -> Magnitude v v (Rabs v) 0 0.
Proof. intro; split; auto with float; try lra; linear. Qed.

Theorem magnitude_negation v x m r k : Magnitude v x m r k -> Magnitude (- v) (- x) m r k.
Proof. intros []; split; auto with float; linear. Qed.

(** A sum of two inputs has one rounding, whatever cancels. *)
Theorem magnitude_sum_of_inputs a b : is_float a -> is_float b ->
  Magnitude (fl (a + b)) (a + b) (Rabs (fl (a + b))) u 0.
Proof.
  intros float_a float_b; pose proof u_positive.
  destruct (sum_rounds_well a b float_a float_b).
  split; auto with float; lra.
Qed.

Theorem magnitude_sum v1 x1 m1 r1 k1 v2 x2 m2 r2 k2 :
  Magnitude v1 x1 m1 r1 k1 -> Magnitude v2 x2 m2 r2 k2 ->
  Magnitude (fl (v1 + v2)) (x1 + x2) (fl (m1 + m2)) (Rmax r1 r2 * (1 + u) + u) (k1 + k2).
Proof.
  intros [float_v1 float_m1 ? ? size1 error1] [float_v2 float_m2 ? ? size2 error2].
  pose proof u_positive; pose proof (Rmax_l r1 r2); pose proof (Rmax_r r1 r2).
  pose proof (bound_not_negative _ _ size1); pose proof (bound_not_negative _ _ size2).
  set (r := Rmax r1 r2) in *; set (m := fl (m1 + m2)).
  assert (size : Rabs (fl (v1 + v2)) <= m) by (apply fl_size; linear).
  assert (own : Rabs (fl (v1 + v2) - (v1 + v2)) <= u * m).
  { destruct (sum_rounds_well v1 v2 float_v1 float_v2); nra. }
  assert (carried : r1 * m1 + r2 * m2 <= r * ((1 + u) * m)).
  { apply Rle_trans with (r * (m1 + m2)); [nra |].
    apply scale_inequality, slack_restores; auto using sum_rounds_well; lra. }
  split; unfold m in *; auto with float; [nra | lra | linear].
Qed.

(** Neither factor may have underflows, since the other could magnify them without limit. *)
Theorem magnitude_product v1 x1 m1 r1 v2 x2 m2 r2 :
  Magnitude v1 x1 m1 r1 0 -> Magnitude v2 x2 m2 r2 0 ->
  let c := r1 + r2 + r1 * r2 in
  Magnitude (fl (v1 * v2)) (x1 * x2) (fl (m1 * m2)) (c * (1 + u) + u) (c + 1).
Proof.
  intros [_ _ ? _ size1 error1] [_ _ ? _ size2 error2] c; pose proof u_positive.
  assert (0 <= c) by (unfold c; nra).
  set (m := fl (m1 * m2)).
  assert (size : Rabs (fl (v1 * v2)) <= m) by now apply fl_size, product_size.
  assert (own : Rabs (fl (v1 * v2) - v1 * v2) <= u * m + eta).
  { destruct (rounding_error (v1 * v2)); nra. }
  assert (carried : Rabs (v1 * v2 - x1 * x2) <= c * (m1 * m2)).
  { pose proof (product_error _ _ _ _ _ _ _ _ size1 error1 size2 error2); unfold c; lra. }
  assert (restored : c * (m1 * m2) <= c * ((1 + u) * m + eta)).
  { destruct (rounding_error (m1 * m2)) as [_ error]; fold m in error.
    rewrite (Rabs_pos_eq m) in error by apply (bound_not_negative _ _ size).
    apply scale_inequality; linear. }
  split; unfold m in *; auto with float; [nra | lra | linear].
Qed.

(** Where each factor's magnitude is its own absolute value, so is the product's. *)
Theorem magnitude_own_product v1 v2 : fl (Rabs v1 * Rabs v2) = Rabs (fl (v1 * v2)).
Proof. now rewrite fl_abs, Rabs_mult. Qed.

(** A guard adds a constant [g] to the magnitude, of which eta is then a known fraction. *)
Theorem magnitude_guard v x m r k g : Magnitude v x m r k -> is_float g -> 0 < g ->
  Magnitude v x (fl (m + g)) (r + k * (eta / g)) 0 /\ g <= fl (m + g).
Proof.
  intros [? float_m ? ? size ?] float_g ?.
  pose proof (bound_not_negative _ _ size).
  destruct (sum_at_least_terms m g float_m float_g) as [above_m above_g]; try lra.
  assert (0 <= k * (eta / g)).
  { apply Rmult_le_pos, Rlt_le, Rdiv_lt_0_compat; auto using eta_positive. }
  assert (k * eta = k * (eta / g) * g) by (field; lra).
  split; [split |]; auto with float; nra.
Qed.

(** The bound that the filter returns. The last guard keeps its product normal. *)
Theorem magnitude_bound v x m r factor : Magnitude v x m r 0 ->
  r * (1 + u) <= factor -> least_normal <= factor * m ->
  Rabs (v - x) <= fl (factor * m).
Proof.
  intros [_ _ _ _ size error] enough normal.
  pose proof (rounded_bound r factor m (bound_not_negative _ _ size) enough normal); lra.
Qed.
