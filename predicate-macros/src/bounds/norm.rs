//! The filter that bounds the error by a power of one number M, which no linear factor exceeds.
//!
//! This is the idea of Meyer and Pion's FPG. It costs nothing for each gate, and next to nothing at
//! all where the polynomial already computes sums of squares that can serve as M².

use std::collections::BTreeSet;

use super::filter::Builder;
use super::leaf;
use super::upper::{Format, Upper};
use crate::ir::compiled::{Filter, Op, Scale};
use crate::ir::tape::{Gate, Tape};

/// At a gate of degree k, the float value is at most `size`·M^k and its error at most `error`·M^k.
#[derive(Clone, Copy)]
struct Bound {
    size: Upper,
    error: Upper,
}

/// The filter, unless a constant would have to count as a linear factor.
pub fn filter(tape: &Tape, format: Format) -> Option<Filter> {
    let degree = tape.degree();
    if degree < 2 || tape.constants.iter().any(Option::is_some) {
        return None;
    }
    // M is kept above 2^floor, so that no power of it underflows and η is a known fraction of each.
    let floor = format.floor_exponent() / degree as i32;
    let leaves = leaf::gates(tape);
    let (sums_of_squares, covered) = sums_of_squares(tape, &leaves);
    let bounds = bounds(tape, format, floor, &sums_of_squares);

    let mut code = Builder::new(tape);
    let mut candidates: Vec<usize> =
        sums_of_squares.iter().map(|&gate| code.values[gate]).collect();
    for &leaf in leaves.difference(&covered) {
        let value = code.values[leaf];
        candidates.push(code.push(if sums_of_squares.is_empty() {
            Op::Abs(value)
        } else {
            Op::Mul(value, value)
        }));
    }
    let power = if sums_of_squares.is_empty() {
        candidates.push(code.constant(format.power_of_two(floor)?));
        let norm = largest(&mut code, &candidates);
        power(&mut code, norm, degree)
    } else {
        candidates.push(code.constant(format.power_of_two(2 * floor)?));
        let square = largest(&mut code, &candidates);
        let even = power(&mut code, square, degree / 2);
        if degree % 2 == 0 {
            even
        } else {
            let norm = code.push(Op::Sqrt(square));
            code.push(Op::Mul(even, norm))
        }
    };

    // Forming the power and the bound takes at most this many roundings.
    let roundings = format.slack().pow(degree + 1);
    // Scaled by 2^headroom, the power overflows whenever any gate could.
    let greatest = bounds.iter().fold(Upper::ONE, |most, bound| most.max(bound.size));
    let headroom = (greatest * roundings).log2()? + 1;
    let error = bounds.last()?.error.max(format.unit()) * roundings;
    let up = code.constant(format.power_of_two(headroom)?);
    let down = code.constant(format.round_up(error * Upper::power_of_two(-headroom))?);
    let scaled_up = code.push(Op::Mul(power, up));
    let bound = code.push(Op::Mul(scaled_up, down));
    Some(code.finish(bound, format.round_up(error)?, Scale::Norm))
}

/// The outermost sums of squares of leaves, and the leaves that are in them.
fn sums_of_squares(tape: &Tape, leaves: &BTreeSet<usize>) -> (BTreeSet<usize>, BTreeSet<usize>) {
    let (mut sums, mut inner, mut covered) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for (index, &gate) in tape.gates.iter().enumerate() {
        match gate {
            Gate::Mul(a, b) if a == b && leaves.contains(&a) => covered.extend([a]),
            Gate::Add(a, b) if sums.contains(&a) && sums.contains(&b) => inner.extend([a, b]),
            _ => continue,
        }
        sums.insert(index);
    }
    (&sums - &inner, covered)
}

fn bounds(
    tape: &Tape,
    format: Format,
    floor: i32,
    sums_of_squares: &BTreeSet<usize>,
) -> Vec<Bound> {
    let (u, slack) = (format.unit(), format.slack());
    // A sum of squares is at least each rounded square in it, and one that underflows is below M².
    let leaf = if sums_of_squares.is_empty() { Upper::ONE } else { slack };
    let rounded = |size: Upper, error: Upper, underflow: Upper| Bound {
        size: size * slack + underflow,
        error: error + u * size + underflow,
    };
    let mut bounds: Vec<Bound> = Vec::new();
    for (index, &gate) in tape.gates.iter().enumerate() {
        let mut bound = match gate {
            _ if tape.joins_inputs(gate) => Bound { size: leaf, error: u * leaf },
            Gate::Add(a, b) | Gate::Sub(a, b) => rounded(
                bounds[a].size + bounds[b].size,
                bounds[a].error + bounds[b].error,
                Upper::ZERO,
            ),
            Gate::Mul(a, b) => {
                let (a, b) = (bounds[a], bounds[b]);
                let carried = a.size * b.error + a.error * b.size + a.error * b.error;
                rounded(
                    a.size * b.size,
                    carried,
                    format.underflow_over(floor * tape.degrees[index] as i32),
                )
            }
            // An integer multiple is a sum, and loses nothing to underflow.
            Gate::Scale(a, factor) => {
                let factor = Upper::new(factor.into());
                rounded(bounds[a].size * factor, bounds[a].error * factor, Upper::ZERO)
            }
            Gate::Neg(a) => bounds[a],
            _ => Bound { size: leaf, error: Upper::ZERO },
        };
        if sums_of_squares.contains(&index) {
            bound.size = Upper::ONE;
        }
        bounds.push(bound);
    }
    bounds
}

/// The maximum, as a balanced tree. It may drop a NaN, but then the value is NaN too.
fn largest(code: &mut Builder, candidates: &[usize]) -> usize {
    if let [only] = candidates {
        return *only;
    }
    let (left, right) = candidates.split_at(candidates.len() / 2);
    let larger = Op::Larger(largest(code, left), largest(code, right));
    code.push(larger)
}

fn power(code: &mut Builder, base: usize, exponent: usize) -> usize {
    if exponent == 1 {
        return base;
    }
    let product =
        Op::Mul(power(code, base, exponent / 2), power(code, base, exponent - exponent / 2));
    code.push(product)
}
