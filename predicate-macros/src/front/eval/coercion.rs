//! Deref coercion: where Rust turns a reference into one to what `Deref` leads to.
//!
//! Fields and methods are then those of the target, even if the first type has some of the same names.
//! The macro follows where it can name the target: from a written type, or from a variable's old value.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    GenericArgument, PathArguments, Type, TypeArray, TypeGroup, TypeParen, TypePath, TypeReference,
    TypeSlice, parse_quote,
};

use super::Evaluator;
use crate::front::model::impls::constructor;
use crate::front::model::shape::first_argument;
use crate::front::model::{Flow, Found, Place, Shape, Value};
use crate::syntax::{
    bare_type, generated, is_partly_inferred, type_name, with_elided_lifetimes, words,
};

impl<'a> Evaluator<'a> {
    /// The value, with each reference in it coerced to its part of the type `ty`.
    pub(super) fn coerced(&mut self, value: Value<'a>, ty: &Type, span: Span) -> Flow<Value<'a>> {
        let ty = bare_type(ty);
        Ok(match (&value, ty, contents_type(ty)) {
            (Value::Input(place), Type::Reference(_), _) => match self.target_of(ty)? {
                Some(target) if !self.is_reference_to(place, &target) => {
                    Value::Input(place.coerced(&target))
                }
                _ => value,
            },
            (Value::Input(option), _, Some(contents)) if !option.is_none() => {
                Value::Input(self.coerced_option(option, contents, span)?)
            }
            (Value::Closed(option), ..) => Value::Closed(self.coerced_option(option, ty, span)?),
            (Value::Optional(parts), _, Some(contents)) => {
                let contents = self.coerced(parts[1].clone(), contents, span)?;
                Value::Optional(Rc::new([parts[0].clone(), contents]))
            }
            (Value::List(..), Type::Reference(to), _) => self.coerced(value, &to.elem, span)?,
            (Value::List(..), ..) => {
                self.map_by_type(&value, ty, span, Self::coerced)?.unwrap_or(value)
            }
            _ => value,
        })
    }

    /// The `option`, with its contents coerced to the type `contents` if that is a reference.
    fn coerced_option(&mut self, option: &Place, contents: &Type, span: Span) -> Flow<Place> {
        let Some(target) = self.target_of(contents)? else { return Ok(option.clone()) };
        let (tokens, name) = (self.spelled(option), self.names.fresh(span));
        self.emit(quote_spanned! {generated(span)=>
            let #name = __truesign::Option::map(#tokens, |__it| __truesign::typed::<&#target>(__it));
        });
        self.contents.extend(self.contents_of(option).map(|shape| (name.declared_at, shape)));
        let mut coerced = Place::new(name, Shape::Unknown);
        coerced.hint = option.hint;
        Ok(coerced)
    }

    /// The `new` value of a variable, with each reference in it coerced to the type that it has in the
    /// `old` one.
    pub(super) fn coerced_like(
        &mut self,
        new: Value<'a>,
        old: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        match (&new, old) {
            (Value::Input(new), Value::Input(old)) => {
                Ok(Value::Input(self.input_like(new.clone(), old, span)))
            }
            (Value::List(_, items), Value::List(_, old)) if items.len() == old.len() => {
                let mut old = old.iter();
                self.map_components(&new, |this, _, part| match old.next() {
                    Some(old) => this.coerced_like(part.clone(), old, span),
                    None => Ok(part.clone()),
                })
            }
            _ => Ok(new),
        }
    }

    /// The same for one input, if the `old` one is evidently a reference.
    fn input_like(&mut self, new: Place, old: &Place, span: Span) -> Place {
        let is_same = old.written.as_ref().is_some_and(|ty| self.is_reference_to(&new, ty));
        if old.shape != Shape::Reference(Shape::Unknown.into()) || is_same {
            return new;
        }
        let (tokens, name) = (self.spelled(&new), self.names.fresh(span));
        self.emit(quote!(let #name = __truesign::like(&*#old, #tokens);));
        let mut coerced = Place::new(name, old.shape.clone());
        (coerced.written, coerced.hint) = (old.written.clone(), new.hint.or(old.hint));
        coerced.is_frozen = true;
        coerced
    }

    /// Whether the place is evidently a plain reference to `target`, and so needs no coercion.
    fn is_reference_to(&self, place: &Place, target: &Type) -> bool {
        let (Some(own), Some(target)) = (&place.written, self.written_type(target)) else {
            return false;
        };
        let text = |ty: &Type| ty.to_token_stream().to_string();
        place.shape == Shape::Reference(Shape::Unknown.into())
            && constructor(own).is_some_and(|own| constructor(&target) == Some(own))
            && (is_partly_inferred(&target) || text(own) == text(&target))
    }

    /// What a shared reference of the type `ty` refers to, unless that is a number, a list or cannot be
    /// named here. A helper's generic arguments are left to inference, as in `Point<_>`.
    fn target_of(&mut self, ty: &Type) -> Flow<Option<Type>> {
        let Type::Reference(reference) = bare_type(ty) else { return Ok(None) };
        if reference.mutability.is_some()
            || self.shape(&reference.elem) != Shape::Unknown
            || self.is_generic_type(ty)
        {
            return Ok(None);
        }
        self.nameable(bare_type(&reference.elem), |target| !matches!(target, Type::Infer(_)))
    }

    /// The type of a generic helper as it can be written where that is inlined, if it has a reference.
    pub(super) fn with_inferred_parameters(&mut self, ty: &Type) -> Flow<Option<Type>> {
        self.nameable(ty, |ty| ty.to_token_stream().to_string().contains('&'))
    }

    /// The type as it can be written after inlining, if it can be, and if that form `is_wanted`.
    fn nameable(&mut self, ty: &Type, is_wanted: fn(&Type) -> bool) -> Flow<Option<Type>> {
        let mut ty =
            if self.frame.has_foreign_generics { with_elided_lifetimes(ty) } else { ty.clone() };
        self.infer_within(&mut ty);
        let tokens = ty.to_token_stream();
        if !is_wanted(&ty) || words(tokens.clone()).any(|it| self.is_generic_word(&it.ident)) {
            return Ok(None);
        }
        self.refer_to_all(tokens)?;
        Ok(Some(ty))
    }

    /// Writes `_` for each part of the type that is a helper's generic type. A constant cannot be inferred.
    fn infer_within(&self, ty: &mut Type) {
        match ty {
            Type::Reference(TypeReference { elem, .. })
            | Type::Array(TypeArray { elem, .. })
            | Type::Slice(TypeSlice { elem, .. })
            | Type::Group(TypeGroup { elem, .. })
            | Type::Paren(TypeParen { elem, .. }) => self.infer_within(elem),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.infer_within(part)),
            Type::Path(named)
                if self.frame.generics.const_params().any(|it| named.path.is_ident(&it.ident)) => {}
            Type::Path(TypePath { qself: Some(base), .. }) if self.is_generic_type(&base.ty) => {
                *ty = parse_quote!(_);
            }
            _ if self.is_generic_type(ty) => *ty = parse_quote!(_),
            Type::Path(named) => {
                for segment in &mut named.path.segments {
                    let PathArguments::AngleBracketed(list) = &mut segment.arguments else {
                        continue;
                    };
                    for argument in &mut list.args {
                        if let GenericArgument::Type(argument) = argument {
                            self.infer_within(argument);
                        }
                    }
                }
            }
            _ => {}
        }
    }

    /// Whether this word of a type stands for a generic parameter that does not exist after inlining.
    pub(super) fn is_generic_word(&self, word: &Ident) -> bool {
        word == "impl" || matches!(self.scope.find(word), Some(Found::Generic))
    }
}

/// The `T` of a type that is written `Option<T>`.
fn contents_type(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    match first_argument(&path.path)? {
        GenericArgument::Type(contents) if type_name(ty)? == "Option" => Some(contents),
        _ => None,
    }
}
