//! *Leaves*: the linear factors that a polynomial is built from.

use std::collections::BTreeSet;

use crate::ir::tape::{Gate, Tape};

/// A leaf, by the indices of its inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaf {
    /// An input that is used other than in a sum or difference with a second input.
    Input(usize),
    Sum(usize, usize),
    Difference(usize, usize),
}

impl Leaf {
    /// The gate as a leaf, if it is an input or joins two.
    pub fn of(tape: &Tape, gate: usize) -> Option<Self> {
        let input = |gate: usize| match tape.gates[gate] {
            Gate::Input(index) => Some(index),
            _ => None,
        };
        match tape.gates[gate] {
            Gate::Add(a, b) => Some(Self::Sum(input(a)?, input(b)?)),
            Gate::Sub(a, b) => Some(Self::Difference(input(a)?, input(b)?)),
            _ => input(gate).map(Self::Input),
        }
    }
}

/// The gates that are leaves.
pub fn gates(tape: &Tape) -> BTreeSet<usize> {
    let is_input = |&gate: &usize| matches!(tape.gates[gate], Gate::Input(_));
    let mut leaves = BTreeSet::new();
    for (index, &gate) in tape.gates.iter().enumerate() {
        if tape.joins_inputs(gate) {
            leaves.insert(index);
        } else {
            leaves.extend(gate.operands().into_iter().filter(is_input));
        }
    }
    leaves
}
