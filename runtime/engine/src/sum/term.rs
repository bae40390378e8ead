//! The exact value of one term of a sum, in the narrowest arithmetic that holds it.

use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use super::accumulator::Accumulator;
use crate::contract::circuit::{Formula, Polynomial};
use crate::contract::program::{Apply, Program};
use crate::number::arithmetic::Ring;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::limbs::Limbs;
use crate::number::mixed::Mixed;
use crate::stages::fixed;

/// A midpoint and a radius for a term whose inputs are not all floats.
#[inline(never)]
pub fn enclosure<'a, P: Polynomial<N, D>, const N: usize, const D: usize, I: Inputs<'a>>(
    inputs: I,
) -> (f64, f64) {
    let Ball { mid, radius } = P::value(&inputs.to_balls(), |&ball| ball);
    (mid, radius)
}

/// Adds the value of `P` at `inputs` to `sum`.
#[inline(never)]
pub fn add_polynomial<'a, P: Polynomial<N, D>, const N: usize, const D: usize, I: Inputs<'a>>(
    sum: &mut Accumulator,
    inputs: I,
) {
    if add_in_limbs::<P, N, D>(sum, &inputs.to_array()).is_none() {
        add_program(sum, &P::PROGRAM, &inputs.to_array::<N>());
    }
}

/// The same for the first `N` of the `floats`. Returns `N`.
pub fn polynomial_of_floats<P: Polynomial<N, D>, const N: usize, const D: usize>(
    sum: &mut Accumulator,
    floats: &[f64],
) -> usize {
    let floats = core::array::from_fn(|index| floats[index]);
    if add_in_columns::<P, N, D>(sum, floats).is_none() {
        let inputs = floats.map(Input::Float);
        if add_in_limbs::<P, N, D>(sum, &inputs).is_none() {
            add_program(sum, &P::PROGRAM, &inputs);
        }
    }
    N
}

/// The same for a formula.
pub fn formula_of_floats<F: Formula<N>, const N: usize>(
    sum: &mut Accumulator,
    floats: &[f64],
) -> usize {
    let inputs: [_; N] = core::array::from_fn(|index| Input::Float(floats[index]));
    add_program(sum, &F::PROGRAM, &inputs);
    N
}

/// Adds the value of `P`, if the `floats` are finite and of sizes similar enough for the stage [`fixed`].
#[inline(always)]
pub fn add_in_columns<P: Polynomial<N, D>, const N: usize, const D: usize>(
    sum: &mut Accumulator,
    floats: [f64; N],
) -> Option<()> {
    if const { fixed::bits::<P, N, D>() == 0 } {
        return None;
    }
    floats.iter().fold(true, |all, x| all & x.is_finite()).then_some(())?;
    let (integers, grid_exponent) = fixed::scaled::<P, N, D>(|| floats)?;
    let unit = i64::from(grid_exponent) * D as i64;
    for (column, weight) in fixed::value::<P, N, D>(&integers).weighted() {
        sum.add_limbs(&[column as u64, (column >> 64) as u64], unit + weight);
    }
    Some(())
}

/// Adds the value of `P`, if its inputs are finite floats or machine integers and it fits 512 bits.
///
/// In units of 2^`low` the inputs are integers below 2^(`high` − `low`). The polynomial is
/// homogeneous, so its value is then an integer of known size, which wrapping arithmetic finds.
#[inline(always)]
fn add_in_limbs<P: Polynomial<N, D>, const N: usize, const D: usize>(
    sum: &mut Accumulator,
    inputs: &[Input<'_>; N],
) -> Option<()> {
    let (mut parts, mut low, mut high) = ([Dyadic::from(0u128); N], i32::MAX, i32::MIN);
    for (part, input) in parts.iter_mut().zip(inputs) {
        *part = input.dyadic()?;
        if let Some(last_bit) = part.magnitude.checked_ilog2() {
            (low, high) = (low.min(part.exponent), high.max(part.exponent + last_bit as i32 + 1));
        }
    }
    if low > high {
        // All inputs are zero, and so is the value.
        return Some(());
    }
    let Size(size) = P::value(&[(); N], |()| Size(1));
    let bits =
        i64::from(high - low) * D as i64 + i64::from(size.checked_next_power_of_two()?.ilog2());
    let exponent = i64::from(low) * D as i64;
    // One bit of each width is the sign.
    match bits {
        ..128 => {
            sum.add_limbs(P::value(&parts, |&x| Limbs::<2>::residue(x, low)).limbs(), exponent);
        }
        128..256 => {
            sum.add_limbs(P::value(&parts, |&x| Limbs::<4>::residue(x, low)).limbs(), exponent);
        }
        256..512 => {
            let value = P::PROGRAM.run_on_stack(|index| Limbs::<8>::residue(parts[index], low));
            sum.add_limbs(value.limbs(), exponent);
        }
        512.. => return None,
    }
    Some(())
}

/// The greatest size that a gate can have when no input is above 1; `u64::MAX` for any above that.
#[derive(Clone, Copy)]
struct Size(u64);

impl Ring for Size {
    #[inline(always)]
    fn integer(value: i32) -> Self {
        Self(value.unsigned_abs().into())
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        Self(self.0.saturating_mul(other.0))
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        *self
    }
}

/// Adds the value of a program without roots, in big numbers.
#[inline(never)]
pub fn add_program<S: Apply<Mixed>>(
    sum: &mut Accumulator,
    program: &Program<S>,
    inputs: &[Input<'_>],
) {
    sum.add(&program.run(|index| inputs[index].into()));
}
