//! Conversions that would lose part of a value.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn to_single(x: f64, y: f32) -> bool {
    x as f32 > y //~ may lose part of the value
}

#[robust_predicate]
fn to_an_integer(x: f64, n: i64) -> bool {
    x as i64 > n //~ may lose part of the value
}

#[robust_predicate]
fn narrower(n: i64) -> Sign {
    n as i32 - 1 //~ may lose part of the value
}

#[robust_predicate]
fn of_a_product(x: f64, n: i64) -> bool {
    (x * x) as i64 > n //~ this cast would round or wrap
}

#[robust_predicate]
fn of_a_literal(x: f32) -> bool {
    x > 0.1 as f32 //~ this cast would round or wrap
}

#[robust_predicate]
fn of_a_constant(x: f32) -> bool {
    x > 16_777_217 as f32 //~ this cast would round or wrap
}

#[robust_predicate]
fn on_the_way_out(n: i64) -> bool {
    f64::is_normal(n as f64) //~ may lose part of the value
}

#[robust_predicate]
fn of_a_whole_point(p: Point) -> Sign {
    let p: [f64; 2] = p.into(); //~ converting a whole vector
    p[0] - p[1]
}

fn main() {}
