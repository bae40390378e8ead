//! The sign of a sum: a float enclosure, then an exact zero test, then ever narrower intervals.

use super::limit::Limit;
use super::poly::Poly;
use super::tower::Field;
use crate::Sign;

/// The bits after the point in the first interval.
pub(super) const FIRST_PRECISION: u64 = 128;

impl Field<'_> {
    pub fn sign(self, poly: &Poly) -> Result<Sign, Limit> {
        if let Some(sign) = self.quick_sign(poly) {
            return Ok(sign);
        }
        // The zero test doubles the degree at each level, so in a tall tower an interval goes first.
        if self.tower.closure(poly.roots()).count_ones() > 3
            && let Some(sign) = self.enclose(poly, 4 * FIRST_PRECISION)?.sign()
        {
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
        poly.evident_sign().or_else(|| self.tower.approximate(poly).sign())
    }

    /// The exact zero test, for a sum that has terms.
    ///
    /// A level may be redundant, so its coordinates prove nothing. But a + b√k with k > 0 is zero
    /// exactly when a and b have opposite signs and a² = b²k, and these lie lower in the tower.
    fn vanishes(self, poly: &Poly) -> Result<bool, Limit> {
        if self.tower.is_normal(poly) {
            return Ok(false);
        }
        if poly.has_cosines() && self.cosines_cancel(poly)? {
            return Ok(true);
        }
        let Some(level) = poly.roots().checked_ilog2() else {
            return Ok(false);
        };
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
