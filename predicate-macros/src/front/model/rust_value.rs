//! Values that are left to Rust, and what is known of where they came from.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use super::names::Name;
use super::rounding::Rounding;

/// A value that is not a number, and exists only in the residual code.
#[derive(Clone)]
pub struct RustValue {
    /// An expression without effects.
    pub tokens: TokenStream,
    /// When its newest variable was declared. It may not be used outside that variable's scope.
    pub declared_at: usize,
    pub provenance: Provenance,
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

impl RustValue {
    pub fn variable(name: &Name) -> Self {
        Self {
            tokens: name.to_token_stream(),
            declared_at: name.declared_at,
            provenance: Provenance::Exact,
        }
    }

    pub fn constant(tokens: impl ToTokens) -> Self {
        Self { tokens: tokens.into_token_stream(), declared_at: 0, provenance: Provenance::Exact }
    }

    pub fn with_provenance(self, provenance: Provenance) -> Self {
        Self { provenance, ..self }
    }
}

impl Provenance {
    /// Where the value came from, if from outside.
    pub fn origin(self) -> Option<Origin> {
        match self {
            Self::Exact | Self::Cast => None,
            Self::Outside(origin) | Self::Wrapped(origin) => Some(origin),
        }
    }
}
