//! For inputs of similar size: exact evaluation in fixed point.
//!
//! Nearly degenerate input is usually a cluster of points whose coordinates differ in size by a
//! few bits. Scaled by one power of two they are all `i64`, and a node of degree k fits k limbs. That
//! is cheaper than carrying rounding errors, has no branches, and always answers.

use core::marker::PhantomData;

use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Polynomial;
use crate::cpu::Spilled;
use crate::number::columns::{Columns, InColumns, Radix};
use crate::number::float::{Float, exponent_above, off_grid, power_of_two};
use crate::number::truncate;

/// The layout that the macro chose for `P`.
pub struct Layout<P, const N: usize, const D: usize>(PhantomData<P>);

impl<P: Polynomial<N, D>, const N: usize, const D: usize> Radix for Layout<P, N, D> {
    const BITS: u32 = match P::FACTS {
        Some(facts) => facts.fixed_radix,
        None => 0,
    };
}

/// [`Facts::fixed_bits`](crate::contract::circuit::Facts::fixed_bits), or zero without facts.
pub const fn bits<P: Polynomial<N, D>, const N: usize, const D: usize>() -> i32 {
    match P::FACTS {
        Some(facts) => facts.fixed_bits,
        None => 0,
    }
}

/// The answer, if finite floats are integers of few enough bits times one power of two. It is
/// credited to `stage`.
#[inline(never)]
pub fn of_floats<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
    stage: Stage,
) -> Option<A> {
    let (integers, grid_exponent) = scaled::<P, N, D>(|| inputs.load())?;
    Some(answer::<P, A, N, D>(&integers, grid_exponent, stage))
}

/// The finite floats that `load` gives, as integers of few enough bits times 2 to the returned
/// exponent, if they are such.
#[inline(always)]
pub fn scaled<P: Polynomial<N, D>, const N: usize, const D: usize>(
    load: impl Fn() -> [f64; N],
) -> Option<([i64; N], i32)> {
    let (least, greatest) = sizes(&load());
    // These limits keep every power of two here normal.
    let greatest = greatest.larger(power_of_two(-900));
    if greatest > power_of_two(900) {
        return None;
    }
    let grid_exponent = exponent_above(greatest) - const { bits::<P, N, D>() };
    // Every float from here up is a multiple of 2^grid_exponent.
    let coarse = power_of_two(grid_exponent + 52);
    let stray_bits = |bits, x: &f64| bits | off_grid(smaller(x.abs(), coarse), coarse);
    if least < coarse && load().iter().fold(0, stray_bits) != 0 {
        return None;
    }
    let (scale, mut integers) = (power_of_two(-grid_exponent), [0; N]);
    for (integer, x) in integers.iter_mut().zip(load()) {
        *integer = truncate(x * scale);
    }
    Some((integers, grid_exponent))
}

/// The least and the greatest size among `inputs`, found in two lanes.
#[inline(always)]
fn sizes<const N: usize>(inputs: &[f64; N]) -> (f64, f64) {
    let first = [inputs[0].abs(), inputs[1 % N].abs()];
    let (mut least, mut greatest) = (first, first);
    for at in 2..N {
        least[at % 2] = smaller(least[at % 2], inputs[at].abs());
        greatest[at % 2] = greatest[at % 2].larger(inputs[at].abs());
    }
    (smaller(least[0], least[1]), greatest[0].larger(greatest[1]))
}

#[inline(always)]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The answer, if the integers have few enough bits.
#[inline(always)]
pub fn of_integers<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &[i64; N],
) -> Option<A> {
    // From −2^bits up to 2^bits, an integer has only copies of its sign above those bits.
    let digits = inputs.iter().fold(0, |digits, x| digits | (x ^ (x >> 63)));
    if digits >> const { bits::<P, N, D>() } != 0 {
        return None;
    }
    Some(answer::<P, A, N, D>(inputs, 0, Stage::Fixed))
}

#[inline(always)]
fn answer<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    integers: &[i64; N],
    grid_exponent: i32,
    stage: Stage,
) -> A {
    let value = value::<P, N, D>(integers);
    let estimate = || (value.estimate(), i64::from(grid_exponent) * D as i64);
    A::from_sign(value.sign(), estimate, stage)
}

/// The value at integers of few enough bits.
#[inline(always)]
pub fn value<P: Polynomial<N, D>, const N: usize, const D: usize>(
    integers: &[i64; N],
) -> Columns<Layout<P, N, D>, D> {
    let mut inputs = [Columns::from(0); N];
    for (input, &integer) in inputs.iter_mut().zip(integers) {
        *input = integer.into();
    }
    P::evaluate::<InColumns<Layout<P, N, D>>>(&inputs)
}
