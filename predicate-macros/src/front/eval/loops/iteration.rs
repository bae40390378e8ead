//! `for`, `while`, `loop`, `any`, `all`, `sum` and `fold`, each as a body to repeat.

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::{BinOp, Block, Expr, ExprForLoop, ExprMethodCall, Label, Lifetime, Token};

use super::items::Items;
use super::{Body, Evaluator};
use crate::front::eval::border::Purpose;
use crate::front::eval::control::Position;
use crate::front::eval::helper::Loop;
use crate::front::model::{Binding, Flow, Found, Place, Shape, Value, fail};
use crate::front::syntax::{bare, span_of};
use crate::limits::{self, exceeded};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    pub(in super::super) fn for_loop(&mut self, repetition: &'a ExprForLoop) -> Flow<Value<'a>> {
        let (label, span) = (name_of(repetition.label.as_ref()), repetition.for_token.span);
        self.each(&repetition.expr, None, label, span, |_| Ok(()), &|this, (), item| {
            this.bind(&repetition.pat, item)?;
            this.block(&repetition.body, Position::Operand).map(drop)
        })
    }

    /// `while condition`, or `loop` if there is none.
    pub(in super::super) fn while_loop(
        &mut self,
        label: Option<&'a Label>,
        condition: Option<&'a Expr>,
        body: &'a Block,
        span: Span,
    ) -> Flow<Value<'a>> {
        self.run_time_loop(None, name_of(label), span, &|this, _| {
            let then = |this: &mut Self| this.block(body, Position::Operand);
            let otherwise = |this: &mut Self| this.jump(None, true, span);
            match condition.map(bare) {
                None => then(this),
                Some(Expr::Let(test)) if is_next(&test.expr) => {
                    let (next, name) = (this.outside_value(&test.expr)?, this.names.fresh(span));
                    let next = this.tokens(&next, Purpose::Stored, span)?;
                    this.emit(quote!(let #name = #next;));
                    let item = Value::Input(Place::new(name, Shape::Unknown));
                    this.if_matches(&test.pat, &item, span, then, otherwise)
                }
                Some(condition) => this.branch_on(condition, span, then, otherwise),
            }
            .map(drop)
        })
    }

    /// The value of `any`, `all`, `sum`, `count` or `fold` on an iterator, if the call is one of those.
    pub(in super::super) fn consumer(
        &mut self,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (span, method) = (call.method.span(), call.method.to_string());
        // A type with helpers may have a `fold` of its own.
        let may_be_own = !matches!(bare(&call.receiver), Expr::MethodCall(_))
            && self.impls().any(|block| block.method(&call.method).is_some());
        if method == "fold" && call.args.len() == 2 && self.is_helper(&call.args[1]) && !may_be_own
        {
            return self.fold(call).map(Some);
        }
        let first = match (method.as_str(), call.args.first()) {
            ("any" | "all", Some(_)) if self.takes_helper(call) => Value::Bool(method == "all"),
            ("sum", None) if self.is_iterator(&call.receiver) => Value::integer(0),
            ("count", None) if self.is_filter(&call.receiver) => Value::integer(0),
            _ => return Ok(None),
        };
        let settles_on = method == "any";
        self.scoped(|this| {
            let result = this.new_variable(first);
            let test =
                |this: &mut Self| call.args.first().map(|it| this.expression(it)).transpose();
            this.each(&call.receiver, Some(call), None, span, test, &|this, test, item| {
                let Some(test) = test else {
                    let item = if method == "count" { Value::integer(1) } else { item };
                    let so_far = this.variables[result].clone();
                    this.variables[result] =
                        this.binary(&BinOp::Add(Token![+](span)), &so_far, &item)?;
                    return Ok(());
                };
                let holds = this.call_helper(test, vec![item], span)?;
                let settle = |this: &mut Self| {
                    this.variables[result] = Value::Bool(settles_on);
                    this.jump(None, true, span)
                };
                let go_on = |_: &mut Self| Ok(Value::unit());
                match settles_on {
                    true => this.choose(&holds, span, settle, go_on).map(drop),
                    false => this.choose(&holds, span, go_on, settle).map(drop),
                }
            })?;
            Ok(Some(this.variables[result].clone()))
        })
    }

    /// `items.fold(first, step)`, whose value so far is carried as a variable is.
    fn fold(&mut self, call: &'a ExprMethodCall) -> Flow<Value<'a>> {
        let span = call.method.span();
        self.scoped(|this| {
            let result = this.new_variable(Value::Unset);
            let prepare = |this: &mut Self| {
                let first = this.expression(&call.args[0])?;
                this.variables[result] = this.owned(first, true, span)?;
                this.expression(&call.args[1])
            };
            this.each(&call.receiver, Some(call), None, span, prepare, &|this, step, item| {
                let next =
                    this.call_helper(step, vec![this.variables[result].clone(), item], span)?;
                this.variables[result] = this.owned(next, true, span)?;
                Ok(())
            })?;
            Ok(this.variables[result].clone())
        })
    }

    /// Repeats `body` for each item of `source`. What `prepare` gives is evaluated once, after the source.
    ///
    /// Calls of `map` and `filter` at the end of the source become the start of the body.
    fn each<T>(
        &mut self,
        mut source: &'a Expr,
        consumer: Option<&'a ExprMethodCall>,
        label: Option<&'a Lifetime>,
        span: Span,
        prepare: impl FnOnce(&mut Self) -> Flow<T>,
        body: &dyn Fn(&mut Self, &T, Value<'a>) -> Flow<()>,
    ) -> Flow<Value<'a>> {
        let mut calls = Vec::new();
        while let Expr::MethodCall(call) = bare(source) {
            if !((call.method == "map" || call.method == "filter") && self.takes_helper(call)) {
                break;
            }
            calls.push(call);
            source = &call.receiver;
        }
        let items = self.items(source)?;
        let items = self.begin(items, source, calls.last().copied().or(consumer))?;
        let stages = calls.iter().rev().map(|&call| Ok((call, self.expression(&call.args[0])?)));
        let (stages, prepared) = (stages.collect::<Flow<Vec<_>>>()?, prepare(self)?);
        let body = |this: &mut Self, mut item: Value<'a>| {
            for (call, helper) in &stages {
                if call.method == "map" {
                    item = this.call_helper(helper, vec![item], call.method.span())?;
                    continue;
                }
                let borrowed = this.borrowed_item(&item, span)?;
                let is_kept = this.call_helper(helper, vec![borrowed], call.method.span())?;
                this.choose(
                    &is_kept,
                    span,
                    |_| Ok(Value::unit()),
                    |this| this.jump(None, false, span),
                )?;
            }
            body(this, &prepared, item)
        };
        match items {
            Items::Constant(values) => self.unrolled(values, label, span, &body),
            Items::RunTime(iterator) => self.run_time_loop(Some(iterator), label, span, &body),
        }
    }

    fn unrolled(
        &mut self,
        items: Vec<Value<'a>>,
        label: Option<&'a Lifetime>,
        span: Span,
        body: Body<'_, 'a>,
    ) -> Flow<Value<'a>> {
        self.region(span, |this, end| {
            for item in items {
                this.region(span, |this, next| {
                    this.frame.loops.push(Loop { label, end, next });
                    let outcome = this.scoped(|this| body(this, item));
                    this.frame.loops.pop();
                    outcome.map(|()| Value::unit())
                })?;
            }
            Ok(Value::unit())
        })
    }

    /// Counts the iterations of a loop that is about to be unrolled.
    pub(super) fn count_iterations(&mut self, count: usize, span: Span) -> Flow<()> {
        self.iterations = self.iterations.saturating_add(count);
        if self.iterations > limits::ITERATIONS {
            let help =
                "a loop over literals is unrolled; name its end with `const` to keep it a loop";
            return Err(exceeded(span, "the number of iterations", limits::ITERATIONS, help).into());
        }
        Ok(())
    }

    /// Starts the iteration. If a `method` of `Iterator` was called on the source, it must be one.
    fn begin(
        &mut self,
        items: Items<'a, Value<'a>>,
        source: &'a Expr,
        method: Option<&ExprMethodCall>,
    ) -> Flow<Items<'a>> {
        let span = span_of(source);
        let value = match items {
            Items::Constant(values) => return Ok(Items::Constant(values)),
            Items::RunTime(value) => value,
        };
        let (shape, at) = (self.item_shape(&value), generated(span));
        if matches!(value, Value::List(..)) {
            // An array's own `map` runs to its end before the loop starts.
            if let Some(call) = method {
                return fail(
                    call.method.span(),
                    "this is not an iterator",
                    "call `into_iter()` first",
                );
            }
            return self.constant_items(&value, source).map(Items::Constant);
        }
        let tokens = self.tokens(&value, Purpose::Stored, span)?;
        self.operates_on(&tokens, span);
        // `any` and `all` leave a variable's iterator where they stopped.
        let only_borrows = method.is_some_and(|call| call.method == "any" || call.method == "all");
        let iterator = match (method, &value) {
            (None, _) => quote_spanned!(at=> __truesign::IntoIterator::into_iter(#tokens)),
            (_, Value::Rust(_)) if only_borrows => {
                quote_spanned!(at=> __truesign::iterator(&mut #tokens))
            }
            _ if only_borrows => quote_spanned! {at=> {
                __truesign::probe(&#tokens).is_moved();
                __truesign::iterator(#tokens)
            }},
            _ => quote_spanned!(at=> __truesign::iterator(#tokens)),
        };
        let name = self.names.fresh(span);
        self.emit(quote!(let #name = #iterator;));
        Ok(Items::RunTime((name, shape)))
    }

    /// Whether the call's one argument is a closure, or the name of a helper.
    pub(in super::super) fn takes_helper(&self, call: &ExprMethodCall) -> bool {
        call.args.len() == 1 && self.is_helper(&call.args[0])
    }

    pub(in super::super) fn is_helper(&self, argument: &Expr) -> bool {
        let is_helper = |value: &Value<'a>| matches!(value, Value::Helper(_));
        match bare(argument) {
            Expr::Closure(_) => true,
            Expr::Path(path) => match self.local(path) {
                Some(Found::Binding(Binding::Fixed(value))) => is_helper(&value),
                Some(Found::Binding(Binding::Variable(index))) => is_helper(&self.variables[index]),
                Some(Found::Functions(..)) => true,
                _ => self.own_function(path).is_some(),
            },
            _ => false,
        }
    }

    fn is_filter(&self, expression: &Expr) -> bool {
        matches!(bare(expression), Expr::MethodCall(call) if call.method == "filter" && self.takes_helper(call))
    }

    /// Whether the expression is written as only an iterator is.
    fn is_iterator(&self, expression: &Expr) -> bool {
        let Expr::MethodCall(call) = bare(expression) else { return false };
        match call.method.to_string().as_str() {
            "map" | "filter" => self.takes_helper(call),
            name => matches!(name, "iter" | "into_iter" | "copied" | "cloned"),
        }
    }

    pub(in super::super) fn call_helper(
        &mut self,
        helper: &Value<'a>,
        arguments: Vec<Value<'a>>,
        span: Span,
    ) -> Flow<Value<'a>> {
        match helper {
            Value::Helper(helper) => self.inline(helper, arguments, span),
            _ => fail(span, "expected a closure", "write one, or name a nested `fn`"),
        }
    }
}

fn name_of(label: Option<&Label>) -> Option<&Lifetime> {
    label.map(|label| &label.name)
}

fn is_next(expression: &Expr) -> bool {
    matches!(bare(expression), Expr::MethodCall(call) if call.method == "next" && call.args.is_empty())
}
