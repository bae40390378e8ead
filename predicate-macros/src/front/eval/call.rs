//! Calls: of helpers, of what is built in, and of functions outside the predicate.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprCall, ExprPath, Token, Type, parse_quote};

use super::Evaluator;
use super::argumentless::leaves_type_open;
use super::border::Purpose;
use super::builtin::{FUNCTIONS, Method};
use super::merge::provenance_of;
use super::name::segments;
use crate::front::model::shape::is_primitive;
use crate::front::model::{
    Binding, Computes, Flow, Found, Hint, Origin, Provenance, Rounding, RustValue, Value, fail,
};
use crate::front::syntax::{bare, span_of};
use crate::syntax::{bare_type, generated};

type Arguments = Punctuated<Expr, Token![,]>;

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, call: &'a ExprCall, span: Span) -> Flow<Value<'a>> {
        if let Some(value) = self.aliased_function(call, span)? {
            return Ok(value);
        }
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
                        .map(Value::Rust)
                    }
                };
            }
        };
        if let Some(constant) =
            self.generic_constant(outside, true).filter(|_| call.args.is_empty())
        {
            return Ok(constant);
        }
        let unbracketed = without_brackets(outside);
        let outside = unbracketed.as_ref().unwrap_or(outside);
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
                    quote_spanned!(generated(span)=> __truesign::typed::<#ty>(#sign)),
                    span,
                )))
            }
            [.., "mem", "swap"] | ["swap"] if self.swap_variables(outside, &call.args, span)? => {
                Ok(Value::unit())
            }
            [primitive, name]
                if is_primitive(primitive)
                    && outside.qself.is_none()
                    && self.scope.find(&outside.path.segments[0].ident).is_none() =>
            {
                let values = self.values(&call.args)?;
                match (name, &values[..]) {
                    ("from", [number])
                        if primitive == "f64" || matches!(number, Value::Input(_)) =>
                    {
                        self.widened(number, &outside.path.segments[0], primitive, span)
                    }
                    (_, [receiver, rest @ ..]) if Method::named(name).is_some() => {
                        let method = &outside.path.segments[1].ident;
                        match self.number_method(method, receiver, rest)? {
                            Some(value) => Ok(value),
                            None => self.call_function(outside, call, values, span),
                        }
                    }
                    _ => self.call_function(outside, call, values, span),
                }
            }
            [.., ty, name]
                if Method::named(name).is_some() && self.is_of_a_number_type(outside) =>
            {
                let values = self.values(&call.args)?;
                let is_computed = values.iter().any(|it| matches!(it, Value::Number(_)));
                match &values[..] {
                    // `T::max(a, b)` is also that of `Ord`.
                    [receiver, rest @ ..]
                        if is_computed || ty == "Float" || !matches!(name, "min" | "max") =>
                    {
                        self.builtin_method(name, receiver, rest, span)
                    }
                    _ => self.call_function(outside, call, values, span),
                }
            }
            _ => {
                let values = self.values(&call.args)?;
                self.call_function(outside, call, values, span)
            }
        }
    }

    /// Calls the outside function or constructor at `path` with the `values` of its arguments.
    fn call_function(
        &mut self,
        path: &ExprPath,
        call: &'a ExprCall,
        values: Vec<Value<'a>>,
        span: Span,
    ) -> Flow<Value<'a>> {
        if let Some(option) = self.some_call(path, &values, span)? {
            return Ok(option);
        }
        self.refuse_other_path(path)?;
        let (callee, names) = (self.outside_path(path)?, segments(&path.path));
        let is_capital = |name: &String| name.starts_with(char::is_uppercase);
        let Some((name, parents)) = names.split_last() else {
            return fail(span, "this path is empty", "name a function");
        };
        let is_in_type = parents.last().is_some_and(|it| is_capital(it) || is_primitive(it))
            || path.qself.is_some();
        if is_capital(name) {
            // A variant that holds only integers, truths and variants need not be `Eq`.
            let is_variant = is_in_type || matches!(name.as_str(), "Some" | "Ok" | "Err");
            let is_plain =
                is_variant && values.iter().all(|it| provenance_of(it).origin().is_none());
            let contents = values.first().filter(|_| path.path.is_ident("Some")).cloned();
            let made = self.call_with(callee, &call.args, values, Purpose::Wrapped, span)?;
            self.somes.extend(contents.map(|contents| (made.declared_at, contents)));
            return Ok(Value::Rust(if is_plain {
                made.with_provenance(Provenance::Exact)
            } else {
                made
            }));
        }
        path.path.get_ident().into_iter().for_each(|name| self.note_outer_function(name));
        let (callee, hint) = (self.require_no_helper(path, callee)?, self.hint_of_path(&path.path));
        let is_constant = self.makes_a_constant(path, hint == Some(Hint::Vector), &values);
        let result = self.call_with(callee, &call.args, values, Purpose::Argument(name), span)?;
        Ok(if is_constant {
            self.calls_without_arguments += 1;
            self.note_infinity(&path.path, result.identity());
            let origin = Origin {
                is_argumentless: true,
                is_inferred: leaves_type_open(path),
                hint,
                ..Origin::at(span)
            };
            Value::Rust(result.with_provenance(Provenance::Outside(origin)))
        } else if is_in_type {
            self.result_of_method(result, name, span)
        } else {
            Value::Rust(result)
        })
    }

    /// The result of the outside method `name`, which may be a well-known formula.
    pub(super) fn result_of_method(
        &mut self,
        result: RustValue,
        name: &str,
        span: Span,
    ) -> Value<'a> {
        let method = Rounding::named(name);
        let doubt = method
            .filter(|method| method.result != Computes::Other)
            .map(|method| self.doubt_formula(&result, method.result == Computes::Irrational, span));
        let origin = Origin { method, doubt, ..Origin::at(span) };
        Value::Rust(result.with_provenance(Provenance::Outside(origin)))
    }

    /// Whether the path is a helper or a variable, other than a number that has a built-in's name.
    pub(super) fn is_callable(&self, path: &ExprPath) -> bool {
        let value = match self.local(path) {
            Some(Found::Binding(Binding::Input(value) | Binding::Fixed(value))) => value,
            Some(Found::Binding(Binding::Variable(index))) => self.variables[index].clone(),
            Some(Found::Uncaptured) => Value::Unset,
            found => return found.is_some() || self.own_function(path).is_some(),
        };
        let may_be_function = match value {
            Value::Input(place) => !place.shape.is_scalar(),
            Value::Rust(value) => value.provenance.origin().is_some() && value.unbounded.is_none(),
            value => matches!(value, Value::Helper(_)),
        };
        may_be_function || !FUNCTIONS.iter().any(|name| path.path.is_ident(name))
    }

    /// Calls a function outside the predicate. What happens inside it is outside the rule.
    pub(super) fn call_out(
        &mut self,
        callee: TokenStream,
        arguments: &'a Arguments,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<RustValue> {
        let values = self.values(arguments)?;
        self.call_with(callee, arguments, values, purpose, span)
    }

    /// The same, once the arguments have their `values`.
    pub(super) fn call_with(
        &mut self,
        callee: TokenStream,
        arguments: &'a Arguments,
        values: Vec<Value<'a>>,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<RustValue> {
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
            Purpose::Argument(_) => Provenance::Outside(Origin::at(span)),
            _ => Provenance::Wrapped(Origin::at(span)),
        };
        self.note_call();
        let call = quote_spanned!(generated(span)=> #callee(#(#tokens),*));
        Ok(self.evaluate(call, span).with_provenance(provenance))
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

/// `f64::name` for `<f64>::name`, which is how a macro spells it. Likewise for `f32`.
pub fn without_brackets(path: &ExprPath) -> Option<ExprPath> {
    let Type::Path(ty) = bare_type(&path.qself.as_ref().filter(|it| it.position == 0)?.ty) else {
        return None;
    };
    let rest = &path.path.segments;
    (ty.path.is_ident("f64") || ty.path.is_ident("f32")).then(|| parse_quote!(#ty::#rest))
}
