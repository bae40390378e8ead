//! The terms of a sum, and how like terms are combined.

use alloc::vec::Vec;

use super::surd::Surd;
use crate::integer::int::Int;
use crate::limit::{Budget, Limit};

/// The steps that it takes to copy, sort and merge one term.
pub const TERM_STEPS: u64 = 128;

/// A product of positive factors. Sums are sorted by the fields in this order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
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
pub struct Term {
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

#[inline]
pub fn roots_of(terms: &[Term]) -> u64 {
    terms.iter().fold(0, |roots, term| roots | term.monomial.roots)
}

pub fn mean_words(terms: &[Term]) -> u64 {
    let (words, count) = (terms.iter().map(Term::words).sum::<u64>(), terms.len() as u64);
    if words == count { 1 } else { words.div_ceil(count) }
}

/// Brings any terms into the form that `Poly::terms` describes.
pub fn combine(terms: &mut Vec<Term>, budget: &Budget) -> Result<(), Limit> {
    while terms.len() > 1 {
        // Products arrive in sorted runs, of which the stable sort makes use.
        terms.sort_by(|left, right| left.monomial.cmp(&right.monomial));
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
pub fn unify_surds(terms: &mut [Term], budget: &Budget) -> Result<bool, Limit> {
    let key = |term: &Term| (term.monomial.roots, term.monomial.surd.class);
    let mut changed = false;
    for run in terms.chunk_by_mut(|left, right| key(left) == key(right)) {
        if matches!(&*run, [first, .., last] if first.monomial.surd != last.monomial.surd) {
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
