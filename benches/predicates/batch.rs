//! One moving point against fixed ones: a batch, against loops of single calls.

use std::hint::black_box;

use testkit::{Rng, Surface};

use crate::formulas::{exact, plain};
use crate::peers::{coord, coord3d};
use crate::race::{Role, Section, signum};
use crate::report::{Goal, Results, summary, table};

/// The oracle is too slow for ten million rows, so rows are picked at random from this many points.
const POOL: usize = 1 << 14;

/// `count` random points, each with its sign as the last argument after `fixed`.
fn column<const D: usize>(
    fixed: &[[f64; D]],
    surface: Surface,
    count: usize,
) -> (Vec<[f64; D]>, Vec<i8>) {
    let mut rng = Rng::new(7);
    let pool = Vec::from_iter((0..POOL).map(|_| {
        let point = [(); D].map(|()| rng.unit());
        (point, surface.sign(&[fixed.as_flattened(), &point].concat()))
    }));
    (0..count).map(|_| rng.pick(&pool)).unzip()
}

/// Random points whose surface cuts the moving points into two parts of similar size.
fn fixed_points<const D: usize, const N: usize>(surface: Surface) -> [[f64; D]; N] {
    let mut rng = Rng::new(6);
    let mut point = || [(); D].map(|()| rng.unit());
    loop {
        let fixed = [(); N].map(|()| point());
        let signs = (0..100).map(|_| surface.sign(&[fixed.as_flattened(), &point()].concat()));
        if signs.sum::<i8>().abs() < 20 {
            return fixed;
        }
    }
}

macro_rules! races {
    ($section:ident, $name:ident, $batch:ident($($p:ident),*), $coord:ident, $surface:expr) => {{
        let fixed @ [$($p),*] = black_box(fixed_points($surface));
        for exponent in 4..=7 {
            let label = format!("{}/1e{exponent}", stringify!($name));
            $section.race(label, || column(&fixed, $surface, 10usize.pow(exponent)), |race| {
                race.each("floats", Role::Plain, move |&x| signum(plain::$name($($p),*, x)))
                    .whole("batch", Role::Ours, move |xs, out| exact::$batch($($p),*, xs, out))
                    .each("single calls", Role::Ours, move |&x| exact::$name($($p),*, x))
                    .each("robust", Role::Peer, move |&x| {
                        signum(robust::$name($($coord($p)),*, $coord(x)))
                    });
            });
        }
        $section.finish()
    }};
}

pub fn run(section: &mut Section) {
    let results = [
        races!(section, orient2d, orient2d_batch(a, b), coord, Surface::ORIENT2D),
        races!(section, orient3d, orient3d_batch(a, b, c), coord3d, Surface::ORIENT3D),
        races!(section, incircle, incircle_batch(a, b, c), coord, Surface::INCIRCLE),
        races!(section, insphere, insphere_batch(a, b, c, d), coord3d, Surface::INSPHERE),
    ];
    let results = Vec::from_iter(results.into_iter().flatten());

    let robust = |race: &Results| race.ratio("robust", "batch");
    let floats = |race: &Results| race.ratio("floats", "batch");
    let ratios = [("lead over robust", robust as fn(&Results) -> _), ("lead over floats", floats)];
    table("Batches", &results, &ratios);
    summary(&results, "batch");
    Goal::AtLeast(6.0).for_mean("lead over robust", &results, robust);
    Goal::AtLeast(6.0).for_each("lead over robust", &results, robust);
    Goal::AtLeast(1.0).for_each("lead over floats", &results, floats);
}
