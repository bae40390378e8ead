//! Stage 5 for everything else: the circuit over [`Real`].

use num_rational::BigRational;

use super::circuit::{Field, Ring};
use super::float::Float;
use super::inputs::Input;
use super::program::{Apply, Program};
use super::verdict::{Answer, Stage};
use super::wide::Wide;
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

fn estimate(value: &Real, sign: Sign) -> Wide {
    // Clamping keeps the sign of a value outside the range of `f64`.
    let size = value.to_f64().abs().clamp(f64::from_bits(1), f64::MAX);
    Wide::new(size, 0) * Wide::integer(i8::from(sign).into())
}

fn exact(input: Input<'_>) -> Exact {
    if !input.is_finite() {
        return Err(Undefined::NotFinite);
    }
    match input {
        Input::Float(x) => Real::try_from(x).map_err(|_| Undefined::NotFinite),
        Input::Integer(x) => Ok(x.digits().into()),
        Input::Big(x) => Ok(x.clone().into()),
        Input::Ratio(x) => Ok(BigRational::clone(x).into()),
        Input::Real(x) => Ok(x.clone()),
        Input::Cosine(x) => Ok(Real::try_cos_pi(x.numerator, x.denominator)?),
    }
}

fn defined(value: &Exact) -> Result<&Real, Undefined> {
    value.as_ref().map_err(|&cause| cause)
}

impl Ring for Exact {
    fn integer(value: i32) -> Self {
        Ok(value.into())
    }

    fn add(&self, other: &Self) -> Self {
        Ok(defined(self)?.try_add(defined(other)?)?)
    }

    fn sub(&self, other: &Self) -> Self {
        Ok(defined(self)?.try_sub(defined(other)?)?)
    }

    fn mul(&self, other: &Self) -> Self {
        Ok(defined(self)?.try_mul(defined(other)?)?)
    }

    fn neg(&self) -> Self {
        defined(self).map(|x| -x)
    }
}

impl Field for Exact {
    fn div(&self, divisor: &Self) -> Self {
        defined(self)?.try_div(defined(divisor)?)?.ok_or(Undefined::DivisionByZero)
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
