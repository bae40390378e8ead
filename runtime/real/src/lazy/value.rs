//! How a lazy number is stored.

use alloc::vec::Vec;

use truesign_base::number::ball::Ball;

use super::dyadic::ShortDyadic;
use super::footprint::Footprint;
use super::quadratic::Quadratic;
use super::size::Size;
use super::summary::{Operation, Summary};
use crate::exact::number::Exact;
use crate::integer::euclid::word_gcd;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::shared::{Cache, Erasable, Shared};

/// A record of less than this length is dropped by recursion.
const LONG: u8 = 48;

/// A number whose exact form may not have been computed yet. The first four kinds are *inline*: they are
/// exact, and need no allocation.
///
/// Their fields are spread out so that they pack around the tag, into three words.
#[derive(Clone)]
pub enum Lazy {
    /// A [`ShortDyadic`], with its significand in halves.
    Dyadic {
        exponent: i32,
        low: u64,
        high: i64,
    },
    /// In lowest terms. The denominator is positive and no power of two, and neither is `i64::MIN`.
    Fraction {
        numerator: i64,
        denominator: i64,
    },
    /// An irrational [`Quadratic`], with what [`Size::primes_of_surd`] gives for its radicand.
    Quadratic {
        surd_primes: u8,
        exponent: i16,
        radicand: u32,
        rational: i64,
        multiple: i64,
    },
    /// The square root of a positive [`ShortDyadic`], such as a distance between floats.
    Root {
        exponent: i32,
        low: u64,
        high: i64,
    },
    Computed(Shared<Computed>),
    Deferred(Shared<Node>),
}

/// A number in exact form.
pub struct Computed {
    pub exact: Exact,
    summary: Cache<(Summary, Footprint)>,
}

/// A recorded operation. With the records of its operands, it is the number's *record*.
///
/// With its reference counts it takes 120 bytes. Common allocators are quickest up to that size.
pub struct Node {
    pub summary: Summary,
    pub record: Extent,
    pub operation: Operation,
    /// Erased only after `result` is set.
    pub operands: Erasable<[Lazy; 2]>,
    pub result: Cache<Computed>,
}

/// How large a record is.
#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub struct Extent {
    footprint: Footprint,
    /// The number of its operations, up to 255. One that is used twice counts twice.
    pub length: u8,
}

impl Extent {
    pub const EMPTY: Self = Self { footprint: Footprint::EMPTY, length: 0 };

    /// The extent of the two records together, unless that would be too large.
    #[inline(always)]
    pub fn joined(self, other: Self) -> Option<Self> {
        let footprint = self.footprint | other.footprint;
        (!footprint.is_full())
            .then_some(Self { footprint, length: self.length.saturating_add(other.length) })
    }
}

impl Lazy {
    pub const ZERO: Self = Self::Dyadic { exponent: 0, low: 0, high: 0 };
    pub const ONE: Self = Self::Dyadic { exponent: 0, low: 1, high: 0 };

    /// The fraction, for a positive `denominator` and a `numerator` above `i64::MIN`.
    pub fn fraction(numerator: i64, denominator: i64) -> Self {
        let common = word_gcd(numerator.unsigned_abs(), denominator.unsigned_abs()) as i64;
        Self::in_lowest_terms(numerator / common, denominator / common)
    }

    /// The same as `fraction`, for integers that have no common factor.
    pub fn in_lowest_terms(numerator: i64, denominator: i64) -> Self {
        if !denominator.unsigned_abs().is_power_of_two() {
            return Self::Fraction { numerator, denominator };
        }
        let exponent = -(denominator.trailing_zeros() as i32);
        ShortDyadic { significand: numerator.into(), exponent }.into()
    }

    /// `surd_primes` is what [`Size::primes_of_surd`] gives for the radicand.
    #[inline]
    pub fn from_quadratic(value: Quadratic, surd_primes: u8) -> Self {
        let Quadratic { rational, multiple, radicand, exponent } = value;
        if multiple == 0 {
            return ShortDyadic { significand: rational.into(), exponent }.into();
        }
        Self::Quadratic { surd_primes, exponent: exponent as i16, radicand, rational, multiple }
    }

    #[inline(always)]
    pub fn dyadic(&self) -> Option<ShortDyadic> {
        let &Self::Dyadic { exponent, low, high } = self else { return None };
        Some(ShortDyadic::from_halves(low, high, exponent))
    }

    /// The number if it is an irrational [`Quadratic`], with the primes of its surd.
    #[inline]
    pub fn quadratic(&self) -> Option<(Quadratic, u8)> {
        let &Self::Quadratic { surd_primes, exponent, radicand, rational, multiple } = self else {
            return None;
        };
        Some((Quadratic { rational, multiple, radicand, exponent: exponent.into() }, surd_primes))
    }

    /// The radicand, if the number is a [`Self::Root`].
    #[inline(always)]
    pub fn radicand(&self) -> Option<ShortDyadic> {
        let &Self::Root { exponent, low, high } = self else { return None };
        Some(ShortDyadic::from_halves(low, high, exponent))
    }

    /// The recorded operation, if it has not been evaluated.
    #[inline(always)]
    pub fn unevaluated(&self) -> Option<&Shared<Node>> {
        match self {
            Self::Deferred(node) if node.result.get().is_none() => Some(node),
            _ => None,
        }
    }

    /// The summary, and how much a record grows by having this number as an operand. An inline number
    /// stores no summary, so it writes one to `place`.
    #[inline(always)]
    pub fn as_operand<'a>(&'a self, place: &'a mut Option<Summary>) -> (&'a Summary, Extent) {
        let computed = match self {
            Self::Deferred(node) => match node.result.get() {
                Some(computed) => computed,
                None => {
                    let footprint = node.record.footprint | Footprint::of_block(&**node);
                    let length = node.record.length.saturating_add(1);
                    return (&node.summary, Extent { footprint, length });
                }
            },
            Self::Computed(computed) => computed,
            _ => return (self.write_summary(place), Extent::EMPTY),
        };
        let (summary, footprint) = computed.summary();
        (summary, Extent { footprint: *footprint, length: 0 })
    }

    #[inline(never)]
    fn write_summary<'a>(&self, place: &'a mut Option<Summary>) -> &'a Summary {
        if let Some(dyadic) = self.dyadic() {
            place.insert(Summary::of_dyadic(dyadic))
        } else if let Some(radicand) = self.radicand() {
            place.insert(Summary::of_root(radicand))
        } else if let Some((quadratic, surd_primes)) = self.quadratic() {
            place.insert(Summary::of_quadratic(quadratic, surd_primes))
        } else if let &Self::Fraction { numerator, denominator } = self {
            place.insert(Summary::of_fraction(numerator, denominator))
        } else {
            unreachable!("the number is inline")
        }
    }

    /// An enclosure of the value.
    #[inline]
    pub fn ball(&self) -> Ball<f64> {
        self.unevaluated().map_or_else(|| self.summary().ball, |node| node.summary.ball)
    }

    #[inline(never)]
    pub fn summary(&self) -> Summary {
        *self.as_operand(&mut None).0
    }
}

impl From<ShortDyadic> for Lazy {
    #[inline(always)]
    fn from(ShortDyadic { significand, exponent }: ShortDyadic) -> Self {
        Self::Dyadic { exponent, low: significand as u64, high: (significand >> 64) as i64 }
    }
}

impl From<Quadratic> for Lazy {
    fn from(value: Quadratic) -> Self {
        Self::from_quadratic(value, Size::primes_of_surd(value.radicand.into()))
    }
}

impl From<Exact> for Lazy {
    fn from(exact: Exact) -> Self {
        let inline = match &exact {
            &Exact::Rational(Ratio { numerator: Int::Small(p), denominator: Int::Small(q) }) => {
                Some(Self::in_lowest_terms(p, q))
            }
            Exact::Rational(ratio) => ShortDyadic::from_ratio(ratio).map(Self::from),
            Exact::General(_) => None,
        };
        inline.unwrap_or_else(|| Self::Computed(Shared::new(exact.into())))
    }
}

impl From<Exact> for Computed {
    fn from(exact: Exact) -> Self {
        Self { exact, summary: Cache::new() }
    }
}

impl Computed {
    #[inline(never)]
    fn summary(&self) -> &(Summary, Footprint) {
        self.summary.get_or_init(|| {
            (Summary::of_exact(&self.exact), Footprint::of_bytes(self, self.exact.bytes()))
        })
    }
}

impl Node {
    /// `record` is the extent of the two operands together.
    #[inline(always)]
    pub fn new(
        operation: Operation,
        operands: [Lazy; 2],
        summary: Summary,
        record: Extent,
    ) -> Shared<Self> {
        let (operands, result) = (Erasable::new(operands), Cache::new());
        Shared::new(Self { summary, record, operation, operands, result })
    }

    /// Frees a long record in a loop, since recursion would need a frame for each operation of a chain.
    fn release(&mut self) {
        let mut waiting = Vec::new();
        self.detach_long_operands(&mut waiting);
        while let Some(mut node) = waiting.pop() {
            // If another owner lets go just now, the node's own `drop` does the same for what is below.
            if Shared::strong_count(&node) == 1 {
                if let Some(node) = Shared::get_mut(&mut node) {
                    node.detach_long_operands(&mut waiting);
                }
            }
        }
    }

    #[inline(always)]
    fn detach_long_operands(&mut self, waiting: &mut Vec<Shared<Self>>) {
        self.record.length = 0;
        let Some(operands) = self.operands.get_mut() else { return };
        for operand in operands {
            if matches!(operand, Lazy::Deferred(node) if node.record.length >= LONG) {
                if let Lazy::Deferred(node) = core::mem::replace(operand, Lazy::ZERO) {
                    waiting.push(node);
                }
            }
        }
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.record.length >= LONG {
            self.release();
        }
    }
}
