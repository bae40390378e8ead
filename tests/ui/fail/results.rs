//! Numbers that would leave the predicate rounded.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn single(a: f32, b: f32) -> f32 {
    a * b //~ on its way out of the predicate
}

#[robust_predicate]
fn integer(a: i64, b: i64) -> i64 {
    a + b //~ on its way out of the predicate
}

#[robust_predicate]
fn in_a_tuple(a: f64, b: f64) -> (bool, f64) {
    (a > b, a - b) //~ on its way out of the predicate
}

#[robust_predicate]
fn in_an_option(a: f64, b: f64) -> Option<f64> {
    Some(a / b) //~ on its way out of the predicate
}

#[robust_predicate]
fn in_a_struct(a: Point, b: Point) -> Point {
    Point { x: a.x + b.x, y: a.y } //~ on its way out of the predicate
}

#[robust_predicate]
fn a_vector(a: [f64; 2], b: [f64; 2]) -> Sign {
    a - b //~ expected a number, found a vector
}

#[robust_predicate]
fn from_outside(a: f32) -> f32 {
    a.sin() //~ may have been rounded
}

#[robust_predicate]
fn from_outside_in_a_tuple(a: Point) -> (bool, f64) {
    (true, a.length()) //~ may have been rounded
}

#[robust_predicate]
fn a_float_count(a: f64, b: f64) -> Option<f64> {
    Some(if a * a > b { 1.0 } else { 2.0 }) //~ cannot leave the predicate as `f64`
}

#[robust_predicate]
fn in_a_closure(a: f64) -> impl Fn(f64) -> bool {
    move |b| a * a > b //~ would compute in rounded floats
}

#[robust_predicate]
fn nothing(a: f64, b: f64) -> Sign {
    a - b;
} //~ this path ends without a result

#[robust_predicate]
fn mixed_branches(a: f64, b: f64) -> Sign {
    let s = if a > b { a - b } else { Sign::Zero }; //~ one branch gives a number
    s
}

fn main() {}
