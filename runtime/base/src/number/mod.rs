//! Floats, and the simplest arithmetics that are built on them.

pub mod arithmetic;
pub mod ball;
pub mod dyadic;
pub mod error_free;
pub mod float;
mod sqrt;
pub mod wide;
