//! Sums whose number of terms is not known until run time.

use truesign::{Sign, robust_predicate};

use crate::cases::{cases, points};
use crate::report::Report;

#[robust_predicate]
fn shoelace(ring: &[[f64; 2]]) -> Sign {
    let mut sum = 0.0;
    for i in 0..ring.len() {
        sum += cross(ring[i], ring[(i + 1) % ring.len()]);
    }
    sum
}

/// The same for any type of number, in a loop that cannot be replayed.
#[robust_predicate(numbers(T))]
fn shoelace_once<T: Copy>(edges: impl Iterator<Item = [[T; 2]; 2]>) -> Sign {
    edges.fold(0.0, |sum, [a, b]| sum + cross(a, b))
}

/// A ring that goes round a triangle several times has the triangle's orientation.
pub fn check(report: &mut Report) {
    for (index, (x, sign)) in cases!("orient2d").enumerate() {
        let x: [f64; 6] = x;
        let triangle: [[f64; 2]; 3] = points(&x);
        report.sign("shoelace", &x, shoelace(&triangle.repeat(1 + index % 20)), sign);
        let edges = (0..3 + index % 20 * 3).map(|i| [triangle[i % 3], triangle[(i + 1) % 3]]);
        report.sign("shoelace_once", &x, shoelace_once(edges), sign);
    }
}
