//! Stage 3, for inputs of similar size: exact evaluation in fixed point.
//!
//! Nearly degenerate input is usually a cluster of points whose coordinates differ in size by a
//! few bits. Scaled by one power of two they are all `i64`, and a node of degree k fits k limbs. That
//! is cheaper than carrying rounding errors, has no branches, and always answers.

use super::circuit::{Graded, Polynomial, Ring};
use super::dyadic::Dyadic;
use super::float::{power_of_two, top};
use super::limbs::Limbs;
use super::verdict::{Answer, Stage};
use crate::cpu::truncate;

/// The arithmetic in which a value of degree k has k limbs.
enum Fixed {}

impl Graded for Fixed {
    type Of<const K: usize> = Limbs<K>;

    #[inline]
    fn add_inputs(a: Limbs<1>, b: Limbs<1>) -> Limbs<1> {
        a.add(&b)
    }

    #[inline]
    fn sub_inputs(a: Limbs<1>, b: Limbs<1>) -> Limbs<1> {
        a.sub(&b)
    }

    #[inline]
    fn add<const K: usize>(a: Limbs<K>, b: Limbs<K>) -> Limbs<K> {
        a.add(&b)
    }

    #[inline]
    fn sub<const K: usize>(a: Limbs<K>, b: Limbs<K>) -> Limbs<K> {
        a.sub(&b)
    }

    #[inline]
    fn neg<const K: usize>(a: Limbs<K>) -> Limbs<K> {
        a.neg()
    }

    #[inline]
    fn scale<const K: usize>(a: Limbs<K>, factor: i32) -> Limbs<K> {
        a.times(factor.unsigned_abs().into())
    }

    #[inline]
    fn mul<const I: usize, const J: usize, const K: usize>(a: Limbs<I>, b: Limbs<J>) -> Limbs<K> {
        Limbs::product(&a, &b)
    }
}

/// [`Facts::fixed_bits`](super::circuit::Facts::fixed_bits), or zero without facts.
pub const fn bits<P: Polynomial<N, D>, const N: usize, const D: usize>() -> i32 {
    match P::FACTS {
        Some(facts) => facts.fixed_bits,
        None => 0,
    }
}

/// The answer, if the floats are integers of few enough bits times one power of two.
#[inline(always)]
pub fn of_floats<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &[f64; N],
) -> Option<A> {
    let largest = f64::from_bits(inputs.iter().fold(0, |most, x| most.max(x.abs().to_bits())));
    // The lower limit keeps both powers normal; `bits` is at least 3, so they are finite.
    let grain = top(largest).max(-900) - const { bits::<P, N, D>() };
    let (scale, unit) = (power_of_two(-grain), power_of_two(grain));
    let mut exact = largest.is_finite();
    let mut integers = [Limbs([0]); N];
    for (integer, &x) in integers.iter_mut().zip(inputs) {
        // The way back is exact, so it finds whatever the way there dropped or let underflow.
        let digits = truncate(x * scale);
        exact &= digits as f64 * unit == x;
        *integer = Limbs([digits as u64]);
    }
    exact.then(|| evaluate::<P, A, N, D>(&integers, grain))
}

/// The answer, if the inputs are integers of few enough bits.
#[inline]
pub fn of_integers<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: &[Dyadic; N],
) -> Option<A> {
    let mut integers = [Limbs([0]); N];
    for (integer, &x) in integers.iter_mut().zip(inputs) {
        let room = const { bits::<P, N, D>() } - x.exponent;
        if x.magnitude != 0 && (x.exponent < 0 || room <= 0 || x.magnitude >> room != 0) {
            return None;
        }
        *integer = Limbs::residue(x, 0);
    }
    Some(evaluate::<P, A, N, D>(&integers, 0))
}

#[inline(always)]
fn evaluate<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    integers: &[Limbs<1>; N],
    grain: i32,
) -> A {
    let value = P::evaluate::<Fixed>(integers);
    let estimate = || value.estimate().shifted(i64::from(grain) * D as i64);
    A::from_sign(value.sign(), estimate, Stage::Fixed)
}
