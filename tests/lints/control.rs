//! Branches, loops, helpers and calls.

use exact::{robust_predicate, Sign};

use crate::arithmetic::turn;

/// Where a point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// To the left of every edge.
    Inside,
    /// On an edge.
    Edge {
        /// Its first corner.
        index: usize,
    },
    /// To the right of an edge.
    Outside,
}

/// Where `p` is in a counterclockwise triangle.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn locate(corners: [[f64; 2]; 3], p: [f64; 2]) -> Location {
    fn side(from: [f64; 2], to: [f64; 2]) -> Sign {
        cross(from, to)
    }
    let offset = |i: usize| corners[i % 3] - p;
    let mut location = Location::Inside;
    for i in 0..3 {
        match side(offset(i), offset(i + 1)) {
            Sign::Negative => return Location::Outside,
            Sign::Zero => location = Location::Edge { index: i },
            Sign::Positive => {}
        }
    }
    location
}

/// How many of the first steps move `start` forward, and whether all of them together do.
///
/// # Panics
///
/// If there are no steps.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn progress(start: f64, steps: &[f64], last: Option<f64>) -> (u8, bool) {
    const SCALE: i32 = 2;
    let [_, ..] = steps else { panic!("no steps") };
    let (mut count, mut end) = (0, start);
    for i in 0..5 {
        if steps.len() <= i {
            break;
        }
        if steps[i] == 0.0 {
            continue;
        }
        if start + steps[i] > start {
            count += 1;
        }
        end += steps[i];
    }
    if let Some(step) = last {
        end -= step * SCALE;
    }
    let gain = match end - start {
        gain if gain < 0.0 => -gain / 2.0,
        gain => gain,
    };
    (count, !(gain <= 0.0) && (end > start) as u8 + (gain > 0.0) as u8 == 2)
}

/// Whether the line `ab` separates `p` from `q`, unless one of them is on it.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn separates(a: [f64; 2], b: [f64; 2], p: [f64; 2], q: [f32; 2]) -> Option<bool> {
    let both = turn(a, b, p) * turn(a, b, [q[0].into(), q[1] as f64]);
    if both.is_zero() {
        None
    } else {
        Some(-both == Sign::Positive)
    }
}

/// Does nothing unless `x` is too large.
///
/// # Panics
///
/// If it is.
#[robust_predicate(crate = exact, fallible, batch)]
pub fn check(x: f64) {
    if x * x > 2.0 {
        unreachable!("too large");
    }
}
