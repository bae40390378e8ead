//! Ties, broken by infinitesimals.

use truesign::{Sign, robust_predicate};

use crate::cases::{cases, points};
use crate::report::Report;

#[robust_predicate]
fn lifted([a, b, c, d]: [[f64; 2]; 4]) -> Sign {
    let row = |p: [f64; 2]| [p[0] - d[0], p[1] - d[1], norm2(p - d) + eps!(p) - eps!(d)];
    det([row(a), row(b), row(c)])
}

#[robust_predicate]
fn moved([a, b, c]: [[f64; 2]; 3]) -> Sign {
    cross(perturb!(a) - perturb!(c), perturb!(b) - perturb!(c))
}

pub fn check(report: &mut Report) {
    for (x, sign) in cases!("lifted") {
        let x: [f64; 8] = x;
        report.sign("lifted", &x, lifted(points(&x)), sign);
    }
    for (x, sign) in cases!("moved") {
        let x: [f64; 6] = x;
        report.sign("moved", &x, moved(points(&x)), sign);
    }
}
