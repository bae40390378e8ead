//! Greatest common divisors, which decide the speed of long fractions.
//!
//! `num-bigint` has one, but it removes only a bit or two in each pass over the digits.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// Stein's binary gcd.
#[inline]
pub fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b && a != 1 {
        let difference = a.abs_diff(b);
        (a, b) = (a.min(b), difference >> difference.trailing_zeros());
    }
    a << twos
}

/// Lehmer's gcd: runs Euclid's algorithm on the leading words, and applies many steps in one pass.
pub fn big_gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut a, mut b) = (b.clone(), a % b);
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return word_gcd(a, b).into();
        }
        if a.bits() - b.bits() < 32 {
            let (mut larger, mut smaller) = (a.to_u64_digits(), b.to_u64_digits());
            while let Some(matrix) = leading_steps(&larger, &smaller) {
                transform(matrix, &mut larger, &mut smaller);
            }
            (a, b) = (from_words(&larger), from_words(&smaller));
        }
        if !b.is_zero() {
            a = &a % &b;
            core::mem::swap(&mut a, &mut b);
        }
    }
    a
}

/// The product of those steps of Euclid's algorithm that the leading 62 bits determine, if any.
///
/// The true ratio lies between (x + a)/(y + c) and (x + b)/(y + d), so a quotient that both give
/// is the true one.
fn leading_steps(larger: &[u64], smaller: &[u64]) -> Option<[i64; 4]> {
    let highest = larger.len().checked_sub(2)?;
    let shift = 66 - larger[highest + 1].leading_zeros();
    let leading = |digits: &[u64]| {
        let word = |index: usize| u128::from(digits.get(index).copied().unwrap_or(0));
        ((word(highest + 1) << 64 | word(highest)) >> shift) as i64
    };
    let (mut x, mut y) = (leading(larger), leading(smaller));
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

/// Replaces (x, y) by (ax + by, cx + dy), which are later remainders and so not negative.
fn transform(matrix: [i64; 4], x: &mut Vec<u64>, y: &mut Vec<u64>) {
    let [a, b, c, d] = matrix.map(i128::from);
    y.resize(x.len(), 0);
    let (mut first, mut second) = (0, 0);
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        first = (first >> 64) + a * i128::from(*x) + b * i128::from(*y);
        second = (second >> 64) + c * i128::from(*x) + d * i128::from(*y);
        (*x, *y) = (first as u64, second as u64);
    }
    for digits in [x, y] {
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1));
    }
}

fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use testkit::Rng;

    use super::*;
    use crate::integer::int::Int;
    use num_bigint::BigInt;

    /// Runs of zeros and ones provoke the rare carries.
    fn natural(rng: &mut Rng) -> BigUint {
        let words: Vec<u64> = (0..rng.between(1, 9))
            .map(|_| {
                let choices = [0, 1, u64::MAX, rng.bits(), rng.bits(), rng.bits() >> 40];
                rng.pick(&choices)
            })
            .collect();
        from_words(&words) + 1u8
    }

    #[test]
    fn lehmer_agrees_with_the_binary_gcd() {
        let mut rng = Rng::new(1);
        for _ in 0..5000 {
            let common = natural(&mut rng);
            let (a, b) = (natural(&mut rng) * &common, natural(&mut rng) * &common);
            assert_eq!(big_gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn the_root_steps_up_exactly_at_a_square() {
        let mut rng = Rng::new(2);
        for _ in 0..2000 {
            let root = Int::from(BigInt::from(natural(&mut rng)));
            assert_eq!((&root * &root).floor_sqrt(), root);
            assert_eq!((&(&root * &root) - &Int::ONE).floor_sqrt(), &root - &Int::ONE);
        }
    }
}
