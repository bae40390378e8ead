//! Exact sums and products of floats, at any size.

use num_bigint::BigInt;
use num_traits::Zero;

use super::arithmetic::Ring;

/// `digits`·2^`exponent`.
#[derive(Clone)]
pub struct Binary {
    /// The digits, with the sign.
    pub digits: BigInt,
    /// The weight of the last digit.
    pub exponent: i64,
}

impl Ring for Binary {
    fn integer(value: i32) -> Self {
        Self { digits: value.into(), exponent: 0 }
    }

    fn add(&self, other: &Self) -> Self {
        let (fine, coarse) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        if fine.digits.is_zero() {
            return coarse.clone();
        }
        let aligned = &coarse.digits << coarse.exponent.abs_diff(fine.exponent);
        Self { digits: aligned + &fine.digits, exponent: fine.exponent }
    }

    fn mul(&self, other: &Self) -> Self {
        Self { digits: &self.digits * &other.digits, exponent: self.exponent + other.exponent }
    }

    fn neg(&self) -> Self {
        Self { digits: -&self.digits, exponent: self.exponent }
    }
}
