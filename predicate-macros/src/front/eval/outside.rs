//! Arithmetic on values that are left to Rust, such as `xs.len() - 1` or a product of signs.
//!
//! Only the compiler knows whether these are integers. If they are, the runtime's `Unbounded` holds
//! the exact result, for further arithmetic and comparisons. Any other use needs it to fit its type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::BinOp;

use super::Evaluator;
use super::arithmetic::Operator;
use super::border::{Purpose, provenance_after};
use crate::front::model::{Condition, Exact, Flow, Name, Provenance, RustValue, Value};
use crate::syntax::{generated, relocated};

impl<'a> Evaluator<'a> {
    /// `left symbol right`, where at least one of them is left to Rust.
    pub(super) fn outside_arithmetic(
        &mut self,
        (operator, symbol): (Operator, &BinOp),
        operands: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        self.may_panic();
        let is_sign = |value: &Value<'a>| matches!(value.provenance(), Some(Provenance::Exact));
        if operator == Operator::Mul && operands.into_iter().all(is_sign) {
            let product = self.rust_operation(symbol, operands[0], operands[1], span)?;
            let product = self.evaluate(product, span);
            self.require_no_number(&product, span);
            return Ok(Value::Rust(product));
        }
        self.refuse_mixture(operands[0], operands[1], span)?;
        let mut provenance = provenance_after(&operands, span);
        // All operands are checked at one place, so that the compiler reports their type once.
        let at = provenance.origin().map_or(span, |origin| origin.span);
        let (mut checks, mut tokens) = (TokenStream::new(), Vec::new());
        for operand in operands {
            self.doubt(operand.provenance());
            let purpose = if operand.is_rust() { Purpose::Stored } else { Purpose::Operand };
            let written = self.tokens(operand, purpose, span)?;
            if !matches!(operand, Value::Integer(_) | Value::Number(_)) {
                let written = relocated(&written, at);
                checks.extend(quote_spanned!(generated(at)=> __truesign::unrounded(&#written, __truesign::outside); __truesign::probe(&#written).is_operand();));
            }
            tokens.push(written);
        }
        if let Provenance::Outside(origin) = &mut provenance {
            origin.is_sum = matches!(operator, Operator::Add | Operator::Sub | Operator::Div);
        }
        let (a, b) = (&tokens[0], &tokens[1]);
        // A count has no type of its own, so it takes that of the other operand.
        let [left, right] =
            [(0, b), (1, a)].map(|(side, other)| match (operands[side], &tokens[side]) {
                (Value::Number(_), count) => {
                    quote_spanned!(generated(span)=> __truesign::integer::like(&#other, #count))
                }
                (_, written) => written.clone(),
            });
        self.emit_if(Condition::Accepted, quote!(if false { #checks }));
        let own = quote_spanned!(generated(span)=> (#left) #symbol (#right));
        let exact =
            operation(operator.name(), [whole(operands[0], a), whole(operands[1], b)], span);
        Ok(self.unbounded(exact, own, provenance, span))
    }

    /// `-value`, for a value that may be an integer.
    pub(super) fn outside_negation(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let tokens = self.tokens(value, Purpose::Operand, span)?;
        Ok(self.negation(value, &tokens, provenance_after(&[value], span), span))
    }

    /// `-call()`, for a call without arguments. A negation never rounds, so the result is as good as
    /// the call's own: it may yet become an input, and is checked where it is used.
    pub(super) fn negated_call(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        self.may_panic();
        let tokens = self.tokens(value, Purpose::Stored, span)?;
        let provenance = value.provenance().unwrap_or_else(|| provenance_after(&[value], span));
        Ok(self.negation(value, &tokens, provenance, span))
    }

    /// The product or quotient of two calls without arguments, which may give signs, integers or floats.
    ///
    /// It is computed both ways. Rust's own result must be `Eq` wherever it is used, so for floats only
    /// the exact one can serve, and that takes its place as soon as it meets a number.
    pub(super) fn of_two_calls(
        &mut self,
        (operator, symbol): (Operator, &BinOp),
        operands @ [left, right]: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        self.may_panic();
        let (x, y) = (self.term(left, span)?, self.term(right, span)?);
        let term = self.operate(operator, x, y, span)?;
        let a = self.tokens(left, Purpose::Stored, span)?;
        let b = self.tokens(right, Purpose::Stored, span)?;
        self.emit_if(Condition::Accepted, quote_spanned! {generated(span)=>
            if false { __truesign::probe(&#a).is_operand(); __truesign::probe(&#b).is_operand(); }
        });
        let own = quote_spanned!(generated(span)=> (#a) #symbol (#b));
        let exact = operation(operator.name(), [whole(left, &a), whole(right, &b)], span);
        let mut result = self.unbounded(exact, own, provenance_after(&operands, span), span);
        if let Value::Rust(RustValue {
            provenance: Provenance::Outside(origin), unbounded, ..
        }) = &mut result
        {
            origin.exact = unbounded.as_ref().map(|name| (name.declared_at, term));
        }
        Ok(result)
    }

    fn negation(
        &mut self,
        value: &Value<'a>,
        tokens: &TokenStream,
        provenance: Provenance,
        span: Span,
    ) -> Value<'a> {
        let exact = operation("Sub", [small(&quote!(0)), whole(value, tokens)], span);
        let own = quote_spanned!(generated(span)=> -#tokens);
        self.unbounded(exact, own, provenance, span)
    }

    /// `abs`, `pow`, `min` or `max` on `operands` that may be integers. The first is the receiver.
    pub(super) fn outside_method(
        &mut self,
        method: &Ident,
        operands: &[&Value<'a>],
    ) -> Flow<Value<'a>> {
        let span = method.span();
        let tokens = operands.iter().map(|operand| self.tokens(operand, Purpose::Operand, span));
        let tokens = tokens.collect::<Flow<Vec<_>>>()?;
        self.note_call_on(&tokens, span);
        let name = match method.to_string().as_str() {
            "abs" => "Abs",
            "pow" => "Pow",
            "min" => "Min",
            _ => "Max",
        };
        let wholes = [0, operands.len() - 1].map(|at| whole(operands[at], &tokens[at]));
        let (receiver, arguments) = (&tokens[0], &tokens[1..]);
        let check = (name == "Pow").then(
            || quote_spanned!(generated(span)=> __truesign::probe(&#receiver).is_not_rounded();),
        );
        let own = quote_spanned!(generated(span)=> { #check #receiver.#method(#(#arguments),*) });
        let provenance = provenance_after(operands, span);
        Ok(self.unbounded(operation(name, wholes, span), own, provenance, span))
    }

    /// The result of an operation: `exact` for integers, and Rust's `own` for other types.
    pub(super) fn unbounded(
        &mut self,
        exact: TokenStream,
        own: TokenStream,
        provenance: Provenance,
        span: Span,
    ) -> Value<'a> {
        let name = self.names.fresh(span);
        self.emit(quote_spanned! {generated(span)=>
            let #name = {
                let (__exact, __own) = (#exact, || #own);
                __truesign::probe_result(&__own).result(__exact, __own)
            };
        });
        Value::Rust(unbounded_variable(&name).with_provenance(provenance))
    }

    /// A comparison that Rust would write as `own`. Its name as a method of `Ordering` is `method`.
    pub(super) fn outside_comparison(
        &mut self,
        (own, method): (TokenStream, Ident),
        operands: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<TokenStream> {
        if !operands.iter().any(|operand| operand.unbounded().is_some()) {
            return Ok(own);
        }
        let left = whole(operands[0], &self.tokens(operands[0], Purpose::Stored, span)?);
        let right = whole(operands[1], &self.tokens(operands[1], Purpose::Stored, span)?);
        Ok(quote_spanned! {generated(span)=>
            match __truesign::Whole::order(#left, #right) {
                __truesign::Some(__order) => __order.#method(),
                __truesign::None => #own,
            }
        })
    }
}

/// The value of a variable that holds an `Unbounded`.
pub fn unbounded_variable(name: &Name) -> RustValue {
    let tokens = quote_spanned!(name.ident.span()=> #name.fitted());
    RustValue { tokens, unbounded: Some(name.clone()), ..RustValue::variable(name) }
}

fn operation(name: &str, [left, right]: [TokenStream; 2], span: Span) -> TokenStream {
    let name = Ident::new(name, generated(span));
    quote_spanned!(generated(span)=> __truesign::Operation::#name.on(#left, #right))
}

/// An expression for the exact value of an operand that is written `tokens`, if it is an integer.
fn whole(operand: &Value<'_>, tokens: &TokenStream) -> TokenStream {
    match (operand, operand.unbounded()) {
        (Value::Integer(integer), _) => match integer.exact {
            Exact::Same(value) => small(&quote!(#value)),
            _ => small(tokens),
        },
        (Value::Number(_), _) => small(tokens),
        (_, Some(name)) => quote!(__truesign::probe(&#name).whole(&#name)),
        _ => quote!(__truesign::probe(&#tokens).whole(&#tokens)),
    }
}

fn small(value: &TokenStream) -> TokenStream {
    quote!(__truesign::Some(__truesign::Whole::Small(#value)))
}
