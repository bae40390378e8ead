//! Calls: of helpers, of what is built in, and of functions outside the predicate.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprCall, ExprMethodCall, ExprPath, Token};

use super::arithmetic::is_compound;
use super::builtin::{FUNCTIONS, Method};
use super::join::trust_of;
use super::name::segments;
use super::ordinary::Use;
use super::residual::generated;
use super::rounding::{Rounding, would_round};
use super::scope::{Binding, Found};
use super::shape::is_primitive;
use super::syntax::{bare, span_of};
use super::value::{Key, Origin, Trust, Value};
use super::{Flow, Lowering, fail};

type Arguments = Punctuated<Expr, Token![,]>;

impl<'a> Lowering<'a> {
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
                        let callee = self.tokens(&callee, Use::Operand, span)?;
                        self.call_out(
                            quote!((#callee)),
                            &call.args,
                            Use::Argument("this function"),
                            span,
                        )
                    }
                };
            }
        };
        let names = segments(&outside.path);
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        if let [name] = names[..]
            && let Some(value) = self.builtin_function(name, &call.args, span)?
        {
            return Ok(value);
        }
        match names[..] {
            [.., "Sign", "of"] => {
                let [number] = self.exactly(&call.args, "`Sign::of`", span)?;
                let sign = self.sign_of(&number, "Sign::of", span)?.tokens;
                // The user's path checks that this is our `Sign`, and keeps its import in use.
                let mut ty = outside.path.clone();
                ty.segments.pop();
                ty.segments.pop_punct();
                Ok(Value::Ordinary(self.evaluate(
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
                        if Method::named(name).is_some() && !receiver.is_ordinary() =>
                    {
                        self.builtin_method(name, receiver, rest, span)
                    }
                    _ => {
                        let callee = outside.to_token_stream();
                        self.call_with(callee, &call.args, values, Use::Argument(name), span)
                    }
                }
            }
            [.., name] => {
                let is_constructor = name.starts_with(char::is_uppercase);
                let purpose = if is_constructor { Use::Wrapped } else { Use::Argument(name) };
                let (callee, values) = (self.outside_path(outside)?, self.values(&call.args)?);
                // A variant that holds only integers, truths and variants need not be `Eq`.
                let is_variant = match names[..] {
                    [.., ty, _] => is_constructor && ty.starts_with(char::is_uppercase),
                    _ => matches!(name, "Some" | "Ok" | "Err"),
                };
                let is_plain =
                    is_variant && values.iter().all(|it| trust_of(it).origin().is_none());
                Ok(match self.call_with(callee, &call.args, values, purpose, span)? {
                    Value::Ordinary(made) if is_plain => {
                        Value::Ordinary(made.trusted(Trust::Known))
                    }
                    other => other,
                })
            }
            [] => fail(span, "this path is empty", "name a function"),
        }
    }

    /// Whether the path is a helper or a variable, other than a number that has a built-in's name.
    fn is_callable(&self, path: &ExprPath) -> bool {
        let value = match self.local(path) {
            Some(Found::Binding(Binding::Input(value) | Binding::Fixed(value))) => value,
            Some(Found::Binding(Binding::Variable(index))) => self.variables[index].clone(),
            Some(Found::OutOfReach) => Value::Unset,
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
            _ if receiver.is_ordinary() => {}
            ("x" | "y" | "z" | "w", _, 0) => {
                return self.project(&receiver, &Key::Accessor(method.clone()), span);
            }
            ("clone", Value::Input(place), 0) => return self.reached(place.cloned(), span),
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
                if let (Value::Input(_) | Value::Integer(_), [argument], "min" | "max") =
                    (&receiver, &arguments[..], name.as_str())
                    && argument.trust().and_then(Trust::origin).is_some()
                {
                    let left = self.tokens(&receiver, Use::Operand, span)?;
                    let right = self.tokens(argument, Use::Operand, span)?;
                    let call = quote!(#right.#method(#left));
                    return Ok(Value::Ordinary(self.derived(call, &[argument], span)));
                }
                return self.builtin_method(&name, &receiver, &arguments, span);
            }
            (_, Value::Spelled(..), _) => return would_round(&name, span),
            _ if receiver.contains(&|part| matches!(part, Value::Number(_))) => {
                return would_round(&name, span);
            }
            _ => {}
        }
        let receiver = self.tokens(&receiver, Use::Argument(&name), span)?;
        self.call_out(quote!(#receiver.#method #turbofish), &call.args, Use::Argument(&name), span)
    }

    /// Calls a function outside the predicate. What happens inside it is outside the rule.
    fn call_out(
        &mut self,
        callee: TokenStream,
        arguments: &'a Arguments,
        purpose: Use<'_>,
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
        purpose: Use<'_>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let mut tokens = Vec::new();
        for (argument, value) in arguments.iter().zip(values) {
            // Only an input or an ordinary value remembers that it was borrowed.
            let is_borrowed = matches!(bare(argument), Expr::Reference(_))
                && !matches!(value, Value::Input(_) | Value::Ordinary(_));
            let (borrow, value) =
                (is_borrowed.then(|| quote!(&)), self.tokens(&value, purpose, span_of(argument))?);
            tokens.push(quote!(#borrow #value));
        }
        let trust = match purpose {
            Use::Argument(name) => {
                Trust::Foreign(Origin { method: Rounding::named(name), ..Origin::at(span) })
            }
            _ => Trust::Wrapped(Origin::at(span)),
        };
        self.has_effects = true;
        let call = quote_spanned!(generated(span)=> #callee(#(#tokens),*));
        Ok(Value::Ordinary(self.evaluate(call, span).trusted(trust)))
    }

    fn values(&mut self, arguments: &'a Arguments) -> Flow<Vec<Value<'a>>> {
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
