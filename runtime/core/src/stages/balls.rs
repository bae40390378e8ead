//! The running-error filter in floats whose exponent is unbounded, so that no scale defeats it.

use truesign_base::input::Input;

use crate::contract::answer::{Stage, Verdict};
use crate::contract::program::{Apply, Program};
use crate::number::ball::Ball;
use crate::number::wide::Wide;

/// The verdict, if the enclosure of the value excludes zero or is exactly zero.
pub fn decide<S: Apply<Ball<Wide>>>(program: &Program<S>, inputs: &[Input<'_>]) -> Option<Verdict> {
    let ball = program.run_on_stack(|index| inputs[index].wide_ball());
    (ball.has_certain_sign() || ball.is_certainly_zero())
        .then_some(Verdict { estimate: ball.mid, stage: Stage::Ball })
}
