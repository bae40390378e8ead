//! What infinitesimals and their keys mean, case by case.

use truesign::Sign::{Negative, Positive, Zero};
use truesign::num_bigint::BigInt;
use truesign::{Real, Scalar, Sign, Undefined, robust_construction, robust_predicate};

#[robust_predicate(fallible)]
fn order<J: Scalar, K: Scalar>(j: J, k: K) -> Sign {
    eps!(j) - eps!(k)
}

#[test]
fn keys_are_ordered_by_exact_value_across_types() {
    assert_eq!(order(-0.0, 0u8), Zero);
    assert_eq!(order(0.1f32, 0.1f64), Positive);
    assert_eq!(order(u64::MAX, 2f64.powi(64)), Negative);
    assert_eq!(order(BigInt::from(u128::MAX), u128::MAX), Zero);
    assert_eq!(order(Real::from(2).sqrt(), std::f64::consts::SQRT_2), Negative);
    assert_eq!(order(Real::from(8).sqrt(), Real::from(2).sqrt() * Real::from(2)), Zero);
}

#[test]
fn a_key_is_a_flat_list_and_a_prefix_comes_first() {
    #[robust_predicate]
    fn signs(p: [f64; 2], pair: (u8, [f32; 1]), n: i64) -> [Sign; 6] {
        [
            Sign::of(eps!(p) - eps!(p[0], p[1])),
            Sign::of(eps!(p) - eps!(pair)),
            Sign::of(eps!(p[0]) - eps!(p[0], -1e300)),
            Sign::of(eps!() - eps!(-1e300)),
            Sign::of(eps!(n) - eps!(9007199254740993)),
            Sign::of(eps!(n) - eps!(9007199254740992)),
        ]
    }
    let found = signs([1.0, 2.0], (1, [2.0]), (1 << 53) + 1);
    assert_eq!(found, [Zero, Zero, Negative, Negative, Zero, Positive]);
}

#[test]
fn a_lesser_infinitesimal_is_below_every_multiple_of_every_power_of_a_greater() {
    #[robust_predicate]
    fn is_below(j: u32, k: u32, multiple: f64) -> bool {
        eps!(j) < multiple * eps!(k).powi(1000)
    }
    assert!(is_below(1, 2, 5e-324));
    assert!(!is_below(2, 2, 1e308) && !is_below(1, 2, 0.0));
}

#[test]
fn perturb_is_defined_by_eps() {
    #[robust_predicate]
    fn agrees(p: [f64; 3], q: (i32, f32), x: f64, id: usize) -> bool {
        let mut all = perturb!(q).1 == q.1 + eps!(0, q, -1) && perturb!(x) == x + eps!(0, x, 0);
        for i in 0..3 {
            all = all && perturb!(p, id)[i] == p[i] + eps!(id, p, -i);
        }
        all && perturb!(p) == perturb!(p, 0)
    }
    assert!(agrees([1.0, -2.0, 0.0], (3, 0.5), 7.0, 9));
}

#[test]
fn a_foreign_vector_stands_for_its_components() {
    #[derive(Clone, Copy)]
    struct Vec2 {
        y: f32,
        x: f32,
    }
    type Site = Vec2;

    #[robust_predicate(vectors(x, y))]
    fn agrees(p: Vec2, site: &Site, id: u8) -> bool {
        eps!(p, id) == eps!(p.x, p.y, id)
            && eps!(Vec2 { y: p.y, x: p.x }) == eps!(p)
            && perturb!(site, id).y == perturb!([site.x, site.y], id)[1]
            && (perturb!(p) - p).length_squared() > 0.0
    }
    assert!(agrees(Vec2 { x: 1.0, y: 2.0 }, &Vec2 { x: 4.0, y: 3.0 }, 5));
}

#[test]
fn a_construction_may_decide_with_infinitesimals() {
    #[robust_construction]
    fn nearer(p: [f64; 2], a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        let is_first = norm2(perturb!(p) - a).sqrt() < norm2(perturb!(p) - b).sqrt();
        if is_first { (p + a) / 2.0 } else { (p + b) / 2.0 }
    }
    let (left, right) = ([-1.0, 1.0], [1.0, 1.0]);
    assert_eq!([nearer([0.0; 2], left, right), nearer([0.0; 2], right, left)], [[0.5; 2]; 2]);
}

#[test]
fn infinitesimals_work_inside_loops_and_on_finished_sums() {
    #[robust_predicate]
    fn count_above(values: &[f64], level: f64, id: usize) -> usize {
        let mut count = 0;
        for i in 0..values.len() {
            if perturb!(values[i], i) > perturb!(level, id) {
                count += 1;
            }
        }
        count
    }
    assert_eq!([0, 2, 9].map(|id| count_above(&[1.0, 2.0, 1.0, 0.0, 1.0], 1.0, id)), [3, 2, 1]);

    #[robust_predicate]
    fn moment(values: &[f64], x: f64) -> Sign {
        let mut sum = 0.0;
        for value in values {
            sum += value * value * value;
        }
        sum * (perturb!(x) - x) + sum * eps!(-1) - eps!(-2)
    }
    assert_eq!(moment(&[1e200, 1e-200, -1e200], 7.0), Positive);
    assert_eq!(moment(&[0.1, 0.3, -0.1, -0.3], 7.0), Negative);
}

#[test]
fn a_predicate_with_many_comparisons_breaks_its_ties_too() {
    #[robust_predicate]
    fn is_rising(x: f64, ids: [u8; 70]) -> bool {
        let mut all = true;
        for i in 1..70 {
            all = all && x + eps!(ids[i - 1]) < x + eps!(ids[i]);
        }
        all
    }
    let mut ids = std::array::from_fn(|i| i as u8);
    assert!(is_rising(0.1, ids));
    ids.swap(68, 69);
    assert!(!is_rising(0.1, ids));
}

#[test]
fn an_id_parts_a_repeated_point() {
    #[robust_predicate]
    fn turn(points: &[[f64; 2]; 3], ids: [usize; 3]) -> Sign {
        let moved = |i: usize| perturb!(points[i], ids[i]);
        cross(moved(0) - moved(2), moved(1) - moved(2))
    }
    let points = [[0.1, 0.2]; 3];
    assert_eq!(turn(&points, [4, 4, 5]), Zero);
    assert_ne!(turn(&points, [3, 4, 5]), Zero);
    assert_eq!(turn(&points, [4, 3, 5]), -turn(&points, [3, 4, 5]));
}

#[test]
fn branches_choose_keys_and_moved_points() {
    #[robust_predicate(fallible)]
    fn chosen(first: bool, second: bool, points: &[[f64; 3]], q: [f64; 3]) -> [Sign; 2] {
        let id = if first { 1 } else { 3 };
        let p = if first { perturb!(points[1]) } else { perturb!(q) };
        let r = if second { perturb!(points[0]) } else { perturb!(q) };
        [Sign::of(eps!(id) - eps!(2)), Sign::of(dot(p - r, [1.0, 1.0, 1.0]))]
    }
    let (low, high) = ([0.0, 1.0, 2.0], [1.0, 0.0, 2.0]);
    assert_eq!(chosen(true, true, &[low, high], [f64::NAN; 3]), [Negative, Positive]);
    assert_eq!(chosen(false, true, &[high], low), [Positive, Negative]);
    assert_eq!(chosen(false, false, &[], low), [Positive, Zero]);
}

#[test]
fn divisors_and_radicands_are_judged_with_their_infinitesimals() {
    #[robust_predicate(fallible)]
    fn quotient(x: f64, j: u8, k: u8) -> Sign {
        1.0 / (x + eps!(j) - eps!(k)) - 1e300
    }
    assert_eq!(try_quotient(0.0, 2, 1), Ok(Positive));
    assert_eq!(try_quotient(0.0, 1, 2), Ok(Negative));
    assert_eq!(try_quotient(0.0, 1, 1), Err(Undefined::DivisionByZero));

    // With this many roots, a running-error filter goes first.
    #[robust_predicate(fallible)]
    fn roots(x: f64, y: f64, j: u8, k: u8) -> Sign {
        (eps!(j) - eps!(k)).sqrt() + (x - eps!(k)).sqrt() + y.sqrt() + 1.0
    }
    assert_eq!(try_roots(1.0, 1.0, 2, 1), Ok(Positive));
    assert_eq!(try_roots(1.0, 1.0, 1, 2), Err(Undefined::NegativeRoot));
    #[robust_predicate(fallible)]
    fn at_the_edge(x: f64, y: f64, z: f64) -> Sign {
        (x - eps!()).sqrt() + y.sqrt() + z.sqrt() + 1.0
    }
    assert_eq!(try_at_the_edge(0.0, 1.0, 1.0), Err(Undefined::NegativeRoot));
}

#[test]
fn a_key_that_is_not_finite_is_undefined_even_without_a_tie() {
    #[robust_predicate(fallible, batch)]
    fn polynomial(x: f64, key: f64) -> f64 {
        x + eps!(key)
    }
    #[robust_predicate(fallible)]
    fn root(x: f64, key: f64) -> Sign {
        (key * key).sqrt() + x + eps!(key)
    }
    for key in [f64::NAN, f64::INFINITY] {
        assert_eq!(try_polynomial(1.0, key), Err(Undefined::NotFinite));
        assert_eq!(try_root(1.0, key), Err(Undefined::NotFinite));
        assert_eq!(try_order(key, 1), Err(Undefined::NotFinite));
        let mut out = [0.0; 2];
        polynomial_batch(1.0, &[key, 0.0], &mut out);
        assert!(out[0].is_nan() && out[1] == 1.0);
    }
}

#[test]
fn the_estimate_of_an_infinitesimal_is_the_least_float() {
    #[robust_predicate]
    fn estimate(x: f64, y: f64) -> f64 {
        perturb!(x) - perturb!(y) + (y - x)
    }
    assert_eq!([1.0, 2.0, 3.0].map(|x| estimate(x, 2.0)), [-5e-324, 0.0, 5e-324]);
}

#[test]
fn hundreds_of_infinitesimals_can_cancel() {
    #[robust_predicate]
    fn balance(ids: &[u16; 150]) -> Sign {
        let mut sum = 0.0;
        for i in 0..150 {
            sum += eps!(ids[i]) - eps!(i);
        }
        sum
    }
    let mut ids = std::array::from_fn(|i| 149 - i as u16);
    assert_eq!(balance(&ids), Zero);
    ids[149] = 1;
    assert_eq!(balance(&ids), Positive);
}

#[test]
fn too_much_work_is_an_error_that_names_the_limit() {
    #[robust_predicate(fallible)]
    fn powers(p: [f64; 12], q: [f64; 12]) -> Sign {
        let power = |p: [f64; 12]| dot(perturb!(p), [1.0; 12]).powi(32);
        power(p) - power(q)
    }
    let (p, mut q) = ([0.0; 12], [0.0; 12]);
    let error = try_powers(p, q).unwrap_err();
    assert!(error == Undefined::TooLarge && error.to_string().contains("1000000 terms"));
    q[..2].copy_from_slice(&[1.0, -1.0]);
    assert_eq!(try_powers(p, q), Ok(Negative));
}
