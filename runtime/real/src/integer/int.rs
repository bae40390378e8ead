//! Integers that stay in a machine word until they overflow.

use crate::shared::Shared;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Div, Mul, Neg};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::euclid::{big_gcd, floor_sqrt, word_gcd};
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
            Big(big) => big.bits(),
        }
    }

    /// The length in 64-bit words, with the sign: 1 exactly for a `Small`.
    #[inline]
    pub fn words(&self) -> u64 {
        match self {
            Small(_) => 1,
            Big(big) => big.bits() / 64 + 1,
        }
    }

    pub fn to_big(&self) -> BigInt {
        match self {
            Small(small) => (*small).into(),
            Big(big) => BigInt::clone(big),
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

    /// The root of a perfect square.
    pub fn exact_sqrt(&self) -> Option<Self> {
        let root = match self {
            Small(small) => Small(small.checked_isqrt()?),
            Big(big) if big.is_negative() => return None,
            Big(big) => floor_sqrt(big).into(),
        };
        (&root * &root == *self).then_some(root)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Self {
        i128::from(value).into()
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) if small != i64::MIN => Small(small),
            _ => BigInt::from(value).into(),
        }
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        match value.to_i64() {
            Some(small) if small != i64::MIN => Small(small),
            _ => Big(Shared::new(value)),
        }
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        match self {
            Small(small) => Small(-small),
            Big(big) => Big(Shared::new(-&**big)),
        }
    }
}

// Each operation has a path for words that is always inlined, and the rest out of line.

impl Add for &Int {
    type Output = Int;

    #[inline(always)]
    fn add(self, other: Self) -> Int {
        self.on_words(other, i64::checked_add).unwrap_or_else(|| self.long_add(other))
    }
}

impl AddAssign<&Int> for Int {
    #[inline(always)]
    fn add_assign(&mut self, other: &Int) {
        match self.on_words(other, i64::checked_add) {
            Some(sum) => *self = sum,
            None => self.long_add_assign(other),
        }
    }
}

impl Mul for &Int {
    type Output = Int;

    #[inline(always)]
    fn mul(self, other: Self) -> Int {
        self.on_words(other, i64::checked_mul).unwrap_or_else(|| self.long_mul(other))
    }
}

/// Rounds towards zero.
impl Div for &Int {
    type Output = Int;

    #[inline(always)]
    fn div(self, other: Self) -> Int {
        match (self, other) {
            (any, Small(1)) => any.clone(),
            (Small(left), Small(right)) => Small(left / right),
            _ => self.long_div(other),
        }
    }
}

impl Int {
    /// The result, if it and both operands are small.
    #[inline(always)]
    fn on_words(&self, other: &Self, operation: impl Fn(i64, i64) -> Option<i64>) -> Option<Self> {
        let (Small(left), Small(right)) = (self, other) else {
            return None;
        };
        operation(*left, *right).filter(|&result| result != i64::MIN).map(Small)
    }

    #[inline(never)]
    fn long_add(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(left), Small(right)) => (i128::from(*left) + i128::from(*right)).into(),
            (Small(0), big) | (big, Small(0)) => big.clone(),
            (Big(big), Small(small)) | (Small(small), Big(big)) => (&**big + small).into(),
            (Big(left), Big(right)) => (&**left + &**right).into(),
        }
    }

    /// Adds in place when nothing else shares the digits.
    #[inline(never)]
    fn long_add_assign(&mut self, other: &Self) {
        let unshared = if let Big(shared) = self { Shared::get_mut(shared) } else { None };
        if let (Some(left), Big(right)) = (unshared, other) {
            *left += &**right;
            if left.bits() < 64 {
                *self = core::mem::take(left).into();
            }
        } else {
            *self = self.long_add(other);
        }
    }

    #[inline(never)]
    fn long_mul(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(left), Small(right)) => (i128::from(*left) * i128::from(*right)).into(),
            (Small(1), big) | (big, Small(1)) => big.clone(),
            (Big(big), Small(small)) | (Small(small), Big(big)) => (&**big * small).into(),
            (Big(left), Big(right)) => (&**left * &**right).into(),
        }
    }

    #[inline(never)]
    fn long_div(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(_), _) => Self::ZERO,
            (Big(big), Small(small)) => (&**big / small).into(),
            (Big(left), Big(right)) => (&**left / &**right).into(),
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
    use num_integer::Integer;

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
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            let cube = &a * &a * &b;
            let leading = Int::from(cube.clone()).leading_bits();
            assert_eq!(leading.exponent as u64, cube.bits().saturating_sub(128));
            assert_eq!(leading.digits(), cube / (BigInt::from(1) << leading.exponent));
            if !y.is_zero() {
                assert_eq!(&x / &y, (&a / &b).into());
            }
            let mut sum = x;
            sum += &y;
            assert_eq!(sum, (a + b).into());
        }
    }
}
