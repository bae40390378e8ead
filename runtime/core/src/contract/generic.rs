//! Reading an input whose type the signature does not show to be a [`Scalar`].
//!
//! A `Float` comes before `Into<f64>`, because its conversion can be checked and the other's cannot.

use truesign_base::inputs::Inputs;
use truesign_base::scalar::read;

use super::probe::Probe;
use crate::Scalar;

impl<T: Scalar> Probe<T> {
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
impl<T: num_traits::Float> Probe<T, 1> {
    /// Reads a float of any format.
    #[inline(always)]
    pub fn read(&self, input: &T) -> f64 {
        exactly(*input)
    }
}

#[cfg(any(feature = "std", feature = "libm"))]
impl<T: num_traits::Float> Probe<&T, 2> {
    /// Reads one through a reference.
    #[inline(always)]
    pub fn read(&self, input: &&T) -> f64 {
        exactly(**input)
    }
}

impl<T: Copy + Into<f64>> Probe<T, 3> {
    /// Reads what converts to `f64`.
    #[inline(always)]
    pub fn read(&self, input: &T) -> f64 {
        (*input).into()
    }
}

impl<T: Copy + Into<f64>> Probe<&T, 4> {
    /// Reads it through a reference.
    #[inline(always)]
    pub fn read(&self, input: &&T) -> f64 {
        (**input).into()
    }
}

impl<T: ?Sized> Probe<T, 5> {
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
