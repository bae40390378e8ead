//! The option `aliases`: other names for the built-in methods.

use glam::{DVec2, dvec2};
use truesign::{robust_construction, robust_predicate};

use crate::{BIG, U, V};

/// What a crate without `std` has in place of the methods of floats.
mod ops {
    pub fn abs(x: f64) -> f64 {
        x.abs()
    }

    pub fn root<T: num_traits::Float>(x: T) -> T {
        x.sqrt()
    }

    pub fn power(x: &f64, exponent: u8) -> f64 {
        x.powi(exponent.into())
    }
}

#[test]
fn a_function_can_mean_a_method_of_numbers() {
    #[robust_predicate(aliases(ops::abs = abs, ops::root = sqrt, ops::power = powi))]
    fn facts(x: f64, y: f64) -> [bool; 3] {
        [ops::abs(y - x) < x, ops::root(x * x + y) > x, ops::power(&(x + y), 2) > x * x]
    }
    assert_eq!(facts(BIG, 0.25), [true; 3]);
    assert_eq!(facts(BIG, -0.25), [false; 3]);
}

#[test]
fn a_method_or_a_function_can_mean_a_method_of_vectors() {
    #[robust_predicate(vectors(x, y), aliases(wedge = perp_dot, mag_sq = length_squared, DVec2::dot = dot))]
    fn facts(u: DVec2, v: DVec2) -> [bool; 2] {
        let area = u.wedge(v);
        [area == -1.0, DVec2::dot(u, v).powi(2) + area * area == u.mag_sq() * v.mag_sq()]
    }
    assert_eq!(facts(U.into(), V.into()), [true; 2]);
}

#[test]
fn an_alias_can_be_a_function_of_a_generic_type() {
    trait Kernel {
        #[allow(dead_code)]
        fn det(u: DVec2, v: DVec2) -> f64 {
            u.perp_dot(v)
        }
    }
    impl Kernel for () {}
    #[robust_predicate(vectors(x, y), aliases(Kind::det = perp_dot))]
    fn turns_right<Kind: Kernel>(_: Kind, u: DVec2, v: DVec2) -> bool {
        Kind::det(u, v) < 0.0
    }
    assert!(turns_right((), U.into(), V.into()));
}

#[test]
fn a_function_can_make_a_vector_of_computed_numbers_or_of_inputs() {
    #[robust_predicate(vectors(x, y), aliases(DVec2::new = vector, dvec2 = vector))]
    fn facts(u: DVec2, v: DVec2) -> [bool; 4] {
        let (normal, swapped) = (dvec2(-u.y, u.x), DVec2::new(u.y, u.x));
        let moved = dvec2(u.x + 1e-300, 0.0);
        [normal.dot(v) == -1.0, swapped.perp_dot(u) < 0.0, swapped.is_finite(), moved.x > u.x]
    }
    assert_eq!(facts(U.into(), V.into()), [true; 4]);
}

#[test]
fn a_variable_or_a_nested_function_hides_an_alias() {
    #[robust_predicate(aliases(size = abs, modulus = abs))]
    fn is_negative(x: f64) -> bool {
        let size = |x: f64| x + x;
        fn modulus(x: f64) -> f64 {
            x * 3.0
        }
        size(modulus(x)) < 0.0
    }
    assert!(is_negative(-1.0));
}

#[test]
fn an_alias_in_the_result_of_a_construction_does_not_round_its_argument() {
    #[robust_construction(vectors(x, y), aliases(ops::abs = abs, ops::root = sqrt, dvec2 = vector))]
    fn roots(x: f64) -> (f64, DVec2) {
        let corner = dvec2(x * x, x);
        (ops::root(corner.x), dvec2(ops::abs(-corner.y), ops::root(x * x)))
    }
    assert_eq!(roots(1e300), (1e300, dvec2(1e300, 1e300)));
}
