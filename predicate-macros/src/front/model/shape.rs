//! The little that a written type tells about a value.

use std::rc::Rc;

use quote::ToTokens;
use syn::{
    Expr, GenericArgument, Generics, Lit, PathArguments, Type, TypeParamBound, WherePredicate,
};

use crate::options::Options;
use crate::syntax::{BIG_NUMBERS, bare_type, type_name};

pub const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// The name of a type that must be a `Scalar`, and of which nothing else is known.
pub const ANY_SCALAR: &str = "{scalar}";

#[derive(Clone, PartialEq)]
pub enum Shape {
    Unknown,
    /// A number of the type with this name.
    Scalar(Rc<str>),
    /// A number of a generic type that is not known to be a `Scalar`, with its name and whether it has `<`.
    Converted {
        name: Rc<str>,
        is_ordered: bool,
    },
    /// `bool`, `Sign` or `Ordering`.
    Discrete,
    /// An array or slice, with its length if that is written as a literal.
    Array(Rc<Shape>, Option<usize>),
    Tuple(Rc<[Shape]>),
    Reference(Rc<Shape>),
}

/// What a value of an unknown type seems to be, to judge by a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    Vector,
    Number,
    /// A number that is probably zero.
    Zero,
}

/// What is known of the generic types that a written type may name.
#[derive(Clone, Copy)]
pub struct GenericTypes<'g> {
    pub declared: &'g Generics,
    pub options: &'g Options,
}

impl Shape {
    pub fn of(ty: &Type, generics: GenericTypes<'_>) -> Self {
        let inner = |ty: &Type| Rc::new(Self::of(ty, generics));
        match bare_type(ty) {
            Type::Reference(reference) => Self::Reference(inner(&reference.elem)),
            Type::Slice(slice) => Self::Array(inner(&slice.elem), None),
            Type::Array(array) => Self::Array(inner(&array.elem), literal_length(&array.len)),
            Type::Tuple(tuple) => {
                Self::Tuple(tuple.elems.iter().map(|ty| Self::of(ty, generics)).collect())
            }
            // Each `impl Scalar` is a type of its own, so it is named for where it stands.
            Type::ImplTrait(any) => Self::of_bounds(&format!("{any:p}"), any.bounds.iter()),
            ty => match type_name(ty).as_deref() {
                Some("bool" | "Sign" | "Ordering") => Self::Discrete,
                Some(name) if generics.options.lists_number(name) && !is_primitive(name) => {
                    Self::Converted { name: name.into(), is_ordered: true }
                }
                Some(name) if is_primitive(name) || BIG_NUMBERS.contains(&name) => {
                    Self::Scalar(name.into())
                }
                Some("Vec") => Self::of_vec(ty, generics).unwrap_or(Self::Unknown),
                Some(name) => Self::of_bounds(name, bounds(name, generics.declared)),
                None => Self::Unknown,
            },
        }
    }

    /// The shape of the items, if the type is written as `impl Iterator<Item = ..>` is.
    pub fn of_items(ty: &Type, generics: GenericTypes<'_>) -> Option<Self> {
        let Type::ImplTrait(any) = bare_type(ty) else { return None };
        any.bounds.iter().find_map(|bound| {
            let TypeParamBound::Trait(bound) = bound else { return None };
            match first_argument(&bound.path)? {
                GenericArgument::AssocType(it) if it.ident == "Item" => {
                    Some(Self::of(&it.ty, generics))
                }
                _ => None,
            }
        })
    }

    /// The shape of the standard `Vec`. Only one of rows is worth that guess, which is checked.
    fn of_vec(ty: &Type, generics: GenericTypes<'_>) -> Option<Self> {
        let Type::Path(ty) = ty else { return None };
        let GenericArgument::Type(row) = first_argument(&ty.path)? else { return None };
        let row = Self::of(row, generics);
        matches!(row, Self::Array(..) | Self::Tuple(_)).then(|| Self::Array(row.into(), None))
    }

    /// The shape of the generic type called `name`.
    fn of_bounds<'b>(name: &str, bounds: impl Iterator<Item = &'b TypeParamBound>) -> Self {
        let last = |bound: &'b TypeParamBound| match bound {
            TypeParamBound::Trait(bound) => bound.path.segments.last(),
            _ => None,
        };
        let traits: Vec<String> = bounds
            .filter_map(last)
            .map(|it| it.to_token_stream().to_string().replace(' ', ""))
            .collect();
        let has = |names: &[&str]| traits.iter().any(|it| names.contains(&it.as_str()));
        if has(&["Scalar"]) {
            Self::Scalar(name.into())
        } else if has(&["Float", "CoordFloat", "Into<f64>"]) {
            let is_ordered = has(&["Float", "CoordFloat", "PartialOrd", "Ord"]);
            Self::Converted { name: name.into(), is_ordered }
        } else {
            Self::Unknown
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
        matches!(self.target(), Self::Scalar(_) | Self::Converted { .. })
    }

    /// Whether its type must have the trait `Scalar`, and cannot only share a name with one that has.
    pub fn is_surely_scalar(&self) -> bool {
        matches!(self.target(), Self::Scalar(name) if &**name == ANY_SCALAR || is_primitive(name))
    }

    /// Whether all its parts, at any depth, pass `test`. A reference does not.
    fn consists_of(&self, test: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::Array(element, _) => element.consists_of(test),
            Self::Tuple(parts) => parts.iter().all(|part| part.consists_of(test)),
            _ => test(self),
        }
    }

    /// Whether it is made of floats, or of what converts to them.
    pub fn holds_floats(&self) -> bool {
        self.consists_of(&|part| match part {
            Self::Scalar(name) => matches!(&**name, "f32" | "f64"),
            _ => matches!(part, Self::Converted { .. }),
        })
    }

    /// Whether it is made of numbers and truths, which hide no reference.
    pub fn is_plain(&self) -> bool {
        self.consists_of(&|part| {
            matches!(part, Self::Scalar(_) | Self::Converted { .. } | Self::Discrete)
        })
    }
}

/// The first generic argument at the end of the path.
pub fn first_argument(path: &syn::Path) -> Option<&GenericArgument> {
    let PathArguments::AngleBracketed(list) = &path.segments.last()?.arguments else { return None };
    list.args.first()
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

/// The bounds that `generics` put on the type called `name`.
fn bounds<'g>(name: &str, generics: &'g Generics) -> impl Iterator<Item = &'g TypeParamBound> {
    let inline = generics.type_params().filter(move |it| it.ident == name).map(|it| &it.bounds);
    let clause = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clause = clause.filter_map(move |predicate| match predicate {
        WherePredicate::Type(it) if type_name(&it.bounded_ty).as_deref() == Some(name) => {
            Some(&it.bounds)
        }
        _ => None,
    });
    inline.chain(in_clause).flatten()
}
