//! The methods of `Option`, and those of `bool` that make one.

use std::rc::Rc;

use quote::quote_spanned;
use syn::{Expr, ExprMethodCall};

use super::{Evaluator, none};
use crate::front::eval::border::Purpose;
use crate::front::eval::loops::is_pure;
use crate::front::model::{Flow, Shape, Stop, Value, fail};
use crate::front::syntax::bare;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// `truth.then(|| value)` or `truth.then_some(computed)`, if the call is one of those.
    pub(in super::super) fn conditional_option(
        &mut self,
        truth: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (is_lazy, span) =
            (call.method == "then" && self.takes_helper(call), call.method.span());
        if !(is_lazy || call.method == "then_some" && call.args.len() == 1) {
            return Ok(None);
        }
        let argument = self.expression(&call.args[0])?;
        if !is_lazy && !self.is_computed(&argument) {
            return self.call_method(call, truth, Some(vec![argument])).map(Some);
        }
        let some = |this: &mut Self| {
            let contents =
                if is_lazy { this.call_helper(&argument, Vec::new(), span)? } else { argument };
            this.some(contents, span)
        };
        self.choose(truth, span, some, |_| Ok(none(span))).map(Some)
    }

    /// Whether the call is one of a method of `Option` that Rust cannot be left to make.
    fn needs_parts(&self, receiver: &Value<'a>, call: &ExprMethodCall) -> bool {
        let name = call.method.to_string();
        let is_iterator = matches!(bare(&call.receiver), Expr::MethodCall(inner) if is_pure(inner));
        let takes_helper = !is_iterator
            && call.args.last().is_some_and(|last| self.is_helper(last))
            && matches!(
                &*name,
                "is_some_and"
                    | "is_none_or"
                    | "map_or"
                    | "and_then"
                    | "map"
                    | "filter"
                    | "unwrap_or_else"
            );
        match receiver {
            Value::Optional(_) => true,
            Value::Input(place) if place.is_none() => {
                takes_helper
                    || matches!(&*name, "is_some" | "is_none" | "unwrap_or" | "unwrap" | "expect")
            }
            Value::Input(place) => takes_helper && *place.shape.target() == Shape::Unknown,
            Value::Rust(value) => {
                takes_helper
                    && value.provenance.origin().is_none_or(|it| it.items.is_none())
                    && !receiver.is_invalid()
            }
            _ => false,
        }
    }

    /// The value of the call, if it is such a one.
    pub(in super::super) fn optional_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (name, span) = (call.method.to_string(), call.method.span());
        let needs_parts = self.needs_parts(receiver, call);
        let is_ordinary =
            matches!(receiver, Value::Input(_) | Value::Rust(_)) && !receiver.is_invalid();
        if !(needs_parts || is_ordinary && name == "unwrap_or") {
            return Ok(None);
        }
        let arguments = self.values(&call.args)?;
        if !needs_parts && !arguments.iter().any(|it| self.is_computed(it)) {
            return self.call_method(call, receiver, Some(arguments)).map(Some);
        }
        let [is_some, contents] = &self.parts_of(receiver, span)?;
        let open = |this: &mut Self| this.opened(contents, span);
        let apply = |this: &mut Self, helper: &Value<'a>| {
            open(this).and_then(|contents| this.call_helper(helper, vec![contents], span))
        };
        let value = |value: &Value<'a>| {
            let value = value.clone();
            move |_: &mut Self| Ok(value)
        };
        let (yes, no, none) = (Value::Bool(true), Value::Bool(false), none(span));
        match (name.as_str(), &arguments[..]) {
            ("is_some", []) => Ok(is_some.clone()),
            ("is_none", []) => self.choose(is_some, span, value(&no), value(&yes)),
            ("clone", []) => Ok(receiver.clone()),
            ("is_some_and", [test]) => self.choose(is_some, span, |it| apply(it, test), value(&no)),
            ("is_none_or", [test]) => self.choose(is_some, span, |it| apply(it, test), value(&yes)),
            ("map_or", [other, map]) => {
                self.choose(is_some, span, |it| apply(it, map), value(other))
            }
            ("and_then", [map]) => self.choose(is_some, span, |it| apply(it, map), value(&none)),
            ("unwrap_or", [other]) => self.choose(is_some, span, open, value(other)),
            ("unwrap_or_else", [other]) => {
                self.choose(is_some, span, open, |it| it.call_helper(other, Vec::new(), span))
            }
            ("map", [map]) => {
                let mapped =
                    |this: &mut Self| apply(this, map).and_then(|new| this.some(new, span));
                self.choose(is_some, span, mapped, value(&none))
            }
            ("filter", [test]) => {
                let test = |this: &mut Self| {
                    let borrowed = open(this).and_then(|it| this.borrowed_item(&it, span))?;
                    this.call_helper(test, vec![borrowed], span)
                };
                match (self.short_circuit(is_some, false, span, test)?, receiver) {
                    (Value::Bool(false), _) => Ok(none),
                    (is_kept, Value::Optional(_)) => {
                        Ok(Value::Optional(Rc::new([is_kept, contents.clone()])))
                    }
                    (is_kept, _) => self.choose(&is_kept, span, value(receiver), value(&none)),
                }
            }
            ("unwrap", []) | ("expect", [_]) => {
                let message = arguments.first().map(|it| self.tokens(it, Purpose::Stored, span));
                let (method, message) = (&call.method, message.transpose()?);
                let panic = |this: &mut Self| {
                    this.has_effects = true;
                    this.emit(quote_spanned! {generated(span)=>
                        match __truesign::None::<__truesign::Infallible>.#method(#message) {}
                    });
                    Err(Stop::Diverged)
                };
                self.choose(is_some, span, |_| Ok(Value::unit()), panic).and_then(|_| open(self))
            }
            _ => fail(
                span,
                format!("`{name}()` would need the numbers in this `Option` rounded"),
                "take it apart with `match`, `if let` or `?`",
            ),
        }
        .map(Some)
    }
}
