//! The square root of a sum of cosines, found modulo a prime and checked exactly.
//!
//! Modulo a prime p, the cosines of order b form a product of g finite fields, and raising to the
//! power p is the automorphism σ that multiplies angles by p. A square has 2^g roots there, so p is
//! chosen to make g small; and so large that the true root's coefficients are their own residues.
//!
//! Let x² = s and w = s^((p − 1)/2), so that σx = wx. For any t, the sum u of (wσ)^j·t over a
//! period of σ makes xu fixed by σ: it lies in F_p in each of the fields. As p = 3 modulo 4, the
//! power (su²)^((p − 3)/4) is then ±1/xu in each, and su times it is ±x.

use alloc::vec;
use alloc::vec::Vec;

use crate::integer::euclid::word_gcd;
use crate::integer::int::Int;
use crate::limit::Limit;
use crate::sum::chebyshev::{conjugate, degree};
use crate::sum::poly::Poly;
use crate::sum::term::{Monomial, Term};
use crate::sum::tower::Context;

/// The most finite fields in the product.
const MAX_FIELDS: u32 = 8;
/// The least length of the prime. It divides a given number by chance about once in 2^this.
const MIN_PRIME_BITS: u64 = 16;

impl Context<'_> {
    /// One of the roots among the cosines of `order`, for a sum of nothing else with integer
    /// coefficients. `None` proves nothing.
    pub fn modular_root(self, square: &Poly, order: u32) -> Result<Option<Poly>, Limit> {
        self.budget.division(order.into(), 8 * u64::from(order))?;
        let (unit, period) = longest_period(order);
        let fields = degree(order) / period;
        if fields > MAX_FIELDS {
            return Ok(None);
        }
        // Multiplied by the mask, a number has only one form. The square's constant term is then a
        // weighted sum of the squares of the root's coefficients, so it bounds them.
        let mask = self.masked(&Poly::one(), order)?;
        let exact = self.mul(square, &self.mul(&mask, &mask)?)?;
        let prime =
            self.prime(unit, 4 * order, (exact.coefficient_bits() / 2 + 2).max(MIN_PRIME_BITS))?;
        let ring = Residues { context: self, order, unit, period, prime };

        let square = ring.reduce(exact.clone())?;
        let (half, quarter) = (&ring.prime >> 1, &ring.prime >> 2);
        let u = ring.trace(0, &ring.power(&square, &half)?)?;
        let su = ring.mul(&square, &u)?;
        let first = ring.mul(&su, &ring.power(&ring.mul(&su, &u)?, &quarter)?)?;
        if ring.mul(&first, &first)? != square {
            return Ok(None);
        }

        // Euler's criterion on a trace gives a sign in each field. A few more of these than there
        // are fields are all but sure to generate every choice of signs.
        let (mut roots, mut checked) = (vec![first.clone()], 0);
        for seed in 1..=fields + 16 {
            for root in &roots[checked..] {
                if constant_of_square(root) == constant_of(&exact) && self.mul(root, root)? == exact
                {
                    return self.divide(root, &mask).map(|root| Some(self.shortened(root)));
                }
            }
            checked = roots.len();
            if checked >= 1 << (fields - 1) {
                break;
            }
            let signs = ring.power(&ring.trace(seed, &Poly::one())?, &half)?;
            let next = ring.mul(&first, &signs)?;
            if !roots.contains(&next) && !roots.contains(&next.negated()) {
                for index in 0..checked {
                    roots.push(ring.mul(&roots[index], &signs)?);
                }
            }
        }
        Ok(None)
    }

    /// A number above 2^`bits` that is `unit` modulo `modulus` and passes Fermat's test. If it is
    /// not prime after all, no root is found.
    fn prime(self, unit: u32, modulus: u32, bits: u64) -> Result<Int, Limit> {
        let (modulus, unit) = (Int::Small(modulus.into()), Int::Small(unit.into()));
        let multiple = &(&Int::power_of_two(bits) / &modulus) + &Int::ONE;
        let mut candidate = &(&multiple * &modulus) + &unit;
        loop {
            self.budget.products(16 * bits, bits / 64 + 1, bits / 64 + 1)?;
            if candidate.passes_fermat_test() {
                return Ok(candidate);
            }
            candidate += &modulus;
        }
    }
}

/// The unit modulo 4·`order`, of those that are 3 modulo 4, whose powers take longest to reach ±1;
/// and how long.
fn longest_period(order: u32) -> (u32, u32) {
    let modulus = 4 * order;
    let period = |unit: u32| {
        let (mut power, mut period) = (unit, 1);
        while power != 1 && power != modulus - 1 {
            (power, period) = (power * unit % modulus, period + 1);
        }
        (unit, period)
    };
    let units = (3..modulus).step_by(4).filter(|&unit| word_gcd(unit.into(), modulus.into()) == 1);
    units.map(period).max_by_key(|&(_, period)| period).expect("−1 is such a unit")
}

fn constant_of(poly: &Poly) -> Int {
    let constant = poly.terms.first().filter(|term| term.monomial.cos == 0);
    constant.map_or(Int::ZERO, |term| term.coefficient.clone())
}

/// C_i·C_j has a constant term only if i = j, and then it is 2.
fn constant_of_square(poly: &Poly) -> Int {
    poly.terms.iter().fold(Int::ZERO, |sum, Term { monomial, coefficient }| {
        let weight = Int::Small(if monomial.cos == 0 { 1 } else { 2 });
        &sum + &(&weight * &(coefficient * coefficient))
    })
}

/// Sums of cosines modulo `prime`, with the coefficients that are nearest to zero.
struct Residues<'a> {
    context: Context<'a>,
    order: u32,
    /// The prime modulo 4·`order`.
    unit: u32,
    period: u32,
    prime: Int,
}

impl Residues<'_> {
    fn reduce(&self, mut poly: Poly) -> Result<Poly, Limit> {
        let half = &self.prime >> 1;
        for term in &mut poly.terms {
            let shifted = &term.coefficient + &half;
            term.coefficient = &shifted.div_mod_floor(&self.prime).1 - &half;
        }
        Poly::collect(poly.terms, Int::ONE, poly.order, self.context.budget)
    }

    fn mul(&self, left: &Poly, right: &Poly) -> Result<Poly, Limit> {
        self.reduce(self.context.mul(left, right)?)
    }

    fn power(&self, base: &Poly, exponent: &Int) -> Result<Poly, Limit> {
        (0..exponent.bits()).rev().try_fold(Poly::one(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if (exponent >> bit).is_odd() { self.mul(&square, base) } else { Ok(square) }
        })
    }

    /// The sum of (`twist`·σ)^j·t over a period, for a t that is scrambled from `seed`.
    fn trace(&self, seed: u32, twist: &Poly) -> Result<Poly, Limit> {
        let budget = self.context.budget;
        let term = |cos| {
            let mixed = u64::from(seed * self.order + cos + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let scrambled = (mixed ^ mixed >> 32).wrapping_mul(mixed) >> 48;
            let coefficient = Int::Small(scrambled as i64);
            Term { monomial: Monomial { cos, ..Monomial::ONE }, coefficient }
        };
        let terms: Vec<Term> = (0..self.order).map(term).collect();
        let start = Poly::collect(terms, Int::ONE, self.order, budget)?;
        (1..self.period).try_fold(start.clone(), |sum, _| {
            self.mul(twist, &conjugate(&sum, self.unit, budget)?)?.plus(&start, budget)
        })
    }
}
