//! Reduces the sign of a circuit to signs of polynomials, while that stays small.
//!
//! `abs` and `max` are split into cases here. Then [`fractions`](super::fractions) clears the
//! quotients, and [`roots`](super::roots) removes the square roots one at a time.

use std::collections::BTreeSet;

use super::ties::unperturbed;
use crate::ir::circuit::{Circuit, Id, InputId, Node, Term};
use crate::ir::plan::{Check, Rule};

/// The most polynomials, and their most nodes and highest degree, that one reduction may emit.
const POLYNOMIALS: usize = 12;
const POLYNOMIAL_NODES: usize = 1200;
pub(super) const DEGREE: u32 = 32;
/// The most signs that it may ask for, and nodes that it may make, on the way.
const SIGNS: usize = 100;
const NEW_NODES: usize = 10_000;
/// How many times larger all but the degree may be for a term with infinitesimals, which cannot fall
/// back on `Real`.
pub(super) const PERTURBED_ROOM: usize = 4;

/// The sign of a circuit in terms of polynomials, which are given by their nodes.
pub struct Reduction {
    pub rule: Rule<Id>,
    /// The number of nodes in those polynomials together.
    pub nodes: usize,
}

/// Reduces a term without selections or cosines, unless the result would be too large.
pub fn reduce(circuit: &mut Circuit, term: Term) -> Option<Reduction> {
    let room = if circuit.is_perturbed(term.node) { PERTURBED_ROOM } else { 1 };
    let largest = circuit.size() + room * NEW_NODES;
    let mut reducer =
        Reducer { circuit, room, largest, signs: 0, nodes: 0, polynomials: BTreeSet::new() };
    let rule = reducer.split(term)?;
    Some(Reduction { rule, nodes: reducer.nodes })
}

/// One reduction. Its methods return `None` once it has grown too large.
pub struct Reducer<'a> {
    pub(super) circuit: &'a mut Circuit,
    /// The factor on its limits.
    room: usize,
    /// The size that the circuit may reach.
    largest: usize,
    signs: usize,
    nodes: usize,
    polynomials: BTreeSet<Id>,
}

impl Reducer<'_> {
    /// The sign of a circuit without selections or cosines.
    fn split(&mut self, term: Term) -> Option<Rule<Id>> {
        // The innermost choice first, so that its own test has none.
        let choice = self.circuit.reachable(term.node).into_iter().find_map(|id| {
            match self.circuit.node(id) {
                Node::Abs(a) => Some((id, a.into(), None)),
                Node::Max(a, b) => Some((id, a, Some(b))),
                _ => None,
            }
        });
        let Some((id, a, b)) = choice else {
            return self.checked(term);
        };
        let test = b.map_or(a, |b| self.circuit.sub(a, b));
        let negative = self.circuit.substitute(term, id, b.unwrap_or(-a));
        let otherwise = self.circuit.substitute(term, id, a);
        Some(Rule::Split {
            test: Box::new(self.checked(test)?),
            negative: Box::new(self.split(negative)?),
            otherwise: Box::new(self.split(otherwise)?),
        })
    }

    /// The sign of a circuit of `+ − × ÷ √`, with all that must hold for it to be defined.
    fn checked(&mut self, term: Term) -> Option<Rule<Id>> {
        self.spend()?;
        let (checks, rule) = self.clear_fractions(term)?;
        let mut read = BTreeSet::new();
        let rule = Rule::Checked(checks, Box::new(rule));
        always_reads(&rule, self.circuit, &mut read);
        let unread =
            self.circuit.inputs(term.node).into_iter().filter(|input| !read.contains(input));
        Some(Rule::Checked(unread.map(Check::Finite).collect(), Box::new(rule)))
    }

    /// The sign of a polynomial.
    pub(super) fn polynomial(&mut self, term: Term) -> Option<Rule<Id>> {
        if let Some(sign) = self.circuit.sign(term) {
            return Some(Rule::Known(sign));
        }
        if self.polynomials.insert(term.node) {
            let plain = unperturbed(self.circuit, term);
            self.nodes += self.circuit.reachable(plain.node).len();
        }
        let small = self.polynomials.len() <= self.room * POLYNOMIALS
            && self.nodes <= self.room * POLYNOMIAL_NODES
            && self.circuit.degree(term.node) <= DEGREE;
        small.then(|| Rule::product(term.negated, vec![Rule::Polynomial(term.node)]))
    }

    /// Counts one more sign.
    pub(super) fn spend(&mut self) -> Option<()> {
        self.signs += 1;
        self.has_room()
    }

    pub(super) fn has_room(&self) -> Option<()> {
        (self.signs <= self.room * SIGNS && self.circuit.size() <= self.largest).then_some(())
    }
}

/// Collects the inputs of the polynomials that run in any case, and so are found to be finite.
fn always_reads(rule: &Rule<Id>, circuit: &mut Circuit, read: &mut BTreeSet<InputId>) {
    if let Rule::Polynomial(id) = rule {
        let plain = unperturbed(circuit, (*id).into());
        read.extend(circuit.inputs(plain.node));
    }
    for (part, _) in rule.parts().into_iter().filter(|&(_, always)| always) {
        always_reads(part, circuit, read);
    }
}
