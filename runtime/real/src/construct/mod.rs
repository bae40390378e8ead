//! Ruler-and-compass geometry in the plane, over [`Real`](crate::Real). The y axis is anticlockwise from the x axis.
//!
//! ```
//! use truesign::construct::{Circle, Intersection, Point};
//! use truesign::Angle;
//!
//! // Euclid's first proposition.
//! let (a, b) = (Point::new(0, 0), Point::new(3, 1));
//! let (first, second) = (Circle::through(&a, &b).unwrap(), Circle::through(&b, &a).unwrap());
//! let Intersection::Two(_, apex) = first.intersect_circle(&second) else { unreachable!() };
//! assert_eq!(apex.distance(&a), a.distance(&b));
//! assert_eq!(apex, b.rotated(&a, &Angle::degrees(60)));
//! ```
//!
//! Every operation panics past a limit of `Real`.

mod circle;
mod line;
mod point;

pub use circle::Circle;
pub use line::Line;
pub use point::{Intersection, Point};
