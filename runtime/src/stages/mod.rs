//! The stages that find the sign of one circuit. Each answers or passes on; none guesses.
//!
//! The macro describes a circuit through the traits of [`circuit`]. [`polynomial`] and [`formula`]
//! put the stages in order:
//!
//! | stage | module | decides |
//! | --- | --- | --- |
//! | 1. filter | generated; [`ball`] for inexact inputs, `÷` and `√` | almost everything |
//! | 2. certain zeros | [`grid`] | degenerate input with few bits |
//! | 3. refinement | [`fixed`] | inputs of similar size |
//! | | [`two_term`] | values that are not very close to zero |
//! | | [`wrapping`] | what is left, if it fits a few limbs |
//! | 4. expansions | [`expansions`] | exponents spread over hundreds of bits |
//! | 5. big numbers | [`big`], [`reals`] | every other finite input |
//!
//! The first four rows are compiled for each circuit, unless it is large. The others interpret its
//! [`program`], so all predicates share their code. `docs/correctness.md` proves each rule.

pub mod audit;
pub mod ball;
mod big;
pub mod cases;
pub mod circuit;
mod columns;
mod dyadic;
mod expansions;
mod fixed;
pub mod float;
pub mod formula;
mod grid;
pub mod inputs;
mod limbs;
pub mod polynomial;
pub mod program;
mod reals;
pub mod two_term;
pub mod verdict;
mod wide;
mod wrapping;
