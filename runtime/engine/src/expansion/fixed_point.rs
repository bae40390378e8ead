//! Expansions as big integers in units of 2⁻¹⁰⁷⁴, for the top of the range.
//!
//! There the kernel can overflow on its way to a result that fits. Integers cannot.

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};

/// Bits after the binary point: every float is a multiple of 2⁻¹⁰⁷⁴.
pub(super) const FRACTION_BITS: u32 = 1074;

/// The exponent of the lowest set bit of a finite, non-zero `value`.
#[inline]
pub(super) fn lowest_bit(value: f64) -> i32 {
    let (significand, exponent, _) = value.integer_decode();
    i32::from(exponent) + significand.trailing_zeros() as i32
}

/// The sum of finite, non-zero `components`, in units.
#[inline]
pub(super) fn join(components: &[f64]) -> BigInt {
    let units = |&component: &f64| {
        let (significand, _, sign) = component.integer_decode();
        let odd = significand >> significand.trailing_zeros();
        (BigInt::from(odd) * sign) << (lowest_bit(component) + FRACTION_BITS as i32)
    };
    components.iter().map(units).sum()
}

/// `units` cut from the top into components of 53 bits, or `None` if it reaches 2¹⁰²⁴.
#[inline]
pub(super) fn cut(units: &BigInt) -> Option<Vec<f64>> {
    if units.bits() > 1024 + u64::from(FRACTION_BITS) {
        return None;
    }
    let sign = if units.is_negative() { -1.0 } else { 1.0 };
    let mut rest = units.magnitude().clone();
    let mut components = Vec::new();
    while !rest.is_zero() {
        let shift = rest.bits().saturating_sub(53);
        let significand = (&rest >> shift).to_u64()?;
        rest -= BigUint::from(significand) << shift;
        // The leading bit carries into the exponent field, and a subnormal has none to carry.
        components.push(sign * f64::from_bits((shift << 52) + significand));
    }
    components.reverse();
    Some(components)
}
