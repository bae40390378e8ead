//! The value of a record: closely in two floats, or exactly.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use truesign_base::number::arithmetic::Ring;
use truesign_base::number::ball::Ball;
use truesign_base::number::dyadic::Dyadic;

use super::dyadic::ShortDyadic;
use super::quadratic::Quadratic;
use super::summary::Operation;
use super::two_term::TwoTermBall;
use super::value::{Lazy, Node};
use crate::exact::number::Exact;
use crate::exact::pairwise::Pairwise;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::Limit;
use crate::shared::Shared;

/// The most operations that are repeated in two floats.
const MAX_TWO_TERM_LENGTH: u8 = 100;
/// The most that are repeated by recursion, which in a debug build takes over 2 kB of stack for each.
const MAX_RECURSIVE_LENGTH: u8 = 20;

/// An addend waits if the total has at least this many times as many terms.
const WAITING_RATIO: usize = 16;

impl Operation {
    pub fn exactly(self, left: &Exact, right: &Exact) -> Result<Exact, Limit> {
        match (self, left) {
            (Self::Add, _) => left.try_add(right),
            (Self::Sub, _) => left.try_sub(right),
            (Self::Mul, _) => left.try_mul(right),
            (Self::Div, _) => left.over_nonzero(right),
            (Self::Neg, _) => Ok(left.negated()),
            (Self::Sqrt, _) => left.root_of_positive(),
            (Self::CosPi, Exact::Rational(half_turns)) => Exact::cosine(half_turns),
            (Self::CosPi, Exact::General(_)) => unreachable!("the angle is rational"),
        }
    }
}

impl Lazy {
    /// The exact form. A recorded operation keeps it, and drops its operands.
    pub fn exact(&self) -> Result<Cow<'_, Exact>, Limit> {
        let inline = match self {
            Self::Computed(computed) => return Ok(Cow::Borrowed(&computed.exact)),
            Self::Deferred(node) => loop {
                match node.result.get() {
                    Some(computed) => return Ok(Cow::Borrowed(&computed.exact)),
                    None => evaluate(node)?,
                }
            },
            &Self::Dyadic { exponent, low, high } => {
                Exact::Rational(ShortDyadic::from_halves(low, high, exponent).to_ratio())
            }
            &Self::Root { exponent, low, high } => {
                let radicand = ShortDyadic::from_halves(low, high, exponent).to_ratio();
                Exact::Rational(radicand).root_of_positive()?
            }
            &Self::Fraction { numerator, denominator } => {
                let (numerator, denominator) = (Int::Small(numerator), Int::Small(denominator));
                Exact::Rational(Ratio { numerator, denominator })
            }
            &Self::Quadratic { exponent, radicand, rational, multiple, .. } => {
                let scale = ShortDyadic { significand: 1, exponent: exponent.into() }.to_ratio();
                Exact::quadratic([rational, multiple], radicand, &scale)?
            }
        };
        Ok(Cow::Owned(inline))
    }

    /// An enclosure to about 100 bits, if the record is short and starts from rationals and their roots.
    pub fn two_term_ball(&self) -> Option<TwoTermBall> {
        if let Some(node) = self.unevaluated() {
            if node.record.length > MAX_TWO_TERM_LENGTH {
                return None;
            }
            if node.record.length > MAX_RECURSIVE_LENGTH {
                return self.two_term_ball_by_loop();
            }
            return node.operands.read(|[left, right]| {
                in_two_terms(node.operation, &left.two_term_ball()?, &right.two_term_ball()?)
            })?;
        }
        self.two_term_ball_of_leaf()
    }

    /// Walks the upper part of a record in a loop, down to the parts that are short enough for recursion.
    #[inline(never)]
    fn two_term_ball_by_loop(&self) -> Option<TwoTermBall> {
        enum Step {
            Visit(Lazy),
            Apply(Operation),
        }
        let (mut steps, mut balls) = (Vec::from([Step::Visit(self.clone())]), Vec::new());
        while let Some(step) = steps.pop() {
            match step {
                Step::Visit(value) => match value.unevaluated() {
                    Some(node) if node.record.length > MAX_RECURSIVE_LENGTH => {
                        let [left, right] = node.operands.read(Clone::clone)?;
                        let apply = Step::Apply(node.operation);
                        steps.extend([apply, Step::Visit(right), Step::Visit(left)]);
                    }
                    _ => balls.push(value.two_term_ball()?),
                },
                Step::Apply(operation) => {
                    let (right, left) = (balls.pop()?, balls.pop()?);
                    balls.push(in_two_terms(operation, &left, &right)?);
                }
            }
        }
        balls.pop()
    }

    #[inline(never)]
    fn two_term_ball_of_leaf(&self) -> Option<TwoTermBall> {
        if let Some(dyadic) = self.dyadic() {
            TwoTermBall::from_dyadic(dyadic.unpacked())
        } else if let Some(square) = self.radicand() {
            Some(TwoTermBall::from_dyadic(square.unpacked())?.sqrt())
        } else if let Some((quadratic, _)) = self.quadratic() {
            two_term_of_quadratic(quadratic)
        } else {
            two_term_of_exact(&*self.exact().ok()?)
        }
    }
}

#[inline(never)]
fn in_two_terms(
    operation: Operation,
    left: &TwoTermBall,
    right: &TwoTermBall,
) -> Option<TwoTermBall> {
    Some(match operation {
        Operation::Add => left.add(right),
        Operation::Sub => left.sub(right),
        Operation::Mul => left.mul(right),
        Operation::Div => left.div(right),
        Operation::Neg => left.neg(),
        Operation::Sqrt => left.sqrt(),
        Operation::CosPi => return None,
    })
}

#[inline(never)]
fn two_term_of_quadratic(value: Quadratic) -> Option<TwoTermBall> {
    let scaled = |integer: i64| {
        TwoTermBall::from_dyadic(Dyadic { exponent: value.exponent, ..i128::from(integer).into() })
    };
    let root = TwoTermBall::exact(value.radicand.into()).sqrt();
    Some(scaled(value.rational)?.add(&scaled(value.multiple)?.mul(&root)))
}

#[inline(never)]
fn two_term_of_exact(exact: &Exact) -> Option<TwoTermBall> {
    let Exact::Rational(Ratio { numerator, denominator }) = exact else { return None };
    if let (&Int::Small(numerator), &Int::Small(denominator)) = (numerator, denominator) {
        if numerator.abs().max(denominator) <= 1 << 53 {
            return Some(TwoTermBall::quotient(numerator as f64, denominator as f64));
        }
    }
    let (numerator, denominator) = (numerator.leading_bits(), denominator.leading_bits());
    let leading = |bits: Dyadic| {
        let mut ball = TwoTermBall::from_dyadic(Dyadic { exponent: 0, ..bits })?;
        // The bits that were cleared are worth less than 1.
        ball.low = ball.low.add(&Ball { mid: 0.0, radius: f64::from(bits.exponent.min(1)) });
        Some(ball)
    };
    let exponent = numerator.exponent - denominator.exponent;
    let scale = TwoTermBall::from_dyadic(Dyadic { negative: false, magnitude: 1, exponent })?;
    let quotient = in_two_terms(Operation::Div, &leading(numerator)?, &leading(denominator)?)?;
    in_two_terms(Operation::Mul, &quotient, &scale)
}

/// An operation that is being evaluated.
struct Frame {
    operation: Operation,
    is_flat_sum: bool,
    /// Where the result is stored. If only one other operation needs it, it is just handed on.
    target: Option<Shared<Node>>,
    operands: [Lazy; 2],
    /// The values of those operands that were handed on.
    values: [Option<Total>; 2],
    /// The operand that is being evaluated, or 2 when both have been.
    next: usize,
}

/// Stores the exact value in `root`, and in each part of its record that has another owner.
///
/// The frames are kept on the heap, because a record can be thousands of operations deep.
fn evaluate(root: &Shared<Node>) -> Result<(), Limit> {
    let mut frames = Vec::with_capacity(4);
    frames.extend(Frame::open(root, true));
    while let Some(frame) = frames.last_mut() {
        if let Some(operand) = frame.operands.get(frame.next) {
            match operand.unevaluated() {
                // Two owners are the operation that uses the node, and its frame. If the frame cannot be
                // opened, another thread has just stored the value.
                Some(node) => {
                    let inner = Frame::open(node, Shared::strong_count(node) > 2);
                    frames.extend(inner);
                }
                None => frame.next += 1,
            }
            continue;
        }
        let result = frame.close()?;
        frames.truncate(frames.len() - 1);
        if let Some(user) = frames.last_mut() {
            user.values[user.next] = result;
            user.next += 1;
        }
    }
    Ok(())
}

impl Frame {
    #[inline]
    fn open(node: &Shared<Node>, store: bool) -> Option<Self> {
        Some(Self {
            operands: node.operands.read(|[left, right]| [left.clone(), right.clone()])?,
            operation: node.operation,
            is_flat_sum: node.summary.size.is_flat_sum(),
            target: store.then(|| node.clone()),
            values: [None, None],
            next: 0,
        })
    }

    /// Does the operation, and returns the result unless it is stored.
    fn close(&mut self) -> Result<Option<Total>, Limit> {
        let result = match self.add_to_total()? {
            Some(total) => total,
            None => {
                let [left, right] = &mut self.values;
                let left = operand_value(&self.operands[0], left)?;
                self.operation.exactly(&left, &*operand_value(&self.operands[1], right)?)?.into()
            }
        };
        let Some(node) = &self.target else { return Ok(Some(result)) };
        let exact = result.finish()?;
        node.result.get_or_init(|| exact.into());
        drop(node.operands.erase());
        Ok(None)
    }

    /// The result, if the operation adds a short operand to a long total that was handed on.
    fn add_to_total(&mut self) -> Result<Option<Total>, Limit> {
        let terms = |side: usize| self.values[side].as_ref().map_or(0, |total| total.bulk.terms());
        let long = usize::from(self.operation == Operation::Add && terms(1) > terms(0));
        let is_sum = matches!(self.operation, Operation::Add | Operation::Sub);
        if !is_sum || !self.is_flat_sum || terms(long) < WAITING_RATIO {
            return Ok(None);
        }
        let Some(mut total) = self.values[long].take() else { return Ok(None) };
        let addend = operand_value(&self.operands[1 - long], &mut self.values[1 - long])?;
        if total.bulk.terms() < WAITING_RATIO * addend.terms() {
            return Ok(Some(self.operation.exactly(&total.finish()?, &addend)?.into()));
        }
        let addend =
            if self.operation == Operation::Sub { addend.negated() } else { addend.into_owned() };
        total.addends.push(addend, Exact::try_add)?;
        Ok(Some(total))
    }
}

/// The value of an operand that has been evaluated.
#[inline]
fn operand_value<'a>(
    operand: &'a Lazy,
    handed: &'a mut Option<Total>,
) -> Result<Cow<'a, Exact>, Limit> {
    match handed.take_if(|total| total.has_addends()) {
        Some(total) => total.finish().map(Cow::Owned),
        None => match handed {
            Some(total) => Ok(Cow::Borrowed(&total.bulk)),
            None => operand.exact(),
        },
    }
}

/// A value, with short addends that have not been merged into it yet.
///
/// An addition copies the terms of both sides. So a running total of n unlike terms would take n² steps,
/// where adding up the short addends in a balanced tree first takes n·log n.
struct Total {
    bulk: Exact,
    addends: Pairwise<Exact>,
}

impl From<Exact> for Total {
    fn from(bulk: Exact) -> Self {
        Self { bulk, addends: Pairwise::new() }
    }
}

impl Total {
    fn has_addends(&self) -> bool {
        !self.addends.partial_results().is_empty()
    }

    #[inline]
    fn finish(self) -> Result<Exact, Limit> {
        if !self.has_addends() {
            return Ok(self.bulk);
        }
        self.bulk.try_add(&self.addends.finish(Exact::ZERO, Exact::try_add)?)
    }
}
