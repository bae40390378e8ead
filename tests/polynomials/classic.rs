//! The classic four, as a user would write them.

use std::collections::BTreeSet;

use testkit::{Family, Rng, power_of_two};
use truesign::__private::Stage;
use truesign::Sign;

use crate::{Subject, polynomial};

polynomial!(orient2d, 6, |x, _k| (x[0] - x[4]) * (x[3] - x[5]) - (x[1] - x[5]) * (x[2] - x[4]));

polynomial!(orient3d, 12, |x, _k| {
    let (ax, ay, az) = (&(x[0] - x[9]), &(x[1] - x[10]), &(x[2] - x[11]));
    let (bx, by, bz) = (&(x[3] - x[9]), &(x[4] - x[10]), &(x[5] - x[11]));
    let (cx, cy, cz) = (&(x[6] - x[9]), &(x[7] - x[10]), &(x[8] - x[11]));
    az * (bx * cy - cx * by) + bz * (cx * ay - ax * cy) + cz * (ax * by - bx * ay)
});

polynomial!(incircle, 8, |x, _k| {
    let (ax, ay, bx, by) = (&(x[0] - x[6]), &(x[1] - x[7]), &(x[2] - x[6]), &(x[3] - x[7]));
    let (cx, cy) = (&(x[4] - x[6]), &(x[5] - x[7]));
    (ax * ax + ay * ay) * (bx * cy - cx * by)
        + (bx * bx + by * by) * (cx * ay - ax * cy)
        + (cx * cx + cy * cy) * (ax * by - bx * ay)
});

polynomial!(insphere, 15, |x, _k| {
    let row = |i: usize| [x[3 * i] - x[12], x[3 * i + 1] - x[13], x[3 * i + 2] - x[14]];
    let rows = [row(0), row(1), row(2), row(3)];
    let pair = |i: usize, j: usize| &rows[i][0] * &rows[j][1] - &rows[j][0] * &rows[i][1];
    let triple = |i: usize, j: usize, k: usize| {
        &rows[i][2] * pair(j, k) - &rows[j][2] * pair(i, k) + &rows[k][2] * pair(i, j)
    };
    let lift = |i: usize| rows[i][0].powi(2) + rows[i][1].powi(2) + rows[i][2].powi(2);
    (lift(3) * triple(0, 1, 2) - lift(2) * triple(0, 1, 3))
        + (lift(1) * triple(0, 2, 3) - lift(0) * triple(1, 2, 3))
});

/// Checks every family and every awkward kind of input, and that each stage got to answer.
fn check<const D: usize, const P: usize, const N: usize>(mut subject: Subject<N>) {
    let mut rng = Rng::new(1);
    let flat = |points: [[f64; D]; P]| <[f64; N]>::try_from(points.as_flattened()).unwrap();
    for family in Family::ALL.into_iter().chain(Family::EVERYDAY) {
        for points in family.tuples::<D, P>(&mut rng, 100) {
            subject.check(flat(points));
        }
    }
    // Points spread over more and more binades, on the line or plane where the last
    // coordinate is twice the first, or at the corners of a box.
    for spread in (0..1000).step_by(5) {
        let mut draw = || rng.unit() * power_of_two(rng.between(-spread, spread) as i32);
        let ends = [(); D].map(|()| [draw(), draw()]);
        let points = std::array::from_fn(|index| {
            if P > D + 1 {
                return std::array::from_fn(|axis| ends[axis][index >> axis & 1]);
            }
            let mut point = [(); D].map(|()| draw());
            point[D - 1] = 2.0 * point[0];
            point
        });
        subject.check(flat(points));
    }
    // Few of these get past the filter.
    for points in Family::Map.tuples::<D, P>(&mut rng, 400) {
        subject.check(flat(points));
    }
    subject.check_hostile(60);

    use Stage::*;
    let stages = BTreeSet::from([
        Filter, Grid, Zeros, Fixed, Translated, TwoTerm, Wrapping, Expansions, Ball, Big,
    ]);
    assert_eq!(subject.reached, stages);
}

#[test]
fn orient2d_is_exact_at_every_stage() {
    check::<2, 3, 6>(orient2d::subject());
}

#[test]
fn orient3d_is_exact_at_every_stage() {
    check::<3, 4, 12>(orient3d::subject());
}

#[test]
fn incircle_is_exact_at_every_stage() {
    check::<2, 4, 8>(incircle::subject());
}

#[test]
fn insphere_is_exact_at_every_stage() {
    check::<3, 5, 15>(insphere::subject());
}

#[test]
fn the_filter_decides_random_points_far_from_the_origin() {
    let (mut rng, mut subject) = (Rng::new(2), incircle::subject());
    for _ in 0..200 {
        assert_eq!(subject.check([(); 8].map(|()| 1e9 + rng.unit())).stage, Stage::Filter);
    }
}

#[test]
fn zeros_on_a_grid_need_no_evaluation() {
    let square = [1e6, 0.0, 1e6 + 3.0, 0.0, 1e6 + 3.0, 3.0, 1e6, 3.0];
    assert_eq!(incircle::subject().check(square).stage, Stage::Grid);
}

#[test]
fn map_coordinates_are_translated_into_fixed_point() {
    let (west, east, south, north) = (-0.0001003, -0.0000998, 51.5000002, 51.5000009);
    let corners = [west, south, east, south, east, north, west, north];
    let audit = incircle::subject().check(corners);
    assert_eq!((audit.stage, audit.sign), (Stage::Translated, Sign::Zero));
}

#[test]
fn tiny_coordinates_need_no_expansions() {
    let (mut rng, mut subject) = (Rng::new(3), insphere::subject());
    for points in Family::Turned.tuples::<3, 5>(&mut rng, 400) {
        let stage = subject.check(points.as_flattened().try_into().unwrap()).stage;
        assert!(stage <= Stage::Wrapping, "{stage:?} at {points:?}");
    }
    assert!(subject.reached.contains(&Stage::Wrapping));
}
