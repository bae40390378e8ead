//! Ready-made geometry on any type of point, exact for every finite input.
//!
//! A point is any `P: Clone + Into<[T; N]>` whose coordinates `T` are a [`Scalar`](crate::Scalar):
//! an array, a tuple, or a point of glam, nalgebra, mint, euclid or geo-types, or one of your own.
//!
//! ```
//! use truesign::{Sign, geometry::orient2d};
//!
//! #[derive(Clone, Copy)]
//! struct Pixel {
//!     x: u32,
//!     y: u32,
//! }
//!
//! impl From<Pixel> for [u32; 2] {
//!     fn from(pixel: Pixel) -> Self {
//!         [pixel.x, pixel.y]
//!     }
//! }
//!
//! let at = |x, y| Pixel { x, y };
//! assert_eq!(orient2d(at(0, 0), at(u32::MAX, 1), at(u32::MAX - 1, 1)), Sign::Positive);
//! ```
//!
//! | question | plane | space |
//! | --- | --- | --- |
//! | which side? | [`orient2d`] | [`orient3d`], [`collinear3d`], [`orient4d`] |
//! | inside the circle? | [`incircle`], [`weighted_incircle`] | [`insphere`], [`weighted_insphere`], [`insphere4d`] |
//! | which is nearer? | [`compare_distances2d`] | [`compare_distances3d`] |
//! | within a distance? | [`is_near_segment2d`] | [`is_near_segment3d`] |
//! | acute or obtuse? | [`dot2d`] | [`dot3d`] |
//! | how do they meet? | [`segment_contact`] | [`segment_triangle_contact`], [`ray_triangle_contact`], [`triangles_meet`] |
//! | where is the crossing? | [`crossing_side`], [`compare_crossings`] | |
//! | without ties? | [`orient2d_perturbed`], [`incircle_perturbed`] | [`orient3d_perturbed`], [`insphere_perturbed`], [`ray_crosses_triangle`] |
//! | inside the shape? | [`locate_in_triangle`], [`locate_in_polygon`], [`locate_in_rings`] | [`locate_in_tetrahedron`] |
//! | which way round? | [`ring_orientation`] | |
//!
//! The *constructions* give coordinates. Each is the exact value, rounded once to the points' own
//! [type](crate::Rounded), as by [`robust_construction`](crate::robust_construction).
//!
//! | point | plane | space |
//! | --- | --- | --- |
//! | a crossing | [`line_crossing`] | [`line_plane_crossing`] |
//! | the centre of a circle or sphere | [`circumcentre2d`] | [`circumcentre3d`] |
//! | the nearest on a segment | [`closest_on_segment2d`] | [`closest_on_segment3d`] |
//! | the measures of a ring | [`area`], [`centroid`] | |
//!
//! # Conventions
//!
//! Shapes are closed: their ends, edges and faces belong to them. A flat shape, such as a triangle
//! with collinear or repeated corners, gets the answer for its set of points. Left, right and the
//! signs are as in [`predicates`](crate::predicates#conventions).
//!
//! Every predicate panics if a number is NaN or infinite, and has a `try_` twin that returns
//! [`Undefined`](crate::Undefined) instead. Those that take no slice also have a `_batch` twin, for
//! which any argument may be a column of values.
//!
//! ```
//! use truesign::{Sign, geometry::orient2d_batch};
//!
//! let points = vec![(0.0_f32, 1.0), (2.0, 2.0), (1.0, 0.0)];
//! let mut sides = [Sign::Zero; 3];
//! orient2d_batch((0.0, 0.0), (1.0, 1.0), &points, &mut sides);
//! assert_eq!(sides, [Sign::Positive, Sign::Zero, Sign::Negative]);
//! ```

#[macro_use]
mod wrappers;

mod constructions;
mod measures;
mod perturbed;
mod rings;
mod shapes;
mod signs;

pub use constructions::*;
pub use measures::*;
pub use perturbed::*;
pub use rings::*;
pub use shapes::*;
pub use signs::*;

pub use crate::formulas::{Contact, Location};
