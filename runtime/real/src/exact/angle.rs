//! Exact angles: a rational multiple of π, plus an acute angle that is given by its cosine and sine.

use core::ops::Neg;

use truesign_base::Sign;

use super::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit, check_growth};

/// An angle in exact form. It is not reduced modulo a turn.
#[derive(Clone)]
pub struct ExactAngle {
    /// The multiple of π.
    pub half_turns: Ratio,
    /// An angle strictly between 0 and π/2, to be added.
    pub acute: Option<Direction>,
}

/// A point of the unit circle.
#[derive(Clone)]
pub struct Direction {
    pub cos: Exact,
    pub sin: Exact,
}

impl Direction {
    fn of(half_turns: &Ratio) -> Result<Self, Limit> {
        Ok(Self { cos: Exact::cosine(half_turns)?, sin: Exact::sine(half_turns)? })
    }

    fn cos_of_sum(&self, other: &Self) -> Result<Exact, Limit> {
        self.cos.try_mul(&other.cos)?.try_sub(&self.sin.try_mul(&other.sin)?)
    }

    fn sin_of_sum(&self, other: &Self) -> Result<Exact, Limit> {
        self.sin.try_mul(&other.cos)?.try_add(&self.cos.try_mul(&other.sin)?)
    }

    /// The acute angle θ in units of 2^−`precision`, and a bound on its error in those units.
    ///
    /// Euler's series is θ = Σ t_n, with t_0 = sin θ and t_n = t_(n−1)·y·2n/(2n + 1), where
    /// y = (1 − cos θ)/2 is below 1/2. A step halves the error of a term, and adds at most one unit
    /// for y and two for its roundings. So each term is within 6. Once a term is 0, the tail is
    /// below 12.
    fn radians(&self, precision: i32, budget: &Budget) -> Result<(Int, i64), Limit> {
        let words = precision as u64 / 64 + 1;
        budget.products(precision as u64, words, words)?;
        let half_cos = self.cos.floor_of(&Ratio::power(2, precision - 1))?.integer;
        let y = &Int::power_of_two(precision as u64 - 1) - &half_cos;
        let mut term = self.sin.floor_of(&Ratio::power(2, precision))?.integer;
        let (mut sum, mut n) = (Int::ZERO, 0);
        while !term.is_zero() {
            n += 1;
            sum += &term;
            term = &(&(&(&term * &y) >> precision as u64) * &Int::Small(2 * n))
                / &Int::Small(2 * n + 1);
        }
        Ok((sum, 6 * n + 12))
    }
}

impl ExactAngle {
    pub const ZERO: Self = Self::rational(Ratio::ZERO);

    pub const fn rational(half_turns: Ratio) -> Self {
        Self { half_turns, acute: None }
    }

    /// About how many bytes the angle keeps alive.
    pub fn bytes(&self) -> u64 {
        let acute = self.acute.as_ref().map_or(0, |acute| acute.cos.bytes() + acute.sin.bytes());
        acute + Exact::Rational(self.half_turns.clone()).bytes()
    }

    /// The length in bits of the longest integer in the numerators of the coordinates.
    fn coefficient_bits(&self) -> u64 {
        self.acute
            .as_ref()
            .map_or(0, |acute| acute.cos.coefficient_bits().max(acute.sin.coefficient_bits()))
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
            (Negative, Positive) => (1, Some((sin, cos.negated()))),
            (Negative, Negative) => (-2, Some((cos.negated(), sin.negated()))),
            (Positive, Negative) => (-1, Some((sin.negated(), cos))),
        };
        let half_turns = (half_turns + &Ratio::of(right_angles, 2)).checked()?;
        Ok(Self { half_turns, acute: acute.map(|(cos, sin)| Direction { cos, sin }) })
    }

    pub fn try_cos(&self) -> Result<Exact, Limit> {
        match &self.acute {
            None => Exact::cosine(&self.half_turns),
            Some(acute) if self.half_turns == Ratio::ZERO => Ok(acute.cos.clone()),
            Some(acute) => Direction::of(&self.half_turns)?.cos_of_sum(acute),
        }
    }

    pub fn try_sin(&self) -> Result<Exact, Limit> {
        match &self.acute {
            None => Exact::sine(&self.half_turns),
            Some(acute) if self.half_turns == Ratio::ZERO => Ok(acute.sin.clone()),
            Some(acute) => Direction::of(&self.half_turns)?.sin_of_sum(acute),
        }
    }

    /// The tangent, or `None` where the cosine is zero.
    pub fn try_tan(&self) -> Result<Option<Exact>, Limit> {
        self.try_sin()?.try_div(&self.try_cos()?)
    }

    /// Two acute angles add up to less than π, so no turn is lost.
    pub fn try_add(&self, other: &Self) -> Result<Self, Limit> {
        let half_turns = (&self.half_turns + &other.half_turns).checked()?;
        match (&self.acute, &other.acute) {
            (Some(left), Some(right)) => Self::towards(
                &half_turns,
                Direction { cos: left.cos_of_sum(right)?, sin: left.sin_of_sum(right)? },
            ),
            (acute, None) | (None, acute) => Ok(Self { half_turns, acute: acute.clone() }),
        }
    }

    pub fn try_mul(&self, factor: i64) -> Result<Self, Limit> {
        let half_turns = (&self.half_turns * &Ratio::of(factor, 1)).checked()?;
        let (acute, count) =
            (Self { half_turns: Ratio::ZERO, acute: self.acute.clone() }, factor.unsigned_abs());
        let (mut multiple, budget) = (Self::ZERO, Budget::full());
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            check_growth(acute.coefficient_bits(), multiple.coefficient_bits(), bit + 1)?;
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

    /// The sign of qπ + θ, for an acute θ, is evident unless −1/2 < q < 0. Then it is that of the sine.
    pub fn try_sign(&self) -> Result<Sign, Limit> {
        match self.half_turns.numerator.sign() {
            sign if self.acute.is_none() => Ok(sign),
            Sign::Zero | Sign::Positive => Ok(Sign::Positive),
            Sign::Negative if self.half_turns <= -&Ratio::HALF => Ok(Sign::Negative),
            Sign::Negative => self.try_sin()?.try_sign(),
        }
    }

    /// The `f64` that is nearest to the angle in radians.
    pub fn nearest_f64(&self) -> Result<f64, Limit> {
        let Ratio { numerator, denominator } = &self.half_turns;
        let sign = f64::from(i8::from(self.try_sign()?));
        let whole_bits = numerator.bits().saturating_sub(denominator.bits());
        if sign == 0.0 || whole_bits > f64::MAX_EXP as u64 {
            return Ok(if sign == 0.0 { 0.0 } else { sign * f64::INFINITY });
        }
        // Intervals double in precision until both ends round to one float.
        let (budget, mut precision) = (Budget::full(), 96);
        loop {
            let scale = Ratio::power(2, precision);
            let multiple = Exact::pi().floor_of(&(&self.half_turns * &scale))?.integer;
            let (acute, error) = match &self.acute {
                Some(acute) => acute.radians(precision, &budget)?,
                None => (Int::ZERO, 0),
            };
            let centre = &multiple + &acute;
            let nearest = |offset: i64| {
                let end =
                    Exact::Rational(Ratio::new(&(&centre + &Int::Small(offset)), &scale.numerator));
                end.nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP)
            };
            let low = nearest(-error)?;
            if low == nearest(error + 1)? {
                return Ok(low.copysign(sign));
            }
            precision *= 2;
        }
    }
}

impl Exact {
    /// The angle in (−π, π] of the point (`x`, `self`), and 0 for the origin.
    pub fn try_atan2(&self, x: &Self) -> Result<ExactAngle, Limit> {
        let length = x.try_mul(x)?.try_add(&self.try_mul(self)?)?.try_sqrt()?;
        let Some(scale) = Self::ONE.try_div(&length.expect("a sum of squares"))? else {
            return Ok(ExactAngle::ZERO);
        };
        ExactAngle::towards(
            &Ratio::ZERO,
            Direction { cos: x.try_mul(&scale)?, sin: self.try_mul(&scale)? },
        )
    }

    /// √(1 − x²), or `None` outside [−1, 1].
    fn complement(&self) -> Result<Option<Self>, Limit> {
        Self::ONE.try_sub(&self.try_mul(self)?)?.try_sqrt()
    }

    pub fn try_asin(&self) -> Result<Option<ExactAngle>, Limit> {
        self.complement()?
            .map(|cos| ExactAngle::towards(&Ratio::ZERO, Direction { cos, sin: self.clone() }))
            .transpose()
    }

    pub fn try_acos(&self) -> Result<Option<ExactAngle>, Limit> {
        self.complement()?
            .map(|sin| ExactAngle::towards(&Ratio::ZERO, Direction { cos: self.clone(), sin }))
            .transpose()
    }
}

/// −θ = (π/2 − θ) − π/2, and the complement has the cosine and sine exchanged.
impl Neg for ExactAngle {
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
