//! Takes the infinitesimals out of a term.
//!
//! With all of them set to zero the term is an ordinary one, and a sign that is not zero is final. So
//! only a *tie* needs more: the polynomial as data for the runtime to expand, and as a shortcut the
//! *slope* of each infinitesimal, which is the derivative by it where all of them are zero.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use proc_macro2::Span;

use super::tapes::Tapes;
use crate::error::Error;
use crate::ir::circuit::{Atom, Circuit, Id, InputId, Node, Term, replace};
use crate::ir::plan::{Perturbed, Tie};
use crate::ir::tape::{self, Gate, Tape};
use crate::limits::{self, exceeded};

/// The most infinitesimals of a polynomial whose slopes are compiled. Each has a bit in a `u64`.
const SLOPES: usize = 64;
/// The most gates of its distinct slopes together, and the most slopes of a whole function. These
/// keep compile time small.
const SLOPE_GATES: usize = 600;
const ALL_SLOPES: usize = 256;

/// `term` with every infinitesimal set to zero.
///
/// A running-error filter on it answers only if each divisor and radicand is far from zero. There
/// the term is continuous, so infinitesimals cannot change the sign.
pub fn unperturbed(circuit: &mut Circuit, term: Term) -> Term {
    replace(term, &at_zero(circuit, term))
}

/// The tape of [`unperturbed`], and its atoms.
///
/// The order of the gates follows that of the nodes, and changes the machine code by several percent.
/// So the nodes are made anew, in the order that the source would give without its infinitesimals.
pub fn record_unperturbed(circuit: &mut Circuit, term: Term) -> (Tape, Vec<Atom>) {
    if !circuit.is_perturbed(term.node) {
        return tape::record(circuit, term);
    }
    let values = at_zero(circuit, term);
    let plain = replace(term, &values);
    let in_order =
        circuit.reachable(term.node).into_iter().map(|id| replace(id.into(), &values).node);
    let is_operation = |id: &Id| !matches!(circuit.node(*id), Node::Atom(_) | Node::Key(..));
    let (mut fresh, mut copies) = (Circuit::default(), HashMap::new());
    for id in in_order.filter(is_operation).chain([plain.node]) {
        // An atom is made where it is first used.
        for id in circuit.node(id).operands().into_iter().chain([id]) {
            let copy = fresh.build(circuit.node(id), &copies);
            copies.insert(id, copy);
        }
    }
    tape::record(&fresh, replace(plain, &copies))
}

/// The inputs that `term` may need for a key without reading them in its arithmetic.
pub fn only_in_keys(circuit: &mut Circuit, term: Term) -> Vec<InputId> {
    if !circuit.is_perturbed(term.node) {
        return Vec::new();
    }
    // The arithmetic of a branch that did not run reads nothing.
    let is_choice = |id: &Id| matches!(circuit.node(*id), Node::Select(..));
    let has_choice = circuit.reachable(term.node).iter().any(is_choice);
    let plain = unperturbed(circuit, term);
    let read = HashSet::<InputId>::from_iter(circuit.inputs(plain.node));
    let inputs = circuit.inputs(term.node).into_iter();
    inputs.filter(|input| has_choice || !read.contains(input)).collect()
}

/// The value at zero of each node of `term` that depends on an infinitesimal.
fn at_zero(circuit: &mut Circuit, term: Term) -> HashMap<Id, Term> {
    let mut values = HashMap::new();
    for id in perturbed_nodes(circuit, term) {
        let zero = circuit.constant(0.0);
        let value = match circuit.node(id) {
            Node::Atom(_) => zero,
            // √(−ε) is undefined, so this must not fold to √0. No filter answers for 0/0.
            Node::Root(a) if circuit.sign(replace(a, &values)) == Some(Ordering::Equal) => {
                circuit.div(zero, zero)
            }
            _ => circuit.rebuild(id, &values),
        };
        values.insert(id, value);
    }
    values
}

/// The nodes of `term` that depend on an infinitesimal, operands first.
fn perturbed_nodes(circuit: &Circuit, term: Term) -> Vec<Id> {
    let nodes = circuit.is_perturbed(term.node).then(|| circuit.reachable(term.node));
    nodes.into_iter().flatten().filter(|&id| circuit.is_perturbed(id)).collect()
}

/// The ties of one function.
#[derive(Default)]
pub struct Ties {
    /// The distinct polynomials that they expand.
    perturbed: Vec<Perturbed>,
    count: usize,
    slopes: usize,
}

impl Ties {
    /// The tie of a `polynomial`, if it has infinitesimals. Its slopes are added to `tapes`.
    pub fn plan(
        &mut self,
        circuit: &mut Circuit,
        tapes: &mut Tapes,
        polynomial: Term,
    ) -> Option<Tie> {
        if !circuit.is_perturbed(polynomial.node) {
            return None;
        }
        let most_slopes = SLOPES.min(ALL_SLOPES - self.slopes);
        let (perturbed, atoms, slopes) = describe(circuit, polynomial, most_slopes);
        (self.count, self.slopes) = (self.count + 1, self.slopes + slopes.len());
        let index =
            self.perturbed.iter().position(|known| *known == perturbed).unwrap_or_else(|| {
                self.perturbed.push(perturbed);
                self.perturbed.len() - 1
            });
        let slope = |slope: Term| match circuit.sign(slope) {
            Some(sign) => (sign, None),
            None => {
                let sign = if slope.negated { Ordering::Less } else { Ordering::Greater };
                (sign, Some(tapes.call(tape::record(circuit, slope.node.into()))))
            }
        };
        Some(Tie { perturbed: index, atoms, slopes: slopes.into_iter().map(slope).collect() })
    }

    /// Checks that there are not too many, now that the comparison at `span` has added its own.
    pub fn check_count(&self, span: Span) -> Result<(), Error> {
        if self.count <= limits::TIES {
            return Ok(());
        }
        let help = "move some comparisons into a predicate of their own";
        Err(exceeded(span, "the number of polynomials with infinitesimals", limits::TIES, help))
    }

    pub fn into_list(self) -> Vec<Perturbed> {
        self.perturbed
    }
}

/// A polynomial as the runtime expands it, the atoms that this names, and its slopes if there are
/// no more than `most_slopes`.
fn describe(
    circuit: &mut Circuit,
    polynomial: Term,
    most_slopes: usize,
) -> (Perturbed, Vec<Atom>, Vec<Term>) {
    let (mut tape, recorded) = tape::record(circuit, polynomial);
    let (mut atoms, infinitesimals): (Vec<Atom>, Vec<Atom>) =
        recorded.iter().partition(|atom| !matches!(atom, Atom::Infinitesimal(_)));
    if atoms.is_empty() {
        // The runtime takes at least one input.
        atoms.push(Atom::Constant(0));
    }
    let numbers = atoms.len();
    let places =
        HashMap::<Atom, usize>::from_iter(atoms.iter().chain(&infinitesimals).copied().zip(0..));
    for gate in &mut tape.gates {
        if let Gate::Input(index) = gate {
            *index = places[&recorded[*index]];
        }
    }
    // The runtime treats constants as it does inputs.
    tape.constants.fill(None);

    let mut places = HashMap::<Atom, usize>::from_iter(atoms.iter().copied().zip(0..));
    let mut place = |atom: Atom| {
        *places.entry(atom).or_insert_with(|| {
            atoms.push(atom);
            atoms.len() - 1
        })
    };
    let keys =
        infinitesimals.iter().map(|&it| key(circuit, it).map(&mut place).collect()).collect();

    let is_few = infinitesimals.len() <= most_slopes;
    let slopes = is_few.then(|| slopes(circuit, polynomial, &infinitesimals)).flatten();
    let partners =
        slopes.as_ref().map(|_| partners(&tape, numbers, infinitesimals.len())).unwrap_or_default();
    let perturbed = Perturbed { growth: growth(&tape), tape, numbers, keys, partners };
    (perturbed, atoms, slopes.unwrap_or_default())
}

/// The parts of an infinitesimal's key, once no selection is left in it.
fn key(circuit: &Circuit, infinitesimal: Atom) -> impl Iterator<Item = Atom> + use<> {
    let mut parts = Vec::new();
    let mut rest = if let Atom::Infinitesimal(key) = infinitesimal { key } else { None };
    while let Some(Node::Key(start, last)) = rest.map(|id| circuit.node(id)) {
        parts.push(match (circuit.value(last), circuit.input_at(last.node)) {
            (Some(value), _) => Atom::Constant(value.to_bits()),
            (_, Some(input)) => Atom::Input(input),
            _ => unreachable!("a key has only inputs and constants"),
        });
        rest = start;
    }
    parts.into_iter().rev()
}

/// The slope of each of the `infinitesimals`, by the rules for sums and products.
fn slopes(circuit: &mut Circuit, polynomial: Term, infinitesimals: &[Atom]) -> Option<Vec<Term>> {
    let (nodes, values) = (perturbed_nodes(circuit, polynomial), at_zero(circuit, polynomial));
    let (zero, one) = (circuit.constant(0.0), circuit.constant(1.0));
    let (mut shapes, mut gates) = (HashSet::new(), 0);
    let slope = |&infinitesimal: &Atom| {
        let mut slopes: HashMap<Id, Term> = HashMap::new();
        for &id in &nodes {
            let of = |term: Term| slopes.get(&term.node).unwrap_or(&zero).negated_if(term.negated);
            let slope = match circuit.node(id) {
                Node::Sum(a, b) => circuit.add(of(a.into()), of(b)),
                Node::Product(a, b) => {
                    let [left, right] = [(a, b), (b, a)].map(|(changed, held)| {
                        let (x, y) = (of(changed.into()), replace(held.into(), &values));
                        // The inputs are known to be finite, so a product with zero can go.
                        let is_zero = x.node == zero.node || y.node == zero.node;
                        if is_zero { zero } else { circuit.mul(x, y) }
                    });
                    circuit.add(left, right)
                }
                node if node == Node::Atom(infinitesimal) => one,
                _ => zero,
            };
            slopes.insert(id, slope);
        }
        let slope = slopes[&polynomial.node].negated_if(polynomial.negated);
        let shape = tape::record(circuit, slope.node.into()).0;
        let size = shape.gates.len();
        gates += if shapes.insert(shape) { size } else { 0 };
        (gates <= SLOPE_GATES).then_some(slope)
    };
    infinitesimals.iter().map(slope).collect()
}

/// For each infinitesimal, a bit for each one that some product multiplies it by.
fn partners(tape: &Tape, numbers: usize, infinitesimals: usize) -> Vec<u64> {
    let mut partners = vec![0; infinitesimals];
    let mut within: Vec<u64> = Vec::new();
    for &gate in &tape.gates {
        if let Gate::Mul(a, b) = gate {
            for (index, own) in partners.iter_mut().enumerate() {
                let facing = |x: usize, y: usize| (within[x] >> index & 1) * within[y];
                *own |= facing(a, b) | facing(b, a);
            }
        }
        within.push(match gate {
            Gate::Input(index) if index >= numbers => 1 << (index - numbers),
            _ => gate.operands().into_iter().fold(0, |bits, operand| bits | within[operand]),
        });
    }
    partners
}

/// A g such that the polynomial is below 2^g with every atom 1 and every term made positive.
fn growth(tape: &Tape) -> Option<u32> {
    let mut sizes: Vec<u128> = Vec::new();
    for &gate in &tape.gates {
        sizes.push(match gate {
            Gate::Add(a, b) | Gate::Sub(a, b) => sizes[a].checked_add(sizes[b])?,
            Gate::Mul(a, b) => sizes[a].checked_mul(sizes[b])?,
            Gate::Scale(a, factor) => sizes[a].checked_mul(factor.unsigned_abs().into())?,
            Gate::Neg(a) => sizes[a],
            _ => 1,
        });
    }
    Some(sizes.last()?.ilog2() + 1)
}
