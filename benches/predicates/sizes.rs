//! How cost grows with the size of the circuit: determinants from 2×2 to 7×7.

use testkit::oracle::determinant;
use testkit::{Dyadic, Family, Rng};
use truesign::{Sign, robust_predicate};

use crate::race::{Role, Section, judged};
use crate::report::summary;

/// Few, since the oracle takes n! steps for each.
const ROWS: usize = 256;

/// Unless the family is random, the last row is a rounded sum of two others, or twice the first.
fn matrix<const N: usize>(family: Family, rng: &mut Rng) -> [[f64; N]; N] {
    let mut rows = [(); N].map(|()| [(); N].map(|()| rng.unit()));
    let weight = rng.unit();
    rows[N - 1] = std::array::from_fn(|at| match family {
        Family::Near => rows[0][at] + weight * rows[N - 2][at],
        Family::Zero => 2.0 * rows[0][at],
        _ => rows[N - 1][at],
    });
    rows
}

fn races<const N: usize>(
    section: &mut Section,
    sign: impl Fn(&[[f64; N]; N]) -> Sign + Copy + 'static,
) {
    for family in [Family::Random, Family::Near, Family::Zero] {
        let draw = || {
            let mut rng = Rng::new(8);
            let rows = (0..ROWS).map(|_| matrix(family, &mut rng)).collect();
            judged(rows, |rows| {
                determinant(&rows.map(|row| Vec::from(row.map(Dyadic::from)))).sign()
            })
        };
        section.race(format!("{N}x{N}/{}", family.name()), draw, |race| {
            race.each("truesign", Role::Ours, sign);
        });
    }
}

macro_rules! determinants {
    ($section:ident, $($size:literal),*) => {$({
        #[robust_predicate]
        fn sign(rows: &[[f64; $size]; $size]) -> Sign {
            det(rows)
        }
        races($section, sign);
    })*};
}

pub fn run(section: &mut Section) {
    determinants!(section, 2, 3, 4, 5, 6, 7);
    summary(&section.finish(), "truesign");
}
