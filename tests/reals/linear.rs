//! Determinants and linear systems.

use testkit::Rng;
use truesign::linalg::{Solution, determinant, solve};
use truesign::{Angle, Real};

use crate::{panic_message, real, root};

fn apply(rows: &[Vec<Real>], vector: &[Real]) -> Vec<Real> {
    rows.iter()
        .map(|row| row.iter().zip(vector).map(|(entry, value)| entry * value).sum())
        .collect()
}

#[test]
fn a_vandermonde_determinant_is_the_product_of_the_differences() {
    for size in 0..=8 {
        let nodes: Vec<Real> =
            (0..size).map(|k| Angle::pi_ratio(k, 7).cos() + Real::from(k % 3)).collect();
        let rows: Vec<Vec<Real>> =
            nodes.iter().map(|node| (0..size).map(|k| node.powi(k as i32)).collect()).collect();
        let differences = nodes
            .iter()
            .enumerate()
            .flat_map(|(j, later)| nodes[..j].iter().map(move |earlier| later - earlier));
        assert_eq!(determinant(&rows), differences.product());
    }
}

#[test]
fn each_exchange_of_rows_flips_the_determinant() {
    let mut rng = Rng::new(41);
    for size in [3, 7, 8] {
        let mut rows: Vec<Vec<Real>> =
            (0..size).map(|i| (0..size).map(|j| Real::from(u8::from(i == j))).collect()).collect();
        for exchanges in 1..10 {
            let first = rng.below(size);
            rows.swap(first, (first + 1 + rng.below(size - 1)) % size);
            assert_eq!(determinant(&rows), Real::from(-1).powi(exchanges));
        }
        rows[0] = rows[1].clone();
        assert_eq!(determinant(&rows), Real::from(0));
    }
}

#[test]
fn solutions_satisfy_their_systems() {
    let mut rng = Rng::new(42);
    for _ in 0..100 {
        let (equations, unknowns) = (rng.between(1, 5), rng.between(1, 4));
        let mut vector = || -> Vec<Real> {
            (0..unknowns)
                .map(|_| Real::from(rng.between(-1, 1)) * root(rng.between(1, 3)))
                .collect()
        };
        let (rows, planted): (Vec<_>, _) = ((0..equations).map(|_| vector()).collect(), vector());
        let right = apply(&rows, &planted);
        match solve(&rows, &right) {
            Solution::Unique(values) => assert_eq!(values, planted),
            Solution::Many { particular, directions } => {
                assert_eq!(apply(&rows, &particular), right);
                for direction in &directions {
                    assert!(direction.contains(&Real::from(1)));
                    assert!(apply(&rows, direction).iter().all(|entry| entry.sign().is_zero()));
                }
                assert!(directions.len() as i64 >= (unknowns - equations).max(1));
            }
            Solution::Inconsistent { equation } => panic!("equation {equation} holds"),
        }
    }
}

#[test]
fn an_overconstraint_is_verified_exactly() {
    let rows = [["1", "0"], ["0", "pi"], ["1", "1"], ["0", "0"]].map(|row| row.map(real));
    let system =
        |third: &str, last: &str| solve(&rows, &["sqrt(2)", "pi*sqrt(3)", third, last].map(real));
    assert_eq!(system("sqrt(5 + 2*sqrt(6))", "0"), Solution::Unique(vec![root(2), root(3)]));
    assert_eq!(system("sqrt(5 + 2*sqrt(6) + 1e-60)", "1"), Solution::Inconsistent { equation: 2 });
    assert_eq!(system("sqrt(2) + sqrt(3)", "1"), Solution::Inconsistent { equation: 3 });
}

#[test]
fn a_wrong_shape_is_named() {
    let ragged = [vec![root(1), root(2)], vec![root(3)]];
    assert_eq!(panic_message(|| determinant(&ragged)), "row 1 has 1 entries, but should have 2");
    assert_eq!(panic_message(|| solve(&ragged, &[])), "2 equations have 0 right-hand sides");
}

#[test]
fn dense_systems_over_cosines_have_their_planted_solutions() {
    let mut rng = Rng::new(43);
    for unknowns in [3, 4, 7] {
        let mut vector = || -> Vec<Real> {
            (0..unknowns).map(|_| Angle::degrees(3 * rng.between(0, 119)).cos() + 2).collect()
        };
        let (mut rows, planted): (Vec<_>, _) =
            ((0..unknowns + 2).map(|_| vector()).collect(), vector());
        let mut right = apply(&rows, &planted);
        assert_eq!(solve(&rows, &right), Solution::Unique(planted.clone()));
        right[unknowns + 1] += real("1e-40");
        assert_eq!(solve(&rows, &right), Solution::Inconsistent { equation: unknowns + 1 });
        // The first equations are now dependent, and a later one completes them.
        (rows[1], right[1]) = (rows[0].clone(), right[0].clone());
        if unknowns < 7 {
            assert_eq!(solve(&rows[..=unknowns], &right[..=unknowns]), Solution::Unique(planted));
        } else {
            assert_eq!(determinant(&rows[..unknowns]), Real::from(0));
        }
    }
}

/// Taking from each row the one before leaves a triangle of differences.
#[test]
fn a_matrix_of_nested_corners_has_the_product_of_differences_as_its_determinant() {
    for size in [7, 8] {
        let value = |k: i64| if k < 0 { Real::from(0) } else { Angle::degrees(2 * k + 2).cos() };
        let rows: Vec<Vec<Real>> =
            (0..size).map(|i| (0..size).map(|j| value(i.min(j))).collect()).collect();
        assert_eq!(determinant(&rows), (0..size).map(|k| value(k) - value(k - 1)).product());
    }
}
