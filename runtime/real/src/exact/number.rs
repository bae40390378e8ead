//! The type `Exact`, and its arithmetic. Every operation reports a limit instead of panicking.

use alloc::borrow::Cow;
use alloc::vec;
use core::cmp::Ordering;

use truesign_base::Sign;
use truesign_base::number::arithmetic::Ring;
use truesign_base::number::ball::Ball;
use truesign_base::number::wide::Wide;

use super::fraction::Fraction;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit, MAX_BITS, check_growth};
use crate::shared::Shared;
use crate::sum::ball::{certain_sign, ratio_ball};
use crate::sum::chebyshev::cos_pi;
use crate::sum::poly::Poly;
use crate::sum::surd::Surd;
use crate::sum::term::{Monomial, Term};
use crate::sum::tower::Tower;

/// A number in exact form. It is always within the limits on size.
#[derive(Clone)]
pub enum Exact {
    Rational(Ratio),
    /// Any number. It may be rational although its form does not show it.
    General(Shared<Fraction>),
}

use Exact::{General, Rational};

impl Exact {
    pub const ZERO: Self = Rational(Ratio::ZERO);
    pub const ONE: Self = Rational(Ratio::ONE);

    pub fn pi() -> Self {
        Self::wrap(Poly::term(&Ratio::ONE, Monomial { pi: 1, ..Monomial::ONE }).into())
    }

    /// The quotient by a `denominator` that is not zero.
    pub fn quotient(numerator: &Int, denominator: &Int) -> Result<Self, Limit> {
        if numerator.bits().max(denominator.bits()) > MAX_BITS {
            return Err(Limit::Bits);
        }
        Self::rational(Ratio::new(numerator, denominator))
    }

    /// (`rational` + `multiple`·√`radicand`)·`scale`, for a `radicand` that is no square.
    pub fn quadratic(
        [rational, multiple]: [i64; 2],
        radicand: u32,
        scale: &Ratio,
    ) -> Result<Self, Limit> {
        let budget = Budget::full();
        let (outside, surd) = Surd::of(&Int::Small(radicand.into()), &budget)?;
        let term = |coefficient: &Int, surd| Term {
            monomial: Monomial { surd, ..Monomial::ONE },
            coefficient: coefficient * &scale.numerator,
        };
        let terms =
            vec![term(&rational.into(), Surd::ONE), term(&(&outside * &multiple.into()), surd)];
        Ok(Self::wrap(Poly::collect(terms, scale.denominator.clone(), 1, &budget)?.into()))
    }

    /// Takes a fraction that is within the limits.
    fn wrap(mut fraction: Fraction) -> Self {
        if let (None, Some(ratio)) = (&fraction.divisor, fraction.dividend.as_ratio()) {
            return Rational(ratio);
        }
        if fraction.roots() == 0 {
            fraction.tower = Tower::EMPTY;
        }
        General(Shared::new(fraction))
    }

    fn checked(fraction: Fraction) -> Result<Self, Limit> {
        fraction.check_size()?;
        Ok(Self::wrap(fraction))
    }

    pub fn rational(ratio: Ratio) -> Result<Self, Limit> {
        ratio.checked().map(Rational)
    }

    pub fn fraction(&self) -> Cow<'_, Fraction> {
        match self {
            Rational(ratio) => Cow::Owned(ratio.into()),
            General(fraction) => Cow::Borrowed(fraction),
        }
    }

    /// The same number, with the surds of its numerator written as cosines of `order` where they can be.
    /// Sums of products of such numbers have fewer different monomials.
    pub fn in_cosines(&self, order: u32) -> Result<Self, Limit> {
        let General(fraction) = self else { return Ok(self.clone()) };
        let dividend =
            fraction.tower.context(&Budget::full()).absorb_surds(&fraction.dividend, order)?;
        Self::checked(fraction.with_dividend(dividend))
    }

    /// The number of terms in the numerator.
    pub fn terms(&self) -> usize {
        match self {
            Rational(_) => 1,
            General(fraction) => fraction.dividend.terms.len(),
        }
    }

    /// About how many bytes the value keeps alive.
    pub fn bytes(&self) -> u64 {
        match self {
            Rational(ratio) => 8 * (ratio.numerator.words() + ratio.denominator.words()),
            General(fraction) => {
                let Fraction { tower, dividend, divisor } = &**fraction;
                let radicands = tower.levels().iter().map(|level| &level.radicand);
                radicands.chain([dividend]).chain(divisor).map(Poly::bytes).sum()
            }
        }
    }

    /// The length in bits of the longest integer in the numerator.
    pub fn coefficient_bits(&self) -> u64 {
        match self {
            Rational(ratio) => ratio.numerator.bits(),
            General(fraction) => fraction.dividend.coefficient_bits(),
        }
    }

    /// An enclosure of the value in floats.
    pub fn ball(&self) -> Ball<Wide> {
        match self {
            Rational(ratio) => ratio_ball(ratio),
            General(fraction) => fraction.ball(),
        }
    }

    pub fn try_sign(&self) -> Result<Sign, Limit> {
        match self {
            Rational(ratio) => Ok(ratio.numerator.sign()),
            General(fraction) => fraction.tower.context(&Budget::full()).sign(&fraction.dividend),
        }
    }

    pub fn try_cmp(&self, other: &Self) -> Result<Ordering, Limit> {
        match (self, other) {
            (Rational(left), Rational(right)) => return Ok(left.cmp(right)),
            (General(left), General(right)) if left.same_form(right) => {
                return Ok(Ordering::Equal);
            }
            _ => {}
        }
        let quick = certain_sign(self.ball().sub(&other.ball()));
        quick
            .map_or_else(|| self.fraction().compare(&other.fraction(), &Budget::full()), Ok)
            .map(Sign::into)
    }

    pub fn negated(&self) -> Self {
        match self {
            Rational(ratio) => Rational(-ratio),
            General(fraction) => {
                Self::wrap(fraction.with_dividend(fraction.dividend.clone().negated()))
            }
        }
    }

    pub fn try_add(&self, other: &Self) -> Result<Self, Limit> {
        match (self, other) {
            (Rational(left), Rational(right)) => Self::rational(left + right),
            (Rational(zero), _) if zero.numerator.is_zero() => Ok(other.clone()),
            _ => self.add_general(other, Sign::Positive),
        }
    }

    pub fn try_sub(&self, other: &Self) -> Result<Self, Limit> {
        match (self, other) {
            (Rational(left), Rational(right)) => Self::rational(left + &-right),
            _ => self.add_general(other, Sign::Negative),
        }
    }

    fn add_general(&self, other: &Self, sign: Sign) -> Result<Self, Limit> {
        if matches!(other, Rational(zero) if zero.numerator.is_zero()) {
            return Ok(self.clone());
        }
        Self::checked(self.fraction().add(&other.fraction(), sign, &Budget::full())?)
    }

    pub fn try_mul(&self, other: &Self) -> Result<Self, Limit> {
        self.mul_within(other, &Budget::full())
    }

    fn mul_within(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        match (self, other) {
            (Rational(left), Rational(right)) => Self::rational(left * right),
            (Rational(one), any) | (any, Rational(one)) if *one == Ratio::ONE => Ok(any.clone()),
            (Rational(zero), _) | (_, Rational(zero)) if zero.numerator.is_zero() => Ok(Self::ZERO),
            (Rational(factor), General(fraction)) | (General(fraction), Rational(factor)) => {
                Self::checked(fraction.scaled(factor, budget)?)
            }
            (General(left), General(right)) => Self::checked(left.mul(right, budget)?),
        }
    }

    /// The quotient, or `None` if `divisor` is zero.
    pub fn try_div(&self, divisor: &Self) -> Result<Option<Self>, Limit> {
        if divisor.try_sign()?.is_zero() {
            return Ok(None);
        }
        self.over_nonzero(divisor).map(Some)
    }

    /// The quotient by a `divisor` that is known not to be zero.
    pub fn over_nonzero(&self, divisor: &Self) -> Result<Self, Limit> {
        match divisor {
            Rational(ratio) => self.try_mul(&Rational(ratio.recip())),
            General(fraction) => Self::checked(self.fraction().div(fraction, &Budget::full())?),
        }
    }

    /// The root, or `None` if the number is negative.
    pub fn try_sqrt(&self) -> Result<Option<Self>, Limit> {
        match self.try_sign()? {
            Sign::Negative => Ok(None),
            Sign::Zero => Ok(Some(Self::ZERO)),
            Sign::Positive => self.root_of_positive().map(Some),
        }
    }

    /// The root of a number that is known to be positive.
    pub fn root_of_positive(&self) -> Result<Self, Limit> {
        Self::checked(self.fraction().sqrt(&Budget::full())?)
    }

    /// The power, or `None` for a negative power of zero. All its products share one budget.
    pub fn try_powi(&self, exponent: i64) -> Result<Option<Self>, Limit> {
        let Some(highest_bit) = exponent.unsigned_abs().checked_ilog2() else {
            return Ok(Some(Self::ONE));
        };
        let Some(base) = (if exponent < 0 { Self::ONE.try_div(self)? } else { Some(self.clone()) })
        else {
            return Ok(None);
        };
        let (budget, mut power) = (Budget::full(), base.clone());
        for bit in (0..highest_bit).rev() {
            check_growth(base.coefficient_bits(), power.coefficient_bits(), bit + 1)?;
            power = power.mul_within(&power, &budget)?;
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power = power.mul_within(&base, &budget)?;
            }
        }
        Ok(Some(power))
    }

    /// The cosine of `half_turns`·π.
    pub fn cosine(half_turns: &Ratio) -> Result<Self, Limit> {
        cos_pi(half_turns, &Budget::full()).map(|cosine| Self::wrap(cosine.into()))
    }

    /// The sine of `half_turns`·π.
    pub fn sine(half_turns: &Ratio) -> Result<Self, Limit> {
        Self::cosine(&(half_turns + &-&Ratio::HALF))
    }
}
