//! Checks that a polynomial's three forms are one polynomial: its program, its unrolled code, and the
//! value in its filter. A bound for any other polynomial would be of no use.

use std::collections::HashMap;

use crate::code::{Filter, Gate, Op, Polynomial};
use crate::{Checked, require};

pub fn check_unrolled(polynomial: &Polynomial) -> Checked {
    let agrees = polynomial.unrolled.as_ref().is_none_or(|gates| *gates == polynomial.program);
    require(agrees, "the unrolled code differs from the program")
}

/// The filter's value must be the program, gate for gate. It may have a literal in place of an input
/// for which the callers pass that literal, and it may skip a product with 1.
pub fn check_filter(polynomial: &Polynomial, filter: &Filter) -> Checked {
    let indices: HashMap<Op, usize> = filter.ops.iter().copied().zip(0..).collect();
    let find = |op: Op| indices.get(&op).copied().ok_or("the filter lacks a gate of the program");
    let constant = |value: f64| find(Op::Constant(value.to_bits()));
    let mut values: Vec<usize> = Vec::new();
    for &gate in &polynomial.program {
        let at = |operand: usize| values[operand];
        let value = match gate {
            Gate::Input(index) => match polynomial.constants.get(index) {
                Some(&Some(value)) => constant(value),
                _ => find(Op::Input(index)),
            },
            Gate::Add(a, b) | Gate::AddInputs(a, b) => find(Op::Add(at(a), at(b))),
            Gate::Sub(a, b) | Gate::SubInputs(a, b) => find(Op::Sub(at(a), at(b))),
            Gate::Mul(a, b) if filter.constant(at(b)) == Some(1.0) => Ok(at(a)),
            Gate::Mul(a, b) => find(Op::Mul(at(a), at(b))),
            Gate::Neg(a) => find(Op::Neg(at(a))),
            Gate::Scale(a, factor) => find(Op::Mul(at(a), constant(factor.into())?)),
        };
        values.push(value?);
    }
    require(values.last() == Some(&filter.value), "the filter returns another value")
}
