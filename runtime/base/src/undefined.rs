//! Why a comparison has no answer.

use core::fmt;

/// The cause of an undefined comparison, as the `try_` twin of a predicate reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Undefined {
    /// An input is NaN or infinite.
    NotFinite,
    /// A divisor is exactly zero.
    DivisionByZero,
    /// A square root was asked of a negative number.
    NegativeRoot,
    /// The exact answer needs a `Real` past one of its limits of size, or breaking a tie takes more
    /// than a million terms.
    TooLarge,
    /// A number that leaves a construction does not fit its integer type.
    OutOfRange,
}

impl fmt::Display for Undefined {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::NotFinite => "an input is not finite (NaN or infinite)",
            Self::DivisionByZero => "division by zero",
            Self::NegativeRoot => "square root of a negative number",
            Self::TooLarge => {
                "the exact value is too large for the limits of `Real`, \
                 or breaking its tie exceeds the limit of 1000000 terms"
            }
            Self::OutOfRange => "a result does not fit its integer type",
        })
    }
}

impl core::error::Error for Undefined {}

/// Reports an undefined comparison in the predicate called `name`, at the line of its caller.
#[cold]
#[inline(never)]
#[track_caller]
pub fn undefined(name: &str, cause: Undefined) -> ! {
    panic!("predicate `{name}` is undefined: {cause}")
}
