//! Inputs inside an `Option`, and the `?` operator.
//!
//! Most calls give a value from outside, which is never a number. A few only hand an input on: `first`,
//! `last` and `get` on a slice, `Some` inside a loop, and `unwrap`, `expect` or `?` on what those give.

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::{Expr, ExprMethodCall, ExprTry};

use super::Evaluator;
use super::border::Purpose;
use super::control::Position;
use super::optional::none_path;
use crate::front::model::{Flow, Origin, Place, Provenance, RustValue, Shape, Value, fail};
use crate::front::syntax::bare;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// The value of one of those methods, if the call is one.
    pub(super) fn option_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (Value::Input(place), method) = (receiver, &call.method) else { return Ok(None) };
        let is_unwrapped = match call.args.first() {
            None => method == "unwrap",
            Some(message) => method == "expect" && matches!(message, Expr::Lit(_)),
        };
        if let Some(shape) = self.contents_of(place).filter(|_| is_unwrapped) {
            let (tokens, arguments) = (self.spelled(place), &call.args);
            let name = self.names.fresh(method.span());
            self.may_panic();
            self.emit(quote!(let #name = __truesign::Option::#method(#tokens, #arguments);));
            return Ok(Some(self.checked_input(&name, &shape)));
        }
        // An integer from outside has Rust's own `/`, so what may be one stays from outside.
        let holds_points =
            |element: &Shape| *element == Shape::Unknown && self.options.dimension.is_some();
        match place.shape.target() {
            Shape::Array(element, _) if element.holds_floats() || holds_points(element) => {
                self.element(receiver, call)
            }
            _ => Ok(None),
        }
    }

    /// `first()`, `last()` or `get(index)` on a slice of inputs, if the call is that.
    fn element(&mut self, slice: &Value<'a>, call: &'a ExprMethodCall) -> Flow<Option<Value<'a>>> {
        let (Value::Input(place), method) = (slice, &call.method) else { return Ok(None) };
        let Shape::Array(element, _) = place.shape.target() else { return Ok(None) };
        let index = match (method.to_string().as_str(), call.args.first()) {
            ("first" | "last", None) => None,
            ("get", Some(index)) if call.args.len() == 1 => {
                let index = self.subscript(index)?;
                Some(self.position(&index, method.span())?)
            }
            _ => return Ok(None),
        };
        let (tokens, name) = (self.spelled(place), self.names.fresh(method.span()));
        self.may_panic();
        self.emit(quote_spanned!(generated(method.span())=> let #name = <[_]>::#method(&#tokens[..], #index);));
        self.contents.insert(name.declared_at, Shape::Reference(element.clone()));
        Ok(Some(Value::Input(Place::new(name, Shape::Unknown))))
    }

    /// The shape of what is in an `Option` or an iterator, if that has been noted.
    pub(super) fn contents_of(&self, place: &Place) -> Option<Shape> {
        self.contents.get(&place.root_time()).filter(|_| place.depth() == 0).cloned()
    }

    /// Rust's own `?` would leave a helper's caller too, and would give a twin the wrong type. So this
    /// writes the `match` that it stands for.
    pub(super) fn question(&mut self, attempt: &'a ExprTry, span: Span) -> Flow<Value<'a>> {
        let operand = match bare(&attempt.expr) {
            Expr::MethodCall(call)
                if ["first", "last", "get"].iter().any(|it| call.method == it) =>
            {
                let receiver = self.receiver(call)?;
                self.element(&receiver, call)?.map_or_else(|| self.method_of(receiver, call), Ok)?
            }
            operand => self.expression(operand)?,
        };
        if operand.is_invalid() {
            return Ok(operand);
        } else if matches!(&operand, Value::Input(place) if place.is_none())
            || matches!(operand, Value::Optional(_))
        {
            return self.contents_or_return(&operand, span);
        } else if !matches!(operand, Value::Input(_) | Value::Rust(_)) {
            return fail(span, "`?` needs an `Option` or a `Result`", "remove it");
        }
        let tokens = self.tokens(&operand, Purpose::Stored, span)?;
        let (value, residual, at) =
            (self.names.fresh(span), self.names.fresh(span), generated(span));
        let (leave, _) = self.conditionally(|this| {
            // Converting an error may run any code.
            this.has_effects = true;
            let result = quote_spanned!(at=> __truesign::FromResidual::from_residual(#residual));
            let result = if this.frame.is_helper_of_option() {
                // The helper's other paths may give computed numbers, so this one has no type of its own.
                this.emit(quote_spanned!(at=> let _: __truesign::Option<()> = #result;));
                RustValue::constant(none_path())
            } else {
                this.evaluate(result, span)
            };
            let result = result.with_provenance(Provenance::Wrapped(Origin::at(span)));
            this.yield_in(Position::Tail, Value::Rust(result), span)
        })?;
        self.emit(quote_spanned! {at=>
            let #value = match __truesign::Try::branch(#tokens) {
                __truesign::Ok(#value) => #value,
                __truesign::Err(#residual) => { #leave }
            };
        });
        if let Value::Input(place) = &operand {
            return Ok(
                self.checked_input(&value, &self.contents_of(place).unwrap_or(Shape::Unknown))
            );
        }
        self.doubt(operand.provenance());
        let origin = operand.provenance().and_then(Provenance::origin).map_or(span, |it| it.span);
        Ok(Value::Rust(
            RustValue::variable(&value).with_provenance(Provenance::Outside(Origin::at(origin))),
        ))
    }
}
