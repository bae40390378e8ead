//! The type `Real`, with its own methods and its text.

use core::fmt;
use core::str::FromStr;

use truesign_base::Sign;

use crate::exact::number::Exact;
use crate::integer::ratio::Ratio;
use crate::lazy::value::Lazy;
use crate::limit::within_limits;
use crate::text::error::ParseRealError;
use crate::text::parse::parse;

/// An exact real number: anything built from rationals, π, `+ − × ÷`, square roots, and the sines
/// and cosines of an [`Angle`](crate::Angle).
///
/// Equality and order are always decided, with no tolerance. Most are decided in floats: the exact
/// work is put off until a comparison is too close for them. Cloning is cheap.
///
/// ```
/// use truesign::{Angle, Real};
///
/// let golden = (Real::from(5).sqrt() + 1) / 2;
/// assert_eq!(golden, Angle::degrees(36).cos() * 2);
/// assert_eq!(golden.to_string(), "(1 + sqrt(5))/2");
/// assert_eq!(format!("{golden:.20}"), "1.61803398874989484820");
/// assert!(golden < "pi^2/6".parse().unwrap());
/// ```
///
/// # Panics
///
/// Division by zero panics. So does any operation that would pass a limit on size or work, such as
/// an integer of more than 2²⁰ bits; the message names the limit. Parsing returns an error instead.
#[derive(Clone)]
pub struct Real(pub(crate) Lazy);

impl Real {
    pub(crate) const ZERO: Self = Self(Lazy::ZERO);
    pub(crate) const ONE: Self = Self(Lazy::ONE);

    pub(crate) fn from_exact(exact: Exact) -> Self {
        Self(exact.into())
    }

    /// The fraction `numerator / denominator`.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::ratio(1, 10) * 3, Real::ratio(3, 10));
    /// ```
    ///
    /// # Panics
    ///
    /// If `denominator` is zero.
    #[must_use]
    #[track_caller]
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::from_exact(Exact::Rational(Ratio::of(numerator, denominator)))
    }

    /// The number π.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert!(Real::pi() < Real::ratio(355, 113));
    /// ```
    #[must_use]
    pub fn pi() -> Self {
        Self::from_exact(Exact::pi())
    }

    /// The exact sign.
    ///
    /// ```
    /// # use truesign::{Real, Sign};
    /// let root = Real::from(2).sqrt();
    /// assert_eq!((&root * &root - 2).sign(), Sign::Zero);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn sign(&self) -> Sign {
        within_limits(self.0.try_sign())
    }

    /// The absolute value.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!((Real::pi() - 4).abs(), 4 - Real::pi());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn abs(&self) -> Self {
        if self.sign().is_negative() { -self } else { self.clone() }
    }

    /// The square root that is not negative.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::from(8).sqrt().to_string(), "2*sqrt(2)");
    /// ```
    ///
    /// # Panics
    ///
    /// If the number is negative.
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        match self.0.inline_sqrt() {
            Some(root) => Self(root),
            None => self.checked_sqrt().expect("square root of a negative number"),
        }
    }

    /// The square root that is not negative, or `None` if the number is negative.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::ratio(9, 4).checked_sqrt(), Some(Real::ratio(3, 2)));
    /// assert_eq!((Real::pi() - 4).checked_sqrt(), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn checked_sqrt(&self) -> Option<Self> {
        within_limits(self.0.try_sqrt()).map(Self)
    }

    /// The quotient, or `None` if `divisor` is zero.
    ///
    /// ```
    /// # use truesign::Real;
    /// let root = Real::from(2).sqrt();
    /// assert_eq!(Real::from(2).checked_div(&root), Some(root.clone()));
    /// assert_eq!(Real::from(2).checked_div(&(&root * &root - 2)), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        within_limits(self.0.try_div(&divisor.0)).map(Self)
    }

    /// The number to an integer power. Anything to the power 0 is 1.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::from(2).sqrt().powi(-6), Real::ratio(1, 8));
    /// ```
    ///
    /// # Panics
    ///
    /// If the number is zero and `exponent` is negative.
    #[must_use]
    #[track_caller]
    pub fn powi(&self, exponent: i32) -> Self {
        Self(within_limits(self.0.try_powi(exponent)).expect("division by zero"))
    }
}

/// `{}` prints an exact form that parses back, such as `89 + 96*sqrt(2)`. With a precision, as in
/// `{:.50}`, it prints the nearest decimal with that many places, and the even one at a tie.
impl fmt::Display for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&*within_limits(self.0.exact()), formatter)
    }
}

/// The same as `Display`.
impl fmt::Debug for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Reads an expression such as `sqrt(2) + 0.1*cos(2*pi/17)^2`.
///
/// ```text
/// sum     = product { ("+" | "-") product }
/// product = signed { ("*" | "/") signed }
/// signed  = { "+" | "-" } atom [ "^" signed ]
/// atom    = decimal | "pi" | [ function ] "(" sum ")"
/// ```
///
/// A decimal such as `1.5e-3` is exact, and an exponent must be an integer. The functions are
/// `sqrt`; `sin`, `cos` and `tan` of an angle; and `asin`, `acos` and `atan`, which give one. An
/// angle is a rational multiple of `pi` plus any integer multiples of those three.
impl FromStr for Real {
    type Err = ParseRealError;

    fn from_str(text: &str) -> Result<Self, ParseRealError> {
        parse(text).map(Self::from_exact)
    }
}
