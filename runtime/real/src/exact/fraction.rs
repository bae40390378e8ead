//! Quotients of sums: the general form of a number.
//!
//! Most values have no divisor. One remains where it contains π, or where clearing its roots would
//! make the value much longer.

use alloc::borrow::Cow;

use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit};
use crate::roots::inverse::Rationalised;
use crate::sum::cancel::cancel_pi;
use crate::sum::poly::Poly;
use crate::sum::term::Monomial;
use crate::sum::tower::{Context, Tower};
use truesign_base::Sign;
use truesign_base::number::arithmetic::Field;
use truesign_base::number::ball::Ball;
use truesign_base::number::wide::Wide;

/// The work spent on clearing a divisor before it is kept as it is.
const RATIONALISE_STEPS: u64 = 1 << 27;

/// Clearing a divisor of degree n can make a value n² times as long. The quotient may be this many
/// times as long as its operands,
const MAX_GROWTH: u64 = 4;
/// and this many words more if that makes it a sum,
const SHORT_SUM: u64 = 1 << 12;
/// or this many if a polynomial in π remains as its divisor.
const SHORT_FRACTION: u64 = 16;

/// The number `dividend`/`divisor`.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub tower: Tower,
    pub dividend: Poly,
    /// Positive, with coprime integer coefficients.
    pub divisor: Option<Poly>,
}

impl From<Poly> for Fraction {
    /// A sum that has no nested roots.
    fn from(dividend: Poly) -> Self {
        Self { tower: Tower::EMPTY, dividend, divisor: None }
    }
}

impl From<&Ratio> for Fraction {
    fn from(ratio: &Ratio) -> Self {
        Poly::term(ratio, Monomial::ONE).into()
    }
}

impl Fraction {
    /// The quotient by a `divisor` that is not zero, with common factors cancelled.
    fn new(context: Context, dividend: Poly, divisor: Option<Poly>) -> Result<Self, Limit> {
        let tower = context.tower.clone();
        let (mut dividend, mut divisor) = match divisor {
            Some(divisor) if !dividend.terms.is_empty() => (dividend, divisor),
            _ => {
                return Ok(Self { tower, dividend, divisor: None });
            }
        };
        cancel_pi(&mut dividend, &mut divisor);
        if context.sign(&divisor)?.is_negative() {
            (dividend, divisor) = (dividend.negated(), divisor.negated());
        }
        let (content, divisor) = divisor.primitive(context.budget)?;
        let dividend = dividend.scaled(&content.recip(), context.budget)?;
        if let Some(ratio) = proportion(&dividend, &divisor, context.budget)? {
            return Ok(Self::from(&ratio));
        }
        Ok(Self { tower, dividend, divisor: divisor.as_ratio().is_none().then_some(divisor) })
    }

    /// Calls `operation` on the two numbers, rewritten if need be so that they share a tower.
    fn in_one_tower<T>(
        &self,
        other: &Self,
        budget: &Budget,
        operation: &dyn Fn(Context, &Self, &Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        if self.tower.extends(&other.tower) {
            return operation(self.tower.context(budget), self, other);
        } else if other.tower.extends(&self.tower) {
            return operation(other.tower.context(budget), self, other);
        }
        let (tower, [left, right]) = self.with_merged_towers(other, budget)?;
        operation(tower.context(budget), &left, &right)
    }

    /// A tower that has the roots of both numbers, and the numbers with their sums written over it.
    fn with_merged_towers<'a>(
        &'a self,
        other: &'a Self,
        budget: &Budget,
    ) -> Result<(Tower, [Cow<'a, Self>; 2]), Limit> {
        let (mut left, mut right) = (self.pruned()?, other.pruned()?);
        let left_is_host = left.tower.levels().len() >= right.tower.levels().len();
        let (host, guest) = if left_is_host { (&left, &mut right) } else { (&right, &mut left) };
        let mut tower = host.tower.clone();
        let Self { tower: source, dividend, divisor } = guest.to_mut();
        let images = tower.import(
            source,
            dividend.roots() | divisor.as_ref().map_or(0, Poly::roots),
            budget,
        )?;
        for poly in [dividend].into_iter().chain(divisor) {
            *poly = tower.context(budget).substitute(poly, &images)?;
        }
        Ok((tower, [left, right]))
    }

    /// Whether the two are written alike, which proves them equal.
    #[inline]
    pub fn same_form(&self, other: &Self) -> bool {
        self.dividend == other.dividend
            && self.divisor == other.divisor
            && (self.tower.extends(&other.tower) || other.tower.extends(&self.tower))
    }

    /// The nested roots that appear in the terms.
    #[inline]
    pub fn roots(&self) -> u64 {
        self.dividend.roots() | self.divisor.as_ref().map_or(0, Poly::roots)
    }

    fn words(&self) -> u64 {
        self.dividend.words() + self.divisor.as_ref().map_or(0, Poly::words)
    }

    /// The same number in a tower of only the levels that it needs.
    fn pruned(&self) -> Result<Cow<'_, Self>, Limit> {
        let kept = self.tower.closure(self.roots());
        if kept.count_ones() as usize == self.tower.levels().len() {
            return Ok(Cow::Borrowed(self));
        }
        let (dividend, divisor) = (
            self.dividend.renumbered(kept),
            self.divisor.as_ref().map(|divisor| divisor.renumbered(kept)),
        );
        Ok(Cow::Owned(Self { tower: self.tower.pruned(kept)?, dividend, divisor }))
    }

    /// `self + sign·other`.
    pub fn add(&self, other: &Self, sign: Sign, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, &|context, left, right| {
            let dividend = left.dividend_of_sum(right, sign, context)?;
            let divisor = if left.divisor == right.divisor {
                left.divisor.clone()
            } else {
                left.divisor_of_product(right, context)?
            };
            Self::new(context, dividend, divisor)
        })
    }

    /// The sign of `self − other`.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Sign, Limit> {
        self.in_one_tower(other, budget, &|context, left, right| {
            context.sign(&left.dividend_of_sum(right, Sign::Negative, context)?)
        })
    }

    /// The numerator of `self + sign·other`, over a positive denominator.
    fn dividend_of_sum(&self, other: &Self, sign: Sign, context: Context) -> Result<Poly, Limit> {
        if self.divisor == other.divisor {
            return self.dividend.merge(&other.dividend, sign, context.budget);
        }
        times(context, &self.dividend, &other.divisor)?.merge(
            &times(context, &other.dividend, &self.divisor)?,
            sign,
            context.budget,
        )
    }

    fn divisor_of_product(&self, other: &Self, context: Context) -> Result<Option<Poly>, Limit> {
        match &self.divisor {
            Some(divisor) => times(context, divisor, &other.divisor).map(Some),
            None => Ok(other.divisor.clone()),
        }
    }

    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, &|context, left, right| {
            // A divisor that was kept goes again when the value is multiplied by it.
            for (quotient, factor) in [(left, right), (right, left)] {
                let Some(divisor) = &quotient.divisor else { continue };
                if let Some(ratio) = proportion(&factor.dividend, divisor, budget)? {
                    let dividend = quotient.dividend.scaled(&ratio, budget)?;
                    return Self::new(context, dividend, factor.divisor.clone());
                }
            }
            Self::new(
                context,
                product(context, &left.dividend, &right.dividend)?,
                left.divisor_of_product(right, context)?,
            )
        })
    }

    pub fn scaled(&self, factor: &Ratio, budget: &Budget) -> Result<Self, Limit> {
        Ok(self.with_dividend(self.dividend.scaled(factor, budget)?))
    }

    pub fn with_dividend(&self, dividend: Poly) -> Self {
        let divisor = if dividend.terms.is_empty() { None } else { self.divisor.clone() };
        Self { tower: self.tower.clone(), dividend, divisor }
    }

    /// The quotient by a number that is not zero.
    pub fn div(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, &|context, left, right| {
            let (dividend_factor, divisor_factor) = if left.divisor == right.divisor {
                (&None, &None)
            } else {
                (&right.divisor, &left.divisor)
            };
            let dividend = times(context, &left.dividend, dividend_factor)?;
            let allowance = Budget::of(RATIONALISE_STEPS);
            let cleared = || {
                let context = context.tower.context(&allowance);
                let Rationalised { cofactor, norm } = context.rationalise(&right.dividend)?;
                let quotient = Self::new(
                    context,
                    product(context, &dividend, &cofactor)?,
                    Some(times(context, &norm, divisor_factor)?),
                )?;
                let short = if quotient.divisor.is_some() { SHORT_FRACTION } else { SHORT_SUM };
                if quotient.words() > short + MAX_GROWTH * (left.words() + right.words()) {
                    return Err(Limit::Words);
                }
                quotient.check_size().map(|()| quotient)
            };
            cleared().or_else(|_| {
                Self::new(
                    context,
                    dividend.clone(),
                    Some(times(context, &right.dividend, divisor_factor)?),
                )
            })
        })
    }

    /// The root of a positive number: √(a/b) = √(ab)/b.
    pub fn sqrt(&self, budget: &Budget) -> Result<Self, Limit> {
        let Self { mut tower, dividend, divisor } = self.pruned()?.into_owned();
        let square = if divisor.is_some() {
            times(tower.context(budget), &dividend, &divisor)?
        } else {
            dividend
        };
        let root = tower.root_of(square, budget)?;
        Self::new(tower.context(budget), root, divisor)
    }

    /// An enclosure of the value in floats.
    pub fn ball(&self) -> Ball<Wide> {
        let dividend = self.tower.ball(&self.dividend);
        self.divisor.as_ref().map_or(dividend, |divisor| dividend.div(&self.tower.ball(divisor)))
    }

    /// Checks the limits on size.
    pub fn check_size(&self) -> Result<(), Limit> {
        self.tower.checked_words(&self.dividend)?;
        self.divisor.as_ref().map_or(Ok(0), |divisor| self.tower.checked_words(divisor)).map(drop)
    }
}

/// `dividend`/`divisor`, if the one is written as a rational multiple of the other, whose denominator is 1.
fn proportion(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Result<Option<Ratio>, Limit> {
    if dividend.order != divisor.order || !dividend.monomials().eq(divisor.monomials()) {
        return Ok(None);
    }
    let (first, second) = (&dividend.terms[0].coefficient, &divisor.terms[0].coefficient);
    let ratio = Ratio::new(first, &(second * &dividend.denominator));
    Ok(dividend.minus(&divisor.scaled(&ratio, budget)?, budget)?.terms.is_empty().then_some(ratio))
}

fn times(context: Context, poly: &Poly, factor: &Option<Poly>) -> Result<Poly, Limit> {
    factor.as_ref().map_or_else(|| Ok(poly.clone()), |factor| product(context, poly, factor))
}

/// A product that is shortened once its integers outgrow a word.
///
/// One number has many forms as a sum of cosines. Without this, the coefficients of its form could
/// grow without bound in a long loop, while the number itself stays simple.
fn product(context: Context, left: &Poly, right: &Poly) -> Result<Poly, Limit> {
    let product = context.mul(left, right)?;
    let long = || product.words() > product.terms.len() as u64 + 1;
    Ok(if product.has_cosines() && long() { context.shortened(product) } else { product })
}
