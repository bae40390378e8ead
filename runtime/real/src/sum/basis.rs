//! A unique form for sums of cosines, in which a rational value has no cosines.

use alloc::vec;
use alloc::vec::Vec;

use super::chebyshev::{fold, prime_powers};
use super::poly::Poly;
use super::term::{Monomial, Term};
use crate::integer::int::Int;
use crate::limit::{Budget, Limit};

/// The form that depends only on the value of each sum of cosines, for the given order. A rational
/// value comes out with no cosines.
///
/// For each odd prime p of the order, the cosines of p angles evenly spread round the circle sum to
/// zero. Using each such relation to clear one chosen member leaves coordinates in a basis of the
/// field (Zumbroich's). Then each is used again wherever it clears more members than it fills.
pub fn reduced(poly: &Poly, budget: &Budget) -> Result<Poly, Limit> {
    let order = poly.order;
    let mut odd_primes = prime_powers(order);
    odd_primes.retain(|&(prime, _)| prime > 2);
    let relations =
        || odd_primes.iter().flat_map(|&(prime, power)| Relation::all(prime, power, order));
    let mut terms = Vec::new();
    for run in poly.terms.chunk_by(Term::same_cofactor) {
        budget.spend(u64::from(order) * 16 * (1 + odd_primes.len() as u64))?;
        let mut dense = vec![Int::ZERO; order as usize];
        for term in run {
            dense[term.monomial.cos as usize] = term.coefficient.clone();
        }
        for relation in relations() {
            let multiple = dense[relation.pivot as usize].clone();
            relation.subtract(&multiple, &mut dense);
        }
        for relation in relations() {
            if let Some(multiple) = relation.majority(&dense) {
                relation.subtract(&multiple, &mut dense);
            }
        }
        let kept = (0..).zip(dense).filter(|(_, coefficient)| !coefficient.is_zero());
        let cofactor = &run[0].monomial;
        terms.extend(kept.map(|(cos, coefficient)| Term {
            monomial: Monomial { cos, ..cofactor.clone() },
            coefficient,
        }));
    }
    Poly::collect(terms, poly.denominator.clone(), order, budget)
}

/// The identity Σ C_(pivot + j·4b/p) = 0, over j < p.
struct Relation {
    pivot: u32,
    prime: u32,
    order: u32,
}

impl Relation {
    /// Each relation once. Its pivot is the member nearest to a multiple of `power`.
    fn all(prime: u32, power: u32, order: u32) -> impl Iterator<Item = Self> {
        let half_width = power / prime / 2;
        let pivots = (0..=order / power).flat_map(move |step| {
            (step * power).saturating_sub(half_width)..=step * power + half_width
        });
        pivots.filter(move |&pivot| pivot < order).map(move |pivot| Self { pivot, prime, order })
    }

    /// The indices and signs of the members other than the pivot. At pivot 0 they come in equal
    /// pairs, and the relation is halved.
    fn others(&self) -> impl Iterator<Item = (u32, i64)> + Clone {
        let count = if self.pivot == 0 { self.prime / 2 } else { self.prime - 1 };
        let (pivot, step) = (i64::from(self.pivot), i64::from(4 * self.order / self.prime));
        (1..=i64::from(count)).map(move |j| fold(pivot + j * step, self.order))
    }

    fn subtract(&self, multiple: &Int, dense: &mut [Int]) {
        if !multiple.is_zero() {
            let negated = -multiple;
            dense[self.pivot as usize] += &negated;
            for (index, sign) in self.others() {
                dense[index as usize] += if sign > 0 { &negated } else { multiple };
            }
        }
    }

    /// The multiple whose subtraction clears most of the members, found by Boyer and Moore's vote.
    fn majority(&self, dense: &[Int]) -> Option<Int> {
        let multiples =
            self.others().map(|(index, sign)| &dense[index as usize] * &Int::Small(sign));
        let (leader, _) =
            multiples.clone().fold((Int::ZERO, 0), |(leader, lead), multiple| match lead {
                0 => (multiple, 1),
                _ if multiple == leader => (leader, lead + 1),
                _ => (leader, lead - 1),
            });
        let votes = multiples.filter(|multiple| *multiple == leader).count();
        (2 * votes > self.others().count()).then_some(leader)
    }
}
