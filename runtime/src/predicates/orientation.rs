//! On which side of a line or a plane a point lies.

use crate::{Sign, robust_predicate};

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
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    cross(a - c, b - c)
}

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
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign {
    det([a - d, b - d, c - d])
}

/// On which side of the hyperplane through `a`, `b`, `c`, `d` the point `e` lies.
///
/// As in [`orient2d`] and [`orient3d`], this is the sign of the determinant whose rows are the other
/// points minus the last. Zero if all five lie in one hyperplane. Swapping any two negates the
/// result.
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn orient4d(a: [f64; 4], b: [f64; 4], c: [f64; 4], d: [f64; 4], e: [f64; 4]) -> Sign {
    det([a - e, b - e, c - e, d - e])
}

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
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn collinear3d(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> bool {
    let [x, y, z] = cross(a - c, b - c);
    // These two read every coordinate between them, so no NaN goes unnoticed.
    let (x_vanishes, y_vanishes) = (x == 0.0, y == 0.0);
    x_vanishes && y_vanishes && z == 0.0
}
