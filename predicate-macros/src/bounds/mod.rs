//! Error bounds and sizes for a polynomial, derived at compile time.
//!
//! Every function takes the float [`Format`], so that tests can run the same analysis on a format
//! small enough to enumerate. `docs/correctness.md` has the proofs in the same names.

mod estimate;
mod expanded;
mod filter;
mod fixed;
mod leaf;
pub mod magnitude;
pub mod norm;
pub mod origins;
pub mod repeats;
mod two_term;
mod upper;
pub mod zero_factor;

pub use self::upper::Format;
use self::upper::Upper;
use crate::ir::compiled::{Bounds, Compiled, Facts, Filter};
use crate::ir::plan::Planned;
use crate::ir::tape::{Gate, Tape};

/// Past this many gates, compiling a filter takes longer than it is likely to save.
const FILTER_GATES: usize = 2500;
/// The same for the later stages, which also bounds their stack frames.
const UNROLLED_GATES: usize = 500;

/// Derives the bounds of every polynomial that the plans ask about, and of every estimate.
pub fn derive(planned: Planned) -> Compiled {
    let estimates = planned.groups.iter().map(|(&hole, group)| (hole, estimate::bounds(group)));
    Compiled {
        bounds: planned.polynomials.iter().map(bounds).collect(),
        estimates: estimates.collect(),
        planned,
    }
}

fn bounds(tape: &Tape) -> Bounds {
    let (facts, is_unrolled) = (facts(tape, Format::F64), is_unrolled(tape));
    let has_fixed_point = facts.is_some_and(|facts| facts.fixed_bits > 0);
    let zero_factor = if is_unrolled { zero_factor::test(tape) } else { Vec::new() };
    Bounds {
        filter: filter(tape, Format::F64),
        facts,
        is_unrolled,
        zero_factor_screen: zero_factor::screen(&zero_factor),
        zero_factor,
        repeats: if is_unrolled { repeats::repeats(tape) } else { Vec::new() },
        origins: if has_fixed_point { origins::origins(tape) } else { None },
    }
}

/// The cheaper of the two filters. The norm's bound is the looser, so it must save a quarter.
pub fn filter(tape: &Tape, format: Format) -> Option<Filter> {
    if tape.gates.len() > FILTER_GATES {
        return None;
    }
    let tight = magnitude::filter(tape, format)?;
    let cheap = norm::filter(tape, format);
    Some(cheap.filter(|cheap| 4 * cheap.overhead() <= 3 * tight.overhead()).unwrap_or(tight))
}

/// Whether the later stages get the polynomial as code, and not only as data to interpret.
pub fn is_unrolled(tape: &Tape) -> bool {
    tape.gates.len() <= UNROLLED_GATES
}

/// What the stages after the filter need to know, unless the polynomial's coefficients overflow.
pub fn facts(tape: &Tape, format: Format) -> Option<Facts> {
    let growth = growth(tape)?;
    let layout = is_unrolled(tape).then(|| fixed::layout(tape)).flatten();
    let (degree, layout) = (tape.degree() as i32, layout.unwrap_or_default());
    // Room for Dekker's splitting, and for roundings to double a value.
    let headroom = format.max_exponent - format.precision / 2 - 3 - growth.iter().max()?;
    (headroom >= 0).then_some(Facts {
        fixed_bits: layout.bits,
        fixed_radix: layout.radix as u32,
        two_term_error: two_term::error(tape, format)?,
        // Even u² times the least non-zero magnitude is normal.
        least_grid_exponent: (format.min_exponent + 2 * format.precision) / degree,
        greatest_exponent: headroom / degree,
    })
}

/// For each gate, a g such that it is below 2^g in size whenever all inputs are below 1.
fn growth(tape: &Tape) -> Option<Vec<i32>> {
    let mut sizes: Vec<Upper> = Vec::new();
    for &gate in &tape.gates {
        sizes.push(match gate {
            Gate::Add(a, b) | Gate::Sub(a, b) => sizes[a] + sizes[b],
            Gate::Mul(a, b) => sizes[a] * sizes[b],
            Gate::Scale(a, factor) => sizes[a] * Upper::new(factor.into()),
            Gate::Neg(a) => sizes[a],
            _ => Upper::ONE,
        });
    }
    sizes.into_iter().map(Upper::log2).collect()
}
