//! Control flow. Branches stay in the residual code unless their condition is constant.

use proc_macro2::Span;
use quote::quote;
use syn::{BinOp, Expr, ExprIf, Lifetime};

use super::Evaluator;
use super::border::Purpose;
use crate::front::model::{Flow, Stop, Value, fail, hygiene};
use crate::front::syntax::{bare, span_of};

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
        self.branch_on(&branch.cond, span, then, otherwise)
    }

    /// Branches on a condition, which may have `let`s among the operands of its `&&`s.
    pub(super) fn branch_on(
        &mut self,
        condition: &'a Expr,
        span: Span,
        then: impl Fn(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let conditions = conjuncts(condition);
        if conditions.len() == 1 || !conditions.iter().any(|part| matches!(part, Expr::Let(_))) {
            return self.test(condition, then, otherwise);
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
        self.jump_to(if is_break { target.end } else { target.next }, is_break, span)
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
