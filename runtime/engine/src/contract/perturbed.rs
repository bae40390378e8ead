//! How generated code describes a polynomial that has infinitesimals.

use super::program::{Program, Step};

/// A polynomial in inputs and infinitesimals, homogeneous in all of them together.
///
/// It comes with a list of inputs: first those of its arithmetic, then those that only keys name.
#[derive(Clone, Copy, Debug)]
pub struct Perturbed {
    /// The circuit. Its first inputs are numbers, and the rest are the infinitesimals.
    pub program: Program<Step>,
    /// How many of them are numbers.
    pub numbers: usize,
    /// The degree.
    pub degree: u32,
    /// A g such that the sizes of all integer coefficients add up to less than 2^g, unless it is large.
    pub growth: Option<u32>,
    /// The key of each infinitesimal, as indices into the list of inputs.
    pub keys: &'static [&'static [u32]],
    /// For each infinitesimal, a bit for each one that may share a monomial with it; its own bit
    /// stands for its square. Empty unless the macro has compiled the *slopes*: the coefficients of the
    /// monomials that are a single infinitesimal.
    pub partners: &'static [u64],
}
