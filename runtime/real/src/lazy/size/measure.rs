//! The size of a number that is not the result of a recorded operation.

use super::{MAX_ORDER, Size, joint_order, saturated};
use crate::exact::fraction::Fraction;
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::sum::poly::Poly;
use crate::sum::tower::levels_in;

/// A set of these is a bit for each.
const SMALL_PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
const TWO: u8 = 0b1;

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

impl Size {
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
}

/// The primes of the surds in which a cosine of this order is written: √2, √3 or √5, or none.
///
/// Those of a higher order can turn into surds too, but only in a value that no longer has cosines.
fn surds_of_cosines(order: u32) -> u8 {
    if 30 % order == 0 { Factors::of(order.into()).primes } else { 0 }
}
