//! How evaluation ends when it has no value.

use proc_macro2::Span;

use crate::error::{Error, error};

/// Why evaluation has no value.
pub enum Stop {
    /// Control does not get past the expression: it returns, breaks or panics.
    Diverged,
    /// The expression is refused. Evaluation goes on around it, to find other mistakes.
    Mistake(Error),
    /// A limit has been passed, or syntax could not be parsed.
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// The outcome of evaluating something.
pub type Flow<T> = Result<T, Stop>;

/// Stops with a diagnostic.
pub fn fail<T>(span: Span, fault: impl std::fmt::Display, help: impl std::fmt::Display) -> Flow<T> {
    Err(Stop::Mistake(error(span, fault, help)))
}
