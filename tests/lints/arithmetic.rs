//! Numbers of each type, and each operation on them.

use core::cmp::Ordering;

use exact::num_bigint::BigInt;
use exact::num_rational::BigRational;
use exact::{robust_predicate, Real, Scalar, Sign};

const MARGIN: f32 = 0.0;

/// The side of the line `ab` that `c` is on.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

/// Whether the sum is exactly `total`, or the two terms are equal.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn adds_up(a: f64, b: f64, total: f64) -> bool {
    a + b == total || a == b && total != 0.0
}

/// Six times the volume of a tetrahedron at the origin.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn volume<T: Scalar>(edges: &[[T; 3]; 3]) -> f64 {
    det(edges) + dot(cross(edges[0], edges[1]), edges[0]) * norm2(edges[2])
}

/// How a distance compares with a mean.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn reach(offset: (f64, f32), low: i64, high: u128) -> Ordering {
    let mean = (low as f64).abs().max(MARGIN) * high.recip().pow(-1);
    offset.0.hypot(f64::from(offset.1)) - mean.sqrt().min(offset.0.powi(2).mul_add(4.0, 9.0) / 3.0)
}

/// Whether a direction is steeper than 20°, and on which side it is of one of 2π/7.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn bearing([x, y]: [f64; 2]) -> (bool, Sign) {
    (y > x * tan_pi(1, 9), Sign::of(cross([cos_pi(2, 7), sin_pi(2, 7)], [x, y])))
}

/// The sign of a mixture of big numbers.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn mixture(integer: &BigInt, ratio: &BigRational, real: &Real, small: u8) -> Sign {
    integer * ratio - real + i64::from(small & 1) + (small as u16)
}

/// The sign of an input, and of a constant.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn plain(x: f64, is_known: bool) -> Ordering {
    if is_known {
        1
    } else {
        x
    }
}

/// An estimate with a constant for one of its branches.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn excess(x: f64, limit: f64) -> f64 {
    if x * x <= limit {
        return 0.0;
    }
    x - limit.sqrt()
}

/// Whether a moment balances. Its batch twin has one parameter more than Clippy likes.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn balances(x0: f64, m0: f64, x1: f64, m1: f64, x2: f64, m2: f64, pivot: f64) -> bool {
    (x0 - pivot) * m0 + (x1 - pivot) * m1 + (x2 - pivot) * m2 == 0.0
}

/// The sign of a product's excess, for numbers that are taken by value.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
#[expect(non_snake_case, reason = "the names are those of the formula")]
pub fn surplus<T: Scalar>(a: T, b: T, c: BigInt, d: f32, E: u8) -> Sign {
    a * b - c * d + E
}
