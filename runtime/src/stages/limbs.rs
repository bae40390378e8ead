//! Signed integers of a few 64-bit limbs.

use super::circuit::Ring;
use super::dyadic::Dyadic;
use super::float::Float;
use super::wide::Wide;
use crate::Sign;

/// An integer modulo 2^(64·K) in two's complement, least significant limb first.
#[derive(Clone, Copy, Debug)]
pub struct Limbs<const K: usize>(pub [u64; K]);

impl<const K: usize> Limbs<K> {
    /// x/2^`grain`, where `grain` is at most the exponent of a non-zero `x`.
    pub fn residue(x: Dyadic, grain: i32) -> Self {
        let shift = x.exponent.abs_diff(grain);
        let (skipped, shift) = (shift as usize / 64, shift % 64);
        let low = x.magnitude << shift;
        let pieces = [low as u64, (low >> 64) as u64, (x.magnitude >> 64 >> (64 - shift)) as u64];
        let mut limbs = Self([0; K]);
        for (limb, piece) in limbs.0.iter_mut().skip(skipped).zip(pieces) {
            *limb = piece;
        }
        if x.negative { limbs.neg() } else { limbs }
    }

    /// All ones if the integer is negative, and zero otherwise.
    #[inline]
    fn sign_mask(&self) -> u64 {
        (self.0[K - 1] as i64 >> 63) as u64
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        let non_zero = self.0.iter().fold(0, |bits, limb| bits | limb) != 0;
        (self.sign_mask() as i8 | i8::from(non_zero)).cmp(&0).into()
    }

    /// An approximation that has the same sign.
    pub fn estimate(&self) -> Wide {
        if self.sign_mask() != 0 {
            return -self.neg().unsigned_estimate();
        }
        self.unsigned_estimate()
    }

    fn unsigned_estimate(&self) -> Wide {
        debug_assert!(K < 16, "the sum below must not overflow");
        let limb_weight = 2.0 * (1u64 << 63) as f64;
        Wide::new(self.0.iter().rfold(f64::ZERO, |high, &limb| high * limb_weight + limb as f64), 0)
    }

    /// The product of the two as unsigned integers, modulo 2^(64·K).
    #[inline]
    fn unsigned_product<const I: usize, const J: usize>(a: &Limbs<I>, b: &Limbs<J>) -> Self {
        let mut product = [0; K];
        for i in 0..I {
            let mut carry = 0;
            for j in 0..J.min(K - i) {
                (product[i + j], carry) = a.0[i].carrying_mul_add(b.0[j], product[i + j], carry);
            }
            if i + J < K {
                product[i + J] = carry;
            }
        }
        Self(product)
    }

    /// The product of the two as signed integers, modulo 2^(64·K).
    #[inline]
    pub fn product<const I: usize, const J: usize>(a: &Limbs<I>, b: &Limbs<J>) -> Self {
        if (I, J, K) == (1, 1, 2) {
            let product = i128::from(a.0[0] as i64) * i128::from(b.0[0] as i64);
            return Self(core::array::from_fn(|limb| (product >> (64 * limb)) as u64));
        }
        // Read as unsigned, a negative `a` is 2^(64·I) too large, and likewise `b`.
        let mut product = Self::unsigned_product(a, b);
        product.subtract_masked(I, &b.0, a.sign_mask());
        product.subtract_masked(J, &a.0, b.sign_mask());
        product
    }

    /// Subtracts `other & mask`, moved up by `offset` limbs; it must reach the last limb.
    #[inline]
    fn subtract_masked<const J: usize>(&mut self, offset: usize, other: &[u64; J], mask: u64) {
        let mut borrow = false;
        for at in offset..K {
            (self.0[at], borrow) = self.0[at].borrowing_sub(other[at - offset] & mask, borrow);
        }
    }

    /// `factor` times the integer.
    #[inline]
    pub fn times(&self, factor: u64) -> Self {
        Self::unsigned_product(&Limbs([factor]), self)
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
            (sum.0[at], carry) = self.0[at].carrying_add(other.0[at], carry);
        }
        sum
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        let mut difference = *self;
        difference.subtract_masked(0, &other.0, u64::MAX);
        difference
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        Self::unsigned_product(self, other)
    }

    #[inline]
    fn neg(&self) -> Self {
        Self([0; K]).sub(self)
    }
}
