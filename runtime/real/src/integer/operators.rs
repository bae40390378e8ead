//! The operators of [`Int`].

use core::ops::{Add, AddAssign, Div, Mul, Neg, Shl, Shr, Sub};

use super::int::Int::{self, Big, Small};
use crate::shared::Shared;

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        match self {
            Small(small) => Small(-small),
            Big(_) => self.long_neg(),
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
    fn long_neg(&self) -> Self {
        Big(Shared::new(-self.to_big()))
    }

    #[inline(never)]
    fn long_add(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(0), big) | (big, Small(0)) => big.clone(),
            _ => (&*self.as_big() + &*other.as_big()).into(),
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
            (Small(1), big) | (big, Small(1)) => big.clone(),
            _ => (&*self.as_big() * &*other.as_big()).into(),
        }
    }

    #[inline(never)]
    fn long_div(&self, other: &Self) -> Self {
        match self {
            Small(_) => Self::ZERO,
            Big(big) => (&**big / &*other.as_big()).into(),
        }
    }
}

impl Sub for &Int {
    type Output = Int;

    #[inline(never)]
    fn sub(self, other: Self) -> Int {
        let long = || (&*self.as_big() - &*other.as_big()).into();
        self.on_words(other, i64::checked_sub).unwrap_or_else(long)
    }
}

impl Shl<u64> for &Int {
    type Output = Int;

    #[inline(never)]
    fn shl(self, bits: u64) -> Int {
        match self {
            Small(small) if bits < 64 => (i128::from(*small) << bits).into(),
            _ => (&*self.as_big() << bits).into(),
        }
    }
}

/// Rounds down.
impl Shr<u64> for &Int {
    type Output = Int;

    #[inline(never)]
    fn shr(self, bits: u64) -> Int {
        match self {
            Small(small) => Small(small >> bits.min(63)),
            Big(big) => (&**big >> bits).into(),
        }
    }
}
