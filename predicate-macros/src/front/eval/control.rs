//! Control flow. Branches stay in the residual code unless their condition is constant; loops unroll.

use proc_macro2::Span;
use quote::quote;
use syn::{BinOp, Expr, ExprForLoop, ExprIf, Lifetime, RangeLimits};

use super::Evaluator;
use super::border::Purpose;
use super::helper::Loop;
use super::literal::as_constant;
use crate::front::model::{Flow, Integer, Stop, Value, fail, hygiene};
use crate::front::syntax::{bare, span_of};
use crate::limits::{self, exceeded};

/// Where an expression's value goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// To the expression around it.
    Operand,
    /// Out of the function. Each branch then leaves on its own, so one may give a number and another
    /// a `Sign`.
    Tail,
    /// Into the value that a construction returns, as a part of it.
    Built,
}

impl<'a> Evaluator<'a> {
    pub(super) fn branch_if(&mut self, branch: &'a ExprIf, position: Position) -> Flow<Value<'a>> {
        let span = branch.if_token.span;
        let then = |this: &mut Self| this.block(&branch.then_branch, position);
        let otherwise = |this: &mut Self| match &branch.else_branch {
            Some((_, otherwise)) => this.expression_in(otherwise, position),
            None => this.yield_in(position, Value::unit(), span),
        };
        let conditions = conjuncts(&branch.cond);
        if conditions.len() == 1 || !conditions.iter().any(|part| matches!(part, Expr::Let(_))) {
            return self.test(&branch.cond, then, otherwise);
        }
        self.region(span, |this, end| {
            this.test_all(&conditions, &|this| {
                let value = then(this)?;
                this.leave_region(end, value);
                Err(Stop::Diverged)
            })?;
            otherwise(this)
        })
    }

    /// Branches on a condition, which may be a `let`.
    fn test(
        &mut self,
        condition: &'a Expr,
        then: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        if let Expr::Let(test) = bare(condition) {
            return self.if_let(test, then, otherwise);
        }
        let value = self.enclosed(span_of(condition), |this| this.expression(condition))?;
        self.choose(&value, span_of(condition), then, otherwise)
    }

    /// Evaluates `then` if all the conditions hold.
    fn test_all(
        &mut self,
        conditions: &[&'a Expr],
        then: &dyn Fn(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let Some((first, rest)) = conditions.split_first() else {
            return then(self);
        };
        self.nested(span_of(first), |this| {
            this.test(first, |this| this.test_all(rest, then), |_| Ok(Value::unit()))
        })
    }

    /// `left && right`, or if it `settles_on` true, `left || right`.
    pub(super) fn short_circuit(
        &mut self,
        left: &Value<'a>,
        settles_on: bool,
        span: Span,
        right: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let settled = |_: &mut Self| Ok(Value::Bool(settles_on));
        let right = |this: &mut Self| {
            let value = right(this)?;
            if !value.is_rust() {
                this.tokens(&value, Purpose::Condition, span)?;
            }
            Ok(value)
        };
        if settles_on {
            self.choose(left, span, settled, right)
        } else {
            self.choose(left, span, right, settled)
        }
    }

    pub(super) fn choose(
        &mut self,
        condition: &Value<'a>,
        span: Span,
        then: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        if let Value::Bool(truth) = condition {
            return if *truth { then(self) } else { otherwise(self) };
        }
        let condition = self.tokens(condition, Purpose::Condition, span)?;
        let join = self.open_join();
        let (then, otherwise) = (self.arm(join, then)?, self.arm(join, otherwise)?);
        self.close_join(quote!(if #condition { #then } else { #otherwise }), span)
    }

    pub(super) fn for_loop(&mut self, repetition: &'a ExprForLoop) -> Flow<Value<'a>> {
        let span = repetition.for_token.span;
        let counters = self.range(&repetition.expr)?;
        let label = repetition.label.as_ref().map(|label| &label.name);
        self.region(span, |this, end| {
            for counter in counters {
                this.region(span, |this, next| {
                    this.frame.loops.push(Loop { label, end, next });
                    let outcome = this.scoped(|this| {
                        this.bind(&repetition.pat, Value::Integer(counter))?;
                        this.block(&repetition.body, Position::Operand)
                    });
                    this.frame.loops.pop();
                    outcome.map(|_| Value::unit())
                })?;
            }
            Ok(Value::unit())
        })
    }

    /// The values of a constant range, perhaps reversed or thinned.
    fn range(&mut self, range: &'a Expr) -> Flow<Vec<Integer>> {
        let span = span_of(range);
        match bare(range) {
            Expr::Range(syn::ExprRange { start: Some(start), limits, end: Some(end), .. }) => {
                let ends = [self.expression(start)?, self.expression(end)?];
                let start: i64 = as_constant(&ends[0], "the start of a range", span_of(start))?;
                let end: i64 = as_constant(&ends[1], "the end of a range", span_of(end))?;
                let ty = ends
                    .into_iter()
                    .find_map(|it| if let Value::Integer(it) = it { it.ty } else { None });
                let counters = i128::from(start)
                    ..i128::from(end) + i128::from(matches!(limits, RangeLimits::Closed(_)));
                self.iterations = self.iterations.saturating_add(counters.size_hint().0);
                if self.iterations > limits::ITERATIONS {
                    let help = "loops are unrolled; loop in an ordinary function that calls a smaller predicate";
                    return Err(exceeded(
                        span,
                        "the number of iterations",
                        limits::ITERATIONS,
                        help,
                    )
                    .into());
                }
                Ok(counters.map(|it| Integer { ty: ty.clone(), ..Integer::of(it) }).collect())
            }
            Expr::MethodCall(call)
                if call.method == "rev" && call.args.is_empty() && is_range(&call.receiver) =>
            {
                Ok(self.range(&call.receiver)?.into_iter().rev().collect())
            }
            Expr::MethodCall(call)
                if call.method == "step_by" && call.args.len() == 1 && is_range(&call.receiver) =>
            {
                let step: usize = self.constant_of(&call.args[0], "a step")?;
                if step == 0 {
                    return fail(span, "a step of zero never ends", "make it positive");
                }
                Ok(self.range(&call.receiver)?.into_iter().step_by(step).collect())
            }
            _ => fail(
                span,
                "only a loop over a constant range can be unrolled",
                "write `for i in 0..3` and index, or loop in an ordinary function that calls a predicate",
            ),
        }
    }

    /// `break` or `continue`.
    pub(super) fn jump(
        &mut self,
        label: Option<&Lifetime>,
        is_break: bool,
        span: Span,
    ) -> Flow<Value<'a>> {
        let loops = self.frame.loops.iter().rev().filter(|it| label.is_none() || it.label == label);
        // Of two labels with one spelling, that from the same macro is meant.
        let context = |label: Option<&Lifetime>| label.map(|label| hygiene(&label.ident));
        let Some(target) =
            loops.min_by_key(|it| label.is_some() && context(it.label) != context(label))
        else {
            return fail(span, "there is no such loop to leave", "use `return`");
        };
        self.leave_region(if is_break { target.end } else { target.next }, Value::unit());
        Err(Stop::Diverged)
    }
}

/// The operands of `a && b && ..`, in order.
fn conjuncts(mut condition: &Expr) -> Vec<&Expr> {
    let mut parts = Vec::new();
    while let Expr::Binary(syn::ExprBinary { left, op: BinOp::And(_), right, .. }) = condition {
        parts.push(&**right);
        condition = left;
    }
    parts.push(condition);
    parts.reverse();
    parts
}

/// Whether the expression is a range, with at most a few adapters.
fn is_range(expression: &Expr) -> bool {
    let receivers = std::iter::successors(Some(bare(expression)), |outer| match outer {
        Expr::MethodCall(call) => Some(bare(&call.receiver)),
        _ => None,
    });
    receivers.take(4).any(|receiver| matches!(receiver, Expr::Range(_)))
}
