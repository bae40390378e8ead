//! Whether a point lies inside a circle or a sphere: the tests of Delaunay triangulation.
//!
//! Each lifts the points onto a paraboloid, where a sphere becomes a plane, and asks for a side.

use crate::Sign;

on_floats! {
    /// Whether `d` lies inside the circle through `a`, `b`, `c`.
    ///
    /// If `a`, `b`, `c` turn counterclockwise, it is positive inside and negative outside; if they turn
    /// clockwise, the reverse. Zero if the four lie on one circle or one line, as they do when two
    /// coincide. Swapping any two negates the result.
    ///
    /// ```
    /// use truesign::{Sign, predicates::incircle};
    ///
    /// let (a, b, c) = ([0.1, 0.2], [0.7, 0.2], [0.7, 0.9]);
    /// assert_eq!(incircle(a, b, c, [0.4, 0.5]), Sign::Positive);
    /// assert_eq!(incircle(a, b, c, [0.1, 0.9]), Sign::Zero);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign;
    twins try_incircle, incircle_batch;

    /// Whether `e` lies inside the sphere through `a`, `b`, `c`, `d`.
    ///
    /// If [`orient3d`](super::orient3d)`(a, b, c, d)` is positive, it is positive inside and negative
    /// outside; if that is negative, the reverse. Zero if the five lie on one sphere or one plane, as
    /// they do when two coincide. Swapping any two negates the result.
    ///
    /// ```
    /// use truesign::{Sign, predicates::insphere};
    ///
    /// let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(insphere(x, y, z, [0.0; 3], [0.5; 3]), Sign::Positive);
    /// assert_eq!(insphere(x, y, z, [0.0; 3], [1.0; 3]), Sign::Zero);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) -> Sign;
    twins try_insphere, insphere_batch;

    /// Whether `f` lies inside the hypersphere through `a`, `b`, `c`, `d`, `e`.
    ///
    /// If [`orient4d`](super::orient4d)`(a, b, c, d, e)` is positive, it is positive inside and negative
    /// outside; if that is negative, the reverse. Zero if the six lie on one hypersphere or one
    /// hyperplane. Swapping any two negates the result.
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn insphere4d(
        a: [f64; 4],
        b: [f64; 4],
        c: [f64; 4],
        d: [f64; 4],
        e: [f64; 4],
        f: [f64; 4],
    ) -> Sign;
    twins try_insphere4d, insphere4d_batch;

    /// The power test of weighted Delaunay triangulation: [`incircle`] for `(point, weight)` pairs.
    ///
    /// A weight is a squared radius, and may be negative. If `a`, `b`, `c` turn counterclockwise, the
    /// result is positive when `d` conflicts with their triangle: when its power distance to the circle
    /// orthogonal to all three is negative. More weight on `d` favours that. Zero if one circle or line
    /// is orthogonal to all four.
    ///
    /// Swapping any two arguments negates the result. Adding one number to every weight changes nothing,
    /// and with equal weights this is [`incircle`].
    ///
    /// ```
    /// use truesign::{Sign, predicates::weighted_incircle};
    ///
    /// let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|point| (point, 0.0));
    /// assert_eq!(weighted_incircle(a, b, c, ([1.0, 1.0], 0.0)), Sign::Zero);
    /// assert_eq!(weighted_incircle(a, b, c, ([1.0, 1.0], 1e-300)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate or a weight is NaN or infinite.
    pub fn weighted_incircle(
        a: ([f64; 2], f64),
        b: ([f64; 2], f64),
        c: ([f64; 2], f64),
        d: ([f64; 2], f64),
    ) -> Sign;
    twins try_weighted_incircle, weighted_incircle_batch;

    /// The power test in space: [`insphere`] for `(point, weight)` pairs.
    ///
    /// If [`orient3d`](super::orient3d) is positive for `a`, `b`, `c`, `d`, the result is positive when
    /// `e` conflicts with their tetrahedron. Weights, zeros and laws are as for [`weighted_incircle`].
    ///
    /// # Panics
    ///
    /// If a coordinate or a weight is NaN or infinite.
    pub fn weighted_insphere(
        a: ([f64; 3], f64),
        b: ([f64; 3], f64),
        c: ([f64; 3], f64),
        d: ([f64; 3], f64),
        e: ([f64; 3], f64),
    ) -> Sign;
    twins try_weighted_insphere, weighted_insphere_batch;
}
