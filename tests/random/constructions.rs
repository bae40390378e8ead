//! Random constructions against the interpreter, on inputs that are driven to rounding boundaries.
//!
//! Each returns a random program's value times `scale`, plus the three floats of `shift`. A result is
//! checked by the definition of rounding: the exact value lies between the midpoints on either side of it,
//! and at a midpoint the result is even. Only one value of a type passes that test.

use std::collections::BTreeMap;

use testkit::{Rng, hostile, nudged, power_of_two};
use truesign::Undefined;

use crate::arguments::Row;
use crate::number::{Judge, Number, Unsure};
use crate::{compiled, oracle};
use random::construction_source;
use random::program::Program;

/// The last two arguments of a construction.
#[derive(Clone, Copy, Debug)]
pub struct Moved {
    pub scale: f64,
    pub shift: [f64; 3],
}

/// The `try_` twin of one construction, for each of three types.
pub struct Construction {
    pub wide: fn(&Row, Moved) -> Result<f64, Undefined>,
    pub narrow: fn(&Row, Moved) -> Result<f32, Undefined>,
    pub whole: fn(&Row, Moved) -> Result<i32, Undefined>,
}

/// The numbers that round to one value.
struct Cell {
    /// The midpoints below and above it, each as half the sum of three floats. An infinite sum is no limit.
    ends: [[f64; 3]; 2],
    /// Whether it holds each of them.
    holds_ends: [bool; 2],
}

impl Cell {
    /// For a float, given its neighbours and the distance between the two largest finite values.
    fn of_float([below, value, above]: [f64; 3], is_even: bool, widest_gap: f64) -> Self {
        let midpoint = |near: f64, far: f64| match (near.is_finite(), far.is_finite()) {
            _ if near == far => [near, 0.0, 0.0],
            (true, true) => [near, far, 0.0],
            (true, false) => [near, near, widest_gap.copysign(far)],
            (false, _) => [far, far, widest_gap.copysign(near)],
        };
        let mut cell = Self {
            ends: [midpoint(value, below), midpoint(value, above)],
            holds_ends: [is_even; 2],
        };
        // Each zero has its own side, and the positive one has zero itself.
        if value == 0.0 {
            let inner = usize::from(value.is_sign_negative());
            (cell.ends[inner], cell.holds_ends[inner]) = ([0.0; 3], value.is_sign_positive());
        }
        cell
    }

    fn of_f64(x: f64) -> Self {
        Self::of_float([x.next_down(), x, x.next_up()], x.to_bits() & 1 == 0, power_of_two(971))
    }

    fn of_f32(x: f32) -> Self {
        let neighbours = [x.next_down(), x, x.next_up()].map(f64::from);
        Self::of_float(neighbours, x.to_bits() & 1 == 0, power_of_two(104))
    }

    /// The numbers that round to an integer from `least` to `greatest`.
    fn of_integers(least: i32, greatest: i32) -> Self {
        let ends = [[least.into(), least.into(), -1.0], [greatest.into(), greatest.into(), 1.0]];
        Self { ends, holds_ends: [least % 2 == 0, greatest % 2 == 0] }
    }

    /// Whether a number is inside, given twice the number; and whether it is at an end.
    fn holds(&self, twice: &Number, judge: Judge) -> Result<(bool, bool), Unsure> {
        let (mut is_inside, mut is_at_end) = (true, false);
        for (index, inward) in [1, -1].into_iter().enumerate() {
            if self.ends[index][0].is_finite() {
                let sign = judge.sign(&judge.operate("-", twice, &sum(self.ends[index]))?)?;
                is_inside &= sign == inward || (sign == 0 && self.holds_ends[index]);
                is_at_end |= sign == 0;
            }
        }
        Ok((is_inside, is_at_end))
    }
}

fn sum(floats: [f64; 3]) -> Number {
    Number::Fraction(floats.into_iter().map(testkit::Dyadic::from).sum::<testkit::Dyadic>().into())
}

#[derive(Clone, Copy, Debug)]
enum Type {
    Wide,
    Narrow,
    Whole,
}

/// One construction at one row where the program is defined.
struct Trial<'a> {
    program: &'a Program,
    construction: &'a Construction,
    row: Row,
    value: Number,
    judge: Judge,
    counts: &'a mut BTreeMap<&'static str, usize>,
}

impl Trial<'_> {
    /// Checks one result, and returns its cell if it has one.
    fn check(&mut self, ty: Type, moved: Moved, label: &'static str) -> Option<(f64, Cell)> {
        let Construction { wide, narrow, whole } = self.construction;
        let found = match ty {
            Type::Wide => wide(&self.row, moved).map(|x| (x, Cell::of_f64(x))),
            Type::Narrow => narrow(&self.row, moved).map(|x| (x.into(), Cell::of_f32(x))),
            Type::Whole => whole(&self.row, moved).map(|n| (n.into(), Cell::of_integers(n, n))),
        };
        // An interval around zero stands for zero only among numbers of moderate size.
        let is_moderate = |x: &f64| *x == 0.0 || (1e-90..1e40).contains(&x.abs());
        let is_moderate = moved.scale == 1.0 && moved.shift.iter().all(is_moderate);
        let judge = Judge { is_moderate: self.judge.is_moderate && is_moderate };
        let verdict = || {
            let scaled = judge.operate("*", &self.value, &Number::float(moved.scale))?;
            let exact = judge.operate("+", &scaled, &sum(moved.shift))?;
            let twice = judge.operate("*", &exact, &2.into())?;
            match &found {
                Ok((x, cell)) if !x.is_nan() => cell.holds(&twice, judge),
                Err(Undefined::OutOfRange) if matches!(ty, Type::Whole) => {
                    let (fits, is_tie) =
                        Cell::of_integers(i32::MIN, i32::MAX).holds(&twice, judge)?;
                    Ok((!fits, is_tie))
                }
                _ => Ok((false, false)),
            }
        };
        let label = match verdict() {
            Err(Unsure) => "too close for the oracle",
            Ok((true, true)) => "exact tie or zero",
            Ok((true, false)) => label,
            Ok((false, _)) => {
                let (seed, found) = (compiled::SEED, found.map(|(x, _)| x));
                let Self { row, program, .. } = self;
                let program = construction_source::source(program);
                panic!("seed {seed}: {ty:?} {found:?} for {row:?} and {moved:?} in\n{program}")
            }
        };
        *self.counts.entry(label).or_default() += 1;
        found.ok().filter(|(x, _)| x.is_finite())
    }

    /// Checks the plain result, and then results ever closer to the midpoint above it.
    fn drive(&mut self, ty: Type, scale: f64, rng: &mut Rng, nudges: usize) -> Option<()> {
        let at = |shift| Moved { scale, shift };
        let (value, cell) = self.check(ty, at([0.0; 3]), "as it is")?;
        // The construction itself finds how far the midpoint is, 53 bits at a time.
        let [near, far, _] = cell.ends[1];
        let half_gap = if matches!(ty, Type::Whole) { 0.5 } else { (far - near) / 2.0 };
        let (first, _) = self.check(Type::Wide, at([-value, -half_gap, 0.0]), "cancelled")?;
        let (second, _) = self.check(Type::Wide, at([-value, -half_gap, -first]), "cancelled")?;
        self.check(ty, at([-first, -second, 0.0]), "at a midpoint");
        for _ in 0..nudges {
            // The distances are spread over the bits where the estimate's bound decides.
            let bits = rng.between(0, 44);
            let steps = rng.between(-(1 << bits), 1 << bits);
            let coarse = -first * (1.0 + steps as f64 * f64::EPSILON);
            let shift = match rng.below(4) {
                0 => [-first, nudged(-second, rng.between(-2, 2)), 0.0],
                _ => [coarse, 0.0, 0.0],
            };
            if shift.iter().all(|x| x.is_finite()) {
                self.check(ty, at(shift), "beside a midpoint");
            }
        }
        Some(())
    }
}

#[test]
fn random_constructions_round_the_exact_value() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (rounds, nudges) = (setting("TRUESIGN_ROUNDS", 2), setting("TRUESIGN_NUDGES", 3));
    let (seed, mut counts) = (compiled::SEED, BTreeMap::new());
    let programs = construction_source::programs(seed, compiled::CONSTRUCTIONS.len());
    let mut rng = Rng::new(!seed);
    for (program, construction) in programs.iter().zip(compiled::CONSTRUCTIONS) {
        for row in (0..rounds).flat_map(|_| rows(&mut rng)).collect::<Vec<_>>() {
            let Ok((value, judge)) = oracle::value(program, &row) else { continue };
            if !value.causes().is_empty() {
                let found = (construction.wide)(&row, Moved { scale: 1.0, shift: [0.0; 3] });
                let is_right = found.is_err_and(|cause| value.causes().contains(&cause));
                assert!(is_right, "seed {seed}: {found:?} for {row:?} in\n{program}");
                *counts.entry("undefined").or_default() += 1;
                continue;
            }
            // The oracle's intervals are slow, and so is `Real`.
            let nudges = if matches!(value, Number::Fraction(_)) { nudges } else { nudges.min(6) };
            let mut trial = Trial { program, construction, row, value, judge, counts: &mut counts };
            let ends =
                [(Type::Wide, [-1070, -1022, -900, 1023]), (Type::Narrow, [-148, -126, 20, 127])];
            for (ty, exponents) in ends.into_iter().chain([(Type::Whole, [3, 20, 30, 31])]) {
                trial.drive(ty, 1.0, &mut rng, nudges);
                trial.drive(ty, power_of_two(rng.pick(&exponents)), &mut rng, nudges / 8);
            }
        }
    }
    println!("seed {seed}: {} constructions, results {counts:?}", programs.len());
    for label in ["at a midpoint", "beside a midpoint", "cancelled", "exact tie or zero"] {
        assert!(counts.get(label) > Some(&programs.len()), "too few of {label}: {counts:?}");
    }
}

fn rows(rng: &mut Rng) -> [Row; 6] {
    let uniform = Row::default().map(|_| rng.unit());
    let grid = Row::default().map(|_| rng.between(-2, 2) as f64);
    let repeated = Row::default().map(|_| rng.pick(&uniform[..3]));
    let clustered = Row::default().map(|_| nudged(uniform[0], rng.between(-999, 999)));
    let mut broken = uniform;
    broken[rng.below(uniform.len())] = f64::NAN;
    [uniform, grid, repeated, clustered, broken, hostile(rng)]
}
