//! Operators that would round, wrap or mean something else.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn remainder(x: f64) -> bool {
    x % 2.0 == 0.0 //~ `%` has no exact meaning
}

#[robust_predicate]
fn remainder_of_constants(xs: [f64; 2]) -> Sign {
    xs[3 % 2] * (3 / 2 % 2) //~ `%` has no exact meaning
}

#[robust_predicate]
fn shift(n: i64, m: i64) -> bool {
    n << 1 > m //~ a shift can drop bits
}

#[robust_predicate]
fn bits_of_a_product(n: i64, m: i64) -> bool {
    (n * m) & 1 == 0 //~ would need its operand rounded
}

#[robust_predicate]
fn overloaded(u: Point, v: Point, limit: f64) -> bool {
    (u ^ v) > limit //~ may have been rounded
}

#[robust_predicate]
fn overloaded_with_a_sign(u: Point, sign: Sign, limit: f64) -> bool {
    u * sign > limit //~ may have been rounded
}

#[robust_predicate]
fn point_times_point(u: Point, v: Point) -> Sign {
    (u * v).x //~ is not a number
}

#[robust_predicate]
fn number_as_a_condition(x: f64, y: f64) -> bool {
    x * y && x > y //~ expected a condition, found a number
}

#[robust_predicate]
fn condition_as_a_number(x: f64, y: f64) -> Sign {
    (x > y) * (x - y) //~ expected a number
}

fn main() {}
