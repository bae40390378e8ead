//! Predicates without ties: they answer as if the input had been changed by infinitesimals.

use crate::{Sign, formulas};

on_points! {
    /// [`orient2d`](super::orient2d) with every point moved by `perturb!`, so that no three are collinear.
    ///
    /// It differs from `orient2d` only where that is zero, and is itself zero only if two points are
    /// equal. A point moves the same way in every call, so all the answers are those of one set of points
    /// in general position. Swapping any two arguments negates the result.
    ///
    /// ```
    /// use truesign::{Sign, geometry::orient2d_perturbed};
    ///
    /// // The greatest point moves the most: first to the right, then upwards.
    /// assert_eq!(orient2d_perturbed((0, 0), (1, 1), (2, 2)), Sign::Negative);
    /// assert_eq!(orient2d_perturbed((0, 0), (1, 0), (2, 0)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient2d_perturbed<P: 2>(a: P, b: P, c: P) -> Sign;
    twins try_orient2d_perturbed, orient2d_perturbed_batch;

    /// [`orient3d`](super::orient3d) with every point moved by `perturb!`, so that no four are coplanar.
    ///
    /// Its laws are those of [`orient2d_perturbed`].
    ///
    /// ```
    /// use truesign::{Sign, geometry::orient3d_perturbed};
    ///
    /// assert_eq!(orient3d_perturbed((0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)), Sign::Negative);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn orient3d_perturbed<P: 3>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_orient3d_perturbed, orient3d_perturbed_batch;

    /// [`incircle`](super::incircle) for Delaunay triangulation, with no four points on one circle.
    ///
    /// Each point `p` is lifted onto the paraboloid, and then by `eps!(p)`. None moves in the plane, so
    /// use it with the plain [`orient2d`](super::orient2d). Any points then have just one Delaunay
    /// triangulation. It has no flat triangle, and is the one that CGAL builds.
    ///
    /// It differs from `incircle` only where that is zero, and is itself zero only if two points are equal
    /// or all four are on one line. Swapping any two arguments negates the result.
    ///
    /// ```
    /// use truesign::{Sign, geometry::incircle_perturbed};
    ///
    /// // The greatest corner of a square counts as outside the circle through the others.
    /// assert_eq!(incircle_perturbed((0, 0), (1, 0), (0, 1), (1, 1)), Sign::Negative);
    /// assert_eq!(incircle_perturbed((0, 0), (1, 0), (1, 1), (0, 1)), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn incircle_perturbed<P: 2>(a: P, b: P, c: P, d: P) -> Sign;
    twins try_incircle_perturbed, incircle_perturbed_batch;

    /// [`insphere`](super::insphere) for Delaunay triangulation, with no five points on one sphere.
    ///
    /// It is [`incircle_perturbed`] in space. Use it with the plain [`orient3d`](super::orient3d), and no
    /// tetrahedron is flat. It is zero only if two points are equal or all five are in one plane.
    ///
    /// ```
    /// use truesign::{Sign, geometry::insphere_perturbed};
    ///
    /// let (x, y, z) = ((1, 0, 0), (0, 1, 0), (0, 0, 1));
    /// assert_eq!(insphere_perturbed(x, y, z, (0, 0, 0), (1, 1, 1)), Sign::Negative);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn insphere_perturbed<P: 3>(a: P, b: P, c: P, d: P, e: P) -> Sign;
    twins try_insphere_perturbed, insphere_perturbed_batch;

    /// Whether the ray along `direction` crosses the triangle `abc`, once its `origin` is moved by
    /// `perturb!`.
    ///
    /// The moved ray passes no edge and no corner. So on a closed mesh it counts once for each time that
    /// it enters or leaves, and an odd count means that the origin is inside. An origin on the mesh gets
    /// the answer for a point just beside it, the same in every direction.
    ///
    /// A ray never crosses a triangle that it is parallel to, or one with collinear corners, and one with
    /// no direction crosses nothing. The order of the corners does not matter.
    ///
    /// ```
    /// use truesign::geometry::ray_crosses_triangle;
    ///
    /// // The ray goes through the diagonal of a square, and crosses just one of its halves.
    /// let [a, b, c, d] = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0)];
    /// assert!(ray_crosses_triangle((1, 1, 5), (0, 0, -1), a, b, c));
    /// assert!(!ray_crosses_triangle((1, 1, 5), (0, 0, -1), a, c, d));
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn ray_crosses_triangle<P, D: 3>(origin: P, direction: D, a: P, b: P, c: P) -> bool;
    twins try_ray_crosses_triangle, ray_crosses_triangle_batch;
}
