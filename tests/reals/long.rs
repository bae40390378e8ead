//! Long sums and long loops. A value's text shows whether it has grown.

use truesign::construct::Point;
use truesign::{Angle, Real, Sign};

use crate::{assert_round_trip, primes, real, root};

/// Adds `terms` forwards, checks that against the sum backwards, and takes them away again.
fn assert_cancels(terms: &[Real]) {
    let forwards = terms.iter().fold(Real::from(0), |sum, term| sum + term);
    let backwards = terms.iter().rev().fold(Real::from(0), |sum, term| sum + term);
    assert_eq!(forwards, backwards);
    assert!(forwards < backwards + real("1e-100"));
    assert_round_trip(&forwards);
    assert_eq!(terms.iter().fold(forwards, |sum, term| sum - term).sign(), Sign::Zero);
}

#[test]
fn many_different_roots_compare_and_cancel() {
    assert_cancels(&primes().take(30).map(root).collect::<Vec<_>>());
    assert_cancels(&(0..300).map(|k| root(1_000_000_007 + k * k)).collect::<Vec<_>>());
}

#[test]
fn thirty_nested_roots_compare_and_cancel() {
    for base in ["sqrt(2)", "cos(pi/7)", "pi", "sqrt(1 + sqrt(3))"] {
        assert_cancels(&(1..=30).map(|k| (Real::from(k) + real(base)).sqrt()).collect::<Vec<_>>());
    }
    assert_cancels(
        &primes().take(30).map(|p| (Real::from(1) + root(p)).sqrt()).collect::<Vec<_>>(),
    );
}

#[test]
fn products_are_recognised_among_thirty_nested_roots() {
    let radicands: Vec<Real> = (1..=30).map(|k| Real::from(k) + root(6) + root(10)).collect();
    let roots: Vec<Real> = radicands.iter().map(Real::sqrt).collect();
    let start: Real = roots.iter().sum();
    let joined = radicands
        .chunks(3)
        .fold(start.clone(), |sum, three| sum + three.iter().product::<Real>().sqrt());
    let apart = roots.chunks(3).fold(start, |sum, three| sum + three.iter().product::<Real>());
    assert_eq!(joined, apart);
}

#[test]
fn a_sum_of_thirty_roots_can_be_squared_and_divided_by() {
    let sum: Real = primes().take(30).map(root).sum();
    let inverse = sum.powi(-1);
    assert_eq!(sum.powi(2).sqrt(), sum);
    assert_eq!((&inverse * Real::ratio(3, 7) * &sum).to_string(), "3/7");
    assert_eq!(sum.powi(2) * &inverse, sum);
    assert_round_trip(&inverse);
}

#[test]
fn twenty_thousand_terms_parse() {
    let telescope: Vec<String> = (1..=20_000).map(|k| format!("1/({k}*{})", k + 1)).collect();
    assert_eq!(real(&telescope.join(" + ")), Real::ratio(20_000, 20_001));
    let roots: Vec<String> = (1..=20_000).map(|k| format!("sqrt({k})")).collect();
    // The Euler–Maclaurin formula gives 1885688.586…
    assert_eq!(real(&roots.join(" + ")).floor(), 1_885_688.into());
}

#[test]
fn turning_by_a_degree_comes_back_without_growing() {
    let (start, centre) = (Point::new(Real::ratio(7, 3), root(2)), Point::new(1, -2));
    let mut point = start.clone();
    for step in 1..=1080 {
        point = point.rotated(&centre, &Angle::degrees(1));
        assert_eq!(point == start, step % 360 == 0);
    }
    assert_eq!(format!("{point:?}"), format!("{start:?}"));
}

#[test]
fn steps_that_undo_each_other_leave_the_value_as_it_was() {
    for text in ["1 + sqrt(3 + sqrt(2))", "2 + cos(pi/9)", "1 + pi^2", "sqrt(2) + pi"] {
        let (factor, start) = (real(text), real("1/(3 + pi) + sqrt(5)"));
        let end = (0..200)
            .fold(start.clone(), |value, _| (value / &factor + &factor) * &factor - factor.powi(2));
        assert_eq!(end.to_string(), start.to_string());
    }
}

#[test]
fn a_divisor_that_was_kept_cancels_again() {
    for text in ["3 + cos(pi/2003)", "1e-90 - cos(pi/101)"] {
        let (factor, start) = (real(text), real("sqrt(5) - 1"));
        assert!((&start / &factor).to_string().contains("/("), "{text} is cleared");
        let end = (0..5)
            .fold(start.clone(), |value, _| (value / &factor + Real::from(1)) * &factor - &factor);
        assert_eq!(end.to_string(), start.to_string());
    }
}

#[test]
fn roots_that_have_cancelled_do_not_fill_the_tower() {
    let start = real("sqrt(1 + sqrt(2))");
    let end = (2..300).fold(start.clone(), |value, k| {
        let passing = (Real::from(k) + root(3)).sqrt();
        value + &passing - passing
    });
    assert_eq!(end.to_string(), start.to_string());
}

#[test]
fn the_tallest_tower_needs_little_stack() {
    let work = || {
        let tall = (0..63).fold(root(2), |x, _| (x + Real::from(2)).sqrt());
        let back = (0..63).fold(tall.clone(), |x, _| &x * &x - Real::from(2));
        assert_eq!(back, root(2));
        assert!(tall < Real::from(2));
        assert_round_trip(&tall);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn products_of_long_binomials_have_their_closed_forms() {
    assert_eq!(real("1 + sqrt(2)").powi(4000) * real("1 - sqrt(2)").powi(4000), Real::from(1));
    for (m, n) in [("sqrt(6)", "sqrt(10)"), ("cos(pi/7)", "cos(2*pi/7)"), ("1", "pi")] {
        let product = real(&format!("(3^1500*{m} - 5^1000*{n})*(7^900*{m} + 11^700*{n})"));
        let expanded = format!(
            "3^1500*7^900*{m}^2 + (3^1500*11^700 - 5^1000*7^900)*{m}*{n} - 5^1000*11^700*{n}^2"
        );
        assert_eq!(product, real(&expanded));
    }
}
