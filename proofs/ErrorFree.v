(** * The rounding errors of sums and products, as floats

    Each definition has the operations of the runtime's function of the same name, in the same order,
    and gives the error that the function returns beside the rounded result. The theorems reduce them
    to the algorithms that Flocq has proved. *)

From Flocq Require Import Mult_error Pff2Flocq.
From Truesign Require Import Rounding Grid.

Lemma fl_swap a b : fl (a - b) = - fl (b - a).
Proof. rewrite <- fl_opposite; f_equal; ring. Qed.

(** ** Sums (Knuth) *)

Definition two_sum a b :=
  let rounded := fl (a + b) in
  let b_kept := fl (rounded - a) in
  let a_kept := fl (rounded - b_kept) in
  fl (fl (a - a_kept) + fl (b - b_kept)).

Theorem two_sum_is_exact a b : is_float a -> is_float b -> two_sum a b = a + b - fl (a + b).
Proof.
  intros; enough (fl (a + b) + two_sum a b = a + b) by lra.
  apply TwoSum_correct; auto with typeclass_instances; try lia.
  intro n; rewrite Z.even_opp, Z.even_add; now destruct (Z.even n).
Qed.

Definition two_diff a b :=
  let rounded := fl (a - b) in
  let b_kept := fl (a - rounded) in
  let a_kept := fl (rounded + b_kept) in
  fl (fl (a - a_kept) + fl (b_kept - b)).

Theorem two_diff_is_two_sum a b : two_diff a b = two_sum a (- b).
Proof.
  unfold two_diff, two_sum; change (a + - b) with (a - b).
  rewrite (fl_swap (fl (a - b)) a); set (b_kept := fl (a - fl (a - b))).
  replace (fl (a - b) - - b_kept) with (fl (a - b) + b_kept) by ring.
  now replace (- b - - b_kept) with (b_kept - b) by ring.
Qed.

(** ** Products

    The error of a product is a float if the product lies on a grid of 2^-969 or coarser. *)

Definition two_product_fused a b := fl (a * b - fl (a * b)).

Theorem two_product_fused_is_exact a b : is_float a -> is_float b -> on_grid (-969) (a * b) ->
  two_product_fused a b = a * b - fl (a * b).
Proof.
  intros; apply fl_of_float.
  replace (a * b - fl (a * b)) with (- (fl (a * b) - a * b)) by ring.
  apply opposite_is_float, mult_error_FLT; auto with typeclass_instances.
  now apply (grid_step (-969)).
Qed.

(** Veltkamp's splitting into two halves. *)
Definition high_half a := let spread := fl (a * (pow2 27 + 1)) in fl (spread - fl (spread - a)).
Definition low_half a := fl (a - high_half a).

(** Dekker's product, for a processor without a fused multiply-add. *)
Definition two_product_split a b :=
  let excess := fl (fl (a * b) - fl (high_half a * high_half b)) in
  let excess := fl (excess - fl (low_half a * high_half b)) in
  let excess := fl (excess - fl (high_half a * low_half b)) in
  fl (fl (low_half a * low_half b) - excess).

Theorem two_product_split_is_exact a b : is_float a -> is_float b -> on_grid (-969) (a * b) ->
  two_product_split a b = a * b - fl (a * b).
Proof.
  intros float_a float_b grid.
  (* Flocq has the factors in the other order, and the opposite of each partial sum. *)
  assert (half : forall z, fl (fl (z - fl (z * (pow2 27 + 1))) + fl (z * (pow2 27 + 1))) = high_half z).
  { intro; unfold high_half; rewrite (fl_swap z); f_equal; ring. }
  assert (step : forall p q, fl (- p + q) = - fl (p - q)).
  { intros; rewrite <- fl_opposite; f_equal; ring. }
  destruct (Dekker radix2 (-1074) 53 (fun n => negb (Z.even n)) ltac:(lia) ltac:(lia)
              b a float_b float_a (or_introl eq_refl)) as [exact _].
  change (53 - Z.div2 53)%Z with 27%Z in exact; fold fl in exact.
  rewrite !half in exact; fold (low_half a) (low_half b) in exact.
  rewrite !step, <- (fl_swap (fl (low_half b * low_half a))) in exact.
  rewrite (Rmult_comm b), !(Rmult_comm (high_half b)), !(Rmult_comm (low_half b)) in exact.
  enough (a * b = fl (a * b) + two_product_split a b) by lra.
  apply exact; destruct (Req_dec (a * b) 0); [now left | right].
  now apply (grid_step (-969)).
Qed.
