//! The order of the stages for a polynomial.

use core::marker::PhantomData;

use super::ball::Ball;
use super::circuit::{Facts, Polynomial};
use super::dyadic::Dyadic;
use super::float::top;
use super::inputs::{Input, Inputs};
use super::program::{Program, Step};
use super::two_term::{Evaluation, InRange};
use super::verdict::{Answer, Stage, Verdict};
use super::{big, expansions, fixed, grid, reals, wrapping};
use crate::Undefined;
use crate::cpu::{InstructionSet, Task};

/// The exact sign of `P`, as the kind of answer that is wanted. Only the filter is inlined.
#[inline(always)]
pub fn decide<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<A, Undefined> {
    match inputs.to_floats() {
        Some(floats) => {
            let (value, bound) = P::filter(&floats);
            // NaN and an infinite bound fail the comparison, so overflow falls through.
            if value.abs() > bound {
                return Ok(A::from_float(value, Stage::Filter));
            }
            // A copy, so that the inputs reach memory only on this path.
            refine::<P, A, N, D>(&{ floats }, value.abs() + bound)
        }
        None if const { I::FLOATS } => unreachable!(),
        None => decide_inexact::<P, A, N, D, I>(inputs),
    }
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
    inputs: &[f64; N],
    reach: f64,
) -> Result<A, Undefined> {
    if grid::forces_zero::<N, D>(inputs, reach) {
        return Ok(A::zero(Stage::Grid));
    }
    if const { fixed::bits::<P, N, D>() > 0 }
        && let Some(answer) =
            InstructionSet::fused().run_scalar(FixedPoint::<P, A, N, D>(inputs, PhantomData))
    {
        return Ok(answer);
    }
    decide_spread::<P, N, D>(inputs).map(A::from_verdict)
}

struct FixedPoint<'a, P, A, const N: usize, const D: usize>(&'a [f64; N], PhantomData<(P, A)>);

impl<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize> Task
    for FixedPoint<'_, P, A, N, D>
{
    type Output = Option<A>;

    #[inline(always)]
    fn run<const FMA: bool>(self) -> Option<A> {
        fixed::of_floats::<P, A, N, D>(self.0)
    }
}

/// The stages for floats of very different sizes.
#[inline(never)]
fn decide_spread<P: Polynomial<N, D>, const N: usize, const D: usize>(
    inputs: &[f64; N],
) -> Result<Verdict, Undefined> {
    if !inputs.iter().all(|x| x.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    if const { P::FACTS.is_some() }
        && let Some(verdict) = decide_in_range::<P, N, D>(inputs)
    {
        return Ok(verdict);
    }
    decide_anywhere(&P::PROGRAM, D, &inputs.map(Input::Float))
}

#[inline(always)]
fn decide_in_range<P: Polynomial<N, D>, const N: usize, const D: usize>(
    inputs: &[f64; N],
) -> Option<Verdict> {
    let facts: Facts = P::FACTS?;
    let in_range = InRange::new(inputs, &facts)?;
    let evaluation = Evaluation::<P, N, D>::new(&in_range, &facts);
    let (estimate, bound) = InstructionSet::fused().run_scalar(evaluation);
    let verdict = if estimate.abs() > bound || bound == 0.0 {
        Verdict::from_float(estimate, Stage::TwoTerm)
    } else {
        let dyadics = in_range.inputs.map(Dyadic::from_float);
        wrapping::decide(&P::PROGRAM, D, &dyadics, top(bound) + 2)
            .or_else(|| expansions::decide(&P::PROGRAM, &in_range.inputs))?
    };
    Some(verdict.shifted(-i64::from(in_range.shift) * D as i64))
}

/// The stages for inputs that are not all exactly floats.
#[inline(never)]
fn decide_inexact<
    'a,
    P: Polynomial<N, D>,
    A: Answer,
    const N: usize,
    const D: usize,
    I: Inputs<'a>,
>(
    inputs: I,
) -> Result<A, Undefined> {
    if const { P::FACTS.is_some() } {
        let ball = P::evaluate::<Ball<f64>>(&inputs.to_balls());
        if ball.has_certain_sign() {
            return Ok(A::from_float(ball.mid, Stage::Ball));
        }
        if let Some(answer) = decide_machine::<P, A, N, D>(&inputs.to_array(), ball) {
            return Ok(answer);
        }
    }
    decide_anywhere(&P::PROGRAM, D, &inputs.to_array::<N>()).map(A::from_verdict)
}

/// The answer in machine integers, given an enclosure of the value, if the inputs are machine numbers.
#[inline(never)]
fn decide_machine<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &[Input<'_>; N],
    ball: Ball<f64>,
) -> Option<A> {
    let mut dyadics = [Dyadic::from(0u128); N];
    for (dyadic, input) in dyadics.iter_mut().zip(inputs) {
        *dyadic = input.dyadic()?;
    }
    if const { fixed::bits::<P, N, D>() > 0 }
        && let Some(answer) = fixed::of_integers::<P, A, N, D>(&dyadics)
    {
        return Some(answer);
    }
    let reach = Some(ball.mid.abs() + ball.radius).filter(|reach| reach.is_finite())?;
    wrapping::decide(&P::PROGRAM, D, &dyadics, top(reach)).map(A::from_verdict)
}

/// The stages that have no limits of range.
fn decide_anywhere(
    program: &Program<Step>,
    degree: usize,
    inputs: &[Input<'_>],
) -> Result<Verdict, Undefined> {
    if !inputs.iter().all(|input| input.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    let filtered = program.run_on_stack(|index| inputs[index].wide_ball()).verdict();
    match filtered.or_else(|| big::decide(program, degree, inputs)) {
        Some(verdict) => Ok(verdict),
        None => reals::decide(program, inputs),
    }
}
