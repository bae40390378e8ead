//! Zeros on a coarse grid.
//!
//! If every input is a multiple of 2^g, a polynomial of degree D is a multiple of 2^(D·g). A failed
//! filter has shown that the value is small. If it is below that step, it is zero.

use crate::contract::answer::{Answer, Stage};
use crate::cpu::Spilled;
use crate::number::float::{exponent_above, off_grid, power_of_two};

/// An upper bound must be below this, which keeps the powers of two in [`decide`] finite.
pub const CEILING: f64 = power_of_two(900);

/// Zero, if a polynomial of degree `D` can be nothing else at `inputs`.
///
/// `upper_bound` is at least the size of the value. It is a normal number below [`CEILING`].
#[inline(always)]
pub fn decide<A: Answer, const N: usize, const D: usize>(
    inputs: &Spilled<N>,
    upper_bound: f64,
) -> Option<A> {
    // A shortcut that a processor predicts well: full significands are on no coarse grid.
    if (inputs.floats()[0].to_bits() | inputs.floats()[N - 1].to_bits()) as u16 != 0 {
        return None;
    }
    // The least g with upper_bound < 2^(D·g). The bias lets the division be unsigned.
    let biased = (exponent_above(upper_bound) - 1 + 1024 * D as i32) as u32;
    let grid_exponent = (biased / D as u32) as i32 - 1023;
    let offset = power_of_two(grid_exponent + 52);
    let stray_bits = inputs.load().iter().fold(0, |bits, x| bits | off_grid(x.abs(), offset));
    (stray_bits == 0).then(|| A::zero(Stage::Grid))
}
