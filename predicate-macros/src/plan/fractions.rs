//! Clears quotients, keeping numerators and denominators factored.
//!
//! Factors are compared as nodes, so two fractions with the same denominator add without raising
//! the degree, and `n / d * d` is `n`.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::cases::{DEGREE, Reducer};
use crate::ir::circuit::{Id, Node, Term};
use crate::ir::plan::{Check, Rule};

/// ± a product of powers of nodes that contain no quotient. Those with negative exponents are not zero.
#[derive(Clone, Default)]
struct Factored {
    negated: bool,
    powers: BTreeMap<Id, i64>,
}

impl Factored {
    fn single(term: Term) -> Self {
        Self { negated: term.negated, powers: BTreeMap::from([(term.node, 1)]) }
    }

    fn exponent(&self, factor: Id) -> i64 {
        self.powers.get(&factor).copied().unwrap_or(0)
    }

    /// Combines the exponents of each factor.
    fn zip(&self, other: &Self, combine: impl Fn(i64, i64) -> i64) -> Self {
        let factors = self.powers.keys().chain(other.powers.keys());
        let powers =
            factors.map(|&factor| (factor, combine(self.exponent(factor), other.exponent(factor))));
        Self {
            negated: self.negated != other.negated,
            powers: powers.filter(|&(_, exponent)| exponent != 0).collect(),
        }
    }

    fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    fn over(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    fn negated_if(&self, condition: bool) -> Self {
        Self { negated: self.negated != condition, powers: self.powers.clone() }
    }
}

impl Reducer<'_> {
    /// The checks of every divisor and radicand, innermost first, and then the sign of `term`.
    pub(super) fn clear_fractions(&mut self, term: Term) -> Option<(Vec<Check<Id>>, Rule<Id>)> {
        let mut checks = Vec::new();
        let mut values: HashMap<Id, Factored> = HashMap::new();
        let (mut fractional, mut divisors) = (HashSet::new(), HashSet::new());
        for id in self.circuit.reachable(term.node) {
            let node = self.circuit.node(id);
            if matches!(node, Node::Quotient(..))
                || node.operands().iter().any(|a| fractional.contains(a))
            {
                fractional.insert(id);
            }
            let signed = |term: Term| values[&term.node].negated_if(term.negated);
            let value = match node {
                Node::Product(a, b) => values[&a].times(&values[&b]),
                Node::Quotient(a, b) => {
                    for (&factor, &exponent) in &values[&b].powers {
                        if exponent > 0 && divisors.insert(factor) {
                            checks.push(Check::Divisor(self.remove_roots(factor.into())?));
                        }
                    }
                    values[&a].over(&values[&b])
                }
                Node::Sum(a, b) if fractional.contains(&id) => self.sum(&values[&a], &signed(b)),
                Node::Root(a) => {
                    let (radicand, denominator) = if fractional.contains(&id) {
                        self.root(&signed(a))
                    } else {
                        (a, Factored::default())
                    };
                    if !self.circuit.never_negative(a) {
                        checks.push(Check::Radicand(self.remove_roots(radicand)?));
                    }
                    Factored::single(self.circuit.root(radicand)).over(&denominator)
                }
                _ => Factored::single(id.into()),
            };
            self.has_room()?;
            if value.powers.values().any(|exponent| exponent.abs() > DEGREE.into()) {
                return None;
            }
            values.insert(id, value);
        }
        let value = values[&term.node].negated_if(term.negated);
        let mut factors = Vec::new();
        for (&factor, &exponent) in &value.powers {
            // An even power keeps only whether it is zero, which a denominator is not.
            let copies = if exponent % 2 != 0 {
                1
            } else if exponent > 0 {
                2
            } else {
                0
            };
            for _ in 0..copies {
                factors.push(self.remove_roots(factor.into())?);
            }
        }
        Some((checks, Rule::product(value.negated, factors)))
    }

    /// Takes out the lowest power of each factor, which leaves two polynomials to add.
    fn sum(&mut self, a: &Factored, b: &Factored) -> Factored {
        let common = a.zip(b, i64::min);
        let (a, b) = (self.multiply_out(&a.over(&common)), self.multiply_out(&b.over(&common)));
        common.times(&Factored::single(self.circuit.add(a, b)))
    }

    /// Writes √value as √radicand/denominator, where the radicand has the sign of the value.
    fn root(&mut self, value: &Factored) -> (Term, Factored) {
        let (mut radicand, mut denominator) = (value.clone(), Factored::default());
        for (&factor, &exponent) in value.powers.iter().filter(|&(_, &exponent)| exponent < 0) {
            let half = (1 - exponent) / 2;
            radicand.powers.insert(factor, exponent + 2 * half);
            // What leaves the root is |factor|, which is √factor² unless its sign is known.
            let size = if half % 2 == 0 || self.circuit.never_negative(factor.into()) {
                factor.into()
            } else {
                let square = self.circuit.pow(factor.into(), 2);
                self.circuit.root(square)
            };
            *denominator.powers.entry(size.node).or_default() += half;
        }
        (self.multiply_out(&radicand), denominator)
    }

    /// The product, which has no negative exponent, as one term.
    fn multiply_out(&mut self, value: &Factored) -> Term {
        let mut product = self.circuit.constant(1.0).negated_if(value.negated);
        for (&factor, &exponent) in &value.powers {
            let power = self.circuit.pow(factor.into(), exponent.unsigned_abs().into());
            product = self.circuit.mul(product, power);
        }
        product
    }
}
