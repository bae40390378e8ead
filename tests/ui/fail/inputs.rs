//! Inputs that are no numbers, or that would change.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

const POWER: i32 = 2;

#[robust_predicate]
fn text(s: &str, x: f64) -> Sign {
    s * x //~ is not a number
}

#[robust_predicate]
fn whole_point(p: Point, x: f64) -> bool {
    p * x > 0.0 //~ is not a number
}

#[robust_predicate]
fn incomparable(p: Point, x: f64) -> bool {
    p < x //~ cannot be compared with `f64`
}

#[robust_predicate]
fn unbounded<T>(x: T) -> bool {
    x * x > 2.0 //~ is not a number
}

#[robust_predicate]
fn misspelt(p: Point, q: Point) -> Sign {
    let d = p - q;
    d.x * p.z //~ no field `z`
}

#[robust_predicate]
fn assigned(x: f64) -> Sign {
    x += 1.0; //~ an input cannot be assigned
    x
}

#[robust_predicate]
fn assigned_through(p: &mut Point) -> Sign {
    p.x = p.y * p.y; //~ an input cannot be assigned
    p.x
}

#[robust_predicate]
fn assigned_through_an_alias(a: &mut [f64; 2]) -> Sign {
    let mut v = a;
    v[0] = 1.0; //~ an input cannot be assigned
    v[0] - v[1]
}

#[robust_predicate]
fn borrowed(mut a: f64, b: f64) -> Sign {
    let r = &mut a; //~ cannot be borrowed mutably
    *r - b
}

#[robust_predicate]
fn changed_by_a_method(p: &mut Point) -> Sign {
    let d = p.x - p.y;
    p.double(); //~ cannot borrow
    d
}

#[robust_predicate]
fn immutable(x: f64) -> Sign {
    let y = x;
    y *= x; //~ this variable cannot be assigned
    y
}

#[robust_predicate]
fn past_the_end(a: [f64; 2]) -> Sign {
    a[0] - a[2] //~ index 2 is out of range
}

#[robust_predicate]
fn named_exponent(x: f64) -> Sign {
    x.powi(POWER) - 2.0 //~ an exponent must be a constant
}

#[robust_predicate]
fn huge_literal(x: f64) -> Sign {
    x - 1e400 //~ out of range for its type
}

fn main() {}
