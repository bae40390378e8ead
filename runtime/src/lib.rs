//! Exact geometric predicates from plain formulas.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod construct;
pub mod expansion;
pub mod linalg;
mod real;
mod sign;

pub use real::{Angle, ParseRealError, Real, TryFromFloatError};
pub use sign::Sign;
pub use {num_bigint, num_rational};
