//! Removes square roots, outermost first: the sign of a + b√k follows from those of a, b and a² − b²k.

use std::collections::HashMap;

use super::cases::Reducer;
use crate::ir::circuit::{Id, Node, Term};
use crate::ir::plan::Rule;

/// a + b√k. A part is `None` where its shape alone makes it zero.
#[derive(Clone, Copy)]
struct Surd {
    a: Option<Term>,
    b: Option<Term>,
}

impl Surd {
    fn negated_if(self, condition: bool) -> Self {
        let negate = |term: Term| term.negated_if(condition);
        Self { a: self.a.map(negate), b: self.b.map(negate) }
    }
}

impl Reducer<'_> {
    /// The sign of a circuit of `+ − × √` whose radicands are not negative.
    pub(super) fn remove_roots(&mut self, term: Term) -> Option<Rule<Id>> {
        self.spend()?;
        // The newest root is inside no other.
        let outermost = self.circuit.reachable(term.node).into_iter().rev().find_map(|id| {
            if let Node::Root(radicand) = self.circuit.node(id) {
                Some((id, radicand))
            } else {
                None
            }
        });
        let Some((root, k)) = outermost else {
            return self.polynomial(term);
        };
        match self.in_terms_of(term, root, k) {
            Surd { a: Some(a), b: Some(b) } => {
                let (a_squared, b_squared) = (self.circuit.mul(a, a), self.circuit.mul(b, b));
                let root_part = self.circuit.mul(b_squared, k);
                let norm = self.circuit.sub(a_squared, root_part);
                Some(Rule::RootSum {
                    a: Box::new(self.remove_roots(a)?),
                    b: Box::new(self.remove_roots(b)?),
                    norm: Box::new(self.remove_roots(norm)?),
                })
            }
            Surd { a: None, b: Some(b) } => {
                Some(Rule::Product(vec![self.remove_roots(b)?, self.remove_roots(k)?]))
            }
            Surd { a, b: None } => self.remove_roots(a?),
        }
    }

    /// Writes `term` as a + b·`root`, where `root` is √k and is in neither a nor b.
    fn in_terms_of(&mut self, term: Term, root: Id, k: Term) -> Surd {
        let mut surds =
            HashMap::from([(root, Surd { a: None, b: Some(self.circuit.constant(1.0)) })]);
        let surd = |surds: &HashMap<Id, Surd>, id: Id| {
            surds.get(&id).copied().unwrap_or(Surd { a: Some(id.into()), b: None })
        };
        for id in self.circuit.reachable_since(term.node, root) {
            let value = match self.circuit.node(id) {
                Node::Sum(x, y) => {
                    let (x, y) = (surd(&surds, x), surd(&surds, y.node).negated_if(y.negated));
                    Surd { a: self.plus(x.a, y.a), b: self.plus(x.b, y.b) }
                }
                Node::Product(x, y) => {
                    let (x, y) = (surd(&surds, x), surd(&surds, y));
                    let (aa, bb) = (self.times(x.a, y.a), self.times(x.b, y.b));
                    let (ab, ba, bbk) =
                        (self.times(x.a, y.b), self.times(x.b, y.a), self.times(bb, Some(k)));
                    Surd { a: self.plus(aa, bbk), b: self.plus(ab, ba) }
                }
                _ => continue,
            };
            surds.insert(id, value);
        }
        surd(&surds, term.node).negated_if(term.negated)
    }

    fn plus(&mut self, x: Option<Term>, y: Option<Term>) -> Option<Term> {
        x.zip(y).map(|(x, y)| self.circuit.add(x, y)).or(x).or(y)
    }

    fn times(&mut self, x: Option<Term>, y: Option<Term>) -> Option<Term> {
        Some(self.circuit.mul(x?, y?))
    }
}
