//! `Real` behind the traits of `truesign-base`, which make it a [`Scalar`].

use alloc::rc::Rc;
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

use super::real::Real;
use crate::exact::number::Exact;
use crate::integer::ratio::Ratio;
use crate::lazy::summary::Operation;
use crate::lazy::value::Lazy;
use crate::limit::Limit;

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
        Ok(self.0.try_sign()?)
    }

    fn enclosure(&self) -> Ball<Wide> {
        self.0.wide_ball()
    }

    fn to_ratio(&self) -> Option<(BigInt, BigInt)> {
        match &*self.0.exact().ok()? {
            Exact::Rational(ratio) => Some((ratio.numerator.to_big(), ratio.denominator.to_big())),
            Exact::General(_) => None,
        }
    }

    fn plus(&self, other: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined> {
        Ok(Rc::new(ExactReal::try_add(self, &Self::from_input(other)?)?))
    }

    fn times(&self, other: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined> {
        Ok(Rc::new(ExactReal::try_mul(self, &Self::from_input(other)?)?))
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
            Input::Big(x) => {
                Ok(Self::from_exact(Exact::rational(Ratio::integer(x.clone().into()))?))
            }
            Input::Ratio(x) => {
                let (numerator, denominator) = (x.numer().clone().into(), x.denom().clone().into());
                Ok(Self::from_exact(Exact::quotient(&numerator, &denominator)?))
            }
            // Anything else stands for a sum that has passed a limit.
            Input::Real(x) => x.as_any().downcast_ref().cloned().ok_or(Undefined::TooLarge),
            Input::Cosine(x) => Ok(Self(Lazy::try_cos_pi(&Ratio::of(x.numerator, x.denominator))?)),
        }
    }

    fn negated(&self) -> Self {
        -self
    }

    fn try_add(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(Self(Operation::Add.apply(&self.0, &other.0)?))
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(Self(Operation::Sub.apply(&self.0, &other.0)?))
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Undefined> {
        Ok(Self(Operation::Mul.apply(&self.0, &other.0)?))
    }

    fn try_div(&self, divisor: &Self) -> Result<Self, Undefined> {
        self.0.try_div(&divisor.0)?.map(Self).ok_or(Undefined::DivisionByZero)
    }

    fn try_sqrt(&self) -> Result<Self, Undefined> {
        self.0.try_sqrt()?.map(Self).ok_or(Undefined::NegativeRoot)
    }

    fn try_to_f64(&self) -> Result<f64, Undefined> {
        Ok(self.0.try_to_f64()?)
    }
}
