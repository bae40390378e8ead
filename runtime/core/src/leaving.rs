//! An untouched input of unwritten type that leaves a construction.
//!
//! If it is a number, it is rounded as any other is. If not, it leaves as it is. The macro cannot see
//! which, so the compiler chooses: [`Leaving`] has a method only for numbers, and dereferences to a type
//! that has it for all.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Rounded, Scalar, Undefined, robust_construction};

/// An input of type `S` that leaves.
pub struct Leaving<S>(Unchanged<S>);

/// One that is no number.
pub struct Unchanged<S>(PhantomData<S>);

impl<S> Leaving<S> {
    /// The way out for this input.
    #[inline(always)]
    pub fn of(_: &S) -> Self {
        Self(Unchanged(PhantomData))
    }
}

impl<S: Rounded> Leaving<S> {
    /// The input, rounded.
    #[inline(always)]
    pub fn leave<T: Rounded>(&self, input: S) -> Result<T, Undefined> {
        try_round(input)
    }
}

impl<S> Deref for Leaving<S> {
    type Target = Unchanged<S>;

    #[inline(always)]
    fn deref(&self) -> &Unchanged<S> {
        &self.0
    }
}

impl<S> Unchanged<S> {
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
