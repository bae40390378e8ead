//! For inputs of any sizes: floats that carry their rounding errors, and so have twice the precision.

use core::marker::PhantomData;

use crate::Sign;
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::{Facts, Polynomial};
use crate::contract::program::{Program, Step};
use crate::cpu::{InstructionSet, Spilled, Task};
use crate::number::dyadic::Dyadic;
use crate::number::error_free::{ErrorFree, Split};
use crate::number::float::{exponent_above, power_of_two, scaled};
use crate::number::two_term::TwoTerm;

/// Inputs at which a circuit neither overflows nor underflows, in two terms or in expansions.
pub struct InRange<const N: usize> {
    /// The inputs, scaled by one power of two.
    pub inputs: Spilled<N>,
    /// The value at the original inputs is 2^this times the value at these.
    pub exponent: i64,
    /// [`Facts::two_term_error`].
    error: f64,
}

impl<const N: usize> InRange<N> {
    /// Scales finite inputs into the range of `P`, unless their exponents are spread too wide.
    #[inline(always)]
    pub fn new<P: Polynomial<N, D>, const D: usize>(inputs: &Spilled<N>) -> Option<Self> {
        let facts = P::FACTS?;
        // Floats of these sizes are in range whatever their digits.
        let low = power_of_two(facts.least_grid_exponent + 52);
        let high = power_of_two(facts.greatest_exponent);
        let is_moderate = |x: &f64| (x.abs() < high) & ((x.abs() >= low) | (*x == 0.0));
        let floats = inputs.load();
        let all_moderate = floats.iter().fold(true, |all, x| all & is_moderate(x));
        let mut inputs = Spilled::new(floats);
        let shift = if all_moderate { 0 } else { bring_into_range(inputs.floats_mut(), &facts)? };
        Some(Self { inputs, exponent: -i64::from(shift) * D as i64, error: facts.two_term_error })
    }
}

/// Multiplies `inputs` by a power of two that brings them into range, and returns its exponent.
fn bring_into_range(inputs: &mut [f64], facts: &Facts) -> Option<i32> {
    let grid_exponent = Dyadic::grid_exponent(inputs.iter().map(|&x| Dyadic::from_float(x)));
    let exponent = inputs.iter().fold(i32::MIN, |most, &x| most.max(exponent_above(x)));
    let least = facts.least_grid_exponent - grid_exponent;
    let greatest = facts.greatest_exponent - exponent;
    if least > greatest {
        return None;
    }
    let shift = 0.clamp(least, greatest);
    if shift != 0 {
        inputs.iter_mut().for_each(|x| *x = scaled(*x, shift));
    }
    Some(shift)
}

/// A polynomial's value in two terms, rounded to one, and the size that it must pass to be certain.
#[derive(Clone, Copy)]
pub struct Estimate {
    value: f64,
    bound: f64,
}

impl Estimate {
    /// The answer for 2^`exponent` times the value, if its sign is certain.
    ///
    /// The bound is zero only if every term has a zero factor, and then the value is zero too.
    #[inline(always)]
    pub fn answer<A: Answer>(self, exponent: i64) -> Option<A> {
        let Self { value, bound } = self;
        let sign = || Sign::from((i8::from(value > 0.0) - i8::from(value < 0.0)).cmp(&0));
        (value.abs() > bound || bound == 0.0)
            .then(|| A::from_sign(sign(), || (value, exponent), Stage::TwoTerm))
    }

    /// An e for which the exact value is below 2^e in size. It is at most three times the larger of the
    /// estimate and the bound.
    #[inline(always)]
    pub fn exponent_above(self) -> i32 {
        exponent_above(self.value.abs().max(self.bound)) + 2
    }
}

/// Evaluates `P` in two terms.
#[inline(always)]
pub fn evaluate<P: Polynomial<N, D>, const N: usize, const D: usize>(
    instructions: InstructionSet,
    in_range: &InRange<N>,
) -> Estimate {
    let task = Evaluation::<P, N, D>(&in_range.inputs, PhantomData);
    let (value, magnitude) = instructions.run_scalar(task);
    Estimate { value, bound: in_range.error * magnitude }
}

struct Evaluation<'a, P, const N: usize, const D: usize>(&'a Spilled<N>, PhantomData<P>);

impl<P: Polynomial<N, D>, const N: usize, const D: usize> Task for Evaluation<'_, P, N, D> {
    type Output = (f64, f64);

    #[inline(always)]
    fn run<E: ErrorFree<Float = f64>>(self) -> (f64, f64) {
        let value = P::value(&self.0.load(), |&x| TwoTerm::<E>::exact(x));
        (value.high + value.low, value.magnitude)
    }

    #[inline(always)]
    fn run_without_avx2(self) -> (f64, f64) {
        interpret(&P::PROGRAM, self.0.floats())
    }
}

fn interpret(program: &Program<Step>, inputs: &[f64]) -> (f64, f64) {
    let value = program.run_on_stack(|index| TwoTerm::<Split>::exact(inputs[index]));
    (value.high + value.low, value.magnitude)
}
