//! The correctly rounded square root, which `core` does not offer.

#![allow(unsafe_code)]

/// `√x` as IEEE 754 defines it.
#[inline(always)]
#[allow(unreachable_code)]
pub fn sqrt(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.sqrt();
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_mm_cvtsd_f64, _mm_set_sd, _mm_sqrt_pd};
        // SAFETY: these need only SSE2, which the `cfg` ensures.
        return unsafe { _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(x))) };
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    {
        use core::arch::aarch64::{vdup_n_f64, vget_lane_f64, vsqrt_f64};
        // SAFETY: these need only NEON, which the `cfg` ensures.
        return unsafe { vget_lane_f64::<0>(vsqrt_f64(vdup_n_f64(x))) };
    }
    in_integers(x)
}

/// `√x` without an instruction for it.
#[allow(dead_code)]
fn in_integers(x: f64) -> f64 {
    if x < 0.0 {
        return f64::NAN;
    }
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    let super::dyadic::Dyadic { magnitude, exponent, .. } = super::dyadic::Dyadic::from_float(x);
    // Widen to 111 or 112 bits, with an even exponent. The root then has 56 bits.
    let shift = magnitude.leading_zeros() as i32 - 17;
    let shift = shift + ((exponent - shift) & 1);
    let radicand = magnitude << shift;
    let root = radicand.isqrt();
    // The last of the three spare bits records a remainder, so the conversion rounds correctly.
    let root = root as u64 | u64::from(root * root != radicand);
    root as f64 * super::float::power_of_two((exponent - shift) / 2)
}

#[cfg(test)]
mod tests {
    use super::in_integers;

    #[test]
    fn the_root_in_integers_is_that_of_the_processor() {
        let stride = 0x9e37_79b9_7f4a_7c15_u64;
        let spread =
            (0..20_000).map(|step| f64::from_bits(stride.wrapping_mul(step) >> (step % 13)));
        let squares = (1..2_000_u64).map(|root| (root * root * 4099 * 4099) as f64);
        let edges = [-0.0, -1.0, f64::from_bits(1), f64::MIN_POSITIVE, f64::MAX, f64::INFINITY];
        for x in spread.chain(squares).chain(edges) {
            let (ours, theirs) = (in_integers(x), x.sqrt());
            assert!(
                ours.to_bits() == theirs.to_bits() || ours.is_nan() && theirs.is_nan(),
                "{x:e}"
            );
        }
    }
}
