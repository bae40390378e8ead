//! The exact sign of a determinant, from its residues modulo enough primes.
//!
//! The idea is that of Brönnimann, Emiris, Pan and Pion, "Sign determination in residue number
//! systems". Scaling a column by a power of two keeps the sign, and makes its entries integers.
//! Hadamard's inequality bounds the determinant, and so the number of primes.

use alloc::vec;
use alloc::vec::Vec;

use truesign_base::number::dyadic::Dyadic;
use truesign_base::number::float::exponent_above;

use super::Offsets;
use super::field::{Element, Field, PRIME_BITS, prime_fields};
use crate::Sign;

/// The points as integers: each coordinate in units of the lowest bit that its axis uses.
struct Integers {
    /// For each coordinate, point by point, its digits and the power of two that multiplies them.
    coordinates: Vec<(i64, u32)>,
    /// For each axis, by how many bits its unit is above the least unit.
    units: Vec<u32>,
    has_squares: bool,
    /// The determinant is below 2 to this power in size.
    bits: u64,
}

/// The sign of the determinant, for finite points that differ on every axis.
#[inline]
pub fn sign(matrix: &Offsets<'_, &[f64]>) -> Sign {
    let (integers, order) = (Integers::of(matrix), matrix.order());
    // The product of the primes must pass twice the determinant's size.
    let count = (integers.bits + 1).div_ceil(PRIME_BITS) as usize;
    let mut entries = vec![Element::ZERO; order * (order + 1)];
    let mut residues = Vec::with_capacity(count);
    for field in prime_fields().take(count) {
        integers.write(&field, &mut entries, order);
        residues.push((field, determinant(&field, &mut entries[..order * order], order)));
    }
    assert_eq!(residues.len(), count, "there are primes for any matrix that fits in memory");
    sign_of_residues(&residues)
}

impl Integers {
    #[inline]
    fn of(matrix: &Offsets<'_, &[f64]>) -> Self {
        let Offsets { points, dimension, has_squares } = *matrix;
        let mut coordinates = vec![(0, 0); points.len() * dimension];
        // Each offset on an axis is a multiple of 2^low, and below 2^high.
        let ranges = Vec::from_iter((0..dimension).map(|axis| {
            let (mut low, mut widest) = (i32::MAX, 0.0f64);
            for x in points.iter().map(|point| point[axis]).filter(|&x| x != 0.0) {
                low = low.min(Dyadic::from_float(x).exponent);
            }
            for (point, row) in points.iter().zip(coordinates.chunks_exact_mut(dimension)) {
                // Rounding never takes a difference below a power of two, and overflow gives 2¹⁰²⁵.
                widest = widest.max((point[axis] - points[points.len() - 1][axis]).abs());
                let Dyadic { negative, magnitude, exponent } = Dyadic::from_float(point[axis]);
                let digits = if negative { -(magnitude as i64) } else { magnitude as i64 };
                row[axis] = (digits, if digits == 0 { 0 } else { exponent.abs_diff(low) });
            }
            (low, exponent_above(widest))
        }));
        let (lowest, highest) = ranges
            .iter()
            .fold((i32::MAX, i32::MIN), |all, axis| (all.0.min(axis.0), all.1.max(axis.1)));

        // A column of n entries below 2^b is shorter than √n·2^b, and a squared length is below n·4^b.
        let order = matrix.order() as u64;
        let log_order = u64::from(order.next_power_of_two().ilog2());
        let columns: u64 = ranges.iter().map(|&(low, high)| u64::from(high.abs_diff(low))).sum();
        let squares = 2 * u64::from(highest.abs_diff(lowest)) + log_order;
        Self {
            coordinates,
            units: ranges.iter().map(|&(low, _)| low.abs_diff(lowest)).collect(),
            has_squares,
            bits: (order * log_order).div_ceil(2) + columns + if has_squares { squares } else { 0 },
        }
    }

    /// Writes the residues of the matrix row by row, into `entries`, which has a row to spare.
    #[inline]
    fn write(&self, field: &Field, entries: &mut [Element], order: usize) {
        let dimension = self.units.len();
        let points = self.coordinates.chunks_exact(dimension);
        for (row, point) in entries.chunks_exact_mut(order).zip(points) {
            for (entry, &(digits, shift)) in row.iter_mut().zip(point) {
                *entry = field.shifted(digits, shift);
            }
        }
        let (rows, spare) = entries.split_at_mut(order * order);
        for row in rows.chunks_exact_mut(order) {
            for (entry, &last) in row.iter_mut().zip(&spare[..dimension]) {
                *entry = field.sub(*entry, last);
            }
        }
        if self.has_squares {
            for (weight, &unit) in spare.iter_mut().zip(&self.units) {
                *weight = field.shifted(1, 2 * unit);
            }
            for row in rows.chunks_exact_mut(order) {
                let terms = row[..dimension].iter().zip(&*spare);
                row[dimension] = terms.fold(Element::ZERO, |sum, (&x, &weight)| {
                    field.add(sum, field.mul(field.mul(x, x), weight))
                });
            }
        }
    }
}

/// A numerator and a denominator that is not zero.
type Fraction = (Element, Element);

/// The determinant, by elimination without division.
#[inline]
fn determinant(field: &Field, entries: &mut [Element], order: usize) -> Fraction {
    let (mut pivots, mut denominator, mut is_negated) = (field.integer(1), field.integer(1), false);
    for step in 0..order {
        let Some(row) = (step..order).find(|row| entries[row * order + step] != Element::ZERO)
        else {
            return (Element::ZERO, denominator);
        };
        if row != step {
            (step..order).for_each(|at| entries.swap(step * order + at, row * order + at));
            is_negated = !is_negated;
        }
        let (pivot_row, below) = entries[step * order..].split_at_mut(order);
        let pivot = pivot_row[step];
        for row in below.chunks_exact_mut(order) {
            let factor = field.neg(row[step]);
            for (entry, &above) in row[step + 1..].iter_mut().zip(&pivot_row[step + 1..]) {
                *entry = field.mul_add_mul([pivot, *entry, factor, above]);
            }
        }
        // This row has been multiplied by every earlier pivot.
        denominator = field.mul(denominator, pivots);
        pivots = field.mul(pivots, pivot);
    }
    (if is_negated { field.neg(pivots) } else { pivots }, denominator)
}

/// The sign of the integer of least size that has these residues.
///
/// Garner's algorithm writes it as d₀ + p₀·(d₁ + p₁·(d₂ + ..)), with each |dᵢ| below pᵢ/2. The last
/// digit that is not zero outweighs all before it.
#[inline]
fn sign_of_residues(residues: &[(Field, Fraction)]) -> Sign {
    if residues.iter().all(|(_, (numerator, _))| *numerator == Element::ZERO) {
        return Sign::Zero;
    }
    let (mut digits, mut sign) = (Vec::with_capacity(residues.len()), Sign::Zero);
    for &(field, (numerator, denominator)) in residues {
        let (mut known, mut weight) = (Element::ZERO, field.integer(1));
        for (&digit, (earlier, _)) in digits.iter().zip(residues) {
            known = field.add(known, field.mul(weight, field.integer(digit)));
            weight = field.mul(weight, field.integer(earlier.modulus as i64));
        }
        let rest = field.sub(numerator, field.mul(known, denominator));
        let digit =
            field.centred(field.mul(rest, field.reciprocal(field.mul(weight, denominator))));
        if digit != 0 {
            sign = digit.cmp(&0).into();
        }
        digits.push(digit);
    }
    sign
}
