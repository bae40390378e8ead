//! What a part of an expression stands for: a number, or an angle with inverse functions in it.

use super::error::Cause;
use super::token::Function;
use crate::exact::angle::ExactAngle;
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::Budget;

/// A number plus, if an inverse function was used, an angle.
pub struct Value {
    number: Exact,
    angle: Option<ExactAngle>,
    pub bytes: u64,
}

impl From<Exact> for Value {
    fn from(number: Exact) -> Self {
        Self::new(number, None)
    }
}

impl From<ExactAngle> for Value {
    fn from(angle: ExactAngle) -> Self {
        Self::new(Exact::ZERO, Some(angle))
    }
}

impl Value {
    fn new(number: Exact, angle: Option<ExactAngle>) -> Self {
        let bytes = number.bytes() + angle.as_ref().map_or(0, ExactAngle::bytes);
        Self { number, angle, bytes }
    }

    pub fn number(&self) -> Result<&Exact, Cause> {
        if self.angle.is_none() { Ok(&self.number) } else { Err(Cause::NotANumber) }
    }

    fn angle(&self) -> Result<ExactAngle, Cause> {
        let half_turns = divide(&self.number, &Exact::pi())?.try_rational(&Budget::full())?;
        let rational = ExactAngle::rational(half_turns.ok_or(Cause::NotAnAngle)?);
        Ok(rational.try_add(self.angle.as_ref().unwrap_or(&ExactAngle::ZERO))?)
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
        if negative {
            Self::new(self.number.negated(), self.angle.map(|angle| -angle))
        } else {
            self
        }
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
            Function::Atan => self.number()?.try_atan2(&Exact::ONE)?.into(),
        })
    }
}

fn divide(dividend: &Exact, divisor: &Exact) -> Result<Exact, Cause> {
    dividend.try_div(divisor)?.ok_or(Cause::DivisionByZero)
}
