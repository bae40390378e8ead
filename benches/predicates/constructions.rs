//! Correctly rounded constructions, beside plain floats and other ways to the same bits.

use arithmetica::{BracketPosition, F64Bracket, RationalCoord2d};
use testkit::Rng;
use truesign::geometry::{centroid, circumcentre2d, line_crossing, line_crossing_batch};
use truesign::{Real, robust_construction};

use crate::race::{Answer, Race, Role, Section, judged};
use crate::report::{self, Goal, Results};

type Point = [f64; 2];
type Row = [Point; 4];

/// Fewer rows than usual, because the peers take microseconds for each.
const ROWS: usize = 1024;
const FAMILIES: [&str; 4] = ["random", "map", "parallel", "integers"];

/// A race's expected values are bytes, so a point is checked by a digest of all its bits.
fn digest(point: Option<Point>) -> i8 {
    let mix = |[x, y]: Point| Rng::new(Rng::new(x.to_bits()).bits() ^ y.to_bits()).bits() as i8;
    point.map_or(0, mix)
}

impl Answer for Option<Point> {
    const BLANK: Self = None;

    fn agrees_with(self, expected: i8) -> bool {
        digest(self) == expected
    }
}

fn rows(family: &str) -> Vec<Row> {
    let mut rng = Rng::new(15);
    let mut row = || {
        let row @ [a, b, c, _] = [(); 4].map(|()| [rng.unit(), rng.unit()]);
        let along = [b[0] - a[0], b[1] - a[1]];
        match family {
            // Metres on a national grid, within a field.
            "map" => row.map(|[x, y]| [491_000.0 + 100.0 * x, 5_551_000.0 + 100.0 * y]),
            // The lines meet at an angle of 10⁻¹⁴.
            "parallel" => {
                [a, b, c, [c[0] + along[0] - 1e-14 * along[1], c[1] + along[1] + 1e-14 * along[0]]]
            }
            "integers" => row.map(|point| point.map(|x| (8.0 * x).round() + 0.0)),
            _ => row,
        }
    };
    (0..ROWS).map(|_| row()).collect()
}

/// The formulas for any number type. `$number` makes one from a float, and `$float` goes back.
macro_rules! formulas {
    ($module:ident, $ty:ty, $number:expr, $float:expr) => {
        #[allow(clippy::op_ref, reason = "the same text serves `Real`, which is not `Copy`")]
        mod $module {
            use super::*;

            fn between(from: Point, to: Point) -> [$ty; 2] {
                [0, 1].map(|axis| $number(to[axis]) - $number(from[axis]))
            }

            fn cross(u: &[$ty; 2], v: &[$ty; 2]) -> $ty {
                &u[0] * &v[1] - &u[1] * &v[0]
            }

            fn square(u: &[$ty; 2]) -> $ty {
                &u[0] * &u[0] + &u[1] * &u[1]
            }

            #[inline(always)]
            pub fn crossing(&[a, b, c, d]: &Row) -> Option<Point> {
                let (u, v) = (between(a, b), between(c, d));
                let slant = cross(&u, &v);
                let share = (slant != $number(0.0)).then(|| cross(&between(a, c), &v) / &slant)?;
                Some([0, 1].map(|axis| $float($number(a[axis]) + &u[axis] * &share)))
            }

            #[inline(always)]
            pub fn circumcentre(&[a, b, c, _]: &Row) -> Option<Point> {
                let (u, v) = (between(a, b), between(a, c));
                let (size, p, q) = ($number(2.0) * cross(&u, &v), square(&u), square(&v));
                let (x, y) = (&v[1] * &p - &u[1] * &q, &u[0] * &q - &v[0] * &p);
                let at = |axis: usize, offset: &$ty| $float($number(a[axis]) + offset / &size);
                (size != $number(0.0)).then(|| [at(0, &x), at(1, &y)])
            }

            /// Of the ring of all four points.
            #[inline(always)]
            pub fn centroid(ring: &Row) -> Option<Point> {
                let [mut total, mut x, mut y] = [0.0; 3].map($number);
                for corner in 0..ring.len() {
                    let [a, b] =
                        [corner, (corner + 1) % ring.len()].map(|at| ring[at].map($number));
                    let weight = cross(&a, &b);
                    x += (&a[0] + &b[0]) * &weight;
                    y += (&a[1] + &b[1]) * &weight;
                    total += weight;
                }
                let size = $number(3.0) * total;
                (size != $number(0.0)).then(|| [x, y].map(|sum| $float(sum / &size)))
            }

            #[inline(always)]
            pub fn distance(&[a, b, ..]: &Row) -> Option<Point> {
                Some([$float(square(&between(a, b)).sqrt()), 0.0])
            }
        }
    };
}

formulas!(plain, f64, f64::from, f64::from);
formulas!(real, Real, |x: f64| Real::try_from(x).unwrap(), |x: Real| x.to_f64());

#[robust_construction]
fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    norm2(b - a).sqrt()
}

fn arithmetica_crossing(&[a, b, c, d]: &Row) -> Option<Point> {
    let nearest = |F64Bracket { lo, hi, position }| match position {
        BracketPosition::AboveMidpoint => hi,
        BracketPosition::AtMidpoint if hi.to_bits() % 2 == 0 => hi,
        _ => lo,
    };
    let crossing = RationalCoord2d::from_segment_intersection(a, b, c, d).ok()??;
    Some(crossing.f64_bracket().map(nearest))
}

/// Enters CGAL's kernel with exact constructions, whose rationals MPFR then rounds.
#[cfg(feature = "cgal")]
fn enter_cgal(race: &mut Race<Row>, construction: &str) {
    #[link(name = "cgal_constructions", kind = "static")]
    unsafe extern "C" {
        fn cgal_crossing(row: &Row, point: &mut Point) -> bool;
        fn cgal_circumcentre(row: &Row, point: &mut Point) -> bool;
    }
    let construct = match construction {
        "crossing" => cgal_crossing,
        "circumcentre" => cgal_circumcentre,
        _ => return,
    };
    race.each("CGAL", Role::Peer, move |row| {
        let mut point = [0.0; 2];
        // SAFETY: it reads the eight floats of the row, and writes the two of the point.
        unsafe { construct(row, &mut point) }.then_some(point)
    });
}

#[cfg(not(feature = "cgal"))]
fn enter_cgal(_: &mut Race<Row>, _: &str) {}

fn races(
    section: &mut Section,
    construction: &str,
    exact: fn(&Row) -> Option<Point>,
    enter: impl Fn(&mut Race<Row>, &str),
) {
    for family in FAMILIES {
        let draw = || judged(rows(family), |row| digest(exact(row)));
        section.race(format!("{construction}/{family}"), draw, |race| {
            enter(race, family);
            race.each("Real", Role::Big, exact);
            enter_cgal(race, construction);
        });
    }
}

pub fn run(section: &mut Section) {
    races(section, "crossing", real::crossing, |race, family| {
        let rows = rows(family);
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| Vec::from_iter(rows.iter().map(|row| row[at])));
        race.each("plain", Role::Plain, plain::crossing)
            .each("truesign", Role::Ours, |&[a, b, c, d]| line_crossing(a, b, c, d))
            .whole("batch", Role::Ours, move |_, out| line_crossing_batch(&a, &b, &c, &d, out))
            .each("arithmetica", Role::Peer, arithmetica_crossing);
    });
    races(section, "circumcentre", real::circumcentre, |race, _| {
        race.each("plain", Role::Plain, plain::circumcentre).each(
            "truesign",
            Role::Ours,
            |&[a, b, c, _]| circumcentre2d(a, b, c),
        );
    });
    races(section, "distance", real::distance, |race, _| {
        race.each("plain", Role::Plain, plain::distance).each(
            "truesign",
            Role::Ours,
            |&[a, b, ..]| Some([distance(a, b), 0.0]),
        );
    });

    races(section, "centroid", real::centroid, |race, _| {
        race.each("plain", Role::Plain, plain::centroid)
            .each("truesign", Role::Ours, |ring| centroid(ring));
    });

    let races = section.finish();
    let cost = |race: &Results| race.ratio("truesign", "plain");
    let lead = |race: &Results| {
        Some(race.best(|_, role| role == Role::Peer)? / race.best(|name, _| name == "truesign")?)
    };
    report::table("Constructions", &races, &[("in plain floats", cost), ("lead", lead)]);
    let crossings = Vec::from_iter(races.into_iter().filter(|it| it.label.starts_with("crossing")));
    let random = |ratio: Option<f64>, race: &Results| ratio.filter(|_| race.family() == "random");
    Goal::AtMost(12.0)
        .for_each("a crossing, in plain floats", &crossings, |it| random(cost(it), it));
    Goal::AtMost(5.0)
        .for_each("in a batch", &crossings, |it| random(it.ratio("batch", "plain"), it));
    Goal::AtLeast(50.0).for_each("lead over the best peer", &crossings, lead);
}
