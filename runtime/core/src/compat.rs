//! The interface of the `robust` crate, so that moving from it takes one line.
//!
//! ```
//! use truesign::compat as robust;
//! use robust::Coord;
//!
//! let [a, b, c] = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)].map(|(x, y)| Coord { x, y });
//! assert!(robust::orient2d(a, b, c) > 0.0);
//! ```
//!
//! Each function returns an approximation of its determinant that has the exact sign. It is 0.0 only
//! for an exact zero: a value too small or too large for `f64` is clamped to the least or greatest
//! one of that sign. It is NaN if a coordinate is NaN or infinite.
//!
//! The sign differs from `robust`'s only where underflow or overflow makes that one wrong. The
//! magnitude may differ by rounding. New code will find `truesign::predicates` handier.

use crate::robust_predicate;

/// A point in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coord<T: Into<f64>> {
    /// The first coordinate.
    pub x: T,
    /// The second coordinate.
    pub y: T,
}

/// A point in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coord3D<T: Into<f64>> {
    /// The first coordinate.
    pub x: T,
    /// The second coordinate.
    pub y: T,
    /// The third coordinate.
    pub z: T,
}

impl<T: Into<f64>> Coord<T> {
    #[inline]
    fn floats(self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl<T: Into<f64>> Coord3D<T> {
    #[inline]
    fn floats(self) -> [f64; 3] {
        [self.x.into(), self.y.into(), self.z.into()]
    }
}

/// Positive if `a`, `b`, `c` turn counterclockwise, negative if clockwise, and zero if they are
/// collinear. See `truesign::predicates::orient2d`.
#[inline(always)]
pub fn orient2d<T: Into<f64>>(a: Coord<T>, b: Coord<T>, c: Coord<T>) -> f64 {
    determinants::orient2d(a.floats(), b.floats(), c.floats())
}

/// Positive if `a`, `b`, `c` turn clockwise as seen from `d`, negative if counterclockwise, and zero
/// if the four are coplanar. See `truesign::predicates::orient3d`.
#[inline(always)]
pub fn orient3d<T: Into<f64>>(a: Coord3D<T>, b: Coord3D<T>, c: Coord3D<T>, d: Coord3D<T>) -> f64 {
    determinants::orient3d(a.floats(), b.floats(), c.floats(), d.floats())
}

/// Positive if `d` is inside the circle through the counterclockwise `a`, `b`, `c`, negative if it
/// is outside, and zero if it is on it. See `truesign::predicates::incircle`.
#[inline(always)]
pub fn incircle<T: Into<f64>>(a: Coord<T>, b: Coord<T>, c: Coord<T>, d: Coord<T>) -> f64 {
    determinants::incircle(a.floats(), b.floats(), c.floats(), d.floats())
}

/// Positive if `e` is inside the sphere through `a`, `b`, `c`, `d`, for which [`orient3d`] must be
/// positive; negative if it is outside, and zero if it is on it. See
/// `truesign::predicates::insphere`.
#[inline(always)]
pub fn insphere<T: Into<f64>>(
    a: Coord3D<T>,
    b: Coord3D<T>,
    c: Coord3D<T>,
    d: Coord3D<T>,
    e: Coord3D<T>,
) -> f64 {
    determinants::insphere(a.floats(), b.floats(), c.floats(), d.floats(), e.floats())
}

#[robust_predicate(crate = crate)]
mod determinants {
    pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
        cross(a - c, b - c)
    }

    pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> f64 {
        det([a - d, b - d, c - d])
    }

    pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> f64 {
        let lift = |u: [f64; 2]| [u[0], u[1], norm2(u)];
        det([lift(a - d), lift(b - d), lift(c - d)])
    }

    pub fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) -> f64 {
        let lift = |u: [f64; 3]| [u[0], u[1], u[2], norm2(u)];
        det([lift(a - e), lift(b - e), lift(c - e), lift(d - e)])
    }
}
