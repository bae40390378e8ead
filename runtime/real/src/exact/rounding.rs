//! From an exact number to integers, floats and rationals. Intervals find the candidate, and wherever
//! one of them touches a boundary an exact sign decides.

use truesign_base::Sign;
use truesign_base::number::float::scaled;

use super::fraction::Fraction;
use super::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit};
use crate::sum::ball::binary_exponent;
use crate::sum::interval::Interval;
use crate::sum::poly::Poly;

/// The integer part of a number, and whether that is all of it.
pub struct Floor {
    pub integer: Int,
    pub exact: bool,
}

impl Floor {
    /// The integer nearest to the number over 2^`dropped`, and the even one at a tie.
    pub fn nearest(&self, dropped: u64) -> Int {
        let kept = &self.integer >> dropped;
        let is_tie = self.exact && self.integer.trailing_zeros() == dropped - 1;
        let up = (&self.integer >> (dropped - 1)).is_odd() && (!is_tie || kept.is_odd());
        &kept + &Int::Small(up.into())
    }
}

impl Exact {
    /// The nearest number with `digits` significant bits, or fewer below 2^(`min_exponent` − 1).
    pub fn nearest_float(&self, digits: u32, min_exponent: i32) -> Result<f64, Limit> {
        let sign = self.try_sign()?;
        let unit = f64::from(i8::from(sign));
        // Either scale leaves at least one bit below the last that the float keeps.
        let finest = digits as i32 - min_exponent + 1;
        let scale = match binary_exponent(self.ball()) {
            _ if sign.is_zero() => return Ok(0.0),
            Some(exponent) if exponent > f64::MAX_EXP.into() => return Ok(unit * f64::INFINITY),
            Some(exponent) => (i64::from(digits) + 2 - exponent).min(finest.into()) as i32,
            None => finest,
        };
        let power = Ratio::power(2, scale);
        let floor = self.floor_of(&if sign.is_negative() { -&power } else { power })?;
        let dropped =
            (floor.integer.bits() as i64 - i64::from(digits)).max((scale - finest + 1).into());
        let significand = floor.nearest(dropped as u64).leading_bits().magnitude as u64;
        Ok(unit * scaled(significand as f64, (dropped - i64::from(scale)).min(2046) as i32))
    }

    /// The integer nearest to the number times 10^`places`, and the even one at a tie.
    pub fn decimal_digits(&self, places: i32) -> Result<Int, Limit> {
        let power = Ratio::power(10, places);
        Ok(self.floor_of(&(&power + &power))?.nearest(1))
    }

    /// The floor of the number times `factor`.
    pub fn floor_of(&self, factor: &Ratio) -> Result<Floor, Limit> {
        let Self::Rational(ratio) = self else {
            return self.fraction().floor_of(factor, &Budget::full());
        };
        let (integer, rest) = (&ratio.numerator * &factor.numerator)
            .div_mod_floor(&(&ratio.denominator * &factor.denominator));
        Ok(Floor { integer, exact: rest.is_zero() })
    }

    /// The value as a fraction, if it is rational, whatever its form.
    pub fn try_rational(&self, budget: &Budget) -> Result<Option<Ratio>, Limit> {
        match self {
            Self::Rational(ratio) => Ok(Some(ratio.clone())),
            Self::General(fraction) => fraction.rational_value(budget),
        }
    }
}

impl Fraction {
    /// Integers from `low` to `high`, at most `1` apart, with low ≤ x·factor < high + 1; and
    /// whether x·factor may be `low` itself.
    fn bracket(&self, factor: &Ratio, budget: &Budget) -> Result<(Interval, bool), Limit> {
        let context = self.tower.context(budget);
        let (numerator, denominator) =
            (&factor.numerator, &factor.denominator * &self.dividend.denominator);
        let mut precision = 32
            + (self.dividend.coefficient_bits() + numerator.bits())
                .saturating_sub(denominator.bits());
        loop {
            let dividend = context.enclose(&self.dividend, precision)?;
            let divisor =
                context.enclose(self.divisor.as_ref().unwrap_or(&Poly::one()), precision)?;
            if divisor.low.sign().is_positive() {
                let mut dividend = [&dividend.low * numerator, &dividend.high * numerator];
                let divisor = [&divisor.low * &denominator, &divisor.high * &denominator];
                if numerator.sign().is_negative() {
                    dividend.reverse();
                }
                let (long, short) = (dividend[1].bits() / 64, divisor[1].bits() / 64);
                budget.division(4 * long.saturating_sub(short), short)?;
                // A quotient by a positive interval is least and greatest at these corners.
                let [least, greatest] = &dividend;
                let (low, rest) =
                    least.div_mod_floor(&divisor[usize::from(least.sign().is_positive())]);
                let (high, _) =
                    greatest.div_mod_floor(&divisor[usize::from(greatest.sign().is_negative())]);
                // A wide interval would leave two candidates.
                if high == low || ((&high - &low).is_one() && !rest.is_zero()) {
                    return Ok((Interval { low, high }, rest.is_zero()));
                }
            }
            precision *= 2;
        }
    }

    fn floor_of(&self, factor: &Ratio, budget: &Budget) -> Result<Floor, Limit> {
        let (Interval { low, high }, touches) = self.bracket(factor, budget)?;
        if low == high && !touches {
            return Ok(Floor { integer: low, exact: false });
        }
        let candidate = Self::from(&Ratio::integer(high.clone()));
        let side = self.scaled(factor, budget)?.compare(&candidate, budget)?;
        Ok(Floor { integer: if side.is_negative() { low } else { high }, exact: side.is_zero() })
    }

    /// Let D be the denominator of the dividend, and treat π as a variable. Then D·dividend and the
    /// divisor are
    /// integral over the polynomials in π. If their quotient is u/v in lowest terms, v divides the
    /// divisor, so v is at most the bound H on the divisor's conjugates. Two such fractions differ by
    /// at least 1/H², so the simplest fraction in a narrower interval is the only candidate.
    fn rational_value(&self, budget: &Budget) -> Result<Option<Ratio>, Limit> {
        if self.tower.has_independent_terms(&self.dividend) {
            let Some(divisor) = &self.divisor else {
                return Ok(self.dividend.as_ratio());
            };
            // No leading coefficient is a hidden zero, so these are the degrees in π.
            if self.tower.has_independent_terms(divisor)
                && divisor.highest_pi() != self.dividend.highest_pi()
            {
                return Ok(None);
            }
        }
        let bits = self.divisor.as_ref().map_or(0, |divisor| self.tower.conjugate_bits(divisor));
        budget.division(bits, bits / 32)?;
        let (scale, common) = (Int::power_of_two(2 * bits + 16), &self.dividend.denominator);
        let factor = Ratio::integer(common * &scale);
        let (Interval { low, high }, _) = self.bracket(&factor, budget)?;
        let (numerator, denominator) = simplest_between([low, &high + &Int::ONE], scale);
        if denominator.bits() > bits + 1 {
            return Ok(None);
        }
        let candidate = Ratio::new(&numerator, &(common * &denominator));
        Ok((self.compare(&Self::from(&candidate), budget)? == Sign::Zero).then_some(candidate))
    }
}

/// The fraction with the least denominator from `low`/`scale` to `high`/`scale`: the two continued
/// fractions as far as they agree, ended by the least integer between them.
fn simplest_between([low, high]: [Int; 2], scale: Int) -> (Int, Int) {
    let (mut low, mut high) = ((low, scale.clone()), (high, scale));
    let (mut last, mut before) = ((Int::ONE, Int::ZERO), (Int::ZERO, Int::ONE));
    loop {
        let (mut whole, rest) = low.0.div_mod_floor(&low.1);
        let high_rest = &high.0 - &(&whole * &high.1);
        let done = rest.is_zero() || high_rest >= high.1;
        whole += &Int::Small((done && !rest.is_zero()).into());
        let next = (&(&whole * &last.0) + &before.0, &(&whole * &last.1) + &before.1);
        if done {
            return next;
        }
        (before, last) = (last, next);
        (low, high) = ((high.1, high_rest), (low.1, rest));
    }
}
