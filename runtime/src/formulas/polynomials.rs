//! The predicates that are signs of formulas.

use core::cmp::Ordering;

use crate::{Scalar, Sign, robust_predicate};

#[robust_predicate(crate = crate, fallible, batch)]
pub fn orient2d<T: Scalar>(a: [T; 2], b: [T; 2], c: [T; 2]) -> Sign {
    cross(a - c, b - c)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn orient3d<T: Scalar>(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> Sign {
    det([a - d, b - d, c - d])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn orient4d<T: Scalar>(a: [T; 4], b: [T; 4], c: [T; 4], d: [T; 4], e: [T; 4]) -> Sign {
    det([a - e, b - e, c - e, d - e])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn collinear3d<T: Scalar>(a: [T; 3], b: [T; 3], c: [T; 3]) -> bool {
    let [x, y, z] = cross(a - c, b - c);
    // These two read every coordinate between them, so no NaN goes unnoticed.
    let (x_vanishes, y_vanishes) = (x == 0.0, y == 0.0);
    x_vanishes && y_vanishes && z == 0.0
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn incircle<T: Scalar>(a: [T; 2], b: [T; 2], c: [T; 2], d: [T; 2]) -> Sign {
    let lift = |u: [T; 2]| [u[0], u[1], norm2(u)];
    det([lift(a - d), lift(b - d), lift(c - d)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn insphere<T: Scalar>(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3], e: [T; 3]) -> Sign {
    let lift = |u: [T; 3]| [u[0], u[1], u[2], norm2(u)];
    det([lift(a - e), lift(b - e), lift(c - e), lift(d - e)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn insphere4d<T: Scalar>(
    a: [T; 4],
    b: [T; 4],
    c: [T; 4],
    d: [T; 4],
    e: [T; 4],
    f: [T; 4],
) -> Sign {
    let lift = |u: [T; 4]| [u[0], u[1], u[2], u[3], norm2(u)];
    det([lift(a - f), lift(b - f), lift(c - f), lift(d - f), lift(e - f)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn weighted_incircle<T: Scalar>(
    a: ([T; 2], T),
    b: ([T; 2], T),
    c: ([T; 2], T),
    d: ([T; 2], T),
) -> Sign {
    let lift = |(point, weight): ([T; 2], T)| {
        let u = point - d.0;
        [u[0], u[1], norm2(u) - (weight - d.1)]
    };
    det([lift(a), lift(b), lift(c)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn weighted_insphere<T: Scalar>(
    a: ([T; 3], T),
    b: ([T; 3], T),
    c: ([T; 3], T),
    d: ([T; 3], T),
    e: ([T; 3], T),
) -> Sign {
    let lift = |(point, weight): ([T; 3], T)| {
        let u = point - e.0;
        [u[0], u[1], u[2], norm2(u) - (weight - e.1)]
    };
    det([lift(a), lift(b), lift(c), lift(d)])
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn compare_distances2d<T: Scalar>(p: [T; 2], a: [T; 2], b: [T; 2]) -> Ordering {
    norm2(a - p) - norm2(b - p)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn compare_distances3d<T: Scalar>(p: [T; 3], a: [T; 3], b: [T; 3]) -> Ordering {
    norm2(a - p) - norm2(b - p)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn dot2d<T: Scalar>(a: [T; 2], b: [T; 2], c: [T; 2], d: [T; 2]) -> Sign {
    dot(b - a, d - c)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn dot3d<T: Scalar>(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> Sign {
    dot(b - a, d - c)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn crossing_side<T: Scalar>(
    a: [T; 2],
    b: [T; 2],
    c: [T; 2],
    d: [T; 2],
    p: [T; 2],
    q: [T; 2],
) -> Sign {
    // The crossing is at a + t·(b − a), and the signed area over `pq` is linear along the way.
    let t = cross(c - a, d - c) / cross(b - a, d - c);
    cross(q - p, a - p) + t * cross(q - p, b - a)
}

#[robust_predicate(crate = crate, fallible, batch)]
pub fn compare_crossings<T: Scalar>(
    a: [T; 2],
    b: [T; 2],
    c: [T; 2],
    d: [T; 2],
    e: [T; 2],
    f: [T; 2],
) -> Ordering {
    let place = |p: [T; 2], q: [T; 2]| cross(p - a, q - p) / cross(b - a, q - p);
    place(c, d) - place(e, f)
}
