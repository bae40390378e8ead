//! Polynomials in infinitesimals, with exact coefficients.
//!
//! Such a polynomial is called a *series* here, to tell it from the polynomial of a predicate. Its
//! terms are sorted from the greatest monomial to the least, so the first gives its sign.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use num_bigint::BigUint;
use truesign_base::exact_real::ExactReal;

use super::arithmetic::Ring;
use super::binary::Binary;
use super::exact::Exact;
use super::limbs::Limbs;
use crate::{Sign, Undefined};

/// The most terms that one tie may compute. A term with long numbers counts as several.
const TERMS: u64 = 1_000_000;

/// A product of infinitesimals, as one integer with a field of bits for each exponent.
///
/// A lesser infinitesimal has a higher field. So the lesser integer is the greater monomial, and a
/// product is a sum, provided that no field overflows.
pub trait Monomial: Clone + Ord {
    /// The empty product.
    const ONE: Self;

    /// The infinitesimal whose field starts at this bit.
    fn single(bit: usize) -> Self;
    /// `self · other`.
    fn times(&self, other: &Self) -> Self;
    /// Its length in 64-bit words.
    fn words(&self) -> u64;
}

impl Monomial for u64 {
    const ONE: Self = 0;

    #[inline]
    fn single(bit: usize) -> Self {
        1 << bit
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn words(&self) -> u64 {
        1
    }
}

impl Monomial for BigUint {
    const ONE: Self = Self::ZERO;

    #[inline]
    fn single(bit: usize) -> Self {
        Self::from(1u8) << bit
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn words(&self) -> u64 {
        self.bits() / 64
    }
}

/// An exact arithmetic for coefficients.
pub trait Coefficient: Ring {
    /// The sign.
    fn try_sign(&self) -> Result<Sign, Undefined>;
    /// Its length in 64-bit words, or a length that would cost as much.
    fn words(&self) -> u64;

    /// Whether it is known to be zero.
    #[inline]
    fn is_zero(&self) -> bool {
        self.try_sign() == Ok(Sign::Zero)
    }
}

/// Only the coefficients of the result need fit: those on the way may wrap around.
impl<const K: usize> Coefficient for Limbs<K> {
    #[inline]
    fn try_sign(&self) -> Result<Sign, Undefined> {
        Ok(self.sign())
    }

    #[inline]
    fn words(&self) -> u64 {
        1
    }
}

impl Coefficient for Binary {
    #[inline]
    fn try_sign(&self) -> Result<Sign, Undefined> {
        Ok(self.digits.cmp(&num_bigint::BigInt::ZERO).into())
    }

    #[inline]
    fn words(&self) -> u64 {
        self.digits.bits() / 64
    }
}

impl<R: ExactReal> Coefficient for Exact<R> {
    fn try_sign(&self) -> Result<Sign, Undefined> {
        self.0.as_ref().map_err(|&cause| cause)?.try_sign()
    }

    fn words(&self) -> u64 {
        64
    }
}

/// A series, as the place of its terms in an [`Arena`].
pub type Series = Range<usize>;

/// The terms of several series, and the work that they have taken.
pub struct Arena<M, C> {
    terms: Vec<(M, C)>,
    work: u64,
}

impl<M: Monomial, C: Coefficient> Arena<M, C> {
    /// An arena with room for so many terms.
    pub fn with_capacity(terms: usize) -> Self {
        Self { terms: Vec::with_capacity(terms), work: 0 }
    }

    /// The terms that have been computed so far, as [`TERMS`] counts them.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Forgets every series, but not the work.
    pub fn clear(&mut self) {
        self.terms.clear();
    }

    /// The series with one term.
    #[inline]
    pub fn term(&mut self, monomial: M, coefficient: C) -> Series {
        let start = self.terms.len();
        self.push(monomial, coefficient);
        start..self.terms.len()
    }

    /// `a + b`, or `a − b` if `subtracts`.
    #[inline(always)]
    pub fn add(&mut self, a: Series, b: Series, subtracts: bool) -> Result<Series, Undefined> {
        if b.is_empty() || a.is_empty() && !subtracts {
            return Ok(if b.is_empty() { a } else { b });
        }
        self.spend(self.size(&a) + self.size(&b))?;
        let (start, mut i, mut j) = (self.terms.len(), a.start, b.start);
        while i < a.end && j < b.end {
            let ((m, x), (n, y)) = (&self.terms[i], &self.terms[j]);
            let order = m.cmp(n);
            let (monomial, coefficient) = match (order, subtracts) {
                (Ordering::Less, _) => (m, x.clone()),
                (Ordering::Equal, false) => (m, x.add(y)),
                (Ordering::Equal, true) => (m, x.sub(y)),
                (Ordering::Greater, false) => (n, y.clone()),
                (Ordering::Greater, true) => (n, y.neg()),
            };
            self.push(monomial.clone(), coefficient);
            (i, j) = (i + usize::from(order.is_le()), j + usize::from(order.is_ge()));
        }
        for (rest, negates) in [(i..a.end, false), (j..b.end, subtracts)] {
            for at in rest {
                let (monomial, x) = &self.terms[at];
                self.terms.push((monomial.clone(), if negates { x.neg() } else { x.clone() }));
            }
        }
        Ok(start..self.terms.len())
    }

    /// `a · b`.
    #[inline]
    pub fn mul(&mut self, a: Series, b: Series) -> Result<Series, Undefined> {
        let (start, sizes) = (self.terms.len(), (self.size(&a), self.size(&b)));
        // For long numbers, the first two count the memory of the products and the third their time.
        let (rows, columns) = (a.len() as u64, b.len() as u64);
        self.spend(sizes.0 * columns + rows * sizes.1 - rows * columns + sizes.0 * sizes.1 / 32)?;
        for i in a {
            for j in b.clone() {
                let ((m, x), (n, y)) = (&self.terms[i], &self.terms[j]);
                self.terms.push((m.times(n), x.mul(y)));
            }
        }
        if rows > 1 && columns > 1 {
            self.collect_like_terms(start);
        }
        Ok(start..self.terms.len())
    }

    /// The sign of the greatest term.
    pub fn sign(&self, series: Series) -> Result<Sign, Undefined> {
        let mut signs = self.terms[series].iter().map(|(_, coefficient)| coefficient.try_sign());
        signs.find(|&sign| sign != Ok(Sign::Zero)).unwrap_or(Ok(Sign::Zero))
    }

    /// Sorts the terms from `start` on, and adds up those that have one monomial.
    fn collect_like_terms(&mut self, start: usize) {
        let terms = &mut self.terms[start..];
        terms.sort_unstable_by(|(m, _), (n, _)| m.cmp(n));
        let mut last = 0;
        for at in 1..terms.len() {
            if terms[at].0 == terms[last].0 {
                terms[last].1 = terms[last].1.add(&terms[at].1);
            } else {
                last += 1;
                terms.swap(last, at);
            }
        }
        self.terms.truncate(start + last + 1);
    }

    #[inline]
    fn push(&mut self, monomial: M, coefficient: C) {
        if !coefficient.is_zero() {
            self.terms.push((monomial, coefficient));
        }
    }

    /// The number of terms, each counted once more for every eight words of its numbers.
    #[inline]
    fn size(&self, series: &Series) -> u64 {
        self.terms[series.clone()].iter().map(|(m, x)| 1 + (m.words() + x.words()) / 8).sum()
    }

    #[inline]
    fn spend(&mut self, terms: u64) -> Result<(), Undefined> {
        self.work += terms;
        if self.work > TERMS { Err(Undefined::TooLarge) } else { Ok(()) }
    }
}
