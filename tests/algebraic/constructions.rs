//! Crossings, centres and lengths that are used in a decision without being rounded.

use testkit::oracle::{lifted, norm2, orientation};
use testkit::{Exact, Radical};
use truesign::{Sign, Undefined, robust_predicate};

use crate::samples::{agree, points};

#[robust_predicate(fallible)]
mod plane {
    use std::cmp::Ordering;

    use truesign::Sign;

    fn crossing(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> [f64; 2] {
        a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c))
    }

    fn circumcentre(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        let (u, v) = (b - a, c - a);
        let w = u * norm2(v) - v * norm2(u);
        a + [-w[1], w[0]] / (2.0 * cross(u, v))
    }

    pub fn side([a, b, c, d, p, q]: [[f64; 2]; 6]) -> Sign {
        cross(q - p, crossing(a, b, c, d) - p)
    }

    pub fn order_in_x([a, b, c, d, e, f, g, h]: [[f64; 2]; 8]) -> Sign {
        crossing(a, b, c, d)[0] - crossing(e, f, g, h)[0]
    }

    pub fn incircle([a, b, c, d, p, q, r]: [[f64; 2]; 7]) -> Sign {
        let x = crossing(a, b, c, d);
        let lift = |u: [f64; 2]| [u[0], u[1], norm2(u)];
        det([lift(p - x), lift(q - x), lift(r - x)])
    }

    pub fn gap([x, y, r, u, v, s]: [f64; 6]) -> Sign {
        (x - u).hypot(y - v) - (r + s)
    }

    pub fn detour([from, to, p, q]: [[f64; 2]; 4]) -> Sign {
        let length = |via: [f64; 2]| norm2(via - from).sqrt() + norm2(to - via).sqrt();
        length(p) - length(q)
    }

    pub fn centres(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> [Ordering; 2] {
        let offset = circumcentre(a, b, d) - circumcentre(a, d, c);
        [Sign::of(offset[0]).into(), Sign::of(offset[1]).into()]
    }
}

/// The crossing of `ab` and `cd`, as the meet of two lines in homogeneous coordinates.
fn meet(ends: &[[Exact; 2]]) -> Result<[Exact; 2], Undefined> {
    let line = |[px, py]: &[Exact; 2], [qx, qy]: &[Exact; 2]| [py - qy, qx - px, px * qy - py * qx];
    let (l, m) = (line(&ends[0], &ends[1]), line(&ends[2], &ends[3]));
    let [x, y, w] = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &l[i] * &m[j] - &l[j] * &m[i]);
    if w.sign() == 0 { Err(Undefined::DivisionByZero) } else { Ok([x / &w, y / &w]) }
}

#[test]
fn the_side_of_a_crossing_is_exact() {
    let oracle = |input: [f64; 12]| {
        let [lines @ .., p, q] = points::<_, 6>(&input.map(Exact::from));
        Ok(orientation(&[p, q, meet(&lines)?]).sign())
    };
    agree(160, |input| plane::try_side(points(&input)), oracle);
}

#[test]
fn the_order_of_two_crossings_is_exact() {
    let oracle = |input: [f64; 16]| {
        let ends = points::<_, 8>(&input.map(Exact::from));
        Ok((&meet(&ends[..4])?[0] - &meet(&ends[4..])?[0]).sign())
    };
    agree(120, |input| plane::try_order_in_x(points(&input)), oracle);
}

#[test]
fn incircle_of_a_crossing_is_exact() {
    let oracle = |input: [f64; 14]| {
        let [lines @ .., p, q, r] = points::<_, 7>(&input.map(Exact::from));
        // Measured from `p`, only one row has fractions. The swap negates the determinant.
        Ok(-lifted(&[meet(&lines)?, q, r, p]).sign())
    };
    agree(80, |input| plane::try_incircle(points(&input)), oracle);
}

#[test]
fn whether_circles_touch_is_exact() {
    let oracle = |input: [f64; 6]| {
        let [x, y, r, u, v, s] = input.map(Exact::from);
        let reach = r + s;
        Ok(if reach.sign() < 0 { 1 } else { (norm2(&[x - u, y - v]) - reach.powi(2)).sign() })
    };
    agree(200, plane::try_gap, oracle);
}

#[test]
fn the_shorter_of_two_paths_is_exact() {
    let oracle = |input: [f64; 8]| {
        let [from, to, p, q] = &points(&input.map(Radical::from));
        let leg =
            |a: &[Radical; 2], b: &[Radical; 2]| norm2(&[&a[0] - &b[0], &a[1] - &b[1]]).sqrt();
        Ok((leg(from, p) + leg(p, to) - leg(from, q) - leg(q, to)).sign())
    };
    agree(40, |input| plane::try_detour(points(&input)), oracle);
}

#[test]
fn paths_with_different_legs_can_be_equally_long() {
    // √2 + √32 = √8 + √18.
    let detour = |y| plane::detour([[0.0, 0.0], [5.0, 5.0], [1.0, y], [2.0, 2.0]]);
    assert_eq!([1.0, 1f64.next_up()].map(detour), [Sign::Zero, Sign::Positive]);
}

#[test]
fn a_crossing_lies_on_both_of_its_lines() {
    let [a, b, c, d] = [[0.0, 0.0], [1.0, 1.0], [1.0, 0.1], [-1.0, 0.1]];
    for [p, q] in [[a, b], [c, d]] {
        assert_eq!(plane::side([a, b, c, d, p, q]), Sign::Zero);
        assert_eq!(plane::side([c, d, a, b, p, q]), Sign::Zero);
    }
}

#[test]
fn the_centres_of_two_nearly_equal_circles_are_ordered() {
    let (a, b) = ([6.6584, 53.583000000000006], [6.6576, 53.583600000000004]);
    let (c, d) = ([6.657, 53.5848], [6.6572000000000005, 53.5842]);
    assert_eq!(plane::centres(a, b, c, d), [std::cmp::Ordering::Less; 2]);
}
