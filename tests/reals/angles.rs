//! Angles: the sum formulas, the inverse functions and order.

use testkit::{Precise, Rng};
use truesign::{Angle, Real};

use crate::{panic_message, real, root};

/// A rational multiple of π plus a multiple of an arctangent, and its size in radians.
fn angle(rng: &mut Rng) -> (Angle, Precise) {
    let (p, q) = (rng.between(-30, 30), rng.pick(&[1, 2, 3, 5, 7, 12, 180]));
    let (square, multiple) = (rng.between(0, 9), rng.between(-3, 3));
    let rational = (Precise::pi() * Precise::from(p)).checked_div(&Precise::from(q)).unwrap();
    let radians = rational + Precise::from(square).sqrt().unwrap().atan() * Precise::from(multiple);
    (Angle::pi_ratio(p, q) + root(square).atan() * multiple, radians)
}

#[test]
fn the_sum_formulas_hold() {
    let mut rng = Rng::new(11);
    for _ in 0..80 {
        let (a, b) = (angle(&mut rng).0, angle(&mut rng).0);
        assert_eq!((&a + &b).sin(), a.sin() * b.cos() + a.cos() * b.sin());
        assert_eq!((&a - &b).cos(), a.cos() * b.cos() + a.sin() * b.sin());
        assert_eq!((&a * 2).cos(), a.cos().powi(2) - a.sin().powi(2));
        assert_eq!((-&a).sin(), -a.sin());
    }
}

#[test]
fn order_agrees_with_high_precision_evaluation() {
    let mut rng = Rng::new(12);
    let angles: Vec<_> = (0..24).map(|_| angle(&mut rng)).collect();
    for (a, u) in &angles {
        for (b, v) in &angles {
            assert_eq!(a.cmp(b) as i8, (u - v).sign().unwrap_or(0), "{a} and {b}");
        }
        assert_eq!(real(&format!("sin({a})")), a.sin());
    }
}

#[test]
fn inverse_functions_give_the_principal_angle() {
    for degrees in (-165..=180).step_by(15).chain([-179, -91, 1, 20, 89]) {
        let angle = Angle::degrees(degrees);
        let (cos, sin) = (angle.cos(), angle.sin());
        assert_eq!((&sin * root(3)).atan2(&(&cos * root(3))), angle);
        assert_eq!(cos.acos(), Angle::degrees(degrees.abs()));
        assert_eq!(sin.asin() == angle, degrees.abs() <= 90);
        if degrees.abs() < 90 {
            assert_eq!(angle.tan().atan(), angle);
        }
    }
    assert_eq!(Real::from(0).atan2(&Real::from(0)), Angle::degrees(0));
}

#[test]
fn turns_are_counted() {
    let eighth = Real::from(1).atan();
    assert_eq!(&eighth * 8, Angle::degrees(360));
    assert_eq!(&eighth * -1001, Angle::pi_ratio(-1001, 4));
    assert!(&eighth * 9 > eighth);
    assert_eq!(Angle::degrees(i64::MAX) + Angle::degrees(i64::MIN), Angle::degrees(-1));
    assert_eq!(Angle::pi_ratio(i64::MIN, -1).cos(), Real::from(1));
}

#[test]
fn machins_formula_fails_by_the_least_change() {
    let formula = |last: &str| Real::ratio(1, 5).atan() * 4 - real(last).atan();
    assert_eq!(formula("1/239"), Angle::degrees(45));
    assert!(formula("1/239 + 1e-60") < Angle::degrees(45));
}

#[test]
fn arguments_outside_the_domain_panic_with_the_cause() {
    assert!(panic_message(|| Angle::degrees(-270).tan()).contains("right angle"));
    assert!(panic_message(|| real("1 + 1e-30").asin()).contains("outside [-1, 1]"));
    assert!(panic_message(|| real("-sqrt(2)").acos()).contains("outside [-1, 1]"));
    assert!(panic_message(|| Angle::pi_ratio(1, 0)).contains("division by zero"));
}

/// The sine rises between the two midpoints beside the float, so the oracle can place the angle there.
#[test]
fn an_angle_rounds_to_the_nearest_float() {
    use testkit::Precise;
    // Taylor's series, whose remainder for |x| < 1.6 is below 1e-50.
    let sine = |x: Precise| {
        (1..25).rev().fold(Precise::from(1), |tail, k: i64| {
            let step = (&x * &x * tail).checked_div(&Precise::from(2 * k * (2 * k + 1)));
            Precise::from(1) - step.unwrap()
        }) * x
    };
    let mut rng = testkit::Rng::new(33);
    for _ in 0..40 {
        let (p, q) = (rng.between(-999, 999) | 1, rng.pick(&[1000, 1 << 20, 1 << 60]));
        let float = Real::ratio(p, q).asin().to_f64();
        let exact = Precise::from(p).checked_div(&Precise::from(q)).unwrap();
        let sides = [float.next_down(), float.next_up()].map(|other| {
            let midpoint = (Precise::from(float) + Precise::from(other)) * Precise::from(0.5);
            (&exact - &sine(midpoint)).sign()
        });
        assert_eq!(sides, [Some(1), Some(-1)], "asin({p}/{q})");
    }
}

#[test]
fn angles_round_at_zero_and_beyond_the_range_of_floats() {
    let machin = Real::ratio(1, 5).atan() * 4 - Real::ratio(1, 239).atan();
    assert_eq!(machin.to_f64(), std::f64::consts::FRAC_PI_4);
    assert_eq!((machin - Angle::degrees(45)).to_f64().to_bits(), 0);
    assert_eq!(Angle::degrees(-360).to_f64(), -std::f64::consts::TAU);
    assert_eq!(crate::real("1e-300").atan().to_f64(), 1e-300);
    assert_eq!(crate::real("-1e-400").atan().to_f64().to_bits(), (-0f64).to_bits());
    let huge = (0..17).fold(Angle::degrees(-1), |angle, _| angle * i64::MAX);
    assert_eq!(huge.to_f64(), f64::NEG_INFINITY);
}
