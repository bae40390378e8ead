//! Exact quotients of floats.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use crate::number::{by_value, ordered_by_sign};
use crate::{Dyadic, Precise};

/// A fraction that is never reduced: in a short formula, a gcd costs more than it saves.
#[derive(Clone, Debug)]
pub struct Exact {
    numerator: Dyadic,
    /// Never zero, but of either sign.
    denominator: Dyadic,
}

impl Exact {
    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        self.numerator.sign() * self.denominator.sign()
    }

    /// This number to the power of `exponent`. Panics on a negative power of zero.
    pub fn powi(&self, exponent: i32) -> Self {
        let power = Self {
            numerator: self.numerator.powi(exponent.unsigned_abs()),
            denominator: self.denominator.powi(exponent.unsigned_abs()),
        };
        if exponent < 0 { Self::from(1) / power } else { power }
    }

    /// A narrow interval around this number.
    pub fn to_precise(&self) -> Precise {
        Precise::rational(&self.numerator.over(&self.denominator))
    }

    /// The same number in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        self.numerator.to_rational() / self.denominator.to_rational()
    }
}

impl<T: Into<Dyadic>> From<T> for Exact {
    fn from(value: T) -> Self {
        Self { numerator: value.into(), denominator: Dyadic::from(1) }
    }
}

impl Add for &Exact {
    type Output = Exact;

    fn add(self, other: Self) -> Exact {
        Exact {
            numerator: &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            denominator: &self.denominator * &other.denominator,
        }
    }
}

impl Sub for &Exact {
    type Output = Exact;

    fn sub(self, other: Self) -> Exact {
        self + &-other
    }
}

impl Mul for &Exact {
    type Output = Exact;

    fn mul(self, other: Self) -> Exact {
        Exact {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }
}

/// Panics on a zero divisor.
impl Div for &Exact {
    type Output = Exact;

    fn div(self, other: Self) -> Exact {
        assert!(other.sign() != 0, "the oracle divided by zero");
        Exact {
            numerator: &self.numerator * &other.denominator,
            denominator: &self.denominator * &other.numerator,
        }
    }
}

impl Neg for Exact {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.numerator = -self.numerator;
        self
    }
}

by_value!(Exact: Add::add, Sub::sub, Mul::mul, Div::div);
ordered_by_sign!(Exact);
