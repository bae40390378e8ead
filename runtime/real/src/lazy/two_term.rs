//! Balls with about twice the precision of `f64`.
//!
//! The leading float is exact, and [`Ball`] carries the rest. Each rule is an identity in which only
//! that small rest is rounded, so `Ball`'s error bounds are the only ones needed. As there, a result
//! that is undefined or has overflowed is not finite.

use truesign_base::number::arithmetic::{Field, Ring};
use truesign_base::number::ball::Ball;
use truesign_base::number::dyadic::Dyadic;
use truesign_base::number::error_free::{ErrorFree, Split, two_sum};
use truesign_base::number::float::{Float, power_of_two};

/// The real number `high + x`, for some x in the ball `low`.
#[derive(Clone, Copy, Debug)]
pub struct TwoTermBall {
    /// The leading float.
    pub high: f64,
    /// Where the rest lies.
    pub low: Ball<f64>,
}

impl TwoTermBall {
    /// The number `high`.
    #[inline]
    pub fn exact(high: f64) -> Self {
        Self { high, low: Ball::exact(0.0) }
    }

    /// An enclosure of `value`, unless its exponent is beyond ±800.
    pub fn from_dyadic(value: Dyadic) -> Option<Self> {
        if value.exponent.unsigned_abs() > 800 {
            return None;
        }
        let unit = power_of_two(value.exponent) * if value.negative { -1.0 } else { 1.0 };
        // Each third of the digits is a float.
        let third = |shift: i32| {
            let digits = (value.magnitude >> shift) as i64 & ((1 << 43) - 1);
            digits as f64 * power_of_two(shift) * unit
        };
        let (lower, lower_error) = two_sum(third(43), third(0));
        let (high, error) = two_sum(third(86), lower);
        Some(Self { high, low: Ball::rounded(error + lower_error) })
    }

    /// The quotient of two whole floats, of which the second is not zero.
    pub fn quotient(numerator: f64, denominator: f64) -> Self {
        let high = numerator / denominator;
        let (product, error) = Split::two_product(high, denominator);
        let remainder = Ball::rounded(numerator - product).sub(&Ball::exact(error));
        Self { high, low: remainder.div(&Ball::exact(denominator)) }
    }

    /// The same enclosure, with as much as possible of the rest moved into the leading float.
    #[inline]
    fn new(high: f64, low: Ball<f64>) -> Self {
        let (high, mid) = two_sum(high, low.mid);
        Self { high, low: Ball { mid, radius: low.radius } }
    }

    /// An enclosure with one float.
    #[inline]
    pub fn narrowed(&self) -> Ball<f64> {
        Ball::exact(self.high).add(&self.low)
    }

    /// `self / divisor`, by a/b = q + (a − qb)/b for the float quotient q.
    pub fn div(&self, divisor: &Self) -> Self {
        let quotient = self.high / divisor.high;
        let remainder = self.sub(&Self::exact(quotient).mul(divisor));
        Self::new(quotient, remainder.narrowed().div(&divisor.narrowed()))
    }

    /// `√self`, by √a = s + (a − s²)/(√a + s) for the float root s.
    pub fn sqrt(&self) -> Self {
        let rough = self.narrowed().sqrt();
        let root = Self::exact(rough.mid);
        let remainder = self.sub(&root.mul(&root));
        Self::new(root.high, remainder.narrowed().div(&rough.add(&Ball::exact(root.high))))
    }

    /// The `f64` that is nearest to every number in the ball, if there is one and it is not zero.
    #[inline]
    pub fn nearest_f64(&self) -> Option<f64> {
        // The margin covers the rounding of `mid ± margin`, and rounding never reverses an order.
        let Ball { mid, radius } = self.low;
        let margin = (radius + f64::EPSILON * mid.abs() + f64::GUARD) * f64::SLACK;
        let least = self.high + (mid - margin);
        (least == self.high + (mid + margin) && least.is_finite()).then_some(least)
    }
}

impl Ring for TwoTermBall {
    #[inline]
    fn integer(value: i32) -> Self {
        Self::exact(value.into())
    }

    fn add(&self, other: &Self) -> Self {
        let (high, error) = two_sum(self.high, other.high);
        Self::new(high, self.low.add(&other.low).add(&Ball::exact(error)))
    }

    /// (a + α)(b + β) = ab + aβ + α(b + β).
    ///
    /// The error of ab is found exactly unless ab is below 2⁻⁹⁶⁸. What it then lacks is far less than
    /// the guard against underflow that each product of balls adds to its radius.
    fn mul(&self, other: &Self) -> Self {
        let (high, error) = Split::two_product(self.high, other.high);
        let cross = Ball::exact(self.high).mul(&other.low).add(&self.low.mul(&other.narrowed()));
        Self::new(high, cross.add(&Ball::exact(error)))
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { high: -self.high, low: self.low.neg() }
    }
}
