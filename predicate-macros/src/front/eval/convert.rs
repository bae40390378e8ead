//! Casts and conversions. Each keeps the value, or is an error.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ExprCast;

use super::Evaluator;
use super::border::Purpose;
use crate::front::model::{Flow, Integer, Place, Provenance, Shape, Value, fail, shape};
use crate::syntax::{generated, type_name};

impl<'a> Evaluator<'a> {
    pub(super) fn cast(&mut self, cast: &'a ExprCast, span: Span) -> Flow<Value<'a>> {
        let (value, ty) = (self.expression(&cast.expr)?, &cast.ty);
        let name = type_name(ty).unwrap_or_default();
        if let (Value::Input(place), false) = (&value, name == "f64") {
            let check = quote_spanned!(generated(span)=> __truesign::Cast::<_, #ty>::of(&#place).is_exact(););
            self.emit(check);
            let cast = quote_spanned!(generated(span)=> #place as #ty);
            return Ok(Value::Input(self.stored(cast, &name, span)));
        }
        if !value.is_rust() {
            return self.widened(&value, ty, &name, span);
        }
        if name == "f64" || name == "f32" {
            return self.number(&value, span).map(Value::Number);
        }
        let tokens = self.tokens(&value, Purpose::Operand, span)?;
        let result =
            self.derived(quote_spanned!(generated(span)=> #tokens as #ty), &[&value], span);
        let provenance = result.provenance.origin().map_or(Provenance::Cast, Provenance::Outside);
        Ok(Value::Rust(result.with_provenance(provenance)))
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
            Value::Input(place) => Ok(Value::Input(self.stored(widen(quote!(#place)), name, span))),
            Value::Integer(integer) if integer.rust.is_some_and(|value| fits(value, name)) => {
                Ok(Value::Integer(Integer { literal: None, ..integer.clone() }))
            }
            _ => fail(
                span,
                "this cast would round or wrap",
                "inside a predicate, numbers of any types mix exactly: drop the cast",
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
        let term = self.number(value, span)?;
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
