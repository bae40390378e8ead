//! Cosines of rational multiples of π, with enclosures that owe nothing to the platform's `cos`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::circuit::{Atom, Circuit, Term};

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
    let divisor = p.gcd(&q);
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

/// The fractional bits of the fixed-point numbers below.
const BITS: i32 = 192;

impl Angle {
    /// The cosine as `(mid, radius)`.
    ///
    /// Each series has under 50 terms, each truncated by a few units, and stops where its
    /// alternating tail is below a unit. No factor magnifies that by 2²⁰, so the sum is within 2⁻¹⁶⁰.
    /// The cosine is above 2⁻⁶⁴, so that and the conversion together are below 2⁻⁵¹ of it.
    pub fn enclosure(self) -> (f64, f64) {
        // Machin's formula.
        let pi = 16 * arccotangent(5) - 4 * arccotangent(239);
        let angle: BigInt = pi * self.numerator / self.denominator;
        let square = (&angle * &angle) >> BITS;
        let (mut sum, mut term, mut order) = (BigInt::zero(), BigInt::from(1) << BITS, 0);
        while !term.is_zero() {
            sum += &term;
            order += 2;
            term = -((term * &square) >> BITS) / (order * (order - 1));
        }
        let unit = f64::from_bits(((1023 - BITS) as u64) << 52);
        let mid = sum.to_f64().unwrap_or(f64::NAN) * unit;
        (mid, mid * 2.0 * f64::EPSILON)
    }
}

/// arctan(1/n) = 1/n − 1/3n³ + 1/5n⁵ − …
fn arccotangent(n: i32) -> BigInt {
    let (mut sum, mut power, mut order) = (BigInt::zero(), (BigInt::from(1) << BITS) / n, 1);
    while !power.is_zero() {
        sum += &power / order;
        power /= -n * n;
        order += 2;
    }
    sum
}
