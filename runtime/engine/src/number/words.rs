//! Integer operations for which the compiler would choose slow instructions.

#![allow(unsafe_code)]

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
pub fn opaque(x: u64) -> u64 {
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
