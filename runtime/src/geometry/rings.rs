//! Predicates on a ring of any number of corners.

use super::Location;
use crate::__private::{Inputs, Repeatable, read};
use crate::formulas::or_panic;
use crate::{Scalar, Sign, Undefined};

#[crate::robust_predicate(crate = crate, fallible)]
mod formulas {
    use crate::__private::Repeatable;
    use crate::geometry::Location;
    use crate::{Scalar, Sign};

    /// The sum of the trapezoids under the edges. Their widths are differences, so a ring that is far
    /// from the origin loses fewer digits than in a sum of cross products.
    pub fn area<T: Scalar>(edges: Repeatable<impl Iterator<Item = [[T; 2]; 2]> + Clone>) -> Sign {
        edges.map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1])).sum()
    }

    /// The ray runs to the right, just above `p`, so that it meets no corner.
    pub fn locate<T: Scalar>(edges: impl Iterator<Item = [[T; 2]; 2]>, p: &[T; 2]) -> Location {
        let mut inside = false;
        for edge in edges {
            let [a, b]: [[T; 2]; 2] = edge;
            let (low, high) = if a[1] < b[1] { (a, b) } else { (b, a) };
            if p[1] < low[1] || high[1] < p[1] {
                continue;
            }
            match Sign::of(cross(low - p, high - p)) {
                Sign::Zero if dot(low - p, high - p) <= 0 => return Location::Boundary,
                Sign::Positive if p[1] < high[1] => inside = !inside,
                _ => {}
            }
        }
        if inside { Location::Inside } else { Location::Outside }
    }
}

/// Each corner after the one before it, and the first after the last. A sum may read them twice.
#[inline(always)]
pub(super) fn edges<P: Clone + Into<[T; 2]>, T>(
    ring: &[P],
) -> Repeatable<impl Iterator<Item = [[T; 2]; 2]> + Clone> {
    let mut previous = ring.last();
    Repeatable(ring.iter().map(move |corner| {
        let start = previous.replace(corner).unwrap_or(corner);
        [start.clone().into(), corner.clone().into()]
    }))
}

/// Where `p` lies with respect to the polygon whose corners are `ring`.
///
/// The last corner is joined to the first, and may repeat it. Where the ring starts, and which way
/// it runs, do not matter. It may cross itself: a point is inside if a ray from it crosses the ring
/// an odd number of times. A ring of one or two corners is all boundary, and everything is outside
/// an empty one.
///
/// ```
/// use truesign::geometry::{Location, locate_in_polygon};
///
/// let dart = [(0, 0), (8, 0), (2, 2), (0, 8)];
/// assert_eq!(locate_in_polygon(&dart, (1, 2)), Location::Inside);
/// assert_eq!(locate_in_polygon(&dart, (5, 1)), Location::Boundary);
/// assert_eq!(locate_in_polygon(&dart, (4, 2)), Location::Outside);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[inline]
#[must_use]
#[track_caller]
pub fn locate_in_polygon<P: Clone + Into<[T; 2]>, T: Scalar>(ring: &[P], p: P) -> Location {
    or_panic("locate_in_polygon", try_locate_in_polygon(ring, p))
}

/// [`locate_in_polygon`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_locate_in_polygon<P: Clone + Into<[T; 2]>, T: Scalar>(
    ring: &[P],
    p: P,
) -> Result<Location, Undefined> {
    // The loop skips most edges and may stop early, so it would miss bad input.
    let is_finite = |[x, y]: &[T; 2]| read(x).are_finite() & read(y).are_finite();
    let p = p.into();
    if !ring.iter().fold(is_finite(&p), |all, corner| all & is_finite(&corner.clone().into())) {
        return Err(Undefined::NotFinite);
    }
    formulas::try_locate(edges(ring), &p)
}

/// Where `p` lies with respect to the region that `rings` bound: a polygon and its holes.
///
/// A point on any ring is on the boundary. Any other is inside if it is inside an odd number of the
/// rings, each as in [`locate_in_polygon`]. So the order of the rings and their directions do not
/// matter, and there may be several polygons, or islands in the holes.
///
/// ```
/// use truesign::geometry::{Location, locate_in_rings};
///
/// let rings = [vec![(0, 0), (9, 0), (9, 9), (0, 9)], vec![(2, 2), (6, 2), (2, 6)]];
/// assert_eq!(locate_in_rings(&rings, (5, 5)), Location::Inside);
/// assert_eq!(locate_in_rings(&rings, (4, 4)), Location::Boundary);
/// assert_eq!(locate_in_rings(&rings, (3, 3)), Location::Outside);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[inline]
#[must_use]
#[track_caller]
pub fn locate_in_rings<P: Clone + Into<[T; 2]>, T: Scalar>(
    rings: &[impl AsRef<[P]>],
    p: P,
) -> Location {
    or_panic("locate_in_rings", try_locate_in_rings(rings, p))
}

/// [`locate_in_rings`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_locate_in_rings<P: Clone + Into<[T; 2]>, T: Scalar>(
    rings: &[impl AsRef<[P]>],
    p: P,
) -> Result<Location, Undefined> {
    // Starting from an empty ring checks `p` even if there is no other. No ring is skipped either.
    let mut so_far = try_locate_in_polygon(&[], p.clone())?;
    for ring in rings {
        so_far = match (so_far, try_locate_in_polygon(ring.as_ref(), p.clone())?) {
            (Location::Boundary, _) | (_, Location::Boundary) => Location::Boundary,
            (before, own) if before == own => Location::Outside,
            _ => Location::Inside,
        };
    }
    Ok(so_far)
}

/// The sign of the area that `ring` encloses: positive if it runs counterclockwise.
///
/// The last corner is joined to the first, and may repeat it. Where the ring starts does not matter,
/// and reversing it negates the result. If it crosses itself, each region counts as many times as
/// the ring winds around it, so the lobes of a figure of eight can cancel. Fewer than three corners
/// give zero, and three give [`orient2d`](super::orient2d).
///
/// ```
/// use truesign::{Sign, geometry::ring_orientation};
///
/// let sliver = [(0.0_f32, 0.0), (1e30, 0.0), (1e30, 1e-40), (0.0, 1e-40)];
/// assert_eq!(ring_orientation(&sliver), Sign::Positive);
/// assert_eq!(ring_orientation(&sliver[..2]), Sign::Zero);
/// ```
///
/// # Panics
///
/// If a coordinate is NaN or infinite.
#[inline]
#[must_use]
#[track_caller]
pub fn ring_orientation<P: Clone + Into<[T; 2]>, T: Scalar>(ring: &[P]) -> Sign {
    or_panic("ring_orientation", try_ring_orientation(ring))
}

/// [`ring_orientation`], with an error in place of a panic.
///
/// # Errors
///
/// [`Undefined::NotFinite`] if a coordinate is NaN or infinite.
#[inline]
pub fn try_ring_orientation<P: Clone + Into<[T; 2]>, T: Scalar>(
    ring: &[P],
) -> Result<Sign, Undefined> {
    formulas::try_area(edges(ring))
}
