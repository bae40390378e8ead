//! The order of the stages for a number that leaves a construction.
//!
//! 1. The numbers that leave together are evaluated together in two terms, by [`estimates`].
//! 2. [`round`] takes the nearest value if the estimate proves which it is.
//! 3. Otherwise the estimate leaves some candidates. Ordinary comparisons, each through all the stages
//!    of a predicate, place the number among their midpoints.

use core::marker::PhantomData;

use truesign_base::exact_real::ExactReal;
use truesign_base::input::Input;
use truesign_base::inputs::Inputs;
use truesign_base::rounding::{Estimate, ExactNumber, Rounded};

use crate::contract::circuit::{Construction, Formula};
use crate::contract::program::{FieldStep, Program};
use crate::cpu::{InstructionSet, Products, Spilled};
use crate::stages::estimates::{Evaluation, of_inputs};
use crate::stages::reals;
use crate::{Sign, Undefined};

/// An estimate of each of the `K` numbers of `C`. They are unknown unless all inputs are floats.
#[inline(always)]
pub fn estimates<'a, C: Construction<N, K>, const N: usize, const K: usize>(
    inputs: impl Inputs<'a>,
) -> [Estimate; K] {
    let Some(floats) = inputs.to_floats() else {
        return [Estimate::UNKNOWN; K];
    };
    Spilled::store(floats, |floats| {
        InstructionSet::fused().run_scalar(Evaluation::<C, _, N, K>(|| floats.load(), PhantomData))
    })
}

/// The same in line and without a branch, for the vector lanes of a batch.
#[inline(always)]
pub fn estimates_in_lane<'a, C: Construction<N, K>, const N: usize, const K: usize>(
    inputs: impl Inputs<'a>,
    products: Products,
) -> [Estimate; K] {
    let mut floats = [0.0; N];
    let are_exact = inputs.write_floats(&mut floats);
    let estimates = products.run(Evaluation::<C, _, N, K>(|| floats, PhantomData));
    if are_exact { estimates } else { [Estimate::UNKNOWN; K] }
}

/// For a batch, a value, and whether the estimate proves it to be the nearest.
#[inline(always)]
pub fn guess<T: Rounded>(estimate: Estimate) -> (T, bool) {
    T::__guess(estimate)
}

/// The nearest `T` to the value of `F` at `inputs`.
///
/// `error` is the factor for estimating `F` from inputs of any types. `side_of_midpoint` is as in
/// [`ExactNumber`].
#[inline(always)]
pub fn round<'a, T: Rounded, F: Formula<N>, const N: usize>(
    estimate: Estimate,
    inputs: impl Inputs<'a>,
    error: f64,
    side_of_midpoint: impl Fn(T::__Candidate, f64) -> Result<Sign, Undefined>,
) -> Result<T, Undefined> {
    match T::__guess(estimate) {
        (value, true) => Ok(value),
        _ => {
            let program = &F::PROGRAM;
            round_exactly(&Number::<_, _, N> { estimate, program, error, inputs, side_of_midpoint })
        }
    }
}

#[cold]
#[inline(never)]
fn round_exactly<T: Rounded>(number: &impl ExactNumber<T::__Candidate>) -> Result<T, Undefined> {
    T::__round(number)
}

/// A formula at its `N` inputs.
struct Number<'p, I, S, const N: usize> {
    estimate: Estimate,
    program: &'p Program<FieldStep>,
    error: f64,
    inputs: I,
    side_of_midpoint: S,
}

impl<'a, C, I: Inputs<'a>, S: Fn(C, f64) -> Result<Sign, Undefined>, const N: usize> ExactNumber<C>
    for Number<'_, I, S, N>
{
    fn estimate(&self) -> Estimate {
        if self.estimate.is_known() {
            return self.estimate;
        }
        interpret(self.program, self.error, &self.inputs.to_array::<N>())
    }

    fn side_of_midpoint(&self, candidate: C, gap: f64) -> Result<Sign, Undefined> {
        (self.side_of_midpoint)(candidate, gap)
    }

    fn value<R: ExactReal>(&self) -> Result<R, Undefined> {
        reals::evaluate(self.program, &self.inputs.to_array::<N>())
    }
}

/// An estimate for inputs of any types and sizes: in two terms or, where those leave the range of
/// floats, by the running-error filter on floats without such a range.
fn interpret(program: &Program<FieldStep>, error: f64, inputs: &[Input<'_>]) -> Estimate {
    let estimate = of_inputs(program, error, inputs);
    if estimate.is_known() {
        return estimate;
    }
    program.run_on_stack(|index| inputs[index].wide_ball()).narrowed().into()
}

/// Reports an undefined number in the construction called `name`, at the line of its caller.
#[cold]
#[inline(never)]
#[track_caller]
pub fn undefined(name: &str, cause: Undefined) -> ! {
    panic!("construction `{name}` is undefined: {cause}")
}
