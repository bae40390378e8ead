//! Integers of many limbs that know how many they fill, so that a product skips the rest.

use super::arithmetic::Ring;
use super::dyadic::Dyadic;
use super::limbs::Limbs;

/// An integer modulo 2^(64·K), with a bound on its size.
#[derive(Clone, Copy)]
pub struct SizedLimbs<const K: usize> {
    /// The residue.
    pub limbs: Limbs<K>,
    /// The integer is below 2^this in size. From 64·K on, nothing is claimed.
    bits: u32,
}

impl<const K: usize> SizedLimbs<K> {
    /// As [`Limbs::residue`].
    pub fn residue(x: Dyadic, grid_exponent: i32) -> Self {
        let bits =
            x.magnitude.checked_ilog2().map(|last| last + 1 + x.exponent.abs_diff(grid_exponent));
        Self::new(Limbs::residue(x, grid_exponent), bits.unwrap_or(0))
    }

    #[inline]
    fn new(limbs: Limbs<K>, bits: u32) -> Self {
        Self { limbs, bits: bits.min(64 * K as u32) }
    }

    /// How many limbs hold an integer of this many `bits`, and its sign.
    #[inline]
    fn length(bits: u32) -> usize {
        K.min(bits as usize / 64 + 1)
    }
}

impl<const K: usize> Ring for SizedLimbs<K> {
    #[inline]
    fn integer(value: i32) -> Self {
        Self::new(Limbs::integer(value), 32)
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        Self::new(self.limbs.add(&other.limbs), self.bits.max(other.bits) + 1)
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        Self::new(self.limbs.sub(&other.limbs), self.bits.max(other.bits) + 1)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let (short, long) = if self.bits < other.bits { (self, other) } else { (other, self) };
        let bits = self.bits + other.bits;
        let (rows, length) = (Self::length(short.bits), Self::length(bits));
        Self::new(short.limbs.short_product(rows, &long.limbs, length), bits)
    }

    #[inline]
    fn neg(&self) -> Self {
        Self::new(self.limbs.neg(), self.bits)
    }
}
