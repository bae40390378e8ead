//! What the error bounds assume of a floating-point format.

use core::ops::{Add, Div, Mul, Neg, Sub};

/// A binary format that rounds `+ − × ÷ √` to nearest, with gradual underflow.
///
/// The filters are written against this trait so that they also run on floats with an unbounded
/// exponent, and on a toy format that tests can enumerate.
pub trait Float:
    Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// Zero.
    const ZERO: Self;
    /// u: rounding a result in the normal range changes it by at most u times either value.
    const UNIT: Self;
    /// 1 + 8u, which makes up for six roundings.
    const SLACK: Self;
    /// At least what eight results can lose to underflow.
    const GUARD: Self;
    /// Not a number.
    const NAN: Self;

    /// A small integer, exactly.
    fn integer(value: i32) -> Self;

    /// The absolute value.
    fn abs(self) -> Self;

    /// The square root.
    fn sqrt(self) -> Self;

    /// Whether this is neither infinite nor NaN.
    fn is_finite(self) -> bool;

    /// The larger of the two, or `other` if either is NaN: one instruction, unlike `f64::max`.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        if self > other { self } else { other }
    }
}

impl Float for f64 {
    const ZERO: Self = 0.0;
    const UNIT: Self = power_of_two(-53);
    const SLACK: Self = 1.0 + power_of_two(-50);
    // Far above the subnormals, so that multiples of it stay normal: some processors are very slow
    // on subnormals.
    const GUARD: Self = power_of_two(-900);
    const NAN: Self = Self::NAN;

    #[inline(always)]
    fn integer(value: i32) -> Self {
        value.into()
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        super::sqrt::sqrt(self)
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        Self::abs(self) <= Self::MAX
    }
}

/// 2^`exponent`, for an exponent from −1022 to 1023.
#[inline(always)]
pub const fn power_of_two(exponent: i32) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// An e with |x| < 2^e: the least one for a normal `x`, and 1025 if `x` is not finite.
#[inline(always)]
pub const fn exponent_above(x: f64) -> i32 {
    (x.to_bits() << 1 >> 53) as i32 - 1022
}

/// x·2^`exponent`, for an exponent from −2044 to 2046. Exact if the result is zero or normal.
#[inline(always)]
pub const fn scaled(x: f64, exponent: i32) -> f64 {
    x * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// Tests whether `size`, which is not negative, is a multiple of the last place of `offset`, a power
/// of two.
///
/// A result of zero proves that it is. If it is, and is at most `offset`, the result is zero. The
/// reason: the sum is rounded to that place or a higher one, and both differences are exact.
#[inline(always)]
pub fn off_grid(size: f64, offset: f64) -> u64 {
    (size + offset - offset - size).to_bits()
}
