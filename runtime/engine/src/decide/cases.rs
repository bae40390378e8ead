//! Rules that put the signs of polynomials together, for circuits with quotients and roots.

use truesign_base::inputs::Inputs;

use crate::{Sign, Undefined};

/// Runs the cases of a comparison of `inputs` in line. The closure is there to catch their `?`.
#[inline(always)]
pub fn inline<'a, A>(
    inputs: impl Inputs<'a>,
    cases: impl FnOnce() -> Result<A, Undefined>,
) -> Result<A, Undefined> {
    match cases() {
        // A check may fail before some input has been looked at. Bad input is the first cause.
        Err(_) if !inputs.are_finite() => Err(Undefined::NotFinite),
        result => result,
    }
}

/// Runs the cases of a comparison whose filter has failed.
#[cold]
#[inline(never)]
pub fn cold<'a, A>(
    inputs: impl Inputs<'a>,
    cases: impl FnOnce() -> Result<A, Undefined>,
) -> Result<A, Undefined> {
    inline(inputs, cases)
}

/// Checks the sign of a divisor.
#[inline(always)]
pub fn divisor(sign: Sign) -> Result<(), Undefined> {
    if sign.is_zero() { Err(Undefined::DivisionByZero) } else { Ok(()) }
}

/// Checks the sign of a radicand.
#[inline(always)]
pub fn radicand(sign: Sign) -> Result<(), Undefined> {
    if sign.is_negative() { Err(Undefined::NegativeRoot) } else { Ok(()) }
}

/// Checks an input that algebra has cancelled.
#[inline(always)]
pub fn finite<'a>(input: impl Inputs<'a>) -> Result<(), Undefined> {
    if input.are_finite() { Ok(()) } else { Err(Undefined::NotFinite) }
}

/// The sign of a + b√k for k ≥ 0, from the signs of a, of b and, only if needed, of a² − b²k.
#[inline(always)]
pub fn root_sum(
    a: Sign,
    b: Sign,
    norm: impl FnOnce() -> Result<Sign, Undefined>,
) -> Result<Sign, Undefined> {
    if b.is_zero() || a == b {
        return Ok(a);
    }
    // The terms pull apart, and the norm is positive if a is the larger. If a is zero, the norm is
    // negative or, with k, zero.
    Ok(-b * norm()?)
}
