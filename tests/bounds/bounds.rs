//! The error bounds, checked at every input of a toy float format.
//!
//! The analysis and the runtime's arithmetics are the real ones; only the format is small. Each test
//! also asks that the true error comes near its bound somewhere, so that it would notice a smaller one.

// A procedural macro can export nothing else, so its source is compiled here a second time.
#[path = "../../predicate-macros/src/bounds/mod.rs"]
#[allow(dead_code, reason = "the other phases are left out")]
mod bounds;
#[path = "../../predicate-macros/src/ir/mod.rs"]
#[allow(dead_code, reason = "the other phases are left out")]
mod ir;

mod balls;
mod circuits;
mod filters;
mod toy;
mod two_term;
mod zeros;

/// Calls `check` with every tuple of `length` of the `values`.
fn each_tuple<T: Copy>(values: &[T], length: usize, mut check: impl FnMut(&[T])) {
    let (mut places, mut tuple) = (vec![0; length], vec![values[0]; length]);
    loop {
        check(&tuple);
        let Some(at) = places.iter().position(|&place| place + 1 < values.len()) else {
            return;
        };
        places[..at].fill(0);
        tuple[..at].fill(values[0]);
        places[at] += 1;
        tuple[at] = values[places[at]];
    }
}
