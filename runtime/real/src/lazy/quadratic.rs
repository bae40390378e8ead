//! Exact arithmetic on short numbers with one square root. An operation gives `None` if its result does
//! not fit, or would have two different roots.
//!
//! The roots of integers are such numbers, and so are the coordinates of a figure that is turned by
//! multiples of 30° or of 45°.

use truesign_base::number::float::Float;

use super::dyadic::Word;

/// The bound on an exponent's size, within which the value is far from the ends of `f64`.
const MAX_EXPONENT: u32 = 512;

/// (`rational` + `multiple`·√`radicand`)·2^`exponent`.
///
/// Neither integer is `i64::MIN`. The radicand is no square, and means nothing if `multiple` is zero.
#[derive(Clone, Copy, Debug)]
pub struct Quadratic {
    pub rational: i64,
    pub multiple: i64,
    pub radicand: u32,
    pub exponent: i32,
}

impl Quadratic {
    /// The root of a positive number that is no square.
    pub fn root_of(Word { significand, exponent }: Word) -> Option<Self> {
        let radicand = u32::try_from(significand).ok()?.checked_mul(1 << (exponent & 1))?;
        Self { rational: 0, multiple: 1, radicand, exponent: exponent >> 1 }.checked()
    }

    #[inline]
    pub fn from_word(Word { significand, exponent }: Word) -> Option<Self> {
        Self { rational: significand, multiple: 0, radicand: 0, exponent }.checked()
    }

    /// The cosine of `index`·π/2`order`, for the acute angles at which it is irrational and quadratic.
    pub fn cosine(index: u32, order: u32) -> Option<Self> {
        let (rational, radicand, exponent) = match (index, order) {
            (1, 2) => (0, 2, -1),
            (1, 3) => (0, 3, -1),
            (2, 5) => (1, 5, -2),
            (4, 5) => (-1, 5, -2),
            _ => return None,
        };
        Some(Self { rational, multiple: 1, radicand, exponent })
    }

    /// The float root of the radicand, which is correctly rounded.
    #[inline]
    pub fn float_root(self) -> f64 {
        Float::sqrt(f64::from(self.radicand))
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self { rational: -self.rational, multiple: -self.multiple, ..self }
    }

    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (coarse, fine) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let shift = coarse.exponent.abs_diff(fine.exponent);
        let scale = (shift < 63).then(|| 1 << shift)?;
        let sum = Self {
            rational: coarse.rational.checked_mul(scale)?.checked_add(fine.rational)?,
            multiple: coarse.multiple.checked_mul(scale)?.checked_add(fine.multiple)?,
            radicand: self.common_radicand(other)?,
            exponent: fine.exponent,
        };
        sum.shortened().checked()
    }

    pub fn checked_mul(self, other: Self) -> Option<Self> {
        let radicand = self.common_radicand(other)?;
        let (a, b, c, d) = (self.rational, self.multiple, other.rational, other.multiple);
        let squared = b.checked_mul(d)?.checked_mul(radicand.into())?;
        let product = Self {
            rational: a.checked_mul(c)?.checked_add(squared)?,
            multiple: a.checked_mul(d)?.checked_add(b.checked_mul(c)?)?,
            radicand,
            exponent: self.exponent + other.exponent,
        };
        product.shortened().checked()
    }

    fn common_radicand(self, other: Self) -> Option<u32> {
        match (self.multiple, other.multiple) {
            (0, _) => Some(other.radicand),
            (_, 0) => Some(self.radicand),
            _ => (self.radicand == other.radicand).then_some(self.radicand),
        }
    }

    /// The same number with common factors of two cancelled, as far as it has a denominator.
    fn shortened(self) -> Self {
        let denominator_bits = self.exponent.min(0).unsigned_abs().min(63);
        let twos = (self.rational | self.multiple).trailing_zeros().min(denominator_bits);
        Self {
            rational: self.rational >> twos,
            multiple: self.multiple >> twos,
            exponent: self.exponent + twos as i32,
            ..self
        }
    }

    #[inline]
    fn checked(self) -> Option<Self> {
        let fits = self.rational != i64::MIN && self.multiple != i64::MIN;
        (fits && self.exponent.unsigned_abs() <= MAX_EXPONENT).then_some(self)
    }
}
