//! What the predicates over slices share. The macro does these jobs for the others.

use crate::__private::undefined;
use crate::{Real, Undefined};

/// The answer of the predicate `name`, or a panic at the line that called it.
#[inline]
#[track_caller]
pub(super) fn or_panic<T>(name: &str, answer: Result<T, Undefined>) -> T {
    match answer {
        Ok(answer) => answer,
        Err(cause) => undefined(name, cause),
    }
}

/// The exact value of `coordinate`.
#[inline]
pub(super) fn exact(coordinate: f64) -> Result<Real, Undefined> {
    Real::try_from(coordinate).map_err(|_| Undefined::NotFinite)
}
