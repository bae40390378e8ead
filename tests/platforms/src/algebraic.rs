//! Quotients, roots and angles, in predicates and in `Real`.

use alloc::string::ToString;

use truesign::{Real, Sign, robust_predicate};

use crate::cases::cases;
use crate::report::Report;

#[robust_predicate]
fn surd([a, b, c]: [f64; 3]) -> Sign {
    a / (1.0 + b * b) - c.abs().sqrt()
}

#[robust_predicate]
fn pentagon([x, y]: [f64; 2]) -> Sign {
    x * cos_pi(1, 5) - y
}

pub fn check(report: &mut Report) {
    for (x, sign) in cases!("surd") {
        report.sign("surd", &x, surd(x), sign);

        let [a, b, c] = x.map(|x| Real::try_from(x).expect("it is finite"));
        let value = a / (Real::from(1) + &b * &b) - c.abs().sqrt();
        report.sign("surd in reals", &x, value.sign(), sign);
        report.equal("its text", &x, value.to_string().parse().ok(), Some(value));
    }
    for (x, sign) in cases!("pentagon") {
        report.sign("pentagon", &x, pentagon(x), sign);
    }
}
