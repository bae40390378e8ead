//! What an expression is, as far as the macro can tell.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::Ident;

use super::helper::Helper;
use super::input::Place;
use super::residual::Name;
use super::rounding::Rounding;
use super::shape::Shape;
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
    Spelled(Term, TokenStream),
    /// An input that nothing has touched.
    Input(Place),
    /// An array or tuple of known length.
    List(Brackets, Rc<[Value<'a>]>),
    /// A struct expression, with its path.
    Record(TokenStream, Rc<[(Ident, Value<'a>)]>),
    Ordinary(Ordinary),
    Helper(Rc<Helper<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Brackets {
    Array,
    Tuple,
}

impl Brackets {
    pub fn key(self, index: usize) -> Key {
        match self {
            Self::Array => Key::Index(index),
            Self::Tuple => Key::Position(index),
        }
    }
}

/// A way into a compound value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    /// `[i]`
    Index(usize),
    /// `[(i, j)]`, as matrix types have it.
    Cell(usize, usize),
    /// `.i`
    Position(usize),
    /// `.x`
    Field(Ident),
    /// `.x()`
    Accessor(Ident),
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
}

#[derive(Clone, Copy)]
pub enum Exact {
    /// The two readings agree.
    Same(i128),
    Term(Term),
    /// There is none, because of the `%` here.
    Remainder(Span),
}

/// A value that is not a number, and exists only in the residual code.
#[derive(Clone)]
pub struct Ordinary {
    /// An expression without effects.
    pub tokens: TokenStream,
    /// The birth of the youngest variable in it.
    pub born: usize,
    pub trust: Trust,
}

/// Whether an [`Ordinary`] value might be a rounded number in disguise.
#[derive(Clone, Copy)]
pub enum Trust {
    /// It cannot be.
    Known,
    /// It is an integer cast from such values, as in `(a > b) as u8`, and can be read as an input.
    Tally,
    /// It came from outside, and must be `Eq` wherever it is used.
    Foreign(Origin),
    /// It looks like `Some(..)`, and may be wrapped again or returned without being `Eq`.
    Wrapped(Origin),
}

/// Where a value came into the predicate.
#[derive(Clone, Copy)]
pub struct Origin {
    pub span: Span,
    /// The method that gave it, if that is a well-known way to round.
    pub method: Option<&'static Rounding>,
    /// Whether `+`, `-` or `/` made it, so that it is no sign.
    pub is_sum: bool,
}

impl Origin {
    pub fn at(span: Span) -> Self {
        Self { span, method: None, is_sum: false }
    }
}

impl Ordinary {
    pub fn variable(name: &Name) -> Self {
        Self { tokens: name.to_token_stream(), born: name.born, trust: Trust::Known }
    }

    pub fn constant(tokens: impl ToTokens) -> Self {
        Self { tokens: tokens.into_token_stream(), born: 0, trust: Trust::Known }
    }

    pub fn trusted(self, trust: Trust) -> Self {
        Self { trust, ..self }
    }
}

impl Trust {
    /// Where the value came from, if from outside.
    pub fn origin(self) -> Option<Origin> {
        match self {
            Self::Known | Self::Tally => None,
            Self::Foreign(origin) | Self::Wrapped(origin) => Some(origin),
        }
    }
}

impl<'a> Value<'a> {
    pub fn unit() -> Self {
        Self::List(Brackets::Tuple, Rc::new([]))
    }

    pub fn integer(value: i128) -> Self {
        Self::Integer(Integer { rust: Some(value), exact: Exact::Same(value), literal: None })
    }

    /// An input, unless its type shows that it is no number and holds none.
    pub fn of_place(place: Place) -> Self {
        if *place.shape.target() == Shape::Truth {
            return Self::Ordinary(Ordinary {
                tokens: place.to_token_stream(),
                born: place.born(),
                trust: Trust::Known,
            });
        }
        Self::Input(place)
    }

    /// Whether this is Rust's business rather than the circuit's.
    pub fn is_ordinary(&self) -> bool {
        matches!(self, Self::Ordinary(_) | Self::Bool(_))
    }

    /// How far it can be trusted, if it is ordinary.
    pub fn trust(&self) -> Option<Trust> {
        match self {
            Self::Bool(_) => Some(Trust::Known),
            Self::Ordinary(ordinary) => Some(ordinary.trust),
            _ => None,
        }
    }

    pub fn is_tally(&self) -> bool {
        matches!(self.trust(), Some(Trust::Tally))
    }

    /// Whether this or a part of it, at any depth, passes `test`.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::List(_, items) => items.iter().any(|item| item.contains(test)),
            Self::Record(_, fields) => fields.iter().any(|(_, field)| field.contains(test)),
            _ => test(self),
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
            (Self::Number(a), Self::Number(b)) | (Self::Spelled(a, _), Self::Spelled(b, _)) => {
                a == b
            }
            (Self::Input(a), Self::Input(b)) => a.identity() == b.identity(),
            (Self::List(a, x), Self::List(b, y)) => {
                a == b
                    && (Rc::ptr_eq(x, y)
                        || x.len() == y.len() && x.iter().zip(&**y).all(|(x, y)| x.same(y)))
            }
            (Self::Record(_, a), Self::Record(_, b)) => Rc::ptr_eq(a, b),
            (Self::Ordinary(a), Self::Ordinary(b)) => {
                a.born == b.born && a.tokens.to_string() == b.tokens.to_string()
            }
            (Self::Helper(a), Self::Helper(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}
