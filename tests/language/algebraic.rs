//! Quotients, roots and angles.

use std::cmp::Ordering;

use glam::{DVec2, dvec2};
use truesign::{Sign, robust_predicate};

use crate::BIG;

#[test]
fn a_quotient_is_not_rounded() {
    #[robust_predicate]
    fn thirds(x: f64) -> [Sign; 3] {
        let mut third = 1.0;
        third /= 3.0;
        [Sign::of(x - third), Sign::of(x.recip() - 3), Sign::of(x.powi(-2) - 9.0)]
    }
    assert_eq!(thirds(1.0 / 3.0), [Sign::Negative, Sign::Positive, Sign::Positive]);
}

#[test]
fn a_crossing_lies_on_both_lines() {
    #[robust_predicate]
    fn sides(a: DVec2, b: DVec2, c: DVec2, d: DVec2) -> (Sign, Sign) {
        let perp = |u: DVec2, v: DVec2| u.x * v.y - u.y * v.x;
        let t = perp(c - a, d - c) / perp(b - a, d - c);
        let crossing = a + (b - a) * t;
        (Sign::of(perp(b - a, crossing - a)), Sign::of(perp(d - c, crossing - c)))
    }
    let sides = sides(dvec2(0.0, 0.0), dvec2(1.0, 1.0), dvec2(1.0, 0.1), dvec2(-1.0, 0.1));
    assert_eq!(sides, (Sign::Zero, Sign::Zero));
}

#[test]
fn roots_are_not_rounded() {
    #[robust_predicate]
    fn detour(x: f64, y: f64) -> [Sign; 2] {
        [Sign::of(x.hypot(y) - x), Sign::of(2.0_f64.sqrt() * 8.0_f64.sqrt() * y - 4.0 * y)]
    }
    assert_eq!(detour(BIG, 1.0), [Sign::Positive, Sign::Zero]);
}

#[test]
fn angles_are_not_rounded() {
    #[robust_predicate]
    fn against_45_degrees(x: f64, y: f64) -> Ordering {
        y - x * tan_pi(1, 4)
    }
    #[robust_predicate]
    fn heptagon(x: f64) -> [Sign; 2] {
        let mut sum = [0.0; 2];
        for k in 0..7 {
            sum += [cos_pi(2 * k, 7), sin_pi(2 * k, 7)] * x;
        }
        [Sign::of(sum[0]), Sign::of(sum[1])]
    }
    assert_eq!(against_45_degrees(3.0, 3.0), Ordering::Equal);
    assert_eq!(heptagon(0.1), [Sign::Zero; 2]);
}
