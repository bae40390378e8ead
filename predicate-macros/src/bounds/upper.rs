//! Upper bounds, and the float format that they are about.

use std::ops::{Add, Mul};

use crate::ir::exact::odd_digits;

/// A number that is not negative, in an arithmetic that never rounds down.
///
/// Exact fractions would grow by a significand with every gate. This loses 2⁻⁵² a step instead, and
/// keeps the analysis linear in the size of the circuit.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Upper(f64);

impl Upper {
    pub const ZERO: Self = Self(0.0);
    pub const ONE: Self = Self(1.0);

    pub fn new(value: f64) -> Self {
        Self(value.abs())
    }

    /// At least 2^`exponent`, and equal to it within the normal range.
    pub fn power_of_two(exponent: i32) -> Self {
        Self(f64::from_bits(((exponent.clamp(-1022, 1024) + 1023) as u64) << 52))
    }

    pub fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    pub fn pow(self, exponent: usize) -> Self {
        (0..exponent).fold(Self::ONE, |power, _| power * self)
    }

    /// The least e ≥ −1022 with `self` ≤ 2^e, unless `self` has overflowed.
    pub fn log2(self) -> Option<i32> {
        let bits = self.0.max(f64::MIN_POSITIVE).to_bits();
        self.0.is_finite().then(|| bits.div_ceil(1 << 52) as i32 - 1023)
    }
}

impl Add for Upper {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = (self.0.max(other.0), self.0.min(other.0));
        let sum = large + small;
        // By Dekker's lemma this difference is exact.
        Self(if sum - large < small { next_up(sum) } else { sum })
    }
}

impl Mul for Upper {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        let product = self.0 * other.0;
        let is_upper_bound = product.is_normal() && is_at_least_product(product, self.0, other.0);
        Self(if is_upper_bound { product } else { next_up(product) })
    }
}

/// The next float above `x`, which is not negative. Infinity stays.
fn next_up(x: f64) -> f64 {
    if x.is_finite() { f64::from_bits(x.to_bits() + 1) } else { x }
}

/// Whether `rounded`, the normal float nearest to `a·b`, is at least `a·b`. All three are positive.
///
/// This works in integers, because `mul_add` may call a C library whose `fma` is inexact.
fn is_at_least_product(rounded: f64, a: f64, b: f64) -> bool {
    let [(rounded, exponent), (a, a_exponent), (b, b_exponent)] = [rounded, a, b].map(odd_digits);
    // The two sides are nearly equal, and one is below 2¹⁰⁶, so the shift cannot overflow.
    let shift = exponent - a_exponent - b_exponent;
    if shift < 0 { rounded >= (a * b) << -shift } else { rounded << shift >= a * b }
}

/// A binary floating-point format that `f64` contains.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// The bits of the significand.
    pub precision: i32,
    /// The exponent of the smallest normal number.
    pub min_exponent: i32,
    /// The exponent of the largest.
    pub max_exponent: i32,
}

impl Format {
    pub const F64: Self = Self { precision: 53, min_exponent: -1022, max_exponent: 1023 };

    /// u: rounding z to a normal ẑ changes it by at most u·|z|, and by at most u·|ẑ|.
    pub fn unit(self) -> Upper {
        Upper::power_of_two(-self.precision)
    }

    /// 1 + u.
    pub fn slack(self) -> Upper {
        Upper::ONE + self.unit()
    }

    /// η/2^`exponent`, where η, half the smallest subnormal, is the most that a product can lose to
    /// underflow. A sum loses nothing.
    pub fn underflow_over(self, exponent: i32) -> Upper {
        Upper::power_of_two(self.min_exponent - self.precision - exponent)
    }

    /// The exponent of the least magnitude that a filter multiplies by its factor. The factor is at
    /// least u, so the bound is normal.
    pub fn floor_exponent(self) -> i32 {
        self.min_exponent + self.precision + 2
    }

    /// The least normal number of the format that is at least `bound`, if there is one.
    pub fn round_up(self, bound: Upper) -> Option<f64> {
        let bound = bound.max(Upper::power_of_two(self.min_exponent));
        let rounded =
            f64::from_bits(bound.0.to_bits().next_multiple_of(1 << (53 - self.precision)));
        (rounded < Upper::power_of_two(self.max_exponent + 1).0).then_some(rounded)
    }

    /// 2^`exponent`, if it is in range.
    pub fn power_of_two(self, exponent: i32) -> Option<f64> {
        self.round_up(Upper::power_of_two(exponent))
    }
}
