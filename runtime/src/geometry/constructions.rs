//! Constructed points. Each coordinate is the exact one, rounded once.

use crate::{Rounded, formulas};

on_points! {
    where T: Rounded;

    /// The point where the line through `a` and `b` crosses the line through `c` and `d`.
    ///
    /// It is `None` if the lines are parallel or the same, or if a line's two points are equal. The
    /// order of the lines, and of the points of each, changes no bit of the result.
    ///
    /// ```
    /// use truesign::geometry::line_crossing;
    ///
    /// // Plain floats give 0.09999999999999998 for x.
    /// assert_eq!(line_crossing((1.0, 0.1), (-1.0, 0.1), (0.0, 0.0), (1.0, 1.0)), Some([0.1, 0.1]));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
    pub fn line_crossing<P: 2>(a: P, b: P, c: P, d: P) -> Option<[T; 2]>;
    twins try_line_crossing, line_crossing_batch;

    /// The point where the line through `p` and `q` crosses the plane through `a`, `b` and `c`.
    ///
    /// It is `None` if the line is parallel to the plane or in it, or if the points make no line or
    /// no plane.
    ///
    /// ```
    /// use truesign::geometry::line_plane_crossing;
    ///
    /// let (a, b, c) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(line_plane_crossing([0.0; 3], [1.0; 3], a, b, c), Some([1.0 / 3.0; 3]));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
    pub fn line_plane_crossing<P: 3>(p: P, q: P, a: P, b: P, c: P) -> Option<[T; 3]>;
    twins try_line_plane_crossing, line_plane_crossing_batch;

    /// The centre of the circle through `a`, `b` and `c`, or `None` if they are collinear.
    ///
    /// Any three points of one circle give the same bits.
    ///
    /// ```
    /// use truesign::geometry::circumcentre2d;
    ///
    /// assert_eq!(circumcentre2d((6, 1), (4, 5), (-3, 4)), Some([1, 1]));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
    pub fn circumcentre2d<P: 2>(a: P, b: P, c: P) -> Option<[T; 2]>;
    twins try_circumcentre2d, circumcentre2d_batch;

    /// The centre of the sphere through `a`, `b`, `c` and `d`, or `None` if they are coplanar.
    ///
    /// Any four points of one sphere give the same bits.
    ///
    /// ```
    /// use truesign::geometry::circumcentre3d;
    ///
    /// assert_eq!(circumcentre3d([0, 0, 0], [2, 0, 0], [0, 4, 0], [0, 0, 6]), Some([1, 2, 3]));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or the result does not fit an integer type `T`.
    pub fn circumcentre3d<P: 3>(a: P, b: P, c: P, d: P) -> Option<[T; 3]>;
    twins try_circumcentre3d, circumcentre3d_batch;

    /// The point of the segment `ab` that is nearest to `p`. The two ends may be equal.
    ///
    /// ```
    /// use truesign::geometry::closest_on_segment2d;
    ///
    /// assert_eq!(closest_on_segment2d((0.0, 0.0), (3.0, 1.0), (0.0, 1.0)), [0.3, 0.1]);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn closest_on_segment2d<P: 2>(a: P, b: P, p: P) -> [T; 2];
    twins try_closest_on_segment2d, closest_on_segment2d_batch;

    /// The point of the segment `ab` that is nearest to `p`, in space. The two ends may be equal.
    ///
    /// ```
    /// use truesign::geometry::closest_on_segment3d;
    ///
    /// assert_eq!(closest_on_segment3d([0, 0, 0], [4, 4, 4], [6, 0, 0]), [2, 2, 2]);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn closest_on_segment3d<P: 3>(a: P, b: P, p: P) -> [T; 3];
    twins try_closest_on_segment3d, closest_on_segment3d_batch;
}
