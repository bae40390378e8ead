//! Quotients of sums: the general form of a number.
//!
//! Most values have no divisor. One remains where it contains π, or where clearing its roots would
//! make the value much longer.

use alloc::borrow::Cow;

use super::approximation::Approximation;
use super::cancel::cancel_pi;
use super::inverse::Rationalised;
use super::limit::{Budget, Limit};
use super::poly::Poly;
use super::ratio::Ratio;
use super::term::Monomial;
use super::tower::{Field, Tower};
use crate::Sign;

/// The work spent on clearing a divisor before it is kept as it is.
const RATIONALISE_STEPS: u64 = 1 << 27;

/// Clearing a divisor of degree n can make a value n² times as long. The quotient may be this many
/// times as long as its operands,
const MAX_SWELLING: u64 = 4;
/// and this many words more if that makes it a sum,
const SHORT_SUM: u64 = 1 << 12;
/// or this many if a polynomial in π remains beneath it.
const SHORT_FRACTION: u64 = 16;

/// The number `top`/`bottom`.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub tower: Tower,
    pub top: Poly,
    /// Positive, with coprime integer coefficients.
    pub bottom: Option<Poly>,
}

impl From<Poly> for Fraction {
    /// A sum that has no nested roots.
    fn from(top: Poly) -> Self {
        Self { tower: Tower::EMPTY, top, bottom: None }
    }
}

impl From<&Ratio> for Fraction {
    fn from(ratio: &Ratio) -> Self {
        Poly::term(ratio, Monomial::ONE).into()
    }
}

impl Fraction {
    /// The quotient by a `bottom` that is not zero, with what can be cancelled cancelled.
    #[inline]
    fn new(field: Field, top: Poly, bottom: Option<Poly>) -> Result<Self, Limit> {
        let tower = field.tower.clone();
        let (mut top, mut bottom) = match bottom {
            Some(bottom) if !top.terms.is_empty() => (top, bottom),
            _ => {
                return Ok(Self { tower, top, bottom: None });
            }
        };
        cancel_pi(&mut top, &mut bottom);
        if field.sign(&bottom)?.is_negative() {
            (top, bottom) = (top.negated(), bottom.negated());
        }
        let (content, bottom) = bottom.primitive(field.budget)?;
        let top = top.scaled(&content.recip(), field.budget)?;
        if let Some(ratio) = proportion(&top, &bottom, field.budget)? {
            return Ok(Self::from(&ratio));
        }
        Ok(Self { tower, top, bottom: bottom.as_ratio().is_none().then_some(bottom) })
    }

    /// Calls `operation` on the two numbers, rewritten if need be so that they share a tower.
    #[inline]
    fn in_one_tower<T>(
        &self,
        other: &Self,
        budget: &Budget,
        operation: impl FnOnce(Field, &Self, &Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        if self.tower.extends(&other.tower) {
            return operation(self.tower.field(budget), self, other);
        } else if other.tower.extends(&self.tower) {
            return operation(other.tower.field(budget), self, other);
        }
        let (mut left, mut right) = (self.pruned()?, other.pruned()?);
        let left_is_host = left.tower.levels().len() >= right.tower.levels().len();
        let (host, guest) = if left_is_host { (&left, &mut right) } else { (&right, &mut left) };
        let mut tower = host.tower.clone();
        let Self { tower: source, top, bottom } = guest.to_mut();
        let images =
            tower.import(source, top.roots() | bottom.as_ref().map_or(0, Poly::roots), budget)?;
        for poly in [top].into_iter().chain(bottom) {
            *poly = tower.field(budget).substitute(poly, &images)?;
        }
        operation(tower.field(budget), &left, &right)
    }

    /// Whether the two are written alike, which proves them equal.
    #[inline]
    pub fn same_form(&self, other: &Self) -> bool {
        self.top == other.top
            && self.bottom == other.bottom
            && (self.tower.extends(&other.tower) || other.tower.extends(&self.tower))
    }

    /// The nested roots that appear in the terms.
    #[inline]
    pub fn roots(&self) -> u64 {
        self.top.roots() | self.bottom.as_ref().map_or(0, Poly::roots)
    }

    fn words(&self) -> u64 {
        self.top.words() + self.bottom.as_ref().map_or(0, Poly::words)
    }

    /// The same number in a tower of only the levels that it needs.
    fn pruned(&self) -> Result<Cow<'_, Self>, Limit> {
        let kept = self.tower.closure(self.roots());
        if kept.count_ones() as usize == self.tower.levels().len() {
            return Ok(Cow::Borrowed(self));
        }
        let (top, bottom) =
            (self.top.renumbered(kept), self.bottom.as_ref().map(|bottom| bottom.renumbered(kept)));
        Ok(Cow::Owned(Self { tower: self.tower.pruned(kept)?, top, bottom }))
    }

    /// `self + sign·other`.
    pub fn add(&self, other: &Self, sign: Sign, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, |field, left, right| {
            let top = left.top_of_sum(right, sign, field)?;
            let bottom = if left.bottom == right.bottom {
                left.bottom.clone()
            } else {
                left.bottom_of_product(right, field)?
            };
            Self::new(field, top, bottom)
        })
    }

    /// The sign of `self − other`.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Sign, Limit> {
        self.in_one_tower(other, budget, |field, left, right| {
            field.sign(&left.top_of_sum(right, Sign::Negative, field)?)
        })
    }

    /// The numerator of `self + sign·other`, over a positive denominator.
    #[inline]
    fn top_of_sum(&self, other: &Self, sign: Sign, field: Field) -> Result<Poly, Limit> {
        if self.bottom == other.bottom {
            return self.top.merge(&other.top, sign, field.budget);
        }
        times(field, &self.top, &other.bottom)?.merge(
            &times(field, &other.top, &self.bottom)?,
            sign,
            field.budget,
        )
    }

    #[inline]
    fn bottom_of_product(&self, other: &Self, field: Field) -> Result<Option<Poly>, Limit> {
        match &self.bottom {
            Some(bottom) => times(field, bottom, &other.bottom).map(Some),
            None => Ok(other.bottom.clone()),
        }
    }

    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, |field, left, right| {
            // A divisor that was kept goes again when the value is multiplied by it.
            for (quotient, factor) in [(left, right), (right, left)] {
                if let Some(bottom) = &quotient.bottom
                    && let Some(ratio) = proportion(&factor.top, bottom, budget)?
                {
                    let top = quotient.top.scaled(&ratio, budget)?;
                    return Self::new(field, top, factor.bottom.clone());
                }
            }
            Self::new(
                field,
                product(field, &left.top, &right.top)?,
                left.bottom_of_product(right, field)?,
            )
        })
    }

    pub fn scaled(&self, factor: &Ratio, budget: &Budget) -> Result<Self, Limit> {
        Ok(self.with_top(self.top.scaled(factor, budget)?))
    }

    pub fn with_top(&self, top: Poly) -> Self {
        let bottom = if top.terms.is_empty() { None } else { self.bottom.clone() };
        Self { tower: self.tower.clone(), top, bottom }
    }

    /// The quotient by a number that is not zero.
    pub fn div(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.in_one_tower(other, budget, |field, left, right| {
            let (above, beneath) = if left.bottom == right.bottom {
                (&None, &None)
            } else {
                (&right.bottom, &left.bottom)
            };
            let top = times(field, &left.top, above)?;
            let allowance = Budget::of(RATIONALISE_STEPS);
            let cleared = || {
                let field = field.tower.field(&allowance);
                let Rationalised { cofactor, norm } = field.rationalise(&right.top)?;
                let quotient = Self::new(
                    field,
                    product(field, &top, &cofactor)?,
                    Some(times(field, &norm, beneath)?),
                )?;
                let short = if quotient.bottom.is_some() { SHORT_FRACTION } else { SHORT_SUM };
                if quotient.words() > short + MAX_SWELLING * (left.words() + right.words()) {
                    return Err(Limit::Words);
                }
                quotient.check_size().map(|()| quotient)
            };
            cleared().or_else(|_| {
                Self::new(field, top.clone(), Some(times(field, &right.top, beneath)?))
            })
        })
    }

    /// The root of a positive number: √(t/b) = √(tb)/b.
    pub fn sqrt(&self, budget: &Budget) -> Result<Self, Limit> {
        let Self { mut tower, top, bottom } = self.pruned()?.into_owned();
        let square =
            if bottom.is_some() { times(tower.field(budget), &top, &bottom)? } else { top };
        let root = tower.root_of(square, budget)?;
        Self::new(tower.field(budget), root, bottom)
    }

    pub fn approximate(&self) -> Approximation {
        let top = self.tower.approximate(&self.top);
        self.bottom.as_ref().map_or(top, |bottom| top / self.tower.approximate(bottom))
    }

    /// Checks the limits on size.
    #[inline]
    pub fn check_size(&self) -> Result<(), Limit> {
        self.tower.measure(&self.top)?;
        self.bottom.as_ref().map_or(Ok(0), |bottom| self.tower.measure(bottom)).map(drop)
    }
}

/// `top`/`bottom`, if the one is written as a rational multiple of the other, whose denominator is 1.
fn proportion(top: &Poly, bottom: &Poly, budget: &Budget) -> Result<Option<Ratio>, Limit> {
    if top.order != bottom.order || !top.monomials().eq(bottom.monomials()) {
        return Ok(None);
    }
    let (above, beneath) = (&top.terms[0].coefficient, &bottom.terms[0].coefficient);
    let ratio = Ratio::new(above, &(beneath * &top.denominator));
    Ok(top.minus(&bottom.scaled(&ratio, budget)?, budget)?.terms.is_empty().then_some(ratio))
}

fn times(field: Field, poly: &Poly, factor: &Option<Poly>) -> Result<Poly, Limit> {
    factor.as_ref().map_or_else(|| Ok(poly.clone()), |factor| product(field, poly, factor))
}

/// A product that is shortened once its integers outgrow a word. A form also has values at the other
/// roots of T_b, and without this they could grow in a long loop while the number does not.
#[inline]
fn product(field: Field, left: &Poly, right: &Poly) -> Result<Poly, Limit> {
    let product = field.mul(left, right)?;
    let long = || product.words() > product.terms.len() as u64 + 1;
    Ok(if product.has_cosines() && long() { field.shortened(product) } else { product })
}
