//! A point against a triangle in the plane, and a segment against one in space.

use super::segments::collinear_contact;
use super::{Contact, orient2d, orient3d, segment_contact};
use crate::{Sign, robust_predicate};

/// Where a point lies with respect to a region of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the region, and on none of its edges.
    Inside,
    /// On an edge, or at a corner.
    Boundary,
    /// Neither in the region nor on an edge.
    Outside,
}

/// Where `p` lies with respect to the triangle `abc`.
///
/// The order of the corners does not matter. If they are collinear, the triangle is a segment or a
/// point, which is all boundary.
///
/// ```
/// use truesign::predicates::{Location, locate_in_triangle};
///
/// // As floats, 0.4 and 1.6 add up to a little more than 2.
/// let (a, b, p) = ([2.0, 0.0], [0.0, 2.0], [0.4, 1.6]);
/// assert_eq!(locate_in_triangle(a, b, [0.0, 0.0], p), Location::Outside);
/// assert_eq!(locate_in_triangle(a, b, [2.0, 2.0], p), Location::Inside);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn locate_in_triangle(a: [f64; 2], b: [f64; 2], c: [f64; 2], p: [f64; 2]) -> Location {
    let side = |from: [f64; 2], to: [f64; 2]| Sign::of(cross(from - p, to - p));
    match among_edges(side(a, b), side(b, c), side(c, a)) {
        Some(location) => location,
        None if is_between(a, b, p) || is_between(b, c, p) => Location::Boundary,
        None => Location::Outside,
    }
}

/// How the segment `pq` meets the triangle `abc`, in space.
///
/// The triangle is filled, and both shapes are closed. [`Crossing`](Contact::Crossing) means that
/// the segment passes through the inside of the triangle from one side to the other, and
/// [`Overlapping`](Contact::Overlapping) that it runs in it for some length.
///
/// A segment of no length is a point, and is all end. A triangle with collinear corners is all edge.
/// Neither can be `Crossing`. The order of the ends, and of the corners, does not matter.
///
/// ```
/// use truesign::predicates::{Contact, segment_triangle_contact};
///
/// let (a, b, c) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
/// let upright = |x, y| segment_triangle_contact([x, y, -1.0], [x, y, 1.0], a, b, c);
/// assert_eq!(upright(0.25, 0.25), Contact::Crossing);
/// assert_eq!(upright(0.25, 0.75), Contact::Touching);
/// assert_eq!(upright(0.75, 0.75), Contact::Apart);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[robust_predicate(crate = crate, fallible, batch)]
#[must_use]
pub fn segment_triangle_contact(
    p: [f64; 3],
    q: [f64; 3],
    a: [f64; 3],
    b: [f64; 3],
    c: [f64; 3],
) -> Contact {
    // These two read every coordinate, so the calls below see only finite points.
    let normal = cross(b - a, c - a);
    let p_side = Sign::of(dot(normal, p - a));
    let q_side = Sign::of(dot(normal, q - a));
    if p_side.is_zero() && q_side.is_zero() {
        return flat_contact(p, q, a, b, c);
    }
    if p_side == q_side {
        return Contact::Apart;
    }
    // Seen along the segment, it is a point.
    match among_edges(orient3d(p, q, a, b), orient3d(p, q, b, c), orient3d(p, q, c, a)) {
        Some(Location::Outside) => Contact::Apart,
        Some(Location::Inside) if p_side == -q_side => Contact::Crossing,
        _ => Contact::Touching,
    }
}

/// Where a point lies, given its side of each edge of a triangle; `None` if all are collinear.
#[inline]
fn among_edges(ab: Sign, bc: Sign, ca: Sign) -> Option<Location> {
    match (ab.min(bc).min(ca), ab.max(bc).max(ca)) {
        (Sign::Zero, Sign::Zero) => None,
        (Sign::Negative, Sign::Positive) => Some(Location::Outside),
        (Sign::Zero, _) | (_, Sign::Zero) => Some(Location::Boundary),
        _ => Some(Location::Inside),
    }
}

/// Whether `p`, which is collinear with `a` and `b`, is on the segment between them.
#[inline]
pub(super) fn is_between(a: [f64; 2], b: [f64; 2], p: [f64; 2]) -> bool {
    collinear_contact(a, b, p, p) == Contact::Touching
}

/// `points` with coordinate `axis` dropped.
#[inline]
fn shadow<const N: usize>(points: [[f64; 3]; N], axis: usize) -> [[f64; 2]; N] {
    points.map(|point| [point[(axis + 1) % 3], point[(axis + 2) % 3]])
}

/// [`segment_triangle_contact`] when the segment is in the triangle's plane, or it has no plane.
#[inline]
fn flat_contact(p: [f64; 3], q: [f64; 3], a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> Contact {
    // A shadow in which the triangle has an area maps its plane one to one, and so keeps contacts.
    for axis in 0..3 {
        let [p, q, a, b, c] = shadow([p, q, a, b, c], axis);
        match orient2d(a, b, c) {
            Sign::Positive => return planar_contact(p, q, a, b, c),
            Sign::Negative => return planar_contact(p, q, a, c, b),
            Sign::Zero => {}
        }
    }
    contact_with_edges([(a, b), (b, c), (c, a)].map(|(from, to)| spatial_contact(p, q, from, to)))
}

/// How the segment `pq` meets the counterclockwise triangle `abc`, in the plane.
#[inline]
fn planar_contact(p: [f64; 2], q: [f64; 2], a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Contact {
    if p == q {
        return match locate_in_triangle(a, b, c, p) {
            Location::Outside => Contact::Apart,
            Location::Inside | Location::Boundary => Contact::Touching,
        };
    }
    // The segment enters the interior unless its own line, or an edge's, separates the two.
    let edges = [(a, b), (b, c), (c, a)];
    let sides = [a, b, c].map(|corner| orient2d(p, q, corner));
    let reaches_past = |&(from, to)| orient2d(from, to, p).max(orient2d(from, to, q)).is_positive();
    if sides.contains(&Sign::Positive)
        && sides.contains(&Sign::Negative)
        && edges.iter().all(reaches_past)
    {
        return Contact::Overlapping;
    }
    contact_with_edges(edges.map(|(from, to)| segment_contact(p, q, from, to)))
}

/// The contact with a triangle that a segment meets only within one edge, from that with each edge.
#[inline]
fn contact_with_edges(contacts: [Contact; 3]) -> Contact {
    if contacts.contains(&Contact::Overlapping) {
        Contact::Overlapping
    } else if contacts == [Contact::Apart; 3] {
        Contact::Apart
    } else {
        Contact::Touching
    }
}

/// How the segment `ab` meets the segment `cd`, in space.
#[inline]
fn spatial_contact(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Contact {
    if !orient3d(a, b, c, d).is_zero() {
        return Contact::Apart;
    }
    // As above, if some three of the points have an area. If none have, all lie on one line.
    for axis in 0..3 {
        let [a, b, c, d] = shadow([a, b, c, d], axis);
        let triples = [(a, b, c), (a, b, d), (c, d, a), (c, d, b)];
        if triples.iter().any(|&(p, q, r)| !orient2d(p, q, r).is_zero()) {
            return segment_contact(a, b, c, d);
        }
    }
    collinear_contact(a, b, c, d)
}
