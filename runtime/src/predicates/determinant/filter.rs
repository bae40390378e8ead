//! Gaussian elimination in floats, with a bound on its error that takes O(n²) more operations.
//!
//! Subtracting a multiple of one row from another keeps the determinant, whatever float the
//! multiplier is. So the true determinant is that of U + E, where U is the computed triangle and E
//! holds the rounding errors. If ‖U⁻¹E‖ < 1, no matrix between U and U + E is singular, and the two
//! determinants have one sign.

use alloc::vec;

use truesign_base::number::float::{Float, exponent_above, power_of_two};

use super::Offsets;
use crate::Sign;

/// The least size of a row. What underflow loses is then a negligible part of its rounding errors.
const LEAST_SIZE: f64 = power_of_two(-400);
/// The greatest, which keeps a pivot from magnifying the underflow of a multiplier.
const GREATEST_SIZE: f64 = power_of_two(400);

/// The sign of the determinant, if floats settle it. NaN and overflow fail every test.
#[inline(always)]
pub fn sign(matrix: &Offsets<'_, impl AsRef<[f64]>>) -> Option<Sign> {
    let order = matrix.order();
    let length = order * (order + 2);
    let (mut small, mut medium, mut large);
    let memory = if order <= 8 {
        small = [0.0; 8 * 10];
        &mut small[..length]
    } else if order <= 16 {
        medium = [0.0; 16 * 18];
        &mut medium[..length]
    } else {
        large = vec![0.0; length];
        &mut large[..]
    };
    let (entries, vectors) = memory.split_at_mut(order * order);
    let (sizes, scales) = vectors.split_at_mut(order);
    write_scaled(matrix, entries, scales);
    for (size, row) in sizes.iter_mut().zip(entries.chunks_exact(order)) {
        *size = row.iter().fold(LEAST_SIZE, |sum, x| sum + x.abs());
    }
    let is_negative = eliminate(entries, sizes);
    (is_far_from_singular(entries, sizes) || (order > 16 && is_well_conditioned(entries, sizes)))
        .then_some(if is_negative { Sign::Negative } else { Sign::Positive })
}

/// Writes the matrix row by row, with each column times a power of two that brings it near 1.
#[inline(always)]
fn write_scaled(matrix: &Offsets<'_, impl AsRef<[f64]>>, entries: &mut [f64], scales: &mut [f64]) {
    let (order, dimension) = (matrix.order(), matrix.dimension);
    let (last, scales) = (&matrix.points[order].as_ref()[..dimension], &mut scales[..dimension]);
    for (row, point) in entries.chunks_exact_mut(order).zip(matrix.points) {
        let point = &point.as_ref()[..dimension];
        for axis in 0..dimension {
            row[axis] = point[axis] - last[axis];
            scales[axis] = row[axis].abs().larger(scales[axis]);
        }
    }
    // The axes must share a scale inside a squared length.
    let common = inverse_scale(scales.iter().fold(0.0, |most, size| size.larger(most)));
    scales.iter_mut().for_each(|size| *size = inverse_scale(*size));
    for row in entries.chunks_exact_mut(order) {
        if matrix.has_squares {
            row[dimension] = row[..dimension].iter().map(|x| (x * common) * (x * common)).sum();
        }
        row.iter_mut().zip(&*scales).for_each(|(x, scale)| *x *= scale);
    }
}

/// A power of two near 1/`size`.
#[inline(always)]
fn inverse_scale(size: f64) -> f64 {
    power_of_two(-exponent_above(size).min(1000))
}

/// Leaves U above the diagonal, the reciprocals of its pivots on it, and the multipliers L below it.
/// Says whether the determinant of U, with a negation for each swap of rows, is negative.
///
/// A row's size stays above the sum of the absolute values of all that was added to make it.
#[inline(always)]
fn eliminate(entries: &mut [f64], sizes: &mut [f64]) -> bool {
    let (order, mut is_negative) = (sizes.len(), false);
    for step in 0..order {
        let (mut best, mut largest) = (step, entries[step * order + step].abs());
        for row in step + 1..order {
            let size = entries[row * order + step].abs();
            (best, largest) = (if size > largest { row } else { best }, size.larger(largest));
        }
        // A row may be swapped with itself, which costs less than a mispredicted branch.
        for column in 0..order {
            entries.swap(step * order + column, best * order + column);
        }
        sizes.swap(step, best);

        let (pivot_row, below) = entries[step * order..].split_at_mut(order);
        is_negative ^= (best != step) ^ (pivot_row[step] < 0.0);
        let (reciprocal, pivot_size) = (1.0 / pivot_row[step], sizes[step]);
        pivot_row[step] = reciprocal;
        for (row, size) in below.chunks_exact_mut(order).zip(&mut sizes[step + 1..]) {
            let multiplier = row[step] * reciprocal;
            row[step] = multiplier;
            *size += multiplier.abs() * pivot_size;
            for column in step + 1..order {
                row[column] -= multiplier * pivot_row[column];
            }
        }
    }
    is_negative
}

/// Whether ‖U⁻¹E‖ < 1 in the norm of the largest row sum.
///
/// Row i of E sums to at most 4n·u·`sizes[i]`. Back substitution with every term made positive
/// bounds |U⁻¹|·`sizes`, and a factor of two covers the roundings of the bound itself.
#[inline(always)]
fn is_far_from_singular(entries: &[f64], sizes: &mut [f64]) -> bool {
    let order = sizes.len();
    let factor = 8.0 * order as f64 * f64::UNIT;
    let mut is_far = true;
    for (step, row) in entries.chunks_exact(order).enumerate().rev() {
        let mut sum = sizes[step];
        is_far &= sum < GREATEST_SIZE;
        for column in (step + 1..order).rev() {
            sum += row[column].abs() * sizes[column];
        }
        sizes[step] = sum * row[step].abs();
        is_far &= factor * sizes[step] < 1.0;
    }
    is_far
}

/// The same test from the condition numbers of L and U, in O(n³) operations. It is for large orders,
/// where making every term positive overestimates by more than the precision of a float.
///
/// The matrix is within 4n·u·‖L‖‖U‖ of LU, and each inverse is at most twice its approximation.
#[inline]
fn is_well_conditioned(entries: &[f64], scratch: &mut [f64]) -> bool {
    let (order, last) = (scratch.len(), entries.len() - 1);
    let upper = condition(scratch, |row, column| entries[row * order + column]);
    // With its rows and its columns reversed, L is upper triangular too.
    let reversed = |row, column| entries[last - (row * order + column)];
    let lower =
        condition(scratch, |row, column| if row == column { 1.0 } else { reversed(row, column) });
    32.0 * order as f64 * f64::UNIT * upper * lower < 1.0
}

/// The norm of an upper triangle times that of its approximate inverse, or infinity if the first is
/// out of range. On the diagonal, `entry` gives reciprocals.
#[inline]
fn condition(inverse_row: &mut [f64], entry: impl Fn(usize, usize) -> f64) -> f64 {
    let (order, mut norm, mut inverse_norm) = (inverse_row.len(), 0.0f64, 0.0f64);
    for row in 0..order {
        inverse_row.fill(0.0);
        inverse_row[row] = 1.0;
        let (mut size, mut inverse_size) = (1.0 / entry(row, row).abs(), 0.0);
        for step in row..order {
            let solved = inverse_row[step] * entry(step, step);
            inverse_size += solved.abs();
            size += if step > row { entry(row, step).abs() } else { 0.0 };
            for (column, rest) in inverse_row.iter_mut().enumerate().skip(step + 1) {
                *rest -= solved * entry(step, column);
            }
        }
        if !((LEAST_SIZE..GREATEST_SIZE).contains(&size) && inverse_size.is_finite()) {
            return f64::INFINITY;
        }
        (norm, inverse_norm) = (norm.max(size), inverse_norm.max(inverse_size));
    }
    norm * inverse_norm
}
