//! Chooses how each comparison is decided, and records the tapes that this takes.
//!
//! A polynomial needs no more than its tape. Any other circuit is reduced to signs of polynomials by
//! [`cases`], while that stays small, and is otherwise left to the runtime's `Real`. Then
//! [`ties`] takes the infinitesimals out of each polynomial.

mod cases;
mod fractions;
mod obstacle;
mod roots;
mod rounding;
mod tapes;
mod ties;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Span;

use self::cases::Reduction;
use self::obstacle::Obstacle;
use self::tapes::Tapes;
use self::ties::{Ties, only_in_keys, record_unperturbed, unperturbed};
use crate::error::{Error, error};
use crate::ir::circuit::{Atom, Circuit, Id, InputId, Node, Term};
use crate::ir::plan::{Added, Call, Cases, Comparison, Formula, Guess, Plan, Planned, Rule};
use crate::ir::residual::{Decision, Hole, Lowered, Wanted};
use crate::ir::tape::{self, Tape, is_polynomial};
use crate::options::Options;

/// The most branches whose selections are split before any number is computed: 2³ circuits at worst.
const FLAGS: usize = 3;
/// The same for a term with infinitesimals, which cannot fall back on `Real`.
const PERTURBED_FLAGS: usize = 6;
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
        ties: Ties::default(),
        guesses: options.batch && residual.can_speculate,
        degree: 0,
    };
    let mut comparisons = BTreeMap::new();
    for (hole, decision) in residual.decisions() {
        comparisons.insert(hole, planner.comparison(decision)?);
    }
    let mut addends = BTreeMap::new();
    for (index, hole) in residual.holes.iter().enumerate() {
        if let Hole::Addend(addend) = hole {
            addends.insert(index, planner.addend(addend.term));
        }
    }
    let operations: usize = comparisons.values().map(|comparison| comparison.operations).sum();
    let formula = |tape: Tape| Formula { is_unrolled: tape.gates.len() <= UNROLLED_GATES, tape };
    Ok(Planned {
        polynomials: planner.polynomials.into_list(),
        formulas: planner.formulas.into_list().into_iter().map(formula).collect(),
        perturbed: planner.ties.into_list(),
        inlines_filters: comparisons.len() <= INLINED_COMPARISONS,
        // A body that can be speculated calls nothing, so its own operations are all that it has.
        is_always_inlined: residual.can_speculate && operations <= INLINED_OPERATIONS,
        groups: rounding::groups(&planner.circuit, &residual),
        comparisons,
        addends,
        residual,
    })
}

struct Planner {
    circuit: Circuit,
    polynomials: Tapes,
    formulas: Tapes,
    ties: Ties,
    /// Whether each comparison needs a [`Guess`].
    guesses: bool,
    /// The highest degree among the polynomials of the current comparison.
    degree: u32,
}

impl Planner {
    fn comparison(&mut self, decision: &Decision) -> Result<Comparison, Error> {
        let Decision { term, wanted, source, .. } = *decision;
        let is_polynomial = is_polynomial(&self.circuit, term);
        if wanted == Wanted::Audit && (!is_polynomial || self.circuit.is_perturbed(term.node)) {
            let fault = "only a polynomial can be audited";
            return Err(error(Span::call_site(), fault, "return `Sign`"));
        }
        self.degree = 0;
        let rounded = matches!(wanted, Wanted::Rounded(_)).then(|| self.formula(term));
        let compared = match rounded {
            Some(_) => rounding::minus_midpoint(&mut self.circuit, term),
            None => term,
        };
        let plan = self.plan(compared, decision)?;
        let guess = (self.guesses && rounded.is_none()).then(|| self.guess(term, is_polynomial));
        let plain = unperturbed(&mut self.circuit, term);
        let operations = self.circuit.operations(plain.node);
        Ok(Comparison { wanted, plan, guess, rounded, source, operations, degree: self.degree })
    }

    fn addend(&mut self, term: Term) -> Added {
        match is_polynomial(&self.circuit, term) {
            true => Added::Polynomial(self.polynomials.call(tape::record(&self.circuit, term))),
            false => Added::Formula(self.formula(term)),
        }
    }

    fn guess(&mut self, term: Term, is_polynomial: bool) -> Guess {
        let plain = unperturbed(&mut self.circuit, term);
        let guess = match is_polynomial {
            true => Guess::Polynomial(
                self.polynomials.call(record_unperturbed(&mut self.circuit, term)),
            ),
            false => Guess::Formula(self.formula(plain)),
        };
        let keys = only_in_keys(&mut self.circuit, term);
        if keys.is_empty() { guess } else { Guess::Keyed(keys, Box::new(guess)) }
    }

    fn plan(&mut self, term: Term, decision: &Decision) -> Result<Plan, Error> {
        let is_perturbed = self.circuit.is_perturbed(term.node);
        let flags = flags(&self.circuit, term);
        let most_flags = if is_perturbed { PERTURBED_FLAGS } else { FLAGS };
        if let Some(&(id, flag)) = flags.first().filter(|_| flags.len() <= most_flags) {
            let mut case = |is_set| {
                let case = self.circuit.assuming(term, id, is_set);
                self.plan(case, decision).map(Box::new)
            };
            return Ok(Plan::Selected { flag, yes: case(true)?, no: case(false)? });
        }
        let plan = match self.reduce(term, decision.wanted, !flags.is_empty()) {
            Ok(plan) => plan,
            Err(obstacle) if is_perturbed => return Err(obstacle.refusal(decision.span)),
            Err(_) => Plan::Filtered(self.formula(term), None),
        };
        self.ties.check_count(decision.span)?;
        let keys = only_in_keys(&mut self.circuit, term);
        // Cases check all of their inputs.
        let is_checked = keys.is_empty() || matches!(plan, Plan::Cases(_));
        Ok(if is_checked { plan } else { Plan::Keyed(keys, Box::new(plan)) })
    }

    /// A plan that needs only polynomials, or why there is none.
    fn reduce(&mut self, term: Term, wanted: Wanted, has_flags: bool) -> Result<Plan, Obstacle> {
        if is_polynomial(&self.circuit, term) {
            return Ok(Plan::Polynomial(self.polynomial(term)));
        }
        let plain = unperturbed(&mut self.circuit, term);
        let (circuit, nodes) = (&self.circuit, self.circuit.reachable(plain.node));
        let room = if circuit.is_perturbed(term.node) { cases::PERTURBED_ROOM } else { 1 };
        if nodes.iter().any(|&id| matches!(circuit.node(id), Node::Atom(Atom::Cosine(_)))) {
            return Err(Obstacle::Angle);
        } else if has_flags {
            return Err(Obstacle::Branches);
        } else if wanted == Wanted::Estimate {
            return Err(Obstacle::Estimate);
        }
        let is_small = nodes.len() <= room * REDUCED_NODES;
        let reduction = is_small.then(|| cases::reduce(&mut self.circuit, term)).flatten();
        let Reduction { rule, nodes: reduced } = reduction.ok_or(Obstacle::Size)?;
        // A running-error filter costs about as much as static filters on twice the nodes. It cannot
        // tell a number from a midpoint that is beside it.
        let is_cheap = matches!(rule, Rule::Checked(..))
            && (reduced <= 3 * nodes.len() || matches!(wanted, Wanted::Rounded(_)));
        let cases = self.cases(term, rule);
        Ok(if is_cheap {
            Plan::Cases(cases)
        } else {
            Plan::Filtered(self.formula(plain), Some(cases))
        })
    }

    fn cases(&mut self, term: Term, rule: Rule<Id>) -> Cases {
        let plain = unperturbed(&mut self.circuit, term);
        let mut atoms = tape::record(&self.circuit, plain).1;
        atoms.extend(only_in_keys(&mut self.circuit, term).into_iter().map(Atom::Input));
        Cases { rule: rule.map(&mut |id| self.polynomial(id.into())), atoms }
    }

    fn polynomial(&mut self, term: Term) -> Call {
        let plain = unperturbed(&mut self.circuit, term);
        self.degree = self.degree.max(self.circuit.degree_in_inputs(plain.node));
        let call = self.polynomials.call(record_unperturbed(&mut self.circuit, term));
        Call { tie: self.ties.plan(&mut self.circuit, &mut self.polynomials, term), ..call }
    }

    fn formula(&mut self, term: Term) -> Call {
        let (tape, atoms, _) = tape::record_together(&self.circuit, &[term]);
        self.formulas.call((tape, atoms))
    }
}

/// The flags that the selections of `term` read, outermost first: each as a node and as an input.
fn flags(circuit: &Circuit, term: Term) -> Vec<(Id, InputId)> {
    let flag = |id: Id| match circuit.node(id) {
        Node::Select(flag, ..) => Some((flag, circuit.input_at(flag)?)),
        _ => None,
    };
    let mut seen = BTreeSet::new();
    let flags = circuit.reachable(term.node).into_iter().rev().filter_map(flag);
    flags.filter(|&flag| seen.insert(flag)).collect()
}
