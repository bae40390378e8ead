//! Rational numbers, which need no allocation while they are small.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg};

use super::int::Int;
use crate::limit::{Limit, MAX_BITS};

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    pub numerator: Int,
    pub denominator: Int,
}

impl Ratio {
    pub const ZERO: Self = Self::integer(Int::ZERO);
    pub const ONE: Self = Self::integer(Int::ONE);
    pub const HALF: Self = Self { numerator: Int::ONE, denominator: Int::Small(2) };

    pub const fn integer(numerator: Int) -> Self {
        Self { numerator, denominator: Int::ONE }
    }

    /// Reduces a fraction whose denominator is not zero.
    pub fn new(numerator: &Int, denominator: &Int) -> Self {
        let mut common = numerator.gcd(denominator);
        if denominator.sign().is_negative() {
            common = -&common;
        }
        Self { numerator: numerator / &common, denominator: denominator / &common }
    }

    #[track_caller]
    pub fn of(numerator: i64, denominator: i64) -> Self {
        assert!(denominator != 0, "division by zero");
        Self::new(&numerator.into(), &denominator.into())
    }

    /// `base` to the power `exponent`.
    pub fn power(base: u8, exponent: i32) -> Self {
        let power = Self::integer(match base {
            2 => Int::power_of_two(exponent.unsigned_abs().into()),
            _ => Int::Small(base.into()).pow(exponent.unsigned_abs()),
        });
        if exponent < 0 { power.recip() } else { power }
    }

    /// The reciprocal of a number that is not zero.
    pub fn recip(&self) -> Self {
        let flipped =
            Self { numerator: self.denominator.clone(), denominator: self.numerator.abs() };
        if self.numerator.sign().is_negative() { -&flipped } else { flipped }
    }

    #[inline]
    pub fn checked(self) -> Result<Self, Limit> {
        let bits = self.numerator.bits().max(self.denominator.bits());
        if bits > MAX_BITS { Err(Limit::Bits) } else { Ok(self) }
    }
}

impl Neg for &Ratio {
    type Output = Ratio;

    fn neg(self) -> Ratio {
        Ratio { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

/// Only a factor that both denominators have can cancel, so the gcds are of short numbers.
impl Add for &Ratio {
    type Output = Ratio;

    fn add(self, other: Self) -> Ratio {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Ratio::integer(&self.numerator + &other.numerator);
        }
        let shared = self.denominator.gcd(&other.denominator);
        let (left, right) = (&self.denominator / &shared, &other.denominator / &shared);
        let mut sum = &self.numerator * &right;
        sum += &(&other.numerator * &left);
        let common = sum.gcd(&shared);
        Ratio { numerator: &sum / &common, denominator: &left * &(&other.denominator / &common) }
    }
}

/// Cancels crosswise before it multiplies. A square has nothing to cancel.
impl Mul for &Ratio {
    type Output = Ratio;

    fn mul(self, other: Self) -> Ratio {
        let (first, second) = if self == other {
            (Int::ONE, Int::ONE)
        } else {
            (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator))
        };
        Ratio {
            numerator: &(&self.numerator / &first) * &(&other.numerator / &second),
            denominator: &(&self.denominator / &second) * &(&other.denominator / &first),
        }
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
