//! Exact sums and products of floats, held as unevaluated sums of floats.
//!
//! The rounding error of a sum or product of two floats is itself a float. [`two_sum`],
//! [`two_diff`] and [`two_product`] return it beside the rounded result, and [`Expansion`] keeps all
//! such errors, so that its arithmetic is exact. The method is from Shewchuk, "Adaptive Precision
//! Floating-Point Arithmetic and Fast Robust Geometric Predicates".
//!
//! ```
//! use truesign::Sign;
//! use truesign::expansion::{Expansion, two_sum};
//!
//! assert_eq!(two_sum(1e100, 1.0), (1e100, 1.0));
//!
//! // The float nearest to 0.1 is a little above it, which a float product rounds away.
//! assert_eq!(0.1 * 10.0 - 1.0, 0.0);
//! assert_eq!((Expansion::from(0.1) * 10.0 - 1.0).sign(), Sign::Positive);
//! ```

mod fixed_point;
mod number;
#[cfg(test)]
mod tests;
mod transforms;

pub use number::Expansion;
pub use transforms::{split, two_diff, two_product, two_sum};
