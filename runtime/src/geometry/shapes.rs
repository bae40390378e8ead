//! How points, segments, rays, triangles and tetrahedra meet.

use crate::formulas::{self, Contact, Location};

on_points! {
    /// How the segment `ab` meets the segment `cd`.
    ///
    /// Its laws are those of [`predicates::segment_contact`](crate::predicates::segment_contact).
    ///
    /// ```
    /// use truesign::geometry::{Contact, segment_contact};
    ///
    /// assert_eq!(segment_contact((0, 0), (2, 2), (1, 1), (2, 0)), Contact::Touching);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn segment_contact<P: 2>(a: P, b: P, c: P, d: P) -> Contact;
    twins try_segment_contact, segment_contact_batch;

    /// Where `p` lies with respect to the triangle `abc`.
    ///
    /// Its laws are those of [`predicates::locate_in_triangle`](crate::predicates::locate_in_triangle).
    ///
    /// ```
    /// use truesign::geometry::{Location, locate_in_triangle};
    ///
    /// assert_eq!(locate_in_triangle((0, 0), (4, 0), (0, 4), (1, 3)), Location::Boundary);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn locate_in_triangle<P: 2>(a: P, b: P, c: P, p: P) -> Location;
    twins try_locate_in_triangle, locate_in_triangle_batch;

    /// How the segment `pq` meets the triangle `abc`, in space.
    ///
    /// Its laws are those of [`predicates::segment_triangle_contact`](crate::predicates::segment_triangle_contact).
    ///
    /// ```
    /// use truesign::geometry::{Contact, segment_triangle_contact};
    ///
    /// let (a, b, c) = ((0, 0, 0), (4, 0, 0), (0, 4, 0));
    /// assert_eq!(segment_triangle_contact((1, 1, -1), (1, 1, 1), a, b, c), Contact::Crossing);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn segment_triangle_contact<P: 3>(p: P, q: P, a: P, b: P, c: P) -> Contact;
    twins try_segment_triangle_contact, segment_triangle_contact_batch;

    /// How the ray from `origin` along `direction` meets the triangle `abc`.
    ///
    /// The ray is the points `origin + t·direction` for all t ≥ 0, so the length of `direction` does not
    /// matter. It may be of another type than the points, as a vector often is.
    ///
    /// [`Crossing`](Contact::Crossing) means that the ray passes through the inside of the triangle from
    /// one side to the other. A ray that hits an edge or a corner, or only starts on the triangle, is
    /// [`Touching`](Contact::Touching). So no ray slips between two triangles that share an edge.
    ///
    /// A ray that shares a piece of positive length with the triangle is [`Overlapping`](Contact::Overlapping).
    ///
    /// A ray with no direction is a point, and a triangle with collinear corners is all edge. Neither can
    /// be `Crossing`. The order of the corners does not matter.
    ///
    /// ```
    /// use truesign::geometry::{Contact, ray_triangle_contact};
    ///
    /// let (a, b, c, eye) = ([0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    /// assert_eq!(ray_triangle_contact(eye, [0.3, 0.1, -0.9], a, b, c), Contact::Crossing);
    /// assert_eq!(ray_triangle_contact(eye, [0.3, 0.3, -0.9], a, b, c), Contact::Touching);
    /// assert_eq!(ray_triangle_contact(eye, [0.3, 0.1, 0.9], a, b, c), Contact::Apart);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn ray_triangle_contact<P, D: 3>(origin: P, direction: D, a: P, b: P, c: P) -> Contact;
    twins try_ray_triangle_contact, ray_triangle_contact_batch;

    /// Whether two triangles in space have a point in common.
    ///
    /// They are filled and closed, so a shared corner is enough. One with collinear corners is a segment
    /// or a point. The order of the triangles, and of their corners, does not matter.
    ///
    /// ```
    /// use truesign::geometry::triangles_meet;
    ///
    /// let floor = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    /// let spike = |z| [[0.25, 0.25, z], [0.0, 0.0, 1.0], [1.0, 0.0, 1.0]];
    /// assert!(triangles_meet(floor, spike(0.0)));
    /// assert!(!triangles_meet(floor, spike(1e-300)));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn triangles_meet<P: 3>(first: [P; 3], second: [P; 3]) -> bool;
    twins try_triangles_meet, triangles_meet_batch;

    /// Where `p` lies with respect to the tetrahedron `abcd`.
    ///
    /// The order of the corners does not matter. If they are in one plane, the tetrahedron is a polygon,
    /// a segment or a point, which is all boundary.
    ///
    /// ```
    /// use truesign::geometry::{Location, locate_in_tetrahedron};
    ///
    /// let locate = |p| locate_in_tetrahedron((0, 0, 0), (4, 0, 0), (0, 4, 0), (0, 0, 4), p);
    /// assert_eq!(locate((1, 1, 1)), Location::Inside);
    /// assert_eq!(locate((1, 1, 2)), Location::Boundary);
    /// assert_eq!(locate((1, 2, 2)), Location::Outside);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn locate_in_tetrahedron<P: 3>(a: P, b: P, c: P, d: P, p: P) -> Location;
    twins try_locate_in_tetrahedron, locate_in_tetrahedron_batch;

    /// Whether the distance from `p` to the segment `ab` is at most `radius`.
    ///
    /// A segment of no length is a point. With a radius of zero this asks whether `p` is on the segment,
    /// and with a negative one it is false. The order of the ends does not matter.
    ///
    /// ```
    /// use truesign::geometry::is_near_segment2d;
    ///
    /// let (a, b, p) = ([0.0, 0.0], [8.0, 6.0], [1.0, 7.0]);
    /// assert!(is_near_segment2d(a, b, p, 5.0));
    /// assert!(!is_near_segment2d(a, b, p, 4.999999999999999));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate or the radius is NaN or infinite.
    pub fn is_near_segment2d<P: 2>(a: P, b: P, p: P, radius: T) -> bool;
    twins try_is_near_segment2d, is_near_segment2d_batch;

    /// [`is_near_segment2d`] in space: whether `p` is in the capsule of this `radius` around `ab`.
    ///
    /// ```
    /// use truesign::geometry::is_near_segment3d;
    ///
    /// assert!(is_near_segment3d((0, 0, 0), (0, 0, 9), (3, 4, 1), 5));
    /// assert!(!is_near_segment3d((0, 0, 0), (0, 0, 9), (3, 4, -1), 5));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate or the radius is NaN or infinite.
    pub fn is_near_segment3d<P: 3>(a: P, b: P, p: P, radius: T) -> bool;
    twins try_is_near_segment3d, is_near_segment3d_batch;
}
