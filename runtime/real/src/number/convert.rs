//! Exact conversions into `Real`, and the conversion traits of `num-traits`.

use core::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use super::real::Real;
use crate::exact::number::Exact;
use crate::integer::ratio::Ratio;
use crate::lazy::dyadic::ShortDyadic;
use crate::limit::within_limits;

/// The error of converting a NaN or an infinity to a [`Real`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TryFromFloatError;

impl fmt::Display for TryFromFloatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a NaN or an infinity is not a real number")
    }
}

impl core::error::Error for TryFromFloatError {}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Real {
            #[inline]
            fn from(value: $type) -> Self {
                match i128::try_from(value).ok().and_then(|value| ShortDyadic::new(value, 0)) {
                    Some(short) => Self(short.into()),
                    None => BigInt::from(value).into(),
                }
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// Panics past the limit on the size of integers.
impl From<BigInt> for Real {
    #[track_caller]
    fn from(value: BigInt) -> Self {
        Self::from_exact(within_limits(Exact::rational(Ratio::integer(value.into()))))
    }
}

/// Panics past the limit on the size of integers, or if the denominator is zero.
impl From<BigRational> for Real {
    #[track_caller]
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        assert!(!denominator.is_zero(), "division by zero");
        Self::from_exact(within_limits(Exact::quotient(&numerator.into(), &denominator.into())))
    }
}

/// The exact value of the float, so `0.1` does not give one tenth.
impl TryFrom<f64> for Real {
    type Error = TryFromFloatError;

    #[inline]
    fn try_from(value: f64) -> Result<Self, TryFromFloatError> {
        if !value.is_finite() {
            return Err(TryFromFloatError);
        }
        Ok(Self(ShortDyadic::from_float(value).into()))
    }
}

/// The exact value of the float.
impl TryFrom<f32> for Real {
    type Error = TryFromFloatError;

    fn try_from(value: f32) -> Result<Self, TryFromFloatError> {
        f64::from(value).try_into()
    }
}

impl FromPrimitive for Real {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        value.try_into().ok()
    }
}

/// Integers are rounded towards zero, and floats to the nearest.
impl ToPrimitive for Real {
    fn to_i64(&self) -> Option<i64> {
        self.truncated().to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.truncated().to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.truncated().to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.truncated().to_u128()
    }

    fn to_f32(&self) -> Option<f32> {
        Some(within_limits(self.0.try_to_f32()))
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Real::to_f64(self))
    }
}
