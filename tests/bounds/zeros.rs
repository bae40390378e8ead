//! Certain zeros and translations, against the polynomial's value at every small input.

use super::circuits::{Exact, Number, OF_THREE, OF_TWO, evaluate, tape};
use super::each_tuple;
use crate::bounds::{origins::origins, repeats::repeats, zero_factor};
use crate::ir::compiled::Test;
use crate::ir::tape::Tape;
use truesign::__private::Ring;

fn determinant<'a>(rows: &[Vec<Number<'a>>]) -> Number<'a> {
    let term = |at: usize| {
        let mut minor = Vec::from_iter(rows.iter().map(|row| row[1..].to_vec()));
        minor.remove(at);
        let term = rows[at][0] * determinant(&minor);
        if at % 2 == 0 { term } else { -term }
    };
    if rows.len() == 1 { rows[0][0] } else { (1..rows.len()).map(term).fold(term(0), |a, b| a + b) }
}

/// The orientation or the in-sphere test of points in `D` dimensions, whichever their number suits.
fn geometric<const D: usize, const N: usize>(x: [Number<'_>; N]) -> Number<'_> {
    let rows = x[..N - D].chunks(D).map(|point| {
        let mut row = Vec::from_iter((0..D).map(|axis| point[axis] - x[N - D + axis]));
        if N / D == D + 2 {
            row.push(row[1..].iter().fold(row[0] * row[0], |sum, &u| sum + u * u));
        }
        row
    });
    determinant(&Vec::from_iter(rows))
}

fn matrix<const ORDER: usize, const N: usize>(x: [Number<'_>; N]) -> Number<'_> {
    determinant(&Vec::from_iter(x.chunks(ORDER).map(<[_]>::to_vec)))
}

fn value(tape: &Tape, x: &[i32]) -> Exact {
    evaluate(tape, |at| Exact::integer(x[at]), &mut Vec::new())
}

fn holds(tests: &[Test], x: &[i32]) -> bool {
    let mut truths: Vec<bool> = Vec::new();
    for &test in tests {
        truths.push(match test {
            Test::Zero(a) => x[a] == 0,
            Test::Equal(a, b) => x[a] == x[b],
            Test::Opposite(a, b) => x[a] == -x[b],
            Test::Both(a, b) => truths[a] && truths[b],
            Test::Either(a, b) => truths[a] || truths[b],
        });
    }
    truths.pop().unwrap_or(false)
}

#[test]
fn what_is_derived_holds_at_every_small_input() {
    let others = [
        tape(geometric::<2, 6>),
        tape(geometric::<1, 3>),
        tape(matrix::<2, 4>),
        tape(|[a, b, c]| (a - b) * (a - b) * (a - b) + (b - c) * (b - c) * (b - c)),
        tape(|[a, b, c]| (a - b) * (a - b) + (b - c) * (b - c)),
        tape(|[a, b, c, d]| (a + b) * d - (b + c) * d),
        tape(|[a, b, c, d]| (a - b) * (c - d) - c * c),
    ];
    let mut counts = [0; 3];
    for tape in OF_TWO.map(tape).into_iter().chain(OF_THREE.map(tape)).chain(others) {
        let (tests, repeats, origins) = (zero_factor::test(&tape), repeats(&tape), origins(&tape));
        each_tuple(&[-2, 0, 2, 5], tape.constants.len(), |x| {
            let has_repeat = repeats.iter().any(|set| set.iter().all(|&(a, b)| x[a] == x[b]));
            let has_zero_factor = holds(&tests, x);
            let is_zero = value(&tape, x) == Exact::integer(0);
            assert!(is_zero || !(has_repeat || has_zero_factor), "{tape:?} at {x:?}");
            if let Some(origins) = &origins {
                let moved = x.iter().zip(origins).map(|(it, at)| it - at.map_or(0, |at| x[at]));
                assert!(value(&tape, &Vec::from_iter(moved)) == value(&tape, x), "{tape:?}");
            }
            for (count, found) in
                counts.iter_mut().zip([has_repeat, has_zero_factor, origins.is_some()])
            {
                *count += usize::from(found);
            }
        });
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn every_pair_of_equal_rows_or_columns_is_found() {
    let sizes = |tape: Tape| Vec::from_iter(repeats(&tape).iter().map(Vec::len));
    // The last point is in every difference, so its repeats are zero factors.
    assert_eq!(sizes(tape(geometric::<2, 6>)), [2]);
    assert_eq!(sizes(tape(geometric::<2, 8>)), [2; 3]);
    assert_eq!(sizes(tape(geometric::<3, 12>)), [3; 3]);
    assert_eq!(sizes(tape(geometric::<3, 15>)), [3; 6]);
    assert_eq!(sizes(tape(geometric::<4, 20>)), [4; 6]);
    assert_eq!(sizes(tape(matrix::<3, 9>)), [3; 6]);
    assert_eq!(sizes(tape(matrix::<4, 16>)), [4; 12]);
}
