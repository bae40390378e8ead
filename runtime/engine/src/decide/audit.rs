//! Every stage on one input, for tests and benchmarks.

use alloc::vec::Vec;

use truesign_base::inputs::Inputs;

use super::polynomial;
use crate::contract::answer::{Answer, Stage, Verdict};
use crate::contract::circuit::Polynomial;
use crate::cpu::{InstructionSet, Spilled};
use crate::stages::two_term::{self, InRange};
use crate::stages::{balls, big, expansions, fixed, grid, translate, wrapping, zeros};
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
    let (spilled, upper_bound) = (Spilled::new(*floats), value.abs() + bound);
    let mut verdicts = alloc::vec![
        (value.abs() > bound).then(|| Verdict::from_float(value, Stage::Filter)),
        zeros::in_line::<P, N, D>(floats, value).then(|| Verdict::zero(Stage::Zeros)),
        zeros::decide::<P, _, N, D>(&spilled),
        balls::of_floats(&P::PROGRAM, floats),
        Some(big::of_floats(&P::PROGRAM, floats)),
    ];
    if upper_bound < grid::CEILING {
        verdicts.push(grid::decide::<_, N, D>(&spilled, upper_bound));
    }
    if const { fixed::bits::<P, N, D>() > 0 } {
        verdicts.push(fixed::of_floats::<P, _, N, D>(&spilled, Stage::Fixed));
        if let Some(moved) = translate::exactly::<P, N, D>(floats) {
            verdicts.push(Spilled::store(moved, |x| {
                fixed::of_floats::<P, _, N, D>(x, Stage::Translated)
            }));
        }
    }
    let Some(in_range) = InRange::new::<P, D>(&spilled) else {
        return verdicts;
    };
    let scaled = in_range.inputs.floats();
    for instructions in InstructionSet::all() {
        let estimate = two_term::evaluate::<P, N, D>(instructions, &in_range);
        verdicts.push(estimate.answer(in_range.exponent));
        verdicts.push(wrapping::of_floats(&P::PROGRAM, D, scaled, estimate.exponent_above()));
    }
    verdicts.push(expansions::decide(&P::PROGRAM, scaled));
    verdicts
}
