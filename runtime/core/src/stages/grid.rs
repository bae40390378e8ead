//! Stage 2: zeros on a coarse grid.
//!
//! If every input is a multiple of 2^g, a polynomial of degree D is a multiple of 2^(D·g). A failed
//! filter has shown that the value is small. If it is below that step, it is zero.

use crate::cpu::Paired;
use crate::number::float::{exponent_above, off_grid, power_of_two};

/// The largest reach that [`forces_zero`] takes, which keeps its powers of two finite.
pub const REACH: f64 = power_of_two(900);

/// Whether a polynomial of degree `D` must be zero at `inputs`, given a normal number `reach`, below
/// [`REACH`], that its size does not pass.
#[inline(always)]
pub fn forces_zero<const N: usize, const D: usize>(inputs: &Paired<N>, reach: f64) -> bool {
    // A shortcut that a processor predicts well: full significands are on no coarse grid.
    if inputs.ends().iter().fold(0, |bits, x| bits | x.to_bits()) as u16 != 0 {
        return false;
    }
    // The finest grid that would do: reach < 2^(D·grain). The bias lets the division be unsigned.
    let grain = ((exponent_above(reach) - 1 + 1024 * D as i32) as u32 / D as u32) as i32 - 1023;
    let offset = power_of_two(grain + 52);
    inputs.load().iter().fold(0, |bits, x| bits | off_grid(x.abs(), offset)) == 0
}
