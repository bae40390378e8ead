//! Cancelling a common polynomial in π from the two sides of a fraction.
//!
//! The method is the heuristic gcd of Char, Geddes and Gonnet: put a large power of two for π, take
//! the gcd of the resulting integers, and read a polynomial from its digits. Exact division checks
//! the guess, so a wrong one only leaves the fraction as it was.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::int::Int;
use super::limit::{Budget, Limit};
use super::poly::Poly;
use super::term::{Monomial, Term};

/// The work spent on one cancellation before it is given up.
const CANCEL_STEPS: u64 = 1 << 26;

/// A polynomial in π, by its coefficients from the constant on, and the monomial that it multiplies.
struct Column {
    cofactor: Monomial,
    coefficients: Vec<BigInt>,
}

/// Divides both sums by what they have in common, if that is found.
pub(super) fn cancel_pi(top: &mut Poly, bottom: &mut Poly) {
    let power = top.common_pi().min(bottom.common_pi());
    top.lower_pi(power);
    bottom.lower_pi(power);
    if bottom.terms.len() > 1
        && top.has_pi()
        && bottom.has_pi()
        && let Ok(Some(cancelled)) = quotients(top, bottom, &Budget::of(CANCEL_STEPS))
    {
        (*top, *bottom) = cancelled;
    }
}

fn quotients(top: &Poly, bottom: &Poly, budget: &Budget) -> Result<Option<(Poly, Poly)>, Limit> {
    let (above, beneath) = (columns(top, budget)?, columns(bottom, budget)?);
    let all = || beneath.iter().chain(&above).map(|column| &column.coefficients);
    // The margin keeps a chance factor of the integers from spilling into the next digit.
    let width = bottom.longest() + 64;
    let mut common = Int::ZERO;
    for coefficients in all() {
        let longest = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
        let words = (coefficients.len() as u64 * width + longest) / 64;
        budget.division(words, words)?;
        let value =
            coefficients.iter().rev().fold(BigInt::ZERO, |value, next| (value << width) + next);
        common = common.gcd(&value.into());
        if common.bits() < width && !common.is_zero() {
            return Ok(None);
        }
    }
    let divisor = primitive_digits(common.to_big(), width);
    let divide = |columns: Vec<Column>, poly: &Poly| {
        let mut terms = Vec::new();
        for Column { cofactor, coefficients } in columns {
            let Some(quotient) = exact_quotient(coefficients, &divisor) else {
                return Ok(None);
            };
            terms.extend((0..).zip(quotient).map(|(pi, coefficient)| Term {
                monomial: Monomial { pi, ..cofactor.clone() },
                coefficient: coefficient.into(),
            }));
        }
        Poly::collect(terms, poly.denominator.clone(), poly.order, budget).map(Some)
    };
    Ok(divide(above, top)?.zip(divide(beneath, bottom)?))
}

fn columns(poly: &Poly, budget: &Budget) -> Result<Vec<Column>, Limit> {
    let mut terms: Vec<_> =
        poly.terms.iter().map(|term| (Monomial { pi: 0, ..term.monomial.clone() }, term)).collect();
    terms.sort_by(|left, right| left.0.cmp(&right.0));
    let column = |run: &[(Monomial, &Term)]| {
        let length = run[run.len() - 1].1.monomial.pi + 1;
        budget.spend(64 * u64::from(length))?;
        let mut coefficients = vec![BigInt::ZERO; length as usize];
        for (_, term) in run {
            coefficients[term.monomial.pi as usize] = term.coefficient.to_big();
        }
        Ok(Column { cofactor: run[0].0.clone(), coefficients })
    };
    terms.chunk_by(|left, right| left.0 == right.0).map(column).collect()
}

/// The balanced digits of a positive `value` in base 2^`width`, divided by their gcd. The
/// polynomial with these coefficients may be negative at π.
fn primitive_digits(mut value: BigInt, width: u64) -> Vec<BigInt> {
    let mut digits = Vec::new();
    while !value.is_zero() {
        let rest = (&value + (BigInt::one() << (width - 1))) >> width;
        digits.push(value - (&rest << width));
        value = rest;
    }
    let content =
        digits.iter().fold(Int::ZERO, |content, digit| content.gcd(&digit.clone().into())).to_big();
    digits.into_iter().map(|digit| digit / &content).collect()
}

/// The quotient of two polynomials, if it is one with integer coefficients.
fn exact_quotient(mut rest: Vec<BigInt>, divisor: &[BigInt]) -> Option<Vec<BigInt>> {
    let (leading, lower) = divisor.split_last()?;
    let mut quotient = vec![BigInt::ZERO; rest.len().checked_sub(lower.len())?];
    for (power, digit) in quotient.iter_mut().enumerate().rev() {
        let (whole, remainder) = rest.pop()?.div_rem(leading);
        if !remainder.is_zero() {
            return None;
        }
        for (coefficient, factor) in rest[power..].iter_mut().zip(lower) {
            *coefficient -= &whole * factor;
        }
        *digit = whole;
    }
    rest.iter().all(Zero::is_zero).then_some(quotient)
}
