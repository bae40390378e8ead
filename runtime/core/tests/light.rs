//! A library that depends on `truesign-core`, in a program that has the full crate too.

use truesign::Real;
use truesign_core::{Scalar, Sign, robust_predicate};

#[robust_predicate(crate = truesign_core)]
fn turn<T: Scalar>(u: [T; 2], v: [T; 2]) -> Sign {
    cross(u, v)
}

#[test]
fn a_generic_predicate_of_the_light_crate_takes_reals() {
    let root = |n: i32| Real::from(n).sqrt();
    let sign: truesign::Sign = turn([root(2), root(3)], [root(6), root(9)]);
    assert_eq!(sign, Sign::Zero);
    assert_eq!(turn([root(2), root(3)], [root(6), root(10)]), Sign::Positive);
}

#[test]
fn quotients_and_a_few_roots_need_no_reals() {
    #[robust_predicate(crate = truesign_core)]
    fn adds_up(a: f64, b: f64, c: f64) -> bool {
        a.sqrt() + b.sqrt() == (c / 3.0).sqrt()
    }
    assert!(adds_up(2.0, 8.0, 54.0));
    assert!(!adds_up(2.0, 8.0, 54.0 + 1e-14));
}
