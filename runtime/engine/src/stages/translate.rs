//! Moves the origin to one of the points, where that is exact and keeps the value.
//!
//! A cluster of points far from the origin has small, exact differences. They need fewer bits than the
//! coordinates, above all where the axes have different sizes, as longitude and latitude may.

use crate::contract::circuit::Polynomial;
use crate::number::error_free::two_diff;

/// Inputs at which `P` has the same value as at these finite ones, unless a difference would round.
#[inline(always)]
pub fn exactly<P: Polynomial<N, D>, const N: usize, const D: usize>(
    inputs: &[f64; N],
) -> Option<[f64; N]> {
    let (mut moved, mut is_exact) = (*inputs, true);
    for at in 0..N {
        match *P::ORIGINS.get(at)? {
            Some(origin) if origin == at => moved[at] = 0.0,
            Some(origin) => {
                let error;
                (moved[at], error) = two_diff(inputs[at], inputs[origin]);
                // After an overflow the error is not finite.
                is_exact &= error == 0.0;
            }
            None => {}
        }
    }
    is_exact.then_some(moved)
}
