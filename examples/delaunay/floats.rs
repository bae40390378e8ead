//! The same three formulas in plain floats, for comparison.

use truesign::Sign;

use crate::Point;
use crate::triangulate::Geometry;

pub struct Floats;

impl Geometry for Floats {
    const NAME: &str = "plain floats";

    fn turn(a: Point, b: Point, c: Point) -> Sign {
        sign(cross(minus(a, c), minus(b, c)))
    }

    fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
        let [a, b, c] = [a, b, c].map(|p| minus(p, d));
        sign(norm2(a) * cross(b, c) + norm2(b) * cross(c, a) + norm2(c) * cross(a, b))
    }

    fn circumcentre(a: Point, b: Point, c: Point) -> Point {
        let (u, v) = (minus(b, a), minus(c, a));
        let w = [0, 1].map(|i| (v[i] * norm2(u) - u[i] * norm2(v)) / (2.0 * cross(u, v)));
        [a[0] + w[1], a[1] - w[0]]
    }
}

/// Overflow can make the `value` NaN, which counts as zero.
fn sign(value: f64) -> Sign {
    value.partial_cmp(&0.0).map_or(Sign::Zero, Sign::from)
}

fn minus(p: Point, q: Point) -> Point {
    [p[0] - q[0], p[1] - q[1]]
}

fn cross(u: Point, v: Point) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

fn norm2(u: Point) -> f64 {
    u[0] * u[0] + u[1] * u[1]
}
