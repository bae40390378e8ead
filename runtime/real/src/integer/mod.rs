//! Integers and rationals, which stay in machine words until they overflow.

pub mod euclid;
pub mod int;
mod operators;
pub mod ratio;
pub mod span;
