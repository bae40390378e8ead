//! Sparse sums of monomials over one common denominator, and their linear arithmetic.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::term::{Monomial, TERM_STEPS, Term, combine, mean_words, roots_of, unify_surds};
use crate::integer::euclid::word_gcd;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit, MAX_ORDER};
use truesign_base::Sign;

/// A polynomial in nested roots, surds, π and cosines, with rational coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    /// Sorted, with no zero coefficient and no monomial twice. Among terms with the same nested
    /// roots, radicands that are alike are equal.
    pub terms: Vec<Term>,
    /// Positive.
    pub denominator: Int,
    /// The least `b` for which every angle is a multiple of π/2b; so 1 if there is no cosine.
    pub order: u32,
}

impl Poly {
    pub const ZERO: Self = Self { terms: Vec::new(), denominator: Int::ONE, order: 1 };

    pub fn one() -> Self {
        Self::term(&Ratio::ONE, Monomial::ONE)
    }

    /// A multiple of a monomial that has no cosine.
    pub fn term(factor: &Ratio, monomial: Monomial) -> Self {
        if factor.numerator.is_zero() {
            return Self::ZERO;
        }
        let terms = vec![Term { monomial, coefficient: factor.numerator.clone() }];
        Self { terms, denominator: factor.denominator.clone(), order: 1 }
    }

    /// The sum of any terms over `denominator`, in lowest terms.
    pub fn collect(
        mut terms: Vec<Term>,
        denominator: Int,
        order: u32,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        combine(&mut terms, budget)?;
        Self::sorted(terms, denominator.clone(), order).cancelled(denominator, budget)
    }

    /// Wraps combined terms, and lowers the order as far as their angles allow.
    pub fn sorted(mut terms: Vec<Term>, denominator: Int, order: u32) -> Self {
        let mut stride = u64::from(order);
        for term in &terms {
            if stride == 1 {
                break;
            }
            stride = word_gcd(term.monomial.cos.into(), stride);
        }
        if stride > 1 {
            terms.iter_mut().for_each(|term| term.monomial.cos /= stride as u32);
        }
        Self { terms, denominator, order: order / stride as u32 }
    }

    /// Cancels what the coefficients share with `candidate`, a divisor of the denominator.
    fn cancelled(mut self, candidate: Int, budget: &Budget) -> Result<Self, Limit> {
        if self.terms.is_empty() {
            return Ok(Self::ZERO);
        }
        let common = self.common_factor(candidate, budget)?;
        if !common.is_one() {
            self.denominator = &self.denominator / &common;
            for term in &mut self.terms {
                term.coefficient = &term.coefficient / &common;
            }
        }
        Ok(self)
    }

    /// The gcd of `common` and the coefficients.
    #[inline]
    fn common_factor(&self, mut common: Int, budget: &Budget) -> Result<Int, Limit> {
        for term in &self.terms {
            if common.is_one() {
                break;
            }
            budget.division(common.words(), term.coefficient.words())?;
            common = common.gcd(&term.coefficient);
        }
        Ok(common)
    }

    /// Writes a sum with terms as a positive rational times a sum with coprime integer coefficients.
    pub fn primitive(mut self, budget: &Budget) -> Result<(Ratio, Self), Limit> {
        let numerator = self.common_factor(Int::ZERO, budget)?;
        for term in &mut self.terms {
            term.coefficient = &term.coefficient / &numerator;
        }
        let denominator = core::mem::replace(&mut self.denominator, Int::ONE);
        Ok((Ratio::new(&numerator, &denominator), self))
    }

    /// The value, if there is nothing but a constant term.
    pub fn as_ratio(&self) -> Option<Ratio> {
        match &self.terms[..] {
            [] => Some(Ratio::ZERO),
            [only] if only.monomial == Monomial::ONE => {
                Some(Ratio::new(&only.coefficient, &self.denominator))
            }
            _ => None,
        }
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.terms.iter().map(|term| &term.monomial)
    }

    /// The nested roots that appear in the terms themselves.
    #[inline]
    pub fn roots(&self) -> u64 {
        roots_of(&self.terms)
    }

    pub fn has_cosines(&self) -> bool {
        self.order > 1
    }

    pub fn has_pi(&self) -> bool {
        self.monomials().any(|monomial| monomial.pi > 0)
    }

    pub fn words(&self) -> u64 {
        self.terms.iter().map(Term::words).sum::<u64>() + self.denominator.words()
    }

    /// The length of the longest coefficient in bits.
    pub fn coefficient_bits(&self) -> u64 {
        self.terms.iter().map(|term| term.coefficient.bits()).max().unwrap_or(0)
    }

    pub fn bytes(&self) -> u64 {
        8 * self.words() + size_of_val(&self.terms[..]) as u64
    }

    /// The sign, if all coefficients have the same: every monomial is positive.
    pub fn evident_sign(&self) -> Option<Sign> {
        let mut signs = self.terms.iter().map(|term| term.coefficient.sign());
        let first = signs.next().unwrap_or(Sign::Zero);
        signs.all(|sign| sign == first).then_some(first)
    }

    /// The terms that fail `test`, and those that pass it.
    pub fn partition(&self, test: impl Fn(&Monomial) -> bool) -> (Self, Self) {
        self.partition_by(&test)
    }

    /// The body of `partition`, which is compiled once for all tests.
    fn partition_by(&self, test: &dyn Fn(&Monomial) -> bool) -> (Self, Self) {
        let (fail, pass) = self.terms.iter().cloned().partition(|term| !test(&term.monomial));
        let part = |terms| Self::sorted(terms, self.denominator.clone(), self.order);
        (part(fail), part(pass))
    }

    /// Writes the sum as a + b·r, for the root r at `level`, and returns (a, b).
    pub fn split(&self, level: u32) -> (Self, Self) {
        let (without, mut with) = self.partition(|monomial| monomial.roots >> level & 1 == 1);
        with.terms.iter_mut().for_each(|term| term.monomial.roots ^= 1 << level);
        (without, with)
    }

    /// Divides by a power of π that every term has.
    pub fn lower_pi(&mut self, power: u32) {
        self.terms.iter_mut().for_each(|term| term.monomial.pi -= power);
    }

    /// The highest power of π that every term has.
    pub fn common_pi(&self) -> u32 {
        self.monomials().map(|monomial| monomial.pi).min().unwrap_or(0)
    }

    /// The highest power of π that any term has.
    pub fn highest_pi(&self) -> u32 {
        self.monomials().map(|monomial| monomial.pi).max().unwrap_or(0)
    }

    pub fn negated(mut self) -> Self {
        for term in &mut self.terms {
            term.coefficient = -&term.coefficient;
        }
        self
    }

    pub fn scaled(&self, factor: &Ratio, budget: &Budget) -> Result<Self, Limit> {
        if factor.numerator.is_zero() {
            return Ok(Self::ZERO);
        }
        budget.division(factor.numerator.words(), self.denominator.words())?;
        let common = factor.numerator.gcd(&self.denominator);
        let terms = self.rescaled(&(&factor.numerator / &common), self.order, budget)?.collect();
        let denominator = &(&self.denominator / &common) * &factor.denominator;
        Self { terms, denominator, order: self.order }.cancelled(factor.denominator.clone(), budget)
    }

    /// The terms times `factor`, rebased to a multiple of their order.
    #[inline]
    fn rescaled(
        &self,
        factor: &Int,
        order: u32,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Term>, Limit> {
        if !factor.is_one() {
            budget.products(self.terms.len() as u64, mean_words(&self.terms), factor.words())?;
        }
        let stride = order / self.order;
        Ok(self.terms.iter().map(move |term| Term {
            monomial: Monomial { cos: term.monomial.cos * stride, ..term.monomial.clone() },
            coefficient: &term.coefficient * factor,
        }))
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.merge(other, Sign::Positive, budget)
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        self.merge(other, Sign::Negative, budget)
    }

    /// `self + sign·other`, by merging the sorted terms.
    pub fn merge(&self, other: &Self, sign: Sign, budget: &Budget) -> Result<Self, Limit> {
        let count = self.terms.len() + other.terms.len();
        budget.spend(count as u64 * TERM_STEPS / 4)?;
        budget.division(self.denominator.words(), other.denominator.words())?;
        let order = common_order(self.order, other.order)?;
        let shared = self.denominator.gcd(&other.denominator);
        let left_factor = &other.denominator / &shared;
        let right_factor = &(&self.denominator / &shared) * &Int::Small(sign as i64);

        let mut terms = Vec::with_capacity(count);
        let mut right = other.rescaled(&right_factor, order, budget)?;
        let mut waiting = right.next();
        for mut term in self.rescaled(&left_factor, order, budget)? {
            while let Some(next) = &waiting {
                match next.monomial.cmp(&term.monomial) {
                    Ordering::Less => terms.extend(waiting.take()),
                    Ordering::Equal => term.coefficient += &next.coefficient,
                    Ordering::Greater => break,
                }
                waiting = right.next();
            }
            if !term.coefficient.is_zero() {
                terms.push(term);
            }
        }
        terms.extend(waiting);
        terms.extend(right);
        if unify_surds(&mut terms, budget)? {
            combine(&mut terms, budget)?;
        }
        Self::sorted(terms, &self.denominator * &left_factor, order).cancelled(shared, budget)
    }
}

/// The least order to which both can be rebased.
pub fn common_order(left: u32, right: u32) -> Result<u32, Limit> {
    if left == right || left.max(right) % left.min(right) == 0 {
        return Ok(left.max(right));
    }
    let (left, right) = (u64::from(left), u64::from(right));
    let order = left / word_gcd(left, right) * right;
    if order > MAX_ORDER.into() { Err(Limit::Order) } else { Ok(order as u32) }
}
