//! The evaluator's dispatch on the kinds of expression.

use proc_macro2::Span;
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprMacro, ExprReference, ExprStruct, Member};

use super::Evaluator;
use super::control::Position;
use super::equality::is_point;
use super::literal::as_constant;
use super::vector::check_length;
use crate::front::model::{Brackets, Flow, Key, Value, fail};
use crate::front::syntax::{bare, span_of};
use crate::limits::{self, exceeded};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expr) -> Flow<Value<'a>> {
        self.expression_in(expression, Position::Operand)
    }

    /// Evaluates an expression; in tail position, it then leaves the function with the value.
    pub(super) fn expression_in(
        &mut self,
        expression: &'a Expr,
        position: Position,
    ) -> Flow<Value<'a>> {
        let (expression, span) = (bare(expression), span_of(expression));
        let value = self.recovering(span, |this| {
            this.nested(span, |this| match expression {
                Expr::If(branch) => this.branch_if(branch, position),
                Expr::Match(choice) => this.branch_match(choice, position),
                Expr::Block(block) if block.label.is_none() => this.block(&block.block, position),
                _ => {
                    let is_built = position == Position::Built
                        || (position == Position::Tail && this.frame.builds);
                    let value = if is_built {
                        this.build(expression, span)
                    } else {
                        this.operand(expression, span)
                    }?;
                    let value = this.taken(expression, value, span)?;
                    this.yield_in(position, value, span)
                }
            })
        })?;
        // Only an expression that was refused is left with a value in tail position.
        self.yield_in(position, value, span)
    }

    /// Evaluates an expression whose part is wanted, or a reference to it. Its own value is not taken.
    pub(super) fn base(&mut self, expression: &'a Expr) -> Flow<Value<'a>> {
        let (expression, span) = (bare(expression), span_of(expression));
        if !matches!(expression, Expr::Path(_) | Expr::Field(_) | Expr::Index(_) | Expr::Unary(_)) {
            return self.temporary(expression);
        }
        self.recovering(span, |this| this.nested(span, |this| this.operand(expression, span)))
    }

    /// Evaluates an expression that a method or a `&mut` may change. A block, a branch, a list or a
    /// helper may yield a variable, but Rust would change only a copy of it.
    pub(super) fn temporary(&mut self, expression: &'a Expr) -> Flow<Value<'a>> {
        let value = self.expression(expression)?;
        match bare(expression) {
            Expr::Path(_)
            | Expr::Field(_)
            | Expr::Index(_)
            | Expr::Unary(_)
            | Expr::Reference(_)
            | Expr::Lit(_) => Ok(value),
            _ => {
                // Whatever changes the copy also uses it up.
                let copy = self.owned(value.clone(), true, span_of(expression))?;
                self.keep_contents(&value, &copy);
                Ok(copy)
            }
        }
    }

    /// Evaluates one level deeper.
    pub(super) fn nested(
        &mut self,
        span: Span,
        evaluate: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        self.step(span)?;
        if self.nesting == limits::NESTING {
            let what = "the nesting of expressions and helpers";
            let help = "helpers are inlined, so recursion must end on a constant condition";
            return Err(exceeded(span, what, limits::NESTING, help).into());
        }
        self.nesting += 1;
        let value = evaluate(self);
        self.nesting -= 1;
        value
    }

    pub(super) fn operand(&mut self, expression: &'a Expr, span: Span) -> Flow<Value<'a>> {
        match expression {
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(path) => self.path(path, span),
            Expr::Binary(binary) => self.chain(binary),
            Expr::Unary(unary) => self.unary(unary, span),
            Expr::Reference(reference) => self.reference(reference, span),
            Expr::Cast(cast) => self.cast(cast, span),
            Expr::Field(field) => {
                let base = self.base(&field.base)?;
                self.project(&base, &member_key(&field.member), span)
            }
            Expr::Index(index) => self.index(index, span),
            Expr::Array(array) => self.list(Brackets::Array, &array.elems, span),
            Expr::Tuple(tuple) => self.list(Brackets::Tuple, &tuple.elems, span),
            Expr::Repeat(repeat) => {
                let (item, length) =
                    (self.expression(&repeat.expr)?, self.constant_of(&repeat.len, "a length")?);
                check_length(length, span)?;
                self.count_steps(length.saturating_mul(item.parts()), span)?;
                self.built(Value::List(Brackets::Array, vec![item; length].into()), span)
            }
            Expr::Struct(record) => self.record(record, span),
            Expr::Call(call) => self.call(call, span),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Closure(closure) => self.closure(closure),
            Expr::Assign(assignment) => {
                let value = self.expression(&assignment.right)?;
                self.assign(&assignment.left, value).map(|()| Value::unit())
            }
            Expr::ForLoop(repetition) => self.for_loop(repetition),
            Expr::Break(jump) if jump.expr.is_none() => self.jump(jump.label.as_ref(), true, span),
            Expr::Continue(jump) => self.jump(jump.label.as_ref(), false, span),
            Expr::Return(exit) => match &exit.expr {
                Some(result) => self.expression_in(result, Position::Tail),
                None => self.yield_in(Position::Tail, Value::unit(), span),
            },
            Expr::Macro(ExprMacro { mac, .. }) => self.macro_call(mac),
            Expr::While(it) => self.while_loop(it.label.as_ref(), Some(&it.cond), &it.body, span),
            Expr::Loop(it) => self.while_loop(it.label.as_ref(), None, &it.body, span),
            Expr::Try(attempt) => self.question(attempt, span),
            Expr::Range(range) => self.range_value(range, span),
            Expr::Let(_) => fail(
                span,
                "`let` can only be the condition of an `if`",
                "join conditions with `&&`",
            ),
            Expr::Const(_) => fail(
                span,
                "a `const` block would compute in rounded floats",
                "remove `const`: the macro folds constants exactly",
            ),
            _ => fail(
                span,
                "this expression is not part of the predicate language",
                "if it only has inputs, `given!(..)` runs it as ordinary Rust",
            ),
        }
    }

    /// Counts one step of work.
    pub(super) fn step(&mut self, span: Span) -> Flow<()> {
        self.count_steps(1, span)
    }

    pub(super) fn count_steps(&mut self, steps: usize, span: Span) -> Flow<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > limits::STEPS {
            let limit = format!("{} steps", limits::STEPS);
            return Err(
                exceeded(span, "unrolling and inlining", limit, "split the predicate").into()
            );
        }
        Ok(())
    }

    fn reference(&mut self, reference: &'a ExprReference, span: Span) -> Flow<Value<'a>> {
        let mutability = &reference.mutability;
        if mutability.is_some() {
            self.before_change(&reference.expr, span)?;
        }
        Ok(match self.base(&reference.expr)? {
            Value::Rust(target) => {
                let tokens = &target.tokens;
                let borrowed = quote_spanned!(generated(span)=> (&#mutability #tokens));
                Value::Rust(target.viewed(borrowed, target.provenance))
            }
            _ if mutability.is_some() => {
                return fail(
                    span,
                    "an input or a number cannot be borrowed mutably",
                    "assign the new value instead, and have a helper return it",
                );
            }
            Value::Input(place) => self.place_value(place.borrowed(), span)?,
            value => value,
        })
    }

    fn list(
        &mut self,
        brackets: Brackets,
        items: impl IntoIterator<Item = &'a Expr>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let items = items.into_iter().map(|item| self.expression(item)).collect::<Flow<_>>()?;
        self.built(Value::List(brackets, items), span)
    }

    fn record(&mut self, record: &'a ExprStruct, span: Span) -> Flow<Value<'a>> {
        let mut fields = Vec::new();
        for field in &record.fields {
            match &field.member {
                Member::Named(name) => fields.push((name.clone(), self.expression(&field.expr)?)),
                Member::Unnamed(index) => {
                    return fail(index.span, "a field needs a name here", "use a tuple");
                }
            }
        }
        if let Some(dots) = &record.dot2_token {
            return fail(
                dots.span(),
                "the macro cannot see which fields `..` stands for",
                "list them all",
            );
        }
        self.struct_value(&record.path, fields, span)
    }

    /// The struct or variant at `path`, with these fields.
    pub(super) fn struct_value(
        &mut self,
        path: &syn::Path,
        fields: Vec<(syn::Ident, Value<'a>)>,
        span: Span,
    ) -> Flow<Value<'a>> {
        self.refer_to_all(path.to_token_stream())?;
        self.mention_struct(path);
        if !is_point(&fields) {
            self.require_number_fields(path, &fields, span);
        }
        self.built(Value::Record(Some(path.to_token_stream()), fields.into()), span)
    }
}

pub fn member_key(member: &Member) -> Key {
    match member {
        Member::Named(name) => Key::Field(name.clone()),
        Member::Unnamed(position) => Key::Position(position.index as usize),
    }
}

pub fn index_key(subscript: &Value<'_>, span: Span) -> Flow<Key> {
    let index = |value| as_constant(value, "an index", span);
    match subscript {
        Value::List(Brackets::Tuple, pair) if pair.len() == 2 => {
            Ok(Key::Cell(index(&pair[0])?, index(&pair[1])?))
        }
        single => index(single).map(Key::Index),
    }
}
