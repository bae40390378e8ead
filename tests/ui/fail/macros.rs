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
fn formatted(x: f64) -> Sign {
    panic!("{}", x * x) //~ on its way into this message
}

fn main() {}
