//! `Real` as an arithmetic in which an undefined result spreads.

use truesign_base::exact_real::ExactReal;

use super::arithmetic::{Field, Ring};
use crate::{Sign, Undefined};

/// A real number, or the reason why there is none.
#[derive(Clone)]
pub struct Exact<R>(pub Result<R, Undefined>);

impl<R: ExactReal> Exact<R> {
    fn value(&self) -> Result<&R, Undefined> {
        self.0.as_ref().map_err(|&cause| cause)
    }

    /// An operation on two values. If neither is defined, bad input is the first cause.
    fn combine(&self, other: &Self, operation: fn(&R, &R) -> Result<R, Undefined>) -> Self {
        Self(match (self.value(), other.value()) {
            (Ok(a), Ok(b)) => operation(a, b),
            (_, Err(cause @ Undefined::NotFinite)) | (Err(cause), _) | (_, Err(cause)) => {
                Err(cause)
            }
        })
    }

    /// The value that `choose` picks by the sign of this one.
    fn by_sign(&self, choose: impl FnOnce(Sign) -> Self) -> Self {
        self.value().and_then(R::try_sign).map_or_else(|cause| Self(Err(cause)), choose)
    }
}

impl<R: ExactReal> Ring for Exact<R> {
    fn integer(value: i32) -> Self {
        Self(Ok(value.into()))
    }

    fn add(&self, other: &Self) -> Self {
        self.combine(other, R::try_add)
    }

    fn sub(&self, other: &Self) -> Self {
        self.combine(other, R::try_sub)
    }

    fn mul(&self, other: &Self) -> Self {
        self.combine(other, R::try_mul)
    }

    fn neg(&self) -> Self {
        Self(self.value().map(R::negated))
    }
}

impl<R: ExactReal> Field for Exact<R> {
    fn div(&self, divisor: &Self) -> Self {
        self.combine(divisor, R::try_div)
    }

    fn sqrt(&self) -> Self {
        Self(self.value().and_then(R::try_sqrt))
    }

    fn abs(&self) -> Self {
        self.by_sign(|sign| if sign.is_negative() { self.neg() } else { self.clone() })
    }

    fn max(&self, other: &Self) -> Self {
        self.sub(other).by_sign(|sign| if sign.is_negative() { other } else { self }.clone())
    }

    fn select(&self, yes: &Self, no: &Self) -> Self {
        self.by_sign(|sign| if sign.is_zero() { no } else { yes }.clone())
    }
}
