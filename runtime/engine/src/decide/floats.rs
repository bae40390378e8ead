//! The order of the stages after the filter, for a polynomial of floats.
//!
//! There are three functions so that the early stages do not pay for the stack frame of the late ones.

use super::{exact, return_if_some};
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Polynomial;
use crate::cpu::{InstructionSet, Spilled};
use crate::stages::two_term::{self, InRange};
use crate::stages::{expansions, fixed, grid, translate, wrapping, zeros};

/// The answer, unless an input is not finite. The filter found the value's size to be at most
/// `upper_bound`, which is not finite if it found nothing.
#[cold]
#[inline(never)]
pub fn decide<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
    upper_bound: f64,
) -> Option<A> {
    // A finite bound shows that the inputs are finite.
    if upper_bound < grid::CEILING {
        return_if_some!(grid::decide::<A, N, D>(inputs, upper_bound));
    } else if !inputs.load().iter().fold(true, |all, x| all & x.is_finite()) {
        return None;
    }
    off_grid::<P, A, N, D>(inputs)
}

/// The stages that decide almost all other finite inputs.
#[inline(never)]
fn off_grid<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
) -> Option<A> {
    return_if_some!(zeros::decide::<P, A, N, D>(inputs));
    if const { fixed::bits::<P, N, D>() > 0 } {
        return_if_some!(fixed::of_floats::<P, A, N, D>(inputs, Stage::Fixed));
    }
    spread_out::<P, A, N, D>(inputs)
}

/// The stages for finite inputs of very different sizes.
#[inline(never)]
fn spread_out<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
) -> Option<A> {
    if const { !P::ORIGINS.is_empty() } {
        if let Some(moved) = translate::exactly::<P, N, D>(&inputs.load()) {
            let fixed = |moved: &_| fixed::of_floats::<P, A, N, D>(moved, Stage::Translated);
            return_if_some!(Spilled::store(moved, fixed));
        }
    }
    if let Some(in_range) = InRange::new::<P, D>(inputs) {
        let estimate = two_term::evaluate::<P, N, D>(InstructionSet::fused(), &in_range);
        return_if_some!(estimate.answer(in_range.exponent));
        let scaled = in_range.inputs.floats();
        let verdict = wrapping::of_floats(&P::PROGRAM, D, scaled, estimate.exponent_above())
            .or_else(|| expansions::decide(&P::PROGRAM, scaled));
        return_if_some!(verdict.map(|verdict| A::from_verdict(verdict.shifted(in_range.exponent))));
    }
    exact::of_floats(&P::PROGRAM, inputs.floats()).ok()
}
