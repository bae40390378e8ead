//! Arithmetic on lazy numbers. Each operation takes the first of these ways that is open to it:
//!
//! 1. The result is inline, or is one of the operands.
//! 2. The operation is recorded.
//! 3. The operands are evaluated, and the operation is done exactly.

use truesign_base::Sign;
use truesign_base::number::arithmetic::Ring;
use truesign_base::number::ball::Ball;

use super::quadratic::Quadratic;
use super::size::Size;
use super::summary::{Operation, Summary};
use super::value::{Extent, Lazy, Node};
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::Limit;
use crate::shared::Shared;
use crate::sum::ball::cosine_ball;
use crate::sum::chebyshev::fold;

/// The highest exponent for which a power is recorded as products.
const MAX_DEFERRED_POWER: u64 = 16;

impl Operation {
    /// The result, in whichever way.
    #[inline(never)]
    pub fn apply(self, left: &Lazy, right: &Lazy) -> Result<Lazy, Limit> {
        if let Some(result) = self.inline(left, right) {
            return Ok(result);
        }
        match self.record(left, right) {
            Some(node) => Ok(Lazy::Deferred(node)),
            None => self.evaluate(left, right),
        }
    }

    #[cold]
    fn evaluate(self, left: &Lazy, right: &Lazy) -> Result<Lazy, Limit> {
        self.exactly(&*left.exact()?, &*right.exact()?).map(Lazy::from)
    }

    /// The record of a sum, a difference or a product, in the cases where it is evident that
    /// [`Self::apply`] would give one. Each has a copy of `record` that is compiled for it alone.
    #[inline(always)]
    pub fn record_quickly(self, left: &Lazy, right: &Lazy) -> Option<Shared<Node>> {
        #[inline(never)]
        fn sum(subtract: bool, left: &Lazy, right: &Lazy) -> Option<Shared<Node>> {
            if subtract { Operation::Sub } else { Operation::Add }.record(left, right)
        }
        #[inline(never)]
        fn product(left: &Lazy, right: &Lazy) -> Option<Shared<Node>> {
            Operation::Mul.record(left, right)
        }
        match self {
            _ if self.may_be_inline(left, right) => None,
            Self::Add | Self::Sub => sum(self == Self::Sub, left, right),
            Self::Mul => product(left, right),
            _ => None,
        }
    }

    /// The record of the operation, if it may be put off.
    #[inline(always)]
    fn record(self, left: &Lazy, right: &Lazy) -> Option<Shared<Node>> {
        let (mut first_place, mut second_place) = (None, None);
        let (first, first_extent) = left.as_operand(&mut first_place);
        let (second, second_extent) = right.as_operand(&mut second_place);
        let extent = first_extent.joined(second_extent)?;
        let summary = Summary::of_result(self, first, second)?;
        Some(Node::new(self, [left.clone(), right.clone()], summary, extent))
    }
}

impl Lazy {
    /// The quotient, or `None` if `divisor` is zero.
    pub fn try_div(&self, divisor: &Self) -> Result<Option<Self>, Limit> {
        let sign = divisor.try_sign()?;
        if sign.is_zero() {
            return Ok(None);
        }
        let quotient = match divisor.short_fraction() {
            // As a factor, the divisor's small primes are known to the estimate of the size.
            Some((numerator, denominator)) => {
                let inverse = Self::in_lowest_terms(sign as i64 * denominator, numerator.abs());
                Operation::Mul.apply(self, &inverse)
            }
            None => Operation::Div.apply(self, divisor),
        };
        quotient.map(Some)
    }

    /// The root, or `None` if the number is negative.
    pub fn try_sqrt(&self) -> Result<Option<Self>, Limit> {
        if let Some(root) = self.inline_sqrt() {
            return Ok(Some(root));
        }
        match self.try_sign()? {
            Sign::Negative => Ok(None),
            Sign::Zero => Ok(Some(Self::ZERO)),
            Sign::Positive => Operation::Sqrt.apply(self, &Self::ZERO).map(Some),
        }
    }

    /// The power, or `None` for a negative power of zero.
    pub fn try_powi(&self, exponent: i32) -> Result<Option<Self>, Limit> {
        let count = u64::from(exponent.unsigned_abs());
        let base = if exponent < 0 { Self::ONE.try_div(self)? } else { Some(self.clone()) };
        let (Some(base), Some(highest_bit)) = (&base, count.checked_ilog2()) else {
            return Ok(base.map(|_| Self::ONE));
        };
        // The products of an exact power share one limit on work.
        let size = base.summary().size;
        if count > MAX_DEFERRED_POWER
            || (1..count).try_fold(size, |all, _| all.times(&size)).is_none()
        {
            return Ok(base.exact()?.try_powi(count as i64)?.map(Self::from));
        }
        let mut power = base.clone();
        for bit in (0..highest_bit).rev() {
            power = Operation::Mul.apply(&power, &power)?;
            if count >> bit & 1 == 1 {
                power = Operation::Mul.apply(&power, base)?;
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
            (index, sign) => match Quadratic::cosine(index, order) {
                Some(cosine) => if sign < 0 { cosine.negated() } else { cosine }.into(),
                None => {
                    let ball = cosine_ball(index, order).mul(&Ball::exact(0.5 * sign as f64));
                    let (operands, summary) =
                        ([Self::in_lowest_terms(p, q), Self::ZERO], Summary { ball, size });
                    Self::Deferred(Node::new(Operation::CosPi, operands, summary, Extent::EMPTY))
                }
            },
        })
    }
}
