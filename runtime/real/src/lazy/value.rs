//! How a lazy number is stored.

use alloc::vec::Vec;

use truesign_base::number::arithmetic::Field;
use truesign_base::number::ball::Ball;

use super::dyadic::ShortDyadic;
use super::footprint::Footprint;
use super::size::Size;
use crate::exact::number::Exact;
use crate::integer::euclid::word_gcd;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::shared::{Cache, Erasable, Shared};
use crate::sum::ball::dyadic_ball;

/// A number whose exact form may not have been computed yet.
#[derive(Clone)]
pub enum Lazy {
    /// A [`ShortDyadic`]. Its significand is in halves, since an `i128` would make the enum a third larger.
    Dyadic {
        exponent: i32,
        low: u64,
        high: i64,
    },
    /// In lowest terms. The denominator is positive and no power of two, and neither is `i64::MIN`.
    Fraction {
        numerator: i64,
        denominator: i64,
    },
    Computed(Shared<Computed>),
    Deferred(Shared<Node>),
}

/// What is known about a number without looking at its exact form.
#[derive(Clone, Copy)]
pub struct Summary {
    pub ball: Ball<f64>,
    pub size: Size,
    pub footprint: Footprint,
}

/// A number in exact form.
pub struct Computed {
    pub exact: Exact,
    summary: Cache<Summary>,
}

/// An operation. One with a single operand has zero as its second.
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

/// A recorded operation. With the records of its operands, it is the number's *record*.
///
/// The fields of its [`Summary`] are spread out so that, with its reference counts, it takes 120 bytes.
/// Allocators are quickest up to that size.
pub struct Node {
    ball: Ball<f64>,
    pub size: Size,
    footprint: Footprint,
    pub operation: Operation,
    /// Erased only after `result` is set.
    pub operands: Erasable<[Lazy; 2]>,
    pub result: Cache<Computed>,
}

impl Lazy {
    pub const ZERO: Self = Self::Dyadic { exponent: 0, low: 0, high: 0 };
    pub const ONE: Self = Self::Dyadic { exponent: 0, low: 1, high: 0 };

    /// The fraction, for a positive `denominator` and a `numerator` above `i64::MIN`.
    pub fn fraction(numerator: i64, denominator: i64) -> Self {
        let common = word_gcd(numerator.unsigned_abs(), denominator.unsigned_abs()) as i64;
        Self::in_lowest_terms(numerator / common, denominator / common)
    }

    /// The same as `fraction`, for integers that have no common factor.
    pub fn in_lowest_terms(numerator: i64, denominator: i64) -> Self {
        if !denominator.unsigned_abs().is_power_of_two() {
            return Self::Fraction { numerator, denominator };
        }
        let exponent = -(denominator.trailing_zeros() as i32);
        ShortDyadic { significand: numerator.into(), exponent }.into()
    }

    /// A recorded operation, with the summary of its result.
    #[inline]
    pub fn deferred(operation: Operation, operands: [Self; 2], summary: Summary) -> Self {
        let Summary { ball, size, footprint } = summary;
        let (operands, result) = (Erasable::new(operands), Cache::new());
        Self::Deferred(Shared::new(Node { ball, size, footprint, operation, operands, result }))
    }

    #[inline]
    pub fn dyadic(&self) -> Option<ShortDyadic> {
        let &Self::Dyadic { exponent, low, high } = self else { return None };
        Some(ShortDyadic { significand: i128::from(high) << 64 | i128::from(low), exponent })
    }

    /// The recorded operation, if it has not been evaluated.
    #[inline]
    pub fn unevaluated(&self) -> Option<&Node> {
        match self {
            Self::Deferred(node) if node.result.get().is_none() => Some(node),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn summary(&self) -> Summary {
        if let Some(dyadic) = self.dyadic() {
            let (ball, size) = (dyadic_ball(dyadic.unpacked()), Size::of_dyadic(dyadic));
            return Summary { ball, size, footprint: Footprint::EMPTY };
        }
        self.unevaluated().map_or_else(|| self.summary_of_exact_form(), Node::summary)
    }

    #[inline(never)]
    fn summary_of_exact_form(&self) -> Summary {
        match self {
            &Self::Fraction { numerator, denominator } => {
                let ball = |integer: i64| dyadic_ball::<f64>(i128::from(integer).into());
                let size =
                    Size::of_quotient(Int::Small(numerator).bits(), &Int::Small(denominator));
                let ball = ball(numerator).div(&ball(denominator));
                Summary { ball, size, footprint: Footprint::EMPTY }
            }
            Self::Computed(computed) => computed.summary(),
            Self::Deferred(node) => {
                node.result.get().map_or_else(|| node.summary(), Computed::summary)
            }
            Self::Dyadic { .. } => unreachable!("`summary` handles these"),
        }
    }

    /// An enclosure of the value.
    pub fn ball(&self) -> Ball<f64> {
        self.summary().ball
    }
}

impl From<ShortDyadic> for Lazy {
    #[inline]
    fn from(ShortDyadic { significand, exponent }: ShortDyadic) -> Self {
        Self::Dyadic { exponent, low: significand as u64, high: (significand >> 64) as i64 }
    }
}

impl From<Exact> for Lazy {
    fn from(exact: Exact) -> Self {
        if let Exact::Rational(ratio) = &exact {
            if let &Ratio {
                numerator: Int::Small(numerator),
                denominator: Int::Small(denominator),
            } = ratio
            {
                return Self::in_lowest_terms(numerator, denominator);
            } else if let Some(dyadic) = ShortDyadic::from_ratio(ratio) {
                return dyadic.into();
            }
        }
        Self::Computed(Shared::new(exact.into()))
    }
}

impl From<&Self> for Lazy {
    #[inline]
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

impl From<Exact> for Computed {
    fn from(exact: Exact) -> Self {
        Self { exact, summary: Cache::new() }
    }
}

impl Computed {
    fn summary(&self) -> Summary {
        *self.summary.get_or_init(|| Summary {
            ball: self.exact.ball().narrowed(),
            size: Size::of_exact(&self.exact),
            footprint: Footprint::of_bytes(self, self.exact.bytes()),
        })
    }
}

impl Node {
    #[inline]
    fn summary(&self) -> Summary {
        let footprint = self.footprint | Footprint::of_block(self);
        Summary { ball: self.ball, size: self.size, footprint }
    }
}

/// Frees the record in a loop, since recursion would need a frame for each operation of a chain.
impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if let Some(operands) = self.operands.take().filter(has_node) {
            release(operands);
        }
    }
}

#[inline]
fn has_node(operands: &[Lazy; 2]) -> bool {
    matches!(operands, [Lazy::Deferred(_), _] | [_, Lazy::Deferred(_)])
}

fn release(operands: [Lazy; 2]) {
    // The operands of a node that had no other owner.
    let orphans = |operand| match operand {
        Lazy::Deferred(node) => Shared::into_inner(node)?.operands.take().filter(has_node),
        _ => None,
    };
    let (mut next, mut waiting) = (Some(operands), Vec::new());
    while let Some([left, right]) = next {
        next = match (orphans(left), orphans(right)) {
            (Some(left), Some(right)) => {
                waiting.push(left);
                Some(right)
            }
            (left, right) => left.or(right).or_else(|| waiting.pop()),
        };
    }
}
