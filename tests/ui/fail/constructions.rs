//! No comparison sees a rounded number, and none is rounded twice.

use truesign::{Sign, predicates::orient2d, robust_construction};

struct Point(f64, f64);

fn point(x: f64, y: f64) -> Point {
    Point(x, y)
}

fn inverse(x: f64) -> Option<f64> {
    Some(1.0 / x)
}

#[robust_construction]
fn built_early(a: f64) -> Point {
    let built = point(a / 3.0, a); //~ only by the last calls
    built
}

#[robust_construction]
fn decided_outside(a: f64) -> (f64, Sign) {
    (a / 3.0, orient2d([0.0, 0.0], [3.0, 1.0], [a, a / 3.0])) //~ would compute a
}

#[robust_construction]
fn computed_outside(a: f64) -> Option<f64> {
    inverse(a / 3.0) //~ would compute a
}

#[robust_construction]
fn rounded_outside(a: f64) -> f64 {
    a.sin() //~ would round
}

#[robust_construction]
fn no_number(a: f64) -> String {
    a / 3.0 //~ cannot round a number
}

#[robust_construction]
fn infinitesimal(a: f64) -> f64 {
    a + eps!(a) //~ infinitesimal
}

fn main() {}
