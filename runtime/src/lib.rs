//! Exact geometry from plain formulas: decisions, coordinates and tie-breaks.
//!
//! Inside a function marked [`#[robust_predicate]`](robust_predicate), arithmetic is exact. Every
//! comparison gets the answer that real numbers would give, for every finite input. What the macro
//! cannot make exact is a compile error, never a silent rounding.
//!
//! ```
//! use truesign::{Sign, robust_predicate};
//!
//! /// Positive if `p` is nearer to `a` than to `b`.
//! #[robust_predicate]
//! fn nearer(p: [f64; 2], a: [f64; 2], b: [f64; 2]) -> Sign {
//!     norm2(b - p) - norm2(a - p)
//! }
//!
//! // In plain floats, both squared distances round to 1.
//! assert_eq!(nearer([0.0, 0.0], [1.0, 0.0], [1.0, 1e-200]), Sign::Positive);
//! ```
//!
//! The macro derives an error bound at compile time. A call evaluates the formula in floats, and goes
//! on to exact arithmetic only if the value is within that bound of zero.
//!
//! | to | see |
//! | --- | --- |
//! | write a predicate | [`robust_predicate`], with [`Scalar`] inputs and [`Sign`] or any other result |
//! | compute a correctly rounded point | [`robust_construction`], with [`Rounded`] results |
//! | break ties | `eps!` and `perturb!`, under [`robust_predicate`] |
//! | handle NaN or a zero divisor | [`Undefined`] |
//! | use a ready-made predicate or construction | [`geometry`] for any point type, [`predicates`] for `[f64; N]` |
//! | replace the `robust` crate | [`compat`] |
//! | compute with roots, π and angles | [`Real`], [`Angle`], [`linalg`], [`construct`] |
//! | add and multiply floats exactly | [`expansion`] |
//!
//! # Exact for the input that it gets
//!
//! Most decimals are not floats, so points that are collinear on paper need not be as `f64`. A
//! predicate reports the floats as they are. To keep decimals exact, parse them as [`Real`] or scale
//! them to integers. And pass the original points: a difference or a crossing that is computed
//! outside the predicate has already been rounded.
//!
//! # Features
//!
//! The crate is `no_std` and needs `alloc`. Its default feature, `std`, chooses FMA and vector
//! instructions at run time. The answers are the same without it. The feature `libm` lets a predicate
//! be generic over `num_traits::Float` without `std`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod formulas;
pub mod geometry;
pub mod predicates;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[doc(inline)]
pub use truesign_core::{
    Rounded, Scalar, Sign, Undefined, compat, expansion, robust_construction, robust_predicate,
};
#[doc(inline)]
pub use truesign_real::{Angle, ParseRealError, Real, TryFromFloatError, construct, linalg};
pub use {num_bigint, num_rational};
