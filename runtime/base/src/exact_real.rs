//! What the stages ask of `Real`, which they cannot name.
//!
//! The stages are generic over these traits. So `Real` is linked only into a program that has an input
//! or a comparison that needs it.

use alloc::rc::Rc;
use core::any::Any;
use core::fmt::Debug;

use num_bigint::BigInt;

use crate::input::Input;
use crate::number::ball::Ball;
use crate::number::wide::Wide;
use crate::{Sign, Undefined};

/// A `Real` as an [`Input`] holds it.
pub trait AnyReal: Debug {
    /// The exact sign. Panics with the name of the limit, if finding it would pass one.
    fn sign(&self) -> Sign;

    /// The exact sign, unless finding it would pass a limit.
    fn try_sign(&self) -> Result<Sign, Undefined>;

    /// An enclosure of the value.
    fn enclosure(&self) -> Ball<Wide>;

    /// The numerator and the positive denominator, if the number is stored as a fraction.
    fn to_ratio(&self) -> Option<(BigInt, BigInt)>;

    /// `self + other`, for a caller that cannot name the type.
    fn plus(&self, other: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined>;

    /// `self · other`, for such a caller.
    fn times(&self, other: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined>;

    /// The number, so that its own type can recognise it.
    fn as_any(&self) -> &dyn Any;
}

/// The arithmetic of `Real`. An operation that would pass a limit gives [`Undefined::TooLarge`].
pub trait ExactReal: AnyReal + Clone + From<i32> {
    /// The exact value of an input.
    fn from_input(input: Input<'_>) -> Result<Self, Undefined>;
    /// `−self`.
    fn negated(&self) -> Self;
    /// `self + other`.
    fn try_add(&self, other: &Self) -> Result<Self, Undefined>;
    /// `self − other`.
    fn try_sub(&self, other: &Self) -> Result<Self, Undefined>;
    /// `self · other`.
    fn try_mul(&self, other: &Self) -> Result<Self, Undefined>;
    /// `self / divisor`.
    fn try_div(&self, divisor: &Self) -> Result<Self, Undefined>;
    /// `√self`.
    fn try_sqrt(&self) -> Result<Self, Undefined>;
    /// The nearest `f64`.
    fn try_to_f64(&self) -> Result<f64, Undefined>;
}

/// Work that is generic over the type `Real`: a closure with a type parameter.
pub trait WithReal {
    /// The result.
    type Output;

    /// Does the work.
    fn run<R: ExactReal>(self) -> Self::Output;
}
