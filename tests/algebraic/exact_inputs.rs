//! `BigInt`, `BigRational` and `Real` as inputs, beside floats and beyond their range.

use std::fmt::Debug;

use testkit::{Radical, Rng, hostile};
use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Real, Scalar, Sign, robust_predicate};

use crate::formula::{SIGNS, evaluate, judge};
use crate::samples::{assert_all_seen, lattice};

/// Writes a predicate on four exact numbers and a float, and a function that checks it on `Row`s.
macro_rules! mixed {
    ($check:ident: |$a:ident, $b:ident, $c:ident, $d:ident, $x:ident| $formula:expr) => {
        #[track_caller]
        fn $check<T: Scalar + Debug>(rows: &[Row<T>]) {
            #[robust_predicate(fallible)]
            fn sign<T: Scalar>([$a, $b, $c, $d]: &[T; 4], $x: f64) -> Sign {
                $formula
            }

            #[robust_predicate]
            fn estimate<T: Scalar>([$a, $b, $c, $d]: &[T; 4], $x: f64) -> f64 {
                $formula
            }

            let answers = rows.iter().map(|Row { numbers, float, exact }| {
                let value = evaluate(|[$a, $b, $c, $d, $x]| $formula, exact.clone());
                let answer = judge(try_sign(numbers, *float), &value, (numbers, float));
                let order = estimate(numbers, *float).partial_cmp(&0.0);
                assert_eq!(order, answer.ok().map(|sign| sign.cmp(&0)), "{numbers:?} {float}");
                assert!(answer.is_err() || answer == Ok(sign(numbers, *float).into()));
                answer
            });
            assert_all_seen(&Vec::from_iter(answers), SIGNS);
        }
    };
}

mixed!(check_polynomial: |a, b, c, d, x| a * d - b * c * x);
mixed!(check_quotient: |a, b, c, d, x| a / b - x * c / d);
mixed!(check_root: |a, b, c, d, x| (a * b).sqrt() - x * c - d);

struct Row<T> {
    numbers: [T; 4],
    float: f64,
    /// The same five numbers, for the oracle.
    exact: [Radical; 5],
}

/// Checks multiples of a large or a tiny unit, which often cancel, with one of them often disturbed
/// by far less than a float could show. `number` converts each, given a seed that a row shares.
#[track_caller]
fn check<T: Scalar + Debug>(
    count: usize,
    number: impl Fn(BigInt, u64) -> (T, Radical),
    unit_bits: &[usize],
) {
    let rng = &mut Rng::new(1);
    let row = |_| {
        let unit = (BigInt::from(rng.bits() | 1 << 63) << rng.pick(unit_bits) >> 63) + 1;
        let (shared, disturbed) = (rng.bits(), rng.below(8));
        let [multiples @ .., small] = lattice::<5>(rng);
        let pairs: [_; 4] = std::array::from_fn(|i| {
            let error = if i == disturbed { rng.pick(&[-1, 1]) } else { 0 };
            number(&unit * multiples[i] as i64 + error, shared)
        });
        let [awkward] = hostile(rng);
        let float = rng.pick(&[1.0, 1.0, small, awkward]);
        let exact = std::array::from_fn(|i| pairs.get(i).map_or(float.into(), |x| x.1.clone()));
        Row { numbers: pairs.map(|pair| pair.0), float, exact }
    };
    let rows = Vec::from_iter((0..count).map(row));
    check_polynomial(&rows);
    check_quotient(&rows);
    check_root(&rows);
}

/// Sizes around the ends of a float's significand, and of its range.
const BITS: &[usize] = &[0, 30, 51, 53, 64, 200, 511, 1021, 1024, 1500];

/// A denominator that `seed` names, from 3 to far past the range of floats.
fn denominator(seed: u64) -> BigInt {
    let rng = &mut Rng::new(seed);
    BigInt::from(rng.pick(&[3, 10, 1 << 20])) << rng.pick(&[0, 0, 60, 540, 1074, 1120, 2600])
}

#[test]
fn big_integers_are_exact() {
    check(600, |integer, _| (integer.clone(), integer.into()), BITS);
}

#[test]
fn wide_primitive_integers_are_exact() {
    check(400, |n, _| (i64::try_from(&n).unwrap(), n.into()), &[0, 30, 51, 53, 58]);
    check(400, |n, _| (i128::try_from(&n).unwrap(), n.into()), &[0, 53, 64, 122]);
}

#[test]
fn fractions_are_exact_even_when_not_in_lowest_terms() {
    let fraction = |integer: BigInt, seed: u64| {
        let factor = if integer.bit(1) { -6 } else { 1 };
        let value = BigRational::new_raw(integer * factor, denominator(seed) * factor);
        let exact = Radical::rational(&value);
        (value, exact)
    };
    check(600, fraction, BITS);
}

#[test]
fn rational_reals_are_exact() {
    let real = |integer, seed| {
        let value = BigRational::new(integer, denominator(seed));
        (Real::from(value.clone()), Radical::rational(&value))
    };
    check(300, real, BITS);
}

#[test]
fn irrational_reals_are_exact() {
    let (root, exact_root) = (Real::from(2).sqrt(), Radical::from(2).sqrt());
    let real = |integer, seed| {
        let value = BigRational::new(integer, denominator(seed));
        let factor = &exact_root - Radical::from(1);
        (Real::from(value.clone()) * (&root - Real::from(1)), Radical::rational(&value) * factor)
    };
    check(200, real, BITS);
}

#[robust_predicate(batch)]
fn balance(count: &BigInt, share: &BigRational, length: &Real, x: f32, n: u64) -> Sign {
    count * share * length * length / x - n
}

#[test]
fn every_kind_of_number_mixes_in_one_formula() {
    let huge = BigInt::from(10).pow(400);
    let share = BigRational::new(1.into(), &huge * 3);
    let length = Real::from(3).sqrt();
    let counts = [-1, 0, 1].map(|error| &huge * u64::MAX + error);
    let expected = [Sign::Negative, Sign::Zero, Sign::Positive];
    assert_eq!(counts.each_ref().map(|n| balance(n, &share, &length, 1.0, u64::MAX)), expected);

    let mut signs = [Sign::Zero; 3];
    balance_batch(&counts, &share, &length, 1.0, u64::MAX, &mut signs);
    assert_eq!(signs, expected);
}

#[robust_predicate]
fn side<T: Scalar>([a, b, c]: &[[T; 2]; 3]) -> Sign {
    cross(b - a, c - a)
}

#[test]
fn decimals_are_collinear_as_reals_and_not_as_floats() {
    let text = [["0", "100"], ["1", "102.1082"], ["3", "106.3246"]];
    assert_eq!(side(&text.map(|point| point.map(|x| x.parse::<Real>().unwrap()))), Sign::Zero);
    assert_eq!(side(&text.map(|point| point.map(|x| x.parse::<f64>().unwrap()))), Sign::Positive);
}

#[test]
fn reals_with_pi_and_cosines_are_exact() {
    let side = |y: &str| {
        let text = [["0", "0"], ["cos(pi/7)", "pi"], ["2*sin(pi/7)*cos(pi/7)", y]];
        side(&text.map(|point| point.map(|x| x.parse::<Real>().unwrap())))
    };
    let signs = ["2*pi*sin(pi/7) - 1e-400", "2*pi*sin(pi/7)", "2*pi*sin(pi/7) + 1e-400"].map(side);
    assert_eq!(signs, [Sign::Negative, Sign::Zero, Sign::Positive]);
}
