//! Numbers near and past the limits of `Real`: an answer or an error, and never a panic.

use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Real, Scalar, Sign, Undefined, robust_predicate};

#[robust_predicate(fallible)]
fn excess<T: Scalar>(x: &T, y: &T) -> f64 {
    x / y - 1.0
}

#[robust_predicate(fallible)]
fn drowned(x: &Real, flood: f64) -> Sign {
    (x + flood) - flood
}

#[robust_predicate(fallible)]
fn drowned_estimate(x: &Real, flood: f64) -> f64 {
    (x + flood) - flood
}

#[test]
fn an_input_that_no_real_can_hold_is_an_error() {
    let integer = BigInt::from(1) << 1_100_000;
    assert_eq!(try_excess::<BigInt>(&integer, &integer), Err(Undefined::TooLarge));
    let fraction = BigRational::from_integer(integer);
    assert_eq!(try_excess(&fraction, &fraction), Err(Undefined::TooLarge));
    assert!(excess(&fraction, &fraction).is_nan());
}

#[test]
fn a_value_too_large_to_round_still_has_its_sign() {
    let giant = Real::from((BigInt::from(1) << 500_000) + 1);
    let roots: Real = [2, 3, 5, 7, 11, 13].map(|p| Real::from(p).sqrt() * &giant).into_iter().sum();
    let x = roots / (Real::pi() * &giant + Real::from(1));
    assert_eq!(try_drowned(&x, 1e30), Ok(Sign::Positive));
    assert!(try_drowned_estimate(&x, 1e30).is_ok_and(|estimate| estimate > 0.0));
}
