//! The types that `truesign-engine` and `truesign-real` share. Depend on `truesign` or
//! `truesign-core`, which re-export [`Sign`], [`Scalar`] and [`Undefined`]. The rest may change in any
//! release.
//!
//! `Real` is a [`Scalar`] and has a [`Sign`], so its crate must see both. They are here, below the
//! macro, so that `Real` does not wait for the macro to compile.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod exact_real;
pub mod input;
pub mod inputs;
pub mod number;
pub mod returns;
pub mod rounding;
pub mod scalar;
mod sign;
mod undefined;

pub use rounding::Rounded;
pub use scalar::Scalar;
pub use sign::Sign;
pub use undefined::{Undefined, undefined};
