//! Ready-made predicates, exact for every finite input.
//!
//! These take arrays of `f64`. [`geometry`](crate::geometry) has them for any type of point and of
//! coordinate, with some more. One that you do not call adds no code to your program.
//!
//! | question | plane | space | beyond |
//! | --- | --- | --- | --- |
//! | which side? | [`orient2d`] | [`orient3d`], [`collinear3d`] | [`orient4d`], [`orient_nd`] |
//! | inside the circle? | [`incircle`] | [`insphere`] | [`insphere4d`], [`insphere_nd`] |
//! | the same, with weights | [`weighted_incircle`] | [`weighted_insphere`] | |
//! | which is nearer? | [`compare_distances2d`] | [`compare_distances3d`] | |
//! | acute or obtuse? | [`dot2d`] | [`dot3d`] | |
//! | how do they meet? | [`segment_contact`] | [`segment_triangle_contact`] | |
//! | where is the crossing? | [`crossing_side`], [`compare_crossings`] | | |
//! | inside the shape? | [`locate_in_triangle`], [`locate_in_polygon`] | | |
//! | which way round? | [`ring_orientation`] | | |
//!
//! # Conventions
//!
//! Points are `[f64; N]`. "Left" and "counterclockwise" assume that x points right and y up, and in
//! space that z points at the viewer. With y down, as on a screen, they are mirrored. Signs and the
//! order of arguments follow Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust
//! Geometric Predicates".
//!
//! Every predicate panics if a coordinate or a weight is NaN or infinite, and has a `try_` twin that
//! returns [`Undefined`](crate::Undefined) instead. Those that take no slice also have a `_batch`
//! twin, for which any argument may be a column of values.
//!
//! ```
//! use truesign::predicates::{orient2d, orient2d_batch, try_orient2d};
//! use truesign::{Sign, Undefined};
//!
//! let (a, b) = ([0.0, 0.0], [1.0, 1.0]);
//! assert_eq!(orient2d(a, b, [0.0, 1.0]), Sign::Positive);
//! assert_eq!(try_orient2d(a, b, [0.0, f64::NAN]), Err(Undefined::NotFinite));
//!
//! let mut sides = [Sign::Zero; 3];
//! orient2d_batch(a, b, &[[0.0, 1.0], [2.0, 2.0], [1.0, 0.0]], &mut sides);
//! assert_eq!(sides, [Sign::Positive, Sign::Zero, Sign::Negative]);
//! ```

#[macro_use]
mod wrappers;

mod any_dimension;
mod crossings;
mod determinant;
mod metric;
mod orientation;
mod polygons;
mod segments;
mod spheres;
mod triangles;

pub use any_dimension::*;
pub use crossings::*;
pub use metric::*;
pub use orientation::*;
pub use polygons::*;
pub use segments::*;
pub use spheres::*;
pub use triangles::*;

pub use crate::formulas::{Contact, Location};
