//! Products of sums.
//!
//! With C_i = 2·cos(iπ/2b), the rules are C_i·C_j = C_(i+j) + C_(i−j) for cosines, a gcd for surds,
//! and r² = k for a nested root r with radicand k. None of them makes a fraction.

use alloc::vec;
use alloc::vec::Vec;

use super::poly::{Poly, common_order};
use super::term::{Monomial, TERM_STEPS, Term, combine, mean_words, roots_of};
use super::tower::{Context, below, levels_in};
use crate::integer::int::Int;
use crate::limit::{Limit, MAX_PI_POWER, MAX_TERMS};

/// From this length on, a product of two coefficients costs more than the sums that can replace it.
const LONG_WORDS: u64 = 24;

/// Sorted terms, whose cosine indices are to be multiplied by `stride`.
#[derive(Clone, Copy)]
struct Factor<'a> {
    terms: &'a [Term],
    stride: u32,
}

impl<'a> Factor<'a> {
    fn rebased(poly: &'a Poly, order: u32) -> Self {
        Self { terms: &poly.terms, stride: order / poly.order }
    }

    /// The terms without and with the root at `level`, given that all agree in the higher roots.
    fn split(self, level: u32) -> (Self, Self) {
        let middle = self.terms.partition_point(|term| term.monomial.roots >> level & 1 == 0);
        let (without, with) = self.terms.split_at(middle);
        (Self { terms: without, ..self }, Self { terms: with, ..self })
    }

    fn runs(self) -> impl Iterator<Item = Self> {
        self.terms.chunk_by(Term::same_cofactor).map(move |terms| Self { terms, ..self })
    }
}

/// A sum of products that is being gathered.
struct Accumulator<'a> {
    context: Context<'a>,
    order: u32,
    terms: Vec<Term>,
    /// The length at which like terms are next combined, so that memory follows the result's size.
    threshold: usize,
}

impl Context<'_> {
    pub fn mul(self, left: &Poly, right: &Poly) -> Result<Poly, Limit> {
        let mut order = common_order(left.order, right.order)?;
        if left.roots() & right.roots() != 0 {
            for level in levels_in(self.tower.closure(left.roots() & right.roots())) {
                order = common_order(order, self.tower.radicand(level).order)?;
            }
        }
        let mut product = Accumulator::new(self, order);
        product.add(Factor::rebased(left, order), Factor::rebased(right, order), u64::MAX)?;
        self.budget.products(1, left.denominator.words(), right.denominator.words())?;
        Poly::collect(product.terms, &left.denominator * &right.denominator, order, self.budget)
    }

    /// a² − b², which is the product of a + b and its conjugate a − b.
    pub fn norm(self, a: &Poly, b: &Poly) -> Result<Poly, Limit> {
        self.mul(a, a)?.minus(&self.mul(b, b)?, self.budget)
    }
}

impl<'a> Accumulator<'a> {
    fn new(context: Context<'a>, order: u32) -> Self {
        Self { context, order, terms: Vec::new(), threshold: 1024 }
    }

    /// Adds x·y. Within each factor, the terms differ only in those roots that are in `open`.
    fn add(&mut self, x: Factor, y: Factor, open: u64) -> Result<(), Limit> {
        if x.terms.is_empty() || y.terms.is_empty() {
            return Ok(());
        }
        let (left, right) = (roots_of(x.terms) & open, roots_of(y.terms) & open);
        if left & right == 0 {
            return self.add_flat(x, y);
        }
        // (a + br)(c + dr) = ac + (ad + bc)r + bd·k
        let level = (left | right).ilog2();
        let ((a, b), (c, d)) = (x.split(level), y.split(level));
        for (x, y) in [(a, c), (a, d), (b, c)] {
            self.add(x, y, below(level))?;
        }
        let mut both = Self::new(self.context, self.order);
        both.add(b, d, below(level))?;
        if both.terms.is_empty() {
            return Ok(());
        }
        combine(&mut both.terms, self.context.budget)?;
        let radicand = Factor::rebased(self.context.tower.radicand(level), self.order);
        self.add(Factor { terms: &both.terms, stride: 1 }, radicand, below(level))
    }

    /// Adds x·y, leaving out the square of any root that both have.
    fn add_flat(&mut self, x: Factor, y: Factor) -> Result<(), Limit> {
        let budget = self.context.budget;
        let pairs = x.terms.len() as u64 * y.terms.len() as u64;
        let mut written = pairs;
        if pairs > self.order.into() && self.order > 1 {
            let runs = x.runs().count() as u64 * y.runs().count() as u64;
            written = written.min(runs.saturating_mul(self.order.into()));
        }
        budget.spend(written * TERM_STEPS)?;
        budget.products(pairs, mean_words(x.terms), mean_words(y.terms))?;
        self.terms
            .reserve(self.threshold.min(written as usize * if self.order > 1 { 2 } else { 1 }));
        if let ([a, b], [c, d]) = (x.terms, y.terms) {
            let is_long = a.coefficient.words().min(c.coefficient.words()) >= LONG_WORDS;
            if is_long
                && x.stride == y.stride
                && a.monomial == c.monomial
                && b.monomial == d.monomial
            {
                return self.add_binomials([a, b], [&c.coefficient, &d.coefficient], x.stride);
            }
        }
        for x in x.runs() {
            for y in y.runs() {
                self.add_runs(x, y)?;
            }
        }
        Ok(())
    }

    /// Adds (aM + bN)(cM + dN) with three products of coefficients: ad + bc = (a + b)(c + d) − ac − bd.
    #[cold]
    fn add_binomials(
        &mut self,
        [m, n]: [&Term; 2],
        [c, d]: [&Int; 2],
        stride: u32,
    ) -> Result<(), Limit> {
        let (a, b) = (&m.coefficient, &n.coefficient);
        let (first, last) = (a * c, b * d);
        let mut cross = &(a + b) * &(c + d);
        cross += &-&(&first + &last);
        for (left, right, coefficient) in [(m, m, first), (m, n, cross), (n, n, last)] {
            let left = [Term { monomial: left.monomial.clone(), coefficient }];
            let right = [Term { monomial: right.monomial.clone(), coefficient: Int::ONE }];
            self.add_runs(Factor { terms: &left, stride }, Factor { terms: &right, stride })?;
        }
        Ok(())
    }

    /// Adds x·y, where the terms of each differ only in their cosines.
    fn add_runs(&mut self, x: Factor, y: Factor) -> Result<(), Limit> {
        let (left, right) = (&x.terms[0].monomial, &y.terms[0].monomial);
        if left.surd.radicand.words() > 1 {
            self.context
                .budget
                .division(left.surd.radicand.words(), right.surd.radicand.words())?;
        }
        let (scale, surd) = left.surd.times(&right.surd);
        let (roots, pi, order) = (left.roots ^ right.roots, left.pi + right.pi, self.order);
        // Norms may pass the limit on results for a while, but not without bound.
        if pi > 16 * MAX_PI_POWER {
            return Err(Limit::PiPower);
        }
        let term = |cos, coefficient| Term {
            monomial: Monomial { roots, surd: surd.clone(), pi, cos },
            coefficient,
        };
        if x.terms.len() * y.terms.len() > order as usize / 4 + 1 {
            let mut dense = vec![Int::ZERO; order as usize];
            for left in x.terms {
                convolve(left, x.stride, &scale, y, order, |cos, part| {
                    dense[cos as usize] += &part
                });
            }
            let sums = (0..).zip(dense).filter(|(_, sum)| !sum.is_zero());
            self.terms.extend(sums.map(|(cos, sum)| term(cos, sum)));
            return self.compact();
        }
        for left in x.terms {
            convolve(left, x.stride, &scale, y, order, |cos, part| {
                self.terms.push(term(cos, part))
            });
            self.compact()?;
        }
        Ok(())
    }

    fn compact(&mut self) -> Result<(), Limit> {
        if self.terms.len() > self.threshold {
            combine(&mut self.terms, self.context.budget)?;
            if self.terms.len() > 2 * MAX_TERMS {
                return Err(Limit::Terms);
            }
            self.threshold = self.threshold.max(3 * self.terms.len());
        }
        Ok(())
    }
}

/// Emits the cosines and coefficients of `scale`·`left`·`y`, by C_0 = 2, C_b = 0, C_(b+d) = −C_(b−d).
#[inline]
fn convolve(
    left: &Term,
    stride: u32,
    scale: &Int,
    y: Factor,
    order: u32,
    mut emit: impl FnMut(u32, Int),
) {
    let (i, scaled) = (left.monomial.cos * stride, &left.coefficient * scale);
    for right in y.terms {
        let (j, product) = (right.monomial.cos * y.stride, &scaled * &right.coefficient);
        if i == 0 || j == 0 {
            emit(i + j, product);
            continue;
        }
        if i + j < order {
            emit(i + j, product.clone());
        } else if i + j > order {
            emit(2 * order - (i + j), -&product);
        }
        emit(i.abs_diff(j), if i == j { &product + &product } else { product });
    }
}
