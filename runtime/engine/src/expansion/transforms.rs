//! The error-free transformations, over the whole range of `f64`.

use crate::number::error_free::{self, ErrorFree, Split, fast_two_sum};
use crate::number::float::{power_of_two, scaled};
use crate::number::wide::Wide;

/// The kernel cannot overflow on operands and products below this.
const KERNEL_CEILING: f64 = power_of_two(996);

/// A product has at most 106 bits, so from here up none of them is below 2⁻¹⁰⁷⁴.
const KERNEL_FLOOR: f64 = power_of_two(-968);

/// `a + b` as `(rounded, error)`: the float sum, and exactly what it lacks.
///
/// This holds whenever `rounded` is finite. Otherwise `error` is not finite either.
///
/// ```
/// # use truesign::expansion::two_sum;
/// assert_eq!(two_sum(1.0, 1e-30), (1.0, 1e-30));
/// ```
#[inline]
#[must_use]
pub fn two_sum(a: f64, b: f64) -> (f64, f64) {
    // Knuth's branch-free form can overflow on its way to a finite result. Dekker's cannot.
    if a.abs() >= b.abs() { fast_two_sum(a, b) } else { fast_two_sum(b, a) }
}

/// `a − b` as `(rounded, error)`: the float difference, and exactly what it lacks.
///
/// This holds whenever `rounded` is finite. Otherwise `error` is not finite either.
///
/// ```
/// # use truesign::expansion::two_diff;
/// assert_eq!(two_diff(1.0, 1e-30), (1.0, -1e-30));
/// ```
#[inline]
#[must_use]
pub fn two_diff(a: f64, b: f64) -> (f64, f64) {
    two_sum(a, -b)
}

/// `a·b` as `(rounded, error)`: the float product, and exactly what it lacks.
///
/// This holds whenever `rounded` is finite and the product has no bit below 2⁻¹⁰⁷⁴, as none of at
/// least 2⁻⁹⁶⁸ has. If it has one, `error` is the float nearest to the true error. If `rounded` is
/// not finite, neither is `error`.
///
/// ```
/// # use truesign::expansion::two_product;
/// let (above, below) = (1.0 + f64::EPSILON, 1.0 - f64::EPSILON);
/// assert_eq!(two_product(above, below), (1.0, -f64::EPSILON * f64::EPSILON));
/// ```
#[inline]
#[must_use]
pub fn two_product(a: f64, b: f64) -> (f64, f64) {
    let rounded = a * b;
    let splittable = a.abs() < KERNEL_CEILING && b.abs() < KERNEL_CEILING;
    if splittable && (KERNEL_FLOOR..KERNEL_CEILING).contains(&rounded.abs()) {
        Split::two_product(a, b)
    } else {
        (rounded, extreme_error(a, b, rounded))
    }
}

/// The float nearest to `a·b − rounded`, for numbers that are too large or small to be split.
fn extreme_error(a: f64, b: f64, rounded: f64) -> f64 {
    if !rounded.is_finite() {
        return -rounded;
    }
    // Below 2⁻¹⁰²¹ floats are 2⁻¹⁰⁷⁴ apart, so the error is at most half of that and rounds to zero.
    if rounded.abs() < power_of_two(-1021) {
        return 0.0;
    }
    // The product is normal, so it rounds as that of the significands does.
    let ((a, a_exponent), (b, b_exponent)) = (Wide::new(a, 0).parts(), Wide::new(b, 0).parts());
    scaled(Split::two_product(a, b).1, (a_exponent + b_exponent) as i32)
}

/// A finite `a` as `(high, low)`, with `high + low` exactly `a` and at most 26 significant bits in
/// each, so that the product of two halves needs no rounding.
///
/// Within 2⁹⁹⁷ of ±2¹⁰²⁴ there may be no such pair, and `low` can have 27 bits.
///
/// ```
/// # use truesign::expansion::split;
/// assert_eq!(split(1.0 + f64::EPSILON), (1.0, f64::EPSILON));
/// ```
#[inline]
#[must_use]
pub fn split(a: f64) -> (f64, f64) {
    /// The largest float of 26 significant bits.
    const HIGHEST: f64 = f64::from_bits(f64::MAX.to_bits() >> 27 << 27);

    if a.abs() < KERNEL_CEILING {
        return error_free::split(a);
    }
    let (shrunk, _) = error_free::split(a * power_of_two(-28));
    let high = (shrunk * power_of_two(28)).clamp(-HIGHEST, HIGHEST);
    (high, a - high)
}
