//! Stage 3, for inputs of any sizes: floats that carry their rounding errors.

use core::marker::PhantomData;

use crate::contract::circuit::{Facts, Polynomial};
use crate::cpu::{InstructionSet, Paired, Task};
use crate::number::dyadic::Dyadic;
use crate::number::error_free::ErrorFree;
use crate::number::float::{exponent_above, power_of_two, scaled};
use crate::number::two_term::TwoTerm;

/// Inputs at which a circuit neither overflows nor underflows, in two terms or in expansions.
pub struct InRange<const N: usize> {
    /// The inputs, times 2^`shift`.
    pub inputs: [f64; N],
    /// The power of two that brought them into range.
    pub shift: i32,
}

impl<const N: usize> InRange<N> {
    /// Scales finite inputs into range, unless their exponents are spread too wide.
    #[inline(always)]
    pub fn new(inputs: &[f64; N], facts: &Facts) -> Option<Self> {
        let mut inputs = *inputs;
        // Floats of these sizes are in range whatever their digits.
        let (low, high) = (power_of_two(facts.least_grain + 52), power_of_two(facts.greatest_top));
        let is_ordinary = |x: &f64| (x.abs() < high) & ((x.abs() >= low) | (*x == 0.0));
        let all_ordinary = inputs.iter().fold(true, |all, x| all & is_ordinary(x));
        let shift = if all_ordinary { 0 } else { bring_into_range(&mut inputs, facts)? };
        Some(Self { inputs, shift })
    }
}

fn bring_into_range(inputs: &mut [f64], facts: &Facts) -> Option<i32> {
    let grain = Dyadic::grid_exponent(inputs.iter().map(|&x| Dyadic::from_float(x)));
    let top = inputs.iter().fold(i32::MIN, |most, &x| most.max(exponent_above(x)));
    let (least, greatest) = (facts.least_grain - grain, facts.greatest_top - top);
    if least > greatest {
        return None;
    }
    let shift = 0.clamp(least, greatest);
    if shift != 0 {
        inputs.iter_mut().for_each(|x| *x = scaled(*x, shift));
    }
    Some(shift)
}

/// Whether the estimate from [`evaluate`] has the exact sign.
///
/// If the estimate is larger than the bound, it does. If not, the value is at most
/// three times the bound; so it is zero if the bound is, which finds the zeros of repeated and
/// axis-parallel points.
#[inline(always)]
pub fn is_certain(estimate: f64, bound: f64) -> bool {
    estimate.abs() > bound || bound == 0.0
}

/// Evaluates `P` in two terms, to an estimate and a bound.
#[inline(always)]
pub fn evaluate<P: Polynomial<N, D>, const N: usize, const D: usize>(
    instructions: InstructionSet,
    in_range: &InRange<N>,
    facts: &Facts,
) -> (f64, f64) {
    let run = |inputs: &_| instructions.run_scalar(Evaluation::<P, N, D>(inputs, PhantomData));
    let (estimate, magnitude) = Paired::store(in_range.inputs, run);
    (estimate, facts.two_term_error * magnitude)
}

struct Evaluation<'a, P, const N: usize, const D: usize>(&'a Paired<N>, PhantomData<P>);

impl<P: Polynomial<N, D>, const N: usize, const D: usize> Task for Evaluation<'_, P, N, D> {
    type Output = (f64, f64);

    #[inline(always)]
    fn run<E: ErrorFree<Float = f64>>(self) -> (f64, f64) {
        let value = P::value(&self.0.load(), |&x| TwoTerm::<E>::exact(x));
        (value.high + value.low, value.magnitude)
    }
}
