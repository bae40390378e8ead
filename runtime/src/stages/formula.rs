//! The first and last stage for a circuit with more than `+ − ×`.
//!
//! Between the two, generated code reduces the circuit to polynomials by sign cases
//! where that stays small.

use super::circuit::Formula;
use super::inputs::{Input, Inputs};
use super::program::{FieldStep, Program};
use super::reals;
use super::verdict::{Answer, Stage};
use crate::Undefined;

/// The running-error filter, without a branch: an answer, and whether it is certain.
#[inline(always)]
pub fn guess<'a, F: Formula<N>, A: Answer, const N: usize, I: Inputs<'a>>(inputs: I) -> (A, bool) {
    let ball = F::evaluate(&inputs.to_balls());
    (A::from_float(ball.mid, Stage::Ball), ball.has_certain_sign())
}

/// The answer for any input.
#[inline(never)]
pub fn decide<'a, F: Formula<N>, A: Answer, const N: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<A, Undefined> {
    decide_anywhere(&F::PROGRAM, &inputs.to_array::<N>())
}

fn decide_anywhere<A: Answer>(
    program: &Program<FieldStep>,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    match program.run_on_stack(|index| inputs[index].wide_ball()).verdict() {
        Some(verdict) => Ok(A::from_verdict(verdict)),
        None => reals::decide(program, inputs),
    }
}
