//! The plans for numbers that leave a construction.

use std::collections::BTreeMap;

use super::UNROLLED_GATES;
use crate::ir::circuit::{Atom, Circuit, InputId, Term};
use crate::ir::plan::Group;
use crate::ir::residual::{Hole, Residual};
use crate::ir::tape;

/// One tape for each set of numbers that leave together, by the index of its hole.
pub fn groups(circuit: &Circuit, residual: &Residual) -> BTreeMap<usize, Group> {
    let group = |(index, hole): (usize, &Hole)| {
        let Hole::Estimates { terms, .. } = hole else { return None };
        let (tape, atoms, outputs) = tape::record_together(circuit, terms);
        let is_unrolled = tape.gates.len() <= UNROLLED_GATES;
        Some((index, Group { tape, atoms, outputs, is_unrolled }))
    };
    residual.holes.iter().enumerate().filter_map(group).collect()
}

/// A term with the sign of `term − (candidate + gap / 2)`, where the last two are new inputs. It is
/// twice that, because half of the smallest gap is not a float.
pub fn minus_midpoint(circuit: &mut Circuit, term: Term) -> Term {
    let [candidate, gap] =
        [InputId::CANDIDATE, InputId::GAP].map(|it| circuit.atom(Atom::Input(it)));
    let (excess, two) = (circuit.sub(term, candidate), circuit.constant(2.0));
    let twice = circuit.mul(two, excess);
    circuit.sub(twice, gap)
}
