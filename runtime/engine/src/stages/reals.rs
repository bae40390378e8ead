//! The last stage for irrational numbers: the circuit over `Real`, which is the parameter `R`.

use truesign_base::exact_real::ExactReal;
use truesign_base::input::Input;

use crate::contract::answer::{Answer, Scaled, Stage};
use crate::contract::program::{Apply, Program, Step};
use crate::number::exact::Exact;
use crate::number::mixed::Mixed;
use crate::{Sign, Undefined};

/// The exact value, whatever the inputs are.
pub fn evaluate<R: ExactReal, S: Apply<Exact<R>>>(
    program: &Program<S>,
    inputs: &[Input<'_>],
) -> Result<R, Undefined> {
    program.run(|index| Exact(R::from_input(inputs[index]))).0
}

/// The answer, whatever the inputs are.
pub fn decide<R: ExactReal, S: Apply<Exact<R>>, A: Answer>(
    program: &Program<S>,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    let value: R = evaluate(program, inputs)?;
    let sign = value.try_sign()?;
    Ok(A::from_sign(sign, || estimate(&value, sign), Stage::Real))
}

/// The answer for a polynomial where no type names `Real`, though a sum has had irrational terms.
#[inline(never)]
pub fn decide_unnamed<A: Answer>(
    program: &Program<Step>,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    let value: Mixed = program.run(|index| inputs[index].into());
    let sign = value.sign()?;
    let near = || match &value {
        Mixed::Real(value) => value.enclosure().mid.to_f64(),
        _ => value.to_ratio().map_or(0.0, |value| Input::Ratio(&value).ball().mid),
    };
    Ok(A::from_sign(sign, || with_sign(near(), sign), Stage::Real))
}

fn estimate(value: &impl ExactReal, sign: Sign) -> Scaled {
    // Only the sign is promised, so a number too large to round may make do with its enclosure.
    with_sign(value.try_to_f64().unwrap_or_else(|_| value.enclosure().mid.to_f64()), sign)
}

fn with_sign(near: f64, sign: Sign) -> Scaled {
    // Clamping keeps the sign of a value outside the range of `f64`, and drops a NaN.
    let size = f64::from_bits(1).max(near.abs().min(f64::MAX));
    (size * f64::from(i8::from(sign)), 0)
}
