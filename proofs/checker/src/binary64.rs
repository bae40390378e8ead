//! The constants of `Rounding.v`.
//!
//! The rules divide only by powers of two, so every number here is an integer times a power of two.
//! The checker never rounds one.

use testkit::Dyadic;

/// The exponent of the least normal number.
pub const LEAST_NORMAL: i64 = -1022;
/// The exponent of η, half the smallest subnormal number.
pub const ETA: i64 = -1075;

/// 2^`exponent`.
pub fn pow2(exponent: i64) -> Dyadic {
    let base = if exponent < 0 { 0.5 } else { 2.0 };
    Dyadic::from(base).powi(exponent.unsigned_abs().try_into().expect("no exponent is that large"))
}

/// The e with `value` = 2^e, if there is one.
pub fn log2(value: f64) -> Option<i64> {
    let bits = Dyadic::from(value).bits()?;
    (value > 0.0 && bits.end == bits.start + 1).then_some(bits.start)
}

/// The unit roundoff.
pub fn u() -> Dyadic {
    pow2(-53)
}

/// 1 + u.
pub fn slack() -> Dyadic {
    Dyadic::from(1) + u()
}
