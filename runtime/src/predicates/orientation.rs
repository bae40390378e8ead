//! On which side of a line or a plane a point lies.

use crate::Sign;

on_floats! {
    /// On which side of the line from `a` to `b` the point `c` lies.
    ///
    /// Positive on the left, where `a`, `b`, `c` turn counterclockwise, and negative on the right. Zero
    /// if the points are collinear, as they are when two coincide. Swapping any two negates the result.
    ///
    /// ```
    /// use truesign::{Sign, predicates::orient2d};
    ///
    /// assert_eq!(orient2d([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]), Sign::Positive);
    /// assert_eq!(orient2d([0.0, 0.0], [1.0, 0.0], [9.0, -5e-324]), Sign::Negative);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign;
    twins try_orient2d, orient2d_batch;

    /// On which side of the plane through `a`, `b`, `c` the point `d` lies.
    ///
    /// Positive if `d` is below the plane, where "above" is the side from which `a`, `b`, `c` appear
    /// counterclockwise. This is Shewchuk's sign, and the opposite of CGAL's. Zero if the points are
    /// coplanar, as they are when three are collinear. Swapping any two negates the result.
    ///
    /// ```
    /// use truesign::{Sign, predicates::orient3d};
    ///
    /// let (a, b, c) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
    /// assert_eq!(orient3d(a, b, c, [0.0, 0.0, -1.0]), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign;
    twins try_orient3d, orient3d_batch;

    /// On which side of the hyperplane through `a`, `b`, `c`, `d` the point `e` lies.
    ///
    /// As in [`orient2d`] and [`orient3d`], this is the sign of the determinant whose rows are the other
    /// points minus the last. Zero if all five lie in one hyperplane. Swapping any two negates the
    /// result.
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient4d(a: [f64; 4], b: [f64; 4], c: [f64; 4], d: [f64; 4], e: [f64; 4]) -> Sign;
    twins try_orient4d, orient4d_batch;

    /// Whether three points in space lie on one line.
    ///
    /// They do if two coincide. The order of the arguments does not matter.
    ///
    /// ```
    /// use truesign::predicates::collinear3d;
    ///
    /// assert!(collinear3d([0.0, 0.0, 0.0], [1.0, 2.0, 3.0], [3.0, 6.0, 9.0]));
    /// assert!(!collinear3d([0.0, 0.0, 0.0], [1.0, 2.0, 3.0], [0.1, 0.2, 0.3]));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn collinear3d(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> bool;
    twins try_collinear3d, collinear3d_batch;
}
