//! The filter that bounds the error by the polynomial's magnitude.
//!
//! Beside each float value v goes a float m, computed by the same operations with every term made
//! positive. Rounding is monotonic, so |v| ≤ m without any slack, and m overflows if v does.

use super::filter::Builder;
use super::upper::{Format, Upper};
use crate::ir::compiled::{Filter, Op, Scale};
use crate::ir::tape::{Gate, Tape};

/// A gate's float value is within `relative`·m + `underflows`·η of its exact value.
#[derive(Clone, Copy)]
struct Bound {
    magnitude: Magnitude,
    relative: Upper,
    underflows: Upper,
}

#[derive(Clone, Copy)]
enum Magnitude {
    /// The absolute value of this operation, which is the gate's own value.
    Own(usize),
    /// This operation.
    Computed(usize),
}

struct Analysis<'a> {
    tape: &'a Tape,
    format: Format,
    code: Builder,
    bounds: Vec<Bound>,
}

pub fn filter(tape: &Tape, format: Format) -> Option<Filter> {
    let mut analysis = Analysis { tape, format, code: Builder::new(tape), bounds: Vec::new() };
    for (index, &gate) in tape.gates.iter().enumerate() {
        let bound = analysis.gate(index, gate)?;
        analysis.bounds.push(bound);
    }
    let root = analysis.guarded(*analysis.bounds.last()?, format.floor_exponent())?;
    // The last product rounds too.
    let factor = format.round_up(root.relative.max(format.unit()) * format.slack())?;
    let (constant, magnitude) = (analysis.code.constant(factor), analysis.magnitude(root));
    let bound = analysis.code.push(Op::Mul(constant, magnitude));
    Some(analysis.code.finish(bound, factor, Scale::Magnitude))
}

impl Analysis<'_> {
    fn gate(&mut self, index: usize, gate: Gate) -> Option<Bound> {
        let (u, slack) = (self.format.unit(), self.format.slack());
        let own = |op, relative| Bound {
            magnitude: Magnitude::Own(op),
            relative,
            underflows: Upper::ZERO,
        };
        let value = self.code.values[index];
        Some(match gate {
            Gate::Neg(a) => self.bounds[a],
            Gate::Mul(a, b) if self.code.is_one(b) => self.bounds[a],
            Gate::Mul(a, b) => {
                let (a, b) = (self.factor(a)?, self.factor(b)?);
                self.product(value, a, b)
            }
            Gate::Scale(a, factor) => {
                let (a, factor) = (self.factor(a)?, self.code.constant(factor.into()));
                self.product(value, a, own(factor, Upper::ZERO))
            }
            // One rounding, relative to the result however much has cancelled.
            _ if self.tape.joins_inputs(gate) => own(value, u),
            Gate::Add(a, b) | Gate::Sub(a, b) => {
                let (a, b) = (self.bounds[a], self.bounds[b]);
                let sum = Op::Add(self.magnitude(a), self.magnitude(b));
                Bound {
                    magnitude: Magnitude::Computed(self.code.push(sum)),
                    relative: a.relative.max(b.relative) * slack + u,
                    underflows: a.underflows + b.underflows,
                }
            }
            _ => own(value, Upper::ZERO),
        })
    }

    /// The bound of a product whose factors have no underflows. With m the rounded product of their
    /// magnitudes, the exact one is at most (1 + u)·m + η.
    fn product(&mut self, value: usize, a: Bound, b: Bound) -> Bound {
        let magnitude = match (a.magnitude, b.magnitude) {
            (Magnitude::Own(_), Magnitude::Own(_)) => Magnitude::Own(value),
            _ => {
                let product = Op::Mul(self.magnitude(a), self.magnitude(b));
                Magnitude::Computed(self.code.push(product))
            }
        };
        let carried = a.relative + b.relative + a.relative * b.relative;
        Bound {
            magnitude,
            relative: carried * self.format.slack() + self.format.unit(),
            underflows: carried + Upper::ONE,
        }
    }

    /// A gate's bound with no absolute part, which the other factor could magnify without limit.
    fn factor(&mut self, gate: usize) -> Option<Bound> {
        let bound = self.bounds[gate];
        if bound.underflows == Upper::ZERO {
            return Some(bound);
        }
        // A share of the range by degree, so that a product of guards is still normal.
        let (own, whole) = (self.tape.degrees[gate] as i32, self.tape.degree() as i32);
        self.guarded(bound, self.format.floor_exponent() * own / whole)
    }

    /// Adds 2^`exponent` to the magnitude, of which η is then a known fraction.
    fn guarded(&mut self, bound: Bound, exponent: i32) -> Option<Bound> {
        let sum =
            Op::Add(self.magnitude(bound), self.code.constant(self.format.power_of_two(exponent)?));
        Some(Bound {
            magnitude: Magnitude::Computed(self.code.push(sum)),
            relative: bound.relative + bound.underflows * self.format.underflow_over(exponent),
            underflows: Upper::ZERO,
        })
    }

    fn magnitude(&mut self, bound: Bound) -> usize {
        match bound.magnitude {
            Magnitude::Own(value) => self.code.push(Op::Abs(value)),
            Magnitude::Computed(magnitude) => magnitude,
        }
    }
}
