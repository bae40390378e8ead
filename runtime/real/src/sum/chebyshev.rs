//! Sums of cosines: Panchekha's Chebyshev representation, its zero test and its conjugates.
//!
//! A sum of order b is a polynomial in x = cos(π/2b), in the basis C_i = 2·T_i(x), modulo T_b. But
//! T_b is reducible unless b is a power of two, so one number has many such forms.

use alloc::vec::Vec;

use super::basis::reduced;
use super::poly::Poly;
use super::surd::Surd;
use super::term::{Monomial, TERM_STEPS, Term};
use super::tower::Context;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit, MAX_ORDER, MAX_TERMS};

/// The highest order at which sums are laid out in full to shorten them.
const MAX_DENSE_ORDER: u32 = 1 << 12;

/// 4·cos of the angles, in degrees, that need no nested root: pairs (c, m) of a sum of c·√m.
const RADICALS: [(u64, &[(i64, i64)]); 8] = [
    (0, &[(2, 1)]), // Index 0 stands for 1, and so for half of C_0.
    (15, &[(1, 6), (1, 2)]),
    (30, &[(2, 3)]),
    (36, &[(1, 5), (1, 1)]),
    (45, &[(2, 2)]),
    (60, &[(2, 1)]),
    (72, &[(1, 5), (-1, 1)]),
    (75, &[(1, 6), (-1, 2)]),
];

/// Writes C_index, for any index, as a multiple of a basis element: its index, and the factor.
pub fn fold(index: i64, order: u32) -> (u32, i64) {
    let order = i64::from(order);
    let turn = index.rem_euclid(4 * order);
    let half = turn.min(4 * order - turn);
    let (index, sign) = if half > order { (2 * order - half, -1) } else { (half, 1) };
    match index {
        0 => (0, 2 * sign),
        _ if index == order => (0, 0),
        _ => (index as u32, sign),
    }
}

/// The sum of C_index over `indices`.
pub fn cosines(
    indices: impl IntoIterator<Item = i64>,
    order: u32,
    budget: &Budget,
) -> Result<Poly, Limit> {
    let term = |(cos, factor)| Term {
        monomial: Monomial { cos, ..Monomial::ONE },
        coefficient: Int::Small(factor),
    };
    let terms = indices.into_iter().map(|index| term(fold(index, order))).collect();
    Poly::collect(terms, Int::ONE, order, budget)
}

/// The cosine of `half_turns`·π.
pub fn cos_pi(half_turns: &Ratio, budget: &Budget) -> Result<Poly, Limit> {
    let Ratio { numerator, denominator } = &(half_turns + half_turns);
    let order = match denominator {
        Int::Small(order) if *order <= MAX_ORDER.into() => *order as u32,
        _ => return Err(Limit::Order),
    };
    let index = numerator.magnitude_modulo(4 * u64::from(order)) as i64;
    let cosine = Poly { denominator: Int::ONE, ..cosines([index], order, budget)? };
    in_radicals(cosine.scaled(&Ratio::HALF, budget)?, budget)
}

/// The primes that divide `number`, each with its highest power that does.
pub fn prime_powers(mut number: u32) -> Vec<(u32, u32)> {
    let mut factors = Vec::new();
    let mut candidate = 2;
    while number > 1 {
        let prime = if candidate * candidate > number { number } else { candidate };
        let mut power = 1;
        while number % prime == 0 {
            (number, power) = (number / prime, power * prime);
        }
        if power > 1 {
            factors.push((prime, power));
        }
        candidate += 1;
    }
    factors
}

/// The degree φ(4b)/2 of the field of the cosines of order b.
pub fn degree(order: u32) -> u32 {
    let totient =
        |(prime, power): (u32, u32)| if prime == 2 { power } else { power / prime * (prime - 1) };
    prime_powers(order).into_iter().map(totient).product()
}

/// √p as a sum of cosines of order p: 2·cos(π/4), or Gauss's sum of cos or sin(2πk²/p) over k < p.
fn gauss_sum(prime: u32, budget: &Budget) -> Result<Poly, Limit> {
    if prime as usize > 2 * MAX_TERMS {
        return Err(Limit::Terms);
    }
    let p = i64::from(prime);
    let angles = (1..=p / 2).map(|k| 4 * k * k);
    match prime % 4 {
        1 => cosines(angles, prime, budget)?.plus(&Poly::one(), budget),
        3 => cosines(angles.map(|angle| p - angle), prime, budget),
        _ => cosines([1], prime, budget),
    }
}

impl Context<'_> {
    /// Whether the cosines cancel in the coefficient of every product of nested roots.
    ///
    /// After `absorb_surds`, the surds and powers of π are independent over the cosines, so each of
    /// their coefficients z must vanish. The roots of T_b are cos(kπ/2b) for odd k. Those with k
    /// prime to b are the conjugates of x; each of the others is a root of T_(b/p) for an odd prime
    /// p that divides b, and x is not. So z(x) = 0 exactly when z·∏T_(b/p) is 0 modulo T_b.
    pub fn cosines_cancel(self, poly: &Poly) -> Result<bool, Limit> {
        let product = self.absorb_surds(poly, poly.order)?;
        Ok(self.masked(&product, product.order)?.terms.is_empty())
    }

    /// `poly`·∏2T_(b/p), over the odd primes p of the `order` b. That form is zero at the roots of
    /// T_b that are not conjugates of x, so it depends only on the value of `poly`.
    pub fn masked(self, poly: &Poly, order: u32) -> Result<Poly, Limit> {
        let mut odd_primes = prime_powers(order).into_iter().filter(|&(prime, _)| prime > 2);
        odd_primes.try_fold(poly.clone(), |product, (prime, _)| {
            self.mul(&product, &cosines([1], prime, self.budget)?)
        })
    }

    /// Replaces √p by cosines for each prime p of `order`. These roots generate all the surds
    /// that the cosines' field contains.
    pub fn absorb_surds(self, poly: &Poly, order: u32) -> Result<Poly, Limit> {
        let mut poly = poly.clone();
        for (prime, _) in prime_powers(order) {
            let divides =
                |monomial: &Monomial| monomial.surd.radicand.magnitude_modulo(prime.into()) == 0;
            while poly.monomials().any(divides) {
                let (rest, multiples) = poly.partition(divides);
                let square = Int::Small(prime.into());
                let (_, surd) = Surd::of(&square, self.budget)?;
                let inverse =
                    Poly::term(&Ratio::integer(square).recip(), Monomial { surd, ..Monomial::ONE });
                let cofactor = self.mul(&multiples, &inverse)?;
                poly =
                    rest.plus(&self.mul(&cofactor, &gauss_sum(prime, self.budget)?)?, self.budget)?;
            }
        }
        Ok(poly)
    }

    /// The sum in a basis of the cosines of a multiple of its order, over the remaining surds.
    pub fn canonical(self, poly: &Poly, order: u32) -> Result<Poly, Limit> {
        reduced(&self.absorb_surds(poly, order)?, self.budget)
    }

    /// The same number in a form that is at least as short, and that has no cosines if few radicals will do.
    pub fn shortened(self, poly: Poly) -> Poly {
        if !poly.has_cosines() || poly.order > MAX_DENSE_ORDER {
            return poly;
        }
        let reduce = || in_radicals(self.canonical(&poly, poly.order)?, self.budget);
        let size = |poly: &Poly| (poly.has_cosines(), poly.words(), poly.order);
        match reduce() {
            Ok(short) if size(&short) < size(&poly) => short,
            _ => poly,
        }
    }
}

/// Replaces the cosines by surds, if all of them are in `RADICALS`.
fn in_radicals(poly: Poly, budget: &Budget) -> Result<Poly, Limit> {
    if !poly.has_cosines() || 30 % poly.order != 0 {
        return Ok(poly);
    }
    let mut terms = Vec::new();
    for Term { monomial, coefficient } in &poly.terms {
        let degrees = u64::from(90 / poly.order * monomial.cos);
        let Some((_, parts)) = RADICALS.iter().find(|(angle, _)| *angle == degrees) else {
            return Ok(poly);
        };
        for &(multiple, square) in *parts {
            let (scale, surd) = monomial.surd.times(&Surd::of(&Int::Small(square), budget)?.1);
            let coefficient = &(coefficient * &scale) * &Int::Small(multiple);
            terms.push(Term { monomial: Monomial { surd, cos: 0, ..*monomial }, coefficient });
        }
    }
    Poly::collect(terms, &poly.denominator * &Int::Small(2), 1, budget)
}

/// The image under the automorphism that multiplies each angle by `unit`, a number prime to 4b.
pub fn conjugate(poly: &Poly, unit: u32, budget: &Budget) -> Result<Poly, Limit> {
    budget.spend(poly.terms.len() as u64 * TERM_STEPS)?;
    let image = |term: &Term| match term.monomial.cos {
        0 => term.clone(),
        index => {
            let (cos, sign) = fold(i64::from(index) * i64::from(unit), poly.order);
            Term {
                monomial: Monomial { cos, ..term.monomial.clone() },
                coefficient: &term.coefficient * &Int::Small(sign),
            }
        }
    };
    Poly::collect(
        poly.terms.iter().map(image).collect(),
        poly.denominator.clone(),
        poly.order,
        budget,
    )
}
