(** * The filter by norm

    One number [M] bounds every leaf of the circuit, and the bound is a constant times a power of it.
    The first part follows the gates. The second shows that a sum of squares can serve as M^2, and the
    third follows the floats that form the power and the bound. *)

From Coq Require Import List.
From Flocq Require Import Mult_error.
From Truesign Require Import Rounding Grid.

(** ** The gates *)

(** What a gate of degree [k] keeps. [v] is its float value and [x] its exact one. *)
Record Norm (M : R) (k : nat) (v x size error : R) : Prop := {
  value_is_float : is_float v;
  value_within_size : Rabs v <= size * M ^ k;
  error_within_bound : Rabs (v - x) <= error * M ^ k;
}.

(** Rounding an exact result [z] adds u times its size, and whatever share [t] underflow takes. *)
Lemma norm_rounding M k z x s e t :
  Rabs z <= s * M ^ k -> Rabs (z - x) <= e * M ^ k -> Rabs (fl z - z) <= u * Rabs z + t * M ^ k ->
  Norm M k (fl z) x (s * (1 + u) + t) (e + u * s + t).
Proof.
  intros size carried error; pose proof u_positive.
  assert (own : Rabs (fl z - z) <= u * (s * M ^ k) + t * M ^ k) by nra.
  clear error; split; auto with float; linear.
Qed.

Lemma norm_rounding_well M k z x s e : rounds_well z ->
  Rabs z <= s * M ^ k -> Rabs (z - x) <= e * M ^ k -> Norm M k (fl z) x (s * (1 + u)) (e + u * s).
Proof.
  intros [? _] size carried.
  destruct (norm_rounding M k z x s e 0 size carried); [| split]; auto; lra.
Qed.

Theorem norm_input M v s : is_float v -> Rabs v <= s * M -> Norm M 1 v v s 0.
Proof. intros; split; auto; simpl; linear. Qed.

Theorem norm_sum_of_inputs M a b s : is_float a -> is_float b -> Rabs (fl (a + b)) <= s * M ->
  Norm M 1 (fl (a + b)) (a + b) s (u * s).
Proof.
  intros float_a float_b ?; pose proof u_positive.
  destruct (sum_rounds_well a b float_a float_b).
  split; auto with float; simpl; nra.
Qed.

Theorem norm_negation M k v x s e : Norm M k v x s e -> Norm M k (- v) (- x) s e.
Proof. intros []; split; auto with float; linear. Qed.

Theorem norm_sum M k v1 x1 s1 e1 v2 x2 s2 e2 : Norm M k v1 x1 s1 e1 -> Norm M k v2 x2 s2 e2 ->
  Norm M k (fl (v1 + v2)) (x1 + x2) ((s1 + s2) * (1 + u)) (e1 + e2 + u * (s1 + s2)).
Proof. intros [] []; apply norm_rounding_well; auto using sum_rounds_well; linear. Qed.

(** [M] is kept above a floor, so eta is at most the share [t] of its power. *)
Theorem norm_product M floor j v1 x1 s1 e1 k v2 x2 s2 e2 :
  0 < floor <= M -> Norm M j v1 x1 s1 e1 -> Norm M k v2 x2 s2 e2 ->
  let t := eta / floor ^ (j + k) in
  Norm M (j + k) (fl (v1 * v2)) (x1 * x2)
    (s1 * s2 * (1 + u) + t) (s1 * e2 + e1 * s2 + e1 * e2 + u * (s1 * s2) + t).
Proof.
  intros ? [_ size1 error1] [_ size2 error2] t; apply norm_rounding.
  - rewrite pow_add; pose proof (product_size _ _ _ _ size1 size2); lra.
  - rewrite pow_add; pose proof (product_error _ _ _ _ _ _ _ _ size1 error1 size2 error2); lra.
  - assert (0 < floor ^ (j + k)) by (apply pow_lt; lra).
    assert (floor ^ (j + k) <= M ^ (j + k)) by (apply pow_incr; lra).
    assert (0 < t) by (apply Rdiv_lt_0_compat; auto using eta_positive).
    assert (eta = t * floor ^ (j + k)) by (unfold t; field; lra).
    destruct (rounding_error (v1 * v2)); nra.
Qed.

(** An integer multiple of a float loses nothing to underflow. *)
Theorem norm_multiple M k v x s e n : Norm M k v x s e -> (0 <= n)%Z ->
  Norm M k (fl (v * IZR n)) (x * IZR n) (s * IZR n * (1 + u)) (e * IZR n + u * (s * IZR n)).
Proof.
  intros [float size error] positive; apply IZR_le in positive.
  assert (factor : Rabs (IZR n) <= IZR n) by linear.
  apply norm_rounding_well.
  - apply (grid_rounds_well (-1074 + 0)); [lia |].
    apply grid_product; auto using float_on_grid, grid_integer.
  - pose proof (product_size _ _ _ _ size factor); lra.
  - pose proof (product_size _ _ _ _ error factor); linear.
Qed.

(** ** Sums of squares *)

(** [SumOfSquares leaves s]: [s] is the float sum, in any order, of the rounded squares of [leaves]. *)
Inductive SumOfSquares : list R -> R -> Prop :=
  | one_square v : SumOfSquares (v :: nil) (fl (v * v))
  | more_squares left a right b :
      SumOfSquares left a -> SumOfSquares right b -> SumOfSquares (left ++ right) (fl (a + b)).

Lemma sum_at_least_squares leaves s : SumOfSquares leaves s ->
  is_float s /\ 0 <= s /\ forall v, In v leaves -> fl (v * v) <= s.
Proof.
  induction 1 as [v | left a right b _ (float_a & ? & in_a) _ (float_b & ? & in_b)].
  - repeat split; auto with float; [apply fl_not_negative; nra |].
    intros ? [<- | []]; lra.
  - destruct (sum_at_least_terms a b); auto.
    repeat split; auto with float; [lra |].
    intros v member; apply in_app_or in member as [member | member].
    + apply in_a in member; lra.
    + apply in_b in member; lra.
Qed.

(** A sum of squares that is at most M^2 has size 1, whatever the rules for its gates gave. *)
Theorem norm_sum_of_squares M leaves v x s e :
  SumOfSquares leaves v -> v <= M ^ 2 -> Norm M 2 v x s e -> Norm M 2 v x 1 e.
Proof.
  intros sum ? [? _ ?]; destruct (sum_at_least_squares _ _ sum) as (_ & ? & _).
  split; auto; linear.
Qed.

(** Each leaf in it has size 1 + u. A square that underflows is below M^2 anyway. *)
Theorem norm_leaf M leaves s v :
  0 <= M -> least_normal <= M ^ 2 -> SumOfSquares leaves s -> s <= M ^ 2 -> In v leaves ->
  Rabs v <= (1 + u) * M.
Proof.
  intros ? ? sum ? member; pose proof u_positive; pose proof least_normal_positive.
  apply (sum_at_least_squares _ _ sum) in member.
  assert (square : v * v <= (1 + u) * M ^ 2).
  { destruct (Rle_or_lt least_normal (v * v)) as [normal | tiny];
      [apply slack_restores_normal in normal |]; nra. }
  assert (0 <= u * ((1 + u) * M ^ 2)) by (apply Rmult_le_pos; nra).
  rewrite <- (Rabs_pos_eq ((1 + u) * M)) by nra.
  apply Rsqr_le_abs_0; unfold Rsqr; lra.
Qed.

(** ** The power and the bound *)

(** The float [p] stands for M^k, which is at most [slack] times it. It is at least 2^[least]. *)
Record Power (M : R) (k : nat) (p slack : R) (least : Z) : Prop := {
  power_is_float : is_float p;
  power_within_slack : 0 <= M ^ k <= slack * p;
  power_above_floor : pow2 least <= p;
}.

(** The maximum itself is M, or M^2 where there are sums of squares. *)
Theorem power_maximum M k least :
  is_float (M ^ k) -> pow2 least <= M ^ k -> Power M k (M ^ k) 1 least.
Proof. intros; pose proof (bpow_gt_0 radix2 least); split; auto; lra. Qed.

Lemma power_rounding M k z slack least : (-1022 <= least)%Z ->
  0 <= M ^ k <= slack * z -> pow2 least <= z -> Power M k (fl z) (slack * (1 + u)) least.
Proof.
  intros normal ? ?; pose proof (bpow_gt_0 radix2 least).
  assert (z <= (1 + u) * fl z).
  { apply slack_restores_normal, Rle_trans with (pow2 least); auto; now apply bpow_le. }
  assert (0 <= slack) by nra.
  split; [apply fl_is_float | nra | apply fl_at_least; auto; apply pow2_is_float; lia].
Qed.

Theorem power_product M j p slack1 least1 k q slack2 least2 :
  Power M j p slack1 least1 -> Power M k q slack2 least2 -> (-1022 <= least1 + least2)%Z ->
  Power M (j + k) (fl (p * q)) (slack1 * slack2 * (1 + u)) (least1 + least2).
Proof.
  intros [_ ? ?] [_ ? ?] ?; apply power_rounding; auto.
  - rewrite pow_add; nra.
  - rewrite bpow_plus; apply Rmult_le_compat; auto using bpow_ge_0.
Qed.

(** An odd degree needs M itself, as the root of the maximum. *)
Theorem power_root M least : 0 <= M -> pow2 (least + least) <= M ^ 2 -> (-1022 <= least)%Z ->
  Power M 1 (fl (sqrt (M ^ 2))) (1 * (1 + u)) least.
Proof.
  rewrite bpow_plus; intros; rewrite sqrt_pow2 by assumption.
  apply power_rounding; auto; simpl in *; [lra | nra].
Qed.

(** The filter multiplies the power by 2^[up], which is exact, and then by a small constant [down]. *)
Lemma scaling_up_is_exact p up : is_float p -> (0 <= up)%Z -> fl (p * pow2 up) = p * pow2 up.
Proof. intros; now apply fl_of_float, mult_bpow_pos_exact_FLT. Qed.

Theorem norm_bound M D v x s e p slack least up down :
  Norm M D v x s e -> Power M D p slack least -> 0 <= e -> (0 <= up)%Z ->
  e * slack * (1 + u) <= pow2 up * down -> least_normal <= pow2 up * down * pow2 least ->
  Rabs (v - x) <= fl (fl (p * pow2 up) * down).
Proof.
  intros [_ _ error] [float power floor] ? ? enough normal.
  pose proof (bpow_gt_0 radix2 least); pose proof least_normal_positive.
  rewrite scaling_up_is_exact by assumption.
  replace (p * pow2 up * down) with (pow2 up * down * p) by ring.
  apply Rle_trans with (e * slack * p); [nra |].
  assert (0 < pow2 up * down) by nra.
  apply rounded_bound; [lra | assumption | nra].
Qed.

(** No gate exceeds both 2^[up] and the scaled power. So if a gate overflows, the bound does. *)
Theorem norm_overflow M k v x s e D p slack least up :
  Norm M k v x s e -> Power M D p slack least -> (k <= D)%nat -> 0 <= M -> 0 <= s -> 1 <= slack ->
  (0 <= up)%Z -> s * slack <= pow2 up ->
  Rabs v <= pow2 up \/ Rabs v <= fl (p * pow2 up).
Proof.
  intros [_ size _] [float power floor] ? ? ? ? ? enough.
  pose proof (bpow_gt_0 radix2 least).
  rewrite scaling_up_is_exact by assumption.
  destruct (Rle_or_lt M 1); [left | right].
  - assert (M ^ k <= 1) by (rewrite <- (pow1 k); apply pow_incr; lra).
    nra.
  - assert (M ^ k <= M ^ D) by (apply Rle_pow; auto; lra).
    apply Rle_trans with (s * (slack * p)); nra.
Qed.
