//! What the predicates over slices share. The macro does these jobs for the others.

pub(super) use crate::formulas::or_panic;
use crate::{Real, Undefined};

/// The exact value of `coordinate`.
#[inline]
pub(super) fn exact(coordinate: f64) -> Result<Real, Undefined> {
    Real::try_from(coordinate).map_err(|_| Undefined::NotFinite)
}
