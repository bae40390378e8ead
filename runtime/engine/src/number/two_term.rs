//! Floats that carry their rounding errors.
//!
//! The error is about u² times the circuit's magnitude. The macro derives the factor from exactly
//! the operations below, so a change here needs one in its `bounds::two_term`.

use super::arithmetic::Ring;
use super::error_free::ErrorFree;
use super::float::Float;

/// A value close to `high + low`.
#[derive(Clone, Copy)]
pub struct TwoTerm<E: ErrorFree> {
    /// The value in plain floats.
    pub high: E::Float,
    /// Nearly all of its error.
    pub low: E::Float,
    /// The value that the circuit would have if nothing but inputs cancelled.
    pub magnitude: E::Float,
}

impl<E: ErrorFree> TwoTerm<E> {
    /// An input.
    #[inline]
    pub fn exact(x: E::Float) -> Self {
        Self { high: x, low: E::Float::ZERO, magnitude: x.abs() }
    }
}

impl<E: ErrorFree> Ring for TwoTerm<E> {
    #[inline]
    fn integer(value: i32) -> Self {
        Self::exact(E::Float::integer(value))
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        let (high, error) = E::two_sum(self.high, other.high);
        Self {
            high,
            low: self.low + other.low + error,
            magnitude: self.magnitude + other.magnitude,
        }
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        let (high, error) = E::two_diff(self.high, other.high);
        Self {
            high,
            low: self.low - other.low + error,
            magnitude: self.magnitude + other.magnitude,
        }
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let (high, error) = E::two_product(self.high, other.high);
        let low = E::mul_add(self.high, other.low, E::mul_add(self.low, other.high, error));
        Self { high, low, magnitude: self.magnitude * other.magnitude }
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { high: -self.high, low: -self.low, magnitude: self.magnitude }
    }

    #[inline]
    fn add_inputs(&self, other: &Self) -> Self {
        let (high, low) = E::two_sum(self.high, other.high);
        Self { high, low, magnitude: high.abs() }
    }

    #[inline]
    fn sub_inputs(&self, other: &Self) -> Self {
        let (high, low) = E::two_diff(self.high, other.high);
        Self { high, low, magnitude: high.abs() }
    }
}
