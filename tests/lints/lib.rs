//! Every feature and option of the macro, in a crate that tolerates no lint.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unused, clippy::pedantic, clippy::nursery)]
#![deny(trivial_casts, trivial_numeric_casts, unused_qualifications, unused_results)]
#![deny(let_underscore_drop, single_use_lifetimes, unreachable_pub, unused_lifetimes)]
#![deny(clippy::float_arithmetic, clippy::unwrap_used)]

pub mod arithmetic;
pub mod control;
pub mod crowded;
pub mod loops;
pub mod options;
pub mod shapes;
#[cfg(test)]
mod tests;
pub mod ties;
