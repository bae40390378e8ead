//! Both static filters, with underflow and overflow.

use truesign::__private::Float;

use super::circuits::{Formula, OF_THREE, OF_TWO, atoms, error, tape};
use super::each_tuple;
use super::toy::{Toy, two_to};
use crate::bounds::{Format, magnitude, norm};
use crate::ir::compiled::{Filter, Op};
use crate::ir::tape::Tape;

type Analysis = fn(&Tape, Format) -> Option<Filter>;

/// The value and the bound, as the generated code computes them.
fn run<F: Float>(filter: &Filter, atoms: &[f64], float: fn(f64) -> F, ops: &mut Vec<F>) -> (F, F) {
    ops.clear();
    for &op in &filter.ops {
        ops.push(match op {
            Op::Input(index) => float(atoms[index]),
            Op::Constant(bits) => float(f64::from_bits(bits)),
            Op::Add(a, b) => ops[a] + ops[b],
            Op::Sub(a, b) => ops[a] - ops[b],
            Op::Mul(a, b) => ops[a] * ops[b],
            Op::Neg(a) => -ops[a],
            Op::Abs(a) => ops[a].abs(),
            Op::Larger(a, b) => ops[a].larger(ops[b]),
            Op::Sqrt(a) => ops[a].sqrt(),
        });
    }
    (ops[filter.value], ops[filter.bound])
}

/// Checks the contract of `Polynomial::filter`, and returns the largest error over its bound.
fn check<const P: i32, const MIN: i32, const MAX: i32, const N: usize>(
    analysis: Analysis,
    formulas: &[Formula<N>],
) -> f64 {
    let mut values = Vec::from_iter(Toy::<P, MIN, MAX>::all().iter().map(|x| x.0));
    values.extend([f64::INFINITY, f64::NEG_INFINITY, f64::NAN]);
    let (mut worst, mut all, mut ops, mut gates) = (0.0, Vec::new(), Vec::new(), Vec::new());
    for (index, &formula) in formulas.iter().enumerate() {
        let tape = tape(formula);
        let Some(filter) = analysis(&tape, Toy::<P, MIN, MAX>::FORMAT) else { continue };
        for op in &filter.ops {
            if let &Op::Constant(bits) = op {
                Toy::<P, MIN, MAX>::exactly(f64::from_bits(bits));
            }
        }
        each_tuple(&values, N, |inputs| {
            atoms(&tape, inputs.iter().copied(), &mut all);
            let (Toy(value), Toy(bound)) = run(&filter, &all, Toy::<P, MIN, MAX>, &mut ops);
            if value.is_nan() || !bound.is_finite() {
                return;
            }
            let finite = value.is_finite() && inputs.iter().all(|x| x.is_finite());
            assert!(finite && bound >= two_to(MIN), "formula {index} at {inputs:?}");
            let error = error(&tape, &all, Toy::<P, MIN, MAX>::GRAIN, value, &mut gates);
            assert!(error <= bound, "formula {index} at {inputs:?}: {error} > {bound}");
            worst = f64::max(worst, error / bound);
        });
    }
    worst
}

#[test]
fn the_magnitude_bounds_the_error_at_any_two_inputs() {
    let worst = check::<5, -13, 6, 2>(magnitude::filter, &OF_TWO);
    assert!(worst > 0.5, "{worst}");
}

#[test]
fn no_factor_of_a_wide_range_magnifies_an_underflow_past_either_bound() {
    for analysis in [magnitude::filter, norm::filter] {
        let worst = check::<3, -12, 14, 2>(analysis, &OF_TWO);
        assert!(worst > 0.25, "{worst}");
    }
}

#[test]
fn the_magnitude_bounds_the_error_at_any_three_inputs() {
    let worst = check::<3, -8, 5, 3>(magnitude::filter, &OF_THREE);
    assert!(worst > 0.5, "{worst}");
}

#[test]
fn the_norm_bounds_the_error_at_any_two_inputs() {
    let worst = check::<5, -13, 8, 2>(norm::filter, &OF_TWO);
    assert!(worst > 0.3, "{worst}");
}

#[test]
fn the_norm_bounds_the_error_at_any_three_inputs() {
    let worst = check::<3, -8, 7, 3>(norm::filter, &OF_THREE);
    assert!(worst > 0.1, "{worst}");
}
