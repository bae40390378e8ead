//! Random predicates, compiled by the macro, against an interpreter.
//!
//! `TRUESIGN_SEED` chooses the programs and their inputs, and `tests/random/soak` runs seed after seed.

mod arguments;
mod constructions;
mod number;
mod oracle;

use std::collections::BTreeMap;

use random::program::{AUDIT, Program, T};
use testkit::{Hostile, Rng, bisect, hostile, power_of_two};
use truesign::__private::Stage;
use truesign::Undefined;

use crate::arguments::{Found, Row};
use crate::oracle::Outcome;

/// The twins of a predicate. A batch takes only rows that are defined.
struct Compiled {
    single: fn(&Row) -> Result<Found, Undefined>,
    batch: Option<Batch>,
}

type Batch = fn(&[Row]) -> Vec<i8>;

mod compiled {
    #![allow(unused, reason = "a random program need not use its parameters")]
    #![allow(clippy::too_many_arguments, reason = "every program takes the same parameters")]

    use std::cmp::Ordering;

    use truesign::num_bigint::BigInt;
    use truesign::num_rational::BigRational;
    use truesign::{Real, Rounded, Sign, robust_construction, robust_predicate};

    use crate::Compiled;
    use crate::arguments::{Argument, Point, audited, column, plain, signs};
    use crate::constructions::Construction;

    /// Ends of ranges that the macro cannot see.
    const LENGTHS: [usize; 6] = [0, 1, 2, 3, 4, 5];

    include!(concat!(env!("OUT_DIR"), "/predicates.rs"));
}

/// How many rows of each family a program gets.
const ROUNDS: usize = 12;
const CANCELLED: [&str; 3] = ["50 bits", "100 bits", "150 bits"];

#[test]
fn random_predicates_agree_with_the_oracle() {
    let (seed, mut counts) = (compiled::SEED, BTreeMap::<&str, usize>::new());
    let programs = random::programs(seed);
    assert_eq!(programs.len(), compiled::COMPILED.len());
    let (mut rng, mut stages) = (Rng::new(!seed), BTreeMap::<Stage, usize>::new());
    for (program, compiled) in programs.iter().zip(compiled::COMPILED) {
        let (mut defined, mut answers) = (Vec::new(), Vec::new());
        for (family, row) in rows(program, &mut rng) {
            let (expected, signs) = oracle::run(program, &row);
            let found = (compiled.single)(&row);
            let label = match (&expected, found) {
                (Outcome::Unsure, _) => "too close for the oracle",
                (Outcome::Undefined(causes), Err(cause)) if causes.contains(&cause) => "undefined",
                (&Outcome::Answer(answer), Ok((found, stage))) if answer == found => {
                    stage.into_iter().for_each(|stage| *stages.entry(stage).or_default() += 1);
                    defined.push(row);
                    answers.push(answer);
                    if signs.contains(&0) { "exact zero" } else { family }
                }
                _ => panic!("seed {seed}: {found:?}, not {expected:?}, for {row:?} in\n{program}"),
            };
            *counts.entry(label).or_default() += 1;
        }
        if let Some(batch) = compiled.batch {
            assert_eq!(batch(&defined), answers, "seed {seed}: the batch of\n{program}");
        }
    }
    println!("seed {seed}: {} programs, rows {counts:?}, stages {stages:?}", programs.len());
    for stage in Stage::ALL {
        assert!(stages.contains_key(stage), "no row reached {stage:?}: {stages:?}");
    }
    for label in CANCELLED.iter().chain(&["exact zero", "undefined", "hostile"]) {
        assert!(counts.get(label) > Some(&programs.len()), "too few rows of {label}: {counts:?}");
    }
}

/// The inputs for one program, each with the name of its family.
fn rows(program: &Program, rng: &mut Rng) -> Vec<(&'static str, Row)> {
    let mut rows = Vec::new();
    for round in 0..ROUNDS {
        let mut uniform = Row::default().map(|_| rng.unit());
        uniform[T + 1..].fill(0.0);
        let grid = Row::default().map(|_| rng.between(-2, 2) as f64);
        let repeated = Row::default().map(|_| rng.pick(&uniform[..3]));
        let mut broken = uniform;
        broken[rng.below(T + 3)] = rng.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
        rows.extend([("uniform", uniform), ("grid", grid), ("repeated", repeated)]);
        rows.extend([("hostile", hostile(rng)), ("not finite", broken)]);
        if round % 3 == 0 {
            rows.extend(driven(program, rng, uniform));
        }
        if program.result == AUDIT && round % 3 == 0 {
            rows.extend(for_each_stage(program, rng, uniform));
        }
    }
    rows
}

/// Rows for the stages that other rows seldom reach.
fn for_each_stage(program: &Program, rng: &mut Rng, uniform: Row) -> Vec<(&'static str, Row)> {
    let mut rows = Vec::new();
    for _ in 0..8 {
        rows.push(("grid", Row::default().map(|_| rng.between(0, 1) as f64)));
        let mut repeated = Row::default();
        repeated[..T].fill_with(|| rng.pick(&uniform[..2]));
        rows.push(("repeated", repeated));
    }
    // Translation brings back a cluster far from the origin. One tiny coordinate is too much for
    // wrapping integers, and exponents over the whole range are too much for expansions.
    let (mut far, mut tiny, mut wide) = (uniform, uniform, Hostile::Wide.draw(rng));
    far[..T].iter_mut().for_each(|x| *x += 1e9);
    tiny[rng.below(8)] *= power_of_two(-325);
    wide[T..].fill(0.0);
    rows.extend([far, tiny, wide].into_iter().flat_map(|start| driven(program, rng, start)));
    rows
}

/// Rows on either side of the zero set of some comparison, ever closer to it: first by any one
/// input, and then by each of the three floats whose sum is `t`.
fn driven(program: &Program, rng: &mut Rng, start: Row) -> Vec<(&'static str, Row)> {
    let oracle = |row: Row| oracle::run(program, &row);
    let mut rows = Vec::new();
    let place = rng.below(T);
    let pair = [4.0, -4.0].into_iter().find_map(|end| bisect(start, place, end, oracle));
    rows.extend(pair.into_iter().flatten().map(|row| (CANCELLED[0], row)));

    let ends = [2.0, -2.0, 1e6, -1e6, 1e200, -1e200];
    let mut pair = ends.into_iter().find_map(|end| bisect(start, T, end, oracle));
    for (level, family) in CANCELLED.into_iter().enumerate() {
        let Some([near, far]) = pair else { break };
        rows.extend([(family, near), (family, far)]);
        let step = far[T + level] - near[T + level];
        pair = (level < 2).then(|| bisect(near, T + level + 1, step, oracle)).flatten();
    }
    rows
}
