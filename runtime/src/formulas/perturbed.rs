//! The predicates that break ties.

use crate::{Scalar, Sign, robust_predicate};

#[robust_predicate(crate = crate, fallible, batch)]
pub fn orient2d_perturbed<T: Scalar>(a: [T; 2], b: [T; 2], c: [T; 2]) -> Sign {
    let (a, b, c) = (perturb!(a), perturb!(b), perturb!(c));
    cross(a - c, b - c)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn orient3d_perturbed<T: Scalar>(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> Sign {
    let (a, b, c, d) = (perturb!(a), perturb!(b), perturb!(c), perturb!(d));
    det([a - d, b - d, c - d])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn incircle_perturbed<T: Scalar>(a: [T; 2], b: [T; 2], c: [T; 2], d: [T; 2]) -> Sign {
    let lift = |p: [T; 2]| {
        let u = p - d;
        [u[0], u[1], norm2(u) + eps!(p) - eps!(d)]
    };
    det([lift(a), lift(b), lift(c)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn insphere_perturbed<T: Scalar>(
    a: [T; 3],
    b: [T; 3],
    c: [T; 3],
    d: [T; 3],
    e: [T; 3],
) -> Sign {
    let lift = |p: [T; 3]| {
        let u = p - e;
        [u[0], u[1], u[2], norm2(u) + eps!(p) - eps!(e)]
    };
    det([lift(a), lift(b), lift(c), lift(d)])
}

/// The ray crosses the triangle if its direction is a positive mix of the vectors from its origin to
/// the corners. By Cramer's rule the weights are three determinants over a fourth.
#[robust_predicate(crate = crate, fallible, batch)]
pub fn ray_crosses_triangle<T: Scalar>(
    origin: [T; 3],
    direction: [T; 3],
    a: [T; 3],
    b: [T; 3],
    c: [T; 3],
) -> bool {
    let origin = perturb!(origin);
    let weight = |p: [T; 3], q: [T; 3]| Sign::of(det([direction, p - origin, q - p]));
    // These two read every coordinate between them, so no NaN goes unnoticed.
    let (first, second) = (weight(a, b), weight(b, c));
    first != Sign::Zero
        && second == first
        && weight(c, a) == first
        && Sign::of(det([a - origin, b - a, c - a])) == first
}
