//! The running-error filter in floats whose exponent is unbounded, so that no scale defeats it.

use truesign_base::input::Input;

use crate::contract::answer::{Stage, Verdict};
use crate::contract::program::{Apply, Program, Step};
use crate::number::ball::Ball;
use crate::number::wide::Wide;

/// The verdict, if the enclosure of the value excludes zero or is exactly zero.
pub fn decide<S: Apply<Ball<Wide>>>(program: &Program<S>, inputs: &[Input<'_>]) -> Option<Verdict> {
    verdict(program.run_on_stack(|index| inputs[index].wide_ball()))
}

/// The same for a polynomial at finite floats.
pub fn of_floats(program: &Program<Step>, inputs: &[f64]) -> Option<Verdict> {
    verdict(program.run_on_stack(|index| Ball::exact(Wide::new(inputs[index], 0))))
}

fn verdict(ball: Ball<Wide>) -> Option<Verdict> {
    (ball.has_certain_sign() || ball.is_certainly_zero())
        .then_some(Verdict { estimate: ball.mid, stage: Stage::Ball })
}
