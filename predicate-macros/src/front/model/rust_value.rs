//! Values that are left to Rust, and what is known of where they came from.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::names::Name;
use super::rounding::Rounding;
use super::shape::Hint;
use crate::ir::circuit::Term;

/// A value that is not a number, and exists only in the residual code.
#[derive(Clone)]
pub struct RustValue {
    /// An expression without effects.
    pub tokens: TokenStream,
    /// When its newest variable was declared. It may not be used outside that variable's scope.
    pub declared_at: usize,
    pub provenance: Provenance,
    /// The key of the borrow that has been held since its value was taken, if it could change.
    pub loan: Option<usize>,
    /// If arithmetic gave it, the variable that has its exact value, which may not fit its type.
    pub unbounded: Option<Name>,
}

/// Where a [`RustValue`] came from, which tells whether it could be a rounded number.
#[derive(Clone, Copy)]
pub enum Provenance {
    /// The predicate made it, so it is not rounded.
    Exact,
    /// It is an integer cast from such values, as in `(a > b) as u8`, and can be read as an input.
    Cast,
    /// It came from outside, and must be `Eq` wherever it is used.
    Outside(Origin),
    /// It looks like `Some(..)`, and may be wrapped again or returned without being `Eq`.
    Wrapped(Origin),
    /// It stands for an expression that was refused.
    Invalid,
}

/// Where a value came into the predicate.
#[derive(Clone, Copy)]
pub struct Origin {
    pub span: Span,
    /// The method that gave it, if that is a well-known way to round.
    pub method: Option<&'static Rounding>,
    /// Whether `+`, `-` or `/` made it, so that it is no sign.
    pub is_sum: bool,
    /// Whether it is the result of a call without arguments, and so may become an input.
    pub is_argumentless: bool,
    /// For the product or quotient of two such calls: when its variable was declared, and its exact value
    /// in case it is a number. It does not hold for a copy or for a value that is made from this one.
    pub exact: Option<(usize, Term)>,
    /// Whether that call leaves its type to inference.
    pub is_inferred: bool,
    /// Whether that call seems to give a vector or a number.
    pub hint: Option<Hint>,
    /// If a well-known formula gave it, the key of the check that it is no number.
    pub doubt: Option<usize>,
    /// For an iterator, where the evaluator keeps the shape of its items.
    pub items: Option<usize>,
}

impl Origin {
    pub fn at(span: Span) -> Self {
        Self {
            span,
            method: None,
            is_sum: false,
            is_argumentless: false,
            exact: None,
            is_inferred: false,
            hint: None,
            doubt: None,
            items: None,
        }
    }
}

impl RustValue {
    pub fn variable(name: &Name) -> Self {
        Self { declared_at: name.declared_at, ..Self::constant(name) }
    }

    pub fn constant(tokens: impl ToTokens) -> Self {
        let (tokens, provenance) = (tokens.into_token_stream(), Provenance::Exact);
        Self { tokens, declared_at: 0, provenance, loan: None, unbounded: None }
    }

    /// The variable, if the value is just that.
    pub fn name(&self) -> Option<Name> {
        let mut tokens = self.tokens.clone().into_iter();
        match (tokens.next(), tokens.next()) {
            (Some(TokenTree::Ident(ident)), None) => {
                Some(Name { ident, declared_at: self.declared_at })
            }
            _ => None,
        }
    }

    /// The identity that its variable has as a place.
    pub fn identity(&self) -> String {
        self.declared_at.to_string()
    }

    /// A part of the value, or a reference to it, that is written `tokens`.
    pub fn viewed(&self, tokens: TokenStream, provenance: Provenance) -> Self {
        Self { tokens, provenance, unbounded: None, ..*self }
    }

    pub fn with_provenance(self, provenance: Provenance) -> Self {
        Self { provenance, ..self }
    }
}

impl Provenance {
    /// Where the value came from, if from outside.
    pub fn origin(self) -> Option<Origin> {
        match self {
            Self::Exact | Self::Cast | Self::Invalid => None,
            Self::Outside(origin) | Self::Wrapped(origin) => Some(origin),
        }
    }
}
