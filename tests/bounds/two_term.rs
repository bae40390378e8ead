//! The two-term stage, at every input that its range admits.

use truesign::__private::TwoTerm;

use super::circuits::{Formula, OF_THREE, OF_TWO, atoms, error, evaluate, tape};
use super::each_tuple;
use super::toy::{Machine, Toy, two_to};
use crate::bounds::facts;

/// Returns the largest error over its bound. The format itself panics if an error term underflows.
fn check<const P: i32, const MIN: i32, const MAX: i32, const FMA: bool, const N: usize>(
    formulas: &[Formula<N>],
) -> f64 {
    let (mut worst, mut all, mut terms, mut gates) = (0.0, Vec::new(), Vec::new(), Vec::new());
    for (index, &formula) in formulas.iter().enumerate() {
        let tape = tape(formula);
        let facts = facts(&tape, Toy::<P, MIN, MAX>::FORMAT).expect("the format has room");
        let in_range = |x: &f64| {
            x.abs() < two_to(facts.greatest_exponent)
                && (x / two_to(facts.least_grid_exponent)).fract() == 0.0
        };
        let values = Vec::from_iter(Toy::<P, MIN, MAX>::all().iter().map(|x| x.0).filter(in_range));
        each_tuple(&values, N, |inputs| {
            atoms(&tape, inputs.iter().copied(), &mut all);
            assert!(all.iter().all(in_range), "formula {index} has a constant out of range");
            let atom = |at: usize| TwoTerm::<Machine<Toy<P, MIN, MAX>, FMA>>::exact(Toy(all[at]));
            let TwoTerm { high, low, magnitude } = evaluate(&tape, atom, &mut terms);
            let bound = (Toy::exactly(facts.two_term_error) * magnitude).0;
            let error = error(&tape, &all, facts.least_grid_exponent, high.0 + low.0, &mut gates);
            // The stage tests the rounded sum, which may be 1 + u times the sum.
            let holds = bound.is_finite() && error * (1.0 + two_to(-P)) <= bound;
            assert!(holds, "formula {index} at {inputs:?}: {error} > {bound}");
            worst = f64::max(worst, error / bound);
        });
    }
    worst
}

#[test]
fn two_terms_are_within_their_bound_at_any_two_inputs() {
    for worst in [check::<5, -34, 18, false, 2>(&OF_TWO), check::<5, -34, 18, true, 2>(&OF_TWO)] {
        assert!(worst > 0.15, "{worst}");
    }
}

#[test]
fn two_terms_are_within_their_bound_at_any_three_inputs() {
    let formulas = &OF_THREE[2..];
    for worst in [check::<4, -18, 13, false, 3>(formulas), check::<4, -18, 13, true, 3>(formulas)] {
        assert!(worst > 0.26, "{worst}");
    }
}
