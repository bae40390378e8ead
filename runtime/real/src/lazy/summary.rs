//! What is known about a number without its exact form, and how each operation passes that on.

use truesign_base::number::arithmetic::{Field, Ring};
use truesign_base::number::ball::Ball;
use truesign_base::number::float::{exponent_above, power_of_two};

use super::dyadic::ShortDyadic;
use super::quadratic::Quadratic;
use super::size::Size;
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::sum::ball::Format;

/// An operation. One with a single operand ignores its second.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    /// The divisor is not zero.
    Div,
    Neg,
    /// The operand is positive.
    Sqrt,
    /// The cosine of π times the operand, which is rational.
    CosPi,
}

/// An enclosure of the value, and an estimate of its exact form.
#[derive(Clone, Copy)]
pub struct Summary {
    pub ball: Ball<f64>,
    pub size: Size,
}

impl Summary {
    #[inline(always)]
    pub fn of_dyadic(ShortDyadic { significand, exponent }: ShortDyadic) -> Self {
        // With a signed lower half, neither part is more than twice the whole. So the roundings of
        // the parts and of their sum lose less than 6u of it together, where u = 2⁻⁵³.
        let low = significand as i64;
        let high = (significand >> 64) as i64 as f64 + f64::from(low < 0);
        let mid = high * power_of_two(64) + low as f64;
        let ball = Ball { mid, radius: mid.abs() * (3.0 * f64::EPSILON) };
        Self {
            ball: f64::scaled(ball, exponent),
            size: Size::of_dyadic(exponent_above(mid), exponent),
        }
    }

    /// The summary of the root of a positive `radicand`.
    #[inline(always)]
    pub fn of_root(radicand: ShortDyadic) -> Self {
        let Self { ball, size } = Self::of_dyadic(radicand);
        Self { ball: ball.sqrt(), size: size.with_one_surd(0, false) }
    }

    #[inline(never)]
    pub fn of_fraction(numerator: i64, denominator: i64) -> Self {
        Self {
            ball: Ball::rounded(numerator as f64).div(&Ball::rounded(denominator as f64)),
            size: Size::of_quotient(Int::Small(numerator).bits(), &Int::Small(denominator)),
        }
    }

    /// `surd_primes` is what [`Size::primes_of_surd`] gives for the radicand.
    #[inline(never)]
    pub fn of_quadratic(value: Quadratic, surd_primes: u8) -> Self {
        let (rational, root) = (value.rational as f64, value.multiple as f64 * value.float_root());
        // The root's part is rounded three times, the other once, and their sum once.
        let weight = rational.abs() + root.abs();
        let ball = Ball { mid: rational + root, radius: weight * (3.0 * f64::EPSILON) };
        let size = Size::of_dyadic(exponent_above(weight), value.exponent);
        Self {
            ball: f64::scaled(ball, value.exponent),
            size: size.with_one_surd(surd_primes, value.rational != 0),
        }
    }

    pub fn of_exact(exact: &Exact) -> Self {
        Self { ball: exact.ball().narrowed(), size: Size::of_exact(exact) }
    }

    /// The summary of a result, unless the operation might pass a limit.
    #[inline(always)]
    pub fn of_result(operation: Operation, left: &Self, right: &Self) -> Option<Self> {
        let (ball, size) = match operation {
            Operation::Add | Operation::Sub => {
                let addend =
                    if operation == Operation::Sub { right.ball.neg() } else { right.ball };
                (left.ball.add(&addend), left.size.plus(&right.size)?)
            }
            Operation::Mul => (left.ball.mul(&right.ball), left.size.times(&right.size)?),
            Operation::Div => (left.ball.div(&right.ball), left.size.over(&right.size)?),
            Operation::Neg => (left.ball.neg(), left.size.negated()?),
            Operation::Sqrt => (left.ball.sqrt(), left.size.root()?),
            Operation::CosPi => return None,
        };
        Some(Self { ball, size })
    }
}
