//! Predicates with a division or a root, against plain floats and against big numbers.

use std::ops::Div;

use arithmetica::{RationalCoord2d, orient2d_rational};
use num_rational::BigRational;
use testkit::oracle::{norm2, orientation};
use testkit::{Dyadic, Family, Ring, Rng};
use truesign::Real;

use crate::formulas::{exact, plain};
use crate::peers::arithmetica_sign;
use crate::race::{ROWS, Race, Role, Section, judged, signum};
use crate::report::{Goal, Results, table};

const FAMILIES: [Family; 5] =
    [Family::Random, Family::Near, Family::Grid, Family::Decimal, Family::Zero];

/// Three segments, end after end.
type Segments = [[f64; 2]; 6];

/// Two circles, each `[x, y, radius]`.
type Circles = [[f64; 3]; 2];

/// Three segments through one point, or nearly so, unless the family is random.
fn segments(family: Family, rng: &mut Rng) -> Segments {
    let through_one_point = |rng: &mut Rng, draw: fn(&mut Rng) -> f64| {
        let centre = [draw(rng), draw(rng)];
        let directions = [(); 3].map(|()| [draw(rng), draw(rng)]);
        std::array::from_fn(|end| {
            let step = draw(rng);
            [0, 1].map(|axis| centre[axis] + step * directions[end / 2][axis])
        })
    };
    match family {
        Family::Near => through_one_point(rng, Rng::unit),
        Family::Grid => through_one_point(rng, |rng| rng.between(-10, 10) as f64),
        Family::Decimal => segments(Family::Grid, rng).map(|p| p.map(|x| x * 0.1 + 4000.0)),
        // The third segment is the first one reversed.
        Family::Zero => {
            let [a, b, c, d, ..] = segments(Family::Random, rng);
            [a, b, c, d, b, a]
        }
        _ => [(); 6].map(|()| [rng.unit(), rng.unit()]),
    }
}

/// The crossing's side with no division, or `None` if there is no crossing or no third line.
///
/// Signed distances from `cd` and from `pq` both vary linearly along `ab`.
fn crossing_oracle(row: &Segments) -> Option<i8> {
    let [a, b, c, d, p, q] = &row.map(|point| point.map(Dyadic::from));
    let (from_a, from_b) = (orientation(&[c, d, a]), orientation(&[c, d, b]));
    let slope = (&from_a - &from_b).sign();
    let side = from_a * orientation(&[p, q, b]) - from_b * orientation(&[p, q, a]);
    (slope != 0 && p != q).then(|| side.sign() * slope)
}

/// The formula of `crossing_side`, in a type of big numbers.
fn crossing_side<T: Ring + Div<Output = T>>(row: [[T; 2]; 6]) -> T {
    let [a, b, c, d, p, q] = &row;
    let from = |p: &[T; 2], q: &[T; 2]| [0, 1].map(|axis| q[axis].clone() - p[axis].clone());
    let cross = |[ux, uy]: [T; 2], [vx, vy]: [T; 2]| ux * vy - uy * vx;
    let (u, v) = (from(a, b), from(c, d));
    let t = cross(from(a, c), v.clone()) / cross(u.clone(), v);
    let crossing = [0, 1].map(|axis| a[axis].clone() + t.clone() * u[axis].clone());
    cross(from(p, q), from(p, &crossing))
}

fn enter_crossing(race: &mut Race<Segments>) {
    race.each("floats", Role::Plain, |&[a, b, c, d, p, q]| {
        signum(plain::crossing_side(a, b, c, d, p, q))
    })
    .each("truesign", Role::Ours, |&[a, b, c, d, p, q]| exact::crossing_side(a, b, c, d, p, q))
    .each("BigRational", Role::Big, |row| {
        signum(crossing_side(row.map(|point| point.map(rational))))
    })
    .each("Real", Role::Big, |row| crossing_side(row.map(|point| point.map(real))).sign())
    .each("arithmetica", Role::Peer, |&[a, b, c, d, p, q]| {
        match RationalCoord2d::from_segment_intersection(a, b, c, d) {
            Ok(Some(crossing)) => arithmetica_sign(orient2d_rational(p, q, &crossing)),
            _ => i8::MIN,
        }
    });
}

/// Two circles that touch from outside, or nearly so, unless the family is random.
fn circles(family: Family, rng: &mut Rng) -> Circles {
    let [x, y, other_x, other_y, radius, other_radius] = [(); 6].map(|()| rng.unit());
    match family {
        Family::Near => {
            let distance = (x - other_x).hypot(y - other_y);
            let radius = distance * radius.abs();
            [[x, y, radius], [other_x, other_y, distance - radius]]
        }
        // Euclid's formula gives a whole distance.
        Family::Grid => {
            let (m, n) = (rng.between(1, 9), rng.between(1, 9));
            let (x, y) = (rng.between(-99, 99), rng.between(-99, 99));
            let radius = rng.between(1, m * m + n * n - 1);
            let other = [x + m * m - n * n, y + 2 * m * n, m * m + n * n - radius];
            [[x, y, radius], other].map(|circle| circle.map(|n| n as f64))
        }
        Family::Decimal => circles(Family::Grid, rng)
            .map(|[x, y, radius]| [x * 0.1 + 4000.0, y * 0.1 + 4000.0, radius * 0.1]),
        // Level with each other, on either side of the y axis and tangent to it.
        Family::Zero => [[-x.abs(), y, x.abs()], [other_x.abs(), y, other_x.abs()]],
        _ => [[x, y, radius.abs()], [other_x, other_y, other_radius.abs()]],
    }
}

/// A number with the sign of the gap, for radii that are not negative.
fn squared_gap<T: Ring>([[x, y, radius], [other_x, other_y, other_radius]]: [[T; 3]; 2]) -> T {
    norm2(&[x - other_x, y - other_y]) - norm2(&[radius + other_radius])
}

fn enter_circles(race: &mut Race<Circles>) {
    race.each("floats", Role::Plain, |&[a, b]| signum(plain::circle_gap(a, b)))
        .each("truesign", Role::Ours, |&[a, b]| exact::circle_gap(a, b))
        // Rationals have no roots, so they get the formula squared by hand.
        .each("BigRational", Role::Big, |row| {
            signum(squared_gap(row.map(|circle| circle.map(rational))))
        })
        .each("Real", Role::Big, |row| {
            let [a, b] = row.map(|circle| circle.map(real));
            (norm2(&[&a[0] - &b[0], &a[1] - &b[1]]).sqrt() - (&a[2] + &b[2])).sign()
        });
}

fn rational(x: f64) -> BigRational {
    BigRational::from_float(x).expect("the families are finite")
}

fn real(x: f64) -> Real {
    Real::try_from(x).expect("the families are finite")
}

pub fn run(section: &mut Section) {
    for family in FAMILIES {
        let draw = || {
            let mut rng = Rng::new(2);
            let rows = std::iter::repeat_with(|| segments(family, &mut rng));
            let rows = rows.filter_map(|row| Some((row, crossing_oracle(&row)?)));
            rows.take(ROWS).unzip()
        };
        section.race(format!("crossing/{}", family.name()), draw, enter_crossing);
    }
    for family in FAMILIES {
        let draw = || {
            let mut rng = Rng::new(3);
            let rows = (0..ROWS).map(|_| circles(family, &mut rng)).collect();
            judged(rows, |row| squared_gap(row.map(|c| c.map(Dyadic::from))).sign())
        };
        section.race(format!("circles/{}", family.name()), draw, enter_circles);
    }
    let results = section.finish();

    let cost = |race: &Results| race.ratio("truesign", "floats");
    let lead = |race: &Results| race.lead_over(Role::Big);
    let ratios = [("cost in floats", cost as fn(&Results) -> _), ("lead over big numbers", lead)];
    table("Division and roots", &results, &ratios);
    Goal::AtMost(3.0).for_each("cost in floats on random input", &results, |race| {
        cost(race).filter(|_| race.family() == "random")
    });
    Goal::AtLeast(10.0).for_each("lead over big numbers on degenerate input", &results, |race| {
        lead(race).filter(|_| race.family() != "random")
    });
}
