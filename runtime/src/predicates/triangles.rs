//! A point against a triangle in the plane, and a segment against one in space.

use super::{Contact, Location};

on_floats! {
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
    pub fn locate_in_triangle(a: [f64; 2], b: [f64; 2], c: [f64; 2], p: [f64; 2]) -> Location;
    twins try_locate_in_triangle, locate_in_triangle_batch;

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
    pub fn segment_triangle_contact(
        p: [f64; 3],
        q: [f64; 3],
        a: [f64; 3],
        b: [f64; 3],
        c: [f64; 3],
    ) -> Contact;
    twins try_segment_triangle_contact, segment_triangle_contact_batch;
}
