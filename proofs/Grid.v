(** * Numbers on a grid

    Multiples of a power of two stay so under sums, products and rounding. On a grid that is no finer
    than the subnormal numbers, nothing is lost to underflow. *)

From Flocq Require Import Plus_error.
From Truesign Require Import Rounding.

(** [z] is a multiple of 2^g. *)
Definition on_grid (g : Z) (z : R) := exists n : Z, z = IZR n * pow2 g.

Lemma grid_zero g : on_grid g 0.
Proof. exists 0%Z; ring. Qed.

Lemma grid_integer n : on_grid 0 (IZR n).
Proof. exists n; simpl; ring. Qed.

Lemma grid_opposite g a : on_grid g a -> on_grid g (- a).
Proof. intros [n ->]; exists (- n)%Z; rewrite opp_IZR; ring. Qed.

Lemma grid_abs g a : on_grid g a -> on_grid g (Rabs a).
Proof. unfold Rabs; destruct Rcase_abs; auto using grid_opposite. Qed.

Lemma grid_sum g a b : on_grid g a -> on_grid g b -> on_grid g (a + b).
Proof. intros [m ->] [n ->]; exists (m + n)%Z; rewrite plus_IZR; ring. Qed.

Lemma grid_difference g a b : on_grid g a -> on_grid g b -> on_grid g (a - b).
Proof. intros; apply grid_sum; auto using grid_opposite. Qed.

Lemma grid_product g h a b : on_grid g a -> on_grid h b -> on_grid (g + h) (a * b).
Proof. intros [m ->] [n ->]; exists (m * n)%Z; rewrite mult_IZR, bpow_plus; ring. Qed.

Lemma grid_rounded g z : on_grid g z -> on_grid g (fl z).
Proof. intros [n ->]; apply (round_repr_same_exp radix2 binary64 ZnearestE n g). Qed.

Create HintDb grid.
#[export] Hint Resolve
  grid_zero grid_opposite grid_abs grid_sum grid_difference grid_product grid_rounded : grid.

Lemma grid_finer g h z : (h <= g)%Z -> on_grid g z -> on_grid h z.
Proof.
  intros ? [n ->]; exists (n * radix2 ^ (g - h))%Z.
  rewrite mult_IZR, IZR_Zpower, Rmult_assoc, <- bpow_plus by lia.
  do 2 f_equal; lia.
Qed.

Lemma float_on_grid v : is_float v -> on_grid (-1074) v.
Proof.
  intro float; apply generic_format_FIX_FLT, FIX_format_generic in float.
  destruct float as [[n e] -> exponent]; simpl in exponent; subst e; now exists n.
Qed.

(** A number on a grid is zero, or at least one step in size. *)
Theorem grid_forces_zero g z : on_grid g z -> Rabs z < pow2 g -> z = 0.
Proof.
  intros [n ->]; pose proof (bpow_gt_0 radix2 g).
  rewrite Rabs_mult, (Rabs_pos_eq (pow2 g)), <- abs_IZR by lra; intro.
  assert (Z.abs n < 1)%Z by (apply lt_IZR; nra).
  replace n with 0%Z by lia; ring.
Qed.

Lemma grid_step g z : on_grid g z -> z <> 0 -> pow2 g <= Rabs z.
Proof. intros grid nonzero; apply Rnot_lt_le; intro; now apply nonzero, (grid_forces_zero g). Qed.

(** A multiple of the smallest subnormal number is normal or exact. *)
Theorem grid_rounds_well g z : (-1074 <= g)%Z -> on_grid g z -> rounds_well z.
Proof.
  intros coarse grid; destruct (Rle_or_lt least_normal (Rabs z)) as [normal | tiny].
  - now apply normal_rounds_well.
  - apply float_rounds_well, generic_format_FLT_FIX; [apply precision_is_positive | |].
    + apply Rlt_le, (Rlt_le_trans _ _ _ tiny), bpow_le; lia.
    + destruct (grid_finer _ _ _ coarse grid) as [n ->].
      apply generic_format_FIX; now exists (Float radix2 n (-1074)).
Qed.
