//! The value that a construction returns, which is where numbers may leave.
//!
//! The returned expression is *built* from numbers by arrays, tuples, struct expressions and outside
//! calls. A number is rounded just before such a call takes it. What the call gives can go only into the
//! expression around it, and so out of the function: no comparison can see a rounded number.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, ExprCall, ExprMethodCall, ExprPath, Member as Field};

use super::Evaluator;
use super::alias::VECTOR;
use super::border::Purpose;
use super::builtin::FUNCTIONS;
use super::call::without_brackets;
use super::control::Position;
use super::name::segments;
use crate::front::model::shape::is_primitive;
use crate::front::model::{Brackets, Flow, Shape, Value, fail};
use crate::front::syntax::{bare, is_capitalised, span_of};
use crate::ir::circuit::{Atom, Node, Term};
use crate::ir::residual::{Decision, Hole, Member, Wanted};
use crate::syntax::{Returns, generated};

impl<'a> Evaluator<'a> {
    /// Evaluates an expression that is the result of a construction, or a part of it.
    pub(super) fn build(&mut self, expression: &'a Expr, span: Span) -> Flow<Value<'a>> {
        self.group = None;
        // A function that returns a float has no call that builds it: that call would compute it.
        let is_float = self.frame.returns_a_float();
        match self.build_with_parts(expression, span, !is_float)? {
            Some(value) => Ok(value),
            None => self.operand(expression, span),
        }
    }

    /// The value of an expression whose parts are built too, or `None` for any other.
    fn build_with_parts(
        &mut self,
        expression: &'a Expr,
        span: Span,
        may_call_out: bool,
    ) -> Flow<Option<Value<'a>>> {
        let value = match expression {
            Expr::Array(array) => Value::List(Brackets::Array, self.parts(&array.elems)?.into()),
            Expr::Tuple(tuple) => Value::List(Brackets::Tuple, self.parts(&tuple.elems)?.into()),
            Expr::Struct(record) if record.dot2_token.is_none() => {
                let name = |field: &syn::FieldValue| match &field.member {
                    Field::Named(name) => Some(name.clone()),
                    Field::Unnamed(_) => None,
                };
                let Some(names) = record.fields.iter().map(name).collect::<Option<Vec<_>>>() else {
                    return Ok(None);
                };
                let values = self.parts(record.fields.iter().map(|field| &field.expr))?;
                return self
                    .struct_value(&record.path, names.into_iter().zip(values).collect(), span)
                    .map(Some);
            }
            Expr::Call(call) => return self.build_by_call(call, span, may_call_out),
            Expr::MethodCall(call) => return self.build_by_method(call, span),
            _ => return Ok(None),
        };
        self.built(value, span).map(Some)
    }

    fn parts(&mut self, parts: impl IntoIterator<Item = &'a Expr>) -> Flow<Vec<Value<'a>>> {
        parts.into_iter().map(|part| self.part(part)).collect()
    }

    fn part(&mut self, part: &'a Expr) -> Flow<Value<'a>> {
        let (part, span) = (bare(part), span_of(part));
        self.nested(span, |this| match this.build_with_parts(part, span, true)? {
            Some(value) => Ok(value),
            None => this.beside_group(|this| this.expression_in(part, Position::Built)),
        })
    }

    /// Evaluates something that may write code. Later numbers may read what that code declares, so they
    /// can join the open group only if it wrote none.
    fn beside_group<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let written = |this: &Self| (this.names.now(), this.holes.len());
        let (group, before) = (self.group.take(), written(self));
        let value = evaluate(self);
        self.group = group.filter(|_| written(self) == before);
        value
    }

    fn build_by_call(
        &mut self,
        call: &'a ExprCall,
        span: Span,
        may_call_out: bool,
    ) -> Flow<Option<Value<'a>>> {
        let Expr::Path(path) = bare(&call.func) else { return Ok(None) };
        // A function that makes a vector can build the result. Any other alias computes.
        if self.meaning_of(path).is_some_and(|meaning| meaning != VECTOR) {
            return Ok(None);
        } else if self.is_callable(path) {
            return self.beside_group(|this| {
                let Value::Helper(helper) = this.expression(&call.func)? else { return Ok(None) };
                let arguments = this.values(&call.args)?;
                this.inline_in(&helper, arguments, Position::Built, span).map(Some)
            });
        }
        if !may_call_out || call.args.is_empty() || is_built_in(path) {
            return Ok(None);
        }
        self.refuse_other_path(path)?;
        let first_hole = self.holes.len();
        let (callee, values) = (self.outside_path(path)?, self.parts(&call.args)?);
        let mut arguments = Vec::new();
        for (argument, value) in call.args.iter().zip(&values) {
            // Only an input or a Rust value remembers that it was borrowed.
            let is_borrowed = matches!(bare(argument), Expr::Reference(_))
                && !matches!(value, Value::Input(_) | Value::Rust(_));
            let (borrow, value) =
                (is_borrowed.then(|| quote!(&)), self.rounded(value, span_of(argument))?);
            arguments.push(quote!(#borrow #value));
        }
        let made = self.evaluate(quote_spanned!(generated(span)=> #callee(#(#arguments),*)), span);
        let name = &path.path.segments[path.path.segments.len() - 1].ident;
        let result = &made.tokens;
        if is_capitalised(name) {
            // A constructor only stores its arguments, so a batch may even call it on a guess. No other
            // function is a pattern too.
            self.emit(quote_spanned! {generated(span)=>
                match (&#result, true) { (#callee(..), true) => {} _ => {} }
            });
        } else {
            self.note_call();
            if self.has_rounded_since(first_hole) {
                self.emit(
                    quote_spanned!(generated(span)=> __truesign::probe(&#result).is_built();),
                );
            }
        }
        Ok(Some(Value::Rust(made)))
    }

    /// Whether one of the holes from this index on rounds a computed number.
    fn has_rounded_since(&self, first: usize) -> bool {
        self.holes[first..].iter().any(|hole| match hole {
            Hole::Decision(Decision { term, wanted: Wanted::Rounded(_), .. }) => !matches!(
                self.circuit.node(term.node),
                Node::Atom(Atom::Input(_) | Atom::Constant(_))
            ),
            _ => false,
        })
    }

    /// `value.into()`, `truth.then(|| value)` and `truth.then_some(value)`.
    fn build_by_method(&mut self, call: &'a ExprMethodCall, span: Span) -> Flow<Option<Value<'a>>> {
        let (method, arguments) = (&call.method, Vec::from_iter(call.args.iter().map(bare)));
        let is_lazy = match arguments[..] {
            [] if method == "into" => return self.build_by_into(call, span).map(Some),
            [Expr::Closure(closure)] if method == "then" && closure.inputs.is_empty() => true,
            [_] if method == "then_some" => false,
            _ => {
                // It may turn out to be a helper: a method of the marked `impl` block.
                self.frame.built_call = Some(call);
                return Ok(None);
            }
        };
        self.beside_group(|this| {
            let (truth, argument) =
                (this.expression(&call.receiver)?, this.expression(arguments[0])?);
            let contents = |this: &mut Self| match &argument {
                Value::Helper(closure) if is_lazy => {
                    this.inline_in(closure, Vec::new(), Position::Built, span)
                }
                value => Ok(value.clone()),
            };
            this.rounded_if(&truth, span, contents).map(Some)
        })
    }

    /// `Some` of the `contents`, rounded, if the `truth` holds.
    fn rounded_if(
        &mut self,
        truth: &Value<'a>,
        span: Span,
        contents: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let some = |this: &mut Self| {
            let value = contents(this)?;
            this.group = None;
            let value = this.rounded(&value, span)?;
            Ok(Value::Rust(this.evaluate(quote!(__truesign::Some(#value)), span)))
        };
        let none = |this: &mut Self| Ok(Value::Rust(this.evaluate(quote!(__truesign::None), span)));
        let option = self.choose(truth, span, some, none);
        self.group = None;
        option
    }

    fn build_by_into(&mut self, call: &'a ExprMethodCall, span: Span) -> Flow<Value<'a>> {
        let (value, method) = (self.part(&call.receiver)?, &call.method);
        // A number takes the expected type anyway, and so does a vector without a type.
        if is_number(&value) || matches!(value, Value::Record(None, _)) {
            return Ok(value);
        }
        let value = match &value {
            Value::Input(_) => self.tokens(&value, Purpose::Result, span)?,
            _ => self.rounded(&value, span)?,
        };
        self.note_call();
        Ok(Value::Rust(self.evaluate(quote_spanned!(generated(span)=> #value.#method()), span)))
    }

    /// The expression that the construction itself returns.
    pub(super) fn constructed(&mut self, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        let tokens = if self.frame.returns_a_float() {
            let term = self.number(value, span)?;
            self.round(term, span)
        } else {
            self.rounded(value, span)
        };
        self.group = None;
        tokens
    }

    /// The value as a Rust expression, with each number in it rounded to the type that is expected.
    fn rounded(&mut self, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        let at = generated(span);
        let value = &match value {
            Value::Number(_) => self.beside_group(|this| this.as_probable_vector(value, span))?,
            _ => value.clone(),
        };
        match value {
            _ if is_number(value) => {
                let term = self.number(value, span)?;
                self.round(term, span)
            }
            Value::List(brackets, items) => {
                let items = items.iter().map(|item| self.rounded(item, span));
                let items = items.collect::<Flow<Vec<_>>>()?;
                Ok(match brackets {
                    Brackets::Array => quote_spanned!(at=> [#(#items),*]),
                    Brackets::Tuple => quote_spanned!(at=> (#(#items,)*)),
                })
            }
            Value::Record(Some(path), fields) => {
                let values = fields.iter().map(|(name, field)| self.rounded(field, name.span()));
                let values = values.collect::<Flow<Vec<_>>>()?;
                let names = fields.iter().map(|(name, _)| name);
                Ok(quote_spanned!(at=> (#path { #(#names: #values),* })))
            }
            // A vector that the `vectors` option computed takes its type from its place.
            Value::Record(None, fields) => {
                let components = fields.iter().map(|(_, component)| component.clone()).collect();
                let array = self.rounded(&Value::List(Brackets::Array, components), span)?;
                self.note_call();
                Ok(self.evaluate(quote_spanned!(at=> __truesign::Into::into(#array)), span).tokens)
            }
            Value::Optional(parts) => {
                let option = self.beside_group(|this| {
                    this.rounded_if(&parts[0], span, |this| this.opened(&parts[1], span))
                })?;
                self.tokens(&option, Purpose::Result, span)
            }
            Value::Input(place) if holds_numbers(&place.shape) => {
                let components = self.beside_group(|this| this.unpack(value, span))?;
                self.rounded(&components, span)
            }
            // Only the compiler knows whether this is a number.
            Value::Input(place) if place.shape == Shape::Unknown && !place.is_variant() => {
                let input = self.tokens(value, Purpose::Result, span)?;
                let input = self.evaluate(input, span).tokens;
                let result = quote_spanned!(at=> __truesign::Leaving::of(&#input).leave(#input));
                self.has_effects = true;
                let (_, hole) = self.hole(Hole::Defined(result));
                Ok(self.evaluate(hole, span).tokens)
            }
            _ => self.tokens(value, Purpose::Wrapped, span),
        }
    }

    /// A variable that holds the term, rounded. The term joins the open group of estimates.
    fn round(&mut self, term: Term, span: Span) -> Flow<TokenStream> {
        if self.circuit.is_perturbed(term.node) {
            let fault = "a number that leaves a construction cannot have an infinitesimal";
            return fail(
                span,
                fault,
                "decide with `eps!` or `perturb!`, and build from the plain inputs",
            );
        }
        let group = self.group.unwrap_or_else(|| {
            let (group, hole) = self.hole(Hole::Estimates { terms: Vec::new(), reads: quote!() });
            let estimates = Member::variable(group);
            self.emit(quote!(let #estimates = #hole;));
            group
        });
        self.group = Some(group);
        let Hole::Estimates { terms, .. } = &self.holes[group] else {
            unreachable!("a group is the index of its hole")
        };
        let (index, terms) = (terms.len(), [&terms[..], &[term]].concat());
        let reads = self.reads_for(&terms, span)?;
        self.holes[group] = Hole::Estimates { terms, reads };
        let rounded =
            self.decide(term, Wanted::Rounded(Member { group, index }), "result", span)?;
        Ok(self.evaluate(rounded, span).tokens)
    }
}

/// Whether a function with this result is one whose numbers are rounded, if it is in a construction.
/// One that returns a sign takes the sign of its number, as it does in a predicate.
pub(super) fn is_built(output: &syn::ReturnType) -> bool {
    matches!(Returns::of(output), Returns::F64 | Returns::Other)
}

/// Whether the evaluator gives the function at this path a meaning of its own.
fn is_built_in(path: &ExprPath) -> bool {
    match &segments(&without_brackets(path).as_ref().unwrap_or(path).path)[..] {
        [name] => FUNCTIONS.contains(&name.as_str()),
        [.., ty, name] => is_primitive(ty) || (ty == "Sign" && name == "of"),
        [] => true,
    }
}

fn is_number(value: &Value<'_>) -> bool {
    match value {
        Value::Number(_) | Value::Writable(..) | Value::Integer(_) => true,
        Value::Input(place) => matches!(place.shape, Shape::Scalar(_) | Shape::Converted { .. }),
        _ => false,
    }
}

/// Whether this is an array or a tuple that is written to hold only numbers.
fn holds_numbers(shape: &Shape) -> bool {
    let is_numeric = |shape: &Shape| matches!(shape, Shape::Scalar(_)) || holds_numbers(shape);
    match shape {
        Shape::Array(element, Some(_)) => is_numeric(element),
        Shape::Tuple(parts) => !parts.is_empty() && parts.iter().all(is_numeric),
        _ => false,
    }
}
