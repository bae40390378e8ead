//! Predicates that no peer has, against plain arithmetic and against big integers.

use num_bigint::BigInt;
use testkit::oracle::{determinant, norm2, orientation};
use testkit::{Dyadic, Family, Ring, Rng};
use truesign::{Sign, robust_predicate};

use crate::classic;
use crate::formulas::{exact, plain};
use crate::race::{ROWS, Role, Section, judged, signum};
use crate::report::{Results, table};

#[robust_predicate]
fn insphere4d(p: &[[f64; 4]; 6]) -> Sign {
    let lift = |u: [f64; 4]| [u[0], u[1], u[2], u[3], norm2(u)];
    det([
        lift(p[0] - p[5]),
        lift(p[1] - p[5]),
        lift(p[2] - p[5]),
        lift(p[3] - p[5]),
        lift(p[4] - p[5]),
    ])
}

#[robust_predicate]
fn orient2d_i64(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> Sign {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

/// The formula of [`insphere4d`] in any arithmetic, with each minor computed once.
#[inline(always)]
fn insphere4d_in<T: Ring>(p: &[[f64; 4]; 6], number: impl Fn(f64) -> T) -> T {
    let offset = |i: usize| [0, 1, 2, 3].map(|axis| number(p[i][axis]) - number(p[5][axis]));
    let (a, b, c, d, e) = (&offset(0), &offset(1), &offset(2), &offset(3), &offset(4));
    let times = |x: &T, y: &T| x.clone() * y.clone();

    let two = |p: &[T; 4], q: &[T; 4]| times(&p[0], &q[1]) - times(&q[0], &p[1]);
    let (ab, ac, ad, ae, bc) = (two(a, b), two(a, c), two(a, d), two(a, e), two(b, c));
    let (bd, be, cd, ce, de) = (two(b, d), two(b, e), two(c, d), two(c, e), two(d, e));

    let three = |[p, q, r]: [&[T; 4]; 3], [qr, pr, pq]: [&T; 3]| {
        times(&p[2], qr) - times(&q[2], pr) + times(&r[2], pq)
    };
    let (abc, abd) = (three([a, b, c], [&bc, &ac, &ab]), three([a, b, d], [&bd, &ad, &ab]));
    let (abe, acd) = (three([a, b, e], [&be, &ae, &ab]), three([a, c, d], [&cd, &ad, &ac]));
    let (ace, ade) = (three([a, c, e], [&ce, &ae, &ac]), three([a, d, e], [&de, &ae, &ad]));
    let (bcd, bce) = (three([b, c, d], [&cd, &bd, &bc]), three([b, c, e], [&ce, &be, &bc]));
    let (bde, cde) = (three([b, d, e], [&de, &be, &bd]), three([c, d, e], [&de, &ce, &cd]));

    let four = |[p, q, r, s]: [&[T; 4]; 4], [qrs, prs, pqs, pqr]: [&T; 4]| {
        (times(&s[3], pqr) - times(&r[3], pqs)) + (times(&q[3], prs) - times(&p[3], qrs))
    };
    norm2(a) * four([b, c, d, e], [&cde, &bde, &bce, &bcd])
        - norm2(b) * four([a, c, d, e], [&cde, &ade, &ace, &acd])
        + norm2(c) * four([a, b, d, e], [&bde, &ade, &abe, &abd])
        - norm2(d) * four([a, b, c, e], [&bce, &ace, &abe, &abc])
        + norm2(e) * four([a, b, c, d], [&bcd, &acd, &abd, &abc])
}

/// The formula of [`orient2d_i64`] in any arithmetic.
#[inline(always)]
fn orient2d_in<T: Ring>([a, b, c]: [[i64; 2]; 3], number: impl Fn(i64) -> T) -> T {
    let offset = |p: [i64; 2], axis: usize| number(p[axis]) - number(c[axis]);
    offset(a, 0) * offset(b, 1) - offset(a, 1) * offset(b, 0)
}

/// The rows of the weighted `incircle`'s determinant.
fn power_rows(points: &[[f64; 3]; 4]) -> [[Dyadic; 3]; 3] {
    let [others @ .., [dx, dy, dw]] = points.map(|point| point.map(Dyadic::from));
    others.map(|[x, y, w]| {
        let (x, y) = (x - &dx, y - &dy);
        let lift = &x * &x + &y * &y - (w - &dw);
        [x, y, lift]
    })
}

fn weighted_incircle_in_big_integers(points: &[[f64; 3]; 4]) -> i8 {
    let [a, b, c] = &power_rows(points);
    let cross = |p: &[Dyadic; 3], q: &[Dyadic; 3]| &p[0] * &q[1] - &q[0] * &p[1];
    (&a[2] * cross(b, c) + &b[2] * cross(c, a) + &c[2] * cross(a, b)).sign()
}

/// Unless the family is random, each weight is the point's power with respect to one circle.
fn weighted_points(family: Family, rng: &mut Rng) -> [[f64; 3]; 4] {
    let mut draw = || match family {
        Family::Grid => rng.between(-99, 99) as f64,
        _ => rng.unit(),
    };
    let (centre_x, centre_y, radius) = (draw(), draw(), draw());
    [(); 4].map(|()| {
        let (x, y) = (draw(), draw());
        let power = norm2(&[x - centre_x, y - centre_y]) - radius * radius;
        [x, y, if family == Family::Random { draw() } else { power }]
    })
}

/// Three points with coordinates of up to `bits` bits.
fn integer_points(bits: u32, collinear: bool, rng: &mut Rng) -> [[i64; 2]; 3] {
    let mut draw = |bits: u32| rng.between(-(1 << bits), 1 << bits);
    if !collinear {
        return [(); 3].map(|()| [draw(bits), draw(bits)]);
    }
    let half = bits / 2 - 1;
    let (origin, direction) = ([draw(bits - 1), draw(bits - 1)], [draw(half), draw(half)]);
    [(); 3].map(|()| {
        let step = draw(half);
        [0, 1].map(|axis| origin[axis] + step * direction[axis])
    })
}

fn weighted_races(section: &mut Section) {
    for family in [Family::Random, Family::Near, Family::Grid] {
        let draw = || {
            let mut rng = Rng::new(4);
            let rows = (0..ROWS).map(|_| weighted_points(family, &mut rng)).collect();
            judged(rows, |row| determinant(&power_rows(row).map(Vec::from)).sign())
        };
        section.race(format!("weighted/{}", family.name()), draw, |race| {
            race.each("floats", Role::Plain, |&[a, b, c, d]| {
                signum(plain::weighted_incircle(a, b, c, d))
            })
            .each("truesign", Role::Ours, |&[a, b, c, d]| exact::weighted_incircle(a, b, c, d))
            .each("big integers", Role::Big, weighted_incircle_in_big_integers);
        });
    }
}

fn insphere4d_races(section: &mut Section) {
    for family in Family::ALL {
        let label = format!("insphere4d/{}", family.name());
        section.race(
            label,
            || classic::draw::<4, 6>(family),
            |race| {
                race.each("floats", Role::Plain, |row| signum(insphere4d_in(row, |x| x)))
                    .each("truesign", Role::Ours, insphere4d)
                    .each("big integers", Role::Big, |row| insphere4d_in(row, Dyadic::from).sign());
            },
        );
    }
}

fn integer_races(section: &mut Section) {
    for (bits, collinear) in [(30, false), (30, true), (61, false), (61, true)] {
        let family = if collinear { "collinear" } else { "random" };
        let draw = || {
            let mut rng = Rng::new(5);
            let rows = (0..ROWS).map(|_| integer_points(bits, collinear, &mut rng)).collect();
            judged(rows, |row| orientation(&row.map(|p| p.map(Dyadic::from))).sign())
        };
        section.race(format!("orient2d-i64/{bits}-bit/{family}"), draw, |race| {
            race.each("floats", Role::Plain, |&row| signum(orient2d_in(row, |n| n as f64)))
                .each("truesign", Role::Ours, |&[a, b, c]| orient2d_i64(a, b, c))
                .each("big integers", Role::Big, |&row| signum(orient2d_in(row, BigInt::from)))
                // Exact on these rows, though it overflows on some `i64`.
                .each("i128", Role::Plain, |&row| signum(orient2d_in(row, i128::from)));
        });
    }
}

pub fn run(section: &mut Section) {
    weighted_races(section);
    insphere4d_races(section);
    integer_races(section);

    let cost = |race: &Results| race.ratio("truesign", "floats");
    let lead = |race: &Results| race.lead_over(Role::Big);
    let ratios = [("cost in floats", cost as fn(&Results) -> _), ("lead over big integers", lead)];
    table("Other predicates", &section.finish(), &ratios);
}
