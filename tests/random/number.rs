//! The oracle's numbers: fractions while they can be, and narrow intervals otherwise.

use std::cell::RefCell;
use std::collections::HashMap;

use testkit::{Exact, Precise};
use truesign::Undefined;

#[derive(Clone)]
pub enum Number {
    Fraction(Exact),
    Interval(Precise),
    /// With each cause that it has.
    Undefined(Vec<Undefined>),
}

/// The oracle cannot tell a sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unsure;

/// Says when an interval around zero stands for zero.
#[derive(Clone, Copy)]
pub struct Judge {
    /// Whether the inputs are of such moderate size that no other value is below 2^−1900.
    pub is_moderate: bool,
}

impl Judge {
    /// The sign of a number that is defined.
    pub fn sign(self, number: &Number) -> Result<i8, Unsure> {
        match number {
            Number::Fraction(fraction) => Ok(fraction.sign()),
            Number::Interval(interval) => {
                let is_zero = self.is_moderate && interval.is_within(1900);
                interval.sign().or(is_zero.then_some(0)).ok_or(Unsure)
            }
            Number::Undefined(_) => Err(Unsure),
        }
    }

    pub fn operate(self, operator: &str, a: &Number, b: &Number) -> Result<Number, Unsure> {
        let mut causes = [a.causes(), b.causes()].concat();
        if operator == "/" && b.causes().is_empty() && self.sign(b)? == 0 {
            causes.push(Undefined::DivisionByZero);
        }
        if !causes.is_empty() {
            causes.dedup();
            return Ok(Number::Undefined(causes));
        }
        Ok(match (operator, a, b) {
            ("+", Number::Fraction(a), Number::Fraction(b)) => Number::Fraction(a + b),
            ("-", Number::Fraction(a), Number::Fraction(b)) => Number::Fraction(a - b),
            ("*", Number::Fraction(a), Number::Fraction(b)) => Number::Fraction(a * b),
            ("/", Number::Fraction(a), Number::Fraction(b)) => Number::Fraction(a / b),
            ("+", ..) => Number::Interval(a.interval() + b.interval()),
            ("-", ..) => Number::Interval(a.interval() - b.interval()),
            ("*", ..) => Number::Interval(a.interval() * b.interval()),
            _ => Number::Interval(a.interval().checked_div(&b.interval()).ok_or(Unsure)?),
        })
    }

    pub fn root(self, radicand: &Number) -> Result<Number, Unsure> {
        if !radicand.causes().is_empty() {
            return Ok(radicand.clone());
        }
        Ok(match self.sign(radicand)? {
            -1 => Number::Undefined(vec![Undefined::NegativeRoot]),
            0 => Number::from(0),
            _ => Number::Interval(radicand.interval().sqrt().ok_or(Unsure)?),
        })
    }

    /// The greater of two numbers, or with `-1` for the `sign`, the lesser.
    pub fn extreme(self, sign: i8, a: &Number, b: &Number) -> Result<Number, Unsure> {
        Ok(match self.operate("-", a, b)? {
            undefined @ Number::Undefined(_) => undefined,
            gap if self.sign(&gap)? == sign => a.clone(),
            _ => b.clone(),
        })
    }
}

impl Number {
    pub fn float(value: f64) -> Self {
        if value.is_finite() {
            Self::Fraction(value.into())
        } else {
            Self::Undefined(vec![Undefined::NotFinite])
        }
    }

    /// cos(pπ/q), whose series is summed once.
    pub fn cosine(p: i64, q: i64) -> Self {
        thread_local!(static KNOWN: RefCell<HashMap<(i64, i64), Precise>> = RefCell::default());
        Self::Interval(KNOWN.with_borrow_mut(|known| {
            known.entry((p, q)).or_insert_with(|| Precise::cos_pi(p, q)).clone()
        }))
    }

    pub fn causes(&self) -> &[Undefined] {
        if let Self::Undefined(causes) = self { causes } else { &[] }
    }

    fn interval(&self) -> Precise {
        match self {
            Self::Fraction(fraction) => fraction.to_precise(),
            Self::Interval(interval) => interval.clone(),
            Self::Undefined(_) => unreachable!("an undefined operand ends the operation"),
        }
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::Fraction(value.into())
    }
}
