//! What a part of an expression stands for: a number, or an angle with inverse functions in it.

use super::error::Cause;
use super::token::Function;
use crate::real::angle::Angle;
use crate::real::int::Int;
use crate::real::limit::Budget;
use crate::real::number::Real;
use crate::real::ratio::Ratio;

/// A number plus, if an inverse function was used, an angle.
pub(super) struct Value {
    number: Real,
    angle: Option<Angle>,
    pub bytes: u64,
}

impl From<Real> for Value {
    fn from(number: Real) -> Self {
        Self::new(number, None)
    }
}

impl From<Angle> for Value {
    fn from(angle: Angle) -> Self {
        Self::new(Real::ZERO, Some(angle))
    }
}

impl Value {
    fn new(number: Real, angle: Option<Angle>) -> Self {
        let bytes = number.bytes() + angle.as_ref().map_or(0, Angle::bytes);
        Self { number, angle, bytes }
    }

    pub fn number(&self) -> Result<&Real, Cause> {
        if self.angle.is_none() { Ok(&self.number) } else { Err(Cause::NotANumber) }
    }

    fn angle(&self) -> Result<Angle, Cause> {
        let half_turns = divide(&self.number, &Real::pi())?.try_rational(&Budget::full())?;
        let rational = Angle::rational(half_turns.ok_or(Cause::NotAnAngle)?);
        Ok(rational.try_add(self.angle.as_ref().unwrap_or(&Angle::ZERO))?)
    }

    /// The value if it is a machine integer, and else the error `otherwise`.
    fn integer(&self, otherwise: Cause) -> Result<i64, Cause> {
        match self.number()?.try_rational(&Budget::full())? {
            Some(Ratio { numerator: Int::Small(integer), denominator: Int::Small(1) }) => {
                Ok(integer)
            }
            _ => Err(otherwise),
        }
    }

    pub fn negated_if(self, negative: bool) -> Self {
        if negative { Self::new(-self.number, self.angle.map(|angle| -angle)) } else { self }
    }

    pub fn plus(&self, other: &Self) -> Result<Self, Cause> {
        let angle = match (&self.angle, &other.angle) {
            (Some(left), Some(right)) => Some(left.try_add(right)?),
            (angle, None) | (None, angle) => angle.clone(),
        };
        Ok(Self::new(self.number.try_add(&other.number)?, angle))
    }

    pub fn times(&self, other: &Self) -> Result<Self, Cause> {
        let angle = match (&self.angle, &other.angle) {
            (None, None) => None,
            (Some(angle), _) => Some(angle.try_mul(other.integer(Cause::NotANumber)?)?),
            (None, Some(angle)) => Some(angle.try_mul(self.integer(Cause::NotANumber)?)?),
        };
        Ok(Self::new(self.number.try_mul(&other.number)?, angle))
    }

    pub fn over(&self, other: &Self) -> Result<Self, Cause> {
        divide(self.number()?, other.number()?).map(Self::from)
    }

    pub fn power(&self, exponent: &Self) -> Result<Self, Cause> {
        let power = self.number()?.try_powi(exponent.integer(Cause::Exponent)?)?;
        power.map(Self::from).ok_or(Cause::DivisionByZero)
    }

    pub fn apply(&self, function: Function) -> Result<Self, Cause> {
        Ok(match function {
            Function::Sqrt => self.number()?.try_sqrt()?.ok_or(Cause::NegativeRoot)?.into(),
            Function::Sin => self.angle()?.try_sin()?.into(),
            Function::Cos => self.angle()?.try_cos()?.into(),
            Function::Tan => self.angle()?.try_tan()?.ok_or(Cause::TangentPole)?.into(),
            Function::Asin => self.number()?.try_asin()?.ok_or(Cause::OutsideUnit)?.into(),
            Function::Acos => self.number()?.try_acos()?.ok_or(Cause::OutsideUnit)?.into(),
            Function::Atan => self.number()?.try_atan2(&Real::ONE)?.into(),
        })
    }
}

fn divide(dividend: &Real, divisor: &Real) -> Result<Real, Cause> {
    dividend.try_div(divisor)?.ok_or(Cause::DivisionByZero)
}
