//! Identities and near misses with known signs.

use truesign::{Angle, Real, Sign};

use crate::{assert_round_trip, primes, real, root};

/// Lines of `expression | sign`. Each sign was checked with mpmath to 2,000 digits.
const SIGNS: &str = include_str!("identities.txt");

fn listed() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = SIGNS.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split_once(" | ").expect("an expression and a sign"))
}

#[test]
fn every_listed_sign_is_found_and_prints_a_form_that_parses_back() {
    for (text, sign) in listed() {
        let value = real(text);
        assert_eq!(i8::from(value.sign()).to_string(), sign, "{text}");
        assert_round_trip(&value);
    }
}

#[test]
fn identities_hold_and_the_least_perturbation_shows() {
    for (text, _) in listed().filter(|(_, sign)| *sign == "0") {
        assert_eq!(real(text).to_string(), "0", "{text}");
        assert_eq!(real(&format!("{text}+1e-60")).sign(), Sign::Positive, "{text}");
        assert_eq!(real(&format!("{text}-sqrt(2)*1e-400")).sign(), Sign::Negative, "{text}");
    }
}

#[test]
fn gauss_sums_are_roots_of_primes() {
    for p in primes().skip(1).take(30).chain([257, 1009]) {
        let part = if p % 4 == 1 { Angle::cos } else { Angle::sin };
        let sum: Real = (0..p).map(|k| part(&Angle::pi_ratio(2 * k * k, p))).sum();
        assert_eq!(sum, root(p), "{p}");
        assert!(&sum + real("1e-40") > root(p), "{p}");
    }
}

#[test]
fn chords_of_a_regular_polygon_multiply_to_its_number_of_sides() {
    for n in (2..=36).chain([45, 105, 180]) {
        let chord = |k| (Real::from(2) - Real::from(2) * Angle::pi_ratio(2 * k, n).cos()).sqrt();
        let product: Real = (1..n).map(chord).product();
        assert_eq!(product.to_string(), n.to_string());
    }
}

#[test]
fn tangents_of_whole_degrees_have_their_known_product_and_sum_of_squares() {
    let tangents: Vec<Real> = (1..90).map(|degrees| Angle::degrees(degrees).tan()).collect();
    assert_eq!(tangents.iter().product::<Real>(), Real::from(1));
    assert_eq!(tangents.iter().map(|tangent| tangent.powi(2)).sum::<Real>(), Real::ratio(15931, 3));
}

#[test]
fn sums_of_cosines_can_be_inverted_in_every_small_field() {
    for q in 2..=64 {
        let value = Real::from(3) + Angle::pi_ratio(1, q).cos() - Angle::pi_ratio(3, q).sin();
        let inverse = value.powi(-1);
        assert!(!inverse.to_string().contains("/("), "{inverse} keeps its divisor");
        assert_eq!(inverse * value, Real::from(1), "{q}");
    }
}

#[test]
fn radicands_that_differ_by_the_square_of_a_large_prime_are_related() {
    let (p, q, r) = (1_000_003, 1_000_033, 1_000_037);
    assert_eq!(root(p * p * q) + root(r * r * q), Real::from(p + r) * root(q));
    assert_eq!((root(p * p * q) * root(q)).to_string(), (p * q).to_string());
    assert_eq!((root(p * p * q) - Real::from(p) * root(q)).to_string(), "0");
    assert_eq!(Real::from(1) / (root(p * p * q) + root(q)), root(q) / Real::from(q * (p + 1)));
}

#[test]
fn radicands_that_look_like_squares_modulo_every_small_prime_are_not_squares() {
    let primorial: Real = primes().take(40).map(Real::from).product();
    let [a, b] = [1, 2].map(|k| (&primorial * Real::from(k) + Real::from(1)).sqrt());
    let sum = &a + &b + Real::from(1);
    assert_eq!(sum.to_rational(), None);
    assert_eq!(sum.powi(-1) * &sum, Real::from(1));
    assert_eq!(sum.powi(2).sqrt(), sum);
    assert!(&a * &b > Real::from((&a * &b).floor()));
}

#[test]
fn a_divisor_is_kept_where_clearing_it_would_swell_the_value() {
    let x = "(1e-40 + sqrt(6 + cos(2*pi/13))*sin(3*pi/20))";
    assert_eq!(real(&format!("sin(2*atan{x})")), real(&format!("2*{x}/(1 + {x}^2)")));
    assert!(real(&format!("1/{x}")).to_string().len() < 1000);

    let (x, y) = (real("pi^2 + pi + cos(3*pi/11)"), real("sin(pi/5) + pi"));
    let tangent = (x.atan() - y.atan()).tan();
    assert_eq!(tangent, (&x - &y) / (Real::from(1) + &x * &y));
    assert_round_trip(&tangent);
}
