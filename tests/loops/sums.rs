//! Sums against big numbers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use testkit::{Dyadic, Rng, nudged, power_of_two};
use truesign::{Real, Scalar, Sign, Undefined, robust_construction, robust_predicate};

use crate::small_rings;

twins! {
    pub fn conditional(ring: &[[f64; 2]], limit: f64) -> [bool; 3] {
        let (mut a, mut b, mut c) = (limit * 2.0, 0.0, [0.0, 1.0]);
        for p in ring {
            if p[0] > 1.0 {
                a -= p[1] * p[1];
                continue;
            }
            a = p[0] + a - 1.0;
            if p[1] + p[0] < 0.0 {
                b += p[0].abs().max(p[1]) / 2.0;
            } else if p[1] == 2.0 {
                b = b - limit - 1.0;
                break;
            }
            for axis in 0..2 {
                c[axis] += if p[axis] < 0.0 { p[0] * limit } else { 2.0 };
            }
        }
        [a == 0.0, a * b >= limit, c[0] * c[0] == c[1] + b]
    }

    pub fn running(ring: &[[f64; 2]], limit: f64) -> Option<usize> {
        let mut length = 0.0;
        for (index, p) in ring.iter().enumerate() {
            let before = length;
            length += p[0] * p[1];
            if before <= limit && limit < length {
                return Some(index);
            }
        }
        None
    }

    pub fn nested(ring: &[[f64; 2]]) -> [bool; 2] {
        let (mut total, mut squares) = (0.0, 0.0);
        for i in 0..ring.len() {
            let mut row = 0.0;
            for q in ring[i..].iter() {
                total += ring[i][0] * q[1];
                row += q[0];
            }
            squares += row * row;
        }
        [total == 0.0, squares <= total + 4.0]
    }

    pub fn leaves_inner(ring: &[[f64; 2]]) -> bool {
        let mut total = 0.0;
        'outer: for p in ring {
            for q in ring {
                total += q[0];
                if p[1] > q[1] {
                    continue 'outer;
                }
            }
            total -= p[1];
        }
        total >= 0.0
    }

    fn moment(ring: &[[f64; 2]], axis: usize) -> f64 {
        let count = ring.len();
        if count < 2 {
            return 1.0;
        }
        let mut moment = 0.0;
        for i in 0..count {
            if ring[i][axis] == -2.0 {
                return ring[i][0] * 3.0;
            }
            moment += ring[i][axis] * ring[(i + 1) % count][1];
        }
        moment
    }

    pub fn through_helpers(ring: &[[f64; 2]]) -> [bool; 2] {
        let (x, y) = (moment(ring, 0), moment(ring, 1));
        [x == y, x * 2.0 < y]
    }

    pub fn by_options(ring: &[[f64; 2]]) -> Option<[bool; 2]> {
        let mut previous: Option<[f64; 2]> = None;
        let mut open = 0.0;
        for &p in ring {
            if let Some(q) = previous {
                open += q[0] * p[1] - q[1] * p[0];
            }
            previous = Some(p);
        }
        let second = ring.get(ring.len() / 2)?;
        let (mut last, mut closed) = (*ring.last().unwrap(), second[0]);
        for &p in ring {
            closed += (last[0] * p[1] - last[1] * p[0]) * 3.0 / 6.0;
            last = p;
        }
        Some([open == 0.0, closed * 2.0 >= open])
    }

    pub fn spread(ring: &[[f64; 2]]) -> bool {
        let sum: f64 = ring.iter().map(|p| p[0]).sum();
        let squares: f64 = ring.iter().filter(|p| p[1] != 0.0).map(|p| (p[0] - sum) * p[0]).sum();
        squares >= sum
    }
}

#[test]
fn sums_agree_with_their_plain_twins() {
    for (index, ring) in small_rings().enumerate() {
        let (ring, limit) = (&ring[..], (index % 5) as f64 - 2.0);
        agree! {
            conditional(ring, limit);
            running(ring, limit);
            nested(ring);
            leaves_inner(ring);
            through_helpers(ring);
            by_options(ring);
            spread(ring);
        }
    }
}

#[robust_predicate(fallible)]
fn inner_product<T: Scalar>(pairs: &[[T; 2]]) -> Sign {
    let mut sum = 0;
    for [x, y] in pairs {
        sum += x * y;
    }
    sum
}

/// The same through an iterator that cannot be replayed.
#[robust_predicate]
fn inner_product_once(pairs: impl Iterator<Item = [f64; 2]>) -> f64 {
    pairs.map(|[x, y]| x * y).sum()
}

/// Terms of degree five, with a constant and with `abs`.
#[robust_predicate]
fn odd_powers(pairs: &[[f64; 2]]) -> [Sign; 2] {
    let (mut powers, mut sizes) = (0.0, 0.0);
    for &[x, y] in pairs {
        powers += (x.powi(4) * 3.0 + 0.1) * y;
        sizes += x.abs() * y;
    }
    [Sign::of(powers), Sign::of(sizes)]
}

fn exact_sum(pairs: &[[f64; 2]], term: impl Fn(f64, &Dyadic) -> Dyadic) -> i8 {
    let terms = pairs.iter().map(|&[x, y]| term(x, &y.into()));
    terms.fold(Dyadic::from(0), |sum, term| &sum + &term).sign()
}

/// Pairs whose products cancel, in any order, until one is nudged by `steps`.
fn cancelling(rng: &mut Rng, exponents: [i64; 2], count: usize, steps: i64) -> Vec<[f64; 2]> {
    let mut number = || rng.unit() * power_of_two(rng.between(exponents[0], exponents[1]) as i32);
    let mut pairs = Vec::from_iter((0..count).map(|_| [number(), number()]));
    pairs.extend(pairs.clone().iter().map(|&[x, y]| [x, -y]));
    (1..2 * count).for_each(|index| pairs.swap(index, rng.below(index + 1)));
    pairs[0][1] = nudged(pairs[0][1], steps);
    pairs
}

#[test]
fn sums_are_exact_at_every_scale_and_spread() {
    let mut rng = Rng::new(2);
    for low in [-1074, -1030, -560, -200, -30, 0, 300, 500, 1023] {
        for spread in [0, 8, 40, 130, 400, 2100] {
            for steps in [0, 1, -1, 64, -4096, 1 << 30] {
                let count = 1 + rng.below(6);
                let pairs = cancelling(&mut rng, [low, (low + spread).min(1023)], count, steps);
                let expected = exact_sum(&pairs, |x, y| &Dyadic::from(x) * y);
                assert_eq!(i8::from(inner_product(&pairs)), expected, "{pairs:?}");
                assert_eq!(i8::from(Sign::of(inner_product_once(pairs.iter().copied()))), expected);
                let quartic = |x: f64| &(&Dyadic::from(x).powi(4) * &3.into()) + &0.1.into();
                let expected = [
                    exact_sum(&pairs, |x, y| &quartic(x) * y),
                    exact_sum(&pairs, |x, y| &Dyadic::from(x.abs()) * y),
                ];
                assert_eq!(odd_powers(&pairs).map(i8::from), expected, "{pairs:?}");
            }
        }
    }
}

#[test]
fn a_long_loop_that_cannot_be_replayed_is_exact_at_every_spread() {
    #[robust_predicate]
    fn cubes_once(pairs: impl Iterator<Item = [f64; 2]>) -> Sign {
        pairs.map(|[x, y]| (x - 0.75) * x * y).sum()
    }
    let mut rng = Rng::new(3);
    for exponents in [[0, 0], [-12, 0], [-905, -895], [895, 905], [-70, 70]] {
        for steps in [0, 1, -1] {
            // More terms than are written down.
            let pairs = cancelling(&mut rng, exponents, 5_000, steps);
            let expected = exact_sum(&pairs, |x, y| &Dyadic::from(x) * y);
            assert_eq!(i8::from(Sign::of(inner_product_once(pairs.iter().copied()))), expected);
            let square = |x: f64| &(&Dyadic::from(x) - &0.75.into()) * &x.into();
            let expected = exact_sum(&pairs, |x, y| &square(x) * y);
            assert_eq!(i8::from(cubes_once(pairs.iter().copied())), expected);
        }
    }
    let ones = || std::iter::repeat_n([1.0, 1.0], 10_000);
    for bad in [f64::NAN, f64::INFINITY] {
        for term in [[bad, 1.0], [1.0, bad], [0.0, bad]] {
            assert!(inner_product_once(ones().chain([term]).chain(ones())).is_nan());
        }
    }
}

#[test]
fn roundings_that_all_go_one_way_do_not_fool_the_filter() {
    // Each small term is lost in the sum, and together they outweigh the last.
    let mut pairs = vec![[1.0, 1.0]];
    pairs.extend([[power_of_two(-53), 1.0]].repeat(50_000));
    for (units, expected) in
        [(49_999, Sign::Positive), (50_000, Sign::Zero), (50_001, Sign::Negative)]
    {
        let ending = [[-1.0, 1.0], [power_of_two(-53), -f64::from(units)]];
        assert_eq!(inner_product(&[&pairs[..], &ending].concat()), expected);
    }
}

#[test]
fn nor_do_the_roundings_inside_terms_of_different_kinds() {
    #[robust_predicate]
    fn excess(rows: &[[f64; 2]]) -> Sign {
        let mut sum = 0.0;
        for &[x, y] in rows {
            if x == 0.0 {
                sum -= y;
            } else {
                sum += x.powi(16) - y;
            }
        }
        sum
    }
    let mut rng = Rng::new(4);
    for _ in 0..100 {
        // In floats the first term is zero. Its error is several times what one rounding makes.
        let x = 1.0 + rng.unit() / 64.0;
        let power = (0..4).fold(x, |power, _| power * power);
        for units in -6..=6 {
            let rows = [[x, power], [0.0, power * f64::from(units) * power_of_two(-53)]];
            let expected = exact_sum(&rows, |x, y| &Dyadic::from(x).powi(16) - y);
            assert_eq!(i8::from(excess(&rows)), expected, "{rows:?}");
        }
    }
}

#[test]
fn terms_may_be_of_any_rational_type() {
    let third = BigRational::new(1.into(), 3.into());
    let ratio = |n: i32, d: i32| BigRational::new_raw(n.into(), d.into());
    let thirds = [[third.clone(), third], [ratio(1, -4), ratio(1, 1)], [ratio(5, 36), ratio(2, 2)]];
    assert_eq!([inner_product(&thirds), inner_product(&thirds[..2])], [Sign::Zero, Sign::Negative]);
    assert_eq!(try_inner_product(&[[ratio(1, 0), ratio(0, 1)]]), Err(Undefined::NotFinite));

    let most = i128::MAX;
    let pairs = [[most, most], [1 - most, most], [-1, most - 1]];
    assert_eq!(inner_product(&pairs), Sign::Positive);
    assert_eq!(
        inner_product(&pairs.map(|pair| pair.map(|x| BigInt::from(x) << 700))),
        Sign::Positive
    );
    assert_eq!(
        inner_product(&[[i64::MIN, i64::MIN], [i64::MAX, i64::MIN], [1, i64::MIN]]),
        Sign::Zero
    );
}

#[test]
#[allow(clippy::ptr_arg)]
fn terms_may_be_divided_by_literals_and_rows_keep_their_length() {
    #[robust_predicate]
    fn compare(rows: &Vec<Vec<[f64; 2]>>, others: impl IntoIterator<Item = [f64; 2]>) -> Sign {
        let mut sum = 0.0;
        for row in rows {
            for p in row {
                sum += norm2(p) / 3.0;
            }
        }
        for q in others {
            sum -= norm2(q);
        }
        sum
    }
    let rows = vec![vec![[0.1, 0.7]; 2], vec![[0.7, 0.1]]];
    let signs = [-1, 0, 1].map(|steps| compare(&rows, [[nudged(0.1, steps), 0.7]]));
    assert_eq!(signs, [Sign::Positive, Sign::Zero, Sign::Negative]);
}

#[test]
fn terms_may_be_irrational() {
    let root = |n: i32| Real::from(n).sqrt();
    let tiny = Real::try_from(1e-200).unwrap();
    // √2·√3 + √5·√5 − √6 − 5
    let mut pairs = vec![[root(2), root(3)], [root(5), root(5)], [root(6), Real::from(-1)]];
    pairs.push([Real::from(-5), Real::from(1)]);
    assert_eq!(inner_product(&pairs), Sign::Zero);
    pairs.push([-root(7), tiny]);
    assert_eq!(inner_product(&pairs), Sign::Negative);
}

#[test]
fn a_term_that_is_not_finite_is_reported_only_if_the_sum_is_compared() {
    #[robust_predicate(fallible)]
    fn positive_part(xs: &[f64], floor: f64, asks: bool) -> bool {
        let mut sum = 0.0;
        for &x in xs {
            sum += if x > floor { x * 0.0 } else { 1.0 };
        }
        asks && sum > 0.0
    }
    for bad in [f64::NAN, f64::INFINITY] {
        assert_eq!(try_inner_product(&[[1.0, 1.0], [0.0, bad]]), Err(Undefined::NotFinite));
        assert!(inner_product_once([[bad, 0.0]].into_iter()).is_nan());
    }
    assert_eq!(try_positive_part(&[f64::NAN, 1.0], 0.0, true), Ok(true));
    assert_eq!(try_positive_part(&[f64::INFINITY], 0.0, false), Ok(false));
    assert_eq!(try_positive_part(&[f64::INFINITY], 0.0, true), Err(Undefined::NotFinite));
}

#[test]
fn finished_sums_go_into_quotients_roots_and_constructions() {
    #[robust_predicate(fallible)]
    fn compare_mean(xs: &[[f64; 2]], level: f64) -> Ordering {
        let (mut moment, mut weight) = (0.0, 0.0);
        for &[x, w] in xs {
            moment += x * x * w;
            weight += w;
        }
        (moment / weight).sqrt() - level
    }
    #[robust_construction]
    fn mean(points: &[[f64; 2]]) -> [f64; 2] {
        let (mut sum, mut count) = ([0.0, 0.0], 0);
        for p in points {
            sum += p;
            count += 1;
        }
        sum / count
    }
    let xs = [[0.1, 0.3], [-0.1, 1e300], [0.1, 1e-300]];
    let levels = [-1, 0, 1].map(|steps| compare_mean(&xs, nudged(0.1, steps)));
    assert_eq!(levels, [Ordering::Greater, Ordering::Equal, Ordering::Less]);
    assert_eq!(try_compare_mean(&[[1.0, 0.1], [2.0, -0.1]], 0.0), Err(Undefined::DivisionByZero));
    assert_eq!(mean(&[[1e300, 0.1], [1.0, 0.1], [-1e300, 0.1]]), [1.0 / 3.0, 0.1]);
}
