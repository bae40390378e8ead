//! From a `Real` to integers, floats and rationals.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::real::Real;
use crate::integer::int::Int;
use crate::limit::{Budget, within_limits};

impl Real {
    /// The greatest integer that is not above the number.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!((-Real::pi()).floor(), (-4).into());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn floor(&self) -> BigInt {
        within_limits(self.0.try_floor_of(1)).integer.to_big()
    }

    /// The least integer that is not below the number.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::from(2).sqrt().powi(2).ceil(), 2.into());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn ceil(&self) -> BigInt {
        let floor = within_limits(self.0.try_floor_of(1));
        (&floor.integer + &Int::Small((!floor.exact).into())).to_big()
    }

    /// The nearest integer. A tie goes away from zero, as in `f64::round`.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::ratio(-5, 2).round(), (-3).into());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn round(&self) -> BigInt {
        let twice = within_limits(self.0.try_floor_of(2));
        let down = twice.exact && twice.integer.sign().is_negative();
        (&(&twice.integer + &Int::Small((!down).into())) >> 1).to_big()
    }

    #[track_caller]
    pub(crate) fn truncated(&self) -> BigInt {
        if self.sign().is_negative() { self.ceil() } else { self.floor() }
    }

    /// The number less a whole multiple of `modulus`, from 0 up to but not including |`modulus`|.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!(Real::from(-1).rem_euclid(&Real::pi()), Real::pi() - 1);
    /// ```
    ///
    /// # Panics
    ///
    /// If `modulus` is zero.
    #[must_use]
    #[track_caller]
    pub fn rem_euclid(&self, modulus: &Self) -> Self {
        let modulus = modulus.abs();
        self - Self::from((self / &modulus).floor()) * modulus
    }

    /// The nearest `f64`, and at a tie the one with an even significand. A number that rounds
    /// beyond `f64::MAX` gives an infinity.
    ///
    /// For the nearest `f32`, use `to_f32` of `num_traits::ToPrimitive`. A cast of this result would
    /// round twice.
    ///
    /// ```
    /// # use truesign::Real;
    /// assert_eq!((Real::ratio(1, 10) + Real::ratio(2, 10)).to_f64(), 0.3);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_f64(&self) -> f64 {
        within_limits(self.0.try_to_f64())
    }

    /// The value as a fraction, if it is rational, however it was computed.
    ///
    /// ```
    /// # use truesign::Real;
    /// let half: Real = "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)".parse().unwrap();
    /// assert_eq!(half.to_rational().unwrap().to_string(), "1/2");
    /// assert_eq!(Real::pi().to_rational(), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_rational(&self) -> Option<BigRational> {
        let ratio = within_limits(within_limits(self.0.exact()).try_rational(&Budget::full()))?;
        Some(BigRational::new_raw(ratio.numerator.to_big(), ratio.denominator.to_big()))
    }
}
