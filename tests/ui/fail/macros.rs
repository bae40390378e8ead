//! Macros and attributes, which hide code from the predicate's compiler.

use truesign::{Sign, robust_predicate};

macro_rules! square {
    ($x:expr) => {
        $x * $x
    };
}

const _: f64 = square!(2.0);

#[robust_predicate]
fn own(x: f64) -> bool {
    square!(x) > 2.0 //~ the arithmetic inside `square!`
}

#[robust_predicate]
fn assertion(x: f64) -> Sign {
    assert!(x * x > 2.0); //~ the arithmetic inside `assert!`
    x
}

#[robust_predicate]
fn pattern(x: f64) -> bool {
    matches!(Sign::of(x * x - 2.0), Sign::Zero) //~ the arithmetic inside `matches!`
}

#[robust_predicate]
fn formatted(x: f64) -> Sign {
    panic!("{}", x * x) //~ only a plain string
}

#[robust_predicate]
fn captured(x: f64) -> Sign {
    unreachable!("{x}") //~ only a plain string
}

#[robust_predicate]
fn conditional(x: f64) -> Sign {
    #[cfg(test)] //~ cannot see whether this `cfg` holds
    let x = x + 1.0;
    x
}

fn main() {}
