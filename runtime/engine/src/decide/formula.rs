//! The first and last stage for a circuit with more than `+ − ×`.
//!
//! Between the two, generated code reduces the circuit to polynomials by sign cases
//! where that stays small.

use truesign_base::exact_real::ExactReal;
use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use crate::Undefined;
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Formula;
use crate::contract::program::{FieldStep, Program};
use crate::stages::{balls, reals};

/// The running-error filter, without a branch: an answer, and whether it is certain.
#[inline(always)]
pub fn guess<'a, F: Formula<N>, A: Answer, const N: usize, I: Inputs<'a>>(inputs: I) -> (A, bool) {
    let ball = F::evaluate(&inputs.to_balls());
    (A::from_float(ball.mid, Stage::Ball), ball.has_certain_sign())
}

/// The answer for any input. `R` is `Real`.
#[inline(never)]
pub fn decide<'a, F: Formula<N>, A: Answer, const N: usize, I: Inputs<'a>, R: ExactReal>(
    inputs: I,
) -> Result<A, Undefined> {
    interpret::<R, A>(&F::PROGRAM, &inputs.to_array::<N>())
}

fn interpret<R: ExactReal, A: Answer>(
    program: &Program<FieldStep>,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    match balls::decide(program, inputs) {
        Some(verdict) => Ok(A::from_verdict(verdict)),
        None => reals::decide::<R, _, A>(program, inputs),
    }
}
