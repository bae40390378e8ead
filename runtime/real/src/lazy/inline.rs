//! The operations whose result is found at once, with no allocation.

use super::dyadic::{ShortDyadic, Word};
use super::quadratic::Quadratic;
use super::summary::Operation;
use super::value::Lazy;

impl Operation {
    /// The result in the commonest cases: sums of binary fractions, and products of words.
    #[inline(always)]
    pub fn quickly(self, left: &Lazy, right: &Lazy) -> Option<ShortDyadic> {
        match self {
            Self::Add => left.dyadic()?.quick_add(right.dyadic()?),
            Self::Sub => left.dyadic()?.quick_add(right.dyadic()?.negated()),
            Self::Mul => left.word()?.checked_mul(right.word()?),
            _ => None,
        }
    }

    #[inline(never)]
    fn on_dyadics(self, left: ShortDyadic, right: ShortDyadic) -> Option<ShortDyadic> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Sub => left.checked_add(right.negated()),
            Self::Mul => left.checked_mul(right),
            Self::Neg => Some(left.negated()),
            _ => None,
        }
    }

    /// Whether [`Self::inline`] may have a result, for a sum, a difference or a product.
    #[inline(always)]
    pub fn may_be_inline(self, left: &Lazy, right: &Lazy) -> bool {
        let is_trivial =
            |value: &Lazy| value.is_stored_zero() || self == Self::Mul && value.is_stored_one();
        match (left.has_inline_arithmetic(), right.has_inline_arithmetic()) {
            (true, false) => is_trivial(left),
            (false, true) => is_trivial(right),
            (both, _) => both,
        }
    }

    /// The result, if it is inline or is one of the operands.
    pub fn inline(self, left: &Lazy, right: &Lazy) -> Option<Lazy> {
        use Operation::{Add, Div, Mul, Sub};
        match self {
            Add | Sub if right.is_stored_zero() => return Some(left.clone()),
            Add if left.is_stored_zero() => return Some(right.clone()),
            Mul | Div if left.is_stored_zero() || right.is_stored_one() => {
                return Some(left.clone());
            }
            Mul if right.is_stored_zero() || left.is_stored_one() => return Some(right.clone()),
            _ => {}
        }
        if let (Some(left), Some(right)) = (left.dyadic(), right.dyadic()) {
            let shortest =
                || self.on_dyadics(left.with_odd_significand(), right.with_odd_significand());
            return self.on_dyadics(left, right).or_else(shortest).map(Lazy::from);
        }
        match left.quadratic().or(right.quadratic()) {
            Some((_, surd_primes)) => {
                Some(Lazy::from_quadratic(self.on_quadratics(left, right)?, surd_primes))
            }
            None => self.on_fractions(left, right),
        }
    }

    fn on_quadratics(self, left: &Lazy, right: &Lazy) -> Option<Quadratic> {
        let quadratic = |value: &Lazy| match value.quadratic() {
            Some((quadratic, _)) => Some(quadratic),
            None => Quadratic::from_word(value.word()?),
        };
        let (left, right) = (quadratic(left)?, quadratic(right)?);
        match self {
            Self::Add => left.checked_add(right),
            Self::Sub => left.checked_add(right.negated()),
            Self::Mul => left.checked_mul(right),
            Self::Neg => Some(left.negated()),
            _ => None,
        }
    }

    fn on_fractions(self, left: &Lazy, right: &Lazy) -> Option<Lazy> {
        if let (Self::Neg, &Lazy::Fraction { numerator, denominator }) = (self, left) {
            return Some(Lazy::Fraction { numerator: -numerator, denominator });
        }
        let ((a, b), (c, d)) = (left.short_fraction()?, right.short_fraction()?);
        let numerator = match self {
            Self::Add => a * d + c * b,
            Self::Sub => a * d - c * b,
            Self::Mul => a * c,
            _ => return None,
        };
        Some(Lazy::fraction(numerator, b * d))
    }
}

impl Lazy {
    /// The numerator and the denominator in lowest terms, if both are below 2³¹ in size. Arithmetic on
    /// two such fractions cannot overflow an `i64`.
    pub fn short_fraction(&self) -> Option<(i64, i64)> {
        let (numerator, denominator) = match *self {
            Self::Fraction { numerator, denominator } => (numerator, denominator),
            _ => {
                let Word { significand, exponent } = self.word()?.with_odd_significand();
                let significand = i64::from(i32::try_from(significand).ok()?);
                match exponent {
                    0..31 => (significand << exponent, 1),
                    -31..0 => (significand, 1 << -exponent),
                    _ => return None,
                }
            }
        };
        (numerator.abs().max(denominator) < 1 << 31).then_some((numerator, denominator))
    }

    /// The root, if the number is a positive binary fraction.
    #[inline(always)]
    pub fn inline_sqrt(&self) -> Option<Self> {
        let square = self.dyadic().filter(|square| square.significand > 0)?;
        if let Some(root) = self.word().and_then(short_root) {
            return Some(root);
        }
        let (low, high) = (square.significand as u64, (square.significand >> 64) as i64);
        Some(Self::Root { exponent: square.exponent, low, high })
    }

    #[inline(always)]
    fn word(&self) -> Option<Word> {
        let &Self::Dyadic { exponent, low, high } = self else { return None };
        (high == low as i64 >> 63).then_some(Word { significand: low as i64, exponent })
    }

    #[inline(always)]
    fn has_inline_arithmetic(&self) -> bool {
        matches!(self, Self::Dyadic { .. } | Self::Fraction { .. } | Self::Quadratic { .. })
    }

    #[inline(always)]
    pub fn is_stored_zero(&self) -> bool {
        matches!(self, Self::Dyadic { low: 0, high: 0, .. })
    }

    #[inline(always)]
    fn is_stored_one(&self) -> bool {
        matches!(self, Self::Dyadic { exponent: 0, low: 1, high: 0 })
    }
}

/// The root of a positive word, if it is rational or a [`Quadratic`].
fn short_root(square: Word) -> Option<Lazy> {
    let square = square.with_odd_significand();
    square.exact_sqrt().map(Lazy::from).or_else(|| Quadratic::root_of(square).map(Lazy::from))
}
