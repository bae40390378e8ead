//! Calls without arguments, such as `T::zero()`, which are inputs although Rust computes them.
//!
//! Such a call may as well be `Vec::new()` or `limit()`. So it stays a Rust value until it meets a
//! number, and only then becomes an input.

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::{Expr, ExprPath};

use super::Evaluator;
use super::name::segments;
use crate::front::model::shape::INTEGERS;
use crate::front::model::{Found, Hint, Place, Provenance, Shape, Value};
use crate::front::syntax::bare;
use crate::ir::circuit::Node;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// The result of a call without arguments as an input. Any other value stays as it is.
    pub(super) fn call_as_input(&mut self, value: &Value<'a>, span: Span) -> Value<'a> {
        if let Some(term) = value.of_two_calls() {
            if matches!(self.circuit.node(term.node), Node::Quotient(..)) {
                self.require_no_integer(term, span);
            }
            return Value::Number(term);
        }
        let (Value::Rust(result), true) = (value, value.is_argumentless()) else {
            return value.clone();
        };
        let root = result.name().unwrap_or_else(|| {
            self.use_loans(value, span);
            let (name, tokens) = (self.names.fresh(span), &result.tokens);
            self.emit(
                quote_spanned!(generated(span)=> let #name = __truesign::Clone::clone(&#tokens);),
            );
            name
        });
        self.calls_as_inputs.insert(root.declared_at);
        let span = result.provenance.origin().map_or(span, |origin| origin.span);
        let mut place = Place::new(root, Shape::Unknown).at(span);
        place.hint = result.provenance.origin().and_then(|origin| origin.hint);
        Value::Input(place)
    }

    /// Whether the value is the result of a call without arguments whose path does not show it to be a
    /// number or a vector. It may as well be a sign or an integer.
    pub(super) fn is_plain_call(&self, value: &Value<'a>) -> bool {
        let origin = value.provenance().and_then(Provenance::origin);
        origin.is_some_and(|origin| {
            let is_hinted = match origin.hint {
                Some(Hint::Vector) => self.options.dimension.is_some(),
                hint => hint.is_some(),
            };
            origin.is_argumentless && !origin.is_inferred && !is_hinted
        })
    }

    /// An operand beside `others`. A call without arguments is an input, unless they show that it is an
    /// integer or a sign, whose operators stay Rust's own.
    pub(super) fn beside(
        &mut self,
        own: &Value<'a>,
        others: &[Value<'a>],
        span: Span,
    ) -> Value<'a> {
        let is_discrete = |other: &Value<'a>| match other {
            Value::Input(place) => {
                place.is_variant()
                    || matches!(place.shape.target(), Shape::Scalar(name) if INTEGERS.contains(&&**name))
            }
            Value::Number(term) => self.is_count(*term),
            Value::Integer(_) => true,
            _ => other.is_rust() && !other.may_become_a_number(),
        };
        if !own.may_become_a_number() || (!others.is_empty() && others.iter().all(is_discrete)) {
            return own.clone();
        }
        self.call_as_input(own, span)
    }

    /// Gives a call such as `Zero::zero()` the type of an input of the number `other`. Rust infers that
    /// from the operator between them, which the residual code does not have.
    pub(super) fn infer_from(&mut self, own: &Value<'a>, other: &Value<'a>) {
        let Value::Rust(result) = own else { return };
        if !result.provenance.origin().is_some_and(|origin| origin.is_inferred) {
            return;
        }
        let place = match other {
            Value::Input(place) => Some(place),
            Value::Number(term) => {
                let inputs = self.circuit.inputs(term.node).into_iter();
                inputs.filter_map(|input| self.reads.place(input)).next()
            }
            _ => None,
        };
        let result = &result.tokens;
        let link = place.map(|place| place.inspect(|it| quote!(__truesign::like(&#it, &#result);)));
        self.emit(quote!(if false { #link }));
    }

    /// The value of `T::zero`, `T::one`, `T::ZERO` or `T::ONE`, if `T` is a generic parameter of a helper.
    /// That type does not exist where the helper is inlined, but these are the same in every type.
    pub(super) fn generic_constant(&mut self, path: &ExprPath, is_call: bool) -> Option<Value<'a>> {
        let [ty, name] = Vec::from_iter(&path.path.segments)[..] else { return None };
        if path.qself.is_some() || !matches!(self.scope.find(&ty.ident), Some(Found::Generic)) {
            return None;
        }
        let (value, tokens) = match (name.ident.to_string().as_str(), is_call) {
            ("zero", true) | ("ZERO", false) => (0.0, quote!(__truesign::zero())),
            ("one", true) | ("ONE", false) => (1.0, quote!(__truesign::one())),
            _ => return None,
        };
        Some(Value::Writable(self.constant(value), tokens))
    }

    /// Whether a call makes a constant, which counts as a call without arguments: `T::from(0.5)`, or
    /// if its type `is_vector`, `Vec2::new(1.0, 0.0)`.
    pub(super) fn makes_a_constant(
        &self,
        callee: &ExprPath,
        is_vector: bool,
        arguments: &[Value<'_>],
    ) -> bool {
        let is_constant = |argument: &Value<'_>| match argument {
            Value::Input(place) => place.is_constant(),
            Value::Writable(_, tokens) => {
                syn::parse2::<Expr>(tokens.clone()).is_ok_and(|it| is_literal(&it))
            }
            _ => matches!(argument, Value::Integer(_)),
        };
        let is_new = callee.path.segments.last().is_some_and(|last| last.ident == "new");
        let is_conversion = self.is_of_a_number_type(callee) || (is_vector && is_new);
        arguments.is_empty() || (is_conversion && arguments.iter().all(is_constant))
    }

    /// Whether the path is that of an item of a generic number type, to judge by its spelling.
    pub(super) fn is_of_a_number_type(&self, path: &ExprPath) -> bool {
        match &segments(&path.path)[..] {
            [.., ty, _] => self.options.is_number_type(ty) || ty == "NumCast" || ty == "Float",
            _ => false,
        }
    }
}

fn is_literal(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Unary(negative) => is_literal(&negative.expr),
        expression => matches!(expression, Expr::Lit(_)),
    }
}

/// Whether the path names no type for the number that the function returns.
pub fn leaves_type_open(callee: &ExprPath) -> bool {
    let names = segments(&callee.path);
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    callee.qself.is_none()
        && callee.path.segments.iter().all(|segment| segment.arguments.is_none())
        && matches!(
            names[..],
            [.., "Zero" | "One" | "Float" | "NumCast", _]
                | ["zero" | "one"]
                | ["num_traits" | "num" | "na" | "nalgebra", "zero" | "one"]
        )
}
