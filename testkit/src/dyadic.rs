//! Exact sums and products of floats.

use std::ops::{Add, Mul, Neg, Range, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use num_traits::float::FloatCore;

use crate::number::{by_value, ordered_by_sign};

/// An integer times a power of two. Every finite float is one, and `+`, `-` and `*` are exact.
#[derive(Clone, Debug)]
pub struct Dyadic {
    integer: BigInt,
    exponent: i64,
}

impl Dyadic {
    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        i8::from(self.integer.is_positive()) - i8::from(self.integer.is_negative())
    }

    /// This number to the power of `exponent`.
    pub fn powi(&self, exponent: u32) -> Self {
        Self { integer: self.integer.pow(exponent), exponent: self.exponent * i64::from(exponent) }
    }

    /// The exponents from the magnitude's lowest set bit to just past its highest; `None` for zero.
    pub fn bits(&self) -> Option<Range<i64>> {
        let lowest = self.integer.trailing_zeros()?;
        Some(self.exponent + lowest as i64..self.exponent + self.integer.bits() as i64)
    }

    /// The same number as a fraction in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        let unit = self.exponent.min(0);
        BigRational::new(self.in_units_of(unit), BigInt::from(1) << -unit)
    }

    /// The quotient by `divisor`, not in lowest terms.
    pub(crate) fn over(&self, divisor: &Self) -> BigRational {
        let unit = self.exponent.min(divisor.exponent);
        BigRational::new_raw(self.in_units_of(unit), divisor.in_units_of(unit))
    }

    /// This number divided by 2^`unit`, which is at most its own exponent.
    fn in_units_of(&self, unit: i64) -> BigInt {
        &self.integer << (self.exponent - unit)
    }
}

/// Panics on NaN and the infinities.
impl From<f64> for Dyadic {
    fn from(value: f64) -> Self {
        assert!(value.is_finite(), "{value} has no exact value");
        let (significand, exponent, sign) = value.integer_decode();
        if significand == 0 {
            return Self::from(0);
        }
        let zeros = significand.trailing_zeros();
        Self {
            integer: BigInt::from(i64::from(sign) * (significand >> zeros) as i64),
            exponent: i64::from(exponent) + i64::from(zeros),
        }
    }
}

impl From<f32> for Dyadic {
    fn from(value: f32) -> Self {
        f64::from(value).into()
    }
}

macro_rules! from_integers {
    ($($Integer:ty),*) => {$(
        impl From<$Integer> for Dyadic {
            fn from(integer: $Integer) -> Self {
                Self { integer: integer.into(), exponent: 0 }
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, BigInt);
from_integers!(u8, u16, u32, u64, u128, usize);

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        let integer = self.in_units_of(exponent) + other.in_units_of(exponent);
        Dyadic { integer, exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        let integer = self.in_units_of(exponent) - other.in_units_of(exponent);
        Dyadic { integer, exponent }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic { integer: &self.integer * &other.integer, exponent: self.exponent + other.exponent }
    }
}

impl Neg for Dyadic {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.integer = -self.integer;
        self
    }
}

by_value!(Dyadic: Add::add, Sub::sub, Mul::mul);
ordered_by_sign!(Dyadic);
