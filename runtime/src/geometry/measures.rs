//! The area and the centroid of a ring of any number of corners.

use super::rings::edges;
use crate::__private::construction::undefined;
use crate::{Rounded, Undefined};

#[crate::robust_construction(crate = crate, fallible)]
mod formulas {
    use crate::__private::Repeatable;
    use crate::Rounded;

    /// The sum of the trapezoids under the edges.
    pub fn area<T: Rounded>(edges: Repeatable<impl Iterator<Item = [[T; 2]; 2]> + Clone>) -> T {
        edges.map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1])).sum::<T>() / 2
    }

    /// Each edge makes a triangle with the origin. This is the mean of their centroids, weighted by
    /// their signed areas.
    pub fn centroid<T: Rounded>(
        edges: Repeatable<impl Iterator<Item = [[T; 2]; 2]> + Clone>,
    ) -> Option<[T; 2]> {
        let (mut total, mut x, mut y) = (0.0, 0.0, 0.0);
        for edge in edges {
            let [a, b]: [[T; 2]; 2] = edge;
            let weight = cross(a, b);
            total += weight;
            x += (a[0] + b[0]) * weight;
            y += (a[1] + b[1]) * weight;
        }
        if total == 0.0 { None } else { Some([x, y] / (3 * total)) }
    }
}

/// The signed area that `ring` encloses: positive if it runs counterclockwise.
///
/// The ring is read as by [`ring_orientation`](super::ring_orientation). The area is rounded once, so
/// one of a half is 0 in an integer type.
///
/// ```
/// use truesign::geometry::area;
///
/// let (low, high) = (1e15, 1e15 + 0.5);
/// assert_eq!(area(&[(low, low), (high, low), (high, high), (low, high)]), 0.25);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
#[inline]
#[must_use]
#[track_caller]
pub fn area<P: Clone + Into<[T; 2]>, T: Rounded>(ring: &[P]) -> T {
    match try_area(ring) {
        Ok(area) => area,
        Err(cause) => undefined("area", cause),
    }
}

/// [`area`], with an error in place of a panic.
///
/// # Errors
///
/// The cause, wherever [`area`] would panic.
#[inline]
pub fn try_area<P: Clone + Into<[T; 2]>, T: Rounded>(ring: &[P]) -> Result<T, Undefined> {
    formulas::try_area(edges(ring))
}

/// The centre of mass of the region that `ring` encloses, or `None` if its [`area`] is exactly zero.
///
/// Where the ring starts, and which way it runs, change no bit of the result.
///
/// ```
/// use truesign::geometry::centroid;
///
/// assert_eq!(centroid(&[(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)]), Some([1.0 / 3.0; 2]));
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
#[inline]
#[must_use]
#[track_caller]
pub fn centroid<P: Clone + Into<[T; 2]>, T: Rounded>(ring: &[P]) -> Option<[T; 2]> {
    match try_centroid(ring) {
        Ok(centroid) => centroid,
        Err(cause) => undefined("centroid", cause),
    }
}

/// [`centroid`], with an error in place of a panic.
///
/// # Errors
///
/// The cause, wherever [`centroid`] would panic.
#[inline]
pub fn try_centroid<P: Clone + Into<[T; 2]>, T: Rounded>(
    ring: &[P],
) -> Result<Option<[T; 2]>, Undefined> {
    formulas::try_centroid(edges(ring))
}
