//! Signs, order and rounding. Each tries the stored enclosure, then two floats, then the exact form.

use core::cmp::Ordering;

use num_traits::float::FloatCore;
use truesign_base::Sign;
use truesign_base::number::arithmetic::Ring;
use truesign_base::number::ball::Ball;
use truesign_base::number::float::{Float, power_of_two};
use truesign_base::number::wide::Wide;

use super::dyadic::ShortDyadic;
use super::summary::Operation;
use super::value::Lazy;
use crate::exact::rounding::Floor;
use crate::integer::ratio::Ratio;
use crate::limit::Limit;
use crate::shared::Shared;
use crate::sum::ball::{certain_sign, dyadic_ball, widened};

impl Lazy {
    #[inline]
    pub fn try_sign(&self) -> Result<Sign, Limit> {
        match *self {
            Self::Dyadic { low, high, .. } => Ok((high, low).cmp(&(0, 0)).into()),
            Self::Fraction { numerator, .. } => Ok(numerator.cmp(&0).into()),
            _ => certain_sign(self.ball()).map_or_else(|| self.sign_near_zero(), Ok),
        }
    }

    #[cold]
    fn sign_near_zero(&self) -> Result<Sign, Limit> {
        self.two_term_order(&Self::ZERO).map_or_else(|| self.exact()?.try_sign(), Ok)
    }

    pub fn try_cmp(&self, other: &Self) -> Result<Ordering, Limit> {
        if let Some(difference) = Operation::Sub.quickly(self, other) {
            return Ok(difference.significand.cmp(&0));
        }
        match certain_sign(self.ball().sub(&other.ball())) {
            Some(sign) => Ok(sign.into()),
            None => self.cmp_close(other),
        }
    }

    #[cold]
    fn cmp_close(&self, other: &Self) -> Result<Ordering, Limit> {
        if matches!((self, other), (Self::Deferred(a), Self::Deferred(b)) if Shared::ptr_eq(a, b)) {
            return Ok(Ordering::Equal);
        }
        if let (Some(left), Some(right)) = (self.radicand(), other.radicand()) {
            return Self::from(left).try_cmp(&right.into());
        }
        if let Some(difference) = Operation::Sub.inline(self, other) {
            return difference.try_sign().map(Sign::into);
        }
        match self.two_term_order(other) {
            Some(sign) => Ok(sign.into()),
            None => self.exact()?.try_cmp(&*other.exact()?),
        }
    }

    /// The sign of `self − other`, if two floats are worth trying and show it.
    fn two_term_order(&self, other: &Self) -> Option<Sign> {
        let is_costly = |value: &Self| {
            (value.unevaluated().is_some() || value.radicand().is_some())
                && !value.summary().size.is_short()
        };
        let in_range = (self.ball().mid - other.ball().mid).is_finite();
        if !in_range || !(is_costly(self) || is_costly(other)) {
            return None;
        }
        certain_sign(self.two_term_ball()?.sub(&other.two_term_ball()?).narrowed())
    }

    /// An enclosure of the value, at any size.
    pub fn wide_ball(&self) -> Ball<Wide> {
        if let Some(dyadic) = self.dyadic() {
            return dyadic_ball(dyadic.unpacked());
        }
        let unknown = Ball { mid: Wide::ZERO, radius: Wide::NAN };
        widened(self.ball()).unwrap_or_else(|| self.exact().map_or(unknown, |exact| exact.ball()))
    }

    /// The nearest `f64`, and at a tie the one with an even significand.
    pub fn try_to_f64(&self) -> Result<f64, Limit> {
        let quick = match (self, self.dyadic()) {
            // The cast rounds correctly, and the result is zero or normal.
            (_, Some(ShortDyadic { significand, exponent: exponent @ -1022..=890 })) => {
                Some(significand as f64 * power_of_two(exponent))
            }
            (&Self::Fraction { numerator, denominator }, _)
                if numerator.abs().max(denominator) <= 1 << 53 =>
            {
                Some(numerator as f64 / denominator as f64)
            }
            _ => self.two_term_ball().and_then(|ball| ball.nearest_f64()),
        };
        quick.map_or_else(|| self.exact()?.nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP), Ok)
    }

    /// The nearest `f32`, and at a tie the one with an even significand.
    pub fn try_to_f32(&self) -> Result<f32, Limit> {
        match self.bounds() {
            Some([low, high]) if (low as f32).to_bits() == (high as f32).to_bits() => {
                Ok(low as f32)
            }
            _ => Ok(self.exact()?.nearest_float(f32::MANTISSA_DIGITS, f32::MIN_EXP)? as f32),
        }
    }

    /// The floor of the number times `factor`, which is 1 or 2.
    pub fn try_floor_of(&self, factor: u8) -> Result<Floor, Limit> {
        if let Some([low, high]) = self.bounds().map(|ends| ends.map(|end| end * f64::from(factor)))
        {
            let floor = FloatCore::floor(high);
            // Floats from 2⁵² on are integers, so a floor that is below `low` fits an `i64`.
            if floor < low {
                return Ok(Floor { integer: (floor as i64).into(), exact: false });
            }
        }
        self.exact()?.floor_of(&Ratio::of(factor.into(), 1))
    }

    /// Finite floats between which the value lies.
    fn bounds(&self) -> Option<[f64; 2]> {
        let Ball { mid, radius } = self.ball();
        // The margin covers the rounding of `mid ± margin`.
        let margin = (radius + f64::EPSILON * mid.abs() + f64::GUARD) * f64::SLACK;
        (mid.abs() + margin).is_finite().then_some([mid - margin, mid + margin])
    }
}
