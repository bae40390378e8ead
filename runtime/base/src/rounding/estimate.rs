//! A number that is known to about twice the precision of a float.

use crate::number::ball::Ball;
use crate::number::float::Float;

/// A number that lies between `high + (low − error)` and `high + (low + error)`, where only the inner
/// sums are rounded. If a part is not finite, nothing is known, and the number may be undefined.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    /// The leading term.
    pub high: f64,
    /// The correction to it.
    pub low: f64,
    /// The bound on what is still missing, enlarged to pay for the roundings of `low ± error`.
    pub error: f64,
}

impl Estimate {
    /// The estimate that says nothing.
    pub const UNKNOWN: Self = Self { high: f64::NAN, low: f64::NAN, error: f64::NAN };

    /// The two ends, each rounded to the nearest `f64`. Rounding is monotonic, so the `f64` nearest to
    /// the number is one of them or lies between them.
    #[inline(always)]
    pub fn rounded_ends(self) -> [f64; 2] {
        [self.high + (self.low - self.error), self.high + (self.low + self.error)]
    }

    /// Two floats that enclose the number itself: the rounded ends, each moved outward by at least a
    /// unit in its last place. A subnormal end need not move, because such a sum is exact.
    #[inline(always)]
    pub fn enclosing_ends(self) -> [f64; 2] {
        let [least, greatest] = self.rounded_ends();
        [least - least.abs() * f64::EPSILON, greatest + greatest.abs() * f64::EPSILON]
    }

    /// Whether the estimate says anything. If it does, the number is defined.
    #[inline]
    pub fn is_known(self) -> bool {
        self.enclosing_ends().into_iter().all(Float::is_finite)
    }
}

impl From<Ball<f64>> for Estimate {
    fn from(Ball { mid, radius }: Ball<f64>) -> Self {
        Self { high: mid, low: 0.0, error: radius }
    }
}
