//! The limits of size and work that keep every operation short.

use core::cell::Cell;
use core::fmt;

/// The longest integer in a value, in bits.
pub const MAX_BITS: u64 = 1 << 20;
/// The most terms in a sum.
pub const MAX_TERMS: usize = 1 << 16;
/// The most 64-bit words in a value as it is printed, where a nested root counts each time it appears.
pub const MAX_WORDS: u64 = 1 << 22;
/// The most roots of irrational numbers in a value: one for each bit of a mask.
pub const MAX_LEVELS: usize = u64::BITS as usize;
/// The largest `b` for which the angles of a value may be multiples of π/2b.
pub const MAX_ORDER: u32 = 1 << 29;
/// The highest power of π.
pub const MAX_PI_POWER: u32 = 1 << 12;
/// The most brackets and `^` that may be open at once in a text.
pub const MAX_DEPTH: usize = 1024;
/// The most mebibytes that the values waiting at them may take.
pub const MAX_WAITING: u64 = 256;
/// The most steps in one operation. A step is about one product of two words.
pub const MAX_STEPS: u64 = 1 << 30;

/// The limit that an operation would have passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Bits,
    Terms,
    Words,
    Levels,
    Order,
    PiPower,
    Steps,
}

impl fmt::Display for Limit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, bound, unit) = match self {
            Self::Bits => ("integer size", MAX_BITS, "bits"),
            Self::Terms => ("term", MAX_TERMS as u64, "terms"),
            Self::Words => ("total size", MAX_WORDS, "words"),
            Self::Levels => ("nested root", MAX_LEVELS as u64, "roots"),
            Self::Order => ("field size", MAX_ORDER.into(), "parts of a right angle"),
            Self::PiPower => ("exponent", MAX_PI_POWER.into(), "factors of pi"),
            Self::Steps => ("work", MAX_STEPS, "steps"),
        };
        write!(formatter, "past `Real`'s {name} limit of {bound} {unit}")
    }
}

/// Unwraps the result of an operation whose public form panics at a limit.
#[inline]
#[track_caller]
pub fn within_limits<T>(result: Result<T, Limit>) -> T {
    match result {
        Ok(value) => value,
        Err(limit) => refuse(limit),
    }
}

#[cold]
#[track_caller]
fn refuse(limit: Limit) -> ! {
    panic!("{limit}")
}

/// Refuses a power early, when its integers have grown from `first` to `bits` bits and it has
/// `squarings` to go.
///
/// Only the powers of a root of unity stay short. So a power that is already much longer than its base
/// will double in length at each further squaring.
pub fn check_growth(first: u64, bits: u64, squarings: u32) -> Result<(), Limit> {
    let hopeless = bits > 16 * first + 4096 && bits / 2 > MAX_BITS >> squarings;
    if hopeless { Err(Limit::Bits) } else { Ok(()) }
}

/// The steps left to one operation. Work is paid for before it is done, so a refusal is quick, and
/// it is counted rather than timed, so the outcome is the same on every machine.
pub struct Budget(Cell<u64>);

impl Budget {
    /// The budget of a whole operation.
    pub fn full() -> Self {
        Self::of(MAX_STEPS)
    }

    /// A budget for a simplification that can be given up.
    pub fn of(steps: u64) -> Self {
        Self(Cell::new(steps))
    }

    pub fn spend(&self, steps: u64) -> Result<(), Limit> {
        let left = self.0.get().checked_sub(steps).ok_or(Limit::Steps)?;
        self.0.set(left);
        Ok(())
    }

    /// Runs `work` with at most `steps`, and half of those that are left. `None` if it passes a
    /// limit; either way the steps that it took are paid for.
    pub fn attempt<T>(
        &self,
        steps: u64,
        work: impl FnOnce(&Self) -> Result<T, Limit>,
    ) -> Option<T> {
        let steps = steps.min(self.0.get() / 2);
        let allowance = Self::of(steps);
        let result = work(&allowance).ok();
        self.0.set(self.0.get() - (steps - allowance.0.get()));
        result
    }

    /// Pays for `count` products of integers that are `left` and `right` words long.
    pub fn products(&self, count: u64, left: u64, right: u64) -> Result<(), Limit> {
        if left + right <= 2 {
            return self.spend(count.saturating_mul(8));
        }
        // Karatsuba's method saves a quarter at each halving. The linear part prices the memory.
        let halvings = (left.min(right) / 32).checked_ilog2().unwrap_or(0);
        let steps = (0..halvings).fold(left.saturating_mul(right), |steps, _| steps - steps / 4);
        self.spend(count.saturating_mul(steps.saturating_add(32 * (left + right))))
    }

    /// Pays for a quotient, a gcd or a root, which take quadratic time.
    #[inline]
    pub fn division(&self, left: u64, right: u64) -> Result<(), Limit> {
        self.spend(left.saturating_mul(right).saturating_add(16))
    }
}
