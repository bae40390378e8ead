//! The error of the runtime's `TwoTerm`, at inputs where nothing overflows or underflows.

use super::upper::{Format, Upper};
use crate::ir::tape::{Gate, Tape};

/// With m the gate's magnitude, |high| ≤ m, |low| ≤ `low`·m, and high + low is within `error`·m of
/// the exact value.
#[derive(Clone, Copy)]
struct Bound {
    low: Upper,
    error: Upper,
}

const EXACT: Bound = Bound { low: Upper::ZERO, error: Upper::ZERO };

/// The factor of the magnitude that a rounded high + low must exceed to have the exact sign.
pub fn error(tape: &Tape, format: Format) -> Option<f64> {
    // A rounded magnitude is at least the exact sum or product of its operands' over `slack`.
    let (u, slack) = (format.unit(), format.slack());
    let product = |a: Bound, b: Bound| {
        // The two cross terms and the product's own error, added with three roundings on any path.
        let terms = (a.low + b.low) * slack + u;
        let rounding = terms * Upper::new(3.0) * u * slack.pow(2);
        let carried =
            a.error * (Upper::ONE + b.low) + b.error * (Upper::ONE + a.low) + a.error * b.error;
        Bound { low: terms + rounding, error: (a.low * b.low + carried) * slack + rounding }
    };
    let mut bounds: Vec<Bound> = Vec::new();
    for &gate in &tape.gates {
        bounds.push(match gate {
            _ if tape.joins_inputs(gate) => Bound { low: u, error: Upper::ZERO },
            Gate::Add(a, b) | Gate::Sub(a, b) => {
                let (a, b) = (bounds[a], bounds[b]);
                // First the two low parts are added, then the sum's own error.
                let first = a.low.max(b.low) * slack;
                let second = first * slack + u;
                Bound {
                    low: second * slack,
                    error: a.error.max(b.error) * slack + u * (first + second),
                }
            }
            Gate::Mul(a, b) => product(bounds[a], bounds[b]),
            Gate::Scale(a, _) => product(bounds[a], EXACT),
            Gate::Neg(a) => bounds[a],
            _ => EXACT,
        });
    }
    // The test rounds both of its sides.
    format.round_up(bounds.last()?.error.max(u * u) * slack.pow(2))
}
