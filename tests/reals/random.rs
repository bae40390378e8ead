//! Seeded expressions, each evaluated both exactly and by the interval oracle.

use num_rational::BigRational;
use testkit::{Precise, Rng};
use truesign::{Angle, Real};

/// What the leaves of an expression may be, besides small fractions and their roots.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Radicals,
    Cosines,
    Pi,
    Everything,
}

pub const KINDS: [Kind; 4] = [Kind::Radicals, Kind::Cosines, Kind::Pi, Kind::Everything];

pub fn number(rng: &mut Rng, kind: Kind, depth: u32) -> (Real, Precise) {
    if depth == 0 {
        return leaf(rng, kind);
    }
    let (x, u) = number(rng, kind, depth - 1);
    let other_depth = rng.below(depth as usize) as u32;
    let (y, v) = number(rng, kind, other_depth);
    match (rng.below(6), u.sign(), u.checked_div(&v)) {
        (0, ..) => (x * y, u * v),
        (1, _, Some(quotient)) => (x / y, quotient),
        (2, Some(1), _) => (x.sqrt(), u.sqrt().unwrap()),
        (2, Some(-1), _) => ((-x).sqrt(), (-u).sqrt().unwrap()),
        (3, ..) => (x - y, u - v),
        _ => (x + y, u + v),
    }
}

fn leaf(rng: &mut Rng, kind: Kind) -> (Real, Precise) {
    match (rng.below(5), kind) {
        (0, Kind::Pi | Kind::Everything) => (Real::pi(), Precise::pi()),
        (1 | 2, Kind::Cosines | Kind::Everything) => {
            let (p, q) = (rng.between(-40, 40), rng.pick(&[3, 4, 5, 6, 7, 8, 9, 10, 12, 15]));
            (Angle::pi_ratio(p, q).cos(), Precise::cos_pi(p, q))
        }
        (1..=3, _) => {
            let square = rng.between(2, 15);
            (Real::from(square).sqrt(), Precise::from(square).sqrt().unwrap())
        }
        _ => {
            let ratio = BigRational::new(rng.between(-9, 9).into(), rng.between(1, 6).into());
            (ratio.clone().into(), Precise::rational(&ratio))
        }
    }
}

/// Runs `check` on `count` triples of each kind.
pub fn triples(seed: u64, count: usize, depth: u32, check: impl Fn(&Real, &Real, &Real)) {
    let mut rng = Rng::new(seed);
    for kind in KINDS {
        for _ in 0..count {
            let [x, y, z] = [(); 3].map(|()| number(&mut rng, kind, depth).0);
            check(&x, &y, &z);
        }
    }
}
