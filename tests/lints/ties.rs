//! Infinitesimals.

use exact::{robust_predicate, Sign};

/// The turn of three points, each moved.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2], id: u32) -> Sign {
    cross(perturb!(a, id) - perturb!(c), perturb!(b) - perturb!(c))
}

/// Whether a root passes a quotient, with keys that the arithmetic does not read.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn passes(x: f64, y: f64, key: f64) -> bool {
    (x + eps!(key, -1)).sqrt() > 1.0 / (y + eps!()) || eps!(key) > eps!(x)
}
