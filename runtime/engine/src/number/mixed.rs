//! Exact `+ − ×` on inputs of any types, each in the simplest form that holds it.
//!
//! It serves where types do not say whether `Real` is needed: a sum may have had any terms. A `Real`
//! brings its own arithmetic, so a program that has none links none.

use alloc::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use truesign_base::exact_real::AnyReal;
use truesign_base::input::Input;

use super::arithmetic::{Field, Ring};
use super::binary::Binary;
use crate::{Sign, Undefined};

type RealResult = Result<Rc<dyn AnyReal>, Undefined>;

/// A real number, or the reason why there is none.
#[derive(Clone)]
pub enum Mixed {
    Binary(Binary),
    Ratio(BigRational),
    Real(Rc<dyn AnyReal>),
    Undefined(Undefined),
}

impl From<Input<'_>> for Mixed {
    fn from(input: Input<'_>) -> Self {
        match input {
            _ if !input.is_finite() => Self::Undefined(Undefined::NotFinite),
            Input::Big(x) => Self::Binary(Binary { digits: x.clone(), exponent: 0 }),
            Input::Ratio(x) => Self::quotient(x.numer().clone(), x.denom().clone()),
            Input::Real(x) => match x.to_ratio() {
                Some((numerator, denominator)) => Self::quotient(numerator, denominator),
                None => Self::of_real(x.plus(Input::Float(0.0))),
            },
            _ => {
                let x = input.dyadic().expect("the macro keeps cosines out of sums");
                Self::Binary(Binary { digits: x.digits(), exponent: x.exponent.into() })
            }
        }
    }
}

impl Mixed {
    fn quotient(numerator: BigInt, denominator: BigInt) -> Self {
        let zeros = denominator.trailing_zeros().unwrap_or(0);
        if denominator.is_positive() && denominator.bits() == zeros + 1 {
            Self::Binary(Binary { digits: numerator, exponent: -(zeros as i64) })
        } else {
            Self::Ratio(BigRational::new(numerator, denominator))
        }
    }

    fn of_real(value: RealResult) -> Self {
        value.map_or_else(Self::Undefined, Self::Real)
    }

    /// The value as a fraction, if it is stored as a rational number.
    pub fn to_ratio(&self) -> Option<BigRational> {
        match self {
            Self::Binary(Binary { digits, exponent }) => {
                let zeros = digits.trailing_zeros().map_or(-exponent, |zeros| zeros as i64);
                let (digits, exponent) = (digits >> zeros.max(0), exponent + zeros);
                let denominator = BigInt::from(1) << (-exponent).max(0);
                Some(BigRational::new_raw(digits << exponent.max(0), denominator))
            }
            Self::Ratio(value) => Some(value.clone()),
            Self::Real(_) | Self::Undefined(_) => None,
        }
    }

    /// The exact sign.
    pub fn sign(&self) -> Result<Sign, Undefined> {
        match self {
            Self::Binary(value) => Input::Big(&value.digits).try_sign(),
            Self::Ratio(value) => Input::Ratio(value).try_sign(),
            Self::Real(value) => value.try_sign(),
            Self::Undefined(cause) => Err(*cause),
        }
    }

    /// A commutative operation, given as it acts on each form.
    fn combine(
        &self,
        other: &Self,
        on_binaries: fn(&Binary, &Binary) -> Binary,
        on_ratios: fn(BigRational, BigRational) -> BigRational,
        on_real: fn(&dyn AnyReal, Input<'_>) -> RealResult,
    ) -> Self {
        let ratio = |value: &Self| value.to_ratio().expect("the other forms have their own cases");
        match (self, other) {
            (Self::Binary(a), Self::Binary(b)) => Self::Binary(on_binaries(a, b)),
            (_, Self::Undefined(cause @ Undefined::NotFinite))
            | (Self::Undefined(cause), _)
            | (_, Self::Undefined(cause)) => Self::Undefined(*cause),
            (Self::Real(a), Self::Real(b)) => Self::of_real(on_real(&**a, Input::Real(&**b))),
            (Self::Real(a), b) | (b, Self::Real(a)) => {
                Self::of_real(on_real(&**a, Input::Ratio(&ratio(b))))
            }
            _ => Self::Ratio(on_ratios(ratio(self), ratio(other))),
        }
    }

    /// The value that `choose` picks by the sign of this one.
    fn by_sign<'a>(&self, choose: impl FnOnce(Sign) -> &'a Self) -> Self {
        self.sign().map_or_else(Self::Undefined, |sign| choose(sign).clone())
    }
}

impl Ring for Mixed {
    fn integer(value: i32) -> Self {
        Self::Binary(Binary::integer(value))
    }

    fn add(&self, other: &Self) -> Self {
        self.combine(other, Binary::add, |a, b| a + b, |a, b| a.plus(b))
    }

    fn mul(&self, other: &Self) -> Self {
        self.combine(other, Binary::mul, |a, b| a * b, |a, b| a.times(b))
    }

    fn neg(&self) -> Self {
        match self {
            Self::Binary(value) => Self::Binary(value.neg()),
            _ => self.mul(&Self::integer(-1)),
        }
    }
}

impl Field for Mixed {
    fn div(&self, divisor: &Self) -> Self {
        let divisor = divisor.to_ratio().expect("a term is divided only by a literal");
        self.mul(&Self::Ratio(divisor.recip()))
    }

    fn sqrt(&self) -> Self {
        unreachable!("the macro keeps roots out of sums")
    }

    fn abs(&self) -> Self {
        self.max(&self.neg())
    }

    fn max(&self, other: &Self) -> Self {
        self.sub(other).by_sign(|sign| if sign.is_negative() { other } else { self })
    }

    fn select(&self, yes: &Self, no: &Self) -> Self {
        self.by_sign(|sign| if sign.is_zero() { no } else { yes })
    }
}
