//! Why a text is not a number.

use core::fmt;

use crate::limit::{Limit, MAX_DEPTH, MAX_WAITING};

/// Why a text could not be read as a [`Real`](crate::Real), and where.
///
/// ```
/// let error = "1 + sqrt(2 - 3)".parse::<truesign::Real>().unwrap_err();
/// assert_eq!(error.position(), 4);
/// assert_eq!(error.to_string(), "square root of a negative number at position 4");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseRealError {
    position: usize,
    cause: Cause,
}

impl ParseRealError {
    pub(crate) const RADIX: Self = Cause::Radix.at(0);

    /// The offset in bytes, from 0, of the token at fault. It is the length of the text if the
    /// text ends too soon.
    ///
    /// ```
    /// assert_eq!("(1 + 2".parse::<truesign::Real>().unwrap_err().position(), 6);
    /// ```
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Character(char),
    Name,
    Expected(&'static str),
    Unopened,
    Radix,
    DivisionByZero,
    NegativeRoot,
    TangentPole,
    OutsideUnit,
    Exponent,
    NotAnAngle,
    NotANumber,
    Depth,
    Memory,
    Limit(Limit),
}

impl Cause {
    pub const fn at(self, position: usize) -> ParseRealError {
        ParseRealError { position, cause: self }
    }
}

impl From<Limit> for Cause {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for ParseRealError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause {
            Cause::Character(character) => write!(formatter, "unexpected character {character:?}"),
            Cause::Name => {
                write!(formatter, "unknown name (not pi, sqrt, sin, cos, tan, asin, acos or atan)")
            }
            Cause::Expected(what) => write!(formatter, "expected {what}"),
            Cause::Unopened => write!(formatter, "`)` with no `(` before it"),
            Cause::Radix => write!(formatter, "expected a text in radix 10"),
            Cause::DivisionByZero => write!(formatter, "division by zero"),
            Cause::NegativeRoot => write!(formatter, "square root of a negative number"),
            Cause::TangentPole => write!(formatter, "tangent of an odd multiple of a right angle"),
            Cause::OutsideUnit => write!(formatter, "asin or acos of a number outside [-1, 1]"),
            Cause::Exponent => {
                write!(formatter, "expected an integer exponent within the limit of 64 bits")
            }
            Cause::NotAnAngle => write!(
                formatter,
                "expected an angle: a rational multiple of pi, plus any integer multiples of atan, asin and acos"
            ),
            Cause::NotANumber => write!(
                formatter,
                "atan, asin and acos give an angle, which can only be added to, multiplied by an integer, or passed to sin, cos or tan"
            ),
            Cause::Depth => write!(
                formatter,
                "past `Real`'s depth limit of {MAX_DEPTH} open brackets and powers"
            ),
            Cause::Memory => {
                write!(formatter, "past `Real`'s memory limit of {MAX_WAITING} MiB for a text")
            }
            Cause::Limit(limit) => write!(formatter, "{limit}"),
        }?;
        write!(formatter, " at position {}", self.position)
    }
}

impl core::error::Error for ParseRealError {}
