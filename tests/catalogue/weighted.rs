//! The power tests.

use testkit::oracle::{norm2, orientation};
use testkit::{Dyadic, Rng};
use truesign::Sign;
use truesign::predicates::*;

use crate::inputs::{families, varied};

/// The orientation of the points lifted to the height |p|² − weight. The weight comes last in each.
fn oracle<const N: usize>(points: &[[f64; N]]) -> i8 {
    let lift = |point: &[f64; N]| {
        let mut lifted = point.map(Dyadic::from);
        lifted[N - 1] = norm2(&lifted[..N - 1]) - &lifted[N - 1];
        lifted
    };
    orientation(&Vec::from_iter(points.iter().map(lift))).sign()
}

#[test]
fn the_power_test_in_the_plane_is_exact_and_alternating() {
    for points in varied::<3, 4>(1, 1_500) {
        let [a, b, c, d] = points.map(|[x, y, weight]| ([x, y], weight));
        let sign = weighted_incircle(a, b, c, d);
        assert_eq!(i8::from(sign), oracle(&points), "{points:?}");
        assert_eq!(weighted_incircle(d, b, c, a), -sign, "{points:?}");
    }
}

#[test]
fn the_power_test_in_space_is_exact_and_alternating() {
    for points in varied::<4, 5>(2, 600) {
        let [a, b, c, d, e] = points.map(|[x, y, z, weight]| ([x, y, z], weight));
        let sign = weighted_insphere(a, b, c, d, e);
        assert_eq!(i8::from(sign), oracle(&points), "{points:?}");
        assert_eq!(weighted_insphere(a, e, c, d, b), -sign, "{points:?}");
    }
}

#[test]
fn equal_weights_change_nothing() {
    let mut rng = Rng::new(3);
    for [a, b, c, d] in families(4, 50) {
        let w = rng.unit();
        assert_eq!(weighted_incircle((a, w), (b, w), (c, w), (d, w)), incircle(a, b, c, d));
    }
    for [a, b, c, d, e] in families(5, 30) {
        let w = rng.unit();
        let weighted = weighted_insphere((a, w), (b, w), (c, w), (d, w), (e, w));
        assert_eq!(weighted, insphere(a, b, c, d, e));
    }
}

#[test]
fn a_point_conflicts_once_its_weight_passes_its_power() {
    // The power of (3, 4, 0) with respect to the unit sphere is 24.
    let [a, b, c, d] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [-1.0, 0.0, 0.0]];
    assert_eq!(orient3d(a, b, c, d), Sign::Positive);
    let signs = [24f64.next_down(), 24.0, 24f64.next_up()].map(|weight| {
        weighted_insphere((a, 0.0), (b, 0.0), (c, 0.0), (d, 0.0), ([3.0, 4.0, 0.0], weight))
    });
    assert_eq!(signs, [Sign::Negative, Sign::Zero, Sign::Positive]);
}
