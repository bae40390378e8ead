//! What an expression is, as far as the macro can tell.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use syn::{Block, Expr, Generics, Ident, Pat, ReturnType, Type};

use super::impls::Impl;
use super::key::{Brackets, Key};
use super::names::Name;
use super::place::Place;
use super::rust_value::{Provenance, RustValue};
use super::shape::Shape;
use crate::front::syntax::is_qualified;
use crate::ir::circuit::Term;

#[derive(Clone)]
pub enum Value<'a> {
    /// A variable that has not been assigned.
    Unset,
    Bool(bool),
    Integer(Integer),
    /// A computed number, or a vector of a foreign type whose components have not been taken yet.
    Number(Term),
    /// A number that Rust can also write without rounding: a literal, or a widened input.
    Writable(Term, TokenStream),
    /// An input that nothing has touched.
    Input(Place),
    /// An array or tuple of known length.
    List(Brackets, Rc<[Value<'a>]>),
    /// A struct expression. It has no path if it is a computed vector, or if branches gave it several.
    Record(Option<TokenStream>, Rc<[(Ident, Value<'a>)]>),
    /// An `Option` of something computed: a truth that says whether it is `Some`, and its contents.
    Optional(Rc<[Value<'a>; 2]>),
    /// Among such contents, an input that is in the `Option` at this place.
    Closed(Place),
    Rust(RustValue),
    Helper(Rc<Helper<'a>>),
}

/// A constant. It has two readings, which part ways at `/` and `%`.
#[derive(Clone)]
pub struct Integer {
    /// As an index, bound, exponent or angle; `None` after an overflow or a division by zero.
    pub rust: Option<i128>,
    /// As a number.
    pub exact: Exact,
    /// The literal, with its suffix.
    pub literal: Option<TokenStream>,
    /// Its type, if a suffix, a cast or a declaration has given it one.
    pub ty: Option<TokenStream>,
}

impl Integer {
    pub fn of(value: i128) -> Self {
        Self { rust: Some(value), exact: Exact::Same(value), literal: None, ty: None }
    }
}

/// A constant as a number.
#[derive(Clone, Copy)]
pub enum Exact {
    /// The two readings agree.
    Same(i128),
    Term(Term),
    /// There is none, because of the `%` here.
    Remainder(Span),
}

/// The names that are visible at one point of the source.
pub type Scope<'a> = super::scope::Scope<'a, Value<'a>>;

/// A function or closure that exists only at compile time.
pub struct Helper<'a> {
    pub parameters: Vec<(&'a Pat, Option<&'a Type>)>,
    pub output: &'a ReturnType,
    pub generics: &'a Generics,
    pub body: Body<'a>,
    pub scope: Scope<'a>,
    /// The type of its first parameter, if that is `&self` or `&mut self`.
    pub receiver: Option<&'a Type>,
    pub owner: Option<Owner<'a>>,
    /// When it was made; a closure may capture any variable that is older.
    pub declared_at: usize,
}

/// The `impl` block in which a helper is written.
#[derive(Clone, Copy)]
pub struct Owner<'a> {
    pub block: &'a Impl<'a>,
    /// Whether the block's `Self` may differ from the predicate's.
    pub is_detached: bool,
}

/// The code of a helper.
pub enum Body<'a> {
    Function(&'a Block),
    Closure(&'a Expr),
}

impl<'a> Value<'a> {
    pub fn unit() -> Self {
        Self::List(Brackets::Tuple, Rc::new([]))
    }

    pub fn integer(value: i128) -> Self {
        Self::Integer(Integer::of(value))
    }

    /// An input, unless its type shows that it is no number and holds none.
    pub fn of_place(place: Place) -> Self {
        if *place.shape.target() == Shape::Discrete {
            return Self::Rust(RustValue {
                declared_at: place.declared_at(),
                loan: place.loan(),
                ..RustValue::constant(&place)
            });
        }
        Self::Input(place)
    }

    /// Whether this is left to Rust, and is no part of the circuit.
    pub fn is_rust(&self) -> bool {
        matches!(self, Self::Rust(_) | Self::Bool(_))
    }

    /// Where it came from, if it is left to Rust.
    pub fn provenance(&self) -> Option<Provenance> {
        match self {
            Self::Bool(_) => Some(Provenance::Exact),
            Self::Rust(ordinary) => Some(ordinary.provenance),
            _ => None,
        }
    }

    pub fn is_cast(&self) -> bool {
        matches!(self.provenance(), Some(Provenance::Cast))
    }

    /// Whether this stands for an expression that was refused.
    pub fn is_invalid(&self) -> bool {
        matches!(self.provenance(), Some(Provenance::Invalid))
    }

    /// Whether this is the result of a call without arguments that has not become an input yet.
    pub fn is_argumentless(&self) -> bool {
        matches!(self.provenance(), Some(Provenance::Outside(origin)) if origin.is_argumentless)
    }

    /// The exact value, if this is the very product or quotient of two calls without arguments.
    pub fn of_two_calls(&self) -> Option<Term> {
        let (declared_at, term) = self.provenance()?.origin()?.exact?;
        (self.unbounded()?.declared_at == declared_at).then_some(term)
    }

    /// Whether this is left to Rust so far, but becomes a number once it meets one.
    pub fn may_become_a_number(&self) -> bool {
        self.is_argumentless() || self.of_two_calls().is_some()
    }

    /// The variable with its exact value, if this is the result of arithmetic that was left to Rust.
    pub fn unbounded(&self) -> Option<&Name> {
        if let Self::Rust(value) = self { value.unbounded.as_ref() } else { None }
    }

    /// Whether this or a part of it, at any depth, passes `test`.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::List(_, items) => items.iter().any(|item| item.contains(test)),
            Self::Closed(option) => test(&Self::Input(option.clone())),
            Self::Optional(parts) => parts.iter().any(|part| part.contains(test)),
            Self::Record(_, fields) => fields.iter().any(|(_, field)| field.contains(test)),
            _ => test(self),
        }
    }

    /// Whether this is a struct expression, and `other` may be of a variant with other fields.
    pub fn may_be_another_variant_than(&self, other: &Self) -> bool {
        let Self::Record(Some(path), _) = self else { return false };
        match other {
            Self::Record(own, _) => {
                own.as_ref().is_none_or(|own| own.to_string() != path.to_string())
            }
            Self::Input(place) => place.is_variant() || is_qualified(path),
            _ => false,
        }
    }

    /// A component of a list or record, to assign to.
    pub fn part_mut(&mut self, key: &Key) -> Option<&mut Self> {
        match (self, key) {
            (Self::List(_, items), &Key::Index(index) | &Key::Position(index)) => {
                Rc::make_mut(items).get_mut(index)
            }
            (Self::Record(_, fields), Key::Field(wanted)) => {
                Rc::make_mut(fields).iter_mut().find(|(name, _)| name == wanted).map(|it| &mut it.1)
            }
            _ => None,
        }
    }

    /// The number of parts, at any depth.
    pub fn parts(&self) -> usize {
        match self {
            Self::List(_, items) => 1 + items.iter().map(Self::parts).sum::<usize>(),
            Self::Optional(parts) => 1 + parts[1].parts(),
            Self::Record(_, fields) => {
                1 + fields.iter().map(|(_, field)| field.parts()).sum::<usize>()
            }
            _ => 1,
        }
    }

    /// How deep its parts are nested.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(_, items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
            Self::Optional(parts) => 1 + parts[1].depth(),
            Self::Record(_, fields) => {
                1 + fields.iter().map(|(_, field)| field.depth()).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// Whether the two are evidently the same value.
    pub fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Unset, Self::Unset) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Integer(a), Self::Integer(b)) => match (a.exact, b.exact) {
                (Exact::Same(x), Exact::Same(y)) => x == y,
                (Exact::Term(x), Exact::Term(y)) => x == y && a.rust == b.rust,
                (Exact::Remainder(_), Exact::Remainder(_)) => a.rust == b.rust,
                _ => false,
            },
            (Self::Number(a), Self::Number(b)) | (Self::Writable(a, _), Self::Writable(b, _)) => {
                a == b
            }
            (Self::Input(a), Self::Input(b)) | (Self::Closed(a), Self::Closed(b)) => {
                a.identity() == b.identity()
            }
            (Self::List(a, x), Self::List(b, y)) => {
                a == b
                    && (Rc::ptr_eq(x, y)
                        || x.len() == y.len() && x.iter().zip(&**y).all(|(x, y)| x.same(y)))
            }
            (Self::Record(_, a), Self::Record(_, b)) => Rc::ptr_eq(a, b),
            (Self::Optional(a), Self::Optional(b)) => Rc::ptr_eq(a, b),
            (Self::Rust(a), Self::Rust(b)) => {
                a.declared_at == b.declared_at && a.tokens.to_string() == b.tokens.to_string()
            }
            (Self::Helper(a), Self::Helper(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}
