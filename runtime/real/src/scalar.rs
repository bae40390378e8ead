//! `Real` behind the traits of `truesign-base`, which make it a [`Scalar`].

use core::any::Any;

use num_bigint::BigInt;
use truesign_base::exact_real::{AnyReal, ExactReal};
use truesign_base::input::Input;
use truesign_base::inputs::Irrational;
use truesign_base::number::ball::Ball;
use truesign_base::number::wide::Wide;
use truesign_base::rounding::{self, Estimate, ExactNumber, Rounded};
use truesign_base::scalar::Sealed;
use truesign_base::{Scalar, Sign, Undefined};

use crate::real::{Limit, Real};

impl Scalar for Real {}

impl Sealed for Real {
    type Held<'a> = Irrational<'a, Self>;

    #[inline(always)]
    fn __hold(&self) -> Self::Held<'_> {
        Irrational::real(self)
    }
}

impl Rounded for Real {}

/// A `Real` leaves a construction as it is, so it has no use for estimates or candidates.
impl rounding::Sealed for Real {
    type __Candidate = f64;

    fn __guess(_: Estimate) -> (Self, bool) {
        (Self::from(0), false)
    }

    fn __round(number: &impl ExactNumber<f64>) -> Result<Self, Undefined> {
        number.value()
    }
}

impl From<Limit> for Undefined {
    fn from(_: Limit) -> Self {
        Self::TooLarge
    }
}

impl AnyReal for Real {
    fn sign(&self) -> Sign {
        self.sign()
    }

    fn try_sign(&self) -> Result<Sign, Undefined> {
        Ok(self.try_sign()?)
    }

    fn enclosure(&self) -> Ball<Wide> {
        let near = self.approximation();
        Ball {
            mid: Wide::new(near.mid, near.exponent),
            radius: Wide::new(near.radius, near.exponent),
        }
    }

    fn to_ratio(&self) -> Option<(BigInt, BigInt)> {
        self.as_ratio()
    }

    fn as_any(&self) -> &dyn Any {
        self
    }
}

impl ExactReal for Real {
    fn from_input(input: Input<'_>) -> Result<Self, Undefined> {
        if !input.is_finite() {
            return Err(Undefined::NotFinite);
        }
        match input {
            Input::Float(x) => Self::try_from(x).map_err(|_| Undefined::NotFinite),
            Input::Integer(x) => Ok(x.digits().into()),
            Input::Big(x) => Ok(Self::try_from_ratio(x.clone(), 1.into())?),
            Input::Ratio(x) => Ok(Self::try_from_ratio(x.numer().clone(), x.denom().clone())?),
            Input::Real(x) => {
                Ok(x.as_any().downcast_ref::<Self>().expect("only `Real` is `AnyReal`").clone())
            }
            Input::Cosine(x) => Ok(Self::try_cos_pi(x.numerator, x.denominator)?),
        }
    }

    fn negated(&self) -> Self {
        -self
    }

    fn try_add(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(self.try_add(other)?)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(self.try_sub(other)?)
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(self.try_mul(other)?)
    }

    fn try_div(&self, divisor: &Self) -> Result<Self, Undefined> {
        self.try_div(divisor)?.ok_or(Undefined::DivisionByZero)
    }

    fn try_sqrt(&self) -> Result<Self, Undefined> {
        self.try_sqrt()?.ok_or(Undefined::NegativeRoot)
    }

    fn try_to_f64(&self) -> Result<f64, Undefined> {
        Ok(self.nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP)?)
    }
}
