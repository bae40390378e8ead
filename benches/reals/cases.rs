//! The nine cases. Each builds its numbers from integers and proves an equality.
//! `benches/peers/reals.hpp` has the same steps for the peers, in the same order.

use std::hint::black_box;

use truesign::{Angle, Real};

/// The name of a case, and its proof.
pub type Case = (&'static str, fn() -> bool);

pub const CASES: [Case; 9] = [
    ("e1", e1),
    ("e2", e2),
    ("U_18", || series(18)),
    ("U_25", || series(25)),
    ("6 × 60°", || turn(60)),
    ("360 × 1°", || turn(1)),
    ("17-gon", heptadecagon),
    ("eight roots", eight_roots),
    ("pentagon", pentagon),
];

fn int(value: i64) -> Real {
    black_box(value).into()
}

fn root(value: i64) -> Real {
    int(value).sqrt()
}

fn e1() -> bool {
    root(2) + root(3) == (int(5) + int(2) * root(6)).sqrt()
}

fn e2() -> bool {
    let r = root(3);
    (int(1) + &r).sqrt() + (int(3) + int(3) * &r).sqrt() == (int(10) + int(6) * &r).sqrt()
}

fn series(last: usize) -> bool {
    let mut u = vec![int(1), int(2), root(2)];
    for n in 3..=last {
        u.push(&u[n - 1] * &u[n - 2] + &u[n - 3]);
    }
    &u[last] - &u[last - 3] == &u[last - 2] * &u[last - 1]
}

fn turn(degrees: i64) -> bool {
    let angle = Angle::degrees(black_box(degrees));
    let (cos, sin) = (angle.cos(), angle.sin());
    let (mut x, mut y) = (int(1), int(0));
    for _ in 0..360 / degrees {
        (x, y) = (&cos * &x - &sin * &y, &sin * &x + &cos * &y);
    }
    x == int(1) && y == int(0)
}

/// Gauss's radical c for cos(2π/17) has T_8(c) = T_9(c).
fn heptadecagon() -> bool {
    let r = root(17);
    let (minus, plus) = ((int(34) - int(2) * &r).sqrt(), (int(34) + int(2) * &r).sqrt());
    let inner = (int(17) + int(3) * &r - &minus - int(2) * plus).sqrt();
    let c = (r - int(1) + minus + int(2) * inner) / int(16);
    let (twice, mut before, mut last) = (int(2) * &c, int(1), c);
    for _ in 2..=9 {
        (last, before) = (&twice * &last - before, last);
    }
    before == last
}

fn eight_roots() -> bool {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19];
    let (mut sum, mut expansion) = (int(0), int(0));
    for (index, &p) in primes.iter().enumerate() {
        sum += root(p);
        expansion += int(p);
        for &q in &primes[..index] {
            expansion += int(2) * root(p * q);
        }
    }
    &sum * &sum == expansion
}

fn pentagon() -> bool {
    let r = root(5);
    let (c1, s1) = ((&r - int(1)) / int(4), (int(10) + int(2) * &r).sqrt() / int(4));
    let (c2, s2) = ((int(-1) - &r) / int(4), (int(10) - int(2) * &r).sqrt() / int(4));
    let x = [int(1), c1.clone(), c2.clone(), c2, c1];
    let y = [int(0), s1.clone(), s2.clone(), int(0) - s2, int(0) - s1];
    let side = |i: usize| {
        let (dx, dy) = (&x[(i + 1) % 5] - &x[i], &y[(i + 1) % 5] - &y[i]);
        &dx * &dx + &dy * &dy
    };
    let first = side(0);
    (1..5).all(|i| side(i) == first)
}
