//! Determinants and solutions with only one division by an irrational number.
//!
//! Elimination divides by each pivot. Clearing a divisor in a field of degree d makes its integers d times
//! as long, and every later step then works on those. The method of Faddeev and LeVerrier takes n⁴
//! products instead of n³, but its integers stay as short as those of the determinant.

use alloc::vec::Vec;

use crate::exact::number::Exact;
use crate::integer::ratio::Ratio;
use crate::lazy::size::Size;
use crate::limit::Limit;
use crate::number::real::Real;

/// The method pays if the order of the cosines is at least this many times the number of rows,
const MIN_ORDER_PER_ROW: usize = 4;
/// and their field is not too large for the determinant to be cleared.
const MAX_DIMENSION: u64 = 1024;

type Matrix = Vec<Vec<Exact>>;

/// The inverse of a matrix as `numerators`/`denominator`. These are its adjugate and its determinant,
/// both negated if it has an even number of rows.
pub struct Inverse {
    numerators: Matrix,
    denominator: Exact,
}

impl Inverse {
    /// `None` if elimination suits the square matrix better, or if a limit is passed.
    #[inline]
    pub fn of(rows: &[&[Real]]) -> Option<Self> {
        let entries = || rows.iter().copied().flatten();
        let (cosines, dimension) =
            Size::joint_field(&mut entries().map(|entry| entry.0.summary().size))?;
        if rows.len() < 3
            || MIN_ORDER_PER_ROW * rows.len() > cosines as usize
            || dimension > MAX_DIMENSION
        {
            return None;
        }
        // Elimination has little to do in a sparse matrix, and its results are then the shorter.
        let zeros = entries().filter(|entry| entry.0.is_stored_zero()).count();
        if 4 * zeros > rows.len() * rows.len() {
            return None;
        }
        let matrix =
            rows.iter().map(|row| exact_row(row, cosines)).collect::<Result<Matrix, _>>().ok()?;
        Self::by_traces(&matrix).ok()
    }

    /// With M₁ = I, c_k = trace(A·M_k)/k and M_(k+1) = A·M_k − c_k·I, the last step gives A·M_n = c_n·I.
    /// Every M_k commutes with A, so the product can be taken row by row as M_k·A.
    #[inline]
    fn by_traces(matrix: &Matrix) -> Result<Self, Limit> {
        let size = matrix.len();
        let (mut numerators, mut product) = (Matrix::new(), matrix.clone());
        for k in 1..=size {
            let trace = (0..size).try_fold(Exact::ZERO, |sum, i| sum.try_add(&product[i][i]))?;
            let denominator = trace.try_mul(&Exact::Rational(Ratio::of(1, k as i64)))?;
            if k == size {
                return Ok(Self { numerators, denominator });
            }
            numerators = product.clone();
            for (i, row) in numerators.iter_mut().enumerate() {
                row[i] = row[i].try_sub(&denominator)?;
                // The last product is needed only for its trace.
                for j in if k + 1 == size { i..i + 1 } else { 0..size } {
                    product[i][j] = dot(row, &mut matrix.iter().map(|row| &row[j]))?;
                }
            }
        }
        unreachable!("the matrix has rows")
    }

    #[inline]
    pub fn determinant(&self) -> Real {
        let is_even = self.numerators.len() % 2 == 0;
        Real::from_exact(if is_even {
            self.denominator.negated()
        } else {
            self.denominator.clone()
        })
    }

    /// The solution for these right-hand sides. `None` if the matrix is singular or a limit is passed.
    #[inline]
    pub fn solve(&self, right: &[Real]) -> Option<Vec<Real>> {
        let (right, scale) =
            (exact_row(right, 1).ok()?, Exact::ONE.try_div(&self.denominator).ok()??);
        let unknown = |row: &Vec<Exact>| dot(row, &mut right.iter())?.try_mul(&scale);
        self.numerators.iter().map(|row| unknown(row).ok().map(Real::from_exact)).collect()
    }
}

/// The entries in exact form, with surds written as cosines of `order` where they can be.
#[inline]
fn exact_row(row: &[Real], order: u32) -> Result<Vec<Exact>, Limit> {
    row.iter().map(|entry| entry.0.exact()?.in_cosines(order)).collect()
}

#[inline]
fn dot(row: &[Exact], column: &mut dyn Iterator<Item = &Exact>) -> Result<Exact, Limit> {
    row.iter().zip(column).try_fold(Exact::ZERO, |sum, (x, y)| sum.try_add(&x.try_mul(y)?))
}
