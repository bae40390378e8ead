//! An upper estimate of the exact form that an operation would give, made without doing it.
//!
//! An operation is put off only if this estimate is well within every limit. Each rule returns `None`
//! if it is not.
//!
//! A value is taken as a sum of terms over a denominator S·D. The *smooth* part S has only prime
//! factors from `SMALL_PRIMES`. It is kept apart because floats and decimals have such denominators,
//! and their common denominator is far shorter than their product.
//!
//! The *weight* of a sum adds up the sizes of its terms, counting π as 1 and a cosine 2·cos θ as 2. It
//! bounds every coefficient and the root of every surd's radicand. The weight of a product is at most
//! the product of the weights.
//!
//! Two things escape these rules: a product of nested roots, and a divisor that is a sum. Such a result
//! is called *dense*. It is assumed to have a term for every monomial of its field, and integers that
//! are longer by that number of terms, as they are once the divisor is multiplied by its conjugates.

use crate::exact::fraction::Fraction;
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::limit::{MAX_LEVELS, MAX_STEPS};
use crate::sum::poly::{Poly, common_order};
use crate::sum::tower::levels_in;

/// A set of these is a bit for each.
const SMALL_PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
const TWO: u8 = 0b1;

/// The number of primes in each set. Many processors have no instruction that counts bits.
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

/// An integer with its small prime factors taken out.
struct Factors {
    primes: u8,
    /// log₂ of the highest power of any one of them, rounded up.
    power_bits: u32,
    rest: u64,
}

impl Factors {
    fn of(mut rest: u64) -> Self {
        let (mut primes, mut highest) = (0, 1);
        for (index, prime) in SMALL_PRIMES.into_iter().enumerate() {
            if rest == 1 {
                break;
            }
            let mut power = 1;
            while rest % prime == 0 {
                (rest, power) = (rest / prime, power * prime);
                primes |= 1 << index;
            }
            highest = highest.max(power);
        }
        Self { primes, power_bits: log2_above(highest), rest }
    }
}

/// log₂ of a positive integer, rounded up.
fn log2_above(value: u64) -> u32 {
    u64::BITS - (value - 1).leading_zeros()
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

    /// A size that no operation accepts.
    const TOO_LARGE: Self = Self { weight_bits: u16::MAX, ..Self::ONE };

    /// The size of a numerator of weight 2^`bits`, times 2^`exponent`.
    #[inline(always)]
    pub fn of_dyadic(bits: i32, exponent: i32) -> Self {
        Self {
            weight_bits: (bits + exponent).max(0) as u16,
            smooth_bits: (-exponent).max(0) as u16,
            smooth_primes: if exponent < 0 { TWO } else { 0 },
            ..Self::ONE
        }
    }

    /// The size of a numerator of weight 2^`bits` over `denominator`.
    pub fn of_quotient(bits: u64, denominator: &Int) -> Self {
        let (primes, power_bits, rest_bits) = match denominator {
            Int::Small(small) => {
                let Factors { primes, power_bits, rest } = Factors::of(small.unsigned_abs());
                (primes, power_bits.into(), log2_above(rest).into())
            }
            Int::Big(_) => {
                let twos = denominator.trailing_zeros();
                (if twos > 0 { TWO } else { 0 }, twos, denominator.bits() - twos)
            }
        };
        let least_smooth_bits = (denominator.bits() - 1).saturating_sub(rest_bits);
        Self {
            weight_bits: saturated(bits.saturating_sub(least_smooth_bits)),
            smooth_bits: saturated(power_bits),
            divisor_bits: saturated(rest_bits),
            smooth_primes: primes,
            ..Self::ONE
        }
    }

    /// The primes of `radicand` if all of them are small, and else the empty set.
    pub fn primes_of_surd(radicand: u64) -> u8 {
        let Factors { primes, rest, .. } = Factors::of(radicand);
        if rest == 1 { primes } else { 0 }
    }

    /// The size of a rational number's weight and denominator, for a multiple of one surd with perhaps a
    /// rational term beside it.
    pub fn with_one_surd(self, primes: u8, has_rational_term: bool) -> Self {
        Self { terms: 1 + u16::from(has_rational_term), ..self.with_surd(primes) }
    }

    /// The size of the cosine of a multiple of π/2`order`.
    pub fn of_cosine(order: u32) -> Option<Self> {
        (order <= MAX_ORDER).then(|| Self {
            weight_bits: 1,
            smooth_bits: 2,
            terms: 2,
            order: order as u16,
            smooth_primes: TWO,
            surd_primes: surds_of_cosines(order),
            ..Self::ONE
        })
    }

    pub fn of_exact(exact: &Exact) -> Self {
        match exact {
            Exact::Rational(ratio) => Self::of_quotient(ratio.numerator.bits(), &ratio.denominator),
            Exact::General(fraction) => Self::of_fraction(fraction).unwrap_or(Self::TOO_LARGE),
        }
    }

    fn of_fraction(fraction: &Fraction) -> Option<Self> {
        let Fraction { tower, dividend, divisor } = fraction;
        let levels = tower.closure(fraction.roots());
        let mut size = Self::of_quotient(tower.conjugate_bits(dividend), &dividend.denominator);
        size.terms = 0;
        (size.roots, size.levels) = (levels.count_ones() as u8, levels.count_ones() as u8);
        if let Some(divisor) = divisor {
            let bits = saturated(tower.conjugate_bits(divisor));
            (size.divisor_bits, size.dense) = (size.divisor_bits.saturating_add(bits), true);
            size = size.with_monomials(divisor)?;
        }
        for level in levels_in(levels) {
            size = size.with_monomials(tower.radicand(level))?;
        }
        size.with_monomials(dividend)
    }

    /// The size with the terms of `poly` counted, and their surds, cosines and π.
    fn with_monomials(mut self, poly: &Poly) -> Option<Self> {
        self.terms = self.terms.saturating_add(saturated(poly.terms.len() as u64));
        let order = (poly.order <= MAX_ORDER).then_some(poly.order as u16)?;
        self.order = joint_order(self.order, order)?;
        self.pi = self.pi.max(poly.highest_pi().try_into().ok()?);
        self.surd_primes |= surds_of_cosines(poly.order);
        let mut previous = &Int::ONE;
        for radicand in poly.monomials().map(|monomial| &monomial.surd.radicand) {
            if radicand != previous && !radicand.is_one() && self.roots < u8::MAX {
                self = self.with_surd(match radicand {
                    Int::Small(small) => Self::primes_of_surd(small.unsigned_abs()),
                    Int::Big(_) => 0,
                });
            }
            previous = radicand;
        }
        Some(self)
    }

    /// The size with one more surd, for which `primes_of_surd` gives `primes`.
    fn with_surd(self, primes: u8) -> Self {
        let roots = self.roots.saturating_add(u8::from(primes == 0));
        Self { surd_primes: self.surd_primes | primes, roots, ..self }
    }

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

/// The primes of the surds in which a cosine of this order is written: √2, √3 or √5, or none.
///
/// Those of a higher order can turn into surds too, but only in a value that no longer has cosines.
fn surds_of_cosines(order: u32) -> u8 {
    if 30 % order == 0 { Factors::of(order.into()).primes } else { 0 }
}
