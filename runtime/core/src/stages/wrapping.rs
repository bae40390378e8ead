//! Stage 3, for a value that is known to be small: integers modulo a power of two.
//!
//! In units of 2^(degree·grain) the value is an integer, and an earlier stage has bounded it. So its
//! residue modulo a larger power of two is the value, even if the nodes on the way do not fit.

use truesign_base::input::Input;

use crate::contract::answer::{Answer, Stage, Verdict};
use crate::contract::program::{Program, Step};
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::float::exponent_above;
use crate::number::limbs::Limbs;

/// The verdict on a polynomial whose size is below 2^`reach`, if that leaves few enough bits.
pub fn of_floats(
    program: &Program<Step>,
    degree: usize,
    inputs: &[f64],
    reach: i32,
) -> Option<Verdict> {
    let grain = Dyadic::grid_exponent(inputs.iter().map(|&x| Dyadic::from_float(x)));
    decide(program, degree, &|index| Dyadic::from_float(inputs[index]), grain, reach)
}

/// The same from an `enclosure` of the value, if all inputs are floats or machine integers.
pub fn of_inputs(
    program: &Program<Step>,
    degree: usize,
    inputs: &[Input<'_>],
    enclosure: Ball<f64>,
) -> Option<Verdict> {
    let reach = enclosure.mid.abs() + enclosure.radius;
    if !reach.is_finite() || inputs.iter().any(|input| input.dyadic().is_none()) {
        return None;
    }
    let input = |index: usize| inputs[index].dyadic().expect("each input was checked");
    decide(
        program,
        degree,
        &input,
        Dyadic::grid_exponent((0..inputs.len()).map(input)),
        exponent_above(reach),
    )
}

fn decide(
    program: &Program<Step>,
    degree: usize,
    inputs: &dyn Fn(usize) -> Dyadic,
    grain: i32,
    reach: i32,
) -> Option<Verdict> {
    let step = i64::from(grain) * degree as i64;
    // One bit of each width is the sign.
    let verdict = match i64::from(reach) - step {
        ..=0 => Verdict::zero(Stage::Wrapping),
        1..128 => evaluate::<2>(program, inputs, grain),
        128..256 => evaluate::<4>(program, inputs, grain),
        256..512 => evaluate::<8>(program, inputs, grain),
        512.. => return None,
    };
    Some(verdict.shifted(step))
}

fn evaluate<const K: usize>(
    program: &Program<Step>,
    inputs: &dyn Fn(usize) -> Dyadic,
    grain: i32,
) -> Verdict {
    let value = program.run_on_stack(|index| Limbs::<K>::residue(inputs(index), grain));
    Verdict { estimate: value.estimate(), stage: Stage::Wrapping }
}
