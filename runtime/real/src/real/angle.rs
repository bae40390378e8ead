//! Exact angles: a rational multiple of π, plus an acute angle that is given by its cosine and sine.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::limit::{Budget, Limit, check_growth, within_limits};
use super::number::{Real, Repr};
use super::ops::operator;
use super::ratio::Ratio;
use crate::Sign;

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
pub struct Angle {
    /// The multiple of π.
    half_turns: Ratio,
    /// An angle strictly between 0 and π/2, to be added.
    acute: Option<Direction>,
}

/// A point of the unit circle.
#[derive(Clone)]
struct Direction {
    cos: Real,
    sin: Real,
}

impl Direction {
    fn of(half_turns: &Ratio) -> Result<Self, Limit> {
        Ok(Self { cos: Real::cosine(half_turns)?, sin: Real::sine(half_turns)? })
    }

    fn cos_of_sum(&self, other: &Self) -> Result<Real, Limit> {
        self.cos.try_mul(&other.cos)?.try_sub(&self.sin.try_mul(&other.sin)?)
    }

    fn sin_of_sum(&self, other: &Self) -> Result<Real, Limit> {
        self.sin.try_mul(&other.cos)?.try_add(&self.cos.try_mul(&other.sin)?)
    }
}

impl Angle {
    pub(super) const ZERO: Self = Self::rational(Ratio::ZERO);

    /// A whole number of degrees.
    #[must_use]
    pub fn degrees(degrees: i64) -> Self {
        Self::pi_ratio(degrees, 180)
    }

    /// The angle of pπ/q radians.
    ///
    /// # Panics
    ///
    /// If `q` is zero.
    #[must_use]
    #[track_caller]
    pub fn pi_ratio(p: i64, q: i64) -> Self {
        Self::rational(Ratio::of(p, q))
    }

    /// The cosine.
    #[must_use]
    #[track_caller]
    pub fn cos(&self) -> Real {
        within_limits(self.try_cos())
    }

    /// The sine.
    #[must_use]
    #[track_caller]
    pub fn sin(&self) -> Real {
        within_limits(self.try_sin())
    }

    /// The tangent.
    ///
    /// # Panics
    ///
    /// If the cosine is zero.
    #[must_use]
    #[track_caller]
    pub fn tan(&self) -> Real {
        within_limits(self.try_tan()).expect("tangent of an odd multiple of a right angle")
    }

    pub(super) const fn rational(half_turns: Ratio) -> Self {
        Self { half_turns, acute: None }
    }

    /// About how many bytes the angle keeps alive.
    pub(super) fn bytes(&self) -> u64 {
        let acute = self.acute.as_ref().map_or(0, |acute| acute.cos.bytes() + acute.sin.bytes());
        acute + Real(Repr::Rational(self.half_turns.clone())).bytes()
    }

    /// The length in bits of the longest integer in the numerators of the coordinates.
    fn longest(&self) -> u64 {
        self.acute.as_ref().map_or(0, |acute| acute.cos.longest().max(acute.sin.longest()))
    }

    /// `half_turns`·π plus the angle in (−π, π] of a point of the unit circle.
    fn towards(half_turns: &Ratio, Direction { cos, sin }: Direction) -> Result<Self, Limit> {
        use Sign::{Negative, Positive, Zero};
        let (right_angles, acute) = match (cos.try_sign()?, sin.try_sign()?) {
            (Positive | Zero, Zero) => (0, None),
            (Zero, Positive) => (1, None),
            (Negative, Zero) => (2, None),
            (Zero, Negative) => (-1, None),
            (Positive, Positive) => (0, Some((cos, sin))),
            (Negative, Positive) => (1, Some((sin, -cos))),
            (Negative, Negative) => (-2, Some((-cos, -sin))),
            (Positive, Negative) => (-1, Some((-sin, cos))),
        };
        let half_turns = (half_turns + &Ratio::of(right_angles, 2)).checked()?;
        Ok(Self { half_turns, acute: acute.map(|(cos, sin)| Direction { cos, sin }) })
    }

    pub(super) fn try_cos(&self) -> Result<Real, Limit> {
        match &self.acute {
            None => Real::cosine(&self.half_turns),
            Some(acute) => Direction::of(&self.half_turns)?.cos_of_sum(acute),
        }
    }

    pub(super) fn try_sin(&self) -> Result<Real, Limit> {
        match &self.acute {
            None => Real::sine(&self.half_turns),
            Some(acute) => Direction::of(&self.half_turns)?.sin_of_sum(acute),
        }
    }

    /// The tangent, or `None` where the cosine is zero.
    pub(super) fn try_tan(&self) -> Result<Option<Real>, Limit> {
        self.try_sin()?.try_div(&self.try_cos()?)
    }

    /// Two acute angles add up to less than π, so no turn is lost.
    pub(super) fn try_add(&self, other: &Self) -> Result<Self, Limit> {
        let half_turns = (&self.half_turns + &other.half_turns).checked()?;
        match (&self.acute, &other.acute) {
            (Some(left), Some(right)) => Self::towards(
                &half_turns,
                Direction { cos: left.cos_of_sum(right)?, sin: left.sin_of_sum(right)? },
            ),
            (acute, None) | (None, acute) => Ok(Self { half_turns, acute: acute.clone() }),
        }
    }

    pub(super) fn try_mul(&self, factor: i64) -> Result<Self, Limit> {
        let half_turns = (&self.half_turns * &Ratio::of(factor, 1)).checked()?;
        let (acute, count) =
            (Self { half_turns: Ratio::ZERO, acute: self.acute.clone() }, factor.unsigned_abs());
        let (mut multiple, budget) = (Self::ZERO, Budget::full());
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            check_growth(acute.longest(), multiple.longest(), bit + 1)?;
            // The coordinates usually double in length, and each step takes several gcds of them.
            let growth = multiple.bytes().saturating_sub(4 * acute.bytes());
            budget.division(growth, growth / 64)?;
            multiple = multiple.try_add(&multiple)?;
            if count >> bit & 1 == 1 {
                multiple = multiple.try_add(&acute)?;
            }
        }
        Self::rational(half_turns).try_add(&if factor < 0 { -multiple } else { multiple })
    }

    /// The sign of qπ + θ, for an acute θ, is plain unless −1/2 < q < 0. Then it is that of the sine.
    fn try_sign(&self) -> Result<Sign, Limit> {
        match self.half_turns.numerator.sign() {
            sign if self.acute.is_none() => Ok(sign),
            Sign::Zero | Sign::Positive => Ok(Sign::Positive),
            Sign::Negative if self.half_turns <= -&Ratio::HALF => Ok(Sign::Negative),
            Sign::Negative => self.try_sin()?.try_sign(),
        }
    }
}

impl Real {
    /// The angle in (−π/2, π/2) with this tangent.
    #[must_use]
    #[track_caller]
    pub fn atan(&self) -> Angle {
        self.atan2(&Self::ONE)
    }

    /// The angle in [−π/2, π/2] with this sine.
    ///
    /// # Panics
    ///
    /// If the number is not in [−1, 1].
    #[must_use]
    #[track_caller]
    pub fn asin(&self) -> Angle {
        within_limits(self.try_asin()).expect("asin of a number outside [-1, 1]")
    }

    /// The angle in [0, π] with this cosine.
    ///
    /// # Panics
    ///
    /// If the number is not in [−1, 1].
    #[must_use]
    #[track_caller]
    pub fn acos(&self) -> Angle {
        within_limits(self.try_acos()).expect("acos of a number outside [-1, 1]")
    }

    /// The angle in (−π, π] from the positive x axis to the point (`x`, `self`), anticlockwise.
    /// For the origin it is 0, as in `f64::atan2`.
    #[must_use]
    #[track_caller]
    pub fn atan2(&self, x: &Self) -> Angle {
        within_limits(self.try_atan2(x))
    }

    pub(super) fn try_atan2(&self, x: &Self) -> Result<Angle, Limit> {
        let length = x.try_mul(x)?.try_add(&self.try_mul(self)?)?.try_sqrt()?;
        let Some(scale) = Self::ONE.try_div(&length.expect("a sum of squares"))? else {
            return Ok(Angle::ZERO);
        };
        Angle::towards(
            &Ratio::ZERO,
            Direction { cos: x.try_mul(&scale)?, sin: self.try_mul(&scale)? },
        )
    }

    /// √(1 − x²), or `None` outside [−1, 1].
    fn complement(&self) -> Result<Option<Self>, Limit> {
        Self::ONE.try_sub(&self.try_mul(self)?)?.try_sqrt()
    }

    pub(super) fn try_asin(&self) -> Result<Option<Angle>, Limit> {
        self.complement()?
            .map(|cos| Angle::towards(&Ratio::ZERO, Direction { cos, sin: self.clone() }))
            .transpose()
    }

    pub(super) fn try_acos(&self) -> Result<Option<Angle>, Limit> {
        self.complement()?
            .map(|sin| Angle::towards(&Ratio::ZERO, Direction { cos: self.clone(), sin }))
            .transpose()
    }
}

operator!(Angle: Add::add, AddAssign::add_assign, |left, right| within_limits(left.try_add(right)));
operator!(Angle: Sub::sub, SubAssign::sub_assign, |left, right| within_limits(left.try_add(&-right)));

/// −θ = (π/2 − θ) − π/2, and the complement has the cosine and sine exchanged.
impl Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        match self.acute {
            None => Self::rational(-&self.half_turns),
            Some(Direction { cos, sin }) => Self {
                half_turns: -&(&self.half_turns + &Ratio::HALF),
                acute: Some(Direction { cos: sin, sin: cos }),
            },
        }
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
        within_limits(self.try_mul(factor))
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
        within_limits((self - other).try_sign()).into()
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
        let radians = Real(Repr::Rational(self.half_turns.clone())) * Real::pi();
        match &self.acute {
            None => write!(formatter, "{radians}"),
            Some(acute) if self.half_turns == Ratio::ZERO => {
                write!(formatter, "acos({})", acute.cos)
            }
            Some(acute) => write!(formatter, "{radians} + acos({})", acute.cos),
        }
    }
}

/// The same as `Display`.
impl fmt::Debug for Angle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
