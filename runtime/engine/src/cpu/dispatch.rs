//! Choosing instructions at run time.

use crate::number::error_free::ErrorFree;

/// The error-free transformations that every processor of the target can run.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "fma"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
type Baseline = super::fused::Fused;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "fma"),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
type Baseline = crate::number::error_free::Split;

/// Work that is compiled once for each instruction set, and gives a correct result on any.
pub trait Task: Sized {
    /// The result.
    type Output;

    /// Does the work, with the fastest error-free products `E` of the instruction set.
    ///
    /// Mark it `#[inline(always)]`, or it is compiled for the baseline alone.
    fn run<E: ErrorFree<Float = f64>>(self) -> Self::Output;

    /// Does the work on an x86-64 processor that turns out to lack AVX2. Those are rare, so a task may
    /// run shared code here, and spare every build a second copy of its own.
    #[inline(always)]
    fn run_without_avx2(self) -> Self::Output {
        self.run::<Baseline>()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(detects_features)]
    Avx2,
    #[cfg(detects_avx512)]
    Avx512,
}

/// An instruction set that this processor has. Holding one is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Level);

impl InstructionSet {
    /// The widest one.
    #[inline]
    pub fn widest() -> Self {
        #[cfg(detects_avx512)]
        if x86::has_avx512() {
            return Self(Level::Avx512);
        }
        Self::fused()
    }

    /// The narrowest one with FMA if there is one, which is all that scalar work can use.
    #[inline]
    pub fn fused() -> Self {
        #[cfg(detects_features)]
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
        #[cfg(detects_features)]
        if self.0 != Level::Portable {
            // SAFETY: either level is made only after `has_avx2` found these features.
            return unsafe { x86::with_avx2(task) };
        }
        portable(task)
    }

    /// Runs work across vector lanes.
    #[inline(always)]
    pub fn run_lanes<T: Task>(self, task: T) -> T::Output {
        #[cfg(detects_avx512)]
        if self.0 == Level::Avx512 {
            // SAFETY: this level is made only after `has_avx512` found these features.
            return unsafe { x86::with_avx512(task) };
        }
        self.run_scalar(task)
    }
}

#[inline(never)]
fn portable<T: Task>(task: T) -> T::Output {
    if cfg!(detects_features) { task.run_without_avx2() } else { task.run::<Baseline>() }
}

#[cfg(detects_features)]
mod x86 {
    use std::arch::is_x86_feature_detected as has;

    use super::super::fused::Fused;
    use super::Task;

    #[inline]
    pub fn has_avx2() -> bool {
        has!("avx2") && has!("fma")
    }

    #[cfg(detects_avx512)]
    #[inline]
    pub fn has_avx512() -> bool {
        has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl")
    }

    #[target_feature(enable = "avx2,fma")]
    pub unsafe fn with_avx2<T: Task>(task: T) -> T::Output {
        task.run::<Fused>()
    }

    #[cfg(detects_avx512)]
    #[target_feature(enable = "avx2,fma,avx512f,avx512bw,avx512dq,avx512vl")]
    pub unsafe fn with_avx512<T: Task>(task: T) -> T::Output {
        task.run::<Fused>()
    }
}
