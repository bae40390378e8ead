//! One build reports every mistake of a function that does not follow from another.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate(fallible)]
fn in_statements(a: Point, b: Point, x: f64) -> bool {
    let angle = (x * 2.0).sin(); //~ `sin()` would round
    let [rest, _] = [x % 2.0, angle * angle]; //~ `%` has no exact meaning
    let is_near = a.length() < x; //~ may have been rounded
    let gap = (a - b).length(); //~ `length()` would round
    is_near && (gap + rest).cos() > angle
}

#[robust_predicate]
fn in_branches(x: f64, n: i64) -> Sign {
    let mut sum = 0.0;
    for i in 0..3 {
        if (x + i).ln() > 0.0 { //~ `ln()` would round
            sum += (x * x) as i64; //~ this cast would round or wrap
        }
    }
    sum * (n << 2) //~ a shift can drop bits
}

fn main() {}
