//! Passing floats through memory without a stall.

use core::mem::transmute;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Pair = core::arch::x86_64::__m128d;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Pair = [f64; 2];

/// Floats on their way to a function that is not inlined, stored and loaded two at a time.
///
/// A processor cannot forward two fresh stores to one wide load. It waits for them to retire, which
/// costs as much as a whole stage. So here the compiler is not left to choose the widths.
#[repr(C, align(16))]
pub struct Paired<const N: usize>([f64; N]);

impl<const N: usize> Paired<N> {
    /// Stores `floats`, and hands them to `receiver`.
    #[inline(always)]
    pub fn store<T>(floats: [f64; N], receiver: impl FnOnce(&Self) -> T) -> T {
        let mut paired = Self([0.0; N]);
        // The last float may have no partner.
        paired.0[N - 1] = floats[N - 1];
        let slots = paired.0.as_mut_ptr().cast::<Pair>();
        for at in 0..N / 2 {
            let pair = [floats[2 * at], floats[2 * at + 1]];
            // SAFETY: a `Pair` is any two floats, and there are N / 2 of them, aligned to 16 bytes.
            unsafe { slots.add(at).write_volatile(transmute::<[f64; 2], Pair>(pair)) };
        }
        receiver(&paired)
    }

    /// The first float and the last.
    #[inline(always)]
    pub fn ends(&self) -> [f64; 2] {
        [self.0[0], self.0[N - 1]]
    }

    /// The floats.
    #[inline(always)]
    pub fn load(&self) -> [f64; N] {
        let (mut floats, slots) = (self.0, self.0.as_ptr().cast::<Pair>());
        for at in 0..N / 2 {
            // SAFETY: as in `store`.
            let pair = unsafe { transmute::<Pair, [f64; 2]>(slots.add(at).read_volatile()) };
            (floats[2 * at], floats[2 * at + 1]) = (pair[0], pair[1]);
        }
        floats
    }
}
