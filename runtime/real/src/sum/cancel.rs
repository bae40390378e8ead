//! Cancelling a common polynomial in π from the two sides of a fraction.
//!
//! The method is the heuristic gcd of Char, Geddes and Gonnet: put a large power of two for π, take
//! the gcd of the resulting integers, and read a polynomial from its digits. Exact division checks
//! the guess, so a wrong one only leaves the fraction as it was.

use alloc::vec;
use alloc::vec::Vec;

use super::poly::Poly;
use super::term::{Monomial, Term};
use crate::integer::int::Int;
use crate::limit::{Budget, Limit};

/// The work spent on one cancellation before it is given up.
const CANCEL_STEPS: u64 = 1 << 26;

/// A polynomial in π, by its coefficients from the constant on, and the monomial that it multiplies.
struct PiPolynomial {
    cofactor: Monomial,
    coefficients: Vec<Int>,
}

/// Divides both sums by what they have in common, if that is found.
pub fn cancel_pi(dividend: &mut Poly, divisor: &mut Poly) {
    let power = dividend.common_pi().min(divisor.common_pi());
    dividend.lower_pi(power);
    divisor.lower_pi(power);
    if divisor.terms.len() > 1 && dividend.has_pi() && divisor.has_pi() {
        if let Ok(Some(cancelled)) = quotients(dividend, divisor, &Budget::of(CANCEL_STEPS)) {
            (*dividend, *divisor) = cancelled;
        }
    }
}

fn quotients(
    dividend: &Poly,
    divisor: &Poly,
    budget: &Budget,
) -> Result<Option<(Poly, Poly)>, Limit> {
    let (dividend_parts, divisor_parts) =
        (by_cofactor(dividend, budget)?, by_cofactor(divisor, budget)?);
    let all =
        || divisor_parts.iter().chain(&dividend_parts).map(|polynomial| &polynomial.coefficients);
    // The margin keeps a chance factor of the integers from spilling into the next digit.
    let width = divisor.coefficient_bits() + 64;
    let mut common = Int::ZERO;
    for coefficients in all() {
        let bits = coefficients.iter().map(Int::bits).max().unwrap_or(0);
        let words = (coefficients.len() as u64 * width + bits) / 64;
        budget.division(words, words)?;
        let value =
            coefficients.iter().rev().fold(Int::ZERO, |value, next| &(&value << width) + next);
        common = common.gcd(&value);
        if common.bits() < width && !common.is_zero() {
            return Ok(None);
        }
    }
    let factor = primitive_digits(common, width);
    let divide = |parts: Vec<PiPolynomial>, poly: &Poly| {
        let mut terms = Vec::new();
        for PiPolynomial { cofactor, coefficients } in parts {
            let Some(quotient) = exact_quotient(coefficients, &factor) else {
                return Ok(None);
            };
            terms.extend((0..).zip(quotient).map(|(pi, coefficient)| Term {
                monomial: Monomial { pi, ..cofactor.clone() },
                coefficient,
            }));
        }
        Poly::collect(terms, poly.denominator.clone(), poly.order, budget).map(Some)
    };
    Ok(divide(dividend_parts, dividend)?.zip(divide(divisor_parts, divisor)?))
}

/// The sum as polynomials in π, one for each of the other factors that its terms have.
fn by_cofactor(poly: &Poly, budget: &Budget) -> Result<Vec<PiPolynomial>, Limit> {
    let mut parts: Vec<PiPolynomial> = Vec::new();
    // Terms with the same cofactor come in rising powers of π.
    for term in &poly.terms {
        let cofactor = Monomial { pi: 0, ..term.monomial.clone() };
        let place = parts.binary_search_by(|part| part.cofactor.cmp(&cofactor));
        let place = place.unwrap_or_else(|place| {
            parts.insert(place, PiPolynomial { cofactor, coefficients: Vec::new() });
            place
        });
        let (coefficients, power) = (&mut parts[place].coefficients, term.monomial.pi as usize);
        budget.spend(64 * (power + 1 - coefficients.len()) as u64)?;
        coefficients.resize(power, Int::ZERO);
        coefficients.push(term.coefficient.clone());
    }
    Ok(parts)
}

/// The balanced digits of a positive `value` in base 2^`width`, divided by their gcd. The
/// polynomial with these coefficients may be negative at π.
fn primitive_digits(mut value: Int, width: u64) -> Vec<Int> {
    let mut digits = Vec::new();
    while !value.is_zero() {
        let rest = &(&value + &Int::power_of_two(width - 1)) >> width;
        digits.push(&value - &(&rest << width));
        value = rest;
    }
    let content = digits.iter().fold(Int::ZERO, |content, digit| content.gcd(digit));
    digits.iter_mut().for_each(|digit| *digit = &*digit / &content);
    digits
}

/// The quotient of two polynomials, if it is one with integer coefficients.
fn exact_quotient(mut rest: Vec<Int>, factor: &[Int]) -> Option<Vec<Int>> {
    let (leading, lower) = factor.split_last()?;
    let mut quotient = vec![Int::ZERO; rest.len().checked_sub(lower.len())?];
    for (power, digit) in quotient.iter_mut().enumerate().rev() {
        let (whole, remainder) = rest.pop()?.div_mod_floor(leading);
        if !remainder.is_zero() {
            return None;
        }
        for (coefficient, multiple) in rest[power..].iter_mut().zip(lower) {
            *coefficient = &*coefficient - &(&whole * multiple);
        }
        *digit = whole;
    }
    rest.iter().all(Int::is_zero).then_some(quotient)
}
