//! The order in which the stages are tried. [`polynomial`] has it on one screen.

pub mod audit;
pub mod batch;
pub mod cases;
pub mod exact;
pub mod formula;
pub mod polynomial;
