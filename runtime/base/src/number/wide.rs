//! Floats that neither overflow nor underflow.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::float::{Float, exponent_above, power_of_two, scaled};

/// `significand`·2^`exponent`, rounded as an `f64` would be if its exponent had no bounds.
///
/// The significand is NaN, zero, or from 1 up to 2 in size. The macro's limit on the degree keeps
/// the exponent far inside an `i64`.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    significand: f64,
    exponent: i64,
}

impl Wide {
    /// `value`·2^`exponent`, exactly; NaN if `value` is not finite.
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            Self::ZERO
        } else if !value.is_finite() {
            Self::NAN
        } else if value.is_subnormal() {
            Self::new(value * power_of_two(64), exponent - 64)
        } else {
            let own = exponent_above(value) - 1;
            Self { significand: scaled(value, -own), exponent: exponent + i64::from(own) }
        }
    }

    /// `value`, with a relative error below 2u.
    pub fn from_integer(value: &BigInt) -> Self {
        let dropped = value.bits().saturating_sub(96);
        let leading = if dropped == 0 { value.to_f64() } else { (value >> dropped).to_f64() };
        Self::new(leading.unwrap_or(f64::NAN), dropped as i64)
    }

    /// The significand and the exponent.
    #[inline]
    pub fn parts(self) -> (f64, i64) {
        (self.significand, self.exponent)
    }

    /// This times 2^`exponent`.
    pub fn shifted(self, exponent: i64) -> Self {
        Self::new(self.significand, self.exponent + exponent)
    }

    /// The nearest `f64`, which may be zero or infinite.
    pub fn to_f64(self) -> f64 {
        scaled(self.significand, self.exponent.clamp(-2000, 2000) as i32)
    }

    /// The nearest finite `f64` that has the same sign.
    pub fn clamped(self) -> f64 {
        if self.significand == 0.0 {
            return 0.0;
        }
        self.to_f64().abs().clamp(f64::from_bits(1), f64::MAX).copysign(self.significand)
    }
}

impl Float for Wide {
    const ZERO: Self = Self { significand: 0.0, exponent: 0 };
    const UNIT: Self = Self { significand: 1.0, exponent: -53 };
    const SLACK: Self = Self { significand: f64::SLACK, exponent: 0 };
    const GUARD: Self = Self::ZERO;
    const NAN: Self = Self { significand: f64::NAN, exponent: 0 };

    fn integer(value: i32) -> Self {
        Self::new(value.into(), 0)
    }

    fn abs(self) -> Self {
        Self { significand: self.significand.abs(), ..self }
    }

    fn sqrt(self) -> Self {
        let radicand = scaled(self.significand, (self.exponent & 1) as i32);
        Self::new(Float::sqrt(radicand), self.exponent >> 1)
    }

    fn is_finite(self) -> bool {
        !self.significand.is_nan()
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if other.significand == 0.0 {
            return self;
        }
        if self.significand == 0.0 {
            return other;
        }
        // A term more than 200 bits down changes the rounded sum no more than one 200 bits down.
        let exponent = self.exponent.max(other.exponent);
        let aligned =
            |x: Self| x.significand * power_of_two((x.exponent - exponent).max(-200) as i32);
        Self::new(aligned(self) + aligned(other), exponent)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.significand * other.significand, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.significand / other.significand, self.exponent - other.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { significand: -self.significand, ..self }
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).significand.partial_cmp(&0.0)
    }
}
