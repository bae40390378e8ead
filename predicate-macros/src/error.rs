//! Diagnostics: the fault, on the offending token, and the way out.

use std::fmt::Display;

use proc_macro2::Span;
pub use syn::Error;

/// An error that says what is wrong and what to write instead.
pub fn error(span: Span, fault: impl Display, help: impl Display) -> Error {
    Error::new(span, format!("{fault}\nhelp: {help}"))
}
