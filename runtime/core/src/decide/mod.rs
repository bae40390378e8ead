//! The order in which the stages are tried. [`polynomial`] has it on one screen.

pub mod audit;
pub mod batch;
pub mod cases;
pub mod construction;
pub mod exact;
pub mod formula;
pub mod polynomial;
pub mod ties;
