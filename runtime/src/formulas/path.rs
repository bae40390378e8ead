//! A segment or a ray, so that the tests against other shapes are written once for both.
//!
//! Against a bounded shape, a ray acts as any segment along it that is long enough. So a ray is taken
//! to end at `start + R·direction`, where R is greater than every number that matters. A sign that
//! depends on that end is the sign of the coefficient of R, or else the sign at `start`.

use core::cmp::Ordering;

use super::try_orient2d;
use crate::{Scalar, Sign, Undefined, robust_predicate};

/// A point whose coordinates are borrowed, so that it is `Copy` even if they are big numbers.
pub type Point<'a, T, const N: usize> = [&'a T; N];

pub struct Path<'a, T, const N: usize, const IS_RAY: bool> {
    pub start: Point<'a, T, N>,
    /// The other end of a segment, or the direction of a ray.
    pub towards: Point<'a, T, N>,
}

impl<T, const N: usize, const IS_RAY: bool> Clone for Path<'_, T, N, IS_RAY> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const N: usize, const IS_RAY: bool> Copy for Path<'_, T, N, IS_RAY> {}

#[inline(always)]
pub fn segment<'a, T, const N: usize>(
    start: Point<'a, T, N>,
    end: Point<'a, T, N>,
) -> Path<'a, T, N, false> {
    Path { start, towards: end }
}

impl<T: Scalar, const N: usize, const IS_RAY: bool> Path<'_, T, N, IS_RAY> {
    /// The path's end, compared with `point` in lexicographic order.
    #[inline]
    pub fn compare_end(self, point: Point<'_, T, N>) -> Result<Ordering, Undefined> {
        if !IS_RAY {
            return compare_points(self.towards, point);
        }
        for (axis, coordinate) in point.into_iter().enumerate() {
            let order = match try_sign(self.towards[axis])? {
                Ordering::Equal => try_compare(self.start[axis], coordinate)?,
                order => order,
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    /// Whether the path has no length.
    #[inline]
    pub fn is_point(self) -> Result<bool, Undefined> {
        Ok(self.compare_end(self.start)?.is_eq())
    }
}

impl<T: Scalar, const IS_RAY: bool> Path<'_, T, 2, IS_RAY> {
    /// The side of the path that `point` is on, positive on the left.
    #[inline(always)]
    pub fn side_of(self, point: Point<'_, T, 2>) -> Result<Sign, Undefined> {
        if IS_RAY {
            try_heading_from_line(point, self.start, self.towards)
        } else {
            try_orient2d(self.towards, point, self.start)
        }
    }

    /// The sides of the line from `a` to `b` that the start and the end are on.
    #[inline(always)]
    pub fn sides_of_line(
        self,
        a: Point<'_, T, 2>,
        b: Point<'_, T, 2>,
    ) -> Result<[Sign; 2], Undefined> {
        let start = try_orient2d(b, self.start, a)?;
        if IS_RAY {
            Ok([start, first_not_zero(try_heading_from_line(a, b, self.towards)?, start)])
        } else {
            Ok([start, try_orient2d(b, self.towards, a)?])
        }
    }
}

impl<'a, T: Scalar, const IS_RAY: bool> Path<'a, T, 3, IS_RAY> {
    /// Which way round the line from `a` to `b` passes the path's. Zero if the two are in one plane.
    #[inline(always)]
    pub fn twist(self, a: Point<'_, T, 3>, b: Point<'_, T, 3>) -> Result<Sign, Undefined> {
        if IS_RAY {
            try_heading_from_plane([self.start, a, b], self.towards)
        } else {
            try_side_of_plane([self.start, a, b], self.towards)
        }
    }

    /// The sides of the triangle's plane that the start and the end are on.
    #[inline(always)]
    pub fn sides_of_plane(self, triangle: [Point<'_, T, 3>; 3]) -> Result<[Sign; 2], Undefined> {
        let start = try_side_of_plane(triangle, self.start)?;
        if IS_RAY {
            Ok([start, first_not_zero(try_heading_from_plane(triangle, self.towards)?, start)])
        } else {
            Ok([start, try_side_of_plane(triangle, self.towards)?])
        }
    }

    /// The path with coordinate `axis` dropped.
    #[inline]
    pub fn shadow(self, axis: usize) -> Path<'a, T, 2, IS_RAY> {
        Path { start: shadow(self.start, axis), towards: shadow(self.towards, axis) }
    }
}

/// `point` with coordinate `axis` dropped.
#[inline]
pub fn shadow<T>(point: Point<'_, T, 3>, axis: usize) -> Point<'_, T, 2> {
    [point[(axis + 1) % 3], point[(axis + 2) % 3]]
}

/// The lexicographic order of two points. Along any line, that is their order on it or its reverse.
#[inline]
pub fn compare_points<T: Scalar, const N: usize>(
    p: Point<'_, T, N>,
    q: Point<'_, T, N>,
) -> Result<Ordering, Undefined> {
    for axis in 0..N {
        let order = try_compare(p[axis], q[axis])?;
        if order.is_ne() {
            return Ok(order);
        }
    }
    Ok(Ordering::Equal)
}

#[inline(always)]
fn first_not_zero(first: Sign, second: Sign) -> Sign {
    if first.is_zero() { second } else { first }
}

#[robust_predicate(crate = crate, fallible)]
fn sign<T: Scalar>(x: &T) -> Ordering {
    x
}

#[robust_predicate(crate = crate, fallible)]
fn compare<T: Scalar>(x: &T, y: &T) -> Ordering {
    match (x < y, x > y) {
        (true, _) => Ordering::Less,
        (_, true) => Ordering::Greater,
        _ => Ordering::Equal,
    }
}

/// Positive if `direction` points to the left of the line from `a` to `b`.
#[robust_predicate(crate = crate, fallible)]
fn heading_from_line<T: Scalar>(a: [T; 2], b: [T; 2], direction: [T; 2]) -> Sign {
    cross(b - a, direction)
}

/// Positive if the triangle is counterclockwise as seen from `p`: the opposite of `orient3d`.
///
/// It is arranged so that calls with one triangle share the normal, once they are inlined.
#[robust_predicate(crate = crate, fallible)]
pub fn side_of_plane<T: Scalar>([a, b, c]: [[T; 3]; 3], p: [T; 3]) -> Sign {
    dot(cross(b - a, c - a), p - a)
}

/// Positive if `direction` points to the side where [`side_of_plane`] is positive.
#[robust_predicate(crate = crate, fallible)]
fn heading_from_plane<T: Scalar>([a, b, c]: [[T; 3]; 3], direction: [T; 3]) -> Sign {
    dot(cross(b - a, c - a), direction)
}
