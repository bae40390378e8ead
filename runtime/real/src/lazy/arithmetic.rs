//! Arithmetic on lazy numbers. Each operation takes the first of these ways that is open to it:
//!
//! 1. Small rationals are computed in place, and 0 and 1 leave the other operand as it is.
//! 2. The operation is recorded.
//! 3. The operands are evaluated, and the operation is done exactly.

use core::borrow::Borrow;

use truesign_base::Sign;
use truesign_base::number::arithmetic::{Field, Ring};
use truesign_base::number::ball::Ball;

use super::dyadic::ShortDyadic;
use super::footprint::Footprint;
use super::size::Size;
use super::value::{Lazy, Operation, Summary};
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::Limit;
use crate::sum::ball::cosine_ball;
use crate::sum::chebyshev::fold;

/// The highest exponent for which a power is recorded as products.
const MAX_DEFERRED_POWER: u64 = 16;

/// A lazy number by value or by reference. A record takes over the first and shares the second.
pub trait Operand: Borrow<Lazy> + Into<Lazy> {}

impl Operand for Lazy {}
impl Operand for &Lazy {}

impl Lazy {
    #[inline]
    pub fn try_add(left: impl Operand, right: impl Operand) -> Result<Self, Limit> {
        apply(Operation::Add, left, right)
    }

    #[inline]
    pub fn try_sub(left: impl Operand, right: impl Operand) -> Result<Self, Limit> {
        apply(Operation::Sub, left, right)
    }

    #[inline]
    pub fn try_mul(left: impl Operand, right: impl Operand) -> Result<Self, Limit> {
        apply(Operation::Mul, left, right)
    }

    pub fn try_neg(self) -> Result<Self, Limit> {
        match self {
            Self::Fraction { numerator, denominator } => {
                Ok(Self::Fraction { numerator: -numerator, denominator })
            }
            _ => apply(Operation::Neg, self, Self::ZERO),
        }
    }

    /// The quotient, or `None` if `divisor` is zero.
    pub fn try_div(self, divisor: Self) -> Result<Option<Self>, Limit> {
        let sign = divisor.try_sign()?;
        if sign.is_zero() {
            return Ok(None);
        }
        let quotient = match divisor.short_fraction() {
            // As a factor, the divisor's small primes are known to the estimate of the size.
            Some((numerator, denominator)) => {
                let inverse = Self::in_lowest_terms(sign as i64 * denominator, numerator.abs());
                Self::try_mul(self, inverse)
            }
            None => apply_in_general(Operation::Div, self, divisor),
        };
        quotient.map(Some)
    }

    /// The root, or `None` if the number is negative.
    pub fn try_sqrt(self) -> Result<Option<Self>, Limit> {
        match self.try_sign()? {
            Sign::Negative => return Ok(None),
            Sign::Zero => return Ok(Some(Self::ZERO)),
            Sign::Positive => {}
        }
        if let Some(root) = self.dyadic().and_then(ShortDyadic::exact_sqrt) {
            return Ok(Some(root.into()));
        }
        let Some((integer, 1)) = self.short_fraction() else {
            return apply_in_general(Operation::Sqrt, self, Self::ZERO).map(Some);
        };
        let summary = Summary {
            ball: Ball::exact(integer as f64).sqrt(),
            size: Size::of_surd(integer),
            footprint: Footprint::EMPTY,
        };
        Ok(Some(Self::deferred(Operation::Sqrt, [self, Self::ZERO], summary)))
    }

    /// The power, or `None` for a negative power of zero.
    pub fn try_powi(&self, exponent: i32) -> Result<Option<Self>, Limit> {
        let count = u64::from(exponent.unsigned_abs());
        let base = if exponent < 0 { Self::ONE.try_div(self.clone())? } else { Some(self.clone()) };
        let (Some(base), Some(highest_bit)) = (&base, count.checked_ilog2()) else {
            return Ok(base.map(|_| Self::ONE));
        };
        // The products of an exact power share one limit on work.
        let size = base.summary().size;
        if count > MAX_DEFERRED_POWER
            || (1..count).try_fold(size, |all, _| all.times(size)).is_none()
        {
            return Ok(base.exact()?.try_powi(count as i64)?.map(Self::from));
        }
        let mut power = base.clone();
        for bit in (0..highest_bit).rev() {
            power = Self::try_mul(power.clone(), power)?;
            if count >> bit & 1 == 1 {
                power = Self::try_mul(power, base.clone())?;
            }
        }
        Ok(Some(power))
    }

    /// The cosine of `half_turns`·π.
    pub fn try_cos_pi(half_turns: &Ratio) -> Result<Self, Limit> {
        Self::small_cos_pi(half_turns).map_or_else(|| Exact::cosine(half_turns).map(Self::from), Ok)
    }

    fn small_cos_pi(half_turns: &Ratio) -> Option<Self> {
        let &Ratio { numerator: Int::Small(p), denominator: Int::Small(q) } = half_turns else {
            return None;
        };
        // The angle is `multiple`·π/2`order`.
        let (multiple, order) = if q % 2 == 0 { (p, q / 2) } else { (p.checked_mul(2)?, q) };
        let order = u32::try_from(order).ok()?;
        let size = Size::of_cosine(order)?;
        Some(match fold(multiple, order) {
            (0, twice) => Self::fraction(twice, 2),
            (2, sign) if order == 3 => Self::fraction(sign, 2),
            (index, sign) => {
                let ball = cosine_ball(index, order).mul(&Ball::exact(0.5 * sign as f64));
                let summary = Summary { ball, size, footprint: Footprint::EMPTY };
                Self::deferred(Operation::CosPi, [Self::in_lowest_terms(p, q), Self::ZERO], summary)
            }
        })
    }

    /// The numerator and the denominator in lowest terms, if both are below 2³¹ in size. Arithmetic on
    /// two such fractions cannot overflow an `i64`.
    #[inline]
    fn short_fraction(&self) -> Option<(i64, i64)> {
        let (numerator, denominator) = match *self {
            Self::Fraction { numerator, denominator } => (numerator, denominator),
            _ => {
                let ShortDyadic { significand, exponent } = self.dyadic()?.with_odd_significand();
                let significand = i64::from(i32::try_from(significand).ok()?);
                match exponent {
                    0..31 => (significand << exponent, 1),
                    -31..0 => (significand, 1 << -exponent),
                    _ => return None,
                }
            }
        };
        (numerator.abs().max(denominator) < 1 << 31).then_some((numerator, denominator))
    }

    #[inline]
    fn is_stored_zero(&self) -> bool {
        matches!(self, Self::Dyadic { low: 0, high: 0, .. })
    }

    #[inline]
    fn is_stored_one(&self) -> bool {
        matches!(self, Self::Dyadic { exponent: 0, low: 1, high: 0 })
    }
}

/// The commonest case is compiled into each operator, and the rest is not.
#[inline(always)]
fn apply(operation: Operation, left: impl Operand, right: impl Operand) -> Result<Lazy, Limit> {
    if let (Some(left), Some(right)) = (left.borrow().dyadic(), right.borrow().dyadic()) {
        if let Some(result) = on_dyadics(operation, left, right) {
            return Ok(result.into());
        }
    }
    apply_in_general(operation, left.into(), right.into())
}

#[inline(always)]
fn on_dyadics(operation: Operation, left: ShortDyadic, right: ShortDyadic) -> Option<ShortDyadic> {
    match operation {
        Operation::Add => left.checked_add(right),
        Operation::Sub => left.checked_add(right.negated()),
        Operation::Mul => left.checked_mul(right),
        Operation::Neg => Some(left.negated()),
        Operation::Div | Operation::Sqrt | Operation::CosPi => None,
    }
}

#[inline(never)]
fn apply_in_general(operation: Operation, left: Lazy, right: Lazy) -> Result<Lazy, Limit> {
    use Operation::{Add, Div, Mul, Sub};
    match operation {
        Add | Sub if right.is_stored_zero() => return Ok(left),
        Add if left.is_stored_zero() => return Ok(right),
        Mul | Div if left.is_stored_zero() || right.is_stored_one() => return Ok(left),
        Mul if right.is_stored_zero() || left.is_stored_one() => return Ok(right),
        _ => {}
    }
    let is_inline = |value: &Lazy| matches!(value, Lazy::Dyadic { .. } | Lazy::Fraction { .. });
    if matches!(operation, Add | Sub | Mul) && is_inline(&left) && is_inline(&right) {
        if let Some(result) = on_small_rationals(operation, &left, &right) {
            return Ok(result);
        }
    }
    match summary_of_result(operation, left.summary(), right.summary()) {
        Some(summary) => Ok(Lazy::deferred(operation, [left, right], summary)),
        None => at_once(operation, &left, &right),
    }
}

#[inline(never)]
fn on_small_rationals(operation: Operation, left: &Lazy, right: &Lazy) -> Option<Lazy> {
    if let (Some(left), Some(right)) = (left.dyadic(), right.dyadic()) {
        let (left, right) = (left.with_odd_significand(), right.with_odd_significand());
        return on_dyadics(operation, left, right).map(Lazy::from);
    }
    let ((a, b), (c, d)) = (left.short_fraction()?, right.short_fraction()?);
    let numerator = match operation {
        Operation::Add => a * d + c * b,
        Operation::Sub => a * d - c * b,
        Operation::Mul => a * c,
        _ => return None,
    };
    Some(Lazy::fraction(numerator, b * d))
}

/// The summary of the result, if the operation may be put off.
#[inline(always)]
fn summary_of_result(operation: Operation, left: Summary, right: Summary) -> Option<Summary> {
    let (ball, size) = match operation {
        Operation::Add | Operation::Sub => {
            let addend = if operation == Operation::Sub { right.ball.neg() } else { right.ball };
            (left.ball.add(&addend), left.size.plus(right.size)?)
        }
        Operation::Mul => (left.ball.mul(&right.ball), left.size.times(right.size)?),
        Operation::Div => (left.ball.div(&right.ball), left.size.over(right.size)?),
        Operation::Neg => (left.ball.neg(), left.size.negated()?),
        Operation::Sqrt => (left.ball.sqrt(), left.size.root()?),
        Operation::CosPi => return None,
    };
    let footprint = left.footprint | right.footprint;
    (!footprint.is_full()).then_some(Summary { ball, size, footprint })
}

#[cold]
fn at_once(operation: Operation, left: &Lazy, right: &Lazy) -> Result<Lazy, Limit> {
    operation.exactly(&*left.exact()?, &*right.exact()?).map(Lazy::from)
}
