//! Names that generated code might also want.

#![no_implicit_prelude]

/// Not the standard one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Result {
    /// Not the standard one.
    Ok,
    /// Not the standard one.
    Err,
}

/// Not the standard one.
pub struct Option;

/// Not truesign's.
pub struct Sign;

/// Not the standard one.
pub mod core {}

/// Not truesign.
pub mod truesign {}

/// Whether `error` changes `det`.
#[::exact::robust_predicate(crate = ::exact, fallible, batch)]
#[must_use]
pub fn changes(det: f64, error: f64, out: f64, result: &[f64]) -> Result {
    let mut value = det;
    for i in 0..5 {
        if result.len() > i {
            value += error * result[i];
        }
    }
    if (value / out).abs().sqrt() == (det / out).abs().sqrt() && det.sqrt() * cos_pi(1, 5) > 0.0 {
        Result::Ok
    } else {
        Result::Err
    }
}
