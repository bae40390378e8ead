//! Correct rounding: from an exact number to the nearest value of a type.
//!
//! An [`Estimate`] nearly always shows which value that is. Otherwise it leaves a few candidates, and
//! exact comparisons with the midpoints between them choose one.

mod estimate;
mod floats;
mod integers;
mod search;

pub use self::estimate::Estimate;
use crate::exact_real::ExactReal;
use crate::inputs::Inputs;
use crate::{Scalar, Sign, Undefined};

/// A type in which a number can leave a construction.
///
/// | type | value |
/// | --- | --- |
/// | `f64`, `f32` | the nearest, ties to even: ±∞ on overflow, ±0.0 on underflow, and +0.0 for an exact zero |
/// | primitive integers | the nearest, ties to even; [`Undefined::OutOfRange`] if it does not fit |
/// | `Real` | exact |
///
/// Only a generic construction needs to name this trait. It is sealed.
///
/// ```
/// use truesign::{Rounded, robust_construction};
///
/// #[robust_construction]
/// fn mean<T: Rounded>(a: T, b: T) -> T {
///     (a + b) / 2
/// }
///
/// assert_eq!(mean(f64::MAX, f64::MAX), f64::MAX);
/// assert_eq!(mean(254_u8, 255), 254);
/// ```
#[diagnostic::on_unimplemented(
    message = "a construction cannot round a number to `{Self}`",
    label = "a number leaves the construction here",
    note = "a number leaves as `f64`, `f32`, a primitive integer or `Real`, or as a generic \
            `T: truesign::Rounded`; build a point from its components, as in `Point::new(p.x, p.y)`"
)]
pub trait Rounded: Scalar + Sealed {}

/// How a number becomes a [`Rounded`] value. Only the crates of truesign implement it.
pub trait Sealed: Sized {
    /// An input that can hold any finite value of the type.
    #[doc(hidden)]
    type __Candidate: for<'a> Inputs<'a>;

    /// A value, and whether the estimate proves it to be the nearest. It has no branch, so that a batch
    /// can run it in vector lanes.
    #[doc(hidden)]
    fn __guess(estimate: Estimate) -> (Self, bool);

    /// The nearest value to any number.
    #[doc(hidden)]
    fn __round(number: &impl ExactNumber<Self::__Candidate>) -> Result<Self, Undefined>;
}

/// What rounding may ask about an exact number. `C` is the type of the candidates.
pub trait ExactNumber<C> {
    /// The best estimate that is cheap to find.
    fn estimate(&self) -> Estimate;

    /// The sign of the number minus `candidate + gap / 2`. That is the midpoint between the candidate
    /// and a neighbour `gap` away, which the type itself cannot hold.
    fn side_of_midpoint(&self, candidate: C, gap: f64) -> Result<Sign, Undefined>;

    /// The number itself. `R` is `Real`.
    fn value<R: ExactReal>(&self) -> Result<R, Undefined>;
}
