//! The ways into a compound value.

use syn::Ident;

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
