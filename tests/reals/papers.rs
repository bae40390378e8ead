//! The worked examples of Bouhineau and Panchekha, and a counter-example to each formula that is
//! wrong as they print it.

use truesign::construct::{Circle, Intersection, Line, Point};
use truesign::{Angle, Real, Sign};

use crate::{real, root};

#[test]
fn bouhineaus_e1_and_e2_are_zero() {
    assert_eq!(real("sqrt(2)+sqrt(3)-sqrt(5+2*sqrt(6))").to_string(), "0");
    assert_eq!(real("sqrt(1+sqrt(3))-sqrt(10+6*sqrt(3))+sqrt(3+3*sqrt(3))").to_string(), "0");
}

#[test]
fn bouhineaus_series_has_his_coefficients() {
    let mut series = vec![Real::from(1), Real::from(2), root(2)];
    for n in 3..=12 {
        series.push(&series[n - 1] * &series[n - 2] + &series[n - 3]);
    }
    for (n, text) in [
        (3, "1 + 2*sqrt(2)"),
        (4, "6 + sqrt(2)"),
        (5, "10 + 14*sqrt(2)"),
        (6, "89 + 96*sqrt(2)"),
        (9, "5047715823 + 3576360790*sqrt(2)"),
        (
            12,
            "1172005312243417792577922713561480518962771 + 828732903874311492000197638627684580540604*sqrt(2)",
        ),
    ] {
        assert_eq!(series[n].to_string(), text);
    }
}

#[test]
fn his_number_in_three_towers_has_one_form() {
    let first = real("sqrt(2)+(2-5*sqrt(2))*sqrt(3)").to_string();
    assert_eq!(real("2*sqrt(3)+(1-5*sqrt(3))*sqrt(2)").to_string(), first);
    assert_eq!(real("-5*sqrt(6)+(1+sqrt(6))*sqrt(2)").to_string(), first);
}

#[test]
fn the_discriminant_neither_misses_nor_invents_a_root() {
    assert_eq!(real("sqrt(3+2*sqrt(2))").to_string(), "1 + sqrt(2)");
    assert_eq!(real("sqrt(3+4*sqrt(2))").to_string(), "sqrt(3 + 4*sqrt(2))");
}

#[test]
fn a_number_from_a_lower_level_may_be_a_square_times_the_radicand() {
    let product = real("sqrt(1+sqrt(2))") * real("sqrt(7+5*sqrt(2))");
    assert_eq!(product.to_string(), "3 + 2*sqrt(2)");
}

#[test]
fn a_root_found_in_the_tower_is_the_positive_one() {
    assert_eq!(real("sqrt(6-4*sqrt(2))").to_string(), "2 - sqrt(2)");
    for text in ["1-sqrt(1+sqrt(2))", "2-sqrt(1+sqrt(2))", "sqrt(3)-sqrt(2+sqrt(2))"] {
        assert_eq!(real(text).powi(2).sqrt().to_string(), real(text).abs().to_string());
    }
}

#[test]
fn the_diagonal_meets_the_unit_circle_outside_the_rationals() {
    let origin = Point::new(0, 0);
    let diagonal = Line::through(&origin, &Point::new(1, 1)).unwrap();
    let half = root(2) / Real::from(2);
    assert_eq!(
        diagonal.intersect_circle(&Circle::new(&origin, &Real::from(1)).unwrap()),
        Intersection::Two(Point::new(-&half, -&half), Point::new(half.clone(), half))
    );
}

/// Modulo 23, a careless choice of roots sends e1 to 22. In a wide tower residues are used, so the
/// same trap is set there.
#[test]
fn residues_never_deny_a_zero() {
    let wide: Real = (3..12).map(|k| (Real::from(k) + root(7)).sqrt()).sum();
    let (a, b) = (real("1+sqrt(6)"), real("sqrt(10)+sqrt(15)+1"));
    let sum = &wide + a.sqrt() + b.sqrt() + (&a * &b).sqrt();
    assert_eq!((sum - a.sqrt() * b.sqrt() - b.sqrt() - a.sqrt()).to_string(), wide.to_string());
}

#[test]
fn panchekhas_examples_hold() {
    assert_eq!(Angle::pi_ratio(1, 3).cos(), Real::ratio(1, 2));
    assert_eq!(real("cos(pi/3)+cos(pi/4)"), real("(1+sqrt(2))/2"));
    assert_eq!(Real::ratio(1, 3).atan().sin(), root(10).powi(-1));
    let (start, centre) = (Point::new(3, Real::ratio(1, 7)), Point::new(1, 2));
    let end = (0..6).fold(start.clone(), |point, _| point.rotated(&centre, &Angle::degrees(60)));
    assert_eq!(end, start);
}

/// The cosines of π/3 and π/5 become radicals at once, so the later sums reach them through products.
#[test]
fn zeros_are_found_when_the_order_has_two_odd_primes() {
    for text in [
        "cos(pi/3)+cos(pi/5)-cos(2*pi/5)-1",
        "2*(cos(pi/30)^2-1/2)*2*cos(4*pi/15)-cos(pi/3)-cos(pi/5)",
        "cos(pi/9)-cos(2*pi/9)-cos(4*pi/9)+cos(pi/7)-cos(2*pi/7)+cos(3*pi/7)-1/2",
    ] {
        assert_eq!(real(text).sign(), Sign::Zero, "{text}");
    }
}

#[test]
fn the_common_field_has_the_least_common_order() {
    // The product of the two orders is far past the limit on a field.
    let sum = real("cos(pi/1000000)+cos(pi/2000000)");
    assert_eq!(sum.to_string(), "cos(pi/2000000) + cos(pi/1000000)");
}

#[test]
fn a_zero_in_disguise_has_no_inverse() {
    for text in
        ["cos(pi/3)-1/2", "4*cos(pi/9)^3-3*cos(pi/9)-1/2", "cos(pi/7)-cos(2*pi/7)+cos(3*pi/7)-1/2"]
    {
        assert_eq!(Real::from(1).checked_div(&real(text)), None, "{text}");
    }
}

#[test]
fn a_sum_whose_conjugate_is_zero_has_an_inverse() {
    let half = real("1+cos(pi/7)+cos(pi/9)");
    assert_eq!((half.powi(2).sqrt() + &half).powi(-1), (Real::from(2) * half).powi(-1));
    assert_eq!(real("1/(sqrt(7)+2*(sin(2*pi/7)+sin(4*pi/7)+sin(8*pi/7)))"), root(28).powi(-1));
}
