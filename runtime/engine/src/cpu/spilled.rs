//! Passing floats through memory without a stall.

/// Floats on their way to a function that is not inlined, stored and loaded one at a time.
///
/// A processor cannot forward two fresh stores to one wide load. It waits for them to retire, which
/// costs as much as a whole stage. Wide stores would avoid that too, but the compiler would then arrange
/// the filter's vector registers to suit them, and slow every easy call. So the accesses are volatile,
/// which fixes their width.
pub struct Spilled<const N: usize>([f64; N]);

impl<const N: usize> Spilled<N> {
    /// Stores `floats` as the compiler likes, for code that has no filter to disturb.
    #[inline(always)]
    pub fn new(floats: [f64; N]) -> Self {
        Self(floats)
    }

    /// Stores `floats`, and hands them to `receiver`.
    #[inline(always)]
    pub fn store<T>(floats: [f64; N], receiver: impl FnOnce(&Self) -> T) -> T {
        let mut spilled = Self([0.0; N]);
        for (slot, float) in spilled.0.iter_mut().zip(floats) {
            // SAFETY: a reference is valid for writes.
            unsafe { core::ptr::write_volatile(slot, float) };
        }
        receiver(&spilled)
    }

    /// The floats, for work on one at a time.
    #[inline(always)]
    pub fn floats(&self) -> &[f64; N] {
        &self.0
    }

    /// The floats, to be changed.
    #[inline(always)]
    pub fn floats_mut(&mut self) -> &mut [f64; N] {
        &mut self.0
    }

    /// The floats, for work that the compiler may vectorise.
    #[inline(always)]
    pub fn load(&self) -> [f64; N] {
        let mut floats = [0.0; N];
        for (float, slot) in floats.iter_mut().zip(&self.0) {
            // SAFETY: a reference is valid for reads.
            *float = unsafe { core::ptr::read_volatile(slot) };
        }
        floats
    }
}
