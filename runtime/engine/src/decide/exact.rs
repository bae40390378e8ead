//! The stages that have no limits of range, for any polynomial that is given as a program.

use core::marker::PhantomData;

use truesign_base::exact_real::{ExactReal, WithReal};
use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use crate::Undefined;
use crate::contract::answer::{Answer, Verdict};
use crate::contract::program::{Program, Step};
use crate::stages::{balls, big, reals};

/// The exact sign of a homogeneous polynomial at `inputs`, which were read from the types `I`.
///
/// Only types that may be irrational bring in `Real`.
#[inline(always)]
pub fn of_inputs<'a, I: Inputs<'a>, A: Answer>(
    program: &Program<Step>,
    degree: usize,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    match without_real(program, degree, inputs)? {
        Some(verdict) => Ok(A::from_verdict(verdict)),
        None if const { I::NEEDS_REAL } => I::with_real(InReals(program, inputs, PhantomData)),
        None if const { I::FLOATS } => unreachable!("big integers decide all rational inputs"),
        None => reals::decide_unnamed(program, inputs),
    }
}

/// The exact sign of a homogeneous polynomial at floats.
///
/// It does not go through [`Input`], so a program of floats links no division of big integers.
#[inline(never)]
pub fn of_floats<A: Answer>(program: &Program<Step>, inputs: &[f64]) -> Result<A, Undefined> {
    if !inputs.iter().all(|x| x.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    let verdict = balls::of_floats(program, inputs);
    Ok(A::from_verdict(verdict.unwrap_or_else(|| big::of_floats(program, inputs))))
}

fn without_real(
    program: &Program<Step>,
    degree: usize,
    inputs: &[Input<'_>],
) -> Result<Option<Verdict>, Undefined> {
    if !inputs.iter().all(|input| input.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    Ok(balls::decide(program, inputs).or_else(|| big::decide(program, degree, inputs)))
}

struct InReals<'a, A>(&'a Program<Step>, &'a [Input<'a>], PhantomData<A>);

impl<A: Answer> WithReal for InReals<'_, A> {
    type Output = Result<A, Undefined>;

    fn run<R: ExactReal>(self) -> Self::Output {
        reals::decide::<R, _, A>(self.0, self.1)
    }
}
