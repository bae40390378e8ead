//! Two-term arithmetic for the whole language, at any scale.
//!
//! [`TwoTerm`] has only `+ − ×`, and needs inputs at which nothing underflows. This adds quotients and
//! roots, and keeps each magnitude above a *guard*, beside which any loss to underflow is negligible.
//! The macro derives the error from exactly these operations, so a change here needs one in its
//! `bounds::estimate`.
//!
//! Whatever is undefined, overflows or is too ill-conditioned gets a part that is not finite, and every
//! operation but `select` passes that on.

use super::arithmetic::{Field, Ring};
use super::error_free::ErrorFree;
use super::float::{Float, power_of_two};
use super::two_term::TwoTerm;

/// A divisor or a radicand must be at least this fraction of its magnitude. The macro keeps every
/// error below 2⁻⁷⁰ of the magnitude, so such a number is known to within a 64th.
const LEAST_FRACTION: f64 = power_of_two(-64);
/// The reciprocal of a divisor up to this size is a normal number.
const GREATEST_DIVISOR: f64 = power_of_two(900);
/// How much of its operands' magnitudes a quotient or a root takes into its own. The macro's error
/// factor grows to match. The errors of later operations then weigh less beside those of a divisor
/// that cancelled.
const WEIGHT: f64 = 0.125;

/// A value close to `high + low`. `EXACT_INPUTS` says that every input is one float.
#[derive(Clone, Copy)]
pub struct Guarded<E: ErrorFree<Float = f64>, const EXACT_INPUTS: bool>(pub TwoTerm<E>);

impl<E: ErrorFree<Float = f64>, const EXACT_INPUTS: bool> Guarded<E, EXACT_INPUTS> {
    /// A value from its parts.
    #[inline(always)]
    pub fn new(high: f64, low: f64, magnitude: f64) -> Self {
        Self(TwoTerm { high, low, magnitude })
    }

    /// The same sum of two terms, with the second at most u times the first.
    #[inline(always)]
    fn normalised(&self) -> (f64, f64) {
        E::two_sum(self.0.high, self.0.low)
    }

    /// The least size at which this value can serve as a divisor or a radicand.
    #[inline(always)]
    fn least_size(&self) -> f64 {
        E::mul_add(self.0.magnitude, LEAST_FRACTION, f64::GUARD)
    }
}

/// `high + low − a·b`, where the product is nearly `high`.
#[inline(always)]
fn remainder<E: ErrorFree<Float = f64>>((high, low): (f64, f64), a: f64, b: f64) -> f64 {
    let (product, error) = E::two_product(a, b);
    high - product - error + low
}

impl<E: ErrorFree<Float = f64>, const EXACT_INPUTS: bool> Ring for Guarded<E, EXACT_INPUTS> {
    #[inline(always)]
    fn integer(value: i32) -> Self {
        Self(TwoTerm::integer(value))
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self(self.0.add(&other.0))
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        Self(self.0.sub(&other.0))
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let TwoTerm { high, low, .. } = self.0.mul(&other.0);
        Self::new(high, low, E::mul_add(self.0.magnitude, other.0.magnitude, f64::GUARD))
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        Self(self.0.neg())
    }

    #[inline(always)]
    fn add_inputs(&self, other: &Self) -> Self {
        if EXACT_INPUTS { Self(self.0.add_inputs(&other.0)) } else { self.add(other) }
    }

    #[inline(always)]
    fn sub_inputs(&self, other: &Self) -> Self {
        if EXACT_INPUTS { Self(self.0.sub_inputs(&other.0)) } else { self.sub(other) }
    }
}

impl<E: ErrorFree<Float = f64>, const EXACT_INPUTS: bool> Field for Guarded<E, EXACT_INPUTS> {
    /// One step of long division. Quotients with the same divisor share its reciprocal.
    #[inline(always)]
    fn div(&self, divisor: &Self) -> Self {
        let (dividend, (b_high, b_low)) = (self.normalised(), divisor.normalised());
        let is_usable = (b_high.abs() >= divisor.least_size()) & (b_high.abs() <= GREATEST_DIVISOR);
        let reciprocal = 1.0 / b_high;
        let high = dividend.0 * reciprocal;
        let low = E::mul_add(-high, b_low, remainder::<E>(dividend, high, b_high)) * reciprocal;
        let carried = E::mul_add(high.abs(), divisor.0.magnitude, self.0.magnitude + f64::GUARD);
        let weight = if is_usable { WEIGHT } else { f64::NAN };
        let magnitude = E::mul_add(carried, reciprocal.abs() * weight, high.abs() + f64::GUARD);
        Self::new(high, low, magnitude)
    }

    /// One step of Newton's method.
    #[inline(always)]
    fn sqrt(&self) -> Self {
        let radicand = self.normalised();
        let high = Float::sqrt(if radicand.0 >= self.least_size() { radicand.0 } else { f64::NAN });
        let slope = 0.5 / high;
        let low = remainder::<E>(radicand, high, high) * slope;
        Self::new(high, low, E::mul_add(self.0.magnitude, slope * WEIGHT, high))
    }

    /// A rounded sum has the sign of the exact one, and an absolute value moves no further than its
    /// operand does.
    #[inline(always)]
    fn abs(&self) -> Self {
        if self.0.high + self.0.low < 0.0 { self.neg() } else { *self }
    }

    /// The choice is wrong only if the two differ by less than the error of their difference.
    #[inline(always)]
    fn max(&self, other: &Self) -> Self {
        let TwoTerm { high, low, magnitude } = self.0.sub(&other.0);
        let larger = if high + low < 0.0 { other.0 } else { self.0 };
        // The operand that loses must still be defined.
        let magnitude = if Float::is_finite(high + low) { magnitude } else { f64::NAN };
        Self::new(larger.high, larger.low, magnitude)
    }

    #[inline(always)]
    fn select(&self, yes: &Self, no: &Self) -> Self {
        if self.0.high == 0.0 { *no } else { *yes }
    }
}
