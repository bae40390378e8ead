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

use super::dyadic::ShortDyadic;
use crate::exact::fraction::Fraction;
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::limit::{MAX_LEVELS, MAX_STEPS};
use crate::sum::poly::{Poly, common_order};
use crate::sum::tower::levels_in;

/// A set of these is a bit for each.
const SMALL_PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
const TWO: u8 = 0b1;
/// A cosine may be rewritten with √2, √3 and √5.
const SURDS_OF_COSINES: u8 = 0b111;

/// The most bits and the most terms. Both are below the limits, and below the value at which the
/// fields of a `Size` saturate.
const MAX_COUNT: u32 = 60_000;
/// The highest order of the cosines.
const MAX_ORDER: u32 = 1 << 12;
/// The most work. With `MAX_COUNT`, it also keeps the total size within its limit.
const MAX_WORK: u64 = MAX_STEPS / 16;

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

    #[inline]
    pub fn of_dyadic(ShortDyadic { significand, exponent }: ShortDyadic) -> Self {
        let bits = 128 - significand.unsigned_abs().leading_zeros() as i32;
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

    /// The size of the root of a positive `integer`.
    pub fn of_surd(integer: i64) -> Self {
        let weight_bits = log2_above(integer.unsigned_abs()).div_ceil(2) as u16;
        Self { weight_bits, ..Self::ONE }.with_surd(&integer.into())
    }

    /// The size of the cosine of a multiple of π/2`order`.
    pub fn of_cosine(order: u32) -> Option<Self> {
        (order <= MAX_ORDER).then_some(Self {
            weight_bits: 1,
            smooth_bits: 2,
            terms: 2,
            order: order as u16,
            smooth_primes: TWO,
            surd_primes: SURDS_OF_COSINES,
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
        self.order = joint_order(self.order.into(), poly.order)?;
        self.pi = self.pi.max(poly.highest_pi().try_into().ok()?);
        if poly.has_cosines() {
            self.surd_primes |= SURDS_OF_COSINES;
        }
        let mut previous = &Int::ONE;
        for radicand in poly.monomials().map(|monomial| &monomial.surd.radicand) {
            if radicand != previous && self.roots < u8::MAX {
                self = self.with_surd(radicand);
            }
            previous = radicand;
        }
        Some(self)
    }

    fn with_surd(self, radicand: &Int) -> Self {
        if let Int::Small(small) = radicand {
            if let Factors { primes, rest: 1, .. } = Factors::of(small.unsigned_abs()) {
                return Self { surd_primes: self.surd_primes | primes, ..self };
            }
        }
        Self { roots: self.roots.saturating_add(1), ..self }
    }

    /// The size of a sum or a difference.
    #[inline]
    pub fn plus(self, other: Self) -> Option<Self> {
        let left = self.weight_bits.saturating_add(other.divisor_bits);
        let right = other.weight_bits.saturating_add(self.divisor_bits);
        let mut sum = self.joined(other)?;
        sum.weight_bits = left.max(right).saturating_add(1);
        sum.smooth_bits = self.smooth_bits.max(other.smooth_bits);
        if !sum.dense {
            sum.pi = self.pi.max(other.pi);
        }
        sum.with_terms(u32::from(self.terms) + u32::from(other.terms))
    }

    /// The size of a product.
    #[inline]
    pub fn times(self, other: Self) -> Option<Self> {
        let mut product = self.joined(other)?;
        product.dense |= self.levels > 0 && other.levels > 0;
        // The product of two cosines is a sum of two.
        let each = if self.order > 1 && other.order > 1 { 2 } else { 1 };
        product.with_terms((u32::from(self.terms) * u32::from(other.terms)).saturating_mul(each))
    }

    /// The size of a quotient.
    pub fn over(self, divisor: Self) -> Option<Self> {
        let smooth = divisor.smooth_part_bits();
        let numerator = smooth + u32::from(divisor.weight_bits);
        let denominator = smooth + u32::from(divisor.divisor_bits);
        // 1/(c√m) is √m/cm, so a single surd is cleared at the price of its own weight.
        let surd = if divisor.is_rational() { 0 } else { numerator };
        let is_one_surd = divisor.terms == 1 && divisor.order == 1 && divisor.pi == 0;
        self.times(Self {
            weight_bits: saturated(denominator + surd),
            smooth_bits: 0,
            divisor_bits: saturated(numerator + surd),
            smooth_primes: 0,
            dense: divisor.dense || divisor.levels > 0 || !is_one_surd,
            ..divisor
        })
    }

    /// The size of a square root. That of N/SD is √(N·S·D)/SD, over the same denominator.
    pub fn root(self) -> Option<Self> {
        let nested = !self.is_rational();
        let root = Self {
            weight_bits: self.weight_bits.saturating_add(self.divisor_bits).saturating_add(1),
            roots: self.roots.saturating_add(1),
            levels: self.levels + u8::from(nested),
            ..self
        };
        root.with_terms(if nested { 2 * u32::from(self.terms) + 1 } else { 1 })
    }

    /// The size of the negated number.
    #[inline]
    pub fn negated(self) -> Option<Self> {
        self.with_terms(self.terms.into())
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

    #[inline]
    fn is_rational(self) -> bool {
        self.order == 1 && (self.surd_primes | self.roots | self.pi) == 0 && !self.dense
    }

    #[inline]
    fn smooth_part_bits(self) -> u32 {
        u32::from(self.smooth_bits) * self.smooth_primes.count_ones()
    }

    /// A bound on the length of each coefficient and of the denominator. A radicand may be twice as long.
    #[inline]
    fn bits(self) -> u32 {
        u32::from(self.weight_bits) + u32::from(self.divisor_bits) + self.smooth_part_bits()
    }

    /// How many different monomials there are.
    #[inline]
    fn dimension(self) -> u64 {
        let roots = (self.surd_primes.count_ones() + u32::from(self.roots)).min(32);
        (u64::from(self.order) * (u64::from(self.pi) + 1)) << roots
    }

    /// The size of a product, but for its terms.
    #[inline]
    fn joined(self, other: Self) -> Option<Self> {
        Some(Self {
            weight_bits: self.weight_bits.saturating_add(other.weight_bits),
            smooth_bits: self.smooth_bits.saturating_add(other.smooth_bits),
            divisor_bits: self.divisor_bits.saturating_add(other.divisor_bits),
            terms: 0,
            order: joint_order(self.order.into(), other.order.into())?,
            smooth_primes: self.smooth_primes | other.smooth_primes,
            surd_primes: self.surd_primes | other.surd_primes,
            roots: self.roots.saturating_add(other.roots),
            levels: self.levels + other.levels,
            pi: self.pi.checked_add(other.pi)?,
            dense: self.dense | other.dense,
        })
    }

    /// Completes the size of a result that has `written` terms before like ones are combined, and
    /// checks it against the limits.
    #[inline]
    fn with_terms(self, written: u32) -> Option<Self> {
        let (mut written, mut bits) = (u64::from(written), u64::from(self.bits()));
        let dimension = self.dimension();
        // The terms under nested roots are not monomials of the value, and do not combine.
        let mut terms = if self.levels == 0 { written.min(dimension) } else { written };
        if self.dense {
            terms = dimension.min(u32::MAX.into());
            (written, bits) = (terms * terms, bits * terms);
        }
        if bits > MAX_COUNT.into() || terms > MAX_COUNT.into() {
            return None;
        }
        // Each term that is written is sorted, and takes a product or a gcd of its integers.
        let words = bits / 64 + 1;
        let fits = written * (256 + words * words) <= MAX_WORK
            && usize::from(self.levels) <= MAX_LEVELS / 2;
        fits.then_some(Self { terms: terms as u16, ..self })
    }
}

/// A multiple of both orders, unless it would be too high.
#[inline]
fn joint_order(left: u32, right: u32) -> Option<u16> {
    let order =
        if left == 1 || right == 1 { left * right } else { common_order(left, right).ok()? };
    (order <= MAX_ORDER).then_some(order as u16)
}
