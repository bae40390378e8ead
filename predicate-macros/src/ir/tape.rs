//! A *tape*: one comparison's part of the circuit, as a numbered list of operations (*gates*) over a
//! list of inputs and constants (*atoms*).
//!
//! The gates do not say which atoms they read, so comparisons of the same shape share their code.

use std::collections::HashMap;

use crate::ir::circuit::{Atom, Circuit, Id, Node, Term};

/// An operation on earlier gates, which are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    /// The atom with this index.
    Input(usize),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Neg(usize),
    /// A product with a small integer above 1.
    Scale(usize, i32),
    Div(usize, usize),
    Sqrt(usize),
    Abs(usize),
    Max(usize, usize),
    Select(usize, usize, usize),
}

impl Gate {
    pub fn operands(self) -> Vec<usize> {
        match self {
            Self::Input(_) => vec![],
            Self::Neg(a) | Self::Scale(a, _) | Self::Sqrt(a) | Self::Abs(a) => vec![a],
            Self::Add(a, b)
            | Self::Sub(a, b)
            | Self::Mul(a, b)
            | Self::Div(a, b)
            | Self::Max(a, b) => {
                vec![a, b]
            }
            Self::Select(flag, yes, no) => vec![flag, yes, no],
        }
    }
}

/// The gates of a circuit; the last is its value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tape {
    pub gates: Vec<Gate>,
    /// The degree of each gate, if the tape is a polynomial.
    pub degrees: Vec<usize>,
    /// For each atom, its bits if it is a constant.
    pub constants: Vec<Option<u64>>,
}

impl Tape {
    pub fn degree(&self) -> usize {
        self.degrees[self.gates.len() - 1]
    }

    /// For each gate, the register of an interpreter that holds its value. A register is used again
    /// once no later gate reads it.
    pub fn registers(&self) -> Vec<usize> {
        let mut last_use = vec![0; self.gates.len()];
        for (index, gate) in self.gates.iter().enumerate() {
            gate.operands().into_iter().for_each(|operand| last_use[operand] = index);
        }
        let (mut registers, mut free, mut count) = (Vec::new(), Vec::new(), 0);
        for (index, gate) in self.gates.iter().enumerate() {
            for operand in gate.operands() {
                if last_use[operand] == index {
                    // A square names its operand twice, and must free it only once.
                    last_use[operand] = usize::MAX;
                    free.push(registers[operand]);
                }
            }
            registers.push(free.pop().unwrap_or(count));
            count = count.max(registers[index] + 1);
        }
        registers
    }

    /// Whether the gate is the sum or difference of two atoms, and so has a single rounding.
    pub fn joins_inputs(&self, gate: Gate) -> bool {
        let is_input = |index: usize| matches!(self.gates[index], Gate::Input(_));
        matches!(gate, Gate::Add(a, b) | Gate::Sub(a, b) if is_input(a) && is_input(b))
    }
}

/// Whether `term` has only `+ − ×`, float constants and infinitesimals.
pub fn is_polynomial(circuit: &Circuit, term: Term) -> bool {
    circuit.reachable(term.node).into_iter().all(|id| {
        matches!(
            circuit.node(id),
            Node::Atom(Atom::Input(_) | Atom::Constant(_) | Atom::Infinitesimal(_))
                | Node::Sum(..)
                | Node::Product(..)
                | Node::Key(..)
        )
    })
}

/// The tape of `term`, and the atoms that it reads.
///
/// A polynomial comes out homogeneous with small integer coefficients: any other constant is an
/// atom, and terms of lower degree are multiplied by an atom that is 1.
pub fn record(circuit: &Circuit, term: Term) -> (Tape, Vec<Atom>) {
    let (tape, atoms, _) = record_as(circuit, &[term], is_polynomial(circuit, term));
    (tape, atoms)
}

/// One tape for all of `terms` just as they are written, its atoms, and the gate of each term.
pub fn record_together(circuit: &Circuit, terms: &[Term]) -> (Tape, Vec<Atom>, Vec<usize>) {
    record_as(circuit, terms, false)
}

fn record_as(
    circuit: &Circuit,
    terms: &[Term],
    homogeneous: bool,
) -> (Tape, Vec<Atom>, Vec<usize>) {
    let mut builder = Builder {
        circuit,
        homogeneous,
        tape: Tape::default(),
        atoms: Vec::new(),
        atom_gates: HashMap::new(),
        node_gates: HashMap::new(),
        indices: HashMap::new(),
    };
    let mut outputs = Vec::new();
    for &term in terms {
        circuit.reachable(term.node).into_iter().for_each(|id| builder.add_node(id));
        outputs.push(builder.signed(term));
    }
    (builder.tape, builder.atoms, outputs)
}

/// The largest coefficient that stays a coefficient.
const SMALL: f64 = (1 << 24) as f64;

struct Builder<'a> {
    circuit: &'a Circuit,
    homogeneous: bool,
    tape: Tape,
    atoms: Vec<Atom>,
    atom_gates: HashMap<Atom, usize>,
    node_gates: HashMap<Id, usize>,
    indices: HashMap<Gate, usize>,
}

impl Builder<'_> {
    fn add_node(&mut self, id: Id) {
        let gate = match self.circuit.node(id) {
            // An atom is recorded where it is first used, if it is not absorbed as a coefficient.
            Node::Atom(_) | Node::Key(..) => return,
            Node::Sum(a, b) => {
                let (x, y) = (self.gate(a), self.gate(b.node));
                let degree = self.tape.degrees[x].max(self.tape.degrees[y]);
                let (x, y) = (self.padded(x, degree), self.padded(y, degree));
                if b.negated { Gate::Sub(x, y) } else { Gate::Add(x, y) }
            }
            Node::Product(a, b) => match (self.coefficient(a), self.coefficient(b)) {
                (Some(factor), _) => Gate::Scale(self.gate(b), factor),
                (_, Some(factor)) => Gate::Scale(self.gate(a), factor),
                _ => Gate::Mul(self.gate(a), self.gate(b)),
            },
            Node::Quotient(a, b) => Gate::Div(self.gate(a), self.gate(b)),
            Node::Root(a) => Gate::Sqrt(self.signed(a)),
            Node::Abs(a) => Gate::Abs(self.gate(a)),
            Node::Max(a, b) => Gate::Max(self.signed(a), self.signed(b)),
            Node::Select(flag, yes, no) => {
                Gate::Select(self.gate(flag), self.signed(yes), self.signed(no))
            }
        };
        let index = self.push(gate);
        self.node_gates.insert(id, index);
    }

    fn coefficient(&self, id: Id) -> Option<i32> {
        let value = self.circuit.value(id.into())?;
        (value.fract() == 0.0 && (2.0..=SMALL).contains(&value)).then_some(value as i32)
    }

    fn gate(&mut self, id: Id) -> usize {
        match self.circuit.node(id) {
            Node::Atom(atom) => self.atom(atom),
            _ => self.node_gates[&id],
        }
    }

    fn signed(&mut self, term: Term) -> usize {
        let gate = self.gate(term.node);
        if term.negated { self.push(Gate::Neg(gate)) } else { gate }
    }

    fn atom(&mut self, atom: Atom) -> usize {
        if let Some(&gate) = self.atom_gates.get(&atom) {
            return gate;
        }
        let gate = self.push(Gate::Input(self.atoms.len()));
        self.atoms.push(atom);
        self.tape.constants.push(if let Atom::Constant(bits) = atom { Some(bits) } else { None });
        self.atom_gates.insert(atom, gate);
        gate
    }

    /// The gate times the power of 1 that brings it to `degree`.
    fn padded(&mut self, gate: usize, degree: usize) -> usize {
        let missing = degree - self.tape.degrees[gate];
        if missing == 0 || !self.homogeneous {
            return gate;
        }
        let one = self.atom(Atom::Constant(1f64.to_bits()));
        let power = (1..missing).fold(one, |power, _| self.push(Gate::Mul(power, one)));
        self.push(Gate::Mul(gate, power))
    }

    /// Appends the gate. If it repeats an earlier one, that is used instead.
    fn push(&mut self, gate: Gate) -> usize {
        let Tape { gates, degrees, .. } = &mut self.tape;
        *self.indices.entry(gate).or_insert_with(|| {
            let of_operands = gate.operands().into_iter().map(|operand| degrees[operand]);
            let degree = match gate {
                Gate::Mul(..) => of_operands.sum(),
                _ => of_operands.max().unwrap_or(1),
            };
            degrees.push(degree);
            gates.push(gate);
            gates.len() - 1
        })
    }
}
