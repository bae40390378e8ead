//! The last stage for a polynomial of rational inputs: big integers.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use truesign_base::input::Input;

use crate::contract::answer::{Stage, Verdict};
use crate::contract::program::{Program, Step};
use crate::number::binary::Binary;
use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;

/// The verdict at finite inputs, unless one is not plainly rational.
///
/// The polynomial is homogeneous, so multiplying all inputs by their common denominator keeps the
/// sign, and no fraction is ever formed.
pub fn decide(program: &Program<Step>, degree: usize, inputs: &[Input<'_>]) -> Option<Verdict> {
    let (numerators, common) = without_denominators(inputs)?;
    let scaled = evaluate(program, &numerators);
    let common = Wide::from_integer(&common);
    let estimate = (0..degree).fold(scaled, |estimate, _| estimate / common);
    Some(Verdict { estimate, stage: Stage::Big })
}

/// The verdict at finite floats, which have no denominators.
pub fn of_floats(program: &Program<Step>, inputs: &[f64]) -> Verdict {
    let inputs = Vec::from_iter(inputs.iter().map(|&x| binary(Dyadic::from_float(x))));
    Verdict { estimate: evaluate(program, &inputs), stage: Stage::Big }
}

/// An estimate of the value that has its exact sign.
fn evaluate(program: &Program<Step>, inputs: &[Binary]) -> Wide {
    let value = program.run(|index| inputs[index].clone());
    Wide::from_integer(&value.digits).shifted(value.exponent)
}

fn binary(x: Dyadic) -> Binary {
    Binary { digits: x.digits(), exponent: x.exponent.into() }
}

/// Finite inputs times a positive common denominator, and that denominator; unless one is not
/// plainly rational.
pub fn without_denominators(inputs: &[Input<'_>]) -> Option<(Vec<Binary>, BigInt)> {
    let fractions = inputs.iter().map(|&input| fraction(input)).collect::<Option<Vec<_>>>()?;
    let denominators = fractions.iter().filter_map(|(_, denominator)| denominator.as_ref());
    let common = denominators.fold(BigInt::one(), |common, denominator| {
        if common.is_multiple_of(denominator) { common } else { common.lcm(denominator) }
    });
    let numerators = fractions.into_iter().map(|(Binary { digits, exponent }, denominator)| {
        let digits = match denominator {
            Some(denominator) => digits * (&common / denominator),
            None => digits * &common,
        };
        Binary { digits, exponent }
    });
    Some((numerators.collect(), common))
}

/// A numerator, and a denominator unless it is 1.
fn fraction(input: Input<'_>) -> Option<(Binary, Option<BigInt>)> {
    let (digits, denominator) = match input {
        Input::Float(_) | Input::Integer(_) => return Some((binary(input.dyadic()?), None)),
        Input::Big(x) => (x.clone(), None),
        Input::Ratio(x) => (x.numer().clone(), Some(x.denom().clone())),
        Input::Real(x) => x.to_ratio().map(|(above, below)| (above, Some(below)))?,
        Input::Cosine(_) => return None,
    };
    Some((Binary { digits, exponent: 0 }, denominator))
}
