//! The sign of a polynomial that is zero without its infinitesimals: a *tie*.
//!
//! The sign is that of the greatest monomial whose coefficient is not zero. Most often that is a
//! single infinitesimal, whose coefficient, the *slope*, is an ordinary compiled polynomial. The
//! `series` stage decides the rest.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Ordering;

use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use super::{exact, floats, mixed};
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Polynomial;
use crate::contract::perturbed::Perturbed;
use crate::contract::program::{Program, Step};
use crate::cpu::Spilled;
use crate::stages::series::Tie;
use crate::{Sign, Undefined};

/// The second input taken from the first.
const DIFFERENCE: Program<Step> = Program {
    steps: &[(0, Step::Input(0)), (1, Step::Input(1)), (0, Step::SubInputs(0, 1))],
    registers: 2,
};

/// The exact answer for `P`, a polynomial with its infinitesimals set to zero; or if that is zero, the
/// sign that `tie` finds for the same inputs.
///
/// A call that the filter answers runs the code that it would without infinitesimals.
#[inline(always)]
pub fn decide<'a, P, A, const N: usize, const D: usize, I>(
    inputs: I,
    tie: impl FnOnce(I) -> Result<Sign, Undefined>,
) -> Result<A, Undefined>
where
    P: Polynomial<N, D>,
    A: Answer + PartialEq,
    I: Inputs<'a>,
{
    let is_tie = |answer: A| answer == A::zero(Stage::Grid);
    let (mut numbers, mut cause) = ([0.0; N], Undefined::NotFinite);
    let is_exact = inputs.write_floats(&mut numbers);
    let (value, bound) = P::filter(&numbers);
    let answer = A::filtered(
        value,
        is_exact & (value.abs() > bound),
        #[inline(always)]
        || {
            let result = if const { I::FLOATS } {
                Spilled::store(numbers, |spilled| {
                    match floats::decide::<P, A, N, D>(spilled, value.abs() + bound) {
                        Some(answer) if is_tie(answer) => {
                            break_tie(tie, inputs.reloaded(&spilled.load()))
                        }
                        answer => answer.ok_or(Undefined::NotFinite),
                    }
                })
            } else {
                let answer = mixed::decide::<P, A, N, D, I>(inputs);
                if answer.is_ok_and(is_tie) { break_tie(tie, inputs) } else { answer }
            };
            result.map_err(|error| cause = error).ok()
        },
    );
    answer.ok_or(cause)
}

/// [`decide`] as a call, for a predicate with very many comparisons.
#[inline(never)]
pub fn decide_apart<'a, P, A, const N: usize, const D: usize, I>(
    inputs: I,
    tie: impl FnOnce(I) -> Result<Sign, Undefined>,
) -> Result<A, Undefined>
where
    P: Polynomial<N, D>,
    A: Answer + PartialEq,
    I: Inputs<'a>,
{
    decide::<P, A, N, D, I>(inputs, tie)
}

/// Runs `tie` out of line. The estimate of an infinitesimal is the least float with its sign.
#[cold]
#[inline(never)]
fn break_tie<I, A: Answer>(
    tie: impl FnOnce(I) -> Result<Sign, Undefined>,
    inputs: I,
) -> Result<A, Undefined> {
    let sign = tie(inputs)?;
    let least = || (f64::from_bits(1) * f64::from(i8::from(sign)), 0);
    Ok(A::from_sign(sign, least, Stage::Big))
}

/// Stands for a slope that has not been compiled, which [`sign`] never asks for.
pub fn no_slope(index: usize) -> Result<Sign, Undefined> {
    unreachable!("infinitesimal {index} has no slope")
}

/// The sign of a tie at finite `inputs`, given the sign of each `slope` by its index.
#[inline(always)]
pub fn sign<'a, const N: usize, I: Inputs<'a>>(
    perturbed: &Perturbed,
    inputs: I,
    slope: impl Fn(usize) -> Result<Sign, Undefined>,
) -> Result<Sign, Undefined> {
    let Some(floats) = inputs.to_floats::<N>() else {
        return of_any_inputs::<I>(perturbed, &inputs.to_array::<N>(), &slope);
    };
    let keys = Keys { perturbed, compare: |i, j| compare_floats(floats[i], floats[j]) };
    match keys.by_slopes(slope)? {
        Ok(sign) => Ok(sign),
        Err(vanishing) => series_of_floats(perturbed, &floats, vanishing),
    }
}

#[inline(always)]
fn compare_floats(x: f64, y: f64) -> Ordering {
    (x > y).cmp(&(x < y))
}

#[inline]
fn series_of_floats(
    perturbed: &Perturbed,
    floats: &[f64],
    vanishing: usize,
) -> Result<Sign, Undefined> {
    let keys = Keys { perturbed, compare: |i, j| compare_floats(floats[i], floats[j]) };
    let numbers = Vec::from_iter(floats[..perturbed.numbers].iter().copied().map(Input::Float));
    series::<f64>(Tie { perturbed, numbers: &numbers, ranks: &keys.ranks(), vanishing })
}

#[inline(never)]
fn of_any_inputs<'a, I: Inputs<'a>>(
    perturbed: &Perturbed,
    inputs: &[Input<'_>],
    slope: &dyn Fn(usize) -> Result<Sign, Undefined>,
) -> Result<Sign, Undefined> {
    // Comparing two reals can pass a limit. Whatever is found after that is thrown away.
    let status = Cell::new(Ok(()));
    let compare = |i: usize, j: usize| {
        let pair = [inputs[i], inputs[j]];
        let sign = status.get().and_then(|()| exact::of_inputs::<I, Sign>(&DIFFERENCE, 1, &pair));
        status.set(sign.map(drop));
        sign.map_or(Ordering::Equal, Ordering::from)
    };
    let keys = Keys { perturbed, compare };
    let sign = keys.by_slopes(slope)?.or_else(|vanishing| {
        let numbers = &inputs[..perturbed.numbers];
        series::<I>(Tie { perturbed, numbers, ranks: &keys.ranks(), vanishing })
    });
    status.get().and(sign)
}

/// Only types that may be irrational bring in `Real`.
#[inline(never)]
fn series<'a, I: Inputs<'a>>(tie: Tie<'_>) -> Result<Sign, Undefined> {
    match tie.of_rationals() {
        Some(sign) => sign,
        None if const { I::NEEDS_REAL } => I::with_real(tie),
        // Only a sum of irrational terms gets here, and its type does not name `Real`.
        None => Err(Undefined::TooLarge),
    }
}

/// The keys of a polynomial's infinitesimals, and a way to `compare` two inputs by their indices.
struct Keys<'a, C> {
    perturbed: &'a Perturbed,
    compare: C,
}

impl<C: Fn(usize, usize) -> Ordering> Keys<'_, C> {
    /// The order of two infinitesimals, by their indices.
    #[inline(always)]
    fn order(&self, a: usize, b: usize) -> Ordering {
        let (a, b) = (self.perturbed.keys[a], self.perturbed.keys[b]);
        for (&i, &j) in a.iter().zip(b).filter(|(i, j)| i != j) {
            let order = (self.compare)(i as usize, j as usize);
            if order.is_ne() {
                return order;
            }
        }
        a.len().cmp(&b.len())
    }

    /// The sign, if the slopes settle it; or else how many of the greatest infinitesimals are known
    /// to leave the polynomial zero.
    ///
    /// They are taken from the greatest down. Those that are done leave it zero, so the greatest
    /// monomial that may remain is the next one alone.
    #[inline(always)]
    fn by_slopes(
        &self,
        slope: impl Fn(usize) -> Result<Sign, Undefined>,
    ) -> Result<Result<Sign, usize>, Undefined> {
        let (partners, mut done) = (self.perturbed.partners, 0);
        for vanishing in 0..self.perturbed.keys.len() {
            // Equal keys are one infinitesimal, whose slope is a sum that has not been compiled.
            let Some(next) = self.sole_greatest(done) else { return Ok(Err(vanishing)) };
            let sign = slope(next)?;
            if !sign.is_zero() {
                return Ok(Ok(sign));
            }
            done |= 1 << next;
            if partners[next] & done != 0 {
                return Ok(Err(vanishing));
            }
        }
        Ok(Ok(Sign::Zero))
    }

    /// The greatest infinitesimal that has a slope and no bit in `done`, unless another equals it.
    #[inline(always)]
    fn sole_greatest(&self, done: u64) -> Option<usize> {
        let mut others = (0..self.perturbed.partners.len()).filter(|index| done >> index & 1 == 0);
        let (mut greatest, mut is_sole) = (others.next()?, true);
        for index in others {
            match self.order(index, greatest) {
                Ordering::Greater => (greatest, is_sole) = (index, true),
                Ordering::Equal => is_sole = false,
                Ordering::Less => {}
            }
        }
        is_sole.then_some(greatest)
    }

    /// For each infinitesimal, how many distinct ones are greater.
    fn ranks(&self) -> Vec<usize> {
        let count = self.perturbed.keys.len();
        // One index for each distinct key, from the greatest down; and that of each key's equal.
        let (mut sorted, mut equals) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for index in 0..count {
            let place = sorted.binary_search_by(|&other| self.order(index, other));
            let place = place.inspect_err(|&place| sorted.insert(place, index));
            equals.push(place.map_or(index, |place| sorted[place]));
        }
        let mut ranks = vec![0; count];
        sorted.into_iter().enumerate().for_each(|(rank, index)| ranks[index] = rank);
        equals.iter_mut().for_each(|equal| *equal = ranks[*equal]);
        equals
    }
}
