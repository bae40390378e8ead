//! What generated code and the runtime agree on: how a circuit is described, what an answer is, and
//! the checks of types that the macro leaves to the compiler.

pub mod answer;
pub mod checks;
pub mod circuit;
pub mod perturbed;
pub mod program;
pub mod untouched;
