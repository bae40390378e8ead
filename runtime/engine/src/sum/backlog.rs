//! The exact side of a loop that cannot be replayed.
//!
//! Most loops are short, and most sums are never needed exactly. So the first terms are only written
//! down, as their inputs and a function that adds them. A loop that outgrows that room adds as it runs.

use alloc::vec::Vec;

use super::accumulator::Accumulator;

/// How many floats may be written down. Without `std` the heap may be tiny.
const ROOM: usize = if cfg!(feature = "std") { 1 << 14 } else { 0 };

/// How many terms a backlog has room for at first.
const FIRST_TERMS: usize = 32;

/// Adds the term whose inputs are at the start of the slice, and says how many those are.
pub type Adder = fn(&mut Accumulator, &[f64]) -> usize;

/// The exact values of `COUNT` sums, apart from the terms that are still to be added.
pub struct Backlog<const COUNT: usize> {
    sums: [Accumulator; COUNT],
    /// Each such term, with the index of its sum.
    terms: Vec<(Adder, usize)>,
    /// Their inputs, in the same order.
    inputs: Vec<f64>,
    room: usize,
}

impl<const COUNT: usize> Backlog<COUNT> {
    /// Sums of no terms. Unless they `may_postpone`, they are always up to date.
    pub fn new(may_postpone: bool) -> Self {
        let (sums, room) =
            (core::array::from_fn(|_| Accumulator::default()), if may_postpone { ROOM } else { 0 });
        Self { sums, terms: Vec::new(), inputs: Vec::new(), room }
    }

    /// Writes a term down, and says whether there was room for it.
    #[inline(always)]
    pub fn postpone(&mut self, index: usize, add: Adder, inputs: &[f64]) -> bool {
        if self.inputs.len() + inputs.len() > self.room {
            return false;
        } else if self.terms.len() == self.terms.capacity() {
            self.grow(inputs.len());
        }
        self.terms.push((add, index));
        self.inputs.extend_from_slice(inputs);
        true
    }

    #[inline(never)]
    fn grow(&mut self, inputs_per_term: usize) {
        let terms = FIRST_TERMS.max(3 * self.terms.len());
        self.terms.reserve_exact(terms);
        self.inputs.reserve_exact((terms * inputs_per_term).min(self.room - self.inputs.len()));
    }

    /// The sums, without the terms that are written down. The order of terms does not matter.
    #[inline(always)]
    pub fn sums(&self) -> &[Accumulator; COUNT] {
        &self.sums
    }

    /// The one with this index, to add to.
    #[inline(always)]
    pub fn sum_mut(&mut self, index: usize) -> &mut Accumulator {
        &mut self.sums[index]
    }

    /// The sums of all the terms.
    pub fn into_sums(mut self) -> [Accumulator; COUNT] {
        let mut inputs = &self.inputs[..];
        for (add, index) in self.terms {
            inputs = &inputs[add(&mut self.sums[index], inputs)..];
        }
        self.sums
    }
}
