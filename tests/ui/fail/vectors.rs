//! Vectors and built-in functions of the wrong shape.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn unknown_length(u: Point) -> Sign {
    norm2(u) - 1.0 //~ the length of this vector is not known
}

#[robust_predicate]
fn unequal_lengths(u: [f64; 2], v: [f64; 3]) -> Sign {
    dot(u, v) //~ lengths 2 and 3 do not match
}

#[robust_predicate]
fn unequal_sum(u: [f64; 2], v: [f64; 3]) -> Sign {
    (u + v)[0] //~ lengths 2 and 3 do not match
}

#[robust_predicate]
fn wrong_annotation(u: [f64; 3]) -> Sign {
    let flat: [f64; 2] = u; //~ expected 2 components, found 3
    norm2(flat)
}

#[robust_predicate]
fn wrong_pattern(u: [f64; 3], v: [f64; 3]) -> Sign {
    let [x, y] = u - v; //~ expected 2 components, found 3
    x * y
}

#[robust_predicate]
fn product(u: [f64; 2], v: [f64; 2]) -> Sign {
    (u * v)[0] //~ multiplied or divided only by a number
}

#[robust_predicate]
fn order(u: [f64; 2], v: [f64; 2]) -> bool {
    u + v < v //~ vectors have no order
}

#[robust_predicate]
fn component_of_a_number(x: f64) -> Sign {
    (x * x).x //~ a number has no components
}

#[robust_predicate]
fn four_dimensions(u: [f64; 4]) -> Sign {
    cross(u, u) //~ 2 or 3 components
}

#[robust_predicate]
fn oblong(u: [f64; 3], v: [f64; 3]) -> Sign {
    det([u, v]) //~ `det` has 2 rows, and one of length 3
}

#[robust_predicate]
fn variable_angle(x: f64, k: i64) -> bool {
    x > cos_pi(k, 7) //~ an angle must be a constant
}

#[robust_predicate]
fn no_angle(x: f64) -> bool {
    x > sin_pi(1, 0) //~ denominator is zero
}

#[robust_predicate]
fn right_angle(x: f64) -> bool {
    x > tan_pi(3, 2) //~ the tangent of a right angle
}

struct Solid {
    x: f64,
    y: f64,
    z: f64,
}

impl From<Solid> for [f64; 3] {
    fn from(solid: Solid) -> Self {
        [solid.x, solid.y, solid.z]
    }
}

#[robust_predicate(vectors(x, y))]
fn further_component(u: &Solid, v: Point) -> Sign {
    (u - v).length() - 1.0 //~ has more components than the 2
}

#[robust_predicate(vectors(x, y))]
fn further_field(u: Point) -> Sign {
    Solid { x: u.x, y: u.y, z: 1.0 }.length() //~ other fields than `vectors(..)` lists
}

#[robust_predicate(vectors(x, y))]
fn length_of_a_number(x: f64) -> Sign {
    x.length() //~ expected a vector
}

#[robust_predicate(vectors(x, z))] //~ needs the vectors' components
fn odd_components(u: Point) -> Sign {
    u.x
}

fn main() {}
