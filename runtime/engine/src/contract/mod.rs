//! What generated code and the runtime agree on: how a circuit is described, what an answer is, and
//! the checks of types that the macro leaves to the compiler.

pub mod answer;
mod building;
pub mod checks;
pub mod circuit;
pub mod generic;
mod identified;
pub mod integer;
pub mod perturbed;
pub mod probe;
pub mod program;
pub mod question;
pub mod receiver;
pub mod unbounded;
pub mod vectors;
