//! The check that a call in the result of a construction *builds* that result.
//!
//! A call that is given a rounded number should only store it. The macro cannot see what a function
//! does, so it refuses those whose type of result shows that they decide or compute.

use core::cmp::Ordering;

use super::probe::Probe;
use crate::{Scalar, Sign};

/// No type has this trait. It gives the error for a call that does not build.
#[diagnostic::on_unimplemented(
    message = "this call would compute a `{Self}` from a number that has been rounded",
    label = "a number is rounded on its way into this call",
    note = "write the formula in the construction or in a nested `fn`; a call may take a number only \
            to store it in a point or another struct"
)]
pub trait Built {}

/// A type that needs no function to build it, so that one which returns it must do something else.
pub trait Plain {}

impl Plain for bool {}
impl Plain for Sign {}
impl Plain for Ordering {}
impl<T> Plain for Option<T> {}
impl<T, E> Plain for Result<T, E> {}
impl<T, const N: usize> Plain for [T; N] {}
impl<A, B> Plain for (A, B) {}
impl<A, B, C> Plain for (A, B, C) {}

impl<T: Scalar> Probe<T> {
    /// Never compiles: the call computes a number.
    pub fn is_built(&self)
    where
        T: Built,
    {
    }
}

impl<T: Plain> Probe<T, 1> {
    /// Never compiles.
    pub fn is_built(&self)
    where
        T: Built,
    {
    }
}

impl<T> Probe<T, 2> {
    /// Compiles unless the result is too small to store a number, as an enum of answers is.
    ///
    /// ```compile_fail,E0080
    /// enum Size { Small, Large }
    ///
    /// fn size(x: f64) -> Size {
    ///     if x > 1.0 { Size::Large } else { Size::Small }
    /// }
    ///
    /// #[truesign::robust_construction]
    /// fn product(a: f64, b: f64) -> (f64, Size) {
    ///     (a * b, size(a * b))
    /// }
    ///
    /// product(1.0, 2.0);
    /// ```
    #[inline(always)]
    pub fn is_built(&self) {
        const {
            assert!(
                size_of::<T>() > 1,
                "this call would decide on a number that has been rounded: write its comparisons in \
                 the construction or in a nested `fn`",
            );
        }
    }
}
