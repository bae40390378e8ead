//! An estimate of the memory that a record keeps alive.
//!
//! Records share their parts, so adding up the operands' sizes would count a part once for each path to
//! it: in a sequence of rotations, twice as often at each step. Instead each block of memory picks one
//! of `SLOTS` slots by a hash of its address, and a footprint remembers which of the first 32 were
//! picked. A block that is met twice picks the same slot twice.
//!
//! All 32 are picked after `SLOTS`·(1 + 1/2 + .. + 1/32) different blocks on average, which is about
//! 6,200, or 800 kB. The chance that it takes fewer than 2,000 is 4·10⁻⁵, and more than 25,000, 3·10⁻⁶.
//! The estimate decides only when a record is evaluated, and never what its value is.

use core::ops::BitOr;

const SLOTS: u64 = 1536;

/// About the size of one recorded operation.
const BLOCK_BYTES: u64 = 128;

/// A large exact value counts as no more than this many blocks, so that a long sum can still be an
/// operand. A record then holds about two dozen such values at most.
const MAX_BLOCKS: u64 = 256;

/// A bit for each of the first 32 slots that some block has picked.
#[derive(Clone, Copy)]
pub struct Footprint(u32);

impl Footprint {
    pub const EMPTY: Self = Self(0);

    /// The footprint of the one block at `place`.
    #[inline]
    pub fn of_block<T>(place: &T) -> Self {
        Self::of_key(core::ptr::from_ref(place).addr() as u64)
    }

    /// The footprint of the `bytes` that `owner` keeps alive.
    pub fn of_bytes<T>(owner: &T, bytes: u64) -> Self {
        let address = core::ptr::from_ref(owner).addr() as u64;
        let blocks = 0..=(bytes / BLOCK_BYTES).min(MAX_BLOCKS);
        blocks.fold(Self::EMPTY, |all, block| all | Self::of_key(address ^ block << 48))
    }

    #[inline]
    fn of_key(key: u64) -> Self {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mixed = key.wrapping_mul(GOLDEN_RATIO);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO);
        Self(if hash < u64::MAX / SLOTS * 32 { 1 << (hash >> 32 & 31) } else { 0 })
    }

    /// Whether the record is as large as one may grow.
    #[inline]
    pub fn is_full(self) -> bool {
        self.0 == u32::MAX
    }
}

impl BitOr for Footprint {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
