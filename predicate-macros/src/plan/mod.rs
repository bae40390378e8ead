//! Reduces the sign of any circuit to signs of polynomials, while that stays small.
//!
//! Selections, `abs` and `max` are split into cases here. Then [`fractions`] clears the quotients,
//! and [`roots`] removes the square roots one at a time.

mod fractions;
mod roots;

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::ir::circuit::{Atom, Circuit, Id, InputId, Node, Term};
use crate::ir::tape::is_polynomial;

/// The most selections that are split before any number is computed: 2³ circuits at worst.
const SELECTIONS: usize = 3;
/// The largest circuit that is reduced at all.
const NODES: usize = 400;
/// The most polynomials, and their most nodes and highest degree, that one reduction may emit.
const POLYNOMIALS: usize = 12;
const POLYNOMIAL_NODES: usize = 1200;
const DEGREE: u32 = 32;
/// The most signs that it may ask for, and nodes that it may make, on the way.
const SIGNS: usize = 100;
const NEW_NODES: usize = 10_000;

/// How to decide a comparison.
pub enum Plan {
    /// By the stages of this polynomial.
    Polynomial(Term),
    /// By the branch that control took earlier.
    Selected { flag: InputId, yes: Box<Plan>, no: Box<Plan> },
    /// By these cases, whose filters cost less than a running-error filter would.
    Cases(Term, Rule),
    /// By a running-error filter, and then by these cases or else by `Real`.
    Filtered(Term, Option<Rule>),
}

/// A sign in terms of the signs of polynomials.
pub enum Rule {
    Known(Ordering),
    Polynomial(Id),
    Product(Vec<Rule>),
    /// The sign of a + b√k, where `norm` is that of a² − b²k.
    RootSum {
        a: Box<Rule>,
        b: Box<Rule>,
        norm: Box<Rule>,
    },
    /// `negative` if `test` is, and `otherwise` if not.
    Split {
        test: Box<Rule>,
        negative: Box<Rule>,
        otherwise: Box<Rule>,
    },
    /// The rule, if the checks pass.
    Checked(Vec<Check>, Box<Rule>),
}

/// A condition for a comparison to be defined, which holds even where algebra has cancelled its cause.
pub enum Check {
    Divisor(Rule),
    Radicand(Rule),
    Finite(InputId),
}

/// Whether a comparison needs only a sign, or an estimate too. Cases give no estimate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Sign,
    Estimate,
}

pub fn plan(circuit: &mut Circuit, term: Term, goal: Goal) -> Plan {
    if is_polynomial(circuit, term) {
        return Plan::Polynomial(term);
    }
    let nodes = circuit.reachable(term.node);
    let selection = |&id: &Id| match circuit.node(id) {
        Node::Select(flag, yes, no) => Some((id, circuit.input_at(flag)?, yes, no)),
        _ => None,
    };
    let selections: Vec<_> = nodes.iter().filter_map(selection).collect();
    if let Some(&(id, flag, yes, no)) = selections.last().filter(|_| selections.len() <= SELECTIONS)
    {
        let [yes, no] = [yes, no].map(|chosen| {
            let case = circuit.substitute(term, id, chosen);
            Box::new(plan(circuit, case, goal))
        });
        return Plan::Selected { flag, yes, no };
    }
    let has_cosine =
        nodes.iter().any(|&id| matches!(circuit.node(id), Node::Atom(Atom::Cosine(_))));
    if goal == Goal::Estimate || has_cosine || !selections.is_empty() || nodes.len() > NODES {
        return Plan::Filtered(term, None);
    }
    let largest = circuit.size() + NEW_NODES;
    let mut reducer =
        Reducer { circuit, largest, signs: 0, nodes: 0, polynomials: BTreeSet::new() };
    match reducer.split(term) {
        // A running-error filter costs about as much as static filters on twice the nodes.
        Some(rule @ Rule::Checked(..)) if reducer.nodes <= 3 * nodes.len() => {
            Plan::Cases(term, rule)
        }
        rule => Plan::Filtered(term, rule),
    }
}

/// One reduction. Its methods return `None` once it has grown too large.
struct Reducer<'a> {
    circuit: &'a mut Circuit,
    /// The size that the circuit may reach.
    largest: usize,
    signs: usize,
    nodes: usize,
    polynomials: BTreeSet<Id>,
}

impl Reducer<'_> {
    /// The sign of a circuit without selections or cosines.
    fn split(&mut self, term: Term) -> Option<Rule> {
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
    fn checked(&mut self, term: Term) -> Option<Rule> {
        self.spend()?;
        let (checks, rule) = self.clear_fractions(term)?;
        let mut read = BTreeSet::new();
        let rule = Rule::Checked(checks, Box::new(rule));
        rule.always_reads(self.circuit, &mut read);
        let unread =
            self.circuit.inputs(term.node).into_iter().filter(|input| !read.contains(input));
        Some(Rule::Checked(unread.map(Check::Finite).collect(), Box::new(rule)))
    }

    /// The sign of a polynomial.
    fn polynomial(&mut self, term: Term) -> Option<Rule> {
        if let Some(sign) = self.circuit.sign(term) {
            return Some(Rule::Known(sign));
        }
        if self.polynomials.insert(term.node) {
            self.nodes += self.circuit.reachable(term.node).len();
        }
        let small = self.polynomials.len() <= POLYNOMIALS
            && self.nodes <= POLYNOMIAL_NODES
            && self.circuit.degree(term.node) <= DEGREE;
        small.then(|| Rule::product(term.negated, vec![Rule::Polynomial(term.node)]))
    }

    /// Counts one more sign.
    fn spend(&mut self) -> Option<()> {
        self.signs += 1;
        self.has_room()
    }

    fn has_room(&self) -> Option<()> {
        (self.signs <= SIGNS && self.circuit.size() <= self.largest).then_some(())
    }
}

impl Rule {
    fn product(negated: bool, mut factors: Vec<Self>) -> Self {
        if negated {
            factors.push(Self::Known(Ordering::Less));
        }
        Self::Product(factors)
    }

    /// The rules directly inside this one, each with whether it is evaluated in every case.
    pub fn parts(&self) -> Vec<(&Self, bool)> {
        match self {
            Self::Known(_) | Self::Polynomial(_) => vec![],
            Self::Product(factors) => factors.iter().map(|factor| (factor, true)).collect(),
            Self::RootSum { a, b, norm } => vec![(a, true), (b, true), (norm, false)],
            Self::Split { test, negative, otherwise } => {
                vec![(test, true), (negative, false), (otherwise, false)]
            }
            Self::Checked(checks, rule) => {
                let checked = checks.iter().filter_map(|check| match check {
                    Check::Divisor(rule) | Check::Radicand(rule) => Some(rule),
                    Check::Finite(_) => None,
                });
                checked.chain([&**rule]).map(|part| (part, true)).collect()
            }
        }
    }

    /// Collects the inputs of the polynomials that run in any case, and so are found to be finite.
    fn always_reads(&self, circuit: &Circuit, read: &mut BTreeSet<InputId>) {
        if let Self::Polynomial(id) = self {
            read.extend(circuit.inputs(*id));
        }
        for (part, _) in self.parts().into_iter().filter(|&(_, always)| always) {
            part.always_reads(circuit, read);
        }
    }
}
