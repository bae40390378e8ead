//! Exact geometric predicates from plain formulas.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod batch;
mod checks;
pub mod compat;
pub mod construct;
mod cpu;
pub mod expansion;
pub mod linalg;
pub mod predicates;
mod real;
mod scalar;
mod sign;
mod stages;
mod undefined;
mod untouched;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use real::{Angle, ParseRealError, Real, TryFromFloatError};
pub use scalar::Scalar;
pub use sign::Sign;
pub use truesign_macros::robust_predicate;
pub use undefined::Undefined;
pub use {num_bigint, num_rational};
