//! The distinct tapes of a function. Comparisons of the same shape share one, and so share its code.

use std::collections::HashMap;

use crate::ir::circuit::Atom;
use crate::ir::plan::Call;
use crate::ir::tape::Tape;

/// Each tape, with its index.
#[derive(Default)]
pub struct Tapes(HashMap<Tape, usize>);

impl Tapes {
    /// The call of a tape on its atoms. The tape is added if it is new.
    pub fn call(&mut self, (tape, atoms): (Tape, Vec<Atom>)) -> Call {
        let next = self.0.len();
        Call { tape: *self.0.entry(tape).or_insert(next), atoms, tie: None }
    }

    /// The tapes in the order of their indices.
    pub fn into_list(self) -> Vec<Tape> {
        let mut tapes = Vec::from_iter(self.0);
        tapes.sort_unstable_by_key(|&(_, index)| index);
        tapes.into_iter().map(|(tape, _)| tape).collect()
    }
}
