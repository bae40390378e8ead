//! Exact evaluation in floating-point expansions.
//!
//! An expansion spends nothing on the runs of zeros between terms of very different sizes, so it
//! suits the inputs that are too spread out for a few limbs.

use crate::contract::answer::{Answer, Stage, Verdict};
use crate::contract::program::{Program, Step};
use crate::number::arithmetic::Ring;
use crate::number::kernel;

/// The most components that a register holds. The range of `f64` is 40 significands wide.
const CAPACITY: usize = 48;

/// The verdict at inputs that are [`InRange`](crate::stages::two_term::InRange), unless a node is too long.
pub fn decide(program: &Program<Step>, inputs: &[f64]) -> Option<Verdict> {
    let value = program.run_on_stack(|index| Short::from_float(inputs[index]));
    // After compression the largest component is within an ulp of the whole.
    let largest = value.components()?.last().copied().unwrap_or(0.0);
    largest.is_finite().then(|| Verdict::from_float(largest, Stage::Expansions))
}

/// A compressed expansion, or a mark that one did not fit.
#[derive(Clone, Copy)]
struct Short {
    length: Option<u8>,
    components: [f64; CAPACITY],
}

impl Short {
    const TOO_LONG: Self = Self { length: None, components: [0.0; CAPACITY] };

    fn from_float(x: f64) -> Self {
        let mut short = Self { length: Some(u8::from(x != 0.0)), ..Self::TOO_LONG };
        short.components[0] = x;
        short
    }

    fn components(&self) -> Option<&[f64]> {
        Some(&self.components[..self.length?.into()])
    }

    /// The sum of at most `CAPACITY` components and at most twice as many.
    fn sum(e: &[f64], f: &[f64]) -> Option<Self> {
        let mut sum = [0.0; 3 * CAPACITY];
        let length = kernel::sum(e, f, &mut sum);
        let length = kernel::compress(&mut sum[..length]);
        let mut short = Self { length: Some(length as u8), ..Self::TOO_LONG };
        short.components.get_mut(..length)?.copy_from_slice(&sum[..length]);
        Some(short)
    }

    fn product(e: &[f64], f: &[f64]) -> Option<Self> {
        let (mut short, mut scratch) = (Self::TOO_LONG, [0.0; 5 * CAPACITY]);
        short.length = Some(kernel::product(e, f, &mut short.components, &mut scratch)? as u8);
        Some(short)
    }

    fn combine(&self, other: &Self, operation: fn(&[f64], &[f64]) -> Option<Self>) -> Self {
        let operands = self.components().zip(other.components());
        operands.and_then(|(e, f)| operation(e, f)).unwrap_or(Self::TOO_LONG)
    }
}

impl Ring for Short {
    fn integer(value: i32) -> Self {
        Self::from_float(value.into())
    }

    fn add(&self, other: &Self) -> Self {
        self.combine(other, Self::sum)
    }

    fn mul(&self, other: &Self) -> Self {
        self.combine(other, Self::product)
    }

    fn neg(&self) -> Self {
        Self { components: self.components.map(|x| -x), ..*self }
    }
}
