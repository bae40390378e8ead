//! A triangle against a triangle in space, and a point against a tetrahedron.

use super::path::{segment, try_side_of_plane};
use super::triangles::{Triangle, contact_out_of_plane, edges, flat_contact};
use super::twins::from_fallible;
use super::{Contact, Location};
use crate::{Scalar, Sign, Undefined};

from_fallible! {
    pub fn triangles_meet(first: [[T; 3]; 3], second: [[T; 3]; 3]) -> bool;
    twins try_triangles_meet, triangles_meet_batch;
}

#[inline(always)]
pub fn try_triangles_meet<T: Scalar>(
    first: [[T; 3]; 3],
    second: [[T; 3]; 3],
) -> Result<bool, Undefined> {
    let is_to_one_side = |[a, b, c]: [Sign; 3]| a == b && b == c && !a.is_zero();
    // This reads every coordinate, so no NaN goes unnoticed.
    let first_sides = sides(borrowed(&first), borrowed(&second))?;
    if is_to_one_side(first_sides) {
        return Ok(false);
    }
    let second_sides = sides(borrowed(&second), borrowed(&first))?;
    if is_to_one_side(second_sides) {
        return Ok(false);
    }
    straddling_triangles_meet([first, second], [first_sides, second_sides])
}

/// Whether two triangles meet, when each reaches the other's plane and its corners are on these sides.
fn straddling_triangles_meet<T: Scalar>(
    triangles: [[[T; 3]; 3]; 2],
    [first_sides, second_sides]: [[Sign; 3]; 2],
) -> Result<bool, Undefined> {
    let (first, second) = (borrowed(&triangles[0]), borrowed(&triangles[1]));
    if first_sides.contains(&Sign::Zero) || second_sides.contains(&Sign::Zero) {
        // Whatever two triangles share, some of it is on an edge of one of them.
        return Ok(an_edge_meets(first, first_sides, second)?
            || an_edge_meets(second, second_sides, first)?);
    }

    // Each triangle cuts the line where the two planes meet in an interval. With the corners in a
    // standard order, one sign compares an end of one interval with the opposite end of the other
    // (Guigue and Devillers, "Fast and Robust Triangle-Triangle Overlap Test Using Orientation
    // Predicates").
    let (([a, b, c], a_side), ([p, q, r], p_side)) =
        (lone_corner_first(first, first_sides), lone_corner_first(second, second_sides));
    let (b, c) = if p_side.is_positive() { (b, c) } else { (c, b) };
    let (q, r) = if a_side.is_positive() { (q, r) } else { (r, q) };
    Ok(!try_side_of_plane([a, b, p], q)?.is_positive()
        && !try_side_of_plane([a, c, r], p)?.is_positive())
}

#[inline(always)]
fn borrowed<T>([a, b, c]: &[[T; 3]; 3]) -> Triangle<'_, T, 3> {
    [a.each_ref(), b.each_ref(), c.each_ref()]
}

/// The side of the plane of `other` that each corner is on.
#[inline(always)]
fn sides<T: Scalar>(
    [a, b, c]: Triangle<'_, T, 3>,
    other: Triangle<'_, T, 3>,
) -> Result<[Sign; 3], Undefined> {
    Ok([try_side_of_plane(other, a)?, try_side_of_plane(other, b)?, try_side_of_plane(other, c)?])
}

/// The corners in the same cyclic order, from the one that is alone on its side; and that side.
#[inline(always)]
fn lone_corner_first<P>([a, b, c]: [P; 3], [a_side, b_side, c_side]: [Sign; 3]) -> ([P; 3], Sign) {
    if b_side == c_side {
        ([a, b, c], a_side)
    } else if c_side == a_side {
        ([b, c, a], b_side)
    } else {
        ([c, a, b], c_side)
    }
}

/// Whether an edge of `triangle` meets `other`, given the corners' `sides` of the plane of `other`.
fn an_edge_meets<T: Scalar>(
    triangle: Triangle<'_, T, 3>,
    sides: [Sign; 3],
    other: Triangle<'_, T, 3>,
) -> Result<bool, Undefined> {
    for ((from, to), ends) in edges(triangle).into_iter().zip(edges(sides)) {
        let contact = match ends {
            (Sign::Zero, Sign::Zero) => flat_contact(segment(from, to), other)?,
            _ => contact_out_of_plane(segment(from, to), other, ends.into())?,
        };
        if contact != Contact::Apart {
            return Ok(true);
        }
    }
    Ok(false)
}

from_fallible! {
    pub fn locate_in_tetrahedron(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3], p: [T; 3]) -> Location;
    twins try_locate_in_tetrahedron, locate_in_tetrahedron_batch;
}

#[inline(always)]
pub fn try_locate_in_tetrahedron<T: Scalar>(
    a: [T; 3],
    b: [T; 3],
    c: [T; 3],
    d: [T; 3],
    p: [T; 3],
) -> Result<Location, Undefined> {
    let sides = {
        let (a, b, c, d, p) =
            (a.each_ref(), b.each_ref(), c.each_ref(), d.each_ref(), p.each_ref());
        // The signed volumes that `p` makes with the faces add up to the whole. Two planes give all four.
        let (pab, pcd) = ([p, a, b], [p, c, d]);
        [
            try_side_of_plane(pab, c)?,
            -try_side_of_plane(pab, d)?,
            try_side_of_plane(pcd, a)?,
            -try_side_of_plane(pcd, b)?,
        ]
    };
    match Location::from_sides(sides) {
        Some(location) => Ok(location),
        None => locate_in_flat_tetrahedron([a, b, c, d, p]),
    }
}

/// Where the last point lies, when the tetrahedron of the others is flat. Its faces then cover it.
fn locate_in_flat_tetrahedron<T: Scalar>(points: [[T; 3]; 5]) -> Result<Location, Undefined> {
    let [a, b, c, d, p] = points.each_ref().map(<[T; 3]>::each_ref);
    for face in [[a, b, c], [a, c, d], [a, d, b], [b, d, c]] {
        if flat_contact(segment(p, p), face)? != Contact::Apart {
            return Ok(Location::Boundary);
        }
    }
    Ok(Location::Outside)
}
