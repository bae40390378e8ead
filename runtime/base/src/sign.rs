//! The three-valued answer of a predicate.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Mul, Neg};

/// The sign of a number, ordered as the numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Sign {
    /// Below zero.
    Negative = -1,
    /// Exactly zero; never "too close to call".
    Zero = 0,
    /// Above zero.
    Positive = 1,
}

impl Sign {
    /// Whether this is [`Sign::Negative`].
    #[inline]
    #[must_use]
    pub const fn is_negative(self) -> bool {
        matches!(self, Self::Negative)
    }

    /// Whether this is [`Sign::Zero`].
    #[inline]
    #[must_use]
    pub const fn is_zero(self) -> bool {
        matches!(self, Self::Zero)
    }

    /// Whether this is [`Sign::Positive`].
    #[inline]
    #[must_use]
    pub const fn is_positive(self) -> bool {
        matches!(self, Self::Positive)
    }

    /// This sign unless it is zero, and then `next`, as [`Ordering::then`] does.
    ///
    /// ```
    /// use truesign::Sign;
    ///
    /// assert_eq!(Sign::Zero.then(Sign::Negative), Sign::Negative);
    /// assert_eq!(Sign::Positive.then(Sign::Negative), Sign::Positive);
    /// ```
    #[inline]
    #[must_use]
    pub const fn then(self, next: Self) -> Self {
        if self.is_zero() { next } else { self }
    }

    /// This sign unless it is zero, and only then what `next` gives, as [`Ordering::then_with`] does.
    /// Inside a predicate the closure is exact.
    ///
    /// ```
    /// use truesign::Sign;
    ///
    /// assert_eq!(Sign::of(0.0).then_with(|| Sign::of(-2.5)), Sign::Negative);
    /// ```
    #[inline]
    #[must_use]
    pub fn then_with(self, next: impl FnOnce() -> Self) -> Self {
        if self.is_zero() { next() } else { self }
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Ordering::from(self).reverse().into()
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        (self as i8 * other as i8).cmp(&0).into()
    }
}

impl From<Sign> for i8 {
    #[inline]
    fn from(sign: Sign) -> Self {
        sign as Self
    }
}

impl From<Sign> for Ordering {
    #[inline]
    fn from(sign: Sign) -> Self {
        match sign {
            Sign::Negative => Self::Less,
            Sign::Zero => Self::Equal,
            Sign::Positive => Self::Greater,
        }
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

/// Prints `negative`, `zero` or `positive`.
impl fmt::Display for Sign {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Negative => "negative",
            Self::Zero => "zero",
            Self::Positive => "positive",
        })
    }
}
