//! Reading an input whose type the signature does not show to be a [`Scalar`].
//!
//! A [`Reader`] chooses its method as a [`Probe`](super::probe::Probe) does. A `Float` comes before
//! `Into<f64>`, because its conversion can be checked and the other's cannot. The types that the option
//! `numbers` lists come last, because only for those can a mistake go unnoticed until run time.

use core::marker::PhantomData;
use core::ops::Deref;

use truesign_base::inputs::Inputs;
use truesign_base::scalar::read;

use super::identified::{Identified, identify};
use crate::Scalar;

/// Reads a `T`. `Listed` has the types of the option `numbers`, as in `(A, (B, ()))`.
pub struct Reader<T: ?Sized, Listed, const LEVEL: usize = 0>(PhantomData<Listed>, PhantomData<T>);

/// The reader for the type of a value.
#[inline(always)]
pub fn reader<Listed, T: ?Sized>(_: &T) -> Reader<T, Listed> {
    Reader(PhantomData, PhantomData)
}

macro_rules! levels {
    ($([$($First:ident)?] $listed:ty, $level:literal => $next:literal;)+) => {$(
        impl<T: ?Sized, $($First,)? Rest> Deref for Reader<T, $listed, $level> {
            type Target = Reader<T, Rest, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Reader(PhantomData, PhantomData)
            }
        }
    )+};
}

levels! {
    [] Rest, 0 => 1;
    [] Rest, 1 => 2;
    [] Rest, 2 => 3;
    [] Rest, 3 => 4;
    [] Rest, 4 => 5;
    [First] (First, Rest), 5 => 5;
}

impl<T: Scalar, Listed> Reader<T, Listed> {
    /// Reads a number as it is.
    #[inline(always)]
    pub fn read<'a>(&self, input: &'a T) -> T::Held<'a> {
        read(input)
    }
}

/// The value of a float of any format, or NaN if `f64` cannot hold it.
///
/// For `f32` and `f64` the test is always true, and the optimiser removes it.
#[cfg(any(feature = "std", feature = "libm"))]
#[inline(always)]
fn exactly<T: num_traits::Float>(input: T) -> f64 {
    let is_exact = |near: &f64| T::from(*near) == Some(input) || input.is_nan() && near.is_nan();
    input.to_f64().filter(is_exact).unwrap_or(f64::NAN)
}

#[cfg(any(feature = "std", feature = "libm"))]
impl<T: num_traits::Float, Listed> Reader<T, Listed, 1> {
    /// Reads a float of any format.
    #[inline(always)]
    pub fn read(&self, input: &T) -> f64 {
        exactly(*input)
    }
}

#[cfg(any(feature = "std", feature = "libm"))]
impl<T: num_traits::Float, Listed> Reader<&T, Listed, 2> {
    /// Reads one through a reference.
    #[inline(always)]
    pub fn read(&self, input: &&T) -> f64 {
        exactly(**input)
    }
}

impl<T: Copy + Into<f64>, Listed> Reader<T, Listed, 3> {
    /// Reads what converts to `f64`.
    #[inline(always)]
    pub fn read(&self, input: &T) -> f64 {
        (*input).into()
    }
}

impl<T: Copy + Into<f64>, Listed> Reader<&T, Listed, 4> {
    /// Reads it through a reference.
    #[inline(always)]
    pub fn read(&self, input: &&T) -> f64 {
        (**input).into()
    }
}

impl<T, Rest> Reader<T, (T, Rest), 5> {
    /// Reads a type that is listed.
    #[inline(always)]
    #[track_caller]
    pub fn read<'a>(&self, input: &'a T) -> Identified<'a> {
        identify(input)
    }
}

impl<T, Rest> Reader<&T, (T, Rest), 5> {
    /// Reads it through a reference.
    #[inline(always)]
    #[track_caller]
    pub fn read<'a>(&self, input: &&'a T) -> Identified<'a> {
        identify(*input)
    }
}

impl<T: ?Sized> Reader<T, (), 5> {
    /// Never compiles, and says that `T` is no number.
    #[inline(always)]
    pub fn read(&self, _: &T) -> f64
    where
        T: Scalar,
    {
        f64::NAN
    }
}

/// Whether an input that has been read is evidently zero.
#[inline(always)]
pub fn is_zero<'a>(input: impl Inputs<'a>) -> bool {
    input.to_floats() == Some([0.0])
}
