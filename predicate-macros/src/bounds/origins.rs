//! Which inputs can be moved together without changing the polynomial.
//!
//! Link two inputs if a leaf is their difference. If the inputs of a linked group appear in no other
//! kind of leaf, then subtracting one number from all of them changes no leaf. In a geometric
//! predicate such a group is one axis.

use super::leaf::{self, Leaf};
use crate::ir::tape::Tape;

/// For each input that can be moved, the input to subtract from it. `None` if none can.
pub fn origins(tape: &Tape) -> Option<Vec<Option<usize>>> {
    let leaves = Vec::from_iter(leaf::gates(tape).into_iter().filter_map(|at| Leaf::of(tape, at)));
    let mut origins = Vec::from_iter((0..tape.constants.len()).map(Some));
    let mut replace = |input: usize, with: Option<usize>| {
        let (old, new) = (origins[input], with.and_then(|other| origins[other]));
        origins.iter_mut().filter(|origin| **origin == old).for_each(|origin| *origin = new);
    };
    for &leaf in &leaves {
        if let Leaf::Difference(a, b) = leaf {
            replace(a, Some(b));
        }
    }
    for &leaf in &leaves {
        match leaf {
            Leaf::Input(a) => replace(a, None),
            Leaf::Sum(a, b) => [a, b].into_iter().for_each(|input| replace(input, None)),
            Leaf::Difference(..) => {}
        }
    }
    let has_difference = leaves.iter().any(|leaf| matches!(leaf, Leaf::Difference(..)));
    (has_difference && origins.iter().any(Option::is_some)).then_some(origins)
}
