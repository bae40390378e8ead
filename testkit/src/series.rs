//! Polynomials in infinitesimals, multiplied out in full.

use std::collections::BTreeMap;

use crate::Dyadic;

/// The exponent of each infinitesimal, from the least. So the monomials sort from the greatest.
type Monomial = [u8; 24];

/// The coefficients that are not zero.
#[derive(Clone, Debug)]
pub(crate) struct Series(BTreeMap<Monomial, Dyadic>);

impl Series {
    pub(crate) fn constant(value: &Dyadic) -> Self {
        Self::sum([(Monomial::default(), value.clone())].into_iter())
    }

    /// The infinitesimal that has `lesser` others below it.
    pub(crate) fn infinitesimal(lesser: usize) -> Self {
        let mut monomial = Monomial::default();
        monomial[lesser] = 1;
        Self(BTreeMap::from([(monomial, 1.into())]))
    }

    pub(crate) fn sign(&self) -> i8 {
        self.0.values().next().map_or(0, Dyadic::sign)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self::sum(self.0.iter().chain(&other.0).map(|(&monomial, x)| (monomial, x.clone())))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::sum(self.0.iter().flat_map(|(m, x)| {
            other.0.iter().map(move |(n, y)| (std::array::from_fn(|at| m[at] + n[at]), x * y))
        }))
    }

    fn sum(terms: impl Iterator<Item = (Monomial, Dyadic)>) -> Self {
        let mut sums = BTreeMap::new();
        for (monomial, x) in terms {
            sums.entry(monomial).and_modify(|sum| *sum = &*sum + &x).or_insert(x);
        }
        sums.retain(|_, sum| sum.sign() != 0);
        Self(sums)
    }
}
