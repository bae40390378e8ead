//! The error of the runtime's `Guarded` arithmetic, in which a construction estimates its numbers.
//!
//! It is two-term arithmetic with quotients and roots, at any scale. Sums and products follow the
//! rules of [`two_term`](super::two_term).

use super::two_term::{Bound, EXACT, product, sum};
use super::upper::{Format, Upper};
use crate::ir::compiled::EstimateErrors;
use crate::ir::plan::Group;
use crate::ir::tape::{Gate, Tape};

/// What is known of the inputs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inputs {
    /// Each is exactly one float.
    Floats,
    /// Each is itself an estimate in two terms.
    Any,
}

/// The error factors of the numbers that leave a construction together.
pub fn bounds(Group { tape, outputs, .. }: &Group) -> EstimateErrors {
    EstimateErrors {
        from_floats: errors(tape, outputs, Inputs::Floats),
        from_any_inputs: errors(tape, outputs, Inputs::Any),
    }
}

/// For each of the `outputs`, the factor of its magnitude that is the runtime's `Estimate::error`.
/// It is `None` if errors grow too large for the rules to hold.
fn errors(tape: &Tape, outputs: &[usize], inputs: Inputs) -> Vec<Option<f64>> {
    let format = Format::F64;
    let mut bounds: Vec<Option<Bound>> = Vec::new();
    for &gate in &tape.gates {
        let operands: Option<Vec<Bound>> = gate.operands().iter().map(|&at| bounds[at]).collect();
        let is_exact = inputs == Inputs::Floats && tape.joins_inputs(gate);
        let bound = operands.map(|operands| match is_exact {
            true => Bound { low: format.unit(), error: Upper::ZERO },
            false => rule(gate, &operands, inputs),
        });
        // The rules for a quotient, a root and underflow assume as much.
        let is_small =
            |it: &Bound| it.low <= Upper::power_of_two(-20) && it.error <= Upper::power_of_two(-70);
        bounds.push(bound.filter(is_small));
    }
    let u = format.unit();
    // The test rounds the product with the magnitude, and then its sum with the second term.
    let factor = |Bound { low, error }| (error + u * low).max(u * u) * format.slack().pow(3);
    outputs.iter().map(|&output| format.round_up(factor(bounds[output]?))).collect()
}

/// The bound of a gate, from those of its operands.
fn rule(gate: Gate, operands: &[Bound], inputs: Inputs) -> Bound {
    let format = Format::F64;
    let (u, times) = (format.unit(), Upper::new);
    let larger = |a: Bound, b: Bound| Bound { low: a.low.max(b.low), error: a.error.max(b.error) };
    let worst = operands.iter().copied().fold(EXACT, larger);
    // An operation loses under 2⁻¹⁰⁶⁰ to underflow, and its magnitude is above the guard, 2⁻⁹⁰⁰.
    let underflow = Upper::power_of_two(-160);
    let guarded = |it: Bound| Bound { low: it.low + underflow, error: it.error + underflow };
    match gate {
        Gate::Input(_) if inputs == Inputs::Floats => EXACT,
        Gate::Input(_) => Bound { low: times(8.0) * u, error: times(16.0) * u * u },
        Gate::Add(..) | Gate::Sub(..) => sum(operands[0], operands[1], format),
        Gate::Mul(..) => guarded(product(operands[0], operands[1], format)),
        Gate::Scale(..) => guarded(product(operands[0], EXACT, format)),
        // Its own roundings, and what it carries: 1.04 times the operands' errors, in a magnitude
        // that takes an eighth of theirs.
        Gate::Div(..) | Gate::Sqrt(_) => {
            Bound { low: times(5.0) * u, error: times(32.0) * u * u + times(8.5) * worst.error }
        }
        // It may choose the wrong operand, if their difference is within its own error of zero.
        Gate::Max(..) => {
            Bound { error: worst.error + sum(operands[0], operands[1], format).error, ..worst }
        }
        Gate::Neg(_) | Gate::Abs(_) | Gate::Select(..) => worst,
    }
}
