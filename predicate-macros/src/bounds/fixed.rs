//! How large the inputs of the runtime's `Columns` may be, and how wide its limbs.
//!
//! This follows that arithmetic step by step, with a bound in place of each integer.

use super::upper::Upper;
use crate::ir::tape::{Gate, Tape};

/// Past this many products of two limbs, compiling fixed point takes longer than it is likely to save.
const PRODUCTS: usize = 400;
/// The highest degree that the runtime supports.
const DEGREE: usize = 15;

/// With inputs up to 2^`bits` in size and limbs of `radix` bits, nothing overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub bits: i32,
    pub radix: i32,
}

/// The layout with the most bits, unless fixed point is of no use.
pub fn layout(tape: &Tape) -> Option<Layout> {
    let products = tape.gates.iter().map(|&gate| match gate {
        Gate::Mul(a, b) => tape.degrees[a] * tape.degrees[b],
        Gate::Scale(a, _) => tape.degrees[a],
        _ => 0,
    });
    if tape.degree() > DEGREE || products.sum::<usize>() > PRODUCTS {
        return None;
    }
    // Wider limbs leave less for the last limb to hold, and narrower ones less for the columns.
    let layouts = |bits: i32| (bits.max(52)..=63).map(move |radix| Layout { bits, radix });
    (32..=62).rev().flat_map(layouts).find(|layout| layout.check(tape).is_some())
}

/// Bounds on the sizes of a gate's columns, lowest first.
type Columns = Vec<Upper>;

impl Layout {
    fn check(self, tape: &Tape) -> Option<()> {
        let mut gates: Vec<Columns> = Vec::new();
        for &gate in &tape.gates {
            let limbs = |gate: usize| self.limbs(&gates[gate], tape.degrees[gate]);
            let columns = match gate {
                Gate::Add(a, b) | Gate::Sub(a, b) => {
                    gates[a].iter().zip(&gates[b]).map(|(&x, &y)| x + y).collect()
                }
                Gate::Mul(a, b) => convolution(&limbs(a)?, &limbs(b)?),
                Gate::Scale(a, factor) => {
                    convolution(&self.carried(&gates[a])?, &[Upper::new(factor.into())])
                }
                Gate::Neg(a) => gates[a].clone(),
                _ => vec![Upper::power_of_two(self.bits)],
            };
            columns.iter().try_for_each(|&column| fits(column, 127).map(drop))?;
            gates.push(columns);
        }
        self.carried(gates.last()?).map(drop)
    }

    /// Carries into the last column. A shift rounds down, which adds at most 1 to a carry's size.
    fn carried(self, columns: &[Upper]) -> Option<Columns> {
        let mut carried = columns.to_vec();
        for at in 1..carried.len() {
            let carry = carried[at - 1] * Upper::power_of_two(-self.radix) + Upper::ONE;
            carried[at] = fits(carried[at] + carry, 127)?;
            carried[at - 1] = Upper::power_of_two(self.radix);
        }
        Some(carried)
    }

    fn limbs(self, columns: &[Upper], degree: usize) -> Option<Columns> {
        let mut columns = columns.to_vec();
        columns.resize(degree, Upper::ZERO);
        let limbs = self.carried(&columns)?;
        fits(*limbs.last()?, 63).map(|_| limbs)
    }
}

fn fits(size: Upper, bits: i32) -> Option<Upper> {
    (size < Upper::power_of_two(bits)).then_some(size)
}

fn convolution(a: &[Upper], b: &[Upper]) -> Columns {
    let mut columns = vec![Upper::ZERO; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            columns[i + j] = columns[i + j] + x * y;
        }
    }
    columns
}
