//! Numbers and angles in exact form. Every operation here does all its work at once.

pub mod angle;
pub mod fraction;
pub mod number;
pub mod pairwise;
pub mod rounding;
