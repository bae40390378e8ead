//! Sparse sums of monomials over one common denominator, and their linear arithmetic.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::euclid::word_gcd;
use super::int::Int;
use super::limit::{Budget, Limit, MAX_ORDER};
use super::ratio::Ratio;
use super::surd::Surd;
use crate::Sign;

/// The steps that it takes to copy, sort and merge one term.
pub(super) const TERM_STEPS: u64 = 128;

/// A product of positive factors. Sums are sorted by the fields in this order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    /// Bit `i` stands for the root at level `i` of the tower.
    pub roots: u64,
    pub surd: Surd,
    /// The power of π.
    pub pi: u32,
    /// An index `i` below the order `b` of the sum. It stands for 2·cos(iπ/2b), or for 1 if it is 0.
    pub cos: u32,
}

impl Monomial {
    pub const ONE: Self = Self { roots: 0, surd: Surd::ONE, pi: 0, cos: 0 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    pub monomial: Monomial,
    pub coefficient: Int,
}

impl Term {
    /// Whether two terms differ in nothing but their cosines and coefficients.
    #[inline]
    pub fn same_cofactor(&self, other: &Self) -> bool {
        let (left, right) = (&self.monomial, &other.monomial);
        left.roots == right.roots && left.pi == right.pi && left.surd == right.surd
    }

    #[inline]
    pub fn words(&self) -> u64 {
        self.coefficient.words() + self.monomial.surd.radicand.words() - 1
    }
}

/// A polynomial in nested roots, surds, π and cosines, with rational coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Poly {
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

    /// Cancels what the coefficients share with `suspect`, a divisor of the denominator.
    #[inline]
    fn cancelled(mut self, suspect: Int, budget: &Budget) -> Result<Self, Limit> {
        if self.terms.is_empty() {
            return Ok(Self::ZERO);
        }
        let common = self.common_factor(suspect, budget)?;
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
    #[inline]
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

    /// The sign, if all coefficients have the same: every monomial is positive.
    pub fn evident_sign(&self) -> Option<Sign> {
        let mut signs = self.terms.iter().map(|term| term.coefficient.sign());
        let first = signs.next().unwrap_or(Sign::Zero);
        signs.all(|sign| sign == first).then_some(first)
    }

    /// The terms that fail `test`, and those that pass it.
    pub fn partition(&self, test: impl Fn(&Monomial) -> bool) -> (Self, Self) {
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

#[inline]
pub(super) fn roots_of(terms: &[Term]) -> u64 {
    terms.iter().fold(0, |roots, term| roots | term.monomial.roots)
}

#[inline]
pub(super) fn mean_words(terms: &[Term]) -> u64 {
    let (words, count) = (terms.iter().map(Term::words).sum::<u64>(), terms.len() as u64);
    if words == count { 1 } else { words.div_ceil(count) }
}

/// The least order to which both can be rebased.
#[inline]
pub(super) fn common_order(left: u32, right: u32) -> Result<u32, Limit> {
    if left == right {
        return Ok(left);
    }
    let (left, right) = (u64::from(left), u64::from(right));
    let order = left / word_gcd(left, right) * right;
    if order > MAX_ORDER.into() { Err(Limit::Order) } else { Ok(order as u32) }
}

/// Brings any terms into the form that [`Poly::terms`] describes.
pub(super) fn combine(terms: &mut Vec<Term>, budget: &Budget) -> Result<(), Limit> {
    while terms.len() > 1 {
        terms.sort_unstable_by(|left, right| left.monomial.cmp(&right.monomial));
        terms.dedup_by(|next, kept| {
            let like = next.monomial == kept.monomial;
            if like {
                kept.coefficient += &next.coefficient;
            }
            like
        });
        if !unify_surds(terms, budget)? {
            break;
        }
    }
    terms.retain(|term| !term.coefficient.is_zero());
    Ok(())
}

/// Rewrites sorted terms whose radicands are alike over the gcd of those radicands, and says whether
/// it changed any. Such radicands have one class, so they are neighbours.
#[inline]
fn unify_surds(terms: &mut [Term], budget: &Budget) -> Result<bool, Limit> {
    let key = |term: &Term| (term.monomial.roots, term.monomial.surd.class);
    let mut changed = false;
    for run in terms.chunk_by_mut(|left, right| key(left) == key(right)) {
        if let [first, .., last] = &*run
            && first.monomial.surd != last.monomial.surd
        {
            changed |= unify_class(run, budget)?;
        }
    }
    Ok(changed)
}

#[cold]
fn unify_class(run: &mut [Term], budget: &Budget) -> Result<bool, Limit> {
    // The gcd of each family of radicands that are alike, and the family of each term.
    let (mut gcds, mut families) = (Vec::<Int>::new(), Vec::new());
    for term in &*run {
        let radicand = &term.monomial.surd.radicand;
        let mut family = 0;
        while let Some(gcd) = gcds.get_mut(family) {
            budget.products(8, gcd.words(), radicand.words())?;
            if gcd == radicand || (&*gcd * radicand).exact_sqrt().is_some() {
                *gcd = gcd.gcd(radicand);
                break;
            }
            family += 1;
        }
        if family == gcds.len() {
            gcds.push(radicand.clone());
        }
        families.push(family);
    }
    let mut changed = false;
    for (term, family) in run.iter_mut().zip(families) {
        let radicand = &mut term.monomial.surd.radicand;
        if *radicand != gcds[family] {
            let outside = (&*radicand / &gcds[family]).exact_sqrt();
            term.coefficient = &term.coefficient * &outside.expect("the radicands are alike");
            *radicand = gcds[family].clone();
            changed = true;
        }
    }
    Ok(changed)
}
