//! A function that is ready to be written: its plans, and what has been proved of their polynomials.

use std::collections::BTreeMap;

use super::plan::Planned;

/// What the `bounds` phase hands to the back end.
pub struct Compiled {
    pub planned: Planned,
    /// The bounds of each of the planned polynomials, in the same order.
    pub bounds: Vec<Bounds>,
    /// The errors of each of the planned groups, by the same index.
    pub estimates: BTreeMap<usize, EstimateErrors>,
}

/// For each number of a group, the factor of its magnitude that bounds the error of its estimate, if
/// there is one.
pub struct EstimateErrors {
    /// When every input is a float.
    pub from_floats: Vec<Option<f64>>,
    /// When the inputs are themselves estimates.
    pub from_any_inputs: Vec<Option<f64>>,
}

/// What the stages need to know of one polynomial.
pub struct Bounds {
    /// `None` if the polynomial is too large for one.
    pub filter: Option<Filter>,
    /// `None` if its coefficients are too large for floats.
    pub facts: Option<Facts>,
    /// Whether the later stages get it as code, and not only as data to interpret.
    pub is_unrolled: bool,
    /// The test for a zero factor in every term. Its last operation is the result, if it has any.
    pub zero_factor: Vec<Test>,
    /// A few of its comparisons. Unless one of them holds, that test fails.
    pub zero_factor_screen: Vec<Test>,
    /// Each entry is a list of pairs of inputs. If all its pairs are equal, the terms cancel.
    pub repeats: Vec<Vec<(usize, usize)>>,
    /// The runtime's `Polynomial::ORIGINS`.
    pub origins: Option<Vec<Option<usize>>>,
}

/// A truth about the inputs, or about earlier tests. Both are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// The input is zero.
    Zero(usize),
    /// The difference of the two inputs is zero.
    Equal(usize, usize),
    /// Their sum is zero.
    Opposite(usize, usize),
    /// Both tests hold.
    Both(usize, usize),
    /// At least one of them holds.
    Either(usize, usize),
}

/// The runtime's `Facts`, where their meaning is given.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    pub fixed_bits: i32,
    pub fixed_radix: u32,
    pub two_term_error: f64,
    pub least_grid_exponent: i32,
    pub greatest_exponent: i32,
}

/// A float operation on earlier ones, which are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(usize),
    /// The float with these bits, which is not negative.
    Constant(u64),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Neg(usize),
    Abs(usize),
    /// The runtime's `Float::larger`.
    Larger(usize, usize),
    Sqrt(usize),
}

/// What the bound's factor multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// The polynomial with every term made positive.
    Magnitude,
    /// A power of the largest linear factor.
    Norm,
}

/// Straight-line float code for a polynomial and for a bound on its error.
#[derive(Clone, Debug)]
pub struct Filter {
    pub ops: Vec<Op>,
    /// The operation that gives the polynomial in plain floats.
    pub value: usize,
    /// The one that bounds its error.
    pub bound: usize,
    /// The bound is about this factor times the scale.
    pub factor: f64,
    pub scale: Scale,
}

impl Filter {
    /// The operations m and c, if the bound is c·(m + guard).
    pub fn magnitude_and_factor(&self) -> Option<(usize, usize)> {
        let Op::Mul(factor, guarded) = self.ops[self.bound] else { return None };
        let Op::Add(magnitude, _) = self.ops[guarded] else { return None };
        (self.scale == Scale::Magnitude).then_some((magnitude, factor))
    }
}
