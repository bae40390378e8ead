//! Floats and machine integers, taken apart.

use num_bigint::BigInt;

use crate::Sign;

/// ±`magnitude`·2^`exponent`: any finite float or primitive integer.
#[derive(Clone, Copy, Debug)]
pub struct Dyadic {
    /// The sign, which means nothing for zero.
    pub negative: bool,
    /// The digits.
    pub magnitude: u128,
    /// The weight of the last digit.
    pub exponent: i32,
}

impl Dyadic {
    /// A finite float, with an odd magnitude unless it is zero.
    #[inline]
    pub fn from_float(x: f64) -> Self {
        let (bits, hidden) = (x.to_bits(), 1 << 52);
        let biased = (bits >> 52 & 0x7ff) as i32;
        // A subnormal has no hidden bit, and the exponent of the smallest normal number.
        let digits = bits & (hidden - 1) | if biased == 0 { 0 } else { hidden };
        let zeros = (digits | hidden).trailing_zeros();
        Self {
            negative: x.is_sign_negative(),
            magnitude: (digits >> zeros).into(),
            exponent: biased.max(1) - 1075 + zeros as i32,
        }
    }

    /// The largest g that is evident for which all of `values` are multiples of 2^g, or 0 if they are all
    /// zero.
    #[inline]
    pub fn grid_exponent(values: impl Iterator<Item = Self>) -> i32 {
        values.filter(|x| x.magnitude != 0).map(|x| x.exponent).min().unwrap_or(0)
    }

    /// The sign.
    #[inline]
    pub fn sign(self) -> Sign {
        match (self.magnitude, self.negative) {
            (0, _) => Sign::Zero,
            (_, true) => Sign::Negative,
            (_, false) => Sign::Positive,
        }
    }

    /// The nearest float, to a value that was made from an integer.
    #[inline(always)]
    pub fn integer_to_f64(self) -> f64 {
        // Converting 128 bits is a library call.
        let size =
            u64::try_from(self.magnitude).map_or_else(|_| self.magnitude as f64, |x| x as f64);
        f64::from_bits(size.to_bits() | u64::from(self.negative) << 63)
    }

    /// The value without its power of two.
    pub fn digits(self) -> BigInt {
        let magnitude = BigInt::from(self.magnitude);
        if self.negative { -magnitude } else { magnitude }
    }
}

impl From<i128> for Dyadic {
    #[inline(always)]
    fn from(value: i128) -> Self {
        Self { negative: value < 0, magnitude: value.unsigned_abs(), exponent: 0 }
    }
}

impl From<u128> for Dyadic {
    #[inline(always)]
    fn from(value: u128) -> Self {
        Self { negative: false, magnitude: value, exponent: 0 }
    }
}
