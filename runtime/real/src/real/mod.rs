//! Exact real numbers: rationals, π, square roots, and sines and cosines, in any mixture.
//!
//! A number is a sparse sum of monomials with rational coefficients, now and then over another such
//! sum. A monomial is a product of nested roots, a surd, a power of π and a cosine. From the bottom:
//!
//! | modules | job |
//! | --- | --- |
//! | `limit`, `euclid`, `int`, `ratio` | budgets, integers and rationals |
//! | `surd`, `chebyshev`, `basis`, `tower` | the kinds of factor, and the relations among them |
//! | `term`, `poly`, `product`, `inverse` | arithmetic on sums |
//! | `root`, `sieve`, `modular` | square roots |
//! | `approximation`, `interval`, `decide`, `classes` | signs |
//! | `fraction`, `cancel` | quotients of sums |
//! | `number`, `ops`, `convert`, `rounding`, `print`, `parse`, `angle` | the public types |
//!
//! docs/reals.md describes the method and lists the limits.

mod angle;
mod approximation;
mod basis;
mod cancel;
mod chebyshev;
mod classes;
mod convert;
mod decide;
mod euclid;
mod fraction;
mod int;
mod interval;
mod inverse;
mod limit;
mod modular;
mod number;
mod ops;
mod parse;
mod poly;
mod print;
mod product;
mod ratio;
mod root;
mod rounding;
mod sieve;
mod surd;
mod term;
mod tower;

pub use angle::Angle;
pub use convert::TryFromFloatError;
pub(crate) use limit::Limit;
pub use number::Real;
pub use parse::ParseRealError;
