//! An untouched input of unwritten type that leaves a construction.
//!
//! If it is a number, it is rounded as any other is. If not, it leaves as it is. The macro cannot see
//! which, so a [`Probe`] chooses.

use crate::contract::probe::Probe;
use crate::{Rounded, Scalar, Undefined, robust_construction};

impl<S: Rounded> Probe<S> {
    /// The input, rounded.
    #[inline(always)]
    pub fn leave<T: Rounded>(&self, input: S) -> Result<T, Undefined> {
        try_round(input)
    }
}

impl<S> Probe<S, 1> {
    /// The input as it is.
    #[inline(always)]
    pub fn leave(&self, input: S) -> Result<S, Undefined> {
        Ok(input)
    }
}

#[robust_construction(fallible, crate = crate)]
fn round<S: Scalar, T: Rounded>(input: S) -> T {
    input
}
