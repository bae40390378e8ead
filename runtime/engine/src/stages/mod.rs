//! The stages that find the sign of one circuit, one to a file. Each answers or passes on, and none
//! knows which comes next: `decide` puts them in order. `docs/correctness.md` proves each rule.

pub mod balls;
pub mod big;
pub mod estimates;
pub mod expansions;
pub mod fixed;
pub mod grid;
pub mod reals;
pub mod series;
pub mod translate;
pub mod two_term;
pub mod wrapping;
pub mod zeros;
