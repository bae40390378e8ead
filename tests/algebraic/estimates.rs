//! The size of an `f64` result. Its sign is checked with each of the formulas.

use testkit::Rng;
use truesign::{Undefined, robust_predicate};

#[robust_predicate(fallible)]
mod value {
    pub fn ratio(a: f64, b: f64, c: f64) -> f64 {
        a * b / c
    }

    pub fn clearance(x: f64, y: f64, radius: f64) -> f64 {
        (x * x + y * y).sqrt() - radius
    }

    pub fn excess(a: f64, b: f64, c: f64) -> f64 {
        a / b - c
    }

    pub fn root(a: f64, b: f64) -> f64 {
        (a * b).sqrt()
    }

    pub fn height(length: f64) -> f64 {
        length * sin_pi(1, 10)
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 1e-12, "{found:e} is not {expected:e}");
}

#[test]
fn an_easy_input_gets_the_plain_float_value() {
    let mut rng = Rng::new(1);
    for _ in 0..500 {
        let [a, b, c] = [(); 3].map(|()| rng.unit());
        assert_eq!(value::ratio(a, b, c), a * b / c);
        assert_eq!(value::clearance(a, b, c), (a * a + b * b).sqrt() - c);
        assert_eq!(value::excess(a, b, c), a / b - c);
    }
}

#[test]
fn a_value_outside_the_range_is_clamped() {
    for sign in [-1.0, 1.0] {
        assert_eq!(value::ratio(1e300, 1e300, sign), sign * f64::MAX);
        assert_eq!(value::ratio(1e-300, 1e-300, sign), sign * 5e-324);
        assert_eq!(value::excess(sign, 5e-324, 1.0), sign * f64::MAX);
        assert_eq!(value::height(sign * 5e-324), sign * 5e-324);
    }
    assert_eq!(value::clearance(f64::MAX, f64::MAX, f64::MIN), f64::MAX);
    assert_eq!(value::clearance(1.0, 1e-300, 1.0), 5e-324);
}

#[test]
fn a_value_inside_the_range_survives_steps_outside_it() {
    assert_close(value::ratio(1e300, 1e300, -1e300), -1e300);
    assert_close(value::ratio(1e-300, 1e-300, 1e-300), 1e-300);
    assert_close(value::root(4e300, 9e300), 6e300);
    assert_close(value::clearance(3e-200, 4e-200, 1e-200), 4e-200);
}

#[test]
fn a_value_that_floats_cancel_away_keeps_its_size() {
    // The float nearest to a third is 2⁻⁵⁴/3 below it, and √(1 + t²) − 1 is nearly t²/2.
    assert_close(value::excess(1.0, 3.0, 1.0 / 3.0), f64::EPSILON / 12.0);
    assert_close(value::clearance(1.0, 1e-100, 1.0), 5e-201);
    assert_eq!(value::clearance(3.0, 4.0, 5.0), 0.0);
}

#[test]
fn a_sine_has_its_closed_form() {
    assert_close(value::height(4.0), 5f64.sqrt() - 1.0);
}

#[test]
fn an_undefined_value_is_nan_and_its_twin_says_why() {
    assert!(value::ratio(1.0, 1.0, -0.0).is_nan());
    assert!(value::ratio(1.0, 1.0, f64::INFINITY).is_nan());
    assert!(value::root(-1e-300, 1e-300).is_nan());
    assert_eq!(value::try_ratio(1.0, 1.0, -0.0), Err(Undefined::DivisionByZero));
    assert_eq!(value::try_ratio(1.0, 1.0, f64::INFINITY), Err(Undefined::NotFinite));
    assert_eq!(value::try_root(-1e-300, 1e-300), Err(Undefined::NegativeRoot));
}
