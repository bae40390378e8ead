//! Exact arithmetic on constants.
//!
//! The macro needs very little of it. A crate of big numbers would be compiled a second time for the
//! macro alone, and add a tenth to every user's first build.

use std::ops::{Add, Div, Mul, Sub};

/// The size of a finite float as an odd integer and the exponent of its last bit. Zero is `(0, 0)`.
pub fn odd_digits(x: f64) -> (u128, i32) {
    let (bits, hidden) = (x.abs().to_bits(), 1 << 52);
    let biased = (bits >> 52) as i32;
    let digits = if biased == 0 { bits } else { (bits % hidden) | hidden };
    match digits.trailing_zeros() {
        64 => (0, 0),
        zeros => ((digits >> zeros).into(), biased.max(1) - 1075 + zeros as i32),
    }
}

/// Whether the float sum of finite `x` and `y` is exact.
pub fn is_exact_sum(x: f64, y: f64) -> bool {
    let (large, small) = if x.abs() < y.abs() { (y, x) } else { (x, y) };
    // By Dekker's lemma the difference does not round.
    (large + small) - large == small
}

/// Whether all three are finite, and `product` has exactly the size of `x·y`.
pub fn is_product(product: f64, x: f64, y: f64) -> bool {
    if !(product.is_finite() && x.is_finite() && y.is_finite()) {
        return false;
    }
    let ((x, x_exponent), (y, y_exponent)) = (odd_digits(x), odd_digits(y));
    odd_digits(product) == if x * y == 0 { (0, 0) } else { (x * y, x_exponent + y_exponent) }
}

const LIMBS: usize = 7;

/// An integer from 0 up to 2⁴⁴⁸, least significant limb first. A result outside that range wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Natural(pub [u64; LIMBS]);

impl Natural {
    pub const ZERO: Self = Self([0; LIMBS]);

    /// `value`·2^`shift`.
    pub fn shifted(value: u64, shift: u32) -> Self {
        let mut power = Self::ZERO;
        power.0[shift as usize / 64] = 1 << (shift % 64);
        power * value
    }

    /// The quotient by 2^(64·`count`), rounded down.
    pub fn without_limbs(self, count: usize) -> Self {
        Self(std::array::from_fn(|at| self.0.get(at + count).copied().unwrap_or(0)))
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        let last = self.0.iter().rposition(|&limb| limb != 0).unwrap_or(0).max(1);
        // The lowest bit records whether anything is dropped, so the conversion rounds correctly.
        let is_inexact = self.0[..last - 1].iter().any(|&limb| limb != 0);
        let leading = (u128::from(self.0[last]) << 64) | u128::from(self.0[last - 1]);
        let scale = f64::from_bits((1023 + 64 * (last as u64 - 1)) << 52);
        (leading | u128::from(is_inexact)) as f64 * scale
    }

    /// Adds `other·factor`, moved up by `offset` limbs.
    fn add_multiple(mut self, other: Self, factor: u64, offset: usize) -> Self {
        let mut carry = 0;
        for (limb, x) in self.0[offset..].iter_mut().zip(other.0) {
            let total = u128::from(x) * u128::from(factor) + u128::from(*limb) + carry;
            (*limb, carry) = (total as u64, total >> 64);
        }
        self
    }
}

impl Add for Natural {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.add_multiple(other, 1, 0)
    }
}

impl Sub for Natural {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self(other.0.map(|limb| !limb)) + Self::shifted(1, 0)
    }
}

impl Mul for Natural {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        (0..LIMBS).fold(Self::ZERO, |sum, at| sum.add_multiple(self, other.0[at], at))
    }
}

impl Mul<u64> for Natural {
    type Output = Self;

    fn mul(self, factor: u64) -> Self {
        Self::ZERO.add_multiple(self, factor, 0)
    }
}

/// Rounds down.
impl Div<u64> for Natural {
    type Output = Self;

    fn div(mut self, divisor: u64) -> Self {
        let (divisor, mut remainder) = (u128::from(divisor), 0);
        for limb in self.0.iter_mut().rev() {
            let dividend = (remainder << 64) | u128::from(*limb);
            (*limb, remainder) = ((dividend / divisor) as u64, dividend % divisor);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use testkit::{Hostile, Rng};

    use super::{is_exact_sum, is_product};

    #[test]
    fn exactness_is_as_fractions_find_it() {
        let (mut rng, mut counts) = (Rng::new(1), [0; 2]);
        for kind in Hostile::ALL.repeat(60) {
            let [x, y]: [f64; 2] = kind.draw(&mut rng);
            for y in [y, -x, 0.0, 0.5, 3.0, f64::MIN_POSITIVE] {
                let [a, b] = [x, y].map(|x| BigRational::from_float(x).unwrap());
                let found = [is_exact_sum(x, y), is_product(x * y, x, y)];
                let expected = [(x + y, &a + &b), (x * y, a * b)]
                    .map(|(rounded, exact)| BigRational::from_float(rounded) == Some(exact));
                assert_eq!(found, expected, "{x:e} and {y:e}");
                found.into_iter().for_each(|is_exact| counts[usize::from(is_exact)] += 1);
            }
        }
        assert!(counts[0] > 500 && counts[1] > 500, "{counts:?}");
    }
}
