//! The exact real numbers of truesign. Depend on `truesign`, which re-exports them.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod construct;
pub mod linalg;
mod real;
mod scalar;

pub use real::{Angle, ParseRealError, Real, TryFromFloatError};
use truesign_base::Sign;
