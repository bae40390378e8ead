//! The border with ordinary Rust. No computed number goes out, and nothing that comes in is a number.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::BinOp;

use super::Evaluator;
use super::literal::remainder;
use crate::front::model::{
    Brackets, Condition, Exact, Flow, INLINE, Origin, Provenance, RustValue, Value, fail,
    would_round,
};
use crate::syntax::{generated, relocated};

/// Why a value is leaving for ordinary Rust, which decides the checks on it and the error's words.
#[derive(Clone, Copy)]
pub enum Purpose<'n> {
    /// As an argument or receiver of the function with this name.
    Argument(&'n str),
    /// Inside a constructor such as `Some(..)`.
    Wrapped,
    Operand,
    Scrutinee,
    Condition,
    Result,
    /// Inside `given!`, which accepts what is rounded.
    Given,
    /// Into a variable, whose own uses are checked.
    Stored,
}

impl<'a> Evaluator<'a> {
    /// The value as a Rust expression.
    pub(super) fn tokens(
        &mut self,
        value: &Value<'a>,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<TokenStream> {
        self.use_loans(value, span);
        Ok(match value {
            Value::Bool(truth) => quote!(#truth),
            Value::Input(place) => {
                self.infinities.forget(place);
                place.to_token_stream()
            }
            // If it is also read as a number, a number must be what the function takes.
            Value::Writable(_, tokens)
                if self.is_conversion(value) && matches!(purpose, Purpose::Argument(_)) =>
            {
                let (key, converted) =
                    (self.checks.key(tokens.to_string()), self.evaluate(tokens, span).tokens);
                let check = quote_spanned!(generated(span)=> __truesign::number(&#converted););
                self.emit_if(Condition::Wanted(key), check);
                converted
            }
            Value::Writable(_, tokens) => tokens.clone(),
            Value::Rust(ordinary) => match (purpose, ordinary.provenance) {
                (Purpose::Stored | Purpose::Given, _)
                | (Purpose::Wrapped | Purpose::Result, Provenance::Wrapped(_)) => {
                    ordinary.tokens.clone()
                }
                _ => self.check(ordinary),
            },
            Value::Integer(integer) => match (&integer.literal, integer.exact) {
                (Some(literal), _) if integer.ty.is_none() => literal.clone(),
                (_, Exact::Same(value)) => {
                    // With the user's span, the compiler refuses a literal that is out of range for its type.
                    let mut literal = Literal::i128_unsuffixed(value);
                    literal.set_span(span);
                    match &integer.ty {
                        Some(ty) => {
                            quote_spanned!(generated(span)=> __truesign::typed::<#ty>(#literal))
                        }
                        None => quote_spanned!(generated(span)=> (#literal)),
                    }
                }
                (_, Exact::Term(_)) => return computed(purpose, self.options.constructs, span),
                (_, Exact::Remainder(at)) => return remainder(at),
            },
            Value::Number(term) if self.is_count(*term) => self.integer_like(*term, None, span)?,
            Value::Number(term) if self.may_be_from_integers(*term) => {
                let model = self.model_of(value);
                self.integer_like(*term, model.as_ref(), span)?
            }
            Value::Number(_) | Value::Optional(_) | Value::Closed(_) => {
                return computed(purpose, self.options.constructs, span);
            }
            Value::List(brackets, items) => {
                let items = items
                    .iter()
                    .map(|item| self.tokens(item, purpose, span))
                    .collect::<Flow<Vec<_>>>()?;
                match brackets {
                    Brackets::Array => quote_spanned!(generated(span)=> [#(#items),*]),
                    Brackets::Tuple => quote_spanned!(generated(span)=> (#(#items,)*)),
                }
            }
            Value::Record(None, _) if matches!(purpose, Purpose::Argument(_)) => {
                return computed(purpose, self.options.constructs, span);
            }
            Value::Record(None, _) => {
                return fail(
                    span,
                    "the macro cannot see the type of this struct",
                    "list its fields in a struct expression, or as the arguments of a constructor",
                );
            }
            Value::Record(Some(path), fields) => {
                let values = fields
                    .iter()
                    .map(|(_, field)| self.tokens(field, purpose, span))
                    .collect::<Flow<Vec<_>>>()?;
                let names = fields.iter().map(|(name, _)| name);
                quote_spanned!(generated(span)=> (#path { #(#names: #values),* }))
            }
            Value::Helper(_) => {
                return fail(
                    span,
                    "a closure or helper that leaves the predicate would compute in rounded floats",
                    "call it directly; an iterator takes one only in `any`, `all` or `fold`, or in a `map` or `filter` just before those, `sum` or a loop",
                );
            }
            Value::Unset => {
                return fail(span, "this variable has no value yet", "assign it on every path");
            }
        })
    }

    /// The value's tokens, after having the compiler check that it is no rounded number.
    ///
    /// The check sits where the value came from, so that all uses of one call give one error.
    pub(super) fn check(&mut self, value: &RustValue) -> TokenStream {
        self.doubt(Some(value.provenance));
        // An input may be a float, and the operands of arithmetic have been checked.
        let origin =
            value.provenance.origin().filter(|it| !it.is_argumentless && value.unbounded.is_none());
        if let Some(Origin { span: origin, .. }) = origin {
            let tokens = relocated(&value.tokens, origin);
            let check = quote_spanned!(generated(origin)=> __truesign::unrounded(&#tokens, __truesign::outside););
            self.emit_if(Condition::Accepted, check);
        }
        value.tokens.clone()
    }

    /// Switches on the check that a well-known formula gave no number, since its result is looked at.
    pub(super) fn doubt(&mut self, provenance: Option<Provenance>) {
        if let Some(key) = provenance.and_then(Provenance::origin).and_then(|origin| origin.doubt) {
            self.checks.want(key);
        }
    }

    /// The result of an operator or cast on ordinary `operands`, which may be as foreign as they are.
    pub(super) fn derived(
        &mut self,
        expression: TokenStream,
        operands: &[&Value<'a>],
        span: Span,
    ) -> RustValue {
        self.evaluate(expression, span).with_provenance(provenance_after(operands, span))
    }

    /// Refuses an operator between a number and a value that is left to Rust.
    pub(super) fn refuse_mixture(
        &mut self,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
    ) -> Flow<()> {
        for (own, other) in [(left, right), (right, left)] {
            let is_number = match *own {
                Value::Writable(..) => true,
                Value::Number(term) => !self.is_count(term),
                _ => false,
            };
            if is_number && other.is_rust() {
                self.term(other, span)?;
            }
        }
        Ok(())
    }

    /// An operator with an ordinary operand, or on untouched inputs that it cannot round.
    pub(super) fn rust_operation(
        &mut self,
        operator: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
    ) -> Flow<TokenStream> {
        self.refuse_mixture(left, right, span)?;
        let [a, b] = self.operands(operator, [left, right], span)?;
        // Clippy's `float_cmp` takes every `==` on floats for inexact, even one that a macro writes.
        let method = match operator {
            BinOp::Eq(_) if !left.is_rust() && !right.is_rust() => quote!(eq),
            BinOp::Ne(_) if !left.is_rust() && !right.is_rust() => quote!(ne),
            _ => return Ok(quote_spanned!(generated(span)=> (#a) #operator (#b))),
        };
        Ok(quote_spanned!(generated(span)=> __truesign::PartialEq::#method(&#a, &#b)))
    }

    /// Whether Rust can write the value without rounding it.
    pub(super) fn is_writable(&self, value: &Value<'a>) -> bool {
        match value {
            Value::Number(term) => self.is_count(*term),
            Value::Integer(integer) => matches!(integer.exact, Exact::Same(_)),
            Value::List(_, items) => items.iter().all(|item| self.is_writable(item)),
            Value::Record(path, fields) => {
                path.is_some() && fields.iter().all(|(_, field)| self.is_writable(field))
            }
            Value::Optional(_) | Value::Closed(_) | Value::Helper(_) | Value::Unset => false,
            Value::Bool(_) | Value::Writable(..) | Value::Input(_) | Value::Rust(_) => true,
        }
    }
}

/// The provenance of the result of an operation on `operands`.
pub fn provenance_after(operands: &[&Value<'_>], span: Span) -> Provenance {
    // A call without arguments could have been an input, so any other is the one to blame.
    let origins = operands.iter().filter_map(|operand| operand.provenance()?.origin());
    let origin = origins.min_by_key(|origin| origin.is_argumentless);
    // An input may have operators of its own, which could round.
    let has_input = |value: &&Value<'_>| value.contains(&|part| matches!(part, Value::Input(_)));
    match origin {
        Some(origin) => Provenance::Outside(Origin { is_argumentless: false, ..origin }),
        None if operands.iter().any(has_input) => Provenance::Outside(Origin::at(span)),
        None if operands.iter().any(|operand| operand.is_cast()) => Provenance::Cast,
        None => Provenance::Exact,
    }
}

/// The error for a computed number that would have to be rounded to leave.
fn computed<T>(purpose: Purpose<'_>, in_construction: bool, span: Span) -> Flow<T> {
    let compare = "compare it, or take `Sign::of` it";
    match purpose {
        Purpose::Argument(_) | Purpose::Wrapped if in_construction => fail(
            span,
            "a number can be rounded only by the last calls, which build the result",
            "keep it in an array or a struct expression, and make this call in the returned expression",
        ),
        Purpose::Argument(name) => fail(
            span,
            format!("a computed number would be rounded on its way into `{name}`"),
            format!(
                "{INLINE}; if it builds the result, mark the function `#[robust_construction]`"
            ),
        ),
        Purpose::Wrapped => fail(
            span,
            "a computed number would be rounded on its way into this constructor",
            "keep it in `Some(..)`, a tuple, an array or a struct expression with named fields; if this \
             builds the result, mark the function `#[robust_construction]`",
        ),
        Purpose::Result => fail(
            span,
            "a computed number would be rounded on its way out of the predicate",
            "mark the function `#[robust_construction]`, which rounds each result once, or gives it \
             exactly as a `Real`; a predicate that returns `f64` promises only its sign",
        ),
        Purpose::Given => fail(
            span,
            "`given!` cannot mention a computed number",
            "write the whole of the rounded formula inside its brackets",
        ),
        Purpose::Operand => fail(span, "this operator would need its operand rounded", compare),
        Purpose::Scrutinee => fail(span, "a pattern would need this number rounded", compare),
        Purpose::Condition => fail(span, "expected a condition, found a number", compare),
        Purpose::Stored => fail(
            span,
            "one branch gives a number and another does not",
            "give every branch the same kind of value",
        ),
    }
}

/// The error for a value from outside that is used as a number.
pub fn never_a_number<T>(origin: Origin) -> Flow<T> {
    match origin.method {
        Some(method) => would_round(method.name, origin.span),
        None => fail(
            origin.span,
            "the result of an outside call is never a number: it may have been rounded",
            format!("{INLINE}; or accept the rounding with `given!(..)`"),
        ),
    }
}
