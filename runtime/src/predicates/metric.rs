//! Distances and angles.

use core::cmp::Ordering;

use crate::Sign;

on_floats! {
    /// The distance from `p` to `a`, compared with the distance from `p` to `b`.
    ///
    /// `Less` if `a` is nearer. `Equal` if `p` is on their bisector, or they coincide. For a fixed `p`
    /// this is a total order on distances, so it is safe to sort by.
    ///
    /// ```
    /// use truesign::predicates::compare_distances2d;
    ///
    /// let mut points = [[1.0, 1e-200], [0.0, 2.0], [-1.0, 0.0]];
    /// points.sort_by(|&a, &b| compare_distances2d([0.0, 0.0], a, b));
    /// assert_eq!(points, [[-1.0, 0.0], [1.0, 1e-200], [0.0, 2.0]]);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn compare_distances2d(p: [f64; 2], a: [f64; 2], b: [f64; 2]) -> Ordering;
    twins try_compare_distances2d, compare_distances2d_batch;

    /// [`compare_distances2d`] in space: `Less` if `a` is nearer to `p` than `b` is.
    ///
    /// `Equal` if `p` is on their bisecting plane, or they coincide. Swapping them reverses the result.
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn compare_distances3d(p: [f64; 3], a: [f64; 3], b: [f64; 3]) -> Ordering;
    twins try_compare_distances3d, compare_distances3d_batch;

    /// The sign of the dot product of the vector from `a` to `b` with the vector from `c` to `d`.
    ///
    /// Positive if the angle between them is acute, and negative if it is obtuse. Zero if it is right,
    /// or either has no length. Reversing one vector negates the result; exchanging them does not.
    ///
    /// It takes end points because a vector made by subtracting floats has already been rounded.
    /// `dot2d(p, a, p, b)` is negative exactly when `p` is inside the circle with diameter `ab`.
    ///
    /// ```
    /// use truesign::{Sign, predicates::dot2d};
    ///
    /// let origin = [0.0, 0.0];
    /// assert_eq!(dot2d(origin, [0.1, 0.7], origin, [-0.7, 0.1]), Sign::Zero);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn dot2d(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign;
    twins try_dot2d, dot2d_batch;

    /// [`dot2d`] in space: the sign of (`b` − `a`) · (`d` − `c`).
    ///
    /// Its zeros and laws are those of [`dot2d`].
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn dot3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign;
    twins try_dot3d, dot3d_batch;
}
