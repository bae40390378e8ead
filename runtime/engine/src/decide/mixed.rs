//! The order of the stages after the filter, for a polynomial whose inputs are not all of float types.

use truesign_base::inputs::Inputs;

use super::{exact, floats};
use crate::Undefined;
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Polynomial;
use crate::cpu::Spilled;
use crate::stages::{fixed, wrapping};

/// The answer for any inputs.
#[inline(never)]
pub fn decide<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<A, Undefined> {
    if const { fixed::bits::<P, N, D>() > 0 } {
        if let Some(integers) = inputs.to_integers() {
            if let Some(answer) = fixed::of_integers::<P, A, N, D>(&integers) {
                return Ok(answer);
            }
        }
    }
    not_small_integers::<P, A, N, D, I>(inputs)
}

/// A function of its own, so that small integers do not pay for its stack frame.
#[inline(never)]
fn not_small_integers<
    'a,
    P: Polynomial<N, D>,
    A: Answer,
    const N: usize,
    const D: usize,
    I: Inputs<'a>,
>(
    inputs: I,
) -> Result<A, Undefined> {
    if let Some(floats) = inputs.to_floats() {
        // No bound on the value is known here, which skips the grid.
        let answer = Spilled::store(floats, |x| floats::decide::<P, A, N, D>(x, f64::INFINITY));
        return answer.ok_or(Undefined::NotFinite);
    }
    let ball = P::value(&inputs.to_balls(), |&ball| ball);
    if ball.has_certain_sign() {
        return Ok(A::from_float(ball.mid, Stage::Ball));
    }
    let inputs = inputs.to_array::<N>();
    match wrapping::of_inputs(&P::PROGRAM, D, &inputs, ball) {
        Some(verdict) => Ok(A::from_verdict(verdict)),
        None => exact::of_inputs::<I, A>(&P::PROGRAM, D, &inputs),
    }
}
