//! The error-free transformations, over the whole range of `f64`.

use super::kernel;

/// 2 to the power of `exponent`, which must be that of a normal number.
const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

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
    if a.abs() >= b.abs() { kernel::fast_two_sum(a, b) } else { kernel::fast_two_sum(b, a) }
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
        kernel::two_product::<false>(a, b)
    } else {
        (rounded, libm::fma(a, b, -rounded))
    }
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
        return kernel::split(a);
    }
    let (scaled, _) = kernel::split(a * power_of_two(-28));
    let high = (scaled * power_of_two(28)).clamp(-HIGHEST, HIGHEST);
    (high, a - high)
}
