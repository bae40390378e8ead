//! Expansion arithmetic on slices, with no allocation and no range checks.
//!
//! The algorithms and theorem numbers are those of Shewchuk, "Adaptive Precision Floating-Point
//! Arithmetic and Fast Robust Geometric Predicates".
//!
//! # The invariant
//!
//! An expansion is a slice of non-zero floats, least significant first, that do not *overlap*: each
//! is smaller than the lowest set bit of the next. Its value is their sum, so the empty slice is
//! zero. Every function here asks for no more than that, and keeps it.
//!
//! That is why [`sum`] is Shewchuk's linear sum and not his fast one. The fast sum saves three
//! additions a component, but needs *strongly* non-overlapping input, which a long number cut into
//! 53-bit pieces is not.
//!
//! # The range
//!
//! The theorems assume unbounded exponents. They hold for `f64` when the caller ensures two things.
//!
//! - No underflow: in each product, the lowest set bits of the factors multiply to at least 2⁻¹⁰⁷⁴.
//!   Every intermediate value is then a multiple of 2⁻¹⁰⁷⁴, so a subnormal one is exact. Sums need
//!   no such condition.
//! - No overflow: it is enough that every component of an operand, and every product of two, is
//!   below 2⁹⁹⁶.
//!
//! Underflow is silent. Overflow is not: every intermediate value flows into a component, and no
//! step makes an infinity or a NaN finite again.

use super::error_free::{ErrorFree, Split, fast_two_sum, two_sum};
use crate::Sign;

/// Writes `e + f` to `out`, which needs `e.len() + f.len()` places, and returns its length.
pub fn sum(e: &[f64], f: &[f64], out: &mut [f64]) -> usize {
    linear_sum(e, f, 1.0, out)
}

/// Writes `e − f` to `out`, which needs `e.len() + f.len()` places, and returns its length.
pub fn difference(e: &[f64], f: &[f64], out: &mut [f64]) -> usize {
    linear_sum(e, f, -1.0, out)
}

/// `e + f_sign·f`, for an `f_sign` of ±1 (Theorem 24).
///
/// The components are merged by magnitude into a two-term total. What the total's low term loses
/// to the next component lies below everything still to come, so it is final.
#[inline(always)]
fn linear_sum(e: &[f64], f: &[f64], f_sign: f64, out: &mut [f64]) -> usize {
    let (mut i, mut j) = (0, 0);
    let mut merged = (0..e.len() + f.len()).map(|_| {
        if j == f.len() || (i < e.len() && e[i].abs() < f[j].abs()) {
            i += 1;
            e[i - 1]
        } else {
            j += 1;
            f_sign * f[j - 1]
        }
    });
    let mut out = Components::new(out);
    let (least, second) = (merged.next().unwrap_or(0.0), merged.next().unwrap_or(0.0));
    let (mut high, mut low) = fast_two_sum(second, least);
    for next in merged {
        let (carried, settled) = fast_two_sum(next, low);
        out.push(settled);
        (high, low) = two_sum(high, carried);
    }
    out.push(low);
    out.push(high);
    out.len
}

/// Writes `e·b` to `out`, which needs `2·e.len()` places, and returns its length (Theorem 19).
#[inline(always)]
pub fn scale<E: ErrorFree<Float = f64>>(e: &[f64], b: f64, out: &mut [f64]) -> usize {
    let Some((&least, rest)) = e.split_first() else {
        return 0;
    };
    let mut out = Components::new(out);
    let (mut total, settled) = E::two_product(least, b);
    out.push(settled);
    for &component in rest {
        let (high, low) = E::two_product(component, b);
        let (carried, settled) = two_sum(total, low);
        out.push(settled);
        let (carried, settled) = fast_two_sum(high, carried);
        out.push(settled);
        total = carried;
    }
    out.push(total);
    out.len
}

/// Writes `e·f` to `out`, compressed, and returns its length, unless a partial result does not fit.
///
/// `scratch` needs `out.len()` places, and four for each component of the longer factor.
pub fn product(e: &[f64], f: &[f64], out: &mut [f64], scratch: &mut [f64]) -> Option<usize> {
    let (long, short) = if e.len() < f.len() { (f, e) } else { (e, f) };
    let (partial, total) = scratch.split_at_mut(2 * long.len());
    let mut len = 0;
    for &factor in short {
        let partial_len = scale::<Split>(long, factor, partial);
        len = sum(&out[..len], &partial[..partial_len], total);
        // Left alone, lengths would multiply with every product.
        len = compress(&mut total[..len]);
        out.get_mut(..len)?.copy_from_slice(&total[..len]);
    }
    Some(len)
}

/// Packs `e` into a prefix of itself with the same value, and returns its length (Theorem 23).
///
/// The last component is then within one unit in its last place of the whole.
pub fn compress(e: &mut [f64]) -> usize {
    let Some(&(mut total)) = e.last() else {
        return 0;
    };

    // Downwards: absorb components until one does not fit, and park the total at the top.
    let mut parked = e.len();
    for i in (0..e.len() - 1).rev() {
        let (rounded, error) = fast_two_sum(total, e[i]);
        total = rounded;
        if error != 0.0 {
            parked -= 1;
            e[parked] = rounded;
            total = error;
        }
    }

    // Upwards: round each parked total to nearest, given all that lies below it.
    let mut len = 0;
    for i in parked..e.len() {
        let (rounded, error) = fast_two_sum(e[i], total);
        total = rounded;
        if error != 0.0 {
            e[len] = error;
            len += 1;
        }
    }
    e[len] = total;
    len + 1
}

/// The sign of `e`: that of its last component, which outweighs all the others together.
#[inline]
pub fn sign(e: &[f64]) -> Sign {
    match e.last() {
        None => Sign::Zero,
        Some(&last) if last > 0.0 => Sign::Positive,
        Some(_) => Sign::Negative,
    }
}

/// An expansion being written, which drops its zeros.
struct Components<'a> {
    places: &'a mut [f64],
    len: usize,
}

impl<'a> Components<'a> {
    #[inline(always)]
    fn new(places: &'a mut [f64]) -> Self {
        Self { places, len: 0 }
    }

    #[inline(always)]
    fn push(&mut self, component: f64) {
        if component != 0.0 {
            self.places[self.len] = component;
            self.len += 1;
        }
    }
}
