//! Sums of many roots over π and cosines that are redundant, and too many to square away.

use testkit::Rng;
use truesign::{Angle, Real, Sign};

use crate::{real, root};

/// The two are equal, and a difference far below any first interval shows.
#[track_caller]
fn assert_only_just_equal(left: &Real, right: &Real) {
    assert_eq!((left - right).sign(), Sign::Zero);
    assert_eq!((left - right - real("1e-300")).sign(), Sign::Negative);
}

#[test]
fn roots_of_squares_add_up_to_absolute_values() {
    let mut rng = Rng::new(41);
    for (q, other) in [
        (7, "1"),
        (8, "sqrt(2)"),
        (9, "sqrt(131)"),
        (11, "pi"),
        (15, "sqrt(2)"),
        (16, "1"),
        (7, "sqrt(1 + sqrt(2))"),
    ] {
        let (mut roots, mut values) = (Real::from(0), Real::from(0));
        for k in 1..=12 {
            let cosine = Angle::pi_ratio(rng.between(1, q), q).cos();
            let value = cosine * Real::from(k) + real(other) * Real::from(rng.between(-5, 5));
            let multiple = rng.pick(&[1, 2, 7]);
            roots += (value.powi(2) * Real::from(multiple)).sqrt();
            values += value.abs() * root(multiple);
        }
        assert_eq!(roots, values, "{q} and {other}");
        assert!(roots < values + real("1e-300"), "{q} and {other}");
    }
}

#[test]
fn secants_are_roots_of_one_plus_squared_tangents() {
    let angles = || (1..=15).map(|k| Angle::pi_ratio(k, 31));
    let roots: Real = angles().map(|angle| (angle.tan().powi(2) + Real::from(1)).sqrt()).sum();
    assert_eq!(roots, angles().map(|angle| angle.cos().powi(-1)).sum());
}

#[test]
fn roots_denest_over_pi_and_over_cosines() {
    for x in [Real::pi(), real("cos(pi/7)")] {
        let nested = |k| (&x + Real::from(k) + Real::from(2) * root(k) * x.sqrt()).sqrt();
        let plain = |k| x.sqrt() + root(k);
        assert_only_just_equal(&(1..=12).map(nested).sum(), &(1..=12).map(plain).sum());
    }
}

#[test]
fn roots_of_products_are_products_of_roots() {
    for x in [Real::pi(), real("cos(pi/9)")] {
        let factors: Vec<Real> = (1..=7).map(|k| &x + Real::from(k)).collect();
        let joined = factors.windows(2).map(|pair| (&pair[0] * &pair[1]).sqrt());
        let apart = factors.windows(2).map(|pair| pair[0].sqrt() * pair[1].sqrt());
        assert_only_just_equal(&joined.sum(), &apart.sum());
    }
}

/// What is left is too small for any interval that is tried before the zero test.
#[test]
fn what_is_left_after_gathering_keeps_its_sign() {
    let values = || (2..=8).map(|k| Real::from(k) + real("cos(pi/7)"));
    let zero: Real = values().map(|value| value.powi(2).sqrt() - value).sum();
    for (rest, sign) in [("1e-3000", Sign::Positive), ("-sqrt(1 + pi)/1e3000", Sign::Negative)] {
        assert_eq!((&zero + real(rest)).sign(), sign);
    }
}

#[test]
fn the_root_of_a_square_polynomial_in_pi_is_written_out() {
    assert_eq!(real("sqrt(pi^2 - 8*pi + 16)").to_string(), "4 - pi");
    assert_eq!(real("sqrt(3*(pi^2 - sqrt(2))^2)").to_string(), "sqrt(3)*pi^2 - sqrt(6)");
    assert_eq!(real("sqrt(pi^2 + 2*pi + 2)").to_string(), "sqrt(2 + 2*pi + pi^2)");
}

/// These radicals are found among the cosines only by squaring, so three classes are left.
#[test]
fn classes_that_are_not_zero_can_cancel_one_another() {
    let values = || (2..=8).map(|k| Real::from(k) + real("cos(pi/7)"));
    let zero: Real = values().map(|value| value.powi(2).sqrt() - value).sum();
    let radicals = zero + real("sqrt(2 + sqrt(2)) + sqrt(10 + 2*sqrt(5))");
    assert_only_just_equal(&radicals, &real("2*cos(pi/8) + 4*cos(pi/10)"));
}

/// In a + b√k with a² = b²k, the signs alone tell 0 from 2a, and floats see neither.
#[test]
fn a_tiny_sum_is_told_from_its_conjugate() {
    for (text, sign) in [
        ("cos(pi/7) - 0.900968867902419126236102", Sign::Positive),
        ("cos(pi/7) - 0.900968867902419126236103", Sign::Negative),
    ] {
        let (tiny, size) = (real(text), real(text).powi(2).sqrt());
        assert_eq!((&size + &tiny).sign(), sign.max(Sign::Zero));
        assert_eq!((&tiny - &size).sign(), sign.min(Sign::Zero));
    }
}
