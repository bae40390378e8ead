//! Predicates just inside the macro's limits compile, and are right.

#![deny(warnings)]

use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn high_power(x: f64, y: f64) -> Sign {
    x.powi(1024) - y.powi(512)
}

#[robust_predicate]
fn long_loop(x: f64) -> Sign {
    let mut count = 0;
    for i in 0..50_000 {
        count += i;
    }
    x + 1_249_975_000 - count
}

#[robust_predicate]
fn deep_recursion(x: f64) -> Sign {
    fn halve(x: f64, times: u32) -> f64 {
        if times == 0 { x } else { halve(x / 2.0, times - 1) }
    }
    halve(x, 80)
}

#[rustfmt::skip]
#[robust_predicate]
fn deep_brackets(x: f64) -> Sign {
    x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(
    x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(
    x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(x+(
        1 - 90 * x
    ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
}

fn main() {
    assert_eq!(high_power(3.0, 9.0), Sign::Zero);
    assert_eq!(high_power(3.0, 9f64.next_up()), Sign::Negative);
    assert_eq!(long_loop(1e-300), Sign::Positive);
    assert_eq!(deep_recursion(-5e-324), Sign::Negative);
    assert_eq!(deep_brackets(1e300), Sign::Positive);
}
