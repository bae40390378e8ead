//! Error-free products by the processor's fused multiply-add.
//!
//! `f64::mul_add` is never used. Unless it is inlined into code that may use the instruction, it calls
//! the C library's `fma`, and MinGW's is inexact. An intrinsic is the instruction in every build.

use crate::number::error_free::{ErrorFree, two_diff, two_sum};

/// `f64` on a processor that has a fused multiply-add. Only `dispatch` names this type, and only
/// after it has found the instruction.
#[derive(Clone, Copy)]
pub(super) struct Fused;

impl ErrorFree for Fused {
    type Float = f64;

    const IS_FUSED: bool = true;

    #[inline(always)]
    fn two_sum(a: f64, b: f64) -> (f64, f64) {
        two_sum(a, b)
    }

    #[inline(always)]
    fn two_diff(a: f64, b: f64) -> (f64, f64) {
        two_diff(a, b)
    }

    #[inline(always)]
    fn two_product(a: f64, b: f64) -> (f64, f64) {
        let rounded = a * b;
        (rounded, Self::mul_add(a, b, -rounded))
    }

    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        // SAFETY: this type is used only on a processor that has the instruction.
        unsafe { instruction(a, b, c) }
    }
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "fma")]
#[allow(unused_unsafe)] // The intrinsics are safe here from Rust 1.87 on.
unsafe fn instruction(a: f64, b: f64, c: f64) -> f64 {
    use core::arch::x86_64::{_mm_cvtsd_f64, _mm_fmadd_sd, _mm_set_sd};
    // SAFETY: the caller has found FMA.
    unsafe { _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))) }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
unsafe fn instruction(a: f64, b: f64, c: f64) -> f64 {
    use core::arch::aarch64::{vdup_n_f64, vfma_f64, vget_lane_f64};
    // SAFETY: this module is compiled for AArch64 only if the target has NEON.
    unsafe { vget_lane_f64::<0>(vfma_f64(vdup_n_f64(c), vdup_n_f64(a), vdup_n_f64(b))) }
}
