//! The little that a written type tells about a value.

use std::rc::Rc;

use syn::punctuated::Punctuated;
use syn::{Expr, Generics, Lit, Token, Type, TypeParamBound, WherePredicate};

use crate::syntax::{BIG_NUMBERS, bare_type, type_name};

pub const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

#[derive(Clone, PartialEq)]
pub enum Shape {
    Unknown,
    /// A number of the type with this name.
    Scalar(Rc<str>),
    /// `bool`, `Sign` or `Ordering`.
    Discrete,
    /// An array or slice, with its length if that is written as a literal.
    Array(Rc<Shape>, Option<usize>),
    Tuple(Rc<[Shape]>),
    Reference(Rc<Shape>),
}

impl Shape {
    pub fn of(ty: &Type, generics: &Generics) -> Self {
        let inner = |ty: &Type| Rc::new(Self::of(ty, generics));
        match bare_type(ty) {
            Type::Reference(reference) => Self::Reference(inner(&reference.elem)),
            Type::Slice(slice) => Self::Array(inner(&slice.elem), None),
            Type::Array(array) => Self::Array(inner(&array.elem), literal_length(&array.len)),
            Type::Tuple(tuple) => {
                Self::Tuple(tuple.elems.iter().map(|ty| Self::of(ty, generics)).collect())
            }
            // Each `impl Scalar` is a type of its own, so it is named for where it stands.
            Type::ImplTrait(any) if has_scalar_bound(&any.bounds) => {
                Self::Scalar(format!("{any:p}").into())
            }
            ty => match type_name(ty).as_deref() {
                Some("bool" | "Sign" | "Ordering") => Self::Discrete,
                Some(name) if is_scalar(name, generics) => Self::Scalar(name.into()),
                _ => Self::Unknown,
            },
        }
    }

    /// This shape, with what it leaves open taken from `other`.
    pub fn refined(&self, other: &Self) -> Self {
        match (self, other.target()) {
            (Self::Unknown, _) => other.clone(),
            (Self::Reference(target), other) => Self::Reference(target.refined(other).into()),
            (Self::Array(element, length), Self::Array(other, written)) => {
                Self::Array(element.refined(other).into(), length.or(*written))
            }
            (Self::Tuple(parts), Self::Tuple(others)) if parts.len() == others.len() => {
                Self::Tuple(parts.iter().zip(&**others).map(|(a, b)| a.refined(b)).collect())
            }
            _ => self.clone(),
        }
    }

    /// The number of components, if it is written.
    pub fn length(&self) -> Option<usize> {
        match self.target() {
            Self::Array(_, length) => *length,
            Self::Tuple(parts) => Some(parts.len()),
            _ => None,
        }
    }

    /// The shape behind any references.
    pub fn target(&self) -> &Self {
        if let Self::Reference(target) = self { target.target() } else { self }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.target(), Self::Scalar(_))
    }
}

fn literal_length(length: &Expr) -> Option<usize> {
    match crate::front::syntax::bare(length) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(length), .. }) => length.base10_parse().ok(),
        _ => None,
    }
}

pub fn is_primitive(name: &str) -> bool {
    INTEGERS.contains(&name) || name == "f32" || name == "f64"
}

fn is_scalar(name: &str, generics: &Generics) -> bool {
    let inline =
        generics.type_params().any(|param| param.ident == name && has_scalar_bound(&param.bounds));
    let in_clause = generics.where_clause.iter().flat_map(|clause| &clause.predicates).any(|predicate| {
        matches!(predicate, WherePredicate::Type(bound)
            if type_name(&bound.bounded_ty).as_deref() == Some(name) && has_scalar_bound(&bound.bounds))
    });
    inline || in_clause || is_primitive(name) || BIG_NUMBERS.contains(&name)
}

fn has_scalar_bound(bounds: &Punctuated<TypeParamBound, Token![+]>) -> bool {
    bounds.iter().any(|bound| {
        matches!(bound, TypeParamBound::Trait(bound)
            if bound.path.segments.last().is_some_and(|last| last.ident == "Scalar"))
    })
}
