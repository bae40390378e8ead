//! Each predicate of the catalogue, written once, on arrays of any one [`Scalar`](crate::Scalar).
//!
//! [`predicates`](crate::predicates) presents them for `f64`, and has their documentation.
//! [`geometry`](crate::geometry) presents them for any point type.
//!
//! A predicate that is the sign of one formula is marked with the attribute. One that combines many
//! signs is ordinary Rust that calls those, which keeps this crate quick to build.

mod answers;
mod distance;
mod path;
mod perturbed;
mod points;
mod polynomials;
mod segments;
mod solids;
mod triangles;
mod twins;

pub use answers::{Contact, Location};
pub use distance::*;
pub use perturbed::*;
pub use points::*;
pub use polynomials::*;
pub use segments::*;
pub use solids::*;
pub use triangles::*;
pub(crate) use twins::{batch_docs, fallible_docs, or_panic};
