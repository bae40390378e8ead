//! Exact arithmetic on short binary fractions. An operation gives `None` if its result does not fit.
//!
//! Floats and machine integers are such fractions. So, nearly always, is a sum of products of their
//! differences, such as a squared distance or a cross product.

use truesign_base::number::dyadic::Dyadic;
use truesign_base::number::float::Float;

use crate::integer::int::Int;
use crate::integer::ratio::Ratio;

/// The bound on an exponent's size. It is far from the limit on the size of integers.
const MAX_EXPONENT: u32 = 1 << 14;

/// `significand`·2^`exponent`. The significand need not be odd, and is never `i128::MIN`.
#[derive(Clone, Copy, Debug)]
pub struct ShortDyadic {
    pub significand: i128,
    pub exponent: i32,
}

impl ShortDyadic {
    #[inline]
    pub fn new(significand: i128, exponent: i32) -> Option<Self> {
        let fits = significand != i128::MIN && exponent.unsigned_abs() <= MAX_EXPONENT;
        fits.then_some(Self { significand, exponent })
    }

    #[inline(always)]
    pub fn from_halves(low: u64, high: i64, exponent: i32) -> Self {
        Self { significand: i128::from(high) << 64 | i128::from(low), exponent }
    }

    /// The value of a finite float.
    #[inline]
    pub fn from_float(value: f64) -> Self {
        let Dyadic { negative, magnitude, exponent } = Dyadic::from_float(value);
        let significand = if negative { -(magnitude as i64) } else { magnitude as i64 };
        Self {
            significand: significand.into(),
            exponent: if magnitude == 0 { 0 } else { exponent },
        }
    }

    /// The value of `ratio`, if its denominator is a power of two.
    pub fn from_ratio(Ratio { numerator, denominator }: &Ratio) -> Option<Self> {
        let twos = denominator.trailing_zeros();
        if numerator.bits() >= 128 || denominator.bits() != twos + 1 {
            return None;
        }
        let Dyadic { negative, magnitude, .. } = numerator.leading_bits();
        Self::new(if negative { -(magnitude as i128) } else { magnitude as i128 }, -(twos as i32))
    }

    pub fn to_ratio(self) -> Ratio {
        let Self { significand, exponent } = self.with_odd_significand();
        let (integer, bits) = (Int::from(significand), exponent.unsigned_abs().into());
        match exponent {
            0 => Ratio::integer(integer),
            1.. => Ratio::integer(&integer << bits),
            _ => Ratio { numerator: integer, denominator: Int::power_of_two(bits) },
        }
    }

    #[inline]
    pub fn unpacked(self) -> Dyadic {
        Dyadic { exponent: self.exponent, ..self.significand.into() }
    }

    /// The same number with the shortest significand. Its exponent may pass the bound, which
    /// `checked_add` and `checked_mul` test again.
    pub fn with_odd_significand(self) -> Self {
        if self.significand == 0 {
            return Self { significand: 0, exponent: 0 };
        }
        let twos = self.significand.trailing_zeros();
        Self { significand: self.significand >> twos, exponent: self.exponent + twos as i32 }
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self { significand: -self.significand, ..self }
    }

    /// The sum in the commonest case: the exponents are close, and there are two bits to spare.
    #[inline(always)]
    pub fn quick_add(self, other: Self) -> Option<Self> {
        let (coarse, fine) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let shift = (coarse.exponent - fine.exponent) as u32;
        // Whether `value`·2^`shift` is from −2¹²⁵ up to 2¹²⁵.
        let has_room = |value: Self, shift: u32| {
            matches!((value.significand >> 64) as i64 >> (61 - shift), -1 | 0)
        };
        (shift <= 61 && has_room(coarse, shift) && has_room(fine, 0)).then(|| Self {
            significand: (coarse.significand << shift) + fine.significand,
            exponent: fine.exponent,
        })
    }

    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (coarse, fine) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let shift = (coarse.exponent - fine.exponent) as u32;
        let aligned = coarse
            .significand
            .checked_shl(shift)
            .filter(|aligned| aligned >> shift == coarse.significand)?;
        Self::new(aligned.checked_add(fine.significand)?, fine.exponent)
    }

    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Self::new(self.significand.checked_mul(other.significand)?, self.exponent + other.exponent)
    }
}

/// A [`ShortDyadic`] whose significand fits a machine word.
#[derive(Clone, Copy)]
pub struct Word {
    pub significand: i64,
    pub exponent: i32,
}

impl Word {
    #[inline(always)]
    pub fn checked_mul(self, other: Self) -> Option<ShortDyadic> {
        let exponent = self.exponent + other.exponent;
        let significand = i128::from(self.significand) * i128::from(other.significand);
        (exponent.unsigned_abs() <= MAX_EXPONENT).then_some(ShortDyadic { significand, exponent })
    }

    /// The same number with the shortest significand.
    pub fn with_odd_significand(self) -> Self {
        if self.significand == 0 {
            return Self { significand: 0, exponent: 0 };
        }
        let twos = self.significand.trailing_zeros();
        Self { significand: self.significand >> twos, exponent: self.exponent + twos as i32 }
    }

    /// The root of a positive number with an odd significand, if it is rational.
    pub fn exact_sqrt(self) -> Option<ShortDyadic> {
        // An odd square is 1 modulo 8.
        if self.exponent % 2 != 0 || self.significand % 8 != 1 {
            return None;
        }
        let root = i128::from((Float::sqrt(self.significand as f64) + 0.5) as i64);
        (root * root == self.significand.into())
            .then_some(ShortDyadic { significand: root, exponent: self.exponent / 2 })
    }
}
