//! Distances, dot products and collinearity.

use std::cmp::Ordering;

use truesign::Sign;
use truesign::predicates::*;

use crate::geometry::{dot, exact, minus};
use crate::inputs::varied;

fn check_distances<const D: usize>(compare: fn([f64; D], [f64; D], [f64; D]) -> Ordering) {
    for points @ [p, a, b] in varied(1, 1_500) {
        let [to_a, to_b] = [a, b].map(|point| minus(&exact(&point), &exact(&p)));
        let expected = dot(&to_a, &to_a).cmp(&dot(&to_b, &to_b));
        assert_eq!(compare(p, a, b), expected, "{points:?}");
        assert_eq!(compare(p, b, a), expected.reverse(), "{points:?}");
    }
}

#[test]
fn distances_compare_exactly() {
    check_distances(compare_distances2d);
    check_distances(compare_distances3d);
}

fn check_dot<const D: usize>(sign: impl Fn([f64; D], [f64; D], [f64; D], [f64; D]) -> Sign) {
    for points @ [a, b, c, d] in varied(2, 1_500) {
        let [u, v] = [(a, b), (c, d)].map(|(from, to)| minus(&exact(&to), &exact(&from)));
        let found = sign(a, b, c, d);
        assert_eq!(i8::from(found), dot(&u, &v).sign(), "{points:?}");
        assert_eq!([sign(c, d, a, b), -sign(b, a, c, d)], [found; 2], "{points:?}");
    }
}

#[test]
fn dot_products_have_their_exact_signs() {
    check_dot(dot2d);
    check_dot(dot3d);
}

#[test]
fn points_are_collinear_when_cauchy_schwarz_is_an_equality() {
    for points @ [a, b, c] in varied(3, 2_000) {
        let [u, v] = [b, c].map(|point| minus(&exact(&point), &exact(&a)));
        let expected = dot(&u, &v).powi(2) == dot(&u, &u) * dot(&v, &v);
        let found = [collinear3d(a, b, c), collinear3d(b, c, a), collinear3d(b, a, c)];
        assert_eq!(found, [expected; 3], "{points:?}");
    }
}
