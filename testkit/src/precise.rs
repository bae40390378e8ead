//! Interval arithmetic with 2,048 bits after the point: the oracle for numbers that are not rational.

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use crate::Dyadic;
use crate::number::by_value;

const BITS: u32 = 2048;

/// A closed interval that certainly contains a real number. Every operation rounds outwards.
///
/// It proves a sign that is not zero. Of a zero it can only say that [`Precise::sign`] is `None`.
///
/// ```
/// use testkit::Precise;
///
/// let root = Precise::from(2).sqrt().unwrap();
/// assert_eq!((&root - &Precise::from(1.5)).sign(), Some(-1));
/// assert_eq!((Precise::cos_pi(1, 4) * Precise::from(2) - root).sign(), None);
/// ```
#[derive(Clone, Debug)]
pub struct Precise {
    low: BigInt,
    high: BigInt,
}

impl Precise {
    /// The interval around a fraction.
    pub fn rational(value: &BigRational) -> Self {
        let scaled = value.numer() << BITS;
        Self { low: scaled.div_floor(value.denom()), high: scaled.div_ceil(value.denom()) }
    }

    /// π, as four times the arctangent of 1.
    pub fn pi() -> Self {
        static PI: LazyLock<Precise> = LazyLock::new(|| Precise::from(1).atan() * Precise::from(4));
        PI.clone()
    }

    /// cos(pπ/q), for a positive `q`.
    pub fn cos_pi(p: i64, q: i64) -> Self {
        (Self::pi() * Self::from(p % (2 * q))).over(q).cos()
    }

    /// sin(pπ/q), for a positive `q`.
    pub fn sin_pi(p: i64, q: i64) -> Self {
        Self::cos_pi(2 * (p % (2 * q)) - q, 2 * q)
    }

    /// 1 or −1 if the interval excludes zero.
    pub fn sign(&self) -> Option<i8> {
        self.low.is_positive().then_some(1).or(self.high.is_negative().then_some(-1))
    }

    /// Whether every point of the interval is nearer to zero than 2^−`bits`.
    pub fn is_within(&self, bits: u32) -> bool {
        self.magnitude().bits() + u64::from(bits) <= BITS.into()
    }

    /// The quotient, or `None` if the divisor's interval contains zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        let one = BigInt::from(1) << (2 * BITS);
        Some(self * &Self { low: one.div_floor(&divisor.high), high: one.div_ceil(&divisor.low) })
    }

    /// The root of the part of the interval that is not negative, or `None` if there is no such part.
    pub fn sqrt(&self) -> Option<Self> {
        let root = |end: &BigInt| (end.max(&BigInt::ZERO) << BITS).sqrt();
        (!self.high.is_negative())
            .then(|| Self { low: root(&self.low), high: root(&self.high) + 1 })
    }

    /// The cosine of an angle of a few radians at most.
    pub fn cos(&self) -> Self {
        let square = self * self;
        Self::alternating_series(Self::from(1), |term, k| {
            (term * &square).over(2 * k * (2 * k - 1))
        })
    }

    /// The arctangent: eight halvings of the angle by x ↦ x/(1 + √(1 + x²)), then Gregory's series.
    pub fn atan(&self) -> Self {
        let one = Self::from(1);
        let halve = |x: Self| x.checked_div(&(&one + &(&one + &(&x * &x)).sqrt()?));
        let small = (0..8).try_fold(self.clone(), |x, _| halve(x)).expect("1 + x² is positive");
        let square = &small * &small;
        let next = |term: &Self, k| (term * &square * Self::from(2 * k - 1)).over(2 * k + 1);
        Self::alternating_series(small, next) * Self::from(256)
    }

    /// Sums terms with alternating signs. By the time that they are negligible they are falling, so
    /// the last one bounds the rest.
    fn alternating_series(first: Self, next: impl Fn(&Self, i64) -> Self) -> Self {
        let (mut sum, mut term, mut k) = (first.clone(), first, 0);
        while !term.is_within(BITS - 8) {
            k += 1;
            term = next(&term, k);
            sum = if k % 2 == 1 { &sum - &term } else { &sum + &term };
        }
        sum + Self { low: -term.magnitude(), high: term.magnitude() }
    }

    fn magnitude(&self) -> BigInt {
        self.low.abs().max(self.high.abs())
    }

    /// The quotient by a positive integer.
    fn over(&self, divisor: i64) -> Self {
        Self { low: self.low.div_floor(&divisor.into()), high: self.high.div_ceil(&divisor.into()) }
    }
}

impl<T: Into<Dyadic>> From<T> for Precise {
    fn from(value: T) -> Self {
        Self::rational(&value.into().to_rational())
    }
}

impl Add for &Precise {
    type Output = Precise;

    fn add(self, other: Self) -> Precise {
        Precise { low: &self.low + &other.low, high: &self.high + &other.high }
    }
}

impl Sub for &Precise {
    type Output = Precise;

    fn sub(self, other: Self) -> Precise {
        Precise { low: &self.low - &other.high, high: &self.high - &other.low }
    }
}

impl Mul for &Precise {
    type Output = Precise;

    fn mul(self, other: Self) -> Precise {
        let ([a, b], [c, d]) = ([&self.low, &self.high], [&other.low, &other.high]);
        let mut corners = [a * c, a * d, b * c, b * d];
        corners.sort();
        let [low, _, _, high] = corners;
        Precise { low: low >> BITS, high: -(-high >> BITS) }
    }
}

impl Neg for Precise {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

by_value!(Precise: Add::add, Sub::sub, Mul::mul);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pi_has_its_published_digits() {
        let digits = "314159265358979323846264338327950288419716939937510".parse().unwrap();
        let truncated = BigRational::new(digits, BigInt::from(10).pow(50));
        let excess = Precise::pi() - Precise::rational(&truncated);
        assert!(excess.sign() == Some(1) && excess.is_within(166));
    }

    #[test]
    fn known_values_lie_in_narrow_intervals() {
        let root = Precise::from(3).sqrt().unwrap();
        for zero in [
            Precise::cos_pi(5, 3) - Precise::from(0.5),
            Precise::sin_pi(-1, 3) * Precise::from(2) + root.clone(),
            (-root).atan() * Precise::from(3) + Precise::pi(),
        ] {
            assert!(zero.sign().is_none() && zero.is_within(2000));
        }
    }
}
