//! Chooses how each comparison is decided, and records the tapes that this takes.
//!
//! A polynomial needs no more than its tape. Any other circuit is reduced to signs of polynomials by
//! [`cases`], while that stays small, and is otherwise left to the runtime's `Real`.

mod cases;
mod fractions;
mod roots;
mod rounding;
mod tapes;

use std::collections::BTreeMap;

use proc_macro2::Span;

use self::cases::Reduction;
use self::tapes::Tapes;
use crate::error::{Error, error};
use crate::ir::circuit::{Atom, Circuit, Id, Node, Term};
use crate::ir::plan::{Call, Cases, Comparison, Formula, Guess, Plan, Planned, Rule};
use crate::ir::residual::{Decision, Lowered, Wanted};
use crate::ir::tape::{self, Tape, is_polynomial};
use crate::options::Options;

/// The most selections that are split before any number is computed: 2³ circuits at worst.
const SELECTIONS: usize = 3;
/// The largest circuit that is reduced to polynomials at all.
const REDUCED_NODES: usize = 400;
/// Past this many gates a formula is interpreted, which keeps compile time and stack frames small.
const UNROLLED_GATES: usize = 400;
/// Past this many comparisons their filters are called, which keeps compile time linear.
const INLINED_COMPARISONS: usize = 64;
/// Up to this many operations a predicate is always inlined. A call would copy its points, and the
/// callee's loads can stall on those copies for as long as its filter takes.
const INLINED_OPERATIONS: usize = 100;

/// Plans every comparison of a function.
pub fn plan(Lowered { circuit, residual }: Lowered, options: &Options) -> Result<Planned, Error> {
    let mut planner = Planner {
        circuit,
        polynomials: Tapes::default(),
        formulas: Tapes::default(),
        guesses: options.batch && residual.can_speculate,
        degree: 0,
    };
    let mut comparisons = BTreeMap::new();
    for (hole, decision) in residual.decisions() {
        comparisons.insert(hole, planner.comparison(decision)?);
    }
    let operations: usize = comparisons.values().map(|comparison| comparison.operations).sum();
    let formula = |tape: Tape| Formula { is_unrolled: tape.gates.len() <= UNROLLED_GATES, tape };
    Ok(Planned {
        polynomials: planner.polynomials.into_list(),
        formulas: planner.formulas.into_list().into_iter().map(formula).collect(),
        inlines_filters: comparisons.len() <= INLINED_COMPARISONS,
        // A body that can be speculated calls nothing, so its own operations are all that it has.
        is_always_inlined: residual.can_speculate && operations <= INLINED_OPERATIONS,
        groups: rounding::groups(&planner.circuit, &residual),
        comparisons,
        residual,
    })
}

struct Planner {
    circuit: Circuit,
    polynomials: Tapes,
    formulas: Tapes,
    /// Whether each comparison needs a [`Guess`].
    guesses: bool,
    /// The highest degree among the polynomials of the current comparison.
    degree: u32,
}

impl Planner {
    fn comparison(&mut self, decision: &Decision) -> Result<Comparison, Error> {
        let Decision { term, wanted, source, .. } = *decision;
        let is_polynomial = is_polynomial(&self.circuit, term);
        if wanted == Wanted::Audit && !is_polynomial {
            let fault = "only a polynomial can be audited";
            return Err(error(Span::call_site(), fault, "return `Sign`"));
        }
        self.degree = 0;
        let rounded = matches!(wanted, Wanted::Rounded(_)).then(|| self.formula(term));
        let compared = match rounded {
            Some(_) => rounding::minus_midpoint(&mut self.circuit, term),
            None => term,
        };
        let plan = self.plan(compared, wanted);
        let guess = (self.guesses && rounded.is_none()).then(|| match is_polynomial {
            true => Guess::Polynomial(self.polynomial(term)),
            false => Guess::Formula(self.formula(term)),
        });
        let operations = self.circuit.operations(term.node);
        Ok(Comparison { wanted, plan, guess, rounded, source, operations, degree: self.degree })
    }

    fn plan(&mut self, term: Term, wanted: Wanted) -> Plan {
        let circuit = &self.circuit;
        if is_polynomial(circuit, term) {
            return Plan::Polynomial(self.polynomial(term));
        }
        let nodes = circuit.reachable(term.node);
        let selection = |&id: &Id| match circuit.node(id) {
            Node::Select(flag, yes, no) => Some((id, circuit.input_at(flag)?, yes, no)),
            _ => None,
        };
        let selections: Vec<_> = nodes.iter().filter_map(selection).collect();
        if let Some(&(id, flag, yes, no)) =
            selections.last().filter(|_| selections.len() <= SELECTIONS)
        {
            let [yes, no] = [yes, no].map(|chosen| {
                let case = self.circuit.substitute(term, id, chosen);
                Box::new(self.plan(case, wanted))
            });
            return Plan::Selected { flag, yes, no };
        }
        let has_cosine =
            nodes.iter().any(|&id| matches!(circuit.node(id), Node::Atom(Atom::Cosine(_))));
        // Cases give a sign, but no estimate of the value.
        let is_reducible = wanted != Wanted::Estimate
            && !has_cosine
            && selections.is_empty()
            && nodes.len() <= REDUCED_NODES;
        let reduction = is_reducible.then(|| cases::reduce(&mut self.circuit, term)).flatten();
        match reduction {
            // A running-error filter costs about as much as static filters on twice the nodes. It cannot
            // tell a number from a midpoint that is beside it.
            Some(Reduction { rule: rule @ Rule::Checked(..), nodes: reduced })
                if reduced <= 3 * nodes.len() || matches!(wanted, Wanted::Rounded(_)) =>
            {
                Plan::Cases(self.cases(term, rule))
            }
            reduction => {
                let cases = reduction.map(|reduction| self.cases(term, reduction.rule));
                Plan::Filtered(self.formula(term), cases)
            }
        }
    }

    fn cases(&mut self, term: Term, rule: Rule<Id>) -> Cases {
        let atoms = tape::record(&self.circuit, term).1;
        Cases { rule: rule.map(&mut |id| self.polynomial(id.into())), atoms }
    }

    fn polynomial(&mut self, term: Term) -> Call {
        self.degree = self.degree.max(self.circuit.degree_in_inputs(term.node));
        self.polynomials.call(tape::record(&self.circuit, term))
    }

    fn formula(&mut self, term: Term) -> Call {
        let (tape, atoms, _) = tape::record_together(&self.circuit, &[term]);
        self.formulas.call((tape, atoms))
    }
}
