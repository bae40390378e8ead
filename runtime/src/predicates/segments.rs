//! How two segments meet.

use core::cmp::Ordering;

use super::orient2d;
use crate::{Sign, robust_predicate};

/// What two closed shapes, such as segments and triangles, have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Contact {
    /// No point.
    Apart,
    /// One point, which is an end of a segment or on an edge of a triangle.
    Touching,
    /// One point, which is neither an end nor on an edge.
    Crossing,
    /// A stretch of positive length.
    Overlapping,
}

/// How the segment `ab` meets the segment `cd`.
///
/// The ends belong to the segments. One of no length is a point, so it is either
/// [`Apart`](Contact::Apart) or [`Touching`](Contact::Touching). Reversing a segment, or exchanging
/// the two, changes nothing.
///
/// ```
/// use truesign::predicates::{Contact, segment_contact};
///
/// let (a, b) = ([0.0, 0.0], [2.0, 2.0]);
/// assert_eq!(segment_contact(a, b, [0.0, 2.0], [2.0, 0.0]), Contact::Crossing);
/// assert_eq!(segment_contact(a, b, [0.1, 0.1], [2.0, 0.0]), Contact::Touching);
/// assert_eq!(segment_contact(a, b, [0.1, 0.1], [3.0, 3.0]), Contact::Overlapping);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn segment_contact(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Contact {
    // These two read every coordinate, so the calls below see only finite points.
    let c_side = Sign::of(cross(b - a, c - a));
    let d_side = Sign::of(cross(b - a, d - a));
    if (c_side * d_side).is_positive() {
        return Contact::Apart;
    }
    match (orient2d(c, d, a), orient2d(c, d, b), c_side, d_side) {
        (Sign::Positive, Sign::Positive, ..) | (Sign::Negative, Sign::Negative, ..) => {
            Contact::Apart
        }
        (Sign::Zero, Sign::Zero, Sign::Zero, Sign::Zero) => collinear_contact(a, b, c, d),
        (Sign::Zero, ..) | (_, Sign::Zero, ..) | (.., Sign::Zero, _) | (.., Sign::Zero) => {
            Contact::Touching
        }
        _ => Contact::Crossing,
    }
}

/// How `ab` meets `cd`, when all four points are finite and on one line.
///
/// Along any line, the lexicographic order of points is their order on the line, or its reverse.
#[inline]
pub(super) fn collinear_contact<const N: usize>(
    a: [f64; N],
    b: [f64; N],
    c: [f64; N],
    d: [f64; N],
) -> Contact {
    let sorted = |p, q| if p < q { (p, q) } else { (q, p) };
    let ((a, b), (c, d)) = (sorted(a, b), sorted(c, d));
    let (start, end) = (sorted(a, c).1, sorted(b, d).0);
    match start.partial_cmp(&end) {
        Some(Ordering::Less) => Contact::Overlapping,
        Some(Ordering::Equal) => Contact::Touching,
        _ => Contact::Apart,
    }
}
