//! A point against a triangle in the plane, and a segment or a ray against one in space.

use super::path::{Path, Point, shadow};
use super::segments::{contact_in_plane, contact_in_space};
use super::twins::from_fallible;
use super::{Contact, Location, is_between, try_orient2d};
use crate::{Scalar, Sign, Undefined};

pub(super) type Triangle<'a, T, const N: usize> = [Point<'a, T, N>; 3];

from_fallible! {
    pub fn locate_in_triangle(a: [T; 2], b: [T; 2], c: [T; 2], p: [T; 2]) -> Location;
    twins try_locate_in_triangle, locate_in_triangle_batch;
}

#[inline(always)]
pub fn try_locate_in_triangle<T: Scalar>(
    a: [T; 2],
    b: [T; 2],
    c: [T; 2],
    p: [T; 2],
) -> Result<Location, Undefined> {
    let (a, b, c, p) = (a.each_ref(), b.each_ref(), c.each_ref(), p.each_ref());
    let sides = [try_orient2d(a, b, p)?, try_orient2d(b, c, p)?, try_orient2d(c, a, p)?];
    Ok(match Location::from_sides(sides) {
        Some(location) => location,
        None if is_between(a, b, p)? || is_between(b, c, p)? => Location::Boundary,
        None => Location::Outside,
    })
}

from_fallible! {
    pub fn segment_triangle_contact(p: [T; 3], q: [T; 3], a: [T; 3], b: [T; 3], c: [T; 3]) -> Contact;
    twins try_segment_triangle_contact, segment_triangle_contact_batch;
}

#[inline(always)]
pub fn try_segment_triangle_contact<T: Scalar>(
    p: [T; 3],
    q: [T; 3],
    a: [T; 3],
    b: [T; 3],
    c: [T; 3],
) -> Result<Contact, Undefined> {
    contact::<T, false>([p, q, a, b, c])
}

from_fallible! {
    pub fn ray_triangle_contact(
        origin: [T; 3],
        direction: [T; 3],
        a: [T; 3],
        b: [T; 3],
        c: [T; 3],
    ) -> Contact;
    twins try_ray_triangle_contact, ray_triangle_contact_batch;
}

#[inline(always)]
pub fn try_ray_triangle_contact<T: Scalar>(
    origin: [T; 3],
    direction: [T; 3],
    a: [T; 3],
    b: [T; 3],
    c: [T; 3],
) -> Result<Contact, Undefined> {
    contact::<T, true>([origin, direction, a, b, c])
}

/// How the path of the first two points meets the triangle of the others, in space.
#[inline(always)]
fn contact<T: Scalar, const IS_RAY: bool>(points: [[T; 3]; 5]) -> Result<Contact, Undefined> {
    #[inline(always)]
    fn shapes<T, const IS_RAY: bool>(
        [start, towards, a, b, c]: &[[T; 3]; 5],
    ) -> (Path<'_, T, 3, IS_RAY>, Triangle<'_, T, 3>) {
        let path = Path { start: start.each_ref(), towards: towards.each_ref() };
        (path, [a.each_ref(), b.each_ref(), c.each_ref()])
    }

    // This reads every coordinate, so no NaN goes unnoticed.
    let (path, triangle) = shapes::<T, IS_RAY>(&points);
    let sides = path.sides_of_plane(triangle)?;
    if sides != [Sign::Zero; 2] {
        return contact_out_of_plane(path, triangle, sides);
    }
    // Only a moved copy is lent to a call, so that the code above can keep the points in registers.
    let [start, towards, a, b, c] = points;
    let moved = [start, towards, a, b, c];
    let (path, triangle) = shapes::<T, IS_RAY>(&moved);
    flat_contact(path, triangle)
}

/// How `path` meets the triangle, given the sides of its plane that the ends are on, not both zero.
#[inline(always)]
pub(super) fn contact_out_of_plane<T: Scalar, const IS_RAY: bool>(
    path: Path<'_, T, 3, IS_RAY>,
    [a, b, c]: Triangle<'_, T, 3>,
    [start_side, end_side]: [Sign; 2],
) -> Result<Contact, Undefined> {
    if start_side == end_side {
        return Ok(Contact::Apart);
    }
    // Seen along its length, the path is a point.
    Ok(match Location::from_sides([path.twist(a, b)?, path.twist(b, c)?, path.twist(c, a)?]) {
        Some(Location::Outside) => Contact::Apart,
        Some(Location::Inside) if start_side == -end_side => Contact::Crossing,
        _ => Contact::Touching,
    })
}

/// How `path` meets the triangle when it is in the triangle's plane, or the triangle has no plane.
pub(super) fn flat_contact<T: Scalar, const IS_RAY: bool>(
    path: Path<'_, T, 3, IS_RAY>,
    triangle: Triangle<'_, T, 3>,
) -> Result<Contact, Undefined> {
    // A shadow in which the triangle has an area maps its plane one to one, and so keeps contacts.
    for axis in 0..3 {
        let [a, b, c] = triangle.map(|corner| shadow(corner, axis));
        let counterclockwise = match try_orient2d(a, b, c)? {
            Sign::Positive => [a, b, c],
            Sign::Negative => [a, c, b],
            Sign::Zero => continue,
        };
        return planar_contact(path.shadow(axis), counterclockwise);
    }
    contact_with_edges(triangle, |from, to| contact_in_space(path, from, to))
}

/// How `path` meets a counterclockwise triangle, in the plane.
fn planar_contact<T: Scalar, const IS_RAY: bool>(
    path: Path<'_, T, 2, IS_RAY>,
    triangle: Triangle<'_, T, 2>,
) -> Result<Contact, Undefined> {
    // The path enters the interior unless the line of an edge, or its own, separates the two.
    let mut passes_every_edge = true;
    for (from, to) in edges(triangle) {
        let [start_side, end_side] = path.sides_of_line(from, to)?;
        match start_side.max(end_side) {
            Sign::Negative => return Ok(Contact::Apart),
            Sign::Zero => passes_every_edge = false,
            Sign::Positive => {}
        }
    }
    if path.is_point()? {
        return Ok(Contact::Touching);
    }
    let [a, b, c] = triangle;
    let sides = [path.side_of(a)?, path.side_of(b)?, path.side_of(c)?];
    if passes_every_edge && sides.contains(&Sign::Positive) && sides.contains(&Sign::Negative) {
        return Ok(Contact::Overlapping);
    }
    contact_with_edges(triangle, |from, to| contact_in_plane(path, from, to))
}

/// The contact with a triangle that a path meets only within one edge, from that with each edge.
fn contact_with_edges<P: Copy>(
    triangle: [P; 3],
    contact: impl Fn(P, P) -> Result<Contact, Undefined>,
) -> Result<Contact, Undefined> {
    let mut so_far = Contact::Apart;
    for (from, to) in edges(triangle) {
        match contact(from, to)? {
            Contact::Overlapping => return Ok(Contact::Overlapping),
            Contact::Touching | Contact::Crossing => so_far = Contact::Touching,
            Contact::Apart => {}
        }
    }
    Ok(so_far)
}

/// Each corner with the next.
#[inline]
pub(super) fn edges<P: Copy>([a, b, c]: [P; 3]) -> [(P, P); 3] {
    [(a, b), (b, c), (c, a)]
}
