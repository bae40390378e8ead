//! The value of a record: closely in two floats, or exactly.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use truesign_base::number::arithmetic::Ring;
use truesign_base::number::ball::Ball;
use truesign_base::number::dyadic::Dyadic;

use super::two_term::TwoTermBall;
use super::value::{Lazy, Node, Operation};
use crate::exact::number::Exact;
use crate::exact::pairwise::Pairwise;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::Limit;
use crate::shared::Shared;

/// The most operations that are repeated in two floats. It also bounds the depth of the recursion.
const MAX_TWO_TERM_STEPS: u32 = 128;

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
        loop {
            if let Some(exact) = self.known_exact() {
                return Ok(exact);
            }
            Evaluation::run(self)?;
        }
    }

    /// The exact form, if it needs no evaluation.
    fn known_exact(&self) -> Option<Cow<'_, Exact>> {
        Some(match self {
            Self::Dyadic { .. } => Cow::Owned(Exact::Rational(self.dyadic()?.to_ratio())),
            &Self::Fraction { numerator, denominator } => {
                let (numerator, denominator) = (Int::Small(numerator), Int::Small(denominator));
                Cow::Owned(Exact::Rational(Ratio { numerator, denominator }))
            }
            Self::Computed(computed) => Cow::Borrowed(&computed.exact),
            Self::Deferred(node) => Cow::Borrowed(&node.result.get()?.exact),
        })
    }

    /// An enclosure to about 100 bits, if the record is short and starts from rationals.
    pub fn two_term_ball(&self) -> Option<TwoTermBall> {
        self.two_term_within(&mut { MAX_TWO_TERM_STEPS })
    }

    fn two_term_within(&self, steps: &mut u32) -> Option<TwoTermBall> {
        let Some(node) = self.unevaluated() else {
            return match self.dyadic() {
                Some(dyadic) => TwoTermBall::from_dyadic(dyadic.unpacked()),
                None => two_term_of_exact(&*self.known_exact()?),
            };
        };
        *steps = steps.checked_sub(1)?;
        let [left, right] = node.operands.read(|[left, right]| {
            Some([left.two_term_within(steps)?, right.two_term_within(steps)?])
        })??;
        in_two_terms(node.operation, &left, &right)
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
fn two_term_of_exact(exact: &Exact) -> Option<TwoTermBall> {
    let Exact::Rational(Ratio { numerator, denominator }) = exact else { return None };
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

/// An exact evaluation. It keeps its own stacks, because a record can be thousands of operations deep.
struct Evaluation {
    tasks: Vec<Task>,
    /// The values of the operands that wait for their operation.
    values: Vec<Total>,
}

enum Task {
    /// Push the value of this number.
    Visit(Lazy),
    /// Replace the last two values by the result of this operation, and perhaps store it there.
    Apply { node: Shared<Node>, store: bool },
}

impl Evaluation {
    /// Stores the exact value in `root`, and in each part of its record that has another owner.
    fn run(root: &Lazy) -> Result<(), Limit> {
        let mut evaluation = Self { tasks: Vec::with_capacity(16), values: Vec::with_capacity(8) };
        evaluation.visit(root.clone(), true);
        while let Some(task) = evaluation.tasks.pop() {
            match task {
                Task::Visit(number) => evaluation.visit(number, false),
                Task::Apply { node, store } => evaluation.apply(&node, store)?,
            }
        }
        Ok(())
    }

    fn visit(&mut self, number: Lazy, is_root: bool) {
        if let Some(exact) = number.known_exact() {
            return self.values.push(exact.into_owned().into());
        }
        let Lazy::Deferred(node) = number else { unreachable!("all others are known") };
        // One owner is the operation that uses the node, and one is this call.
        let store = is_root || Shared::strong_count(&node) > 2;
        match node.operands.read(Clone::clone) {
            Some([left, right]) => {
                self.tasks.push(Task::Apply { node, store });
                self.tasks.push(Task::Visit(right));
                self.tasks.push(Task::Visit(left));
            }
            // Another thread has just stored the value.
            None => self.tasks.push(Task::Visit(Lazy::Deferred(node))),
        }
    }

    fn apply(&mut self, node: &Node, store: bool) -> Result<(), Limit> {
        let (Some(right), Some(left)) = (self.values.pop(), self.values.pop()) else {
            unreachable!("both operands have been visited")
        };
        let may_wait = |total: &Total, addend: &Total| {
            node.size.is_flat_sum() && total.bulk.terms() >= WAITING_RATIO * addend.bulk.terms()
        };
        let mut result = match node.operation {
            Operation::Add if may_wait(&left, &right) => left.plus(right.finish()?)?,
            Operation::Add if may_wait(&right, &left) => right.plus(left.finish()?)?,
            Operation::Sub if may_wait(&left, &right) => left.plus(right.finish()?.negated())?,
            operation => operation.exactly(&left.finish()?, &right.finish()?)?.into(),
        };
        if store {
            let exact = result.finish()?;
            result = node.result.get_or_init(|| exact.into()).exact.clone().into();
            drop(node.operands.erase());
        }
        self.values.push(result);
        Ok(())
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
    fn plus(mut self, addend: Exact) -> Result<Self, Limit> {
        self.addends.push(addend, Exact::try_add)?;
        Ok(self)
    }

    #[inline]
    fn finish(self) -> Result<Exact, Limit> {
        if self.addends.partial_results().is_empty() {
            return Ok(self.bulk);
        }
        self.bulk.try_add(&self.addends.finish(Exact::ZERO, Exact::try_add)?)
    }
}
