//! The type `Real`, and its arithmetic in a form that reports a limit instead of panicking.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::cmp::Ordering;

use super::approximation::{Approximation, Cache};
use super::chebyshev::cos_pi;
use super::fraction::Fraction;
use super::limit::{Budget, Limit, check_growth, within_limits};
use super::poly::Poly;
use super::ratio::Ratio;
use super::term::Monomial;
use super::tower::Tower;
use crate::Sign;

/// An exact real number: anything built from rationals, π, `+ − × ÷`, square roots, and the sines
/// and cosines of an [`Angle`](crate::Angle).
///
/// Equality and order are always decided, with no tolerance. Cloning is cheap.
///
/// ```
/// use truesign::{Angle, Real};
///
/// let golden = (Real::from(5).sqrt() + Real::from(1)) / Real::from(2);
/// assert_eq!(golden, Angle::degrees(36).cos() * Real::from(2));
/// assert_eq!(golden.to_string(), "(1 + sqrt(5))/2");
/// assert_eq!(format!("{golden:.20}"), "1.61803398874989484820");
/// assert!(golden < "pi^2/6".parse().unwrap());
/// ```
///
/// # Panics
///
/// Division by zero panics. So does any operation that would pass a limit on size or work, such as
/// an integer of more than 2²⁰ bits; the message names the limit, and docs/reals.md lists them.
/// Parsing returns an error instead.
#[derive(Clone)]
pub struct Real(pub(super) Repr);

#[derive(Clone)]
pub(super) enum Repr {
    Rational(Ratio),
    /// Any number, even a rational one in disguise.
    General(Arc<General>),
}

pub(super) struct General {
    pub fraction: Fraction,
    enclosure: Cache,
}

use Repr::Rational;

impl Real {
    pub(super) const ZERO: Self = Self(Rational(Ratio::ZERO));
    pub(super) const ONE: Self = Self(Rational(Ratio::ONE));

    /// The fraction `numerator / denominator`.
    ///
    /// # Panics
    ///
    /// If `denominator` is zero.
    #[must_use]
    #[track_caller]
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self(Rational(Ratio::of(numerator, denominator)))
    }

    /// The number π.
    #[must_use]
    pub fn pi() -> Self {
        Self::wrap(Poly::term(&Ratio::ONE, Monomial { pi: 1, ..Monomial::ONE }).into())
    }

    /// The exact sign.
    #[must_use]
    #[track_caller]
    pub fn sign(&self) -> Sign {
        within_limits(self.try_sign())
    }

    /// The absolute value.
    #[must_use]
    #[track_caller]
    pub fn abs(&self) -> Self {
        if self.sign().is_negative() { self.negated() } else { self.clone() }
    }

    /// The square root that is not negative.
    ///
    /// # Panics
    ///
    /// If the number is negative.
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        self.checked_sqrt().expect("square root of a negative number")
    }

    /// The square root that is not negative, or `None` if the number is negative.
    #[must_use]
    #[track_caller]
    pub fn checked_sqrt(&self) -> Option<Self> {
        within_limits(self.try_sqrt())
    }

    /// The quotient, or `None` if `divisor` is zero.
    #[must_use]
    #[track_caller]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        within_limits(self.try_div(divisor))
    }

    /// The number to an integer power. Anything to the power 0 is 1.
    ///
    /// # Panics
    ///
    /// If the number is zero and `exponent` is negative.
    #[must_use]
    #[track_caller]
    pub fn powi(&self, exponent: i32) -> Self {
        within_limits(self.try_powi(exponent.into())).expect("division by zero")
    }

    /// Takes a fraction that is within the limits.
    #[inline]
    fn wrap(mut fraction: Fraction) -> Self {
        if fraction.bottom.is_none()
            && let Some(ratio) = fraction.top.as_ratio()
        {
            return Self(Rational(ratio));
        }
        if fraction.roots() == 0 {
            fraction.tower = Tower::EMPTY;
        }
        Self(Repr::General(Arc::new(General { fraction, enclosure: Cache::default() })))
    }

    #[inline]
    fn checked(fraction: Fraction) -> Result<Self, Limit> {
        fraction.check_size()?;
        Ok(Self::wrap(fraction))
    }

    #[inline]
    pub(super) fn rational(ratio: Ratio) -> Result<Self, Limit> {
        ratio.checked().map(Rational).map(Self)
    }

    #[inline]
    pub(super) fn fraction(&self) -> Cow<'_, Fraction> {
        match &self.0 {
            Rational(ratio) => Cow::Owned(ratio.into()),
            Repr::General(general) => Cow::Borrowed(&general.fraction),
        }
    }

    /// About how many bytes the value keeps alive.
    pub(super) fn bytes(&self) -> u64 {
        match &self.0 {
            Rational(ratio) => 8 * (ratio.numerator.words() + ratio.denominator.words()),
            Repr::General(general) => {
                let Fraction { tower, top, bottom } = &general.fraction;
                let radicands = tower.levels().iter().map(|level| &level.radicand);
                radicands.chain([top]).chain(bottom).map(Poly::bytes).sum()
            }
        }
    }

    /// The length in bits of the longest integer in the numerator.
    pub(super) fn longest(&self) -> u64 {
        match &self.0 {
            Rational(ratio) => ratio.numerator.bits(),
            Repr::General(general) => general.fraction.top.longest(),
        }
    }

    /// An enclosure of the value in floats, which is computed once.
    pub(crate) fn approximation(&self) -> Approximation {
        match &self.0 {
            Rational(ratio) if ratio.denominator.is_one() => Approximation::of(&ratio.numerator),
            Rational(ratio) => {
                Approximation::of(&ratio.numerator) / Approximation::of(&ratio.denominator)
            }
            Repr::General(general) => general.enclosure.get_or(|| general.fraction.approximate()),
        }
    }

    pub(crate) fn try_sign(&self) -> Result<Sign, Limit> {
        match &self.0 {
            Rational(ratio) => Ok(ratio.numerator.sign()),
            Repr::General(general) => {
                let Fraction { tower, top, .. } = &general.fraction;
                let quick = top.evident_sign().or_else(|| self.approximation().sign());
                quick.map_or_else(|| tower.field(&Budget::full()).sign(top), Ok)
            }
        }
    }

    pub(super) fn try_cmp(&self, other: &Self) -> Result<Ordering, Limit> {
        match (&self.0, &other.0) {
            (Rational(left), Rational(right)) => return Ok(left.cmp(right)),
            (Repr::General(left), Repr::General(right))
                if left.fraction.same_form(&right.fraction) =>
            {
                return Ok(Ordering::Equal);
            }
            _ => {}
        }
        let quick = (self.approximation() - other.approximation()).sign();
        quick
            .map_or_else(|| self.fraction().compare(&other.fraction(), &Budget::full()), Ok)
            .map(Sign::into)
    }

    pub(super) fn negated(&self) -> Self {
        match &self.0 {
            Rational(ratio) => Self(Rational(-ratio)),
            Repr::General(general) => {
                Self::wrap(general.fraction.with_top(general.fraction.top.clone().negated()))
            }
        }
    }

    pub(crate) fn try_add(&self, other: &Self) -> Result<Self, Limit> {
        match (&self.0, &other.0) {
            (Rational(left), Rational(right)) => Self::rational(left + right),
            (Rational(zero), _) if zero.numerator.is_zero() => Ok(other.clone()),
            _ => self.add_general(other, Sign::Positive),
        }
    }

    pub(crate) fn try_sub(&self, other: &Self) -> Result<Self, Limit> {
        match (&self.0, &other.0) {
            (Rational(left), Rational(right)) => Self::rational(left + &-right),
            _ => self.add_general(other, Sign::Negative),
        }
    }

    fn add_general(&self, other: &Self, sign: Sign) -> Result<Self, Limit> {
        if matches!(&other.0, Rational(zero) if zero.numerator.is_zero()) {
            return Ok(self.clone());
        }
        Self::checked(self.fraction().add(&other.fraction(), sign, &Budget::full())?)
    }

    pub(crate) fn try_mul(&self, other: &Self) -> Result<Self, Limit> {
        self.mul_within(other, &Budget::full())
    }

    #[inline]
    fn mul_within(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        match (&self.0, &other.0) {
            (Rational(left), Rational(right)) => Self::rational(left * right),
            (Rational(one), any) | (any, Rational(one)) if *one == Ratio::ONE => {
                Ok(Self(any.clone()))
            }
            (Rational(zero), _) | (_, Rational(zero)) if zero.numerator.is_zero() => Ok(Self::ZERO),
            (Rational(factor), Repr::General(general))
            | (Repr::General(general), Rational(factor)) => {
                Self::checked(general.fraction.scaled(factor, budget)?)
            }
            (Repr::General(left), Repr::General(right)) => {
                Self::checked(left.fraction.mul(&right.fraction, budget)?)
            }
        }
    }

    /// The quotient, or `None` if `divisor` is zero.
    pub(crate) fn try_div(&self, divisor: &Self) -> Result<Option<Self>, Limit> {
        if divisor.try_sign()?.is_zero() {
            return Ok(None);
        }
        match &divisor.0 {
            Rational(ratio) => self.try_mul(&Self(Rational(ratio.recip()))),
            Repr::General(general) => {
                Self::checked(self.fraction().div(&general.fraction, &Budget::full())?)
            }
        }
        .map(Some)
    }

    /// The root, or `None` if the number is negative.
    pub(crate) fn try_sqrt(&self) -> Result<Option<Self>, Limit> {
        match self.try_sign()? {
            Sign::Negative => Ok(None),
            Sign::Zero => Ok(Some(Self::ZERO)),
            Sign::Positive => Self::checked(self.fraction().sqrt(&Budget::full())?).map(Some),
        }
    }

    /// The power, or `None` for a negative power of zero. All its products share one budget.
    pub(super) fn try_powi(&self, exponent: i64) -> Result<Option<Self>, Limit> {
        let Some(top) = exponent.unsigned_abs().checked_ilog2() else {
            return Ok(Some(Self::ONE));
        };
        let Some(base) = (if exponent < 0 { Self::ONE.try_div(self)? } else { Some(self.clone()) })
        else {
            return Ok(None);
        };
        let (budget, mut power) = (Budget::full(), base.clone());
        for bit in (0..top).rev() {
            check_growth(base.longest(), power.longest(), bit + 1)?;
            power = power.mul_within(&power, &budget)?;
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power = power.mul_within(&base, &budget)?;
            }
        }
        Ok(Some(power))
    }

    /// The cosine of `half_turns`·π.
    pub(super) fn cosine(half_turns: &Ratio) -> Result<Self, Limit> {
        cos_pi(half_turns, &Budget::full()).map(|cosine| Self::wrap(cosine.into()))
    }

    /// The sine of `half_turns`·π.
    pub(super) fn sine(half_turns: &Ratio) -> Result<Self, Limit> {
        Self::cosine(&(half_turns + &-&Ratio::HALF))
    }

    /// cos(pπ/q), for a `q` that is not zero.
    pub(crate) fn try_cos_pi(p: i64, q: i64) -> Result<Self, Limit> {
        Self::cosine(&Ratio::of(p, q))
    }
}
