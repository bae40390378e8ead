//! Enclosures to any precision, in fixed point, with every rounding directed outwards.

use alloc::vec::Vec;

use truesign_base::Sign;

use super::poly::Poly;
use super::term::Term;
use super::tower::{Context, levels_in};
use crate::integer::int::Int;
use crate::limit::{Budget, Limit};

/// The value lies from `low` to `high`, in units of 2^−precision.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Int,
    pub high: Int,
}

impl Interval {
    const ZERO: Self = Self { low: Int::ZERO, high: Int::ZERO };

    /// The values from `low` to `high`, less `dropped` bits of precision.
    fn rounded(low: &Int, high: &Int, dropped: u64) -> Self {
        Self { low: low >> dropped, high: &(high >> dropped) + &Int::ONE }
    }

    /// The values within `radius` of `centre`, less `guard` bits of precision.
    fn around(centre: &Int, radius: &Int, guard: u64) -> Self {
        Self::rounded(&(centre - radius), &(centre + radius), guard)
    }

    /// The sign, if the interval excludes zero.
    pub fn sign(&self) -> Option<Sign> {
        Some(self.low.sign()).filter(|&sign| !sign.is_zero() && sign == self.high.sign())
    }
}

impl Context<'_> {
    /// An enclosure of `poly` times its denominator.
    pub fn enclose(self, poly: &Poly, precision: u64) -> Result<Interval, Limit> {
        let mut evaluator = Evaluator::new(self.budget, precision);
        for level in levels_in(self.tower.closure(poly.roots())) {
            let radicand = self.tower.radicand(level);
            let Interval { low, high } = evaluator.sum(radicand)?;
            let root = Interval {
                low: evaluator.sqrt(&low.max(Int::ZERO))?,
                high: &evaluator.sqrt(&high)? + &Int::ONE,
            };
            evaluator.roots.resize(level as usize, Interval::ZERO);
            evaluator.roots.push(root);
        }
        evaluator.sum(poly)
    }
}

/// The enclosures of the factors of monomials at one precision. None has a negative end.
struct Evaluator<'a> {
    budget: &'a Budget,
    precision: u64,
    roots: Vec<Interval>,
    /// Within 2 units of π, at the precision of `Self::guard` more bits.
    pi: Option<Int>,
    /// Sorted by order and index.
    cosines: Vec<((u32, u32), Interval)>,
}

impl<'a> Evaluator<'a> {
    fn new(budget: &'a Budget, precision: u64) -> Self {
        Self { budget, precision, roots: Vec::new(), pi: None, cosines: Vec::new() }
    }

    fn words(&self) -> u64 {
        self.precision / 64 + 1
    }

    fn sum(&mut self, poly: &Poly) -> Result<Interval, Limit> {
        let mut sum = Interval::ZERO;
        for run in poly.terms.chunk_by(Term::same_cofactor) {
            let cofactor = self.cofactor(&run[0])?;
            for term in run {
                let Interval { low, high } = match term.monomial.cos {
                    0 => cofactor.clone(),
                    index => self
                        .cosine(index, poly.order)
                        .and_then(|cosine| self.mul(&cofactor, &cosine))?,
                };
                self.budget.products(2, term.coefficient.words(), high.words())?;
                let coefficient = &term.coefficient;
                let (low, high) =
                    if coefficient.sign().is_negative() { (high, low) } else { (low, high) };
                sum.low += &(&low * coefficient);
                sum.high += &(&high * coefficient);
            }
        }
        Ok(sum)
    }

    /// The monomial of `term` without its cosine.
    fn cofactor(&mut self, Term { monomial, .. }: &Term) -> Result<Interval, Limit> {
        let radicand = &monomial.surd.radicand << self.precision;
        let mut product = Interval { low: radicand.clone(), high: radicand };
        if !monomial.surd.is_one() {
            let low = self.sqrt(&product.low)?;
            product = Interval { high: &low + &Int::ONE, low };
        }
        if monomial.pi > 0 {
            let mut power = Interval::around(&self.pi()?, &Int::Small(2), self.guard());
            for bit in 0..=monomial.pi.ilog2() {
                if bit > 0 {
                    power = self.mul(&power, &power)?;
                }
                if monomial.pi >> bit & 1 == 1 {
                    product = self.mul(&product, &power)?;
                }
            }
        }
        levels_in(monomial.roots)
            .try_fold(product, |product, level| self.mul(&product, &self.roots[level as usize]))
    }

    fn mul(&self, left: &Interval, right: &Interval) -> Result<Interval, Limit> {
        self.budget.products(2, left.high.words(), right.high.words())?;
        Ok(Interval::rounded(
            &(&left.low * &right.low),
            &(&left.high * &right.high),
            self.precision,
        ))
    }

    /// The root, rounded down.
    fn sqrt(&self, square: &Int) -> Result<Int, Limit> {
        let words = (square.bits() + self.precision) / 128 + 16;
        self.budget.division(2 * words, words)?;
        Ok((square << self.precision).floor_sqrt())
    }

    /// How often an angle is halved before Taylor's series is summed.
    fn halvings(&self) -> u64 {
        self.precision.isqrt() / 2 + 1
    }

    /// The extra bits with which π and cosines are computed.
    fn guard(&self) -> u64 {
        2 * self.halvings() + 32
    }

    /// Machin's formula, π = 16·atan(1/5) − 4·atan(1/239). Each arctangent is within 2 units, so
    /// the sum is within 40, and within 2 after six bits are dropped.
    fn pi(&mut self) -> Result<Int, Limit> {
        if let Some(pi) = &self.pi {
            return Ok(pi.clone());
        }
        self.budget.division(16 * self.words(), self.words())?;
        let bits = self.precision + self.guard() + 6;
        let pi = &(&(&arccot(5, bits) << 4) - &(&arccot(239, bits) << 2)) >> 6;
        Ok(self.pi.insert(pi).clone())
    }

    /// 2·cos(`index`·π/2`order`), from the series for y = x/2^h and h doublings C ↦ C² − 2.
    ///
    /// In units of the working precision, y is within 2 and y² within 3, as y < 0.2. Each term is
    /// then within 5, and so is the tail once a term is 0. A doubling multiplies an error e by
    /// |C + C′| ≤ 4, as both are kept within [0, 2], and adds 1: so it at most quadruples e + 1.
    fn cosine(&mut self, index: u32, order: u32) -> Result<Interval, Limit> {
        let place = match self.cosines.binary_search_by_key(&(order, index), |&(key, _)| key) {
            Ok(known) => return Ok(self.cosines[known].1.clone()),
            Err(place) => place,
        };
        let (halvings, guard) = (self.halvings(), self.guard());
        self.budget.products(2 * halvings, self.words(), self.words())?;
        let bits = self.precision + guard;
        let scaled = &self.pi()? * &Int::Small(index.into());
        let angle = &(&scaled / &Int::Small(2 * i64::from(order))) >> halvings;
        let square = &(&angle * &angle) >> bits;
        let two = Int::power_of_two(bits + 1);
        let (mut term, mut cosine, mut k) = (two.clone(), two.clone(), 0);
        while !term.is_zero() {
            k += 1;
            term = &(&(&term * &square) >> bits) / &Int::Small(2 * k * (2 * k - 1));
            cosine = if k % 2 == 1 { &cosine - &term } else { &cosine + &term };
        }
        for _ in 0..halvings {
            cosine = (&(&(&cosine * &cosine) >> bits) - &two).max(Int::ZERO);
        }
        let mut interval =
            Interval::around(&cosine, &(&Int::Small(5 * k + 6) << (2 * halvings)), guard);
        interval.low = interval.low.max(Int::ZERO);
        self.cosines.insert(place, ((order, index), interval.clone()));
        Ok(interval)
    }
}

/// atan(1/n)·2^`bits` within 2: one for the division, and one for the tail of Gregory's series,
/// which alternates and so is less than its first term.
fn arccot(n: i64, bits: u64) -> Int {
    let square = n * n;
    let [sum, odds, power] = gregory(square, 0, bits as i64 / i64::from(square.ilog2()) + 1);
    &(&(&sum * &Int::Small(n)) << bits) / &(&odds * &power)
}

/// The sum of (−1)^k/((2k + 1)·square^(k + 1 − from)) for k in `from..to`, by binary splitting: its
/// numerator, and as its denominator the product of the odd numbers and the highest power.
fn gregory(square: i64, from: i64, to: i64) -> [Int; 3] {
    if to - from == 1 {
        return [if from % 2 == 1 { -1 } else { 1 }, 2 * from + 1, square].map(Int::Small);
    }
    let middle = (from + to) / 2;
    let [head, head_odds, head_power] = &gregory(square, from, middle);
    let [tail, tail_odds, tail_power] = &gregory(square, middle, to);
    let sum = &(&(head * tail_odds) * tail_power) + &(tail * head_odds);
    [sum, head_odds * tail_odds, head_power * tail_power]
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use testkit::Precise;

    use super::*;

    /// A sum rounds outwards again, which would hide a cosine's interval that is a unit short.
    #[test]
    fn the_interval_of_a_cosine_contains_it() {
        let budget = Budget::full();
        for (index, order) in [(1, 2), (1, 7), (6, 7), (1, 90), (89, 90), (1, 1 << 29)] {
            let cosine = Precise::cos_pi(index.into(), 2 * i64::from(order)) * Precise::from(2);
            for precision in [1, 32, 128, 1000] {
                let Interval { low, high } =
                    Evaluator::new(&budget, precision).cosine(index, order).unwrap();
                let side = |end: Int| {
                    let end = BigRational::new(end.to_big(), Int::power_of_two(precision).to_big());
                    (&cosine - &Precise::rational(&end)).sign()
                };
                assert_eq!([side(low), side(high)], [Some(1), Some(-1)]);
            }
        }
    }
}
