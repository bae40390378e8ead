//! Control flow. Branches stay in the residual code unless their condition is constant; loops unroll.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Expr, ExprForLoop, ExprIf, ExprMatch, Lifetime, Pat, RangeLimits};

use super::expression::{bare, span_of};
use super::helper::Loop;
use super::ordinary::Use;
use super::pattern::Matched;
use super::value::Value;
use super::{Flow, Lowering, Stop, fail};
use crate::limits::{self, exceeded};

/// Where an expression's value goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// To the expression around it.
    Operand,
    /// Out of the function. Each branch then leaves on its own, so one may give a number and another
    /// a `Sign`.
    Tail,
}

impl<'a> Lowering<'a> {
    pub(super) fn branch_if(&mut self, branch: &'a ExprIf, position: Position) -> Flow<Value<'a>> {
        let span = branch.if_token.span;
        let then = |this: &mut Self| this.block(&branch.then_branch, position);
        let otherwise = |this: &mut Self| match &branch.else_branch {
            Some((_, otherwise)) => this.expression_in(otherwise, position),
            None => this.yield_in(position, Value::unit(), span),
        };
        let Expr::Let(test) = bare(&branch.cond) else {
            let condition = self.expression(&branch.cond)?;
            return self.choose(&condition, span_of(&branch.cond), then, otherwise);
        };
        let value = self.expression(&test.expr)?;
        let scrutinee = self.tokens(&value, Use::Scrutinee, span_of(&test.expr))?;
        let join = self.open_join();
        let Matched { pattern, bindings } = self.residual_pattern(&test.pat, &value, true)?;
        let then = self.arm(join, |this| {
            this.define_all(bindings);
            then(this)
        })?;
        let otherwise = self.arm(join, otherwise)?;
        self.close_join(quote!(if let #pattern = #scrutinee { #then } else { #otherwise }), span)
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
            if !value.is_ordinary() {
                this.tokens(&value, Use::Condition, span)?;
            }
            Ok(value)
        };
        if settles_on {
            self.choose(left, span, settled, right)
        } else {
            self.choose(left, span, right, settled)
        }
    }

    fn choose(
        &mut self,
        condition: &Value<'a>,
        span: Span,
        then: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        if let Value::Bool(truth) = condition {
            return if *truth { then(self) } else { otherwise(self) };
        }
        let condition = self.tokens(condition, Use::Condition, span)?;
        let join = self.open_join();
        let (then, otherwise) = (self.arm(join, then)?, self.arm(join, otherwise)?);
        self.close_join(quote!(if #condition { #then } else { #otherwise }), span)
    }

    pub(super) fn branch_match(
        &mut self,
        choice: &'a ExprMatch,
        position: Position,
    ) -> Flow<Value<'a>> {
        let value = self.expression(&choice.expr)?;
        let scrutinee = self.tokens(&value, Use::Scrutinee, span_of(&choice.expr))?;
        let join = self.open_join();
        let mut arms = TokenStream::new();
        for arm in &choice.arms {
            let Matched { pattern, bindings } = self.residual_pattern(&arm.pat, &value, true)?;
            arms.extend(self.scoped(|this| -> Flow<_> {
                this.define_all(bindings);
                let guard = arm.guard.as_ref().map(|(_, guard)| this.guard(guard)).transpose()?;
                let body = this.arm(join, |this| this.expression_in(&arm.body, position))?;
                Ok(quote!(#pattern #guard => { #body }))
            })?);
        }
        let keyword = &choice.match_token;
        self.close_join(quote!(#keyword #scrutinee { #arms }), keyword.span)
    }

    fn guard(&mut self, guard: &'a Expr) -> Flow<TokenStream> {
        let (span, before) = (span_of(guard), self.variables.clone());
        let (statements, condition) = self.aside(|this| {
            let condition = this.expression(guard)?;
            if before.iter().zip(&this.variables).any(|(old, new)| !old.same(new)) {
                return fail(span, "a guard cannot assign to a variable", "assign in the arm");
            }
            this.tokens(&condition, Use::Condition, span)
        })?;
        Ok(quote!(if { #statements #condition }))
    }

    pub(super) fn let_else(
        &mut self,
        pattern: &'a Pat,
        value: &Value<'a>,
        otherwise: &'a Expr,
        span: Span,
    ) -> Flow<()> {
        let scrutinee = self.tokens(value, Use::Scrutinee, span)?;
        let Matched { pattern, bindings } = self.residual_pattern(pattern, value, true)?;
        let (otherwise, _) = self.aside(|this| this.expression(otherwise))?;
        self.emit(quote!(let #pattern = #scrutinee else { #otherwise };));
        self.define_all(bindings);
        Ok(())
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
                        this.bind(&repetition.pat, Value::integer(counter))?;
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
    fn range(&mut self, range: &'a Expr) -> Flow<Vec<i128>> {
        let span = span_of(range);
        match bare(range) {
            Expr::Range(syn::ExprRange { start: Some(start), limits, end: Some(end), .. }) => {
                let start: i64 = self.constant_of(start, "the start of a range")?;
                let end: i64 = self.constant_of(end, "the end of a range")?;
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
                Ok(counters.collect())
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
        let Some(target) =
            self.frame.loops.iter().rev().find(|it| label.is_none() || it.label == label)
        else {
            return fail(span, "there is no such loop to leave", "use `return`");
        };
        self.leave_region(if is_break { target.end } else { target.next }, Value::unit());
        Err(Stop::Diverged)
    }
}

/// Whether the expression is a range, with at most a few adapters.
fn is_range(expression: &Expr) -> bool {
    let receivers = std::iter::successors(Some(bare(expression)), |outer| match outer {
        Expr::MethodCall(call) => Some(bare(&call.receiver)),
        _ => None,
    });
    receivers.take(4).any(|receiver| matches!(receiver, Expr::Range(_)))
}
