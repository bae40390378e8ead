//! Zero divisors and negative radicands: judged exactly, and reported wherever they occur.

use std::panic::catch_unwind;

use truesign::Undefined::{DivisionByZero, NegativeRoot, NotFinite};
use truesign::{Sign, robust_predicate};

use crate::formula::formulas;

formulas! {
    a_number_over_itself_is_undefined_at_zero: 40, &[Ok(1), Err(DivisionByZero)], |x, y| {
        let (above, below) = (x - y, x - y);
        above / below
    };
    a_divisor_multiplied_away_is_checked: 40, &[Ok(1), Err(DivisionByZero)], |n, d| n / d * d;
    a_quotient_times_zero_is_checked: 40, &[Ok(0), Err(DivisionByZero)], |d| 0.0 * (1.0 / d);
    a_reciprocals_reciprocal_is_checked: 40, &[Ok(1), Err(DivisionByZero)], |d| d.recip().recip();
    a_quotient_minus_itself_is_checked: 40, &[Ok(0), Err(DivisionByZero)], |n, d| {
        let (first, second) = (n / d, n / d);
        first - second
    };
    a_squared_root_is_checked: 40, &[Ok(0), Ok(1), Err(NegativeRoot)], |x| x.sqrt() * x.sqrt();
    a_root_times_zero_is_checked: 40, &[Ok(0), Err(NegativeRoot)], |x, y| 0.0 * (x - y).sqrt();
    a_maximums_loser_is_checked: 40, &[Ok(1), Err(NegativeRoot), Err(DivisionByZero)], |x, y| {
        (1.0 + x * x).max(-x.sqrt() / (y * y))
    };
    a_radicand_is_judged_exactly: 60, &[Ok(1), Err(NegativeRoot)], |a, b, c| {
        1.0 + (a * b - c).sqrt()
    };
    a_divisor_with_roots_is_judged_exactly: 40, &[Ok(-1), Ok(1), Err(DivisionByZero)], |a, b, c| {
        (a.sqrt() * b.sqrt() - c).recip()
    };
}

#[robust_predicate(fallible, batch)]
mod partial {
    use truesign::Sign;

    pub fn over_determinant(a: f64, b: f64, c: f64, d: f64) -> Sign {
        1.0 / (a * b - c * d)
    }

    pub fn slope_is_gentle(rise: f64, run: f64) -> bool {
        run != 0.0 && (rise / run).abs() < 1.0
    }

    pub fn root_or_zero(x: f64, y: f64) -> Sign {
        let root = x.sqrt();
        let chosen = if x >= 0.0 { root } else { 0.0 };
        chosen - y
    }

    pub fn cancelled(x: f64, y: f64) -> Sign {
        x / x * y.sqrt()
    }

    pub fn upright(x: f64) -> Sign {
        x - sin_pi(1, 2) / cos_pi(1, 2)
    }

    pub fn upright_times_zero(x: f64) -> Sign {
        x + 0.0 * cos_pi(-3, 2).recip()
    }

    pub fn over_vanishing_cosines(x: f64) -> Sign {
        x / (cos_pi(1, 5) - cos_pi(2, 5) - 0.5)
    }

    pub fn root_of_vanishing_cosines(x: f64) -> Sign {
        (cos_pi(1, 7) - cos_pi(2, 7) + cos_pi(3, 7) - 0.5 + x).sqrt()
    }
}

use partial::*;

#[test]
fn a_divisor_that_only_rounds_to_zero_is_not_zero() {
    let (above, below) = (1.0 + f64::EPSILON, 1.0 - f64::EPSILON);
    assert_eq!(try_over_determinant(above, below, 1.0, 1.0), Ok(Sign::Negative));
    assert_eq!(try_over_determinant(1e-200, 1e-200, 0.0, 0.0), Ok(Sign::Positive));
    assert_eq!(try_over_determinant(1e200, 3e200, 3e200, 1e200), Err(DivisionByZero));
}

#[test]
fn only_what_runs_can_be_undefined() {
    assert_eq!(try_slope_is_gentle(1.0, -0.0), Ok(false));
    assert_eq!(try_slope_is_gentle(0.0, 5e-324), Ok(true));
    assert_eq!(try_root_or_zero(-4.0, 0.0), Ok(Sign::Zero));
    assert_eq!(try_root_or_zero(-4.0, 1.0), Ok(Sign::Negative));
    assert_eq!(try_root_or_zero(4.0, 2.0), Ok(Sign::Zero));
}

#[test]
fn an_input_that_cancels_must_be_finite() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(try_cancelled(bad, 1.0), Err(NotFinite));
        assert_eq!(try_cancelled(1.0, bad), Err(NotFinite));
        assert_eq!(try_over_determinant(bad, 1.0, 1.0, 1.0), Err(NotFinite));
    }
}

#[test]
fn the_tangent_of_a_right_angle_divides_by_zero() {
    assert_eq!(try_upright(1.0), Err(DivisionByZero));
    assert_eq!(try_upright_times_zero(1.0), Err(DivisionByZero));
}

#[test]
fn cosines_that_cancel_are_exactly_zero() {
    assert_eq!(try_over_vanishing_cosines(1.0), Err(DivisionByZero));
    let roots = [-5e-324, 0.0, 5e-324].map(try_root_of_vanishing_cosines);
    assert_eq!(roots, [Err(NegativeRoot), Ok(Sign::Zero), Ok(Sign::Positive)]);
}

#[test]
fn a_panic_names_the_predicate_and_the_cause_also_in_a_batch() {
    let message = |run: fn()| *catch_unwind(run).unwrap_err().downcast::<String>().unwrap();
    for (message, cause) in [
        (message(|| _ = cancelled(0.0, 1.0)), DivisionByZero),
        (message(|| _ = cancelled(1.0, -5e-324)), NegativeRoot),
        (message(|| cancelled_batch(&[1.0, 0.0], 1.0, &mut [Sign::Zero; 2])), DivisionByZero),
        (message(|| cancelled_batch(1.0, &[1.0, -1.0], &mut [Sign::Zero; 2])), NegativeRoot),
    ] {
        assert!(message.contains("cancelled") && message.contains(&cause.to_string()), "{message}");
    }
}
