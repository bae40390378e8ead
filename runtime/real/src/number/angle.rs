//! The type `Angle`, and the inverse functions that give one.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::real::Real;
use crate::exact::angle::ExactAngle;
use crate::integer::ratio::Ratio;
use crate::lazy::value::Lazy;
use crate::limit::within_limits;

/// An exact angle: a rational multiple of π, an inverse sine, cosine or tangent of a [`Real`], or
/// a sum of whole multiples of these.
///
/// Angles are not reduced modulo a turn, so 360° is greater than 0°. They print in radians, in a
/// form that can stand inside `sin(..)` in the text of a `Real`.
///
/// ```
/// use truesign::{Angle, Real};
///
/// let machin = Real::ratio(1, 5).atan() * 4 - Real::ratio(1, 239).atan();
/// assert_eq!(machin, Angle::degrees(45));
/// assert_eq!(Angle::pi_ratio(1, 6).sin(), Real::ratio(1, 2));
/// ```
///
/// # Panics
///
/// Like those of `Real`, operations panic past a limit on size or work.
#[derive(Clone)]
pub struct Angle(ExactAngle);

impl Angle {
    /// A whole number of degrees.
    ///
    /// ```
    /// # use truesign::Angle;
    /// assert_eq!(Angle::degrees(30).to_string(), "pi/6");
    /// ```
    #[must_use]
    pub fn degrees(degrees: i64) -> Self {
        Self::pi_ratio(degrees, 180)
    }

    /// The angle of pπ/q radians.
    ///
    /// ```
    /// # use truesign::Angle;
    /// assert_eq!(Angle::pi_ratio(2, 7) * 7, Angle::degrees(360));
    /// ```
    ///
    /// # Panics
    ///
    /// If `q` is zero.
    #[must_use]
    #[track_caller]
    pub fn pi_ratio(p: i64, q: i64) -> Self {
        Self(ExactAngle::rational(Ratio::of(p, q)))
    }

    /// The cosine.
    ///
    /// ```
    /// # use truesign::Angle;
    /// assert_eq!(Angle::degrees(30).cos().to_string(), "sqrt(3)/2");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn cos(&self) -> Real {
        Real(within_limits(match self.0.acute {
            None => Lazy::try_cos_pi(&self.0.half_turns),
            Some(_) => self.0.try_cos().map(Lazy::from),
        }))
    }

    /// The sine.
    ///
    /// ```
    /// # use truesign::Angle;
    /// assert_eq!(Angle::degrees(1).sin(), Angle::degrees(89).cos());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn sin(&self) -> Real {
        Real(within_limits(match self.0.acute {
            None => Lazy::try_cos_pi(&(&self.0.half_turns + &-&Ratio::HALF)),
            Some(_) => self.0.try_sin().map(Lazy::from),
        }))
    }

    /// The tangent.
    ///
    /// ```
    /// # use truesign::Angle;
    /// assert_eq!(Angle::degrees(15).tan().to_string(), "2 - sqrt(3)");
    /// ```
    ///
    /// # Panics
    ///
    /// If the cosine is zero.
    #[must_use]
    #[track_caller]
    pub fn tan(&self) -> Real {
        self.sin().checked_div(&self.cos()).expect("tangent of an odd multiple of a right angle")
    }

    /// The angle in radians, as the nearest `f64`.
    ///
    /// ```
    /// # use truesign::{Angle, Real};
    /// assert_eq!(Angle::degrees(90).to_f64(), std::f64::consts::FRAC_PI_2);
    /// assert_eq!(Real::from(2).atan().to_f64(), 1.1071487177940904);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_f64(&self) -> f64 {
        within_limits(self.0.nearest_f64())
    }
}

impl Real {
    /// The angle in (−π/2, π/2) with this tangent.
    ///
    /// ```
    /// # use truesign::{Angle, Real};
    /// assert_eq!(Real::from(3).sqrt().atan(), Angle::degrees(60));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn atan(&self) -> Angle {
        self.atan2(&Self::ONE)
    }

    /// The angle in [−π/2, π/2] with this sine.
    ///
    /// ```
    /// # use truesign::{Angle, Real};
    /// assert_eq!(Real::ratio(-1, 2).asin(), Angle::degrees(-30));
    /// ```
    ///
    /// # Panics
    ///
    /// If the number is not in [−1, 1].
    #[must_use]
    #[track_caller]
    pub fn asin(&self) -> Angle {
        let angle = within_limits(within_limits(self.0.exact()).try_asin());
        Angle(angle.expect("asin of a number outside [-1, 1]"))
    }

    /// The angle in [0, π] with this cosine.
    ///
    /// ```
    /// # use truesign::{Angle, Real};
    /// assert_eq!(Real::ratio(-1, 2).acos(), Angle::degrees(120));
    /// ```
    ///
    /// # Panics
    ///
    /// If the number is not in [−1, 1].
    #[must_use]
    #[track_caller]
    pub fn acos(&self) -> Angle {
        let angle = within_limits(within_limits(self.0.exact()).try_acos());
        Angle(angle.expect("acos of a number outside [-1, 1]"))
    }

    /// The angle in (−π, π] from the positive x axis to the point (`x`, `self`), anticlockwise.
    /// For the origin it is 0, as in `f64::atan2`.
    ///
    /// ```
    /// # use truesign::{Angle, Real};
    /// assert_eq!(Real::from(1).atan2(&Real::from(-1)), Angle::degrees(135));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn atan2(&self, x: &Self) -> Angle {
        let (x, y) = (within_limits(x.0.exact()), within_limits(self.0.exact()));
        Angle(within_limits(y.try_atan2(&x)))
    }
}

/// Implements `+` or `-`, and the assigning form, for operands by value and by reference.
macro_rules! operator {
    ($trait:ident::$method:ident, $assign:ident::$assign_method:ident, $addend:expr) => {
        operator!(@with Angle, $trait::$method, $assign::$assign_method, $addend);
        operator!(@with &Angle, $trait::$method, $assign::$assign_method, $addend);
    };
    (@with $right:ty, $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $addend:expr) => {
        impl $trait<$right> for &Angle {
            type Output = Angle;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> Angle {
                Angle(within_limits(self.0.try_add(&$addend(other).0)))
            }
        }

        impl $trait<$right> for Angle {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> Self {
                (&self).$method(other)
            }
        }

        impl $assign<$right> for Angle {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = (&*self).$method(other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, core::convert::identity);
operator!(Sub::sub, SubAssign::sub_assign, Neg::neg);

impl Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Neg for &Angle {
    type Output = Angle;

    fn neg(self) -> Angle {
        -self.clone()
    }
}

impl Mul<i64> for &Angle {
    type Output = Angle;

    #[track_caller]
    fn mul(self, factor: i64) -> Angle {
        Angle(within_limits(self.0.try_mul(factor)))
    }
}

impl Mul<i64> for Angle {
    type Output = Self;

    #[track_caller]
    fn mul(self, factor: i64) -> Self {
        &self * factor
    }
}

impl MulAssign<i64> for Angle {
    #[track_caller]
    fn mul_assign(&mut self, factor: i64) {
        *self = &*self * factor;
    }
}

impl Ord for Angle {
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        within_limits((self - other).0.try_sign()).into()
    }
}

impl PartialOrd for Angle {
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Angle {
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Angle {}

impl fmt::Display for Angle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

/// The same as `Display`.
impl fmt::Debug for Angle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
