//! Predicates on a ring of any number of corners.

use super::Location;
use crate::{Sign, Undefined, geometry};

/// Where `p` lies with respect to the polygon whose corners are `ring`.
///
/// The last corner is joined to the first, and may repeat it. Where the ring starts, and which way
/// it runs, do not matter. It may cross itself: a point is inside if a ray from it crosses the ring
/// an odd number of times. A ring of one or two corners is all boundary, and everything is outside
/// an empty one.
///
/// ```
/// use truesign::predicates::{Location, locate_in_polygon};
///
/// let dart = [[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [0.0, 4.0]];
/// assert_eq!(locate_in_polygon(&dart, [0.5, 1.0]), Location::Inside);
/// assert_eq!(locate_in_polygon(&dart, [2.5, 0.5]), Location::Boundary);
/// assert_eq!(locate_in_polygon(&dart, [2.0, 1.0]), Location::Outside);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[inline]
#[must_use]
#[track_caller]
pub fn locate_in_polygon(ring: &[[f64; 2]], p: [f64; 2]) -> Location {
    geometry::locate_in_polygon(ring, p)
}

/// [`locate_in_polygon`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_locate_in_polygon(ring: &[[f64; 2]], p: [f64; 2]) -> Result<Location, Undefined> {
    geometry::try_locate_in_polygon(ring, p)
}

/// The sign of the area that `ring` encloses: positive if it runs counterclockwise.
///
/// The last corner is joined to the first, and may repeat it. Where the ring starts does not matter,
/// and reversing it negates the result. If it crosses itself, each region counts as many times as
/// the ring winds around it, so the lobes of a figure of eight can cancel. Fewer than three corners
/// give zero, and three give [`orient2d`](super::orient2d).
///
/// ```
/// use truesign::{Sign, predicates::ring_orientation};
///
/// let sliver = [[0.0, 0.0], [1e300, 0.0], [1e300, 1e-300], [0.0, 1e-300]];
/// assert_eq!(ring_orientation(&sliver), Sign::Positive);
/// assert_eq!(ring_orientation(&[]), Sign::Zero);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[inline]
#[must_use]
#[track_caller]
pub fn ring_orientation(ring: &[[f64; 2]]) -> Sign {
    geometry::ring_orientation(ring)
}

/// [`ring_orientation`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_ring_orientation(ring: &[[f64; 2]]) -> Result<Sign, Undefined> {
    geometry::try_ring_orientation(ring)
}
