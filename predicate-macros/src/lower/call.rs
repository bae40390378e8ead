//! Calls: of helpers, of what is built in, and of functions outside the predicate.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprCall, ExprMethodCall, Token};

use super::builtin::Method;
use super::expression::{bare, span_of};
use super::ordinary::Use;
use super::residual::generated;
use super::value::{Key, Trust, Value};
use super::{Flow, Lowering, fail};

type Arguments = Punctuated<Expr, Token![,]>;

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, call: &'a ExprCall, span: Span) -> Flow<Value<'a>> {
        let outside = match bare(&call.func) {
            Expr::Path(path)
                if path.path.get_ident().is_none_or(|name| self.scope.find(name).is_none()) =>
            {
                path
            }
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
        let names: Vec<String> =
            outside.path.segments.iter().map(|segment| segment.ident.to_string()).collect();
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
            ["f64", "from"] => {
                let [number] = self.exactly(&call.args, "`f64::from`", span)?;
                self.converted(&number, span, |tokens| quote_spanned!(generated(span)=> __truesign::widen::<__truesign::f64>(#tokens)))
            }
            ["f64" | "f32", name] if Method::named(name).is_some() && !call.args.is_empty() => {
                let values = self.values(&call.args)?;
                self.builtin_method(name, &values[0], &values[1..], span)
            }
            [.., name] => {
                let purpose = if name.starts_with(char::is_uppercase) {
                    Use::Wrapped
                } else {
                    Use::Argument(name)
                };
                self.call_out(outside.to_token_stream(), &call.args, purpose, span)
            }
            [] => fail(span, "this path is empty", "name a function"),
        }
    }

    pub(super) fn method_call(&mut self, call: &'a ExprMethodCall) -> Flow<Value<'a>> {
        let (method, turbofish) = (&call.method, &call.turbofish);
        let (name, span) = (method.to_string(), method.span());
        let receiver = self.expression(&call.receiver)?;
        if !receiver.is_ordinary() {
            match (name.as_str(), &receiver) {
                ("x" | "y" | "z" | "w", _) if call.args.is_empty() => {
                    return self.project(&receiver, &Key::Accessor(method.clone()), span);
                }
                ("clone", Value::Input(place)) if call.args.is_empty() => {
                    return Ok(Value::Input(place.cloned()));
                }
                ("clone", _) if call.args.is_empty() => return Ok(receiver),
                (
                    "into",
                    Value::Integer(_) | Value::Number(_) | Value::Spelled(..) | Value::Input(_),
                ) if call.args.is_empty() => {
                    return self.converted(&receiver, span, |tokens| quote_spanned!(generated(span)=> __truesign::number(#tokens).#method()));
                }
                _ if Method::named(&name).is_some() => {
                    let arguments = self.values(&call.args)?;
                    // `n.min(xs.len())` has no number in it.
                    if let (
                        Value::Input(_) | Value::Integer(_),
                        [argument @ Value::Ordinary(_)],
                        "min" | "max",
                    ) = (&receiver, &arguments[..], name.as_str())
                    {
                        let (left, right) = (
                            self.tokens(&receiver, Use::Operand, span)?,
                            self.tokens(argument, Use::Operand, span)?,
                        );
                        return Ok(self.derived(quote!(#right.#method(#left)), &[argument], span));
                    }
                    return self.builtin_method(&name, &receiver, &arguments, span);
                }
                _ if receiver.contains(&|part| matches!(part, Value::Number(_)))
                    || matches!(receiver, Value::Spelled(..)) =>
                {
                    return would_round(&name, span);
                }
                _ => {}
            }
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
        let mut tokens = Vec::new();
        for argument in arguments {
            let value = self.expression(argument)?;
            // Only an input or an ordinary value remembers that it was borrowed.
            let is_borrowed = matches!(bare(argument), Expr::Reference(_))
                && !matches!(value, Value::Input(_) | Value::Ordinary(_));
            let (borrow, value) =
                (is_borrowed.then(|| quote!(&)), self.tokens(&value, purpose, span_of(argument))?);
            tokens.push(quote!(#borrow #value));
        }
        let trust = if matches!(purpose, Use::Wrapped) {
            Trust::Wrapped(span)
        } else {
            Trust::Foreign(span)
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

/// The error for a method that has no exact meaning here.
pub fn would_round<T>(name: &str, span: Span) -> Flow<T> {
    let help = match name {
        "length" | "norm" | "magnitude" | "distance" => {
            "compare squared lengths, or write `(v.x * v.x + v.y * v.y).sqrt()`"
        }
        "length_squared" | "norm_squared" | "square_length" | "distance_squared" => {
            "write `norm2([v.x, v.y])`"
        }
        "dot" => "write `dot([u.x, u.y], [v.x, v.y])`",
        "cross" | "perp_dot" | "perp" => "write `cross([u.x, u.y], [v.x, v.y])`",
        "sin" | "cos" | "tan" => {
            "for a constant angle pπ/q, write `sin_pi(p, q)`, `cos_pi(p, q)` or `tan_pi(p, q)`"
        }
        "powf" => "write `powi` or `sqrt`",
        "cmp" | "partial_cmp" | "total_cmp" | "signum" => {
            "write `Sign::of(a - b)`, or compare with `<`"
        }
        _ => {
            "the exact methods are `abs`, `min`, `max`, `powi`, `pow`, `mul_add`, `recip`, `sqrt` and `hypot`"
        }
    };
    fail(span, format!("`{name}()` would round before the comparison sees it"), help)
}
