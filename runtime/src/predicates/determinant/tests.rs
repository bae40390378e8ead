//! Each stage against elimination in big integers.

use alloc::vec::Vec;

use num_bigint::BigInt;
use testkit::{Dyadic, Rng, nudged, power_of_two};

use super::field::{Field, KNOWN_PRIMES, prime_fields};
use super::{Offsets, Stage, is_certainly_zero, residues};
use crate::{Sign, Undefined};

type Points = Vec<Vec<f64>>;

/// From the subnormals to just below overflow, for coordinates up to 2⁸.
const SCALES: [i32; 9] = [-1074, -1030, -600, -300, 0, 40, 300, 600, 1015];

/// The sign of the determinant by Bareiss's elimination.
fn oracle(points: &Points) -> Sign {
    let exact = |x: f64| Dyadic::from(x).to_rational();
    let denominators = points.iter().flatten().map(|&x| exact(x).denom().clone());
    let common = denominators.max().unwrap();
    let integer = |&x: &f64| exact(x).numer() * (&common / exact(x).denom());
    let (last, others) = points.split_last().unwrap();
    let mut rows = Vec::from_iter(others.iter().map(|point| {
        let mut row = Vec::from_iter(point.iter().zip(last).map(|(x, o)| integer(x) - integer(o)));
        if row.len() < others.len() {
            row.push(row.iter().map(|x| x * x).sum());
        }
        row
    }));
    let (order, mut previous, mut sign) = (rows.len(), BigInt::from(1), Sign::Positive);
    for step in 0..order {
        let Some(found) = (step..order).find(|&row| rows[row][step] != BigInt::ZERO) else {
            return Sign::Zero;
        };
        rows.swap(step, found);
        sign = if found == step { sign } else { -sign };
        let pivot = rows[step].clone();
        for row in &mut rows[step + 1..] {
            for at in step + 1..order {
                row[at] = (&row[at] * &pivot[step] - &row[step] * &pivot[at]) / &previous;
            }
        }
        previous = pivot[step].clone();
    }
    sign * Sign::of(previous)
}

/// The stage that answers, after checking its answer and that of the residues.
fn stage(points: &Points) -> Stage {
    let (slices, dimension) = (Vec::from_iter(points.iter().map(Vec::as_slice)), points[0].len());
    let matrix = Offsets { points: &slices, dimension, has_squares: points.len() == dimension + 2 };
    let ((sign, stage), expected) = (matrix.sign().unwrap(), oracle(points));
    assert_eq!(sign, expected, "{stage:?} at {points:?}");
    if stage == Stage::Filter && !is_certainly_zero(&slices) {
        assert_eq!(residues::sign(&matrix), expected, "the residues at {points:?}");
    }
    stage
}

/// The dimension and the number of points, for orientations and for spheres.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    [1, 2, 5, 6, 9]
        .into_iter()
        .flat_map(|dimension| [1, 2].map(|more| (dimension, dimension + more)))
}

fn draw(dimension: usize, count: usize, mut coordinate: impl FnMut(usize) -> f64) -> Points {
    (0..count).map(|_| (0..dimension).map(&mut coordinate).collect()).collect()
}

fn scaled(points: &Points, exponent: i32) -> Points {
    points.iter().map(|point| point.iter().map(|x| x * power_of_two(exponent)).collect()).collect()
}

/// Distinct points with full significands, on the hyperplane x₀ = −x₁ or on a sphere.
fn degenerate(dimension: usize, count: usize, rng: &mut Rng) -> Points {
    let mut points = draw(dimension, count, |_| rng.unit());
    let first = points[0].clone();
    for (index, point) in points.iter_mut().enumerate() {
        if count == dimension + 1 {
            point[0] = -point[1];
        } else {
            let flipped = |axis: usize| if index >> (axis % 4) & 1 == 1 { -1.0 } else { 1.0 };
            *point = (0..dimension).map(|axis| first[axis] * flipped(axis)).collect();
            point.rotate_left(rng.below(dimension));
            point.swap(0, rng.below(dimension));
        }
    }
    points
}

#[test]
fn the_filter_settles_random_points_at_every_scale() {
    let mut rng = Rng::new(1);
    for (dimension, count) in shapes().chain([(17, 18), (20, 22)]) {
        for &scale in if dimension < 10 { &SCALES[1..] } else { &[0] } {
            let points = scaled(&draw(dimension, count, |_| rng.unit()), scale);
            assert_eq!(stage(&points), Stage::Filter, "{points:?}");
        }
    }
}

#[test]
fn the_filter_of_large_orders_is_right_on_both_sides_of_its_bound() {
    let (mut rng, dimension) = (Rng::new(9), 56);
    let flat = draw(dimension, dimension + 1, |_| rng.between(-9, 9) as f64);
    let mut flat = Vec::from_iter(flat.iter().map(|point| [&point[1..], &point[1..2]].concat()));
    let mut answer = |offset: f64| {
        flat[0][0] = flat[0][dimension - 1] + offset;
        Offsets { points: &flat, dimension, has_squares: false }.sign().unwrap()
    };
    // The determinant is proportional to the offset, so the residues of a tiny one give its sign.
    let (sign, stage) = answer(power_of_two(-48));
    assert!(!sign.is_zero() && stage == Stage::Residues);
    assert_eq!([answer(5.0), answer(-0.01)], [(sign, Stage::Filter), (-sign, Stage::Filter)]);
    assert_eq!(answer(0.0), (Sign::Zero, Stage::Residues));
}

#[test]
fn the_filter_settles_axes_of_different_scales_and_distant_clusters() {
    let mut rng = Rng::new(2);
    for (dimension, count) in shapes().filter(|&(dimension, _)| dimension < 9) {
        let stretched = draw(dimension, count, |axis| rng.unit() * power_of_two(60 * axis as i32));
        let distant = draw(dimension, count, |_| 1e9 + rng.unit());
        assert_eq!([stage(&stretched), stage(&distant)], [Stage::Filter; 2]);
    }
}

#[test]
fn residues_settle_exact_zeros_and_their_neighbours_at_every_scale() {
    let mut rng = Rng::new(3);
    for (dimension, count) in shapes().filter(|&(dimension, _)| dimension > 2) {
        for scale in [-1000, -600, 0, 600, 1022] {
            let mut points = scaled(&degenerate(dimension, count, &mut rng), scale);
            assert_eq!((oracle(&points), stage(&points)), (Sign::Zero, Stage::Residues));
            points[0][0] = nudged(points[0][0], 1);
            assert_eq!(stage(&points), Stage::Residues);
        }
    }
}

#[test]
fn the_filter_is_right_on_both_sides_of_its_bound() {
    let mut rng = Rng::new(4);
    for (dimension, count) in [(2, 3), (3, 4), (5, 6), (5, 7)] {
        let stages = Vec::from_iter((0..120).map(|round| {
            let mut points = degenerate(dimension, count, &mut rng);
            points[0][0] += rng.unit() * power_of_two(-round / 4 - 25);
            stage(&points)
        }));
        assert!(stages.contains(&Stage::Filter) && stages.contains(&Stage::Residues));
    }
}

#[test]
fn repeated_points_and_shared_coordinates_are_certain_zeros() {
    let mut rng = Rng::new(5);
    for ((dimension, count), scale) in shapes().zip(SCALES.into_iter().cycle()) {
        let mut repeated = scaled(&draw(dimension, count, |_| rng.unit()), scale);
        let mut shared = repeated.clone();
        repeated[0] = repeated[1 + rng.below(count - 1)].clone();
        shared.iter_mut().for_each(|point| point[dimension / 2] = 0.1);
        assert_eq!([stage(&repeated), stage(&shared)], [Stage::CertainZero; 2]);
    }
}

#[test]
fn small_grids_are_exact_at_every_scale() {
    let mut rng = Rng::new(6);
    for (dimension, count) in shapes() {
        for scale in SCALES.repeat(3) {
            stage(&scaled(&draw(dimension, count, |_| rng.between(-1, 1) as f64), scale));
        }
    }
}

#[test]
fn coordinates_from_both_ends_of_the_range_are_exact() {
    let mut rng = Rng::new(7);
    let sizes = [0.0, 5e-324, f64::MIN_POSITIVE, 1e-160, 0.1, 1.0, 1e154, f64::MAX];
    for (dimension, count) in [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)].repeat(20) {
        stage(&draw(dimension, count, |_| rng.pick(&sizes) * rng.pick(&[1.0, -1.0, 0.7])));
    }
}

#[test]
fn a_determinant_that_is_a_prime_of_the_table_is_not_zero() {
    let prime = prime_fields().next().unwrap().modulus;
    let points = [[(prime >> 32) as f64, -1.0], [1.0, power_of_two(32)], [0.0, 0.0]];
    assert_eq!(stage(&points.map(Vec::from).into()), Stage::Filter);
}

#[test]
fn any_coordinate_that_is_not_finite_is_reported() {
    let mut rng = Rng::new(8);
    for (dimension, count) in shapes() {
        for (at, bad) in (0..dimension * count).zip([f64::NAN, f64::INFINITY].repeat(99)) {
            let mut points = draw(dimension, count, |_| rng.unit());
            points[at / dimension][at % dimension] = bad;
            let matrix = Offsets { points: &points, dimension, has_squares: count > dimension + 1 };
            assert_eq!(matrix.sign(), Err(Undefined::NotFinite));
        }
    }
}

#[test]
fn the_moduli_are_distinct_primes() {
    assert!(KNOWN_PRIMES.iter().all(|&j| Field::new(j.into()).is_proven_prime()));
    let moduli = Vec::from_iter(prime_fields().take(60).map(|field| BigInt::from(field.modulus)));
    assert!(moduli.is_sorted_by(|a, b| a > b));
    for modulus in moduli {
        assert_eq!(BigInt::from(3).modpow(&(&modulus / 2), &modulus), &modulus - 1);
    }
}
