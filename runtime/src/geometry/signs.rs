//! The predicates that are signs of formulas.

use core::cmp::Ordering;

use crate::{Sign, formulas};

on_points! {
    /// Positive if `c` is to the left of the line from `a` to `b`.
    ///
    /// Its laws are those of [`predicates::orient2d`](crate::predicates::orient2d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::orient2d};
    ///
    /// assert_eq!(orient2d((0, 0), (i64::MAX, 1), (i64::MAX - 1, 1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient2d<P: 2>(a: P, b: P, c: P) -> Sign;
    twins try_orient2d, orient2d_batch;

    /// Positive if `a`, `b`, `c` turn clockwise as seen from `d`.
    ///
    /// Its laws are those of [`predicates::orient3d`](crate::predicates::orient3d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::orient3d};
    ///
    /// assert_eq!(orient3d((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, -1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient3d<P: 3>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_orient3d, orient3d_batch;

    /// The sign of the determinant whose rows are the other points minus `e`.
    ///
    /// Its laws are those of [`predicates::orient4d`](crate::predicates::orient4d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::orient4d};
    ///
    /// let [a, b, c, d] = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
    /// assert_eq!(orient4d(a, b, c, d, [0; 4]), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient4d<P: 4>(a: P, b: P, c: P, d: P, e: P) -> Sign;
    twins try_orient4d, orient4d_batch;

    /// Whether three points in space lie on one line.
    ///
    /// Its laws are those of [`predicates::collinear3d`](crate::predicates::collinear3d).
    ///
    /// ```
    /// use truesign::geometry::collinear3d;
    ///
    /// assert!(collinear3d((0, 0, 0), (1, 2, 3), (3, 6, 9)));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn collinear3d<P: 3>(a: P, b: P, c: P) -> bool;
    twins try_collinear3d, collinear3d_batch;

    /// Positive if `d` is inside the circle through `a`, `b`, `c`, when those turn counterclockwise.
    ///
    /// Its laws are those of [`predicates::incircle`](crate::predicates::incircle).
    ///
    /// ```
    /// use truesign::{Sign, geometry::incircle};
    ///
    /// assert_eq!(incircle((5, 0), (0, 5), (-5, 0), (3, -4)), Sign::Zero);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn incircle<P: 2>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_incircle, incircle_batch;

    /// Positive if `e` is inside the sphere through the others, when their [`orient3d`] is positive.
    ///
    /// Its laws are those of [`predicates::insphere`](crate::predicates::insphere).
    ///
    /// ```
    /// use truesign::{Sign, geometry::insphere};
    ///
    /// assert_eq!(insphere((2, 0, 0), (0, 2, 0), (0, 0, 2), (0, 0, 0), (1, 1, 1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn insphere<P: 3>(a: P, b: P, c: P, d: P, e: P) -> Sign;
    twins try_insphere, insphere_batch;

    /// Positive if `f` is inside the sphere through the others, when their [`orient4d`] is positive.
    ///
    /// Its laws are those of [`predicates::insphere4d`](crate::predicates::insphere4d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::insphere4d};
    ///
    /// let [a, b, c, d] = [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]];
    /// assert_eq!(insphere4d(a, b, c, d, [0; 4], [1; 4]), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn insphere4d<P: 4>(a: P, b: P, c: P, d: P, e: P, f: P) -> Sign;
    twins try_insphere4d, insphere4d_batch;

    /// The power test: [`incircle`] for `(point, weight)` pairs, where a weight is a squared radius.
    ///
    /// Its laws are those of [`predicates::weighted_incircle`](crate::predicates::weighted_incircle).
    ///
    /// ```
    /// use truesign::{Sign, geometry::weighted_incircle};
    ///
    /// let [a, b, c] = [(0, 0), (1, 0), (0, 1)].map(|point| (point, 0));
    /// assert_eq!(weighted_incircle(a, b, c, ((1, 1), 1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate or a weight is NaN or infinite.
    pub fn weighted_incircle<P: 2>(a: (P, T), b: (P, T), c: (P, T), d: (P, T)) -> Sign;
    twins try_weighted_incircle, weighted_incircle_batch;

    /// The power test in space: [`insphere`] for `(point, weight)` pairs.
    ///
    /// Its laws are those of [`predicates::weighted_insphere`](crate::predicates::weighted_insphere).
    ///
    /// ```
    /// use truesign::{Sign, geometry::weighted_insphere};
    ///
    /// let [a, b, c, d] = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0)].map(|point| (point, 0));
    /// assert_eq!(weighted_insphere(a, b, c, d, ((1, 1, 1), 1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate or a weight is NaN or infinite.
    pub fn weighted_insphere<P: 3>(a: (P, T), b: (P, T), c: (P, T), d: (P, T), e: (P, T)) -> Sign;
    twins try_weighted_insphere, weighted_insphere_batch;

    /// `Less` if `a` is nearer to `p` than `b` is.
    ///
    /// Its laws are those of [`predicates::compare_distances2d`](crate::predicates::compare_distances2d).
    ///
    /// ```
    /// use truesign::geometry::compare_distances2d;
    ///
    /// assert!(compare_distances2d((0, 0), (3, 4), (5, 1)).is_lt());
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn compare_distances2d<P: 2>(p: P, a: P, b: P) -> Ordering;
    twins try_compare_distances2d, compare_distances2d_batch;

    /// `Less` if `a` is nearer to `p` than `b` is, in space.
    ///
    /// Its laws are those of [`predicates::compare_distances3d`](crate::predicates::compare_distances3d).
    ///
    /// ```
    /// use truesign::geometry::compare_distances3d;
    ///
    /// assert!(compare_distances3d((0, 0, 0), (1, 2, 2), (3, 0, 0)).is_eq());
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn compare_distances3d<P: 3>(p: P, a: P, b: P) -> Ordering;
    twins try_compare_distances3d, compare_distances3d_batch;

    /// The sign of (`b` − `a`) · (`d` − `c`).
    ///
    /// Its laws are those of [`predicates::dot2d`](crate::predicates::dot2d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::dot2d};
    ///
    /// assert_eq!(dot2d((0, 0), (1, 2), (5, 5), (3, 6)), Sign::Zero);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn dot2d<P: 2>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_dot2d, dot2d_batch;

    /// The sign of (`b` − `a`) · (`d` − `c`), in space.
    ///
    /// Its laws are those of [`predicates::dot3d`](crate::predicates::dot3d).
    ///
    /// ```
    /// use truesign::{Sign, geometry::dot3d};
    ///
    /// assert_eq!(dot3d((0, 0, 0), (1, 2, 3), (0, 0, 1), (0, 0, 0)), Sign::Negative);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn dot3d<P: 3>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_dot3d, dot3d_batch;

    /// Positive if the lines `ab` and `cd` cross to the left of the line from `p` to `q`.
    ///
    /// Its laws are those of [`predicates::crossing_side`](crate::predicates::crossing_side).
    ///
    /// ```
    /// use truesign::{Sign, geometry::crossing_side};
    ///
    /// assert_eq!(crossing_side((0, 0), (1, 1), (1, 0), (0, 1), (0, 0), (1, 0)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or two lines that should cross have no single crossing.
    pub fn crossing_side<P: 2>(a: P, b: P, c: P, d: P, p: P, q: P) -> Sign;
    twins try_crossing_side, crossing_side_batch;

    /// `Less` if the line `cd` crosses the line from `a` to `b` before the line `ef` does.
    ///
    /// Its laws are those of [`predicates::compare_crossings`](crate::predicates::compare_crossings).
    ///
    /// ```
    /// use truesign::geometry::compare_crossings;
    ///
    /// assert!(compare_crossings((0, 0), (1, 0), (0, -1), (1, 2), (0, -1), (1, 1)).is_lt());
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or two lines that should cross have no single crossing.
    pub fn compare_crossings<P: 2>(a: P, b: P, c: P, d: P, e: P, f: P) -> Ordering;
    twins try_compare_crossings, compare_crossings_batch;
}
