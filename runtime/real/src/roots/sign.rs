//! The sign of a sum: a float enclosure, then an exact zero test, then ever narrower intervals.

use crate::limit::{Budget, Limit};
use crate::sum::poly::Poly;
use crate::sum::tower::{Context, levels_in};
use truesign_base::Sign;

/// The bits after the point in the first interval.
const FIRST_PRECISION: u64 = 128;

/// Long integers can cancel to many bits, so an interval that is tried before the zero test grows
/// with them, up to integers of this length.
const MAX_TRIAL_BITS: u64 = 1 << 12;

/// The work spent on that interval.
const TRIAL_STEPS: u64 = 1 << 27;

/// A zero test whose sums stay within about this many words is cheaper than that interval.
const CHEAP_WORDS: u64 = 256;

impl Context<'_> {
    pub fn sign(self, poly: &Poly) -> Result<Sign, Limit> {
        if let Some(sign) = self.quick_sign(poly).or_else(|| self.trial_sign(poly)) {
            return Ok(sign);
        }
        if self.vanishes(poly)? {
            return Ok(Sign::Zero);
        }
        // The value is not zero and the intervals shrink to it, so one of them excludes zero.
        let mut precision = FIRST_PRECISION;
        loop {
            if let Some(sign) = self.enclose(poly, precision)?.sign() {
                return Ok(sign);
            }
            precision *= 2;
        }
    }

    pub fn is_zero(self, poly: &Poly) -> Result<bool, Limit> {
        match self.quick_sign(poly) {
            Some(sign) => Ok(sign.is_zero()),
            None => self.vanishes(poly),
        }
    }

    /// The sign, if the coefficients or floats show it.
    pub fn quick_sign(self, poly: &Poly) -> Option<Sign> {
        poly.evident_sign().or_else(|| self.tower.ball_sign(poly))
    }

    /// The sign, if the zero test would be costly and one interval shows it. At each level the test
    /// doubles both the degree and the length of the integers.
    fn trial_sign(self, poly: &Poly) -> Option<Sign> {
        let levels = self.tower.closure(poly.roots());
        if levels == 0 || poly.words() << (2 * levels.count_ones().min(8)) <= CHEAP_WORDS {
            return None;
        }
        let radicands =
            levels_in(levels).map(|level| self.tower.radicand(level).coefficient_bits());
        let bits = radicands.fold(poly.coefficient_bits(), u64::max).min(MAX_TRIAL_BITS);
        let precision = 4 * FIRST_PRECISION + 2 * bits;
        let enclose = |allowance: &Budget| self.tower.context(allowance).enclose(poly, precision);
        self.budget.attempt(TRIAL_STEPS, enclose)?.sign()
    }

    /// The exact zero test, for a sum that has terms.
    ///
    /// A level may be redundant, so its coordinates prove nothing. But a + b√k with k > 0 is zero
    /// exactly when a and b have opposite signs and a² = b²k, and these lie lower in the tower.
    fn vanishes(self, poly: &Poly) -> Result<bool, Limit> {
        if self.tower.has_independent_terms(poly) {
            return Ok(false);
        }
        if poly.has_cosines() && self.cosines_cancel(poly)? {
            return Ok(true);
        }
        let Some(level) = poly.roots().checked_ilog2() else {
            return Ok(false);
        };
        if let Some(gathered) = self.gathered(poly)? {
            return self.is_zero(&gathered);
        }
        let (a, b) = poly.split(level);
        let b_sign = self.sign(&b)?;
        if b_sign.is_zero() {
            return self.is_zero(&a);
        }
        if self.sign(&a)? != -b_sign {
            return Ok(false);
        }
        let b_squared_k = self.mul(&self.mul(&b, &b)?, self.tower.radicand(level))?;
        self.is_zero(&self.shortened(self.mul(&a, &a)?.minus(&b_squared_k, self.budget)?))
    }
}
