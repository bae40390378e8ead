//! The filter of a sum: plain floats, with a running bound on their error.

use crate::number::ball::Ball;
use crate::number::float::Float;

/// A sum in plain floats, and what it takes to bound its error.
#[derive(Clone, Copy)]
pub struct Estimate {
    value: f64,
    /// The sum of the magnitudes of the terms.
    magnitudes: f64,
    /// The bits of the greatest factor of a term. Positive floats are ordered as their bits are, and the
    /// compiler moves a maximum of constant integers out of a loop.
    factor: u64,
    /// The sum of the sizes of all partial sums. Each was rounded by at most u times its size.
    partial_sizes: f64,
    terms: u64,
}

impl Estimate {
    /// A sum of no terms.
    pub const ZERO: Self =
        Self { value: 0.0, magnitudes: 0.0, factor: 0, partial_sizes: 0.0, terms: 0 };

    /// Adds a term, as `Polynomial::term_filter` gives it. If its value or its magnitude is not finite,
    /// the enclosure never is again.
    #[inline(always)]
    pub fn add(&mut self, [value, magnitude, factor]: [f64; 3]) {
        self.value += value;
        self.magnitudes += magnitude;
        self.factor = self.factor.max(factor.to_bits());
        self.partial_sizes += self.value.abs();
        self.terms += 1;
    }

    /// Where the exact sum lies.
    ///
    /// The two sums of the bound only grow, so each of their n additions lost at most u times the
    /// final value. The factor 1 + 2(n + 8)u restores that, the two roundings that each term's
    /// bound was spared, and those below.
    #[inline(always)]
    pub fn enclosure(&self) -> Ball<f64> {
        let slack = 1.0 + (self.terms + 8) as f64 * (2.0 * f64::UNIT);
        let guarded = self.magnitudes + self.terms as f64 * f64::GUARD;
        let error =
            f64::from_bits(self.factor) * guarded + (f64::UNIT * self.partial_sizes + f64::GUARD);
        Ball { mid: self.value, radius: error * slack }
    }

    /// Whether two passes over a loop agree, as they must if they met the same terms.
    pub fn is_same(&self, other: &Self) -> bool {
        let both_nan = self.value.is_nan() && other.value.is_nan();
        self.terms == other.terms && (self.value == other.value || both_nan)
    }
}
