//! For a value that is known to be small: integers modulo a power of two.
//!
//! In units of 2^(degree·grid_exponent) the value is an integer, and an earlier stage has bounded it. So its
//! residue modulo a larger power of two is the value, even if the nodes on the way do not fit.

use truesign_base::input::Input;

use crate::contract::answer::{Answer, Stage, Verdict};
use crate::contract::program::{Program, Step};
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::float::exponent_above;
use crate::number::limbs::Limbs;
use crate::number::sized_limbs::SizedLimbs;

/// The verdict on a polynomial whose size is below 2^`exponent`, if that leaves few enough bits.
pub fn of_floats(
    program: &Program<Step>,
    degree: usize,
    inputs: &[f64],
    exponent: i32,
) -> Option<Verdict> {
    let grid_exponent = Dyadic::grid_exponent(inputs.iter().map(|&x| Dyadic::from_float(x)));
    decide(program, degree, &|index| Dyadic::from_float(inputs[index]), grid_exponent, exponent)
}

/// The same from an `enclosure` of the value, if all inputs are floats or machine integers.
pub fn of_inputs(
    program: &Program<Step>,
    degree: usize,
    inputs: &[Input<'_>],
    enclosure: Ball<f64>,
) -> Option<Verdict> {
    let upper_bound = enclosure.mid.abs() + enclosure.radius;
    if !upper_bound.is_finite() || inputs.iter().any(|input| input.dyadic().is_none()) {
        return None;
    }
    let input = |index: usize| inputs[index].dyadic().expect("each input was checked");
    decide(
        program,
        degree,
        &input,
        Dyadic::grid_exponent((0..inputs.len()).map(input)),
        exponent_above(upper_bound),
    )
}

fn decide(
    program: &Program<Step>,
    degree: usize,
    inputs: &dyn Fn(usize) -> Dyadic,
    grid_exponent: i32,
    exponent: i32,
) -> Option<Verdict> {
    let step = i64::from(grid_exponent) * degree as i64;
    // One bit of each width is the sign.
    let verdict = match i64::from(exponent) - step {
        ..=0 => Verdict::zero(Stage::Wrapping),
        1..128 => evaluate::<2>(program, inputs, grid_exponent),
        128..256 => evaluate::<4>(program, inputs, grid_exponent),
        256..512 => evaluate_long::<8>(program, inputs, grid_exponent),
        512..1024 => evaluate_long::<16>(program, inputs, grid_exponent),
        1024.. => return None,
    };
    Some(verdict.shifted(step))
}

fn evaluate<const K: usize>(
    program: &Program<Step>,
    inputs: &dyn Fn(usize) -> Dyadic,
    grid_exponent: i32,
) -> Verdict {
    let value = program.run_on_stack(|index| Limbs::<K>::residue(inputs(index), grid_exponent));
    Verdict { estimate: value.estimate(), stage: Stage::Wrapping }
}

/// With this many limbs, it pays to skip those that a factor of low degree cannot fill.
fn evaluate_long<const K: usize>(
    program: &Program<Step>,
    inputs: &dyn Fn(usize) -> Dyadic,
    grid_exponent: i32,
) -> Verdict {
    let value =
        program.run_on_stack(|index| SizedLimbs::<K>::residue(inputs(index), grid_exponent));
    Verdict { estimate: value.limbs.estimate(), stage: Stage::Wrapping }
}
