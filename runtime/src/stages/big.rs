//! Stage 5 for a polynomial of rational inputs: big integers.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::circuit::Ring;
use super::inputs::Input;
use super::program::{Program, Step};
use super::verdict::{Stage, Verdict};
use super::wide::Wide;

/// The verdict at finite inputs, unless one is not plainly rational.
///
/// The polynomial is homogeneous, so multiplying all inputs by their common denominator keeps the
/// sign, and no fraction is ever formed.
pub fn decide(program: &Program<Step>, degree: usize, inputs: &[Input<'_>]) -> Option<Verdict> {
    let fractions = inputs.iter().map(|&input| fraction(input)).collect::<Option<Vec<_>>>()?;
    let denominators = fractions.iter().filter_map(|(_, denominator)| denominator.as_ref());
    let common = denominators.fold(BigInt::one(), |common, denominator| {
        if common.is_multiple_of(denominator) { common } else { common.lcm(denominator) }
    });
    let value = program.run(|index| {
        let (Binary { digits, exponent }, denominator) = &fractions[index];
        let digits = match denominator {
            Some(denominator) => digits * (&common / denominator),
            None => digits * &common,
        };
        Binary { digits, exponent: *exponent }
    });
    let scaled = Wide::from_integer(&value.digits).shifted(value.exponent);
    let common = Wide::from_integer(&common.abs());
    let estimate = (0..degree).fold(scaled, |estimate, _| estimate / common);
    Some(Verdict { estimate, stage: Stage::Big })
}

/// A numerator, and a denominator unless it is 1.
fn fraction(input: Input<'_>) -> Option<(Binary, Option<BigInt>)> {
    let (digits, denominator) = match input {
        Input::Float(_) | Input::Integer(_) => {
            let x = input.dyadic()?;
            return Some((Binary { digits: x.digits(), exponent: x.exponent.into() }, None));
        }
        Input::Big(x) => (x.clone(), None),
        Input::Ratio(x) => (x.numer().clone(), Some(x.denom().clone())),
        Input::Real(x) => x.as_ratio().map(|(above, below)| (above, Some(below)))?,
        Input::Cosine(_) => return None,
    };
    Some((Binary { digits, exponent: 0 }, denominator))
}

/// `digits`·2^`exponent`.
#[derive(Clone)]
struct Binary {
    digits: BigInt,
    exponent: i64,
}

impl Ring for Binary {
    fn integer(value: i32) -> Self {
        Self { digits: value.into(), exponent: 0 }
    }

    fn add(&self, other: &Self) -> Self {
        let (fine, coarse) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        if fine.digits.is_zero() {
            return coarse.clone();
        }
        let aligned = &coarse.digits << coarse.exponent.abs_diff(fine.exponent);
        Self { digits: aligned + &fine.digits, exponent: fine.exponent }
    }

    fn mul(&self, other: &Self) -> Self {
        Self { digits: &self.digits * &other.digits, exponent: self.exponent + other.exponent }
    }

    fn neg(&self) -> Self {
        Self { digits: -&self.digits, exponent: self.exponent }
    }
}
