//! Undefined input, and what an `f64` result promises.

use std::panic::catch_unwind;

use testkit::{Dyadic, Family, Rng, oracle, power_of_two};
use truesign::{Sign, Undefined, robust_predicate};

#[robust_predicate(fallible)]
fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

#[robust_predicate(fallible)]
fn area(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

#[robust_predicate(fallible)]
fn lifted(p: [[f64; 2]; 3]) -> Sign {
    det([
        [p[0][0], p[0][1], norm2(p[0])],
        [p[1][0], p[1][1], norm2(p[1])],
        [p[2][0], p[2][1], norm2(p[2])],
    ])
}

#[test]
fn any_input_that_is_not_finite_is_undefined() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for base in [[[0.0; 2]; 3], [[1.0, 2.0], [-3.0, 5.0], [8.0, 13.0]]] {
            for at in 0..6 {
                let mut points = base;
                points.as_flattened_mut()[at] = bad;
                let [a, b, c] = points;
                assert_eq!(try_turn(a, b, c), Err(Undefined::NotFinite));
                assert_eq!(try_area(a, b, c), Err(Undefined::NotFinite));
                assert_eq!(try_lifted(points), Err(Undefined::NotFinite));
                assert!(area(a, b, c).is_nan());
            }
        }
    }
}

#[test]
fn an_undefined_comparison_panics_with_the_name_and_the_cause() {
    let panic = catch_unwind(|| turn([f64::NAN, 0.0], [1.0, 0.0], [0.0, 1.0])).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(message.contains("`turn`") && message.contains("NaN"), "{message}");
    assert_eq!(lifted([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]), Sign::Zero);
}

#[test]
fn an_estimate_is_the_plain_float_where_the_filter_decides() {
    for [a, b, c] in Family::Random.tuples(&mut Rng::new(3), 500) {
        assert_eq!(area(a, b, c), (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0]));
    }
}

#[test]
fn an_estimate_scales_with_its_input_and_is_clamped() {
    for [a, b, c] in Family::Near.tuples(&mut Rng::new(4), 200) {
        let scaled = |exponent| {
            let [a, b, c] =
                [a, b, c].map(|point: [f64; 2]| point.map(|x| x * power_of_two(exponent)));
            area(a, b, c)
        };
        let sign = f64::from(oracle::orient2d(a, b, c));
        assert_eq!(scaled(-600), sign * f64::from_bits(1));
        assert_eq!(scaled(600), sign * f64::MAX);
        if sign != 0.0 {
            let ratio = scaled(520) * power_of_two(-520) * power_of_two(-520) / area(a, b, c);
            assert!((0.25..4.0).contains(&ratio), "{ratio}");
        }
    }
}

#[test]
fn an_exact_zero_is_positive_zero() {
    assert_eq!(area([-0.0, 0.0], [1.0, -0.0], [2.0, 0.0]).to_bits(), 0);
}

#[robust_predicate]
fn power(p: [[f64; 2]; 4]) -> f64 {
    let lift = |u: [f64; 2]| [u[0], u[1], norm2(u)];
    det([lift(p[0] - p[3]), lift(p[1] - p[3]), lift(p[2] - p[3])])
}

#[test]
fn an_estimate_of_a_tiny_value_is_close_to_it() {
    for points in Family::Near.tuples::<2, 4>(&mut Rng::new(5), 300) {
        let exact = oracle::lifted(&points.map(|point| point.map(Dyadic::from)));
        let [low, high] = [0.5, 2.0].map(|factor| Dyadic::from(power(points) * factor));
        assert_eq!(((low - &exact) * (high - &exact)).sign(), -1, "{points:?}");
    }
}
