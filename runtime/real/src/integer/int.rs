//! Integers that stay in a machine word until they overflow.
//!
//! The layers above compute with these and never with `BigInt`, whose operators would be compiled anew
//! at each use.

use crate::shared::Shared;
use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::euclid::{big_gcd, word_gcd};
use truesign_base::Sign;
use truesign_base::number::dyadic::Dyadic;

/// An integer, with one representation for each value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    /// Never `i64::MIN`, so that negation and division cannot overflow.
    Small(i64),
    /// Only what `Small` cannot hold.
    Big(Shared<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    #[inline]
    pub fn sign(&self) -> Sign {
        match self {
            Small(small) => small.cmp(&0).into(),
            Big(big) if big.is_negative() => Sign::Negative,
            Big(_) => Sign::Positive,
        }
    }

    pub fn abs(&self) -> Self {
        if self.sign().is_negative() { -self } else { self.clone() }
    }

    /// The length of the magnitude in bits.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Small(small) => (u64::BITS - small.unsigned_abs().leading_zeros()).into(),
            Big(_) => self.long_bits(),
        }
    }

    #[inline(never)]
    fn long_bits(&self) -> u64 {
        self.as_big().bits()
    }

    /// The length in 64-bit words, with the sign: 1 exactly for a `Small`.
    #[inline]
    pub fn words(&self) -> u64 {
        match self {
            Small(_) => 1,
            Big(_) => self.long_bits() / 64 + 1,
        }
    }

    #[inline(never)]
    pub fn to_big(&self) -> BigInt {
        self.as_big().into_owned()
    }

    #[inline]
    pub(super) fn as_big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(small) => Cow::Owned((*small).into()),
            Big(big) => Cow::Borrowed(big),
        }
    }

    pub fn is_odd(&self) -> bool {
        !self.is_zero() && self.trailing_zeros() == 0
    }

    pub fn power_of_two(exponent: u64) -> Self {
        &Self::ONE << exponent
    }

    #[inline(never)]
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The quotient rounded down, and the remainder, which has the sign of `divisor`.
    #[inline(never)]
    pub fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, rest) = match (self, divisor) {
            (Small(left), Small(right)) => (Small(left / right), Small(left % right)),
            _ => {
                let (quotient, rest) = self.as_big().div_rem(&divisor.as_big());
                (quotient.into(), rest.into())
            }
        };
        if rest.sign() == -divisor.sign() {
            (&quotient - &Self::ONE, &rest + divisor)
        } else {
            (quotient, rest)
        }
    }

    /// How many factors of two a non-zero integer has.
    pub fn trailing_zeros(&self) -> u64 {
        match self {
            Small(small) => small.trailing_zeros().into(),
            Big(big) => big.trailing_zeros().unwrap_or(0),
        }
    }

    /// The integer with all but its leading 128 bits cleared. The exponent counts the cleared bits.
    pub fn leading_bits(&self) -> Dyadic {
        let big = match self {
            Small(small) => return i128::from(*small).into(),
            Big(big) => big,
        };
        let mut words = big.iter_u64_digits().rev();
        let mut next = || u128::from(words.next().unwrap_or(0));
        let cleared = big.bits().saturating_sub(128);
        let leading = if big.bits() <= 64 { next() } else { next() << 64 | next() };
        let free = if cleared == 0 { 0 } else { leading.leading_zeros() };
        let magnitude = leading << free | next() >> (64 - free);
        Dyadic { negative: big.is_negative(), magnitude, exponent: cleared as i32 }
    }

    /// The remainder of the magnitude by a positive `modulus`.
    pub fn magnitude_modulo(&self, modulus: u64) -> u64 {
        match self {
            Small(small) => small.unsigned_abs() % modulus,
            Big(big) => big.iter_u64_digits().rev().fold(0, |rest, digit| {
                ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(modulus)) as u64
            }),
        }
    }

    /// The greatest common divisor, which is not negative.
    #[inline(always)]
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_one() || other.is_one() { Self::ONE } else { self.euclid(other) }
    }

    fn euclid(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(0), only) | (only, Small(0)) => only.abs(),
            (Small(small), any) | (any, Small(small)) => {
                let small = small.unsigned_abs();
                Small(word_gcd(small, any.magnitude_modulo(small)) as i64)
            }
            (Big(left), Big(right)) => {
                BigInt::from(big_gcd(left.magnitude(), right.magnitude())).into()
            }
        }
    }

    /// The root, rounded down, of an integer that is not negative: one Newton step from the root of its
    /// leading half. `num-bigint` takes every step at full length.
    pub fn floor_sqrt(&self) -> Self {
        if self.bits() <= 128 {
            return (self.leading_bits().magnitude.isqrt() as i128).into();
        }
        let shift = self.bits() / 4 - 1;
        let guess = &(self >> (2 * shift)).floor_sqrt() << shift;
        // A Newton step never lands below the root, and from this guess at most one above it.
        let mut root = &(&(self / &guess) + &guess) >> 1;
        while &root * &root > *self {
            root = &root - &Self::ONE;
        }
        root
    }

    /// Whether 2^(n − 1) is 1 modulo this odd n, as it is for a prime.
    pub fn passes_fermat_test(&self) -> bool {
        let exponent = self - &Self::ONE;
        Self::from(BigInt::from(2).modpow(&exponent.as_big(), &self.as_big())).is_one()
    }

    /// The root of a perfect square.
    pub fn exact_sqrt(&self) -> Option<Self> {
        let root = match self {
            Small(small) => Small(small.checked_isqrt()?),
            Big(big) if big.is_negative() => return None,
            Big(_) => self.floor_sqrt(),
        };
        (&root * &root == *self).then_some(root)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Self {
        if value == i64::MIN { i128::from(value).into() } else { Small(value) }
    }
}

impl From<i128> for Int {
    #[inline(never)]
    fn from(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) if small != i64::MIN => Small(small),
            _ => BigInt::from(value).into(),
        }
    }
}

impl From<BigInt> for Int {
    #[inline(never)]
    fn from(value: BigInt) -> Self {
        match value.to_i64() {
            Some(small) if small != i64::MIN => Small(small),
            _ => Big(Shared::new(value)),
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(left), Small(right)) => left.cmp(right),
            (Big(left), Big(right)) => left.cmp(right),
            (Big(_), Small(_)) => self.sign().into(),
            (Small(_), Big(_)) => (-other.sign()).into(),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(small) => small.fmt(formatter),
            Big(big) => big.fmt(formatter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_around_the_word_boundary() {
        let edges = [0, 1, 3, 1 << 32, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 64, 3 << 100];
        let values = || edges.iter().flat_map(|&edge: &i128| [edge, -edge]).map(BigInt::from);
        for (a, b) in values().flat_map(|a| values().map(move |b| (a.clone(), b))) {
            let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
            assert_eq!(&x + &y, (&a + &b).into());
            assert_eq!(&x * &y, (&a * &b).into());
            assert_eq!(-&x, (-&a).into());
            assert_eq!(&x - &y, (&a - &b).into());
            assert_eq!((x.pow(5), x.is_odd()), (a.pow(5).into(), a.is_odd()));
            for bits in [0, 1, 31, 63, 64, 200] {
                assert_eq!([&x << bits, &x >> bits], [&a << bits, &a >> bits].map(Int::from));
            }
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            let cube = &a * &a * &b;
            let leading = Int::from(cube.clone()).leading_bits();
            assert_eq!(leading.exponent as u64, cube.bits().saturating_sub(128));
            assert_eq!(leading.digits(), cube / (BigInt::from(1) << leading.exponent));
            if !y.is_zero() {
                assert_eq!(&x / &y, (&a / &b).into());
                assert_eq!(x.div_mod_floor(&y), (a.div_floor(&b).into(), a.mod_floor(&b).into()));
            }
            let mut sum = x;
            sum += &y;
            assert_eq!(sum, (a + b).into());
        }
    }
}
