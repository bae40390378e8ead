//! Numbers that leave a construction, each rounded once.

use truesign::{Real, robust_construction};

use crate::cases::cases;
use crate::report::Report;

#[robust_construction]
fn quotient([a, b, c, d]: [f64; 4]) -> f64 {
    (a * b - c) / (1.0 + d * d)
}

#[robust_construction]
fn root(x: f64) -> f64 {
    x.abs().sqrt()
}

#[robust_construction]
fn product(a: f64, b: f64) -> f32 {
    a * b
}

pub fn check(report: &mut Report) {
    for (x, nearest) in cases!("quotient") {
        report.equal("quotient", &x, quotient(x).to_bits(), nearest);
    }
    for ([x], nearest) in cases!("root") {
        report.equal("root", &x, root(x).to_bits(), nearest);
        let real = Real::try_from(x).expect("it is finite").abs().sqrt();
        report.equal("root in reals", &x, real.to_f64().to_bits(), nearest);
    }
    for ([a, b], nearest) in cases!("product") {
        report.equal("product", &[a, b], u64::from(product(a, b).to_bits()), nearest);
    }
}
