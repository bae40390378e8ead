//! The options `helpers`, `numbers` and `aliases`, and conditional compilation.

use core::ops::{Mul, Sub};

use exact::robust_predicate;

use self::floats::fabs;

mod floats {
    pub(super) const fn fabs(x: f64) -> f64 {
        x.abs()
    }
}

/// A range of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Span<T> {
    /// Where it begins.
    pub low: T,
    /// Where it ends.
    pub high: T,
}

#[robust_predicate(crate = exact, helpers, numbers(T))]
impl<T: Copy + PartialOrd + Sub<Output = T> + Mul<Output = T>> Span<T> {
    /// Only predicates call it.
    fn width(&self) -> T {
        self.high - self.low
    }

    /// Whether it is wider than all the `others`.
    #[robust_predicate(fallible)]
    #[must_use]
    pub fn is_widest(&self, others: &[Self]) -> bool {
        others.iter().all(|other| other.width() < self.width())
    }
}

/// Whether `x` is within `reach` of `y`. Only an alias names `fabs`.
#[robust_predicate(crate = exact, batch, aliases(fabs = abs))]
#[must_use]
pub fn is_near(x: f64, y: f64, reach: f64) -> bool {
    #[cfg(not(test))]
    let gap = x - y;
    #[cfg(test)]
    let gap = y - x;
    fabs(gap) <= reach
}
