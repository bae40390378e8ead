//! Cosines of rational multiples of π, with enclosures that owe nothing to the platform's `cos`.

use crate::ir::circuit::{Atom, Circuit, Term};
use crate::ir::exact::{Natural, odd_digits};

/// `numerator`·π/`denominator` in lowest terms, strictly between 0 and π/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Angle {
    pub numerator: i64,
    pub denominator: i64,
}

/// cos(pπ/q) for q ≠ 0 and both below 2¹⁰⁰ in size; `None` if its denominator is past `i64`.
pub fn cosine(circuit: &mut Circuit, p: i128, q: i128) -> Option<Term> {
    // The cosine is even, has period 2π, and changes sign under reflection in π/2.
    let (p, q) = (p.abs() % (2 * q.abs()), q.abs());
    let p = p.min(2 * q - p);
    let (p, negated) = if 2 * p > q { (q - p, true) } else { (p, false) };
    let divisor = gcd(p, q);
    // As a root, the cosine of a set square's angle can be eliminated.
    let quadruple_square = match (p / divisor, q / divisor) {
        (0, _) => 4.0,
        (1, 6) => 3.0,
        (1, 4) => 2.0,
        (1, 3) => 1.0,
        (1, 2) => 0.0,
        (p, q) => {
            let angle = Angle { numerator: p.try_into().ok()?, denominator: q.try_into().ok()? };
            return Some(circuit.atom(Atom::Cosine(angle)).negated_if(negated));
        }
    };
    let square = circuit.constant(quadruple_square / 4.0);
    Some(circuit.root(square).negated_if(negated))
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The fractional bits of the fixed-point numbers below.
const BITS: u32 = 192;

impl Angle {
    /// The cosine as `(mid, radius)`.
    ///
    /// The cosine is above 2⁻⁶⁴, so the error of its series and of the conversion together are below
    /// 2⁻⁵¹ of it.
    pub fn enclosure(self) -> (f64, f64) {
        let [mid, _] = self.two_terms();
        (mid, mid * 2.0 * f64::EPSILON)
    }

    /// The float nearest to the cosine, and the float nearest to what that lacks.
    pub fn two_terms(self) -> [f64; 2] {
        let (digits, unit) = (self.digits(), f64::from_bits(((1023 - BITS) as u64) << 52));
        let high = digits.to_f64();
        let (odd, exponent) = odd_digits(high);
        let rounded = Natural::shifted(odd as u64, exponent as u32);
        // A difference that wraps is far larger than one that does not.
        let (below, above) = ((digits - rounded).to_f64(), (rounded - digits).to_f64());
        [high * unit, if below <= above { below } else { -above } * unit]
    }

    /// The cosine in fixed point.
    ///
    /// Each series has under 50 terms, each truncated by a few units, and stops where its
    /// alternating tail is below a unit. No factor magnifies that by 2²⁰, so the sum is within 2⁻¹⁶⁰.
    fn digits(self) -> Natural {
        let product = |a: Natural, b: Natural| (a * b).without_limbs(BITS as usize / 64);
        let angle = pi() * self.numerator.unsigned_abs() / self.denominator.unsigned_abs();
        let square = product(angle, angle);
        let (mut sum, mut term, mut order) = (Natural::ZERO, Natural::shifted(1, BITS), 0);
        while term != Natural::ZERO {
            // A partial sum below zero wraps, and the next term brings it back.
            sum = if order % 4 == 0 { sum + term } else { sum - term };
            order += 2;
            term = product(term, square) / (order * (order - 1));
        }
        sum
    }
}

/// Machin's formula.
fn pi() -> Natural {
    arccotangent(5) * 16 - arccotangent(239) * 4
}

/// arctan(1/n) = 1/n − 1/3n³ + 1/5n⁵ − …
fn arccotangent(n: u64) -> Natural {
    let (mut sum, mut power, mut order) = (Natural::ZERO, Natural::shifted(1, BITS) / n, 1);
    while power != Natural::ZERO {
        sum = if order % 4 == 1 { sum + power / order } else { sum - power / order };
        power = power / (n * n);
        order += 2;
    }
    sum
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;
    use num_traits::{One, Signed, Zero};

    use super::*;

    /// The ends of the enclosure of cos(pπ/q).
    fn ends(numerator: i64, denominator: i64) -> [BigRational; 2] {
        let (mid, radius) = Angle { numerator, denominator }.enclosure();
        assert!(radius < mid * 1e-15);
        let [mid, radius] = [mid, radius].map(|x| BigRational::from_float(x).unwrap());
        [&mid - &radius, mid + radius]
    }

    /// 0.`digits`
    fn decimal(digits: &str) -> BigRational {
        BigRational::new(digits.parse().unwrap(), BigInt::from(10).pow(digits.len() as u32))
    }

    #[test]
    fn machins_formula_gives_the_published_digits_of_pi() {
        let digits = pi().0.iter().rfold(BigInt::zero(), |high, limb| (high << 64) + limb);
        let pi = BigRational::new(digits, BigInt::one() << BITS);
        let published =
            decimal("14159265358979323846264338327950288419716939937510") + BigInt::from(3);
        assert!((pi - published).abs() < BigRational::new(1.into(), BigInt::one() << 160));
    }

    #[test]
    fn the_cosine_of_a_fifth_is_half_the_golden_ratio() {
        let half = (decimal("6180339887498948482045868343656") + BigInt::one()) / BigInt::from(2);
        let [low, high] = ends(1, 5);
        assert!(low < half && half < high);
        let terms = Angle { numerator: 1, denominator: 5 }.two_terms();
        let [first, second] = terms.map(|x| BigRational::from_float(x).unwrap());
        assert!((first + second - half).abs() < decimal("0000000000000000000000000000001"));
    }

    /// sin(qθ)/sin θ is a polynomial in cos θ whose roots are simple, and are the cos(pπ/q). It is
    /// positive at 1, so its sign just above the p-th root is that of (−1)^(p − 1).
    #[test]
    fn each_enclosure_straddles_its_own_root_of_chebyshevs_polynomial() {
        let is_positive = |q, x: &BigRational| {
            // The recurrence Uₙ₊₁ = 2x·Uₙ − Uₙ₋₁, with the denominators cleared.
            let (mut previous, mut current) = (BigInt::zero(), BigInt::one());
            for _ in 1..q {
                let next = 2 * x.numer() * &current - x.denom().pow(2) * previous;
                previous = std::mem::replace(&mut current, next);
            }
            current.is_positive()
        };
        for q in 3..=40 {
            let mut above = BigRational::one();
            for p in 1..=(q - 1) / 2 {
                let [low, high] = ends(p, q);
                assert!(low.is_positive() && high < above, "{p}/{q}");
                assert_eq!([&low, &high].map(|x| is_positive(q, x)), [p % 2 == 0, p % 2 == 1]);
                above = low;
            }
        }
    }

    #[test]
    fn the_ends_of_the_range_of_angles_are_enclosed() {
        let [low, high] = ends(1, i64::MAX);
        assert!(low < decimal("99999999999999999999") && BigRational::one() <= high);

        // This is sin x for x = π/2q, which is x to over 120 bits.
        let pi = decimal("14159265358979323846264338327950") + BigInt::from(3);
        let sine = pi / (BigInt::from(i64::MAX) * 2);
        let [low, high] = ends(i64::MAX / 2, i64::MAX);
        assert!(low < sine && sine < high);
    }
}
