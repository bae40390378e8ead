//! Vectors that have more components than are read, which shows once the code is instantiated.

use truesign::robust_predicate;

struct Solid {
    x: f64,
    y: f64,
    z: f64,
}

#[robust_predicate(vectors(x, y))]
fn is_long(v: &Solid) -> bool {
    v.length() > 1.0
}

#[robust_predicate]
fn is_long_array<const N: usize>(v: [f64; N]) -> bool {
    let flat: [f64; 2] = v;
    norm2(flat) > 1.0
}

fn main() {
    let solid = Solid { x: 0.0, y: 0.0, z: 2.0 };
    assert!(is_long(&solid) && is_long_array([solid.x, solid.y, solid.z]));
}
