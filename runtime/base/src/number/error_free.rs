//! Error-free transformations: a rounded sum or product, and its exact rounding error.
//!
//! They are exact if operands and products are below 2⁹⁹⁶, and if the lowest set bits of two factors
//! multiply to at least 2⁻¹⁰⁷⁴. Overflow leaves a result that is not finite. Underflow is silent.

use super::float::Float;

/// A way to find the rounding errors of sums and products.
pub trait ErrorFree: Copy {
    /// The format.
    type Float: Float;

    /// Whether this uses a fused multiply-add instruction.
    const IS_FUSED: bool = false;

    /// `a + b` as `(rounded, error)`.
    fn two_sum(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a − b` as `(rounded, error)`.
    fn two_diff(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a·b` as `(rounded, error)`.
    fn two_product(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a·b + c`, with one rounding or two.
    fn mul_add(a: Self::Float, b: Self::Float, c: Self::Float) -> Self::Float;
}

/// `f64` on any processor: a product's error comes from the halves of its factors (Dekker).
#[derive(Clone, Copy)]
pub struct Split;

impl ErrorFree for Split {
    type Float = f64;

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
        let (rounded, (a_high, a_low), (b_high, b_low)) = (a * b, split(a), split(b));
        let excess = rounded - a_high * b_high - a_low * b_high - a_high * b_low;
        (rounded, a_low * b_low - excess)
    }

    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
}

/// `a + b` as `(rounded, error)`, where `a` is zero or its exponent is at least `b`'s (Dekker).
#[inline(always)]
pub fn fast_two_sum(a: f64, b: f64) -> (f64, f64) {
    let rounded = a + b;
    (rounded, b - (rounded - a))
}

/// `a + b` as `(rounded, error)` (Knuth).
#[inline(always)]
pub fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let rounded = a + b;
    let b_kept = rounded - a;
    let a_kept = rounded - b_kept;
    (rounded, (a - a_kept) + (b - b_kept))
}

/// `a − b` as `(rounded, error)`.
#[inline(always)]
pub fn two_diff(a: f64, b: f64) -> (f64, f64) {
    let rounded = a - b;
    let b_kept = a - rounded;
    let a_kept = rounded + b_kept;
    (rounded, (a - a_kept) + (b_kept - b))
}

/// `a` as `(high, low)`, each of at most 26 significant bits (Veltkamp).
#[inline(always)]
pub fn split(a: f64) -> (f64, f64) {
    const SPLITTER: f64 = ((1 << 27) + 1) as f64;
    let spread = SPLITTER * a;
    let high = spread - (spread - a);
    (high, a - high)
}
