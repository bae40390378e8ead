//! What a stage reports when it has the answer.

use crate::Sign;
use crate::number::float::{Float, power_of_two};
use crate::number::wide::Wide;

/// The stages, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stage {
    /// Plain floats against a bound derived at compile time.
    Filter,
    /// The value is smaller than the step of the grid that it lies on.
    Grid,
    /// Equal inputs make every term zero, or make the terms cancel.
    Zeros,
    /// Fixed-point integers.
    Fixed,
    /// The same, after the origin is moved to one of the points.
    Translated,
    /// Floats that carry their rounding errors.
    TwoTerm,
    /// Integers modulo a power of two.
    Wrapping,
    /// Floating-point expansions.
    Expansions,
    /// Floats against a bound that is computed beside them.
    Ball,
    /// Big integers.
    Big,
    /// Exact reals.
    Real,
}

impl Stage {
    /// Every stage that can decide a polynomial. Tests assert that they reach each of them.
    pub const ALL: &[Self] = &[
        Self::Filter,
        Self::Grid,
        Self::Zeros,
        Self::Fixed,
        Self::Translated,
        Self::TwoTerm,
        Self::Wrapping,
        Self::Expansions,
        Self::Ball,
        Self::Big,
        Self::Real,
    ];
}

/// A circuit's exact sign, with an estimate of its size.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    /// An approximation that has the exact sign.
    pub estimate: Wide,
    /// The stage that answered.
    pub stage: Stage,
}

/// A finite float, and the exponent of a power of two that multiplies it.
pub type Scaled = (f64, i64);

/// What a predicate wants to know of a circuit: its sign, an `f64`, or for tests the [`Verdict`].
pub trait Answer: Copy {
    /// From a finite `estimate` that has the exact sign and is not zero.
    fn from_float(estimate: f64, stage: Stage) -> Self;

    /// From the exact sign, and an estimate of that sign which is computed only if it is wanted.
    fn from_sign(sign: Sign, estimate: impl FnOnce() -> Scaled, stage: Stage) -> Self;

    /// The filter's answer if it `is_certain` of `estimate`, and otherwise that of the `later` stages.
    #[inline(always)]
    fn filtered(
        estimate: f64,
        is_certain: bool,
        later: impl FnOnce() -> Option<Self>,
    ) -> Option<Self> {
        if is_certain { Some(Self::from_float(estimate, Stage::Filter)) } else { later() }
    }

    /// From what a shared stage found.
    #[inline]
    fn from_verdict(verdict: Verdict) -> Self {
        Self::from_sign(verdict.sign(), || verdict.estimate.parts(), verdict.stage)
    }

    /// Exactly zero.
    #[inline]
    fn zero(stage: Stage) -> Self {
        Self::from_sign(Sign::Zero, || (0.0, 0), stage)
    }
}

impl Answer for Sign {
    #[inline(always)]
    fn from_float(estimate: f64, _: Stage) -> Self {
        if estimate.is_sign_negative() { Self::Negative } else { Self::Positive }
    }

    #[inline(always)]
    fn from_sign(sign: Sign, _: impl FnOnce() -> Scaled, _: Stage) -> Self {
        sign
    }

    /// The two paths meet in an integer that has the sign, and only then does it become a `Sign`. So a
    /// caller's `is_positive()` is one test of the filter's own bits, and a caller that stores the sign
    /// gets no branch.
    #[inline(always)]
    fn filtered(
        estimate: f64,
        is_certain: bool,
        later: impl FnOnce() -> Option<Self>,
    ) -> Option<Self> {
        let signed = if is_certain { estimate.to_bits() as i64 } else { later()? as i64 };
        Some(signed.cmp(&0).into())
    }
}

impl Answer for f64 {
    #[inline(always)]
    fn from_float(estimate: f64, _: Stage) -> Self {
        estimate
    }

    #[inline]
    fn from_sign(sign: Sign, estimate: impl FnOnce() -> Scaled, _: Stage) -> Self {
        if sign.is_zero() {
            return 0.0;
        }
        let (value, exponent) = estimate();
        let near = exponent.clamp(-1022, 1023);
        let product = value * power_of_two(near as i32);
        if near == exponent && product.is_normal() {
            product
        } else {
            Wide::new(value, exponent).clamped()
        }
    }
}

impl Answer for Verdict {
    fn from_float(estimate: f64, stage: Stage) -> Self {
        Self { estimate: Wide::new(estimate, 0), stage }
    }

    fn from_sign(_: Sign, estimate: impl FnOnce() -> Scaled, stage: Stage) -> Self {
        let (value, exponent) = estimate();
        Self { estimate: Wide::new(value, exponent), stage }
    }
}

impl Verdict {
    /// The exact sign.
    pub fn sign(self) -> Sign {
        self.estimate.partial_cmp(&Wide::ZERO).expect("a verdict is a number").into()
    }

    /// The verdict for 2^`exponent` times the value.
    pub fn shifted(self, exponent: i64) -> Self {
        Self { estimate: self.estimate.shifted(exponent), ..self }
    }
}
