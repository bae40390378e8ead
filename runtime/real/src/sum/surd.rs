//! Square roots of positive integers, related by residues and gcds and never by factoring.
//!
//! √m and √n are rational multiples of each other when mn is a square; call m and n *alike* then.
//! Roots of integers of which no two are alike are linearly independent over the rationals.

use crate::integer::int::Int;
use crate::limit::{Budget, Limit};

/// The odd primes below 128.
const PRIMES: [u8; 30] = [
    3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107, 109, 113, 127,
];

/// For each of `PRIMES`, a bit for each residue that is a square.
const SQUARES: [u128; PRIMES.len()] = {
    let mut squares = [0; PRIMES.len()];
    let mut index = 0;
    while index < PRIMES.len() {
        let mut root = 1;
        while root < PRIMES[index] as u32 {
            squares[index] |= 1 << (root * root % PRIMES[index] as u32);
            root += 1;
        }
        index += 1;
    }
    squares
};

/// The root of an integer that is 1 or not a square, and that no square of a prime below 128 divides.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Surd {
    /// Quadratic characters of the radicand, a bit for each small prime. The class of a product is
    /// the exclusive or of the classes, and that of a square is 0. So different classes prove that
    /// two radicands are not alike. Equal classes prove nothing.
    pub class: u32,
    pub radicand: Int,
}

impl Surd {
    pub const ONE: Self = Self { class: 0, radicand: Int::ONE };

    /// Writes the root of a positive integer as an integer times a surd.
    pub fn of(square: &Int, budget: &Budget) -> Result<(Int, Self), Limit> {
        budget.division(square.words(), square.words())?;
        let (mut outside, mut inside, mut rest) = (Int::ONE, Int::ONE, square.clone());
        for prime in [2].into_iter().chain(PRIMES).map(i64::from) {
            if rest < Int::Small(prime * prime) {
                break;
            }
            if rest.magnitude_modulo(prime as u64) == 0 {
                let prime = Int::Small(prime);
                outside = &outside * &remove_squares(&mut rest, &prime);
                if divide_exactly(&mut rest, &prime) {
                    inside = &inside * &prime;
                }
            }
        }
        let may_be_square = rest.words() == 1 || class_of(&rest) == 0;
        match may_be_square.then(|| rest.exact_sqrt()).flatten() {
            Some(root) => outside = &outside * &root,
            None => inside = &inside * &rest,
        }
        Ok((outside, Self { class: class_of(&inside), radicand: inside }))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.radicand.is_one()
    }

    /// The product as an integer times a surd: √m·√n = g·√(m/g · n/g) for g = gcd(m, n).
    pub fn times(&self, other: &Self) -> (Int, Self) {
        if self.is_one() {
            return (Int::ONE, other.clone());
        } else if other.is_one() {
            return (Int::ONE, self.clone());
        } else if self == other {
            return (self.radicand.clone(), Self::ONE);
        }
        let common = self.radicand.gcd(&other.radicand);
        let radicand = &(&self.radicand / &common) * &(&other.radicand / &common);
        let class = self.class ^ other.class;
        match (class == 0).then(|| radicand.exact_sqrt()).flatten() {
            Some(root) => (&common * &root, Self::ONE),
            None => (common, Self { class, radicand }),
        }
    }
}

/// The class of an integer that no square of a small prime divides: bit 0 says that it is even,
/// and each later bit that it is not a square modulo a prime, once that prime is divided out.
fn class_of(radicand: &Int) -> u32 {
    if let Int::Small(small @ 0..256) = radicand {
        return SMALL_CLASSES[*small as usize];
    }
    // One pass over a long integer gives its residues for the squares of four primes.
    let mut class = u32::from(radicand.trailing_zeros() > 0);
    for (group, primes) in PRIMES.chunks(4).enumerate() {
        let product = primes.iter().copied().map(u64::from).product::<u64>();
        let residue = radicand.magnitude_modulo(product * product);
        for index in 4 * group..4 * group + primes.len() {
            class |= character(residue, index);
        }
    }
    class
}

/// The bit of a class for the prime at `index`, from the radicand modulo a multiple of its square.
const fn character(radicand: u64, index: usize) -> u32 {
    let prime = PRIMES[index] as u64;
    let residue = if radicand % prime == 0 { radicand / prime % prime } else { radicand % prime };
    ((SQUARES[index] >> residue & 1 == 0) as u32) << (index + 1)
}

/// The classes of the integers below 256.
static SMALL_CLASSES: [u32; 256] = {
    let (mut classes, mut entry) = ([0; 256], 0);
    while entry < 256 * PRIMES.len() {
        let (radicand, index) = (entry / PRIMES.len(), entry % PRIMES.len());
        classes[radicand] |= (radicand % 2 == 0) as u32 | character(radicand as u64, index);
        entry += 1;
    }
    classes
};

/// Divides out the highest power of `factor`² and returns its root. Squaring the factor at each
/// turn keeps the number of divisions logarithmic in the exponent.
fn remove_squares(rest: &mut Int, factor: &Int) -> Int {
    let square = factor * factor;
    if !divide_exactly(rest, &square) {
        return Int::ONE;
    }
    let root = factor * &remove_squares(rest, &square);
    if divide_exactly(rest, &square) { &root * factor } else { root }
}

/// Divides if nothing remains, and says whether it did.
fn divide_exactly(rest: &mut Int, divisor: &Int) -> bool {
    let quotient = &*rest / divisor;
    let exact = &quotient * divisor == *rest;
    if exact {
        *rest = quotient;
    }
    exact
}

#[cfg(test)]
mod tests {
    use testkit::Rng;

    use super::*;

    #[test]
    fn the_class_of_a_product_is_the_sum_of_the_classes() {
        let mut rng = Rng::new(3);
        let surd = |square: &Int| {
            let (outside, surd) = Surd::of(square, &Budget::full()).unwrap();
            assert_eq!(&(&outside * &outside) * &surd.radicand, *square);
            surd
        };
        for _ in 0..3000 {
            let [m, n] = [(); 2].map(|()| {
                let bits = rng.between(1, 62);
                Int::from(rng.between(1, 1 << bits))
            });
            assert_eq!(surd(&(&m * &n)).class, surd(&m).class ^ surd(&n).class);
            assert_eq!(surd(&(&m * &(&n * &n))).class, surd(&m).class);
        }
    }
}
