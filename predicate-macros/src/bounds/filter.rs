//! Builds a filter: straight-line float code for a polynomial, and for a bound on its error.

use std::collections::HashMap;

use crate::ir::compiled::{Filter, Op, Scale};
use crate::ir::tape::{Gate, Tape};

impl Filter {
    /// The operations that the bound adds.
    pub fn overhead(&self) -> usize {
        self.ops[self.value + 1..].iter().filter(|op| !matches!(op, Op::Constant(_))).count()
    }
}

/// Builds a [`Filter`], sharing what the bound has in common with the value.
#[derive(Default)]
pub struct Builder {
    ops: Vec<Op>,
    never_negative: Vec<bool>,
    indices: HashMap<Op, usize>,
    /// The operation for each gate of the polynomial.
    pub values: Vec<usize>,
}

impl Builder {
    /// Starts with the polynomial in plain floats.
    pub fn new(tape: &Tape) -> Self {
        let mut this = Self::default();
        for &gate in &tape.gates {
            let at = |gate: usize| this.values[gate];
            let op = match gate {
                Gate::Input(index) => tape.constants[index].map_or(Op::Input(index), Op::Constant),
                Gate::Add(a, b) => Op::Add(at(a), at(b)),
                Gate::Sub(a, b) => Op::Sub(at(a), at(b)),
                Gate::Mul(a, b) if this.is_one(b) => this.ops[at(a)],
                Gate::Mul(a, b) => Op::Mul(at(a), at(b)),
                Gate::Neg(a) => Op::Neg(at(a)),
                Gate::Scale(a, factor) => Op::Mul(at(a), this.constant(factor.into())),
                _ => unreachable!("a polynomial has no other gate"),
            };
            let value = this.push(op);
            this.values.push(value);
        }
        this
    }

    /// Whether the gate is the padding that makes a polynomial homogeneous, which a filter skips.
    pub fn is_one(&self, gate: usize) -> bool {
        self.ops[self.values[gate]] == Op::Constant(1f64.to_bits())
    }

    pub fn constant(&mut self, value: f64) -> usize {
        self.push(Op::Constant(value.to_bits()))
    }

    pub fn push(&mut self, op: Op) -> usize {
        let positive = |index: usize| self.never_negative[index];
        let never_negative = match op {
            Op::Abs(a) if positive(a) => return a,
            Op::Input(_) | Op::Sub(..) | Op::Neg(_) => false,
            Op::Constant(_) | Op::Abs(_) | Op::Sqrt(_) => true,
            Op::Mul(a, b) if a == b => true,
            Op::Add(a, b) | Op::Mul(a, b) | Op::Larger(a, b) => positive(a) && positive(b),
        };
        *self.indices.entry(op).or_insert_with(|| {
            self.ops.push(op);
            self.never_negative.push(never_negative);
            self.ops.len() - 1
        })
    }

    pub fn finish(self, bound: usize, factor: f64, scale: Scale) -> Filter {
        Filter { value: self.values[self.values.len() - 1], ops: self.ops, bound, factor, scale }
    }
}
