//! A polynomial multiplied out, with its leaves as the variables.

use super::leaf::{self, Leaf};
use crate::ir::tape::{Gate, Tape};

/// The most terms in a gate, and the most products of terms that expanding may take.
const TERMS: usize = 512;
const PRODUCTS: usize = 4096;

/// The exponent of each variable, in a field of bits. Monomials multiply by adding.
pub type Monomial = u128;

/// Distinct monomials in ascending order, each with a coefficient that is not zero.
pub type Terms = Vec<(Monomial, i64)>;

/// A polynomial in its leaves.
pub struct Expanded {
    /// What each variable stands for.
    pub leaves: Vec<Leaf>,
    pub terms: Terms,
    /// The width of an exponent's field. It can hold the degree, so no field overflows.
    width: usize,
}

impl Expanded {
    /// Multiplies the tape out, unless it is too large for that.
    pub fn new(tape: &Tape) -> Option<Self> {
        let (leaves, width) = (leaf::gates(tape), tape.degree().ilog2() as usize + 1);
        if leaves.len() * width > Monomial::BITS as usize {
            return None;
        }
        let (mut gates, mut variables, mut products) = (Vec::<Terms>::new(), 0, 0);
        for (index, &gate) in tape.gates.iter().enumerate() {
            let terms = match gate {
                _ if leaves.contains(&index) => {
                    variables += 1;
                    vec![(1 << ((variables - 1) * width), 1)]
                }
                Gate::Add(a, b) => [&gates[a][..], &gates[b]].concat(),
                Gate::Sub(a, b) => [&gates[a][..], &product(&gates[b], &[(0, -1)])?].concat(),
                Gate::Neg(a) => product(&gates[a], &[(0, -1)])?,
                Gate::Scale(a, factor) => product(&gates[a], &[(0, factor.into())])?,
                Gate::Mul(a, b) => {
                    products += gates[a].len() * gates[b].len();
                    (products <= PRODUCTS).then(|| product(&gates[a], &gates[b]))??
                }
                // An input that only leaves read.
                _ => Vec::new(),
            };
            gates.push(collected(terms).filter(|terms| terms.len() <= TERMS)?);
        }
        let leaves = leaves.into_iter().map(|gate| Leaf::of(tape, gate)).collect::<Option<_>>()?;
        Some(Self { leaves, terms: gates.pop()?, width })
    }

    /// The exponent of a variable in a monomial.
    pub fn exponent(&self, monomial: Monomial, variable: usize) -> u128 {
        (monomial >> (variable * self.width)) & ((1 << self.width) - 1)
    }

    /// The terms after each variable `from` is replaced by `to`, or by −`to` if it is `negated`. No
    /// variable may be both replaced and a replacement.
    pub fn substituted(&self, replacements: &[Replacement]) -> Option<Terms> {
        let mut terms = self.terms.clone();
        for &Replacement { from, to, negated } in replacements {
            for (monomial, coefficient) in &mut terms {
                let exponent = self.exponent(*monomial, from);
                *monomial -= exponent << (from * self.width);
                *monomial += exponent << (to * self.width);
                if negated && exponent % 2 == 1 {
                    *coefficient = coefficient.checked_neg()?;
                }
            }
        }
        collected(terms)
    }
}

/// One step of [`Expanded::substituted`].
#[derive(Clone, Copy)]
pub struct Replacement {
    pub from: usize,
    pub to: usize,
    pub negated: bool,
}

/// Every product of two terms, unless a coefficient overflows.
fn product(left: &[(Monomial, i64)], right: &[(Monomial, i64)]) -> Option<Terms> {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    pairs.map(|(a, b)| Some((a.0 + b.0, a.1.checked_mul(b.1)?))).collect()
}

/// Adds up like terms, unless a coefficient overflows.
fn collected(mut terms: Terms) -> Option<Terms> {
    terms.sort_unstable();
    let mut sums = Terms::new();
    for (monomial, coefficient) in terms {
        match sums.last_mut() {
            Some((last, sum)) if *last == monomial => *sum = sum.checked_add(coefficient)?,
            _ => sums.push((monomial, coefficient)),
        }
    }
    sums.retain(|&(_, coefficient)| coefficient != 0);
    Some(sums)
}
