//! The ways into a compound value.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;

use crate::syntax::generated;

/// Which brackets a list is written with.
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

impl Key {
    /// The expression for this part of `base`.
    pub fn of(&self, base: &TokenStream, span: Span) -> TokenStream {
        let span = generated(span);
        match self {
            Self::Index(index) => quote_spanned!(span=> #base[#index]),
            Self::Cell(row, column) => quote_spanned!(span=> #base[(#row, #column)]),
            Self::Position(index) => {
                let mut index = Literal::usize_unsuffixed(*index);
                index.set_span(span);
                quote_spanned!(span=> #base.#index)
            }
            Self::Field(name) => quote_spanned!(span=> #base.#name),
            Self::Accessor(name) => quote_spanned!(span=> #base.#name()),
        }
    }
}
