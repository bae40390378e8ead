//! Control flow and patterns that the macro cannot keep exact.

use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn while_loop(start: f64) -> bool {
    let mut x = start;
    while x > 1.0 { //~ this loop cannot be unrolled
        x *= 0.5;
    }
    x == 1.0
}

#[robust_predicate]
fn endless_loop(x: f64) -> bool {
    loop { //~ this loop cannot be unrolled
        return x * x > 2.0;
    }
}

#[robust_predicate]
fn over_a_slice(xs: &[f64]) -> Sign {
    let mut sum = 0.0;
    for x in xs { //~ only a loop over a constant range
        sum += x;
    }
    sum
}

#[robust_predicate]
fn to_a_length(xs: &[f64]) -> Sign {
    let mut sum = 0.0;
    for i in 0..xs.len() { //~ the end of a range must be a constant
        sum += xs[i];
    }
    sum
}

#[robust_predicate]
fn to_a_generic<const N: usize>(xs: [f64; N]) -> Sign {
    let mut sum = 0.0;
    for i in 0..N { //~ the end of a range must be a constant
        sum += xs[i];
    }
    sum
}

#[robust_predicate]
fn range_test(x: f64) -> bool {
    (0.0..1.0).contains(&(x * x)) //~ a range can only head a `for` loop
}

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
fn question_mark(x: Option<f64>) -> Option<bool> {
    Some(x? * 2.0 > 1.0) //~ `?` is not part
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
