//! A segment or a ray against a segment.

use super::Contact;
use super::path::{Path, Point, compare_points, segment, shadow};
use super::twins::from_fallible;
use crate::{Scalar, Sign, Undefined};

from_fallible! {
    pub fn segment_contact(a: [T; 2], b: [T; 2], c: [T; 2], d: [T; 2]) -> Contact;
    twins try_segment_contact, segment_contact_batch;
}

#[inline(always)]
pub fn try_segment_contact<T: Scalar>(
    a: [T; 2],
    b: [T; 2],
    c: [T; 2],
    d: [T; 2],
) -> Result<Contact, Undefined> {
    contact_in_plane(segment(a.each_ref(), b.each_ref()), c.each_ref(), d.each_ref())
}

/// How `path` meets the segment `cd`, in the plane.
#[inline(always)]
pub(super) fn contact_in_plane<T: Scalar, const IS_RAY: bool>(
    path: Path<'_, T, 2, IS_RAY>,
    c: Point<'_, T, 2>,
    d: Point<'_, T, 2>,
) -> Result<Contact, Undefined> {
    // These two read every coordinate, so no NaN goes unnoticed.
    let (c_side, d_side) = (path.side_of(c)?, path.side_of(d)?);
    if (c_side * d_side).is_positive() {
        return Ok(Contact::Apart);
    }
    let [start_side, end_side] = path.sides_of_line(c, d)?;
    Ok(match (start_side, end_side, c_side, d_side) {
        (Sign::Positive, Sign::Positive, ..) | (Sign::Negative, Sign::Negative, ..) => {
            Contact::Apart
        }
        (Sign::Zero, Sign::Zero, Sign::Zero, Sign::Zero) => contact_on_line(path, c, d)?,
        (Sign::Zero, ..) | (_, Sign::Zero, ..) | (.., Sign::Zero, _) | (.., Sign::Zero) => {
            Contact::Touching
        }
        _ => Contact::Crossing,
    })
}

/// How `path` meets the segment `cd`, in space.
pub(super) fn contact_in_space<T: Scalar, const IS_RAY: bool>(
    path: Path<'_, T, 3, IS_RAY>,
    c: Point<'_, T, 3>,
    d: Point<'_, T, 3>,
) -> Result<Contact, Undefined> {
    if !path.twist(c, d)?.is_zero() {
        return Ok(Contact::Apart);
    }
    // A shadow in which some three of the four ends have an area maps their plane one to one, and so
    // keeps the contact. If there is no such shadow, all four lie on one line.
    for axis in 0..3 {
        let (path, c, d) = (path.shadow(axis), shadow(c, axis), shadow(d, axis));
        let sides = [[path.side_of(c)?, path.side_of(d)?], path.sides_of_line(c, d)?];
        if sides != [[Sign::Zero; 2]; 2] {
            return contact_in_plane(path, c, d);
        }
    }
    contact_on_line(path, c, d)
}

/// How `path` meets the segment `cd`, when both are on one line.
#[inline]
fn contact_on_line<T: Scalar, const N: usize, const IS_RAY: bool>(
    path: Path<'_, T, N, IS_RAY>,
    c: Point<'_, T, N>,
    d: Point<'_, T, N>,
) -> Result<Contact, Undefined> {
    let order = compare_points(c, d)?;
    let (low, high) = if order.is_lt() { (c, d) } else { (d, c) };
    let last_to_low = compare_points(path.start, low)?.max(path.compare_end(low)?);
    let first_to_high = compare_points(path.start, high)?.min(path.compare_end(high)?);
    Ok(if last_to_low.is_lt() || first_to_high.is_gt() {
        Contact::Apart
    } else if last_to_low.is_eq() || first_to_high.is_eq() || order.is_eq() || path.is_point()? {
        Contact::Touching
    } else {
        Contact::Overlapping
    })
}

/// Whether `p`, which is collinear with `a` and `b`, is on the segment between them.
#[inline]
pub fn is_between<T: Scalar>(
    a: Point<'_, T, 2>,
    b: Point<'_, T, 2>,
    p: Point<'_, T, 2>,
) -> Result<bool, Undefined> {
    let (to_a, to_b) = (compare_points(p, a)?, compare_points(p, b)?);
    Ok(to_a != to_b || to_a.is_eq())
}
