//! The order of the stages for a polynomial.

use truesign_base::inputs::Inputs;

use super::exact;
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::{Facts, Polynomial};
use crate::cpu::{InstructionSet, Paired};
use crate::number::float::exponent_above;
use crate::stages::two_term::{self, InRange};
use crate::stages::{expansions, fixed, grid, wrapping};
use crate::{Sign, Undefined};

/// The exact sign of `P`, as the kind of answer that is wanted. Only the filter is inlined.
#[inline(always)]
pub fn decide<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<A, Undefined> {
    let Some(floats) = inputs.to_floats() else {
        return if const { I::FLOATS } {
            unreachable!()
        } else {
            decide_mixed::<P, A, N, D, I>(inputs)
        };
    };
    let (value, bound) = P::filter(&floats);
    // NaN and an infinite bound fail the comparison, so overflow falls through.
    if value.abs() > bound {
        return Ok(A::from_float(value, Stage::Filter));
    }
    if const { I::FLOATS } {
        Paired::store(floats, |paired| refine::<P, A, N, D>(paired, value.abs() + bound))
    } else {
        cold_path();
        decide_mixed::<P, A, N, D, I>(inputs)
    }
}

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline]
fn cold_path() {}

/// [`decide`] as a call, for a predicate with very many comparisons.
#[inline(never)]
pub fn decide_apart<
    'a,
    P: Polynomial<N, D>,
    A: Answer,
    const N: usize,
    const D: usize,
    I: Inputs<'a>,
>(
    inputs: I,
) -> Result<A, Undefined> {
    decide::<P, A, N, D, I>(inputs)
}

/// The filter alone, without a branch: an answer, and whether it is certain.
#[inline(always)]
pub fn guess<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> (A, bool) {
    let mut floats = [0.0; N];
    let exact = inputs.write_floats(&mut floats);
    let (value, bound) = P::filter(&floats);
    (A::from_float(value, Stage::Filter), exact & (value.abs() > bound))
}

/// The stages after the filter, which found the value to be at most `reach` in size.
#[cold]
#[inline(never)]
fn refine<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Paired<N>,
    reach: f64,
) -> Result<A, Undefined> {
    // Inputs that are not finite leave no finite reach, and neither does overflow.
    if reach < grid::REACH {
        if grid::forces_zero::<N, D>(inputs, reach) {
            return Ok(A::zero(Stage::Grid));
        }
    } else if !inputs.load().iter().fold(true, |all, x| all & x.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    decide_finite::<P, A, N, D>(inputs)
}

/// Apart from [`refine`], so that a zero on a grid does not pay for its stack frame.
#[inline(never)]
fn decide_finite<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Paired<N>,
) -> Result<A, Undefined> {
    if const { fixed::bits::<P, N, D>() > 0 } {
        if let Some(answer) = fixed::of_floats::<P, A, N, D>(inputs) {
            return Ok(answer);
        }
    }
    decide_spread::<P, A, N, D>(inputs)
}

/// The stages for floats of very different sizes.
#[inline(never)]
fn decide_spread<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Paired<N>,
) -> Result<A, Undefined> {
    let inputs = inputs.load();
    if const { P::FACTS.is_some() } {
        if let Some(answer) = decide_in_range::<P, A, N, D>(&inputs) {
            return Ok(answer);
        }
    }
    exact::of_floats(&P::PROGRAM, D, &inputs)
}

#[inline(always)]
fn decide_in_range<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &[f64; N],
) -> Option<A> {
    let facts: Facts = P::FACTS?;
    let in_range = InRange::new(inputs, &facts)?;
    let (estimate, bound) =
        two_term::evaluate::<P, N, D>(InstructionSet::fused(), &in_range, &facts);
    let exponent = -i64::from(in_range.shift) * D as i64;
    if two_term::is_certain(estimate, bound) {
        return Some(A::from_sign(Sign::of(estimate), || (estimate, exponent), Stage::TwoTerm));
    }
    let verdict = wrapping::of_floats(&P::PROGRAM, D, &in_range.inputs, exponent_above(bound) + 2)
        .or_else(|| expansions::decide(&P::PROGRAM, &in_range.inputs))?;
    Some(A::from_verdict(verdict.shifted(exponent)))
}

/// The stages after the filter, for inputs whose types are not all floats.
#[inline(never)]
fn decide_mixed<
    'a,
    P: Polynomial<N, D>,
    A: Answer,
    const N: usize,
    const D: usize,
    I: Inputs<'a>,
>(
    inputs: I,
) -> Result<A, Undefined> {
    if const { fixed::bits::<P, N, D>() > 0 } {
        if let Some(integers) = inputs.to_integers() {
            if let Some(answer) = fixed::of_integers::<P, A, N, D>(&integers) {
                return Ok(answer);
            }
        }
    }
    decide_rest::<P, A, N, D, I>(inputs)
}

/// Apart from [`decide_mixed`], so that integers do not pay for its stack frame.
#[inline(never)]
fn decide_rest<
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
        // No reach is known here, which skips the grid.
        return Paired::store(floats, |paired| refine::<P, A, N, D>(paired, f64::INFINITY));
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
