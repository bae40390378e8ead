//! Predicates on a ring of any number of corners.

use super::slices::{exact, or_panic};
use super::{Location, orient2d};
use crate::formulas::is_between;
use crate::{Real, Sign, Undefined};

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
    or_panic("locate_in_polygon", try_locate_in_polygon(ring, p))
}

/// [`locate_in_polygon`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_locate_in_polygon(ring: &[[f64; 2]], p: [f64; 2]) -> Result<Location, Undefined> {
    let finite = |coordinates: &[f64]| coordinates.iter().fold(true, |all, x| all & x.is_finite());
    if !(finite(&p) && finite(ring.as_flattened())) {
        return Err(Undefined::NotFinite);
    }

    // The ray runs to the right, just above `p`, so that it meets no corner.
    let mut inside = false;
    for (a, b) in edges(ring) {
        let (low, high) = if a[1] < b[1] { (a, b) } else { (b, a) };
        if p[1] < low[1] || high[1] < p[1] {
            continue;
        }
        match orient2d(low, high, p) {
            Sign::Zero if is_between(low.each_ref(), high.each_ref(), p.each_ref())? => {
                return Ok(Location::Boundary);
            }
            Sign::Positive if p[1] < high[1] => inside = !inside,
            _ => {}
        }
    }
    Ok(if inside { Location::Inside } else { Location::Outside })
}

/// The sign of the area that `ring` encloses: positive if it runs counterclockwise.
///
/// The last corner is joined to the first, and may repeat it. Where the ring starts does not matter,
/// and reversing it negates the result. If it crosses itself, each region counts as many times as
/// the ring winds around it, so the lobes of a figure of eight can cancel. Fewer than three corners
/// give zero, and three give [`orient2d`].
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
    or_panic("ring_orientation", try_ring_orientation(ring))
}

/// [`ring_orientation`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_ring_orientation(ring: &[[f64; 2]]) -> Result<Sign, Undefined> {
    if let Some(sign) = filtered_area_sign(ring) {
        return Ok(sign);
    }
    let mut area = Real::from(0);
    for (a, b) in edges(ring) {
        area += exact(a[0])? * exact(b[1])? - exact(a[1])? * exact(b[0])?;
    }
    Ok(area.sign())
}

/// The sign of the shoelace sum, if floats settle it.
///
/// With n corners and u = 2⁻⁵³, each product reaches the sum through at most n + 3 roundings: two
/// differences, its own, the cross product's and n − 1 additions. So the error is at most about
/// (n + 3)·u times the sum of their magnitudes; twice that covers the higher-order terms and the
/// roundings of the bound itself, for any n below 2⁴⁹. Each of the 2n products can also lose 2⁻¹⁰⁷⁵
/// to underflow. Nothing multiplies that again, so 2⁻¹⁰²² covers it.
///
/// Overflow, or a coordinate that is not finite, makes the bound infinite or NaN, and so fails.
#[inline]
fn filtered_area_sign(ring: &[[f64; 2]]) -> Option<Sign> {
    // Measured from a corner, the products are as small as the ring, however far away it is.
    let &[x, y] = ring.first()?;
    let (mut area, mut magnitude) = (0.0, 0.0);
    for (a, b) in edges(ring) {
        let (left, right) = ((a[0] - x) * (b[1] - y), (a[1] - y) * (b[0] - x));
        area += left - right;
        magnitude += left.abs() + right.abs();
    }
    let error = (ring.len() + 3) as f64 * f64::EPSILON * magnitude + f64::MIN_POSITIVE;
    (area.abs() > error).then(|| Sign::of(area))
}

/// Each corner with the next, and the last with the first.
#[inline]
fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    let mut previous = ring.last().copied().unwrap_or_default();
    ring.iter().map(move |&corner| (core::mem::replace(&mut previous, corner), corner))
}
