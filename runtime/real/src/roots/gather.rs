//! A shortcut in the zero test, for a sum of many roots of which some are redundant.
//!
//! Call a root of the sum *outer* if no other rests on it, and two products of outer roots *alike*
//! if their product lies in the field of the inner roots. Terms that are alike can be gathered into
//! one, and by Kummer's theory that is the only way in which they cancel. It takes a search for
//! each pair, where squaring the roots away doubles the degree for each root.

use alloc::vec;
use alloc::vec::Vec;

use crate::limit::{Budget, Limit};
use crate::sum::poly::Poly;
use crate::sum::term::TERM_STEPS;
use crate::sum::tower::{Context, product_of};

/// With fewer outer roots than this, squaring them away is quicker.
const MIN_OUTER: u32 = 5;

/// The work spent on finding out whether two products are alike.
const PAIR_STEPS: u64 = 1 << 26;

/// The terms that are alike to one product of outer roots.
struct Class {
    leader: Poly,
    /// Their sum times `leader`. It has no outer root.
    scaled_sum: Poly,
}

impl Context<'_> {
    /// A positive multiple of the sum that has fewer outer roots, if one is found.
    pub fn gathered(self, poly: &Poly) -> Result<Option<Poly>, Limit> {
        let inner = self.tower.inner_levels(poly.roots());
        let outer = poly.roots() & !inner;
        if outer.count_ones() < MIN_OUTER {
            return Ok(None);
        }
        let sort = |allowance: &Budget| self.tower.context(allowance).classes(poly, inner, outer);
        let Some(classes) = self.budget.attempt(u64::MAX, sort) else {
            return Ok(None);
        };
        let mut left = Vec::new();
        for class in classes {
            if !self.is_zero(&class.scaled_sum)? {
                left.push(class);
            }
        }
        if left.iter().fold(0, |roots, class| roots | class.leader.roots()) == outer {
            return Ok(None);
        }
        // Each class is scaled_sum·leader/leader², and the squares make the common denominator.
        let (mut numerator, mut denominator) = (Poly::ZERO, Poly::one());
        for Class { leader, scaled_sum } in left {
            let square = self.mul(&leader, &leader)?;
            let part = self.mul(&self.mul(&scaled_sum, &leader)?, &denominator)?;
            numerator = self.mul(&numerator, &square)?.plus(&part, self.budget)?;
            denominator = self.mul(&denominator, &square)?;
        }
        Ok(Some(numerator))
    }

    /// The classes of the terms, leaving out those that are zero. A missed root splits a class.
    fn classes(self, poly: &Poly, inner: u64, outer: u64) -> Result<Vec<Class>, Limit> {
        let mut sets: Vec<u64> = Vec::new();
        for set in poly.monomials().map(|monomial| monomial.roots & outer) {
            if let Err(place) = sets.binary_search(&set) {
                sets.insert(place, set);
            }
        }

        let mut classes = vec![Class { leader: Poly::one(), scaled_sum: Poly::ZERO }];
        'sets: for set in sets {
            self.budget.spend(poly.words() * TERM_STEPS / 4)?;
            let (_, mut coefficient) = poly.partition(|monomial| monomial.roots & outer == set);
            coefficient.terms.iter_mut().for_each(|term| term.monomial.roots ^= set);
            if self.is_zero(&coefficient)? {
                continue;
            }
            let roots = product_of(set);
            for Class { leader, scaled_sum } in &mut classes {
                let search = |allowance: &Budget| {
                    let context = self.tower.context(allowance);
                    let product = context.mul(&roots, leader)?;
                    context.search(&context.mul(&product, &product)?, inner)
                };
                if let Some(product) =
                    self.budget.attempt(PAIR_STEPS, search).ok_or(Limit::Steps)?
                {
                    let scaled = self.mul(&coefficient, &product)?;
                    *scaled_sum = scaled_sum.plus(&scaled, self.budget)?;
                    continue 'sets;
                }
            }
            let scaled_sum = self.mul(&coefficient, &self.mul(&roots, &roots)?)?;
            classes.push(Class { leader: roots, scaled_sum });
        }
        Ok(classes)
    }
}
