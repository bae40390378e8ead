//! Passing floats through memory without a stall.

use core::mem::transmute;
use core::ptr;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Pair = core::arch::x86_64::__m128d;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Pair = [f64; 2];

/// Floats on their way to a function that is not inlined, stored and loaded two at a time.
///
/// A processor cannot forward two fresh stores to one wide load. It waits for them to retire, which
/// costs as much as a whole stage. So here the compiler is not left to choose the widths.
#[repr(C, align(16))]
pub struct Parcel<const N: usize>([f64; N]);

impl<const N: usize> Parcel<N> {
    /// Stores `floats`, and hands them to `receiver`.
    #[inline(always)]
    pub fn send<T>(floats: [f64; N], receiver: impl FnOnce(&Self) -> T) -> T {
        let mut parcel = Self([0.0; N]);
        // The last float may have no partner.
        parcel.0[N - 1] = floats[N - 1];
        for (slot, pair) in parcel.0.as_chunks_mut::<2>().0.iter_mut().zip(floats.as_chunks().0) {
            let slot = ptr::from_mut(slot).cast::<Pair>();
            // SAFETY: a `Pair` is any two floats, and a pair of a `Parcel` is aligned to 16 bytes.
            unsafe { slot.write_volatile(transmute::<[f64; 2], Pair>(*pair)) };
        }
        receiver(&parcel)
    }

    /// The first float and the last.
    #[inline(always)]
    pub fn ends(&self) -> [f64; 2] {
        [self.0[0], self.0[N - 1]]
    }

    /// The floats.
    #[inline(always)]
    pub fn open(&self) -> [f64; N] {
        let mut floats = self.0;
        for (pair, slot) in floats.as_chunks_mut().0.iter_mut().zip(self.0.as_chunks::<2>().0) {
            let slot = ptr::from_ref(slot).cast::<Pair>();
            // SAFETY: as in `send`.
            *pair = unsafe { transmute::<Pair, [f64; 2]>(slot.read_volatile()) };
        }
        floats
    }
}
