//! `#[robust_construction]`: where numbers may leave, and what they are rounded to.

mod rounding;
mod shapes;
