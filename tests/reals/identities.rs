//! Identities and near misses with known signs.

use truesign::{Angle, Real, Sign};

use crate::{assert_round_trip, primes, real, root};

/// Lines of `expression | sign`. Each sign was checked numerically to 2,000 digits.
const SIGNS: &str = include_str!("identities.txt");

/// Published identities, each written as a difference.
const ZEROS: &[&str] = &[
    "sqrt(12+2*sqrt(6)+2*sqrt(14)+2*sqrt(21))-sqrt(2)-sqrt(3)-sqrt(7)",
    "sqrt(112+70*sqrt(2)+(46+34*sqrt(2))*sqrt(5))-5-4*sqrt(2)-(3+sqrt(2))*sqrt(5)",
    "sqrt(3+sqrt(5))+sqrt(3-sqrt(5))-sqrt(10)",
    "sqrt(4+sqrt(10+2*sqrt(5)))+sqrt(4-sqrt(10+2*sqrt(5)))-1-sqrt(5)",
    "sqrt(1+sqrt(2))*sqrt(1+sqrt(3))-sqrt(1+sqrt(2)+sqrt(3)+sqrt(6))",
    "cos(pi/7)*cos(2*pi/7)*cos(3*pi/7)-1/8",
    "cos(pi/9)*cos(2*pi/9)*cos(4*pi/9)-1/8",
    "tan(pi/7)*tan(2*pi/7)*tan(3*pi/7)-sqrt(7)",
    "tan(2*pi/13)+4*sin(6*pi/13)-sqrt(13+2*sqrt(13))",
    "tan(pi/5)-sqrt(5-2*sqrt(5))",
    "tan(pi/24)-sqrt(6)+sqrt(3)-sqrt(2)+2",
    "tan(pi/9)*tan(2*pi/9)*tan(4*pi/9)-sqrt(3)",
    "1/sin(pi/18)-sqrt(3)/cos(pi/18)-4",
    "2*sin(pi/64)-sqrt(2-sqrt(2+sqrt(2+sqrt(2+sqrt(2)))))",
    "cos(pi/15)-(sqrt(30+6*sqrt(5))+sqrt(5)-1)/8",
    "sin(44*atan(1/57)+7*atan(1/239)-12*atan(1/682)+24*atan(1/12943)-pi/4)",
    "tan(183*atan(1/239)+32*atan(1/1023)-68*atan(1/5832)+12*atan(1/110443)-12*atan(1/4841182)-100*atan(1/6826318))-1",
    "cos(atan(1)+atan(2)+atan(3))+1",
    "tan(2*atan(sqrt(2)-1))-1",
    "tan(atan(pi))-pi",
    "sin(asin(pi/4)+acos(pi/4))-1",
    "sqrt(pi^2+2*pi*sqrt(2)+2)-pi-sqrt(2)",
    "sqrt(pi)*sqrt(2*pi)-pi*sqrt(2)",
    "1/(sqrt(pi+1)-sqrt(pi))-sqrt(pi+1)-sqrt(pi)",
    "(pi^2-2)/(pi-sqrt(2))-pi-sqrt(2)",
    "1/(pi-1)-1/(pi+1)-2/(pi^2-1)",
    "(pi^2-cos(pi/180)^2)/(pi+cos(pi/180))-pi+cos(pi/180)",
    "sqrt((pi+1)/(pi-1))*sqrt(pi^2-1)-pi-1",
    "1/(3+cos(pi/10007))*(6+2*cos(pi/10007))-2",
    "sin(pi/1000003)^2+cos(pi/1000003)^2-1",
];

#[test]
fn every_listed_sign_is_found_and_prints_a_form_that_parses_back() {
    for line in SIGNS.lines() {
        let (text, sign) = line.split_once(" | ").unwrap();
        let value = real(text);
        assert_eq!(i8::from(value.sign()).to_string(), sign, "{text}");
        assert_round_trip(&value);
    }
}

#[test]
fn identities_hold_and_the_least_perturbation_shows() {
    let listed = SIGNS.lines().filter_map(|line| line.strip_suffix(" | 0"));
    for text in listed.chain(ZEROS.iter().copied()) {
        assert_eq!(real(text).sign(), Sign::Zero, "{text}");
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
