//! An upper estimate of the exact form that an operation would give, made without doing it.
//!
//! An operation is put off only if this estimate is well within every limit. Each rule returns `None`
//! if it is not.
//!
//! A value is taken as a sum of terms over a denominator S·D. The *smooth* part S has only prime
//! factors below 20. It is kept apart because floats and decimals have such denominators,
//! and their common denominator is far shorter than their product.
//!
//! The *weight* of a sum adds up the sizes of its terms, counting π as 1 and a cosine 2·cos θ as 2. It
//! bounds every coefficient and the root of every surd's radicand. The weight of a product is at most
//! the product of the weights.
//!
//! Two things escape these rules: a product of nested roots, and a divisor that is a sum. Such a result
//! is called *dense*. It is assumed to have a term for every monomial of its field, and integers that
//! are longer by that number of terms, as they are once the divisor is multiplied by its conjugates.

mod measure;

use crate::limit::{MAX_LEVELS, MAX_STEPS};
use crate::sum::poly::common_order;

/// The number of primes in each set of small primes. Many processors have no instruction that counts bits.
static COUNTS: [u8; 256] = {
    let (mut counts, mut set) = ([0; 256], 0);
    while set < 256 {
        counts[set] = set.count_ones() as u8;
        set += 1;
    }
    counts
};

/// The most bits and the most terms. Both are below the limits, and below the value at which the
/// fields of a `Size` saturate.
const MAX_COUNT: u64 = 60_000;
/// The highest order of the cosines.
const MAX_ORDER: u32 = 1 << 12;
/// Upper bounds on the parts of an exact form.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// log₂ of the weight of the numerator over S.
    weight_bits: u16,
    /// log₂ of the highest power of any one prime in S.
    smooth_bits: u16,
    /// log₂ D.
    divisor_bits: u16,
    /// The terms, with those under nested roots.
    terms: u16,
    /// A multiple of the order of the cosines.
    order: u16,
    /// The primes of S.
    smooth_primes: u8,
    /// The small primes whose roots make up surds.
    surd_primes: u8,
    /// All other square roots. One that both operands have is counted twice.
    roots: u8,
    /// Those of `roots` that are nested.
    levels: u8,
    /// The highest power of π.
    pi: u8,
    dense: bool,
}

#[inline]
fn saturated(value: impl Into<u64>) -> u16 {
    value.into().min(u16::MAX.into()) as u16
}

impl Size {
    const ONE: Self = Self {
        weight_bits: 0,
        smooth_bits: 0,
        divisor_bits: 0,
        terms: 1,
        order: 1,
        smooth_primes: 0,
        surd_primes: 0,
        roots: 0,
        levels: 0,
        pi: 0,
        dense: false,
    };

    /// The size of a sum or a difference.
    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Option<Self> {
        let mut kind = self.joined(other)?;
        let ([weight, smooth, divisor], [other_weight, other_smooth, other_divisor]) =
            (self.lengths(), other.lengths());
        let weight = (weight + other_divisor).max(other_weight + divisor) + 1;
        kind.pi = if kind.dense { self.pi.checked_add(other.pi)? } else { self.pi.max(other.pi) };
        let written = u32::from(self.terms) + u32::from(other.terms);
        kind.with([weight, smooth.max(other_smooth), divisor + other_divisor], written.into())
    }

    /// The size of a product.
    #[inline(always)]
    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut kind = self.joined(other)?;
        let ([weight, smooth, divisor], [other_weight, other_smooth, other_divisor]) =
            (self.lengths(), other.lengths());
        kind.pi = self.pi.checked_add(other.pi)?;
        kind.dense |= self.levels.min(other.levels) > 0;
        // The product of two cosines is a sum of two.
        let each = if self.order.min(other.order) > 1 { 2 } else { 1 };
        let written = u64::from(self.terms) * u64::from(other.terms) * each;
        kind.with([weight + other_weight, smooth + other_smooth, divisor + other_divisor], written)
    }

    /// The size of a quotient.
    #[inline(never)]
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let [weight, smooth, rest] = divisor.lengths();
        let smooth = smooth * count(divisor.smooth_primes);
        let (numerator, denominator) = (smooth + weight, smooth + rest);
        // 1/(c√m) is √m/cm, so a single surd is cleared at the price of its own weight.
        let surd = if divisor.is_rational() { 0 } else { numerator };
        let is_one_surd = divisor.terms == 1 && divisor.order == 1 && divisor.pi == 0;
        self.times(&Self {
            weight_bits: saturated(denominator + surd),
            smooth_bits: 0,
            divisor_bits: saturated(numerator + surd),
            smooth_primes: 0,
            dense: divisor.dense || divisor.levels > 0 || !is_one_surd,
            ..*divisor
        })
    }

    /// The size of a square root. That of N/SD is √(N·S·D)/SD, over the same denominator.
    #[inline(always)]
    pub fn root(self) -> Option<Self> {
        let ([weight, smooth, divisor], nested) = (self.lengths(), !self.is_rational());
        let kind = Self {
            roots: self.roots.saturating_add(1),
            levels: self.levels + u8::from(nested),
            ..self
        };
        let written = if nested { 2 * u64::from(self.terms) + 1 } else { 1 };
        kind.with([weight + divisor + 1, smooth, divisor], written)
    }

    /// The size of the negated number.
    pub fn negated(self) -> Option<Self> {
        self.with(self.lengths(), self.terms.into())
    }

    /// For sums of products of these, a multiple of the order of their cosines and a bound on their
    /// different monomials. `None` unless all are flat sums without π.
    pub fn joint_field(sizes: &mut dyn Iterator<Item = Self>) -> Option<(u32, u64)> {
        let mut joint = Self::ONE;
        for size in sizes {
            joint = joint.joined(&size).filter(|joint| joint.is_flat_sum() && size.pi == 0)?;
        }
        Some((joint.order.into(), joint.dimension()))
    }

    /// Whether the exact form is so short that computing it is quicker than a second estimate.
    pub fn is_short(self) -> bool {
        self.bits() < 48
    }

    /// Whether the value is a sum whose form does not depend on the order in which it is added up.
    pub fn is_flat_sum(self) -> bool {
        !self.dense && self.levels == 0
    }

    /// The bounds on the number of terms and on the length of the integers.
    #[cfg(test)]
    pub fn terms_and_bits(self) -> (u64, u64) {
        let factor = if self.dense { self.dimension() } else { 1 };
        (u64::from(self.terms).max(factor), factor.saturating_mul(self.bits().into()))
    }

    #[inline(always)]
    fn is_rational(self) -> bool {
        self.order == 1 && (self.surd_primes | self.roots | self.pi) == 0 && !self.dense
    }

    /// The bits of the weight, of S and of D, in integers that have room for sums of them.
    #[inline(always)]
    fn lengths(&self) -> [u32; 3] {
        [self.weight_bits.into(), self.smooth_bits.into(), self.divisor_bits.into()]
    }

    fn bits(self) -> u32 {
        self.bits_of(self.lengths())
    }

    /// A bound on the length of each coefficient and of the denominator. A radicand may be twice as long.
    #[inline(always)]
    fn bits_of(self, [weight, smooth, divisor]: [u32; 3]) -> u32 {
        weight + divisor + smooth * count(self.smooth_primes)
    }

    /// How many different monomials there are, or else more than any limit allows.
    #[inline(always)]
    fn dimension(self) -> u64 {
        let roots = (count(self.surd_primes) + u32::from(self.roots)).min(24);
        (u64::from(self.order) * (u64::from(self.pi) + 1)) << roots
    }

    /// A size with the primes, roots and cosines of both.
    #[inline(always)]
    fn joined(&self, other: &Self) -> Option<Self> {
        Some(Self {
            order: joint_order(self.order, other.order)?,
            smooth_primes: self.smooth_primes | other.smooth_primes,
            surd_primes: self.surd_primes | other.surd_primes,
            roots: self.roots.saturating_add(other.roots),
            levels: self.levels + other.levels,
            dense: self.dense | other.dense,
            ..Self::ONE
        })
    }

    /// The size of a result with these `lengths`, which has `written` terms before like ones are
    /// combined, if that is well within the limits.
    #[inline(always)]
    fn with(self, lengths: [u32; 3], mut written: u64) -> Option<Self> {
        let (mut bits, mut terms) = (u64::from(self.bits_of(lengths)), written);
        if self.dense {
            terms = self.dimension().min(u16::MAX.into());
            (written, bits) = (terms * terms, bits * terms);
        } else if written > 1 && self.levels == 0 {
            // Terms under nested roots are no monomials of the value, so this would not bound them.
            terms = written.min(self.dimension());
        }
        if bits.max(terms) > MAX_COUNT || usize::from(self.levels) > MAX_LEVELS / 2 {
            return None;
        }
        // A term of w words is written in at most (w + 64)²/4 steps, and put in lowest terms in w². The
        // same bound keeps the words of all the terms within their limit.
        let cost = bits / 64 + 65;
        let [weight_bits, smooth_bits, divisor_bits] = lengths;
        (written * cost * cost <= MAX_STEPS / 2).then_some(Self {
            weight_bits: weight_bits as u16,
            smooth_bits: smooth_bits as u16,
            divisor_bits: divisor_bits as u16,
            terms: terms as u16,
            ..self
        })
    }
}

#[inline(always)]
fn count(primes: u8) -> u32 {
    COUNTS[usize::from(primes)].into()
}

/// A multiple of both orders, unless it would be too high.
#[inline(always)]
fn joint_order(left: u16, right: u16) -> Option<u16> {
    #[inline(never)]
    fn least_multiple(left: u16, right: u16) -> Option<u16> {
        let order = common_order(left.into(), right.into()).ok()?;
        (order <= MAX_ORDER).then_some(order as u16)
    }
    if left == right || left.min(right) == 1 {
        Some(left.max(right))
    } else {
        least_multiple(left, right)
    }
}
