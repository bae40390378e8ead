//! Every stage on one input, for tests and benchmarks.

use alloc::vec::Vec;

use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use super::polynomial;
use crate::contract::answer::{Answer, Stage, Verdict};
use crate::contract::circuit::Polynomial;
use crate::cpu::{InstructionSet, Paired};
use crate::number::float::exponent_above;
use crate::stages::two_term::{self, InRange};
use crate::stages::{balls, big, expansions, fixed, grid, wrapping};
use crate::{Sign, Undefined};

/// What a polynomial predicate returns if its type is written `__private::Audit`.
#[derive(Clone, Debug)]
pub struct Audit {
    /// The predicate's answer.
    pub sign: Sign,
    /// The stage that gave it.
    pub stage: Stage,
    /// The answer of each stage that has one when it is asked out of turn.
    pub answers: Vec<(Stage, Sign)>,
}

/// Runs `P` as usual and then, if the inputs are floats, through each stage alone.
pub fn audit<'a, P: Polynomial<N, D>, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<Audit, Undefined> {
    let verdict: Verdict = polynomial::decide::<P, _, N, D, I>(inputs)?;
    let verdicts =
        inputs.to_floats().map_or_else(Vec::new, |floats| each_stage::<P, N, D>(&floats));
    let answers = verdicts.into_iter().flatten().map(|each| (each.stage, each.sign())).collect();
    Ok(Audit { sign: verdict.sign(), stage: verdict.stage, answers })
}

fn each_stage<P: Polynomial<N, D>, const N: usize, const D: usize>(
    floats: &[f64; N],
) -> Vec<Option<Verdict>> {
    let (value, bound) = P::filter(floats);
    let inputs = floats.map(Input::Float);
    let reach = value.abs() + bound;
    let is_zero =
        reach < grid::REACH && Paired::store(*floats, |x| grid::forces_zero::<N, D>(x, reach));
    let mut verdicts = alloc::vec![
        (value.abs() > bound).then(|| Verdict::from_float(value, Stage::Filter)),
        is_zero.then(|| Verdict::zero(Stage::Grid)),
        balls::decide(&P::PROGRAM, &inputs),
        big::decide(&P::PROGRAM, D, &inputs),
    ];
    if const { fixed::bits::<P, N, D>() > 0 } {
        verdicts.push(Paired::store(*floats, fixed::of_floats::<P, _, N, D>));
    }
    let Some(facts) = P::FACTS else {
        return verdicts;
    };
    let Some(in_range) = InRange::new(floats, &facts) else {
        return verdicts;
    };
    for instructions in InstructionSet::all() {
        let (estimate, bound) = two_term::evaluate::<P, N, D>(instructions, &in_range, &facts);
        let certain = two_term::is_certain(estimate, bound);
        verdicts.push(certain.then(|| Verdict::from_float(estimate, Stage::TwoTerm)));
        let reach = exponent_above(estimate.abs().max(bound)) + 2;
        verdicts.push(wrapping::of_floats(&P::PROGRAM, D, &in_range.inputs, reach));
    }
    verdicts.push(expansions::decide(&P::PROGRAM, &in_range.inputs));
    verdicts
}
