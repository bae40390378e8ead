//! Algebraic laws, and agreement with the interval oracle, on seeded expressions.

use num_bigint::BigInt;
use num_rational::BigRational;
use testkit::{Precise, Rng};
use truesign::{Angle, Real, Sign};

use crate::random::{KINDS, Kind, number, triples};
use crate::{assert_round_trip, real, root};

#[test]
fn the_field_laws_hold() {
    triples(1, 40, 2, |x, y, z| {
        assert_eq!(x + y, y + x);
        assert_eq!(x * y, y * x);
        assert_eq!((x + y) + z, x + (y + z));
        assert_eq!((x * y) * z, x * (y * z));
        assert_eq!(x * (y + z), x * y + x * z);
        assert_eq!((x - y) + y, *x);
        if let Some(quotient) = x.checked_div(&(y + z)) {
            assert_eq!(&quotient * y + &quotient * z, *x);
        }
    });
}

#[test]
fn the_root_of_a_square_is_the_absolute_value() {
    triples(2, 40, 2, |x, y, _| {
        let difference = x - y;
        let back = difference.powi(2).sqrt();
        assert_eq!(back, difference.abs());
        assert_eq!(back == -&difference, !difference.sign().is_positive());
        assert_eq!(x.abs().sqrt() * y.abs().sqrt(), (x * y).abs().sqrt());
    });
}

#[test]
fn over_the_rationals_the_root_of_a_square_needs_no_new_level() {
    let mut rng = Rng::new(3);
    for _ in 0..100 {
        let tower: Real = (0..rng.below(6))
            .map(|_| (Real::from(rng.between(1, 30)) + root(rng.between(2, 7))).sqrt())
            .sum();
        let value = number(&mut rng, Kind::Radicals, 2).0;
        // The zero is seen in the coordinates, so nothing is left to print beside the surd.
        let rest = &tower + value.powi(2).sqrt() - value.abs() - &tower + root(17);
        assert_eq!(rest.to_string(), "sqrt(17)", "{value}");
    }
}

/// Each number is compared with fractions just below and above it, at distances on both sides of
/// what floats resolve. The oracle vouches for those fractions.
#[test]
fn order_agrees_with_high_precision_evaluation() {
    let mut rng = Rng::new(4);
    for kind in KINDS {
        for _ in 0..80 {
            let (exact, precise) = number(&mut rng, kind, 3);
            assert_eq!(i8::from(exact.sign()), precise.sign().unwrap_or(0), "{exact}");
            let scale: BigInt =
                BigInt::from(1) << rng.pick(&[44, 48, 50, 52, 54, 60, 127, 129, 300, 900]);
            let floor = (&exact * Real::from(scale.clone())).floor();
            for step in -1..=2 {
                let near = BigRational::new(&floor + step, scale.clone());
                let expected = (&precise - &Precise::rational(&near)).sign().unwrap_or(0);
                assert_eq!(expected < 0, step > 0, "{exact}");
                assert_eq!(exact.cmp(&near.clone().into()) as i8, expected, "{exact}");
                assert_eq!(i8::from((&exact - Real::from(near)).sign()), expected, "{exact}");
            }
        }
    }
}

/// The interval of a single product is only a few units wide, so one inward rounding shows.
#[test]
fn a_product_lies_between_the_fractions_beside_it() {
    let scale: BigInt = BigInt::from(1) << 300;
    for (square, p) in [2, 3].into_iter().flat_map(|square| (40..50).map(move |p| (square, p))) {
        let exact = root(square) * Angle::pi_ratio(p, 101).cos();
        let precise = Precise::from(square).sqrt().unwrap() * Precise::cos_pi(p, 101);
        let floor = (&exact * Real::from(scale.clone())).floor();
        for (step, side) in [(0, 1), (1, -1)] {
            let near = BigRational::new(&floor + step, scale.clone());
            assert_eq!((&precise - &Precise::rational(&near)).sign(), Some(side), "{exact}");
            assert_eq!(exact.cmp(&near.into()) as i8, side, "{exact}");
        }
    }
}

#[test]
fn order_is_kept_far_outside_the_range_of_floats() {
    let mut rng = Rng::new(5);
    for kind in KINDS {
        for _ in 0..30 {
            let [(x, u), (y, v)] = [(); 2].map(|()| number(&mut rng, kind, 2));
            let exponent = rng.pick(&[470, 481, 1023, 1075, 3001]) * rng.pick(&[-1, 1]);
            let scale = Real::from(2).powi(exponent);
            assert_eq!((&x * &scale).cmp(&(&y * &scale)) as i8, (&u - &v).sign().unwrap_or(0));
            let shifted = (x.abs() + &scale).sqrt() - x.abs().sqrt();
            assert_eq!(shifted.sign(), Sign::Positive);
        }
    }
}

#[test]
fn results_do_not_depend_on_the_order_in_which_towers_grew() {
    let mut rng = Rng::new(6);
    let radicands = [
        "1+sqrt(2)",
        "1+sqrt(3)",
        "(1+sqrt(2))*(1+sqrt(3))",
        "7+5*sqrt(2)",
        "5+2*sqrt(6)",
        "2+sqrt(1+sqrt(2))",
        "3+cos(pi/7)",
        "1+pi",
        "3+sqrt(5+sqrt(7))",
        "6",
    ];
    for _ in 0..60 {
        let mut roots: Vec<Real> = (0..6).map(|_| real(rng.pick(&radicands)).sqrt()).collect();
        let evaluate = |roots: &[Real]| {
            let sum = roots.iter().fold(Real::from(0), |sum, root| sum + root);
            sum + roots.iter().fold(Real::from(1), |product, root| root * product)
        };
        let first = evaluate(&roots);
        for index in 1..roots.len() {
            roots.swap(index, rng.below(index + 1));
        }
        let second = evaluate(&roots);
        assert_eq!(first, second);
        assert_eq!(format!("{first:.40}"), format!("{second:.40}"));
    }
}

#[test]
fn printed_forms_parse_back() {
    let mut rng = Rng::new(7);
    for kind in KINDS {
        for _ in 0..100 {
            assert_round_trip(&number(&mut rng, kind, 3).0);
        }
    }
}

/// An interval for these would need π to a million bits.
#[test]
fn a_quotient_of_different_degrees_in_pi_is_irrational_at_any_size() {
    assert_eq!(real("(2^1000000 - pi^2)/pi").to_rational(), None);
    let error = "tan(2^1000000 - pi^2)".parse::<Real>().unwrap_err();
    assert!(error.to_string().contains("expected an angle"), "{error}");
}

#[test]
fn a_rational_is_recognised_in_any_disguise() {
    triples(8, 15, 2, |x, y, _| {
        let (sum, ratio) =
            (x.abs() + y.abs() + Real::from(1), BigRational::new((-22).into(), 7.into()));
        let disguised = sum.powi(2).sqrt() * Real::from(ratio.clone()) / sum;
        assert_eq!(disguised.to_rational(), Some(ratio));
        assert_eq!((disguised + real("sqrt(2)/1e40")).to_rational(), None);
    });
}
