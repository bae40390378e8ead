//! Drives an input onto a predicate's zero set.

use crate::Rng;
use crate::hostile::{rank, unrank};

/// Moves coordinate `index` of `input` towards `end`, to where `oracle` changes its answer.
///
/// Returns two inputs whose answers differ, and which are neighbouring floats in that coordinate.
/// So one of them is on the zero set, or they straddle it. `None` means that the answer at `end` is
/// the same as at the start.
pub fn bisect<const N: usize, T: PartialEq>(
    input: [f64; N],
    index: usize,
    end: f64,
    oracle: impl Fn([f64; N]) -> T,
) -> Option<[[f64; N]; 2]> {
    let at = |rank| {
        let mut moved = input;
        moved[index] = unrank(rank);
        moved
    };
    let (mut near, mut far) = (rank(input[index]), rank(end));
    let answer = oracle(at(near));
    if oracle(at(far)) == answer {
        return None;
    }
    // Halving the ranks, not the values, takes at most 64 steps across any range of exponents.
    while near.abs_diff(far) > 1 {
        let middle = ((i128::from(near) + i128::from(far)) / 2) as i64;
        if oracle(at(middle)) == answer {
            near = middle;
        } else {
            far = middle;
        }
    }
    Some([at(near), at(far)])
}

/// [`bisect`] along a random coordinate, or `None` if a few dozen tries find no change of answer.
pub fn onto_zero_set<const N: usize, T: PartialEq>(
    rng: &mut Rng,
    input: [f64; N],
    oracle: impl Fn([f64; N]) -> T,
) -> Option<[[f64; N]; 2]> {
    (0..32).find_map(|_| {
        let (index, other) = (rng.below(N), rng.pick(&input));
        let ends = [other, -other, other * rng.unit(), 0.0, f64::MAX, f64::MIN];
        bisect(input, index, rng.pick(&ends), &oracle)
    })
}
