//! Calls: of helpers, of what is built in, and of functions outside the predicate.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprCall, ExprMethodCall, ExprPath, Token};

use super::Evaluator;
use super::arithmetic::is_compound;
use super::border::Purpose;
use super::builtin::{FUNCTIONS, Method};
use super::join::provenance_of;
use super::name::segments;
use crate::front::model::shape::is_primitive;
use crate::front::model::{
    Binding, Flow, Found, Key, Origin, Provenance, Rounding, Value, fail, would_round,
};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

type Arguments = Punctuated<Expr, Token![,]>;

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, call: &'a ExprCall, span: Span) -> Flow<Value<'a>> {
        let outside = match bare(&call.func) {
            Expr::Path(path) if !self.is_callable(path) => path,
            callee => {
                return match self.expression(callee)? {
                    Value::Helper(helper) => {
                        let arguments = self.values(&call.args)?;
                        self.inline(&helper, arguments, span)
                    }
                    callee => {
                        let callee = self.tokens(&callee, Purpose::Operand, span)?;
                        self.call_out(
                            quote!((#callee)),
                            &call.args,
                            Purpose::Argument("this function"),
                            span,
                        )
                    }
                };
            }
        };
        let names = segments(&outside.path);
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        if let [name] = names[..] {
            if let Some(value) = self.builtin_function(name, &call.args, span)? {
                return Ok(value);
            }
        }
        match names[..] {
            [.., "Sign", "of"] => {
                let [number] = self.exactly(&call.args, "`Sign::of`", span)?;
                let sign = self.sign_of(&number, "Sign::of", span)?.tokens;
                // The user's path checks that this is our `Sign`, and keeps its import in use.
                let mut ty = outside.path.clone();
                ty.segments.pop();
                ty.segments.pop_punct();
                Ok(Value::Rust(self.evaluate(
                    quote_spanned!(generated(span)=> __truesign::Into::<#ty>::into(#sign)),
                    span,
                )))
            }
            [primitive, name] if is_primitive(primitive) && outside.qself.is_none() => {
                let values = self.values(&call.args)?;
                match (name, &values[..]) {
                    ("from", [number])
                        if primitive == "f64" || matches!(number, Value::Input(_)) =>
                    {
                        self.widened(number, &outside.path.segments[0], primitive, span)
                    }
                    (_, [receiver, rest @ ..])
                        if Method::named(name).is_some() && !receiver.is_rust() =>
                    {
                        self.builtin_method(name, receiver, rest, span)
                    }
                    _ => {
                        let callee = outside.to_token_stream();
                        self.call_with(callee, &call.args, values, Purpose::Argument(name), span)
                    }
                }
            }
            [.., name] => {
                let is_constructor = name.starts_with(char::is_uppercase);
                let purpose =
                    if is_constructor { Purpose::Wrapped } else { Purpose::Argument(name) };
                let (callee, values) = (self.outside_path(outside)?, self.values(&call.args)?);
                // A variant that holds only integers, truths and variants need not be `Eq`.
                let is_variant = match names[..] {
                    [.., ty, _] => is_constructor && ty.starts_with(char::is_uppercase),
                    _ => matches!(name, "Some" | "Ok" | "Err"),
                };
                let is_plain =
                    is_variant && values.iter().all(|it| provenance_of(it).origin().is_none());
                Ok(match self.call_with(callee, &call.args, values, purpose, span)? {
                    Value::Rust(made) if is_plain => {
                        Value::Rust(made.with_provenance(Provenance::Exact))
                    }
                    other => other,
                })
            }
            [] => fail(span, "this path is empty", "name a function"),
        }
    }

    /// Whether the path is a helper or a variable, other than a number that has a built-in's name.
    pub(super) fn is_callable(&self, path: &ExprPath) -> bool {
        let value = match self.local(path) {
            Some(Found::Binding(Binding::Input(value) | Binding::Fixed(value))) => value,
            Some(Found::Binding(Binding::Variable(index))) => self.variables[index].clone(),
            Some(Found::Uncaptured) => Value::Unset,
            found => return found.is_some(),
        };
        let may_be_function = match value {
            Value::Input(place) => !place.shape.is_scalar(),
            value => matches!(value, Value::Helper(_)),
        };
        may_be_function || !FUNCTIONS.iter().any(|name| path.path.is_ident(name))
    }

    pub(super) fn method_call(&mut self, call: &'a ExprMethodCall) -> Flow<Value<'a>> {
        let (method, turbofish) = (&call.method, &call.turbofish);
        let (name, span) = (method.to_string(), method.span());
        let receiver = self.expression(&call.receiver)?;
        let is_input = matches!(&receiver, Value::Input(place) if !place.shape.is_scalar());
        match (name.as_str(), &receiver, call.args.len()) {
            _ if receiver.is_rust() => {}
            ("x" | "y" | "z" | "w", _, 0) => {
                return self.project(&receiver, &Key::Accessor(method.clone()), span);
            }
            ("clone", Value::Input(place), 0) => return self.place_value(place.cloned(), span),
            ("clone", _, 0) => return Ok(receiver),
            ("into", _, 0) if !is_compound(&receiver) => {
                let spell = |tokens| quote_spanned!(generated(span)=> __truesign::number(#tokens).#method());
                return self.converted(&receiver, span, spell);
            }
            // With other arguments, as in `range.min()`, the name is that of an outside method.
            (.., count)
                if Method::named(&name).is_some_and(|(_, arity)| arity == count || !is_input) =>
            {
                let arguments = self.values(&call.args)?;
                // `n.min(xs.len())` has no number in it.
                let is_outside = arguments
                    .iter()
                    .any(|it| it.provenance().and_then(Provenance::origin).is_some());
                if let (Value::Input(_) | Value::Integer(_), [argument], "min" | "max", true) =
                    (&receiver, &arguments[..], name.as_str(), is_outside)
                {
                    let left = self.tokens(&receiver, Purpose::Operand, span)?;
                    let right = self.tokens(argument, Purpose::Operand, span)?;
                    let call = quote!(#right.#method(#left));
                    return Ok(Value::Rust(self.derived(call, &[argument], span)));
                }
                return self.builtin_method(&name, &receiver, &arguments, span);
            }
            (_, Value::Writable(..), _) => return would_round(&name, span),
            _ if receiver.contains(&|part| matches!(part, Value::Number(_))) => {
                return would_round(&name, span);
            }
            _ => {}
        }
        let receiver = self.tokens(&receiver, Purpose::Argument(&name), span)?;
        self.call_out(
            quote!(#receiver.#method #turbofish),
            &call.args,
            Purpose::Argument(&name),
            span,
        )
    }

    /// Calls a function outside the predicate. What happens inside it is outside the rule.
    fn call_out(
        &mut self,
        callee: TokenStream,
        arguments: &'a Arguments,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let values = self.values(arguments)?;
        self.call_with(callee, arguments, values, purpose, span)
    }

    /// The same, once the arguments have their `values`.
    fn call_with(
        &mut self,
        callee: TokenStream,
        arguments: &'a Arguments,
        values: Vec<Value<'a>>,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let mut tokens = Vec::new();
        for (argument, value) in arguments.iter().zip(values) {
            // Only an input or an ordinary value remembers that it was borrowed.
            let is_borrowed = matches!(bare(argument), Expr::Reference(_))
                && !matches!(value, Value::Input(_) | Value::Rust(_));
            let (borrow, value) =
                (is_borrowed.then(|| quote!(&)), self.tokens(&value, purpose, span_of(argument))?);
            tokens.push(quote!(#borrow #value));
        }
        let provenance = match purpose {
            Purpose::Argument(name) => {
                Provenance::Outside(Origin { method: Rounding::named(name), ..Origin::at(span) })
            }
            _ => Provenance::Wrapped(Origin::at(span)),
        };
        self.has_effects = true;
        let call = quote_spanned!(generated(span)=> #callee(#(#tokens),*));
        Ok(Value::Rust(self.evaluate(call, span).with_provenance(provenance)))
    }

    pub(super) fn values(&mut self, arguments: &'a Arguments) -> Flow<Vec<Value<'a>>> {
        arguments.iter().map(|argument| self.expression(argument)).collect()
    }

    /// The values of the arguments of `callee`, which takes `N`.
    pub(super) fn exactly<const N: usize>(
        &mut self,
        arguments: &'a Arguments,
        callee: &str,
        span: Span,
    ) -> Flow<[Value<'a>; N]> {
        self.values(arguments)?
            .try_into()
            .or_else(|_| wrong_arity(callee, N, arguments.len(), span))
    }
}

pub fn wrong_arity<T>(callee: &str, expected: usize, found: usize, span: Span) -> Flow<T> {
    let plural = if expected == 1 { "" } else { "s" };
    fail(
        span,
        format!("{callee} takes {expected} argument{plural}, not {found}"),
        "match the call to its parameters",
    )
}
