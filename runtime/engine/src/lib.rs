//! The stages that decide predicates at run time. Depend on `truesign` or `truesign-core`, which
//! re-export [`expansion`]. The rest may change in any release.
//!
//! Nothing here is written with the macro, so it does not wait for the macro to compile.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// From the bottom up: each module imports only those above it in this list.
mod number;

mod cpu;

pub mod expansion;

mod contract;

mod stages;

mod decide;

mod sum;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

use truesign_base::{Scalar, Sign, Undefined};
