//! Batches against single calls, on every instruction set of this machine.

use std::panic::catch_unwind;

use testkit::{Family, Rng, hostile_points};
use truesign::__private::with_each_instruction_set;
use truesign::{Real, Scalar, Sign, robust_predicate};

type Point = [f64; 2];

#[robust_predicate(batch)]
fn circle(a: [f64; 2], b: [f64; 2], c: &[f64; 2], d: [f64; 2]) -> Sign {
    let lift = |v: [f64; 2]| [v[0], v[1], norm2(v)];
    det([lift(a - d), lift(b - d), lift(c - d)])
}

#[robust_predicate(batch)]
fn area(a: Point, b: Point, [x, y]: Point) -> f64 {
    (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x)
}

#[robust_predicate(batch)]
fn branching(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Option<bool> {
    if cross(a - c, b - c) == 0.0 {
        return None;
    }
    Some(norm2(a - c).sqrt() < (b[0] - c[0]).abs() || a[0] * b[1] > 0.0)
}

#[robust_predicate(batch)]
fn calling(a: Point, b: Point, c: Point) -> bool {
    branching(a, b, c).is_some() && a[0] + b[0] > c[0]
}

/// Rows of every family, shuffled together.
fn mixed(length: usize) -> [Vec<Point>; 4] {
    let mut rng = Rng::new(length as u64);
    let rows: Vec<[Point; 4]> = (0..length)
        .map(|_| match rng.below(4) {
            0 => hostile_points(&mut rng),
            1 => {
                let [a, b, c] = rng.pick(&Family::ALL).tuples(&mut rng, 1)[0];
                [a, b, c, c]
            }
            _ => rng.pick(&Family::ALL).tuples(&mut rng, 1)[0],
        })
        .collect();
    [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column]).collect())
}

/// What a batch writes over `stale`, against `single` for each row.
fn check<T: Clone + PartialEq + std::fmt::Debug>(
    length: usize,
    stale: T,
    batch: impl Fn(&mut [T]),
    single: impl Fn(usize) -> T,
) {
    let expected: Vec<T> = (0..length).map(single).collect();
    with_each_instruction_set(|instructions| {
        let mut out = vec![stale.clone(); length];
        batch(&mut out);
        assert_eq!(out, expected, "{instructions:?}");
    });
}

#[test]
fn a_batch_agrees_with_single_calls() {
    for n in [0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 63, 64, 65, 511, 512, 513, 1100] {
        let [a, b, c, d] = &mixed(n);
        let (p, q, r) = ([3.0, 4.0], [-4.0, 3.0], [0.0, 5.0]);
        check(
            n,
            Sign::Zero,
            |out| circle_batch(a, &b[..], c, d, out),
            |i| circle(a[i], b[i], &c[i], d[i]),
        );
        check(n, Sign::Zero, |out| circle_batch(p, q, &r, d, out), |i| circle(p, q, &r, d[i]));
        check(n, f64::NAN, |out| area_batch(a, b, c, out), |i| area(a[i], b[i], c[i]));
        check(n, None, |out| branching_batch(a, b, c, out), |i| branching(a[i], b[i], c[i]));
        check(n, false, |out| calling_batch(a, b, p, out), |i| calling(a[i], b[i], p));
    }
}

#[test]
fn one_undecided_row_is_found_anywhere() {
    for at in [0, 1, 510, 511, 512, 513, 1023, 1024, 1029] {
        let mut points = vec![[0.5, 0.25]; 1030];
        points[at] = [3.0, -4.0];
        let expected = |i| if i == at { Sign::Zero } else { Sign::Positive };
        check(
            1030,
            Sign::Negative,
            |out| circle_batch([3.0, 4.0], [-4.0, 3.0], &[0.0, -5.0], &points, out),
            expected,
        );
    }
}

struct Level<T>(T);

impl<T: Scalar> Level<T> {
    #[robust_predicate(batch)]
    fn side<S: Scalar>(&self, x: S, y: &S) -> Sign {
        x * y - self.0
    }
}

#[test]
fn methods_generics_and_big_numbers_have_batches() {
    let (mut out, edge) = ([Sign::Zero; 3], 1i64 << 53);
    Level(edge + 1).side_batch::<i64>(&[edge, edge + 1, edge + 2], &1, &mut out);
    assert_eq!(out, [Sign::Negative, Sign::Zero, Sign::Positive]);
    Level(edge).side_batch::<i64>(&[edge + 1, edge, 5], &1, &mut out);
    assert_eq!(out, [Sign::Positive, Sign::Zero, Sign::Negative]);
    let roots = [1, 2, 3].map(|k| Real::from(k).sqrt());
    Level(2).side_batch::<Real>(&roots, &roots, &mut out);
    assert_eq!(out, [Sign::Negative, Sign::Zero, Sign::Positive]);
}

#[test]
fn an_undefined_row_acts_as_a_single_call_does() {
    let (points, mut out) = ([[0.0, 1.0], [f64::NAN, 0.0], [0.0, -1.0]], [0.0; 3]);
    area_batch([0.0; 2], [1.0, 0.0], &points, &mut out);
    assert!(out[0] == 1.0 && out[1].is_nan() && out[2] == -1.0);
    let panic = catch_unwind(|| branching_batch([0.0; 2], [1.0, 0.0], &points, &mut [None; 3]))
        .unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("`branching`"));
}

#[test]
fn a_length_mismatch_names_both_lengths() {
    let panic =
        catch_unwind(|| area_batch([0.0; 2], &[[0.0; 2]; 7], [0.0; 2], &mut [0.0; 5])).unwrap_err();
    assert_eq!(
        panic.downcast_ref::<String>().unwrap(),
        "`area_batch`: `b` has 7 rows, but `out` has 5"
    );
}

#[robust_predicate(batch)]
fn first_unless_equal(a: f64, b: f64, c: f64, ids: &[u32]) -> u32 {
    if a * b == c { 0 } else { ids[0] }
}

#[robust_predicate(batch)]
fn equal_or_descending(a: f64, b: f64, c: f64, ids: &[u32]) -> bool {
    a * b == c || ids[0] > ids[1]
}

#[robust_predicate(batch)]
fn equal_or_above(a: f64, b: f64, c: f64, xs: &[f64]) -> bool {
    a * b == c || xs[0] * xs[1] > c
}

#[test]
fn a_wrong_guess_never_indexes_a_slice_that_the_true_answer_guards() {
    let (mut ids, mut truths) = ([1; 2], [false; 2]);
    first_unless_equal_batch(&[1.0; 2], 1.0, 1.0, &[0u32; 0][..], &mut ids);
    assert_eq!(ids, [0; 2]);
    equal_or_descending_batch(&[1.0; 2], 1.0, 1.0, &[0u32; 0][..], &mut truths);
    assert_eq!(truths, [true; 2]);
    equal_or_above_batch(&[1.0; 2], 1.0, 1.0, &[0.0; 0][..], &mut truths);
    assert_eq!(truths, [true; 2]);
}
