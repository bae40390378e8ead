//! Exact linear algebra over [`Real`].
//!
//! A matrix is a slice of rows, and a row is anything that lends a slice: an array or a `Vec`.

mod adjugate;

use alloc::vec;
use alloc::vec::Vec;

use num_traits::{One, Zero};

use crate::number::real::Real;
use adjugate::Inverse;

/// Up to this size a determinant is expanded by minors, which never divides by a sum of roots.
const MAX_EXPANDED: usize = 6;

/// What a linear system allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    /// These values of the unknowns, and no others, satisfy every equation.
    Unique(Vec<Real>),
    /// The solutions are `particular` plus any combination of `directions`.
    Many {
        /// The solution in which every free unknown is zero.
        particular: Vec<Real>,
        /// A basis of the solutions of the system with zero right-hand sides.
        directions: Vec<Vec<Real>>,
    },
    /// There is no solution.
    Inconsistent {
        /// The index of the first equation that contradicts those before it.
        equation: usize,
    },
}

/// The determinant of a square matrix. That of the empty matrix is 1.
///
/// ```
/// use truesign::{Angle, Real, linalg::determinant};
///
/// let (cos, sin) = (Angle::degrees(7).cos(), Angle::degrees(7).sin());
/// assert_eq!(determinant(&[[cos.clone(), -&sin], [sin, cos]]), Real::from(1));
/// ```
///
/// # Panics
///
/// If the matrix is not square, or past a limit of `Real`.
#[must_use]
#[track_caller]
pub fn determinant<Row: AsRef<[Real]>>(rows: &[Row]) -> Real {
    determinant_of(&Vec::from_iter(rows.iter().map(Row::as_ref)))
}

#[inline]
#[track_caller]
fn determinant_of(rows: &[&[Real]]) -> Real {
    check_lengths(rows, rows.len());
    if rows.len() <= MAX_EXPANDED {
        return expand_by_minors(rows);
    } else if let Some(inverse) = Inverse::of(rows) {
        return inverse.determinant();
    }
    let mut echelon = Echelon::default();
    let mut product = Real::one();
    for row in rows {
        let Some((column, pivot)) = echelon.insert(row.to_vec()) else {
            return Real::zero();
        };
        let inversions = echelon.rows.iter().filter(|(earlier, _)| *earlier > column).count();
        product *= if inversions % 2 == 1 { -pivot } else { pivot };
    }
    product
}

/// Solves `rows · x = right`, for any number of equations and unknowns.
///
/// Equations beyond those that fix the solution are verified exactly.
///
/// ```
/// use truesign::Real;
/// use truesign::linalg::{Solution, solve};
///
/// let rows = [[1, 1], [1, -1], [2, 1]].map(|row| row.map(Real::from));
/// let unique = Solution::Unique(vec![Real::from(2), Real::from(1)]);
/// assert_eq!(solve(&rows, &[3, 1, 5].map(Real::from)), unique);
/// assert_eq!(solve(&rows, &[3, 1, 6].map(Real::from)), Solution::Inconsistent { equation: 2 });
/// ```
///
/// # Panics
///
/// If the rows differ in length, if `right` has not one entry for each row, or past a limit of
/// `Real`.
#[must_use]
#[track_caller]
pub fn solve<Row: AsRef<[Real]>>(rows: &[Row], right: &[Real]) -> Solution {
    solve_rows(&Vec::from_iter(rows.iter().map(Row::as_ref)), right)
}

#[inline]
#[track_caller]
fn solve_rows(rows: &[&[Real]], right: &[Real]) -> Solution {
    assert!(
        rows.len() == right.len(),
        "{} equations have {} right-hand sides",
        rows.len(),
        right.len()
    );
    let unknowns = rows.first().map_or(0, |row| row.len());
    check_lengths(rows, unknowns);

    let first_equations = rows.get(..unknowns).and_then(Inverse::of);
    if let Some(values) = first_equations.and_then(|inverse| inverse.solve(&right[..unknowns])) {
        let fails = |&equation: &usize| {
            let terms = rows[equation].iter().zip(&values).map(|(entry, value)| entry * value);
            terms.fold(Real::ZERO, |sum, term| sum + term) != right[equation]
        };
        return match (unknowns..rows.len()).find(fails) {
            Some(equation) => Solution::Inconsistent { equation },
            None => Solution::Unique(values),
        };
    }

    let mut echelon = Echelon::default();
    for (equation, (row, value)) in rows.iter().zip(right).enumerate() {
        let augmented = row.iter().chain([value]).cloned().collect();
        if echelon.insert(augmented).is_some_and(|(column, _)| column == unknowns) {
            return Solution::Inconsistent { equation };
        }
    }
    // The right-hand side acts as one more unknown, whose value is −1.
    let particular = echelon.null_vector(unknowns, unknowns, -Real::one());
    let free = (0..unknowns).filter(|column| echelon.rows.iter().all(|(pivot, _)| pivot != column));
    let directions: Vec<_> =
        free.map(|column| echelon.null_vector(unknowns, column, Real::one())).collect();
    if directions.is_empty() {
        Solution::Unique(particular)
    } else {
        Solution::Many { particular, directions }
    }
}

#[inline]
#[track_caller]
fn check_lengths(rows: &[&[Real]], expected: usize) {
    for (index, row) in rows.iter().enumerate() {
        let length = row.len();
        assert!(length == expected, "row {index} has {length} entries, but should have {expected}");
    }
}

/// `minors[set]` is the determinant of the first rows and the columns in `set`.
#[inline]
fn expand_by_minors(rows: &[&[Real]]) -> Real {
    let mut minors = vec![Real::one()];
    for set in 1..1usize << rows.len() {
        let row = rows[set.count_ones() as usize - 1];
        let columns = (0..rows.len()).filter(|column| set >> column & 1 == 1);
        // The signs alternate, and the last column's is positive.
        let minor = columns
            .fold(Real::zero(), |sum, column| &row[column] * &minors[set ^ 1 << column] - sum);
        minors.push(minor);
    }
    minors.pop().unwrap_or_default()
}

/// Rows with their pivot columns. A row is 1 at its own pivot and 0 at those of earlier rows.
#[derive(Default)]
struct Echelon {
    rows: Vec<(usize, Vec<Real>)>,
}

impl Echelon {
    /// Reduces `row` by the others. If anything is left, keeps it, and returns the column and the
    /// value of its first entry that is not zero.
    #[inline]
    fn insert(&mut self, mut row: Vec<Real>) -> Option<(usize, Real)> {
        for (column, earlier) in &self.rows {
            let multiple = row[*column].clone();
            for (entry, factor) in row.iter_mut().zip(earlier).skip(*column) {
                *entry -= &multiple * factor;
            }
        }
        let column = row.iter().position(|entry| !entry.is_zero())?;
        let pivot = core::mem::replace(&mut row[column], Real::one());
        let inverse = pivot.powi(-1);
        row[column + 1..].iter_mut().for_each(|entry| *entry *= &inverse);
        self.rows.push((column, row));
        Some((column, pivot))
    }

    /// The unknowns that satisfy every row, given `value` in one free column and 0 in the others.
    #[inline]
    fn null_vector(&self, unknowns: usize, free: usize, value: Real) -> Vec<Real> {
        let mut vector = vec![Real::zero(); unknowns + 1];
        vector[free] = value;
        for (column, row) in self.rows.iter().rev() {
            let later = row.iter().zip(&vector).skip(column + 1);
            vector[*column] = later.fold(Real::ZERO, |sum, (entry, unknown)| sum - entry * unknown);
        }
        vector.truncate(unknowns);
        vector
    }
}
