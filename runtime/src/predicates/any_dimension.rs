//! Orientation and in-sphere tests in a dimension that need not be known until run time.

use super::determinant::Offsets;
use super::{try_incircle, try_insphere, try_insphere4d, try_orient2d, try_orient3d, try_orient4d};
use crate::formulas::or_panic;
use crate::{Sign, Undefined};

/// The orientation of d + 1 points in d dimensions, for any d from 1.
///
/// This is the sign of the determinant whose rows are the other points minus the last. Zero if all
/// lie in one hyperplane. Swapping any two negates the result.
///
/// In two to four dimensions it calls [`orient2d`](super::orient2d), [`orient3d`](super::orient3d)
/// or [`orient4d`](super::orient4d). In others it eliminates in floats, and
/// where that leaves the sign in doubt, modulo primes, which allocates.
///
/// ```
/// use truesign::{Sign, predicates::orient_nd};
///
/// // The five unit vectors, and then the origin.
/// let mut simplex = [[0.0; 5]; 6];
/// (0..5).for_each(|axis| simplex[axis][axis] = 1.0);
/// assert_eq!(orient_nd(&simplex), Sign::Positive);
/// ```
///
/// # Panics
///
/// If the points are not d + 1 of d coordinates each, or a coordinate is NaN or infinite.
#[must_use]
#[track_caller]
pub fn orient_nd(points: &[impl AsRef<[f64]>]) -> Sign {
    or_panic("orient_nd", try_orient_nd(points))
}

/// [`orient_nd`], with an error for a coordinate that is not finite.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
///
/// # Panics
///
/// If the points are not d + 1 of d coordinates each.
#[track_caller]
pub fn try_orient_nd(points: &[impl AsRef<[f64]>]) -> Result<Sign, Undefined> {
    let dimension = dimension("orient_nd", points, 1);
    match points {
        [a, b, c] => try_orient2d(array(a), array(b), array(c)),
        [a, b, c, d] => try_orient3d(array(a), array(b), array(c), array(d)),
        [a, b, c, d, e] => try_orient4d(array(a), array(b), array(c), array(d), array(e)),
        _ => Ok(Offsets { points, dimension, has_squares: false }.sign()?.0),
    }
}

/// Whether the last of d + 2 points in d dimensions lies inside the sphere through the others, for
/// any d from 1.
///
/// If [`orient_nd`] is positive for the others, it is positive inside and negative outside; if that
/// is negative, the reverse. Zero if all lie on one sphere or one hyperplane. Swapping any two
/// negates the result.
///
/// In two to four dimensions it calls [`incircle`](super::incircle), [`insphere`](super::insphere)
/// or [`insphere4d`](super::insphere4d). In others it eliminates in floats, and
/// where that leaves the sign in doubt, modulo primes, which allocates.
///
/// # Panics
///
/// If the points are not d + 2 of d coordinates each, or a coordinate is NaN or infinite.
#[must_use]
#[track_caller]
pub fn insphere_nd(points: &[impl AsRef<[f64]>]) -> Sign {
    or_panic("insphere_nd", try_insphere_nd(points))
}

/// [`insphere_nd`], with an error for a coordinate that is not finite.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
///
/// # Panics
///
/// If the points are not d + 2 of d coordinates each.
#[track_caller]
pub fn try_insphere_nd(points: &[impl AsRef<[f64]>]) -> Result<Sign, Undefined> {
    let dimension = dimension("insphere_nd", points, 2);
    match points {
        [a, b, c, d] => try_incircle(array(a), array(b), array(c), array(d)),
        [a, b, c, d, e] => try_insphere(array(a), array(b), array(c), array(d), array(e)),
        [a, b, c, d, e, f] => {
            try_insphere4d(array(a), array(b), array(c), array(d), array(e), array(f))
        }
        _ => Ok(Offsets { points, dimension, has_squares: true }.sign()?.0),
    }
}

/// The dimension of the points. Panics unless they have one, not zero, and outnumber it by `extra`.
#[inline(always)]
#[track_caller]
fn dimension(name: &str, points: &[impl AsRef<[f64]>], extra: usize) -> usize {
    let count = points.len();
    assert!(count > extra, "`{name}` needs at least {} points, but got {count}", extra + 1);
    for (index, point) in points.iter().enumerate() {
        let (found, needed) = (point.as_ref().len(), count - extra);
        assert!(
            found == needed,
            "`{name}` of {count} points needs {needed} coordinates in each, but point {index} has {found}"
        );
    }
    // For arrays this is a constant, so the loops of the filter can be unrolled.
    points[0].as_ref().len()
}

fn array<const N: usize>(point: &impl AsRef<[f64]>) -> [f64; N] {
    core::array::from_fn(|axis| point.as_ref()[axis])
}
