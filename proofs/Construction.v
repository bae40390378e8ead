(** * Accepting a rounded construction

    A construction must return the float nearest to an exact value [x]. It has only an approximation
    [q] + [l] in two floats, and a bound [e] on its error. It rounds both ends of that interval, and
    answers if they round alike. *)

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
