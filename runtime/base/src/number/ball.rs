//! The running-error filter: floats that carry a bound on their own error.
//!
//! It serves where no bound can be derived at compile time: inputs that are not exactly floats,
//! quotients and roots.
//!
//! A radius is computed in floats too. Each of its operations may lose a factor of 1 + u, which
//! [`Float::SLACK`] restores, and each product may lose half the smallest subnormal, which
//! [`Float::GUARD`] covers. Whatever is undefined or has overflowed gets a radius or a midpoint that
//! is not finite, and every operation but `select` passes that on.

use super::arithmetic::{Field, Ring};
use super::float::Float;
use super::wide::Wide;

/// A real number within `radius` of `mid`, which is the value that plain floats give.
#[derive(Clone, Copy, Debug)]
pub struct Ball<F> {
    /// The estimate.
    pub mid: F,
    /// The bound on its error.
    pub radius: F,
}

impl<F: Float> Ball<F> {
    /// The number `mid`.
    #[inline]
    pub fn exact(mid: F) -> Self {
        Self { mid, radius: F::ZERO }
    }

    /// The sum or integer that was rounded to `mid`.
    ///
    /// Its error is a float no larger than u·|mid|, so rounding that bound cannot take it below.
    #[inline]
    pub fn rounded(mid: F) -> Self {
        Self { mid, radius: F::UNIT * mid.abs() }
    }

    /// Whether the number is defined, is not zero, and has the sign of `mid`.
    #[inline]
    pub fn has_certain_sign(self) -> bool {
        (self.mid.abs() > self.radius) & self.mid.is_finite()
    }

    /// Whether the number is defined and is zero.
    #[inline]
    pub fn is_certainly_zero(self) -> bool {
        self.mid == F::ZERO && self.radius == F::ZERO
    }
}

impl Ball<Wide> {
    /// An enclosure in `f64`.
    pub fn narrowed(self) -> Ball<f64> {
        Ball { mid: self.mid.to_f64(), radius: (self.radius.to_f64() + f64::GUARD) * f64::SLACK }
    }
}

impl<F: Float> Ring for Ball<F> {
    #[inline]
    fn integer(value: i32) -> Self {
        Self::exact(F::integer(value))
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        let Self { mid, radius } = Self::rounded(self.mid + other.mid);
        Self { mid, radius: (self.radius + other.radius + radius) * F::SLACK }
    }

    /// With errors α and β, (a + α)(b + β) − ab = aβ + α(b + β).
    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let mid = self.mid * other.mid;
        let carried =
            self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius);
        Self { mid, radius: (carried + (F::UNIT * mid.abs() + F::GUARD)) * F::SLACK }
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { mid: -self.mid, radius: self.radius }
    }
}

impl<F: Float> Field for Ball<F> {
    /// (a + α)/(b + β) − a/b = (α − β·a/b)/(b + β).
    #[inline]
    fn div(&self, divisor: &Self) -> Self {
        let mid = self.mid / divisor.mid;
        let least = divisor.mid.abs() - divisor.radius;
        let least = if (least > F::ZERO) & least.is_finite() { least } else { F::NAN };
        // Underflow in the numerator is guarded before the division can magnify it.
        let carried = (self.radius + (mid.abs() + F::GUARD) * divisor.radius + F::GUARD) / least;
        Self { mid, radius: (carried + (F::UNIT * mid.abs() + F::GUARD)) * F::SLACK * F::SLACK }
    }

    /// √(a + α) − √a = α/(√(a + α) + √a), provided that a + α is not negative.
    #[inline]
    fn sqrt(&self) -> Self {
        let mid = self.mid.sqrt();
        let carried = if self.mid > self.radius { self.radius / mid } else { F::NAN };
        Self { mid, radius: (carried + (F::UNIT * mid + F::GUARD)) * F::SLACK }
    }

    #[inline]
    fn abs(&self) -> Self {
        Self { mid: self.mid.abs(), radius: self.radius }
    }

    /// A maximum moves no further than its operands do.
    #[inline]
    fn max(&self, other: &Self) -> Self {
        // The operand that loses must still be defined.
        let finite = self.mid.is_finite() & other.mid.is_finite();
        let radius = if finite { self.radius + other.radius } else { F::NAN };
        Self { mid: self.mid.larger(other.mid), radius }
    }

    #[inline]
    fn select(&self, yes: &Self, no: &Self) -> Self {
        if self.mid == F::ZERO { *no } else { *yes }
    }
}
