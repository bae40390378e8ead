//! The error of the runtime's `TwoTerm`, at inputs where nothing overflows or underflows.

use super::upper::{Format, Upper};
use crate::ir::tape::{Gate, Tape};

/// With m the gate's magnitude, |high| ≤ m, |low| ≤ `low`·m, and high + low is within `error`·m of
/// the exact value.
#[derive(Clone, Copy)]
pub struct Bound {
    pub low: Upper,
    pub error: Upper,
}

pub const EXACT: Bound = Bound { low: Upper::ZERO, error: Upper::ZERO };

/// The bound of a sum or a difference.
///
/// Here and in a product, a rounded magnitude is at least the exact one over `slack`.
pub fn sum(a: Bound, b: Bound, format: Format) -> Bound {
    let (u, slack) = (format.unit(), format.slack());
    // First the two low parts are added, then the sum's own error.
    let first = a.low.max(b.low) * slack;
    let second = first * slack + u;
    Bound { low: second * slack, error: a.error.max(b.error) * slack + u * (first + second) }
}

/// The bound of a product.
pub fn product(a: Bound, b: Bound, format: Format) -> Bound {
    let (u, slack) = (format.unit(), format.slack());
    // The two cross terms and the product's own error, added with three roundings on any path.
    let terms = (a.low + b.low) * slack + u;
    let rounding = terms * Upper::new(3.0) * u * slack.pow(2);
    let carried =
        a.error * (Upper::ONE + b.low) + b.error * (Upper::ONE + a.low) + a.error * b.error;
    Bound { low: terms + rounding, error: (a.low * b.low + carried) * slack + rounding }
}

/// The factor of the magnitude that a rounded high + low must exceed to have the exact sign.
pub fn error(tape: &Tape, format: Format) -> Option<f64> {
    let (u, slack) = (format.unit(), format.slack());
    let mut bounds: Vec<Bound> = Vec::new();
    for &gate in &tape.gates {
        bounds.push(match gate {
            _ if tape.joins_inputs(gate) => Bound { low: u, error: Upper::ZERO },
            Gate::Add(a, b) | Gate::Sub(a, b) => sum(bounds[a], bounds[b], format),
            Gate::Mul(a, b) => product(bounds[a], bounds[b], format),
            Gate::Scale(a, _) => product(bounds[a], EXACT, format),
            Gate::Neg(a) => bounds[a],
            _ => EXACT,
        });
    }
    // The test rounds both of its sides.
    format.round_up(bounds.last()?.error.max(u * u) * slack.pow(2))
}
