//! Control flow and patterns that the macro cannot keep exact.

use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn float_pattern(x: f32) -> bool {
    match x {
        0.1 => true, //~ a float in a pattern is rounded
        _ => false,
    }
}

#[robust_predicate]
fn float_range(x: f32) -> bool {
    if let 0.1..0.2 = x { true } else { false } //~ a float in a pattern is rounded
}

#[robust_predicate]
fn pattern_for_a_product(x: f64, y: f64) -> bool {
    match x * y {
        0.0 => true, //~ this pattern would need the number rounded
        _ => false,
    }
}

#[robust_predicate]
fn assigning_guard(x: Option<f64>) -> Sign {
    let mut y = 0.0;
    match x {
        Some(x) if { y = x; x > 1.0 } => y - 2.0, //~ a guard cannot assign
        _ => y,
    }
}

#[robust_predicate]
fn const_block(x: f64) -> bool {
    x > const { 1.0 / 3.0 } //~ a `const` block would compute in rounded floats
}

#[robust_predicate]
fn unsafe_block(x: *const f64) -> bool {
    unsafe { *x * *x > 2.0 } //~ not part of the predicate language
}

#[robust_predicate]
fn unset(x: f64) -> Sign {
    let y;
    if x > 0.0 {
        y = x;
    }
    y - 1.0 //~ this variable has no value yet
}

fn main() {}
