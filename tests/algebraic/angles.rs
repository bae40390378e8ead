//! `cos_pi`, `sin_pi` and `tan_pi`.

use testkit::oracle::orient2d;
use testkit::{Dyadic, Precise, bisect, nudged};
use truesign::{Sign, robust_predicate};

use crate::samples::{agree, points};

#[robust_predicate(fallible, batch)]
mod angle {
    use truesign::Sign;

    /// The sine of the angle at `o` minus pπ/q, times both lengths.
    fn excess([o, a, b]: [[f64; 2]; 3], p: i64, q: i64) -> f64 {
        cross(a - o, b - o).abs() * cos_pi(p, q) - dot(a - o, b - o) * sin_pi(p, q)
    }

    fn turned([x, y]: [f64; 2]) -> [f64; 2] {
        [x * cos_pi(2, 7) - y * sin_pi(2, 7), x * sin_pi(2, 7) + y * cos_pi(2, 7)]
    }

    pub fn past_20(corner: [[f64; 2]; 3]) -> Sign {
        excess(corner, 1, 9)
    }

    pub fn past_20_by_lengths([o, a, b]: [[f64; 2]; 3]) -> Sign {
        cos_pi(20, 180) * (norm2(a - o) * norm2(b - o)).sqrt() - dot(a - o, b - o)
    }

    pub fn past_45(corner: [[f64; 2]; 3]) -> Sign {
        excess(corner, 1, 4)
    }

    pub fn past_45_by_lengths([o, a, b]: [[f64; 2]; 3]) -> Sign {
        cos_pi(1, 4) * norm2(a - o).sqrt() * norm2(b - o).sqrt() - dot(a - o, b - o)
    }

    pub fn side_of_turned([a, b, c]: [[f64; 2]; 3]) -> Sign {
        cross(b - a, turned(c) - a)
    }

    pub fn all_turned([a, b, c]: [[f64; 2]; 3]) -> Sign {
        cross(turned(b) - turned(a), turned(c) - turned(a))
    }

    pub fn side_after_a_full_turn([a, b, c]: [[f64; 2]; 3]) -> Sign {
        let mut point = c;
        for _ in 0..7 {
            point = turned(point);
        }
        cross(b - a, point - a)
    }
}

/// The angle at the first point, as a complex number in the upper half plane.
fn corner(input: [f64; 6]) -> [Dyadic; 2] {
    let [ox, oy, ax, ay, bx, by] = input.map(Dyadic::from);
    let [ux, uy, vx, vy] = [ax - &ox, ay - &oy, bx - &ox, by - &oy];
    [&ux * &vx + &uy * &vy, (ux * vy - uy * vx).abs()]
}

/// An angle is past 20° if it, or else its triple, is past 60°, whose tangent is √3.
fn against_20(input: [f64; 6]) -> i8 {
    let three = Dyadic::from(3);
    let against_60 = |x: &Dyadic, y: &Dyadic| (y * y - &three * x * x.abs()).sign();
    let [x, y] = &corner(input);
    if against_60(x, y) > 0 {
        return 1;
    }
    against_60(&(x * (x * x - &three * y * y)), &(y * (&three * x * x - y * y)))
}

#[test]
fn an_angle_against_20_degrees_is_exact() {
    let oracle = |input| Ok(against_20(input));
    agree(120, |input| angle::try_past_20(points(&input)), oracle);
    agree(60, |input| angle::try_past_20_by_lengths(points(&input)), oracle);
}

#[test]
fn an_angle_against_45_degrees_is_exact() {
    let oracle = |input| {
        let [x, y] = corner(input);
        Ok((y - x).sign())
    };
    agree(120, |input| angle::try_past_45(points(&input)), oracle);
    agree(60, |input| angle::try_past_45_by_lengths(points(&input)), oracle);
}

#[test]
fn the_side_of_a_point_turned_by_a_seventh_is_exact() {
    let basis = [Precise::from(1), Precise::cos_pi(2, 7), Precise::sin_pi(2, 7)];
    let oracle = |input: [f64; 6]| {
        let [ax, ay, bx, by, x, y] = &input.map(Dyadic::from);
        let (ux, uy) = (bx - ax, by - ay);
        let weights = [&uy * ax - &ux * ay, &ux * y - &uy * x, &ux * x + &uy * y];
        // The basis is independent over the rationals, so nothing else gives zero.
        let Some(top) = weights.iter().filter_map(Dyadic::bits).map(|bits| bits.end).max() else {
            return Ok(0);
        };
        let scale = Dyadic::from(if top > 0 { 0.5 } else { 2.0 }).powi(top.unsigned_abs() as u32);
        let [a, b, c] = [0, 1, 2].map(|i| Precise::from(&weights[i] * &scale) * &basis[i]);
        Ok((a + b + c).sign().expect("the interval is narrow enough"))
    };
    agree(60, |input| angle::try_side_of_turned(points(&input)), oracle);
}

#[test]
fn turning_keeps_orientation() {
    let oracle = |input: [f64; 6]| {
        let [a, b, c] = points(&input);
        Ok(orient2d(a, b, c))
    };
    agree(60, |input| angle::try_all_turned(points(&input)), oracle);
    agree(20, |input| angle::try_side_after_a_full_turn(points(&input)), oracle);
}

#[test]
fn a_batch_of_angles_splits_where_the_oracle_does() {
    let start = [0.0, 0.0, 1.0, 0.0, 1.0, 0.0];
    let [below, _] = bisect(start, 5, 1.0, against_20).unwrap();
    let row = |steps| [[0.0, 0.0], [1.0, 0.0], [1.0, nudged(below[5], steps)]];
    let rows = Vec::from_iter((-49..=50).map(row));
    let mut signs = [Sign::Zero; 100];
    angle::past_20_batch(&rows, &mut signs);
    assert_eq!(signs, [[Sign::Negative; 50], [Sign::Positive; 50]].as_flattened());
}

/// Checks `x - constant` at the floats on either side of the constant, or at it if it is one.
#[track_caller]
fn check_constant(name: &str, predicate: fn(f64) -> Sign, value: Precise) {
    let oracle = |[x]: [f64; 1]| (Precise::from(x) - &value).sign().unwrap_or(0);
    let [[below], _] = bisect([-1e9], 0, 1e9, oracle).unwrap();
    for x in (-2..=3).map(|steps| nudged(below, steps)) {
        assert_eq!(i8::from(predicate(x)), oracle([x]), "{name} at {x}");
    }
}

macro_rules! constants {
    ($(($p:expr, $q:expr)),+) => {$({
        #[robust_predicate]
        fn cosine(x: f64) -> Sign {
            x - cos_pi($p, $q)
        }

        #[robust_predicate]
        fn sine(x: f64) -> Sign {
            x - sin_pi($p, $q)
        }

        #[robust_predicate]
        fn tangent(x: f64) -> Sign {
            x - tan_pi($p, $q)
        }

        let (p, q): (i64, i64) = ($p, $q);
        let (p, q) = (p * q.signum(), q.abs());
        let (cos, sin) = (Precise::cos_pi(p, q), Precise::sin_pi(p, q));
        check_constant(stringify!(tan_pi($p, $q)), tangent, sin.checked_div(&cos).unwrap());
        check_constant(stringify!(cos_pi($p, $q)), cosine, cos);
        check_constant(stringify!(sin_pi($p, $q)), sine, sin);
    })+};
}

#[test]
fn constants_fall_between_the_right_floats_in_every_quadrant() {
    constants!((0, 1), (1, 1), (1, 6), (-3, 4), (5, 3), (1, 5), (4, 7), (10, 9), (-2, 17));
    constants!((5, -12), (1_000_003, 11), (89, 180));
}

#[test]
fn a_float_cosine_leaves_a_remainder_of_the_right_sign() {
    // The first difference is exact, so only the cosine's enclosure holds the filter back.
    #[robust_predicate]
    fn remainder(high: f64, low: f64) -> Sign {
        cos_pi(1, 9) - high - low
    }

    let value = Precise::cos_pi(1, 9);
    let oracle = |[high, low]: [f64; 2]| (&value - Precise::from(high) - Precise::from(low)).sign();
    for [high, _] in bisect([0.0, 0.0], 0, 1.0, oracle).unwrap() {
        for [_, edge] in bisect([high, -1.0], 1, 1.0, oracle).unwrap() {
            for low in [edge, edge / 2.0, edge * 2.0] {
                assert_eq!(Some(remainder(high, low).into()), oracle([high, low]), "{high} {low}");
            }
        }
    }
}
