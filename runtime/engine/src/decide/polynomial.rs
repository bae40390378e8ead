//! The sign of a polynomial, as generated code asks for it. Only the filter is inlined.
//!
//! If it fails, `floats` or `mixed` has the order of the other stages.

use truesign_base::inputs::Inputs;

use super::{floats, mixed};
use crate::Undefined;
use crate::contract::answer::{Answer, Stage};
use crate::contract::circuit::Polynomial;
use crate::cpu::Spilled;
use crate::stages::zeros;

/// The exact sign of `P`, as the kind of answer that is wanted.
#[inline(always)]
pub fn decide<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> Result<A, Undefined> {
    let mut floats = [0.0; N];
    let are_floats = inputs.write_floats(&mut floats);
    if const { I::FLOATS } || const { I::LIKELY_FLOATS } && are_floats {
        return of_floats::<P, A, N, D>(floats).ok_or(Undefined::NotFinite);
    }
    if are_floats {
        let (value, bound) = P::filter(&floats);
        if value.abs() > bound {
            return Ok(A::from_float(value, Stage::Filter));
        }
        cold_path();
    }
    mixed::decide::<P, A, N, D, I>(inputs)
}

/// The exact sign of `P`, unless an input is not finite.
#[inline(always)]
pub fn of_floats<P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize>(
    inputs: [f64; N],
) -> Option<A> {
    let (value, bound) = P::filter(&inputs);
    // NaN and an infinite bound fail the comparison, so overflow falls through.
    A::filtered(
        value,
        value.abs() > bound,
        #[inline(always)]
        || {
            if zeros::in_line::<P, N, D>(&inputs, value) {
                return Some(A::zero(Stage::Zeros));
            }
            Spilled::store(inputs, |inputs| {
                floats::decide::<P, A, N, D>(inputs, value.abs() + bound)
            })
        },
    )
}

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline]
fn cold_path() {}

/// [`decide`] as a call, for a predicate with very many comparisons.
#[inline(never)]
pub fn decide_apart<
    'a,
    P: Polynomial<N, D>,
    A: Answer,
    const N: usize,
    const D: usize,
    I: Inputs<'a>,
>(
    inputs: I,
) -> Result<A, Undefined> {
    decide::<P, A, N, D, I>(inputs)
}

/// The filter alone, without a branch: an answer, and whether it is certain.
#[inline(always)]
pub fn guess<'a, P: Polynomial<N, D>, A: Answer, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> (A, bool) {
    let mut floats = [0.0; N];
    let exact = inputs.write_floats(&mut floats);
    let (value, bound) = P::filter(&floats);
    (A::from_float(value, Stage::Filter), exact & (value.abs() > bound))
}
