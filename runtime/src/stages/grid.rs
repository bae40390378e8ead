//! Stage 2: zeros on a coarse grid.
//!
//! If every input is a multiple of 2^g, a polynomial of degree D is a multiple of 2^(D·g). A failed
//! filter has shown that the value is small. If it is below that step, it is zero.

use super::float::{power_of_two, top};

/// Whether a polynomial of degree `D` that is at most `reach` in size must be zero at `inputs`.
#[inline(always)]
pub fn forces_zero<const N: usize, const D: usize>(inputs: &[f64; N], reach: f64) -> bool {
    // A shortcut that a processor predicts well: full significands are on no coarse grid.
    let all_bits = inputs.iter().fold(0, |bits, x| bits | x.to_bits());
    if all_bits as u16 != 0 || top(reach) > 900 {
        return false;
    }
    // The finest grid that would do: reach < 2^(D·grain).
    let grain = (top(reach) - 1).div_euclid(D as i32) + 1;
    // Floats from here up are multiples of 2^grain, so only such a multiple survives the round trip.
    let offset = power_of_two(grain + 52);
    inputs.iter().fold(true, |on_grid, x| on_grid & (x.abs() + offset - offset == x.abs()))
}
