//! The sign of a determinant whose order is known only at run time.
//!
//! | stage | module | decides |
//! | --- | --- | --- |
//! | 1. filter | [`filter`] | every matrix that is not nearly singular |
//! | 2. certain zeros | here | a repeated point, or a coordinate that all points share |
//! | 3. residues | [`residues`] | every other finite input |
//!
//! `docs/correctness.md` proves each.

mod field;
mod filter;
mod residues;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use crate::{Sign, Undefined};

/// A square matrix with a row for each point but the last: that point minus the last.
pub struct Offsets<'a, P> {
    /// The points, each with [`dimension`](Self::dimension) coordinates.
    pub points: &'a [P],
    /// The number of coordinates, which is not zero.
    pub dimension: usize,
    /// Whether each row ends with its squared length.
    pub has_squares: bool,
}

/// The stages, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Filter,
    CertainZero,
    Residues,
}

impl<P: AsRef<[f64]>> Offsets<'_, P> {
    /// The number of rows, and of columns.
    #[inline(always)]
    fn order(&self) -> usize {
        self.dimension + usize::from(self.has_squares)
    }

    /// The exact sign of the determinant, and the stage that found it.
    #[inline(always)]
    pub fn sign(&self) -> Result<(Sign, Stage), Undefined> {
        match filter::sign(self) {
            Some(sign) => Ok((sign, Stage::Filter)),
            None => exact_sign(self.points, self.has_squares),
        }
    }
}

#[cold]
#[inline(never)]
fn exact_sign(points: &[impl AsRef<[f64]>], has_squares: bool) -> Result<(Sign, Stage), Undefined> {
    let points = Vec::from_iter(points.iter().map(AsRef::as_ref));
    let matrix = Offsets { points: &points, dimension: points[0].len(), has_squares };
    if !points.iter().copied().flatten().all(|x| x.is_finite()) {
        return Err(Undefined::NotFinite);
    }
    if is_certainly_zero(&points) {
        return Ok((Sign::Zero, Stage::CertainZero));
    }
    Ok((residues::sign(&matrix), Stage::Residues))
}

/// Whether the matrix has a column of zeros, a row of zeros or two equal rows.
#[inline]
fn is_certainly_zero(points: &[&[f64]]) -> bool {
    let is_shared = |axis: usize| points.iter().all(|point| point[axis] == points[0][axis]);
    let is_repeated = |index: usize| points[..index].contains(&points[index]);
    (0..points[0].len()).any(is_shared) || (1..points.len()).any(is_repeated)
}
