//! Methods that would round.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn of_a_difference(a: Point, b: Point, r: f64) -> bool {
    (a - b).length() < r //~ `length()` would round
}

#[robust_predicate]
fn against_a_literal(a: Point) -> bool {
    a.length() < 1.0 //~ `length()` would round
}

#[robust_predicate]
fn against_an_input(a: Point, r: f64) -> bool {
    a.length() < r //~ may have been rounded
}

#[robust_predicate]
fn used_twice(a: Point, low: f64, high: f64) -> bool {
    let length = a.length(); //~ may have been rounded
    low < length && length < high
}

#[robust_predicate]
fn as_the_sign(u: Point, v: Point) -> Sign {
    u.dot(v) //~ may have been rounded
}

#[robust_predicate]
fn in_the_sign(u: Point, v: Point, r: f64) -> Sign {
    u.dot(v) - r //~ `dot()` would round
}

#[robust_predicate]
fn as_the_estimate(u: Point) -> f64 {
    u.length() //~ `length()` would round
}

#[robust_predicate]
fn of_an_input(x: f64, y: f64) -> Sign {
    x.sin() * (y + 1.0) //~ `sin()` would round
}

#[robust_predicate]
fn of_a_literal(x: f64) -> bool {
    2.0_f64.ln() < x //~ `ln()` would round
}

#[robust_predicate]
fn with_a_computed_argument(u: Point, a: Point, b: Point) -> bool {
    u.dot(a - b) > 0.0 //~ on its way into `dot`
}

#[robust_predicate]
fn then_a_field(u: Point, x: f64) -> bool {
    u.normalize().x > x //~ may have been rounded
}

#[robust_predicate]
fn then_a_method(x: f64) -> bool {
    x.sin().is_sign_positive() //~ may have been rounded
}

#[robust_predicate]
fn that_orders(a: f64, b: f64) -> std::cmp::Ordering {
    (a * a).total_cmp(&b) //~ `total_cmp()` has no exact meaning
}

#[robust_predicate]
fn with_too_few_arguments(a: f64, b: f64) -> Sign {
    a.mul_add(b) //~ takes 2 arguments, not 1
}

#[robust_predicate(fallible, batch)]
fn in_three_copies(a: Point, r: f64) -> bool {
    a.length() < r //~ may have been rounded
}

fn main() {}
