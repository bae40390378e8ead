//! Signed integers of a few 64-bit limbs.

use super::arithmetic::Ring;
use super::dyadic::Dyadic;
use super::float::Float;
use super::wide::Wide;
use crate::Sign;

/// An integer modulo 2^(64·K) in two's complement, least significant limb first.
#[derive(Clone, Copy, Debug)]
pub struct Limbs<const K: usize>([u64; K]);

impl<const K: usize> Limbs<K> {
    /// x/2^`grid_exponent`, where `grid_exponent` is at most the exponent of a non-zero `x`.
    pub fn residue(x: Dyadic, grid_exponent: i32) -> Self {
        let shift = x.exponent.abs_diff(grid_exponent);
        let (skipped, shift) = (shift as usize / 64, shift % 64);
        let low = x.magnitude << shift;
        let pieces = [low as u64, (low >> 64) as u64, (x.magnitude >> 64 >> (64 - shift)) as u64];
        let mut limbs = Self([0; K]);
        for (limb, piece) in limbs.0.iter_mut().skip(skipped).zip(pieces) {
            *limb = piece;
        }
        if x.negative { limbs.neg() } else { limbs }
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        match (self.0[K - 1] >> 63 != 0, self.0 == [0; K]) {
            (true, _) => Sign::Negative,
            (_, true) => Sign::Zero,
            _ => Sign::Positive,
        }
    }

    /// `self · other`, where `self` fits in `rows` limbs and the product in `length`, both with their
    /// signs. A count of `K` is always allowed, and gives the residue.
    #[inline]
    pub fn short_product(&self, rows: usize, other: &Self, length: usize) -> Self {
        let mut product = [0; K];
        for (row, &factor) in self.0[..rows].iter().enumerate() {
            let mut carry = 0;
            for (limb, &x) in product[row..length].iter_mut().zip(&other.0) {
                let total = u128::from(factor) * u128::from(x) + u128::from(*limb) + carry;
                (*limb, carry) = (total as u64, total >> 64);
            }
        }
        // The rows were read without a sign, which made a negative factor 2^(64·rows) too large.
        let (mask, mut borrow) = ((self.0[rows - 1] as i64 >> 63) as u64, 0);
        for (limb, &x) in product[rows..length].iter_mut().zip(&other.0) {
            let total = i128::from(*limb) - i128::from(x & mask) + borrow;
            (*limb, borrow) = (total as u64, total >> 64);
        }
        let sign = (product[length - 1] as i64 >> 63) as u64;
        Self(core::array::from_fn(|at| if at < length { product[at] } else { sign }))
    }

    /// The limbs, least significant first.
    #[inline(always)]
    pub fn limbs(&self) -> &[u64; K] {
        &self.0
    }

    /// An approximation that has the same sign.
    pub fn estimate(&self) -> Wide {
        if self.0[K - 1] >> 63 != 0 {
            return -self.neg().unsigned_estimate();
        }
        self.unsigned_estimate()
    }

    fn unsigned_estimate(&self) -> Wide {
        debug_assert!(K <= 16, "the sum below must not overflow");
        let limb_weight = 2.0 * (1u64 << 63) as f64;
        Wide::new(self.0.iter().rfold(f64::ZERO, |high, &limb| high * limb_weight + limb as f64), 0)
    }
}

impl<const K: usize> Ring for Limbs<K> {
    #[inline]
    fn integer(value: i32) -> Self {
        let mut limbs = [(i64::from(value) >> 63) as u64; K];
        limbs[0] = i64::from(value) as u64;
        Self(limbs)
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        let (mut sum, mut carry) = (*self, false);
        for at in 0..K {
            let (partial, first) = self.0[at].overflowing_add(other.0[at]);
            let (total, second) = partial.overflowing_add(carry.into());
            (sum.0[at], carry) = (total, first | second);
        }
        sum
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        let (mut difference, mut borrow) = (*self, false);
        for at in 0..K {
            let (partial, first) = self.0[at].overflowing_sub(other.0[at]);
            let (total, second) = partial.overflowing_sub(borrow.into());
            (difference.0[at], borrow) = (total, first | second);
        }
        difference
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let mut product = [0; K];
        for i in 0..K {
            let mut carry = 0;
            for j in 0..K - i {
                let partial = u128::from(self.0[i]) * u128::from(other.0[j]);
                let total = partial + u128::from(product[i + j]) + carry;
                (product[i + j], carry) = (total as u64, total >> 64);
            }
        }
        Self(product)
    }

    #[inline]
    fn neg(&self) -> Self {
        Self([0; K]).sub(self)
    }
}
