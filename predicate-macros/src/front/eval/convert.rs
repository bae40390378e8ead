//! Casts and conversions. Each keeps the value, or is an error.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ExprCast;

use super::Evaluator;
use super::border::{Purpose, provenance_after};
use crate::front::model::shape::ANY_SCALAR;
use crate::front::model::{
    Exact, Flow, Integer, Place, Provenance, RustValue, Shape, Value, fail, shape,
};
use crate::ir::circuit::Term;
use crate::syntax::{generated, relocated, type_name};

impl<'a> Evaluator<'a> {
    pub(super) fn cast(&mut self, cast: &'a ExprCast, span: Span) -> Flow<Value<'a>> {
        let (value, ty) = (self.expression(&cast.expr)?, &cast.ty);
        let name = type_name(ty).unwrap_or_default();
        if let (Value::Input(place), false) = (&value, name == "f64") {
            let place = self.spelled(place);
            let check = quote_spanned!(generated(span)=> __truesign::Cast::<_, #ty>::of(&#place).is_exact(););
            self.emit(check);
            let cast = quote_spanned!(generated(span)=> #place as #ty);
            return Ok(Value::Input(self.stored(cast, &name, span)));
        }
        if !value.is_rust() {
            return self.widened(&value, ty, &name, span);
        }
        let Value::Rust(source) = &value else {
            let cast = self.tokens(&value, Purpose::Operand, span)?;
            let cast = self.evaluate(quote_spanned!(generated(span)=> #cast as #ty), span);
            return Ok(Value::Rust(cast.with_provenance(Provenance::Cast)));
        };
        if name == "f64" || name == "f32" {
            let term = match source.provenance {
                Provenance::Outside(origin) if !origin.is_argumentless => {
                    self.outside_integer(source, span)
                }
                _ => self.number(&value, span)?,
            };
            return Ok(Value::Number(term));
        }
        let tokens = self.tokens(&value, Purpose::Operand, span)?;
        let cast = quote_spanned!(generated(span)=> #tokens as #ty);
        let provenance = provenance_after(&[&value], span)
            .origin()
            .map_or(Provenance::Cast, Provenance::Outside);
        Ok(match &source.unbounded {
            // What did not fit the old type keeps its value in the new one.
            Some(name) => self.unbounded(quote!(#name.excess()), cast, provenance, span),
            None => Value::Rust(self.evaluate(cast, span).with_provenance(provenance)),
        })
    }

    /// An integer that was left to Rust, as a number.
    pub(super) fn outside_integer(&mut self, value: &RustValue, span: Span) -> Term {
        self.doubt(Some(value.provenance));
        let uses = self.uses_of(value.loan, span);
        self.emit(uses);
        let at = value.provenance.origin().map_or(span, |origin| origin.span);
        let tokens = relocated(&value.tokens, at);
        let is_cast = matches!(value.provenance, Provenance::Cast);
        let place = match &value.unbounded {
            Some(name) if is_cast => {
                self.stored(quote_spanned!(generated(at)=> #name.integer().small()), "", span)
            }
            Some(name) => {
                self.stored(quote_spanned!(generated(at)=> #name.integer()), ANY_SCALAR, span)
            }
            None if is_cast => self.stored(tokens, "", span),
            None => self.stored(
                quote_spanned!(generated(at)=> __truesign::whole(#tokens)),
                ANY_SCALAR,
                span,
            ),
        };
        self.input(&place)
    }

    /// `value.into()`, for a number. It keeps its value if its new type is a number's too.
    pub(super) fn converted_by_into(
        &mut self,
        value: &Value<'a>,
        method: &Ident,
    ) -> Flow<Value<'a>> {
        let span = method.span();
        let converted =
            self.converted(value, span, |it| quote_spanned!(generated(span)=> #it.#method()))?;
        match &converted {
            Value::Writable(_, tokens) => self.conversions.insert(tokens.to_string()),
            Value::Number(term) => self.converted_nodes.insert(term.node),
            _ => false,
        };
        Ok(converted)
    }

    /// Whether the value's type is one that `.into()` chose, and that has not been checked.
    pub(super) fn is_conversion(&self, value: &Value<'a>) -> bool {
        match value {
            Value::Writable(_, tokens) => {
                !self.conversions.is_empty() && self.conversions.contains(&tokens.to_string())
            }
            Value::Number(term) => self.converted_nodes.contains(&term.node),
            _ => false,
        }
    }

    /// A number in the type `ty`, which goes by `name`.
    pub(super) fn widened(
        &mut self,
        value: &Value<'a>,
        ty: &impl ToTokens,
        name: &str,
        span: Span,
    ) -> Flow<Value<'a>> {
        let widen = |tokens| quote_spanned!(generated(span)=> __truesign::widen::<#ty>(#tokens));
        match value {
            _ if name == "f64" => self.converted(value, span, widen),
            Value::Input(place) => {
                let widened = widen(self.spelled(place));
                Ok(Value::Input(self.stored(widened, name, span)))
            }
            Value::Integer(integer) if integer.rust.is_some_and(|value| fits(value, name)) => {
                // An integer type cannot hold a quotient, so this is the one that Rust computes.
                let whole = integer.rust.filter(|_| name != "f32").map(Exact::Same);
                let (exact, ty) = (whole.unwrap_or(integer.exact), Some(ty.to_token_stream()));
                Ok(Value::Integer(Integer { exact, ty, ..integer.clone() }))
            }
            _ => fail(
                span,
                "this cast would round or wrap",
                "inside a predicate, numbers of any types mix exactly: drop the cast; \
                 for Rust's own cast of an input or a literal, write `given!(..)` around it",
            ),
        }
    }

    /// A new input that holds the value of `expression`, a number of the type called `name`.
    pub(super) fn stored(&mut self, expression: TokenStream, name: &str, span: Span) -> Place {
        let root = self.names.fresh(span);
        self.emit(quote!(let #root = #expression;));
        Place::new(root, Shape::Scalar(name.into()))
    }

    /// A number after a conversion that keeps its value. `spell` converts it in ordinary Rust.
    pub(super) fn converted(
        &mut self,
        value: &Value<'a>,
        span: Span,
        spell: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Flow<Value<'a>> {
        // An input that is only passed on need not be a number.
        let term = if let Value::Input(_) = value {
            self.term(value, span)
        } else {
            self.number(value, span)
        }?;
        Ok(match value {
            Value::Input(place) => Value::Writable(term, spell(place.to_token_stream())),
            Value::Writable(_, tokens) => Value::Writable(term, spell(tokens.clone())),
            _ => Value::Number(term),
        })
    }
}

/// Whether the type called `name` holds `value`. Pointers may have as few as 16 bits.
fn fits(value: i128, name: &str) -> bool {
    if !shape::INTEGERS.contains(&name) {
        return name == "f32" && value.unsigned_abs() <= 1 << f32::MANTISSA_DIGITS;
    }
    let (is_signed, bits) = (name.starts_with('i'), name[1..].parse().unwrap_or(16));
    let used = i128::BITS - if value < 0 { value.leading_ones() } else { value.leading_zeros() };
    (is_signed || value >= 0) && used + u32::from(is_signed) <= bits
}
