//! The answers of the predicates on shapes.

use crate::Sign;

/// What two closed shapes, such as segments, rays and triangles, have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Contact {
    /// No point.
    Apart,
    /// One point, which is an end of a segment or a ray, or on an edge of a triangle.
    Touching,
    /// One point, which is neither an end nor on an edge.
    Crossing,
    /// A stretch of positive length.
    Overlapping,
}

/// Where a point lies with respect to a region of the plane, or a solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the region, and not on its boundary.
    Inside,
    /// At a corner, on an edge, or on a face of a solid.
    Boundary,
    /// Neither in the region nor on its boundary.
    Outside,
}

impl Location {
    /// Where a point lies, given its side of each edge of a triangle or each face of a tetrahedron.
    ///
    /// `None` if it is on the line or the plane of every one, which happens only in a flat shape.
    #[inline]
    pub(super) fn from_sides<const N: usize>(sides: [Sign; N]) -> Option<Self> {
        let (mut least, mut greatest) = (Sign::Positive, Sign::Negative);
        for side in sides {
            (least, greatest) = (least.min(side), greatest.max(side));
        }
        match (least, greatest) {
            (Sign::Zero, Sign::Zero) => None,
            (Sign::Negative, Sign::Positive) => Some(Self::Outside),
            (Sign::Zero, _) | (_, Sign::Zero) => Some(Self::Boundary),
            _ => Some(Self::Inside),
        }
    }
}
