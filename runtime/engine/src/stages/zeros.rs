//! Certain zeros: inputs that are equal, as at an axis-parallel edge or a shared vertex.
//!
//! The macro has found which equalities make the polynomial zero whatever the other inputs are. So this
//! stage only compares inputs, and nothing in it can round, underflow or overflow.

use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::{Polynomial, Truth};
use crate::cpu::Spilled;
use crate::number::opaque;

/// Whether the test for a zero factor costs less than a call would.
const fn is_small<P: Polynomial<N, D>, const N: usize, const D: usize>() -> bool {
    P::PROGRAM.steps.len() <= 16
}

/// For floats in memory. Comparing their bits leaves the float units free, and misses only 0.0 = −0.0.
impl Truth for bool {
    const FALSE: Self = false;

    #[inline(always)]
    fn equal(a: f64, b: f64) -> Self {
        a.to_bits() == b.to_bits()
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        self | other
    }

    /// Left to itself, the compiler would make a branch of each comparison, and those are mispredicted.
    #[inline(always)]
    fn rules_out(self) -> bool {
        opaque(self.into()) == 0
    }
}

/// For floats in registers: a float that stands for true if it is zero. This reuses the differences
/// that the filter has computed.
#[derive(Clone, Copy)]
struct ZeroIfTrue(f64);

impl Truth for ZeroIfTrue {
    const FALSE: Self = Self(1.0);

    /// With gradual underflow, only equal floats have a difference of zero.
    #[inline(always)]
    fn equal(a: f64, b: f64) -> Self {
        Self(a - b)
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        Self(f64::from_bits(self.0.to_bits() | other.0.to_bits()))
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        Self(if other.0 == 0.0 { 0.0 } else { self.0 })
    }

    /// A test in line is too short to gain from a branch.
    #[inline(always)]
    fn rules_out(self) -> bool {
        false
    }
}

/// Whether `P` is small and has a zero factor in every term. `value` is its value in plain floats.
#[inline(always)]
pub fn in_line<P: Polynomial<N, D>, const N: usize, const D: usize>(
    inputs: &[f64; N],
    value: f64,
) -> bool {
    if const { !is_small::<P, N, D>() } {
        return false;
    }
    // Asking that the value be zero too shows that the inputs are finite.
    P::has_zero_factor::<ZeroIfTrue>(inputs).both(ZeroIfTrue(value.abs())).0.to_bits() == 0
}

/// Zero, if equalities among these finite inputs force it. This does not repeat [`in_line`].
#[inline(always)]
pub fn decide<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
) -> Option<A> {
    let inputs = inputs.floats();
    let has_zero_factor = const { !is_small::<P, N, D>() } && P::has_zero_factor(inputs);
    (has_zero_factor || P::has_repeat(inputs)).then(|| A::zero(Stage::Zeros))
}
