//! The `?` operator, on an input or on a value that is left to Rust.

use proc_macro2::Span;
use quote::quote_spanned;
use syn::{Expr, ExprTry};

use super::Evaluator;
use super::border::Purpose;
use super::control::Position;
use crate::front::model::{Flow, Origin, Place, Provenance, RustValue, Shape, Value, fail};
use crate::front::syntax::bare;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// Rust's own `?` would leave a helper's caller too, and would give a twin the wrong type. So this
    /// writes the `match` that it stands for.
    pub(super) fn question(&mut self, attempt: &'a ExprTry, span: Span) -> Flow<Value<'a>> {
        let (operand, element) = self.attempted(&attempt.expr)?;
        let provenance = match &operand {
            Value::Input(_) => None,
            Value::Rust(_) if element.is_some() => None,
            Value::Rust(RustValue { provenance: Provenance::Invalid, .. }) => return Ok(operand),
            Value::Rust(value) => Some(Provenance::Outside(Origin::at(
                value.provenance.origin().map_or(span, |it| it.span),
            ))),
            _ => return fail(span, "`?` needs an `Option` or a `Result`", "remove it"),
        };
        let tokens = self.tokens(&operand, Purpose::Stored, span)?;
        let (value, residual, at) =
            (self.names.fresh(span), self.names.fresh(span), generated(span));
        let (leave, _) = self.conditionally(|this| {
            // Converting an error may run any code.
            this.has_effects = true;
            let result = quote_spanned!(at=> __truesign::FromResidual::from_residual(#residual));
            let result =
                this.evaluate(result, span).with_provenance(Provenance::Wrapped(Origin::at(span)));
            this.yield_in(Position::Tail, Value::Rust(result), span)
        })?;
        self.emit(quote_spanned! {at=>
            let #value = match __truesign::Try::branch(#tokens) {
                __truesign::Ok(#value) => #value,
                __truesign::Err(#residual) => { #leave }
            };
        });
        Ok(match provenance {
            Some(provenance) => {
                Value::Rust(RustValue::variable(&value).with_provenance(provenance))
            }
            None => self.checked_input(&value, &element.unwrap_or(Shape::Unknown)),
        })
    }

    /// The operand of `?`. If it is `first()` or `last()` of a slice of inputs, also that element's shape.
    fn attempted(&mut self, operand: &'a Expr) -> Flow<(Value<'a>, Option<Shape>)> {
        match bare(operand) {
            Expr::MethodCall(call)
                if call.args.is_empty() && (call.method == "first" || call.method == "last") =>
            {
                let receiver = self.receiver(call)?;
                let element = match &receiver {
                    Value::Input(Place { shape, .. }) => match shape.target() {
                        Shape::Array(element, _) => Some(Shape::Reference(element.clone())),
                        _ => None,
                    },
                    _ => None,
                };
                Ok((self.method_of(receiver, call)?, element))
            }
            _ => Ok((self.expression(operand)?, None)),
        }
    }
}
