//! An untouched input of unwritten type that leaves a construction.
//!
//! If it is a number, it is rounded as any other is. If not, it leaves as it is. The macro cannot see
//! which, so the compiler chooses: it tries the method `kind` of [`Leaving`] first, and follows `Deref`
//! to the other one only if the bound of the first fails.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Rounded, Scalar, Undefined, robust_construction};

/// Stands for an input of type `S`.
pub struct Leaving<S>(PhantomData<S>);

impl<S> Leaving<S> {
    /// For the type of `input`.
    #[inline(always)]
    pub fn of(_input: &S) -> Self {
        Self(PhantomData)
    }
}

impl<S: Rounded> Leaving<S> {
    /// The input is a number.
    #[inline(always)]
    pub fn kind(&self) -> Number {
        Number
    }
}

impl<S> Deref for Leaving<S> {
    type Target = Other;

    #[inline(always)]
    fn deref(&self) -> &Other {
        &Other
    }
}

/// An input that is a number.
pub struct Number;

impl Number {
    /// The input, rounded.
    #[inline(always)]
    pub fn leave<T: Rounded>(self, input: impl Scalar) -> Result<T, Undefined> {
        try_round(input)
    }
}

#[robust_construction(fallible, crate = crate)]
fn round<S: Scalar, T: Rounded>(input: S) -> T {
    input
}

/// Any other input.
pub struct Other;

impl Other {
    /// The input is not a number.
    #[inline(always)]
    pub fn kind(&self) -> Self {
        Self
    }

    /// The input as it is.
    #[inline(always)]
    pub fn leave<S>(self, input: S) -> Result<S, Undefined> {
        Ok(input)
    }
}
