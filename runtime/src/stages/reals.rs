//! Stage 5 for everything else: the circuit over [`Real`].

use super::circuit::{Field, Ring};
use super::inputs::Input;
use super::program::{Apply, Program};
use super::verdict::{Answer, Scaled, Stage};
use crate::real::Limit;
use crate::{Real, Sign, Undefined};

/// A real number, or the reason why there is none.
pub type Exact = Result<Real, Undefined>;

impl From<Limit> for Undefined {
    fn from(_: Limit) -> Self {
        Self::TooLarge
    }
}

/// The answer, whatever the inputs are.
pub fn decide<S: Apply<Exact>, A: Answer>(
    program: &Program<S>,
    inputs: &[Input<'_>],
) -> Result<A, Undefined> {
    let value = program.run(|index| exact(inputs[index]))?;
    let sign = value.try_sign()?;
    Ok(A::from_sign(sign, || estimate(&value, sign), Stage::Real))
}

fn estimate(value: &Real, sign: Sign) -> Scaled {
    // Only the sign is promised, so a number too large to round may make do with its enclosure.
    let rough = |_| Input::Real(value).wide_ball().mid.to_f64();
    let near = value.nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP).unwrap_or_else(rough);
    // Clamping keeps the sign of a value outside the range of `f64`, and drops a NaN.
    let size = f64::from_bits(1).max(near.abs().min(f64::MAX));
    (size * f64::from(i8::from(sign)), 0)
}

fn exact(input: Input<'_>) -> Exact {
    if !input.is_finite() {
        return Err(Undefined::NotFinite);
    }
    match input {
        Input::Float(x) => Real::try_from(x).map_err(|_| Undefined::NotFinite),
        Input::Integer(x) => Ok(x.digits().into()),
        Input::Big(x) => Ok(Real::try_from_ratio(x.clone(), 1.into())?),
        Input::Ratio(x) => Ok(Real::try_from_ratio(x.numer().clone(), x.denom().clone())?),
        Input::Real(x) => Ok(x.clone()),
        Input::Cosine(x) => Ok(Real::try_cos_pi(x.numerator, x.denominator)?),
    }
}

fn defined(value: &Exact) -> Result<&Real, Undefined> {
    value.as_ref().map_err(|&cause| cause)
}

/// Both values. If neither is defined, bad input is the first cause.
fn both<'a>(a: &'a Exact, b: &'a Exact) -> Result<(&'a Real, &'a Real), Undefined> {
    match defined(b) {
        Err(Undefined::NotFinite) => Err(Undefined::NotFinite),
        b => Ok((defined(a)?, b?)),
    }
}

impl Ring for Exact {
    fn integer(value: i32) -> Self {
        Ok(value.into())
    }

    fn add(&self, other: &Self) -> Self {
        let (a, b) = both(self, other)?;
        Ok(a.try_add(b)?)
    }

    fn sub(&self, other: &Self) -> Self {
        let (a, b) = both(self, other)?;
        Ok(a.try_sub(b)?)
    }

    fn mul(&self, other: &Self) -> Self {
        let (a, b) = both(self, other)?;
        Ok(a.try_mul(b)?)
    }

    fn neg(&self) -> Self {
        defined(self).map(|x| -x)
    }
}

impl Field for Exact {
    fn div(&self, divisor: &Self) -> Self {
        let (a, b) = both(self, divisor)?;
        a.try_div(b)?.ok_or(Undefined::DivisionByZero)
    }

    fn sqrt(&self) -> Self {
        defined(self)?.try_sqrt()?.ok_or(Undefined::NegativeRoot)
    }

    fn abs(&self) -> Self {
        if defined(self)?.try_sign()?.is_negative() { self.neg() } else { self.clone() }
    }

    fn max(&self, other: &Self) -> Self {
        if self.sub(other)?.try_sign()?.is_negative() { other.clone() } else { self.clone() }
    }

    fn select(&self, yes: &Self, no: &Self) -> Self {
        if defined(self)?.try_sign()?.is_zero() { no.clone() } else { yes.clone() }
    }
}
