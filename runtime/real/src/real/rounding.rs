//! From a `Real` to integers, floats and rationals. Intervals find the candidate, and wherever one
//! of them touches a boundary an exact sign decides.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::fraction::Fraction;
use super::int::Int;
use super::interval::Interval;
use super::limit::{Budget, Limit, MAX_LEVELS, within_limits};
use super::number::{Real, Repr};
use super::poly::Poly;
use super::ratio::Ratio;
use super::tower::{Tower, levels_in};
use crate::Sign;

/// The integer part of a number, and whether that is all of it.
struct Floor {
    integer: BigInt,
    exact: bool,
}

impl Floor {
    /// The integer nearest to the number over 2^`dropped`, and the even one at a tie.
    fn nearest(&self, dropped: u64) -> BigInt {
        let kept = &self.integer >> dropped;
        let tie = self.exact && self.integer.trailing_zeros() == Some(dropped - 1);
        let up = self.integer.bit(dropped - 1) && (!tie || kept.is_odd());
        kept + u8::from(up)
    }
}

impl Real {
    /// The greatest integer that is not above the number.
    #[must_use]
    #[track_caller]
    pub fn floor(&self) -> BigInt {
        within_limits(self.floor_of(&Ratio::ONE)).integer
    }

    /// The least integer that is not below the number.
    #[must_use]
    #[track_caller]
    pub fn ceil(&self) -> BigInt {
        let floor = within_limits(self.floor_of(&Ratio::ONE));
        floor.integer + u8::from(!floor.exact)
    }

    /// The nearest integer. A tie goes away from zero, as in `f64::round`.
    #[must_use]
    #[track_caller]
    pub fn round(&self) -> BigInt {
        let twice = within_limits(self.floor_of(&Ratio::power(2, 1)));
        let down = twice.exact && twice.integer.is_negative();
        (twice.integer + u8::from(!down)) >> 1u8
    }

    #[track_caller]
    pub(super) fn truncated(&self) -> BigInt {
        if self.sign().is_negative() { self.ceil() } else { self.floor() }
    }

    /// The number less a whole multiple of `modulus`, from 0 up to but not including |`modulus`|.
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
    #[must_use]
    #[track_caller]
    pub fn to_f64(&self) -> f64 {
        if let Repr::Rational(Ratio {
            numerator: Int::Small(above),
            denominator: Int::Small(beneath),
        }) = self.0
            && above.abs().max(beneath) <= 1 << 53
        {
            return above as f64 / beneath as f64;
        }
        within_limits(self.nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP))
    }

    /// The nearest number with `digits` significant bits, or fewer below 2^(`min_exponent` − 1).
    pub(crate) fn nearest_float(&self, digits: u32, min_exponent: i32) -> Result<f64, Limit> {
        let sign = self.try_sign()?;
        let unit = f64::from(i8::from(sign));
        // Either scale leaves at least one bit below the last that the float keeps.
        let finest = digits as i32 - min_exponent + 1;
        let scale = match self.approximation().binary_exponent() {
            _ if sign.is_zero() => return Ok(0.0),
            Some(exponent) if exponent > f64::MAX_EXP.into() => return Ok(unit * f64::INFINITY),
            Some(exponent) => (i64::from(digits) + 2 - exponent).min(finest.into()) as i32,
            None => finest,
        };
        let power = Ratio::power(2, scale);
        let floor = self.floor_of(&if sign.is_negative() { -&power } else { power })?;
        let dropped =
            (floor.integer.bits() as i64 - i64::from(digits)).max((scale - finest + 1).into());
        let significand = floor.nearest(dropped as u64).iter_u64_digits().next().unwrap_or(0);
        Ok(unit * libm::scalbn(significand as f64, (dropped - i64::from(scale)).min(4096) as i32))
    }

    /// The integer nearest to the number times 10^`places`, and the even one at a tie.
    pub(super) fn decimal_digits(&self, places: i32) -> Result<BigInt, Limit> {
        let power = Ratio::power(10, places);
        Ok(self.floor_of(&(&power + &power))?.nearest(1))
    }

    /// The floor of the number times `factor`.
    fn floor_of(&self, factor: &Ratio) -> Result<Floor, Limit> {
        let Repr::Rational(ratio) = &self.0 else {
            return self.fraction().floor_of(factor, &Budget::full());
        };
        let above = (&ratio.numerator * &factor.numerator).to_big();
        let (integer, rest) =
            above.div_mod_floor(&(&ratio.denominator * &factor.denominator).to_big());
        Ok(Floor { integer, exact: rest.is_zero() })
    }

    /// The value as a fraction, if it is rational, however it was computed.
    #[must_use]
    #[track_caller]
    pub fn to_rational(&self) -> Option<BigRational> {
        let ratio = within_limits(self.try_rational(&Budget::full()))?;
        Some(BigRational::new_raw(ratio.numerator.to_big(), ratio.denominator.to_big()))
    }

    pub(super) fn try_rational(&self, budget: &Budget) -> Result<Option<Ratio>, Limit> {
        match &self.0 {
            Repr::Rational(ratio) => Ok(Some(ratio.clone())),
            Repr::General(general) => general.fraction.rational_value(budget),
        }
    }
}

impl Fraction {
    /// Integers from `low` to `high`, at most `1` apart, with low ≤ x·factor < high + 1; and
    /// whether x·factor may be `low` itself.
    fn bracket(&self, factor: &Ratio, budget: &Budget) -> Result<(Interval, bool), Limit> {
        let field = self.tower.field(budget);
        let (above, beneath) =
            (factor.numerator.to_big(), (&factor.denominator * &self.top.denominator).to_big());
        let mut precision = 32 + (self.top.longest() + above.bits()).saturating_sub(beneath.bits());
        loop {
            let top = field.enclose(&self.top, precision)?;
            let bottom = field.enclose(self.bottom.as_ref().unwrap_or(&Poly::one()), precision)?;
            if bottom.low.is_positive() {
                let (top, bottom) = (
                    [top.low * &above, top.high * &above],
                    [bottom.low * &beneath, bottom.high * &beneath],
                );
                let (long, short) = (top[1].bits() / 64, bottom[1].bits() / 64);
                budget.division(4 * long.saturating_sub(short), short)?;
                // A quotient by a positive interval is least and greatest at its corners.
                let mut corners = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| {
                    let (quotient, rest) = top[i].div_mod_floor(&bottom[j]);
                    (quotient, !rest.is_zero())
                });
                corners.sort_unstable();
                let [(low, inexact), _, _, (high, _)] = corners;
                // A wide interval would leave two candidates.
                if high == low || (high == &low + 1u8 && inexact) {
                    return Ok((Interval { low, high }, !inexact));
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
        let candidate = Self::from(&Ratio::integer(high.clone().into()));
        let side = self.scaled(factor, budget)?.compare(&candidate, budget)?;
        Ok(Floor { integer: if side.is_negative() { low } else { high }, exact: side.is_zero() })
    }

    /// Let D be the denominator of the top, and treat π as a variable. Then D·top and the bottom are
    /// integral over the polynomials in π. If their quotient is u/v in lowest terms, v divides the
    /// bottom, so v is at most the bound H on the bottom's conjugates. Two such fractions differ by
    /// at least 1/H², so the simplest fraction in a narrower interval is the only candidate.
    fn rational_value(&self, budget: &Budget) -> Result<Option<Ratio>, Limit> {
        if self.tower.is_normal(&self.top) {
            let Some(bottom) = &self.bottom else {
                return Ok(self.top.as_ratio());
            };
            // No leading coefficient is a hidden zero, so these are the degrees in π.
            if self.tower.is_normal(bottom) && bottom.highest_pi() != self.top.highest_pi() {
                return Ok(None);
            }
        }
        let bits = self.bottom.as_ref().map_or(0, |bottom| self.tower.conjugate_bits(bottom));
        budget.division(bits, bits / 32)?;
        let (scale, denominator) = (BigInt::one() << (2 * bits + 16), &self.top.denominator);
        let factor = Ratio::integer(denominator * &scale.clone().into());
        let (Interval { low, high }, _) = self.bracket(&factor, budget)?;
        let (above, beneath) = simplest_between([low, high + 1u8], scale);
        if beneath.bits() > bits + 1 {
            return Ok(None);
        }
        let candidate = Ratio::new(&above.into(), &(denominator * &beneath.into()));
        Ok((self.compare(&Self::from(&candidate), budget)? == Sign::Zero).then_some(candidate))
    }
}

impl Tower {
    /// An `n` such that no conjugate of a sum with integer coefficients is above 2ⁿ in modulus,
    /// when π is replaced by any point of the unit circle.
    fn conjugate_bits(&self, poly: &Poly) -> u64 {
        let bound = |poly: &Poly, roots: &[u64]| {
            let terms = poly.terms.iter().map(|term| {
                let nested: u64 =
                    levels_in(term.monomial.roots).map(|level| roots[level as usize]).sum();
                term.coefficient.bits()
                    + term.monomial.surd.radicand.bits().div_ceil(2)
                    + nested
                    + 1
            });
            terms.max().unwrap_or(0) + u64::from(poly.terms.len().next_power_of_two().ilog2())
        };
        let mut roots = [0; MAX_LEVELS];
        for (index, level) in self.levels().iter().enumerate() {
            roots[index] = bound(&level.radicand, &roots).div_ceil(2);
        }
        bound(poly, &roots)
    }
}

/// The fraction with the least denominator from `low`/`scale` to `high`/`scale`: the two continued
/// fractions as far as they agree, ended by the least integer between them.
fn simplest_between([low, high]: [BigInt; 2], scale: BigInt) -> (BigInt, BigInt) {
    let (mut low, mut high) = ((low, scale.clone()), (high, scale));
    let (mut last, mut before) = ((BigInt::one(), BigInt::ZERO), (BigInt::ZERO, BigInt::one()));
    loop {
        let (mut whole, rest) = low.0.div_mod_floor(&low.1);
        let high_rest = &high.0 - &whole * &high.1;
        let done = rest.is_zero() || high_rest >= high.1;
        whole += u8::from(done && !rest.is_zero());
        let next = (&whole * &last.0 + before.0, &whole * &last.1 + before.1);
        if done {
            return next;
        }
        (before, last) = (last, next);
        (low, high) = ((high.1, high_rest), (low.1, rest));
    }
}
