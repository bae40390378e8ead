//! Vector arithmetic and the built-in functions.

use glam::{DVec2, dvec2};
use testkit::{Dyadic, Rng, oracle};
use truesign::{Sign, robust_predicate};

use crate::{BIG, U, V};

#[test]
fn arrays_add_and_scale_by_component() {
    #[robust_predicate]
    fn drift(a: [f64; 2], b: [f64; 2], t: f64) -> [Sign; 2] {
        let moved = -(2 * (a + b * t) / 2.0) + a;
        [Sign::of(moved[0]), Sign::of(moved[1])]
    }
    assert_eq!(drift([BIG, BIG], [1.0, -1.0], 1e-300), [Sign::Negative, Sign::Positive]);
}

#[test]
fn the_number_in_a_product_is_found_by_its_type() {
    struct Ray {
        direction: DVec2,
        reach: f64,
    }
    #[robust_predicate]
    fn advance(p: DVec2, ray: &Ray, t: f64) -> [Sign; 3] {
        let on_the_left = p + (t * t - 2.0) * ray.direction;
        let unsettled = p + ray.direction * ray.reach / 3.0;
        let chosen = if t > 0.0 { unsettled - p } else { -(on_the_left - p) };
        [Sign::of(on_the_left.x - p.x), Sign::of((unsettled - p).y), Sign::of(chosen[0])]
    }
    let (p, ray) = (dvec2(BIG, BIG), Ray { direction: dvec2(0.1, 0.1), reach: 1.0 });
    assert_eq!(advance(p, &ray, 2.0), [Sign::Positive; 3]);
    assert_eq!(advance(p, &ray, -2.0), [Sign::Positive, Sign::Positive, Sign::Negative]);
}

#[test]
fn a_branch_yields_a_point() {
    #[robust_predicate]
    fn nearer_is_left(p: DVec2, a: DVec2, b: Option<DVec2>) -> bool {
        let squared = |v: DVec2| v.x * v.x + v.y * v.y;
        let mut best = a;
        if let Some(b) = b {
            if squared(b - p) < squared(best - p) {
                best = b;
            }
        }
        best.x < p.x
    }
    assert!(nearer_is_left(DVec2::ZERO, dvec2(BIG, 1.0), Some(dvec2(-BIG, 0.5))));
    assert!(!nearer_is_left(DVec2::ZERO, dvec2(BIG, 1.0), None));
}

#[test]
fn a_struct_holds_computed_numbers() {
    #[robust_predicate]
    fn is_midpoint(m: DVec2, a: DVec2, b: DVec2) -> bool {
        fn sum(a: DVec2, b: DVec2) -> DVec2 {
            DVec2 { x: a.x + b.x, y: a.y + b.y }
        }
        let DVec2 { x, y } = sum(a, b) * 0.5 - m;
        [x, y] == [0.0; 2]
    }
    assert!(is_midpoint(dvec2(1.0, 1.0), dvec2(0.0, 2.0), dvec2(2.0, 0.0)));
    assert!(!is_midpoint(dvec2(1.0, BIG / 2.0), dvec2(0.0, BIG), dvec2(2.0, 1.0)));
}

#[test]
fn dot_cross_and_norm2_are_exact() {
    #[robust_predicate]
    fn signs(u: [f64; 2], v: (f64, f64)) -> [Sign; 5] {
        let normal = cross([u[0], u[1], 0], [v.0, v.1, 0.0]);
        let [.., z] = normal;
        [
            Sign::of(cross(u, v)),
            Sign::of(z),
            Sign::of(dot(u, [-v.1, v.0])),
            Sign::of(norm2(u) * norm2(v) - dot(u, v).powi(2) - 1),
            Sign::of(u[0].mul_add(v.1, -u[1] * v.0)),
        ]
    }
    use Sign::*;
    assert_eq!(signs(U, V.into()), [Negative, Negative, Positive, Zero, Negative]);
}

#[test]
fn the_cross_product_is_right_handed() {
    #[robust_predicate]
    fn triple(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> [Sign; 2] {
        [Sign::of(dot(cross(a, b), c)), Sign::of(dot(cross(a, b), c) - det([a, b, c]))]
    }
    assert_eq!(
        triple([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]),
        [Sign::Positive, Sign::Zero]
    );
    assert_eq!(triple([0.3, 0.1, 7.0], [0.9, 1.1, 0.2], [0.7, 0.6, 1.3])[1], Sign::Zero);
}

macro_rules! determinants {
    ($($order:literal)+) => {$({
        #[robust_predicate]
        fn sign(m: [[i64; $order]; $order]) -> Sign {
            det(m)
        }
        let mut rng = Rng::new($order);
        for _ in 0..50 {
            let m = [[0; $order]; $order].map(|row| row.map(|_| (1 << 60) + rng.between(-2, 2)));
            let rows = m.map(|row| row.map(Dyadic::from).to_vec());
            assert_eq!(i8::from(sign(m)), oracle::determinant(&rows).sign(), "{m:?}");
        }
    })+};
}

#[test]
fn determinants_of_each_order_match_the_oracle() {
    determinants!(1 2 3 4 5);
}
