//! Choosing instructions at run time. This is the only module with `unsafe` code.

#![allow(unsafe_code)]

use core::mem::transmute;

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("truesign needs SSE2: x87 arithmetic rounds twice, which breaks its error bounds");

/// Whether every processor of the target fuses multiplication and addition.
const BASELINE_FMA: bool = cfg!(all(
    feature = "std",
    any(target_feature = "fma", all(target_arch = "aarch64", target_feature = "neon"))
));

/// Work that is compiled once for each instruction set, and gives a correct result on any.
pub trait Task {
    /// The result.
    type Output;

    /// Does the work; `FMA` says whether a fused multiply-add is one instruction.
    ///
    /// Mark it `#[inline(always)]`, or it is compiled for the baseline alone.
    fn run<const FMA: bool>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
}

/// An instruction set that this processor has. Holding one is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Level);

impl InstructionSet {
    /// The widest one.
    #[inline]
    pub fn widest() -> Self {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if x86::has_avx512() {
            return Self(Level::Avx512);
        }
        Self::fused()
    }

    /// The narrowest one with FMA if there is one, which is all that scalar work can use.
    #[inline]
    pub fn fused() -> Self {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if x86::has_avx2() {
            return Self(Level::Avx2);
        }
        Self(Level::Portable)
    }

    /// The portable baseline, [`fused`](Self::fused) and [`widest`](Self::widest), for tests.
    pub fn all() -> [Self; 3] {
        [Self(Level::Portable), Self::fused(), Self::widest()]
    }

    /// Runs scalar work, which gains nothing from AVX-512 and so is not compiled for it.
    #[inline(always)]
    pub fn run_scalar<T: Task>(self, task: T) -> T::Output {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if self.0 != Level::Portable {
            // SAFETY: either level is made only after `has_avx2` found these features.
            return unsafe { x86::with_avx2(task) };
        }
        portable(task)
    }

    /// Runs work across vector lanes.
    #[inline(always)]
    pub fn run_lanes<T: Task>(self, task: T) -> T::Output {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if self.0 == Level::Avx512 {
            // SAFETY: this level is made only after `has_avx512` found these features.
            return unsafe { x86::with_avx512(task) };
        }
        self.run_scalar(task)
    }
}

#[inline(never)]
fn portable<T: Task>(task: T) -> T::Output {
    task.run::<BASELINE_FMA>()
}

/// Floats on their way to a function that is not inlined, stored and loaded two at a time.
///
/// A processor cannot forward two fresh stores to one wide load. It waits for them to retire, which
/// costs as much as a whole stage. So here the compiler is not left to choose the widths.
#[repr(C, align(16))]
pub struct Parcel<const N: usize>([f64; N]);

#[cfg(target_arch = "x86_64")]
type Pair = core::arch::x86_64::__m128d;
#[cfg(not(target_arch = "x86_64"))]
type Pair = [f64; 2];

impl<const N: usize> Parcel<N> {
    /// Stores `floats`, and hands them to `receiver`.
    #[inline(always)]
    pub fn send<T>(floats: [f64; N], receiver: impl FnOnce(&Self) -> T) -> T {
        let mut parcel = Self([0.0; N]);
        parcel.0[N - 1] = floats[N - 1];
        for (slot, pair) in
            parcel.0.as_chunks_mut::<2>().0.iter_mut().zip(floats.as_chunks::<2>().0)
        {
            // SAFETY: a `Pair` is any two floats, and a pair of a `Parcel` is aligned to 16 bytes.
            unsafe {
                core::ptr::from_mut(slot)
                    .cast::<Pair>()
                    .write_volatile(transmute::<[f64; 2], Pair>(*pair))
            };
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
        for (pair, slot) in floats.as_chunks_mut::<2>().0.iter_mut().zip(self.0.as_chunks::<2>().0)
        {
            // SAFETY: as in `send`.
            *pair = unsafe {
                transmute::<Pair, [f64; 2]>(
                    core::ptr::from_ref(slot).cast::<Pair>().read_volatile(),
                )
            };
        }
        floats
    }
}

/// `x >> bits`, for `bits` from 1 to 63, without x86's double-word shift, which is microcode on AMD
/// processors.
#[inline(always)]
pub fn shift_right(x: i128, bits: u32) -> i128 {
    let (high, low) = ((x >> 64) as i64, x as u64);
    let low = ((high as u64) << (64 - bits)).wrapping_add(opaque(low >> bits));
    i128::from(high >> bits) << 64 | i128::from(low)
}

/// `x`, in a way that the compiler cannot see through. Unlike `black_box`, this costs nothing.
#[inline(always)]
fn opaque(x: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    {
        let mut x = x;
        // SAFETY: the assembly is a comment, so it changes nothing.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) x, options(pure, nomem, nostack, preserves_flags))
        };
        x
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri))))]
    x
}

/// `x` rounded toward zero. Out of range or for NaN the result is some integer, so unlike
/// `x as i64` this is one instruction.
#[inline(always)]
pub fn truncate(x: f64) -> i64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_mm_cvttsd_si64, _mm_set_sd};
        // SAFETY: both need only SSE2, which the `cfg` ensures, and take any value.
        unsafe { _mm_cvttsd_si64(_mm_set_sd(x)) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    {
        x as i64
    }
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86 {
    use std::arch::is_x86_feature_detected as has;

    use super::Task;

    #[inline]
    pub fn has_avx2() -> bool {
        has!("avx2") && has!("fma")
    }

    #[inline]
    pub fn has_avx512() -> bool {
        has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl")
    }

    #[target_feature(enable = "avx2,fma")]
    pub fn with_avx2<T: Task>(task: T) -> T::Output {
        task.run::<true>()
    }

    #[target_feature(enable = "avx2,fma,avx512f,avx512bw,avx512dq,avx512vl")]
    pub fn with_avx512<T: Task>(task: T) -> T::Output {
        task.run::<true>()
    }
}
