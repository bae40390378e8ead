//! A point within a distance of a segment.

pub use self::near::*;

#[crate::robust_predicate(crate = crate, fallible, batch)]
mod near {
    use crate::Scalar;

    /// Whether `p` is within `radius` of the segment `ab`. `squared_area` is that of the
    /// parallelogram on `ab` and `ap`, whose height is the distance from `p` to the line.
    fn is_near<V, T: Scalar>(a: V, b: V, p: V, radius: T, squared_area: T) -> bool {
        // The first sign reads every coordinate and the second the radius, so no NaN goes unnoticed.
        let is_before_start = dot(b - a, p - a) <= 0.0;
        if radius < 0.0 {
            false
        } else if is_before_start {
            norm2(p - a) <= radius * radius
        } else if dot(a - b, p - b) <= 0.0 {
            norm2(p - b) <= radius * radius
        } else {
            squared_area <= radius * radius * norm2(b - a)
        }
    }

    pub fn is_near_segment2d<T: Scalar>(a: [T; 2], b: [T; 2], p: [T; 2], radius: T) -> bool {
        is_near(a, b, p, radius, cross(b - a, p - a).powi(2))
    }

    pub fn is_near_segment3d<T: Scalar>(a: [T; 3], b: [T; 3], p: [T; 3], radius: T) -> bool {
        is_near(a, b, p, radius, norm2(cross(b - a, p - a)))
    }
}
