//! Written types: what they say about a value, and the mentions that keep the compiler from calling
//! anything unused because the code that used it ran at compile time.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Path, Type, TypeArray, TypeSlice};

use super::Evaluator;
use crate::front::model::shape::ANY_SCALAR;
use crate::front::model::{Condition, Flow, Integer, Key, Name, Shape, Value};
use crate::syntax::{bare_type, generated, is_partly_inferred, type_name, words};

impl<'a> Evaluator<'a> {
    /// The value, with what a written type says about it.
    pub(super) fn ascribed(&mut self, value: Value<'a>, ty: &Type, span: Span) -> Flow<Value<'a>> {
        let (shape, tokens) = (self.shape(ty), ty.to_token_stream());
        let mut written = words(tokens.clone());
        let is_foreign = self.frame.has_foreign_generics && tokens.to_string().contains('\'')
            || written.any(|word| self.is_generic_word(&word.ident));
        let value = match value.of_two_calls() {
            Some(_) if shape.holds_floats() => self.call_as_input(&value, span),
            _ => value,
        };
        let value = match self.coerced(value, ty, span)? {
            Value::Rust(value) if is_foreign => match self.with_inferred_parameters(ty)? {
                Some(ty) => Value::Rust(self.owned_rust(value, Some(&ty), span)),
                None => Value::Rust(value),
            },
            value if is_foreign => value,
            Value::Rust(value) => {
                self.refer_to_all(tokens)?;
                let value = Value::Rust(self.owned_rust(value, Some(ty), span));
                if !value.is_argumentless() || !shape.holds_floats() {
                    return Ok(value);
                }
                self.call_as_input(&value, span)
            }
            // A type with something left to infer cannot be a generic argument.
            value if is_partly_inferred(ty) => value,
            value => {
                self.refer_to_all(tokens)?;
                self.mention_type(&value, ty);
                self.typed(value, bare_type(ty), span)?
            }
        };
        let mut value = self.annotated(value, &shape, span)?;
        if let Value::Input(place) = &mut value {
            place.hint = self.hint_of_type(ty).or(place.hint);
            // A reference that has not been coerced may lead to the type only through `Deref`.
            let is_certain = !matches!(shape, Shape::Reference(_)) || place.is_coerced();
            if place.written.is_none() && is_certain && !self.is_generic_type(ty) {
                place.written = self.written_type(ty);
            }
        }
        Ok(value)
    }

    /// The list with each component changed by its own part of `ty`, if the value is a list of that type.
    pub(super) fn map_by_type(
        &mut self,
        value: &Value<'a>,
        ty: &Type,
        span: Span,
        change: fn(&mut Self, Value<'a>, &Type, Span) -> Flow<Value<'a>>,
    ) -> Flow<Option<Value<'a>>> {
        let Value::List(_, items) = value else { return Ok(None) };
        let types = match ty {
            Type::Array(TypeArray { elem, .. }) | Type::Slice(TypeSlice { elem, .. }) => {
                vec![&**elem; items.len()]
            }
            Type::Tuple(tuple) if tuple.elems.len() == items.len() => Vec::from_iter(&tuple.elems),
            _ => return Ok(None),
        };
        let mut types = types.into_iter().map(bare_type);
        let changed = self.map_components(value, |this, _, part| {
            change(this, part.clone(), types.next().unwrap_or(ty), span)
        });
        changed.map(Some)
    }

    /// The value with its type kept, wherever Rust would need it.
    fn typed(&mut self, value: Value<'a>, ty: &Type, span: Span) -> Flow<Value<'a>> {
        if let Some(list) = self.map_by_type(&value, ty, span, Self::typed)? {
            return Ok(list);
        }
        let name = type_name(ty).unwrap_or_default();
        Ok(match (&value, ty) {
            (Value::Input(_), _) => value,
            (_, Type::Reference(to)) => self.typed(value, bare_type(&to.elem), span)?,
            (Value::Integer(integer), _) => {
                Value::Integer(Integer { ty: Some(ty.to_token_stream()), ..integer.clone() })
            }
            (Value::Writable(..), Type::Array(_) | Type::Tuple(_)) => value,
            // The conversion is the user's, and may give anything. Only a number can be compared.
            (Value::Writable(_, tokens), _) if name != "f64" && self.is_conversion(&value) => {
                self.use_loans(&value, span);
                let converted = quote_spanned!(generated(span)=> __truesign::typed::<#ty>(#tokens));
                let mut place = self.stored(converted, ANY_SCALAR, span);
                if self.options.is_number_type(&name) {
                    place.shape = Shape::Converted { name: name.into(), is_ordered: true };
                }
                Value::Input(place)
            }
            (Value::Writable(term, tokens), _) => Value::Writable(
                *term,
                quote_spanned!(generated(span)=> __truesign::typed::<#ty>(#tokens)),
            ),
            _ => {
                if !self.options.is_number_type(&name) {
                    self.require_numbers(&value, &quote!((*__value)), ty, span);
                }
                value
            }
        })
    }

    /// Checks that each conversion in the value gives a number. `part` is the value within a `ty`.
    fn require_numbers(&mut self, value: &Value<'a>, part: &TokenStream, ty: &Type, span: Span) {
        match value {
            Value::List(brackets, items) => items.iter().enumerate().for_each(|(index, item)| {
                self.require_numbers(item, &brackets.key(index).of(part, span), ty, span);
            }),
            Value::Record(_, fields) => fields.iter().for_each(|(name, field)| {
                self.require_numbers(field, &Key::Field(name.clone()).of(part, span), ty, span);
            }),
            _ if self.is_conversion(value) => {
                let check = quote_spanned!(generated(span)=> let _ = __truesign::read(&#part););
                self.mention(quote!(let _ = |__value: &#ty| { #check };));
            }
            _ => {}
        }
    }

    /// The same for the fields of a struct expression. A point's fields are taken to be numbers.
    pub(super) fn require_number_fields(
        &mut self,
        path: &Path,
        fields: &[(Ident, Value<'a>)],
        span: Span,
    ) {
        let ty = Type::Path(syn::TypePath { qself: None, path: path.clone() });
        for (name, field) in fields {
            // A field that is only passed on is never read as a number.
            let Value::Writable(_, tokens) = field else { continue };
            if self.is_conversion(field) {
                let key = self.checks.key(tokens.to_string());
                let check = quote_spanned! {generated(span)=>
                    let _ = |__value: &#ty| { let _ = __truesign::read(&__value.#name); };
                };
                self.emit_if(Condition::Wanted(key), check);
            }
        }
    }

    fn mention_type(&mut self, value: &Value<'a>, ty: &Type) {
        if let Value::Record(_, fields) = value {
            let names = fields.iter().map(|(name, _)| name);
            self.mention(quote!(let _ = |__value: &#ty| { #(let _ = &__value.#names;)* };));
        } else {
            self.mention(quote!(__truesign::mention::<#ty>();));
        }
    }

    /// Keeps the import of a struct in use.
    pub(super) fn mention_struct(&mut self, path: &Path) {
        if let Some(name) = path.get_ident().filter(|name| *name != "Self") {
            self.require_item(name);
        }
    }

    /// The variable of a parameter, which counts as used if the body names it at all.
    pub(super) fn adopt_parameter(&mut self, ident: &Ident) -> Name {
        let text = ident.to_string();
        if self.context.words.contains(&text) {
            self.mention(quote_spanned!(generated(ident.span())=> let _ = &#ident;));
        }
        self.items.parameters.insert(text);
        self.names.keep(ident)
    }

    /// Writes a statement at the top of the body, unless it is there.
    pub(super) fn mention(&mut self, statement: TokenStream) {
        if self.mentioned.insert(statement.to_string()) {
            self.prelude.extend(statement);
        }
    }
}
