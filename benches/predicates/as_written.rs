//! What it costs to leave a function as geometry crates write it: `orient3d` as a `bool`, with vector
//! methods, over a generic float and over any generic number, beside the same formula spelled out.

use glam::DVec3;
use num_traits::{Float, Num};
use testkit::Family;
use truesign::robust_predicate;

use crate::classic;
use crate::race::{Role, Section};
use crate::report::{Goal, Results, table};

#[robust_predicate]
fn spelled_out(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> bool {
    let (u, v, w) = (a - d, b - d, c - d);
    u[0] * (v[1] * w[2] - v[2] * w[1])
        + u[1] * (v[2] * w[0] - v[0] * w[2])
        + u[2] * (v[0] * w[1] - v[1] * w[0])
        > 0.0
}

#[robust_predicate(vectors(x, y, z))]
fn with_methods(a: DVec3, b: DVec3, c: DVec3, d: DVec3) -> bool {
    (a - d).dot((b - d).cross(c - d)) > 0.0
}

macro_rules! generic {
    ($($name:ident: $Bound:path, [$($options:tt)*];)+) => {$(
        #[robust_predicate($($options)*)]
        fn $name<T: $Bound + Copy>(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> bool {
            let (u, v, w) = (a - d, b - d, c - d);
            u[0] * (v[1] * w[2] - v[2] * w[1])
                + u[1] * (v[2] * w[0] - v[0] * w[2])
                + u[2] * (v[0] * w[1] - v[1] * w[0])
                > T::zero()
        }
    )+};
}

generic! {
    any_float: Float, [];
    any_number: Num, [numbers(T)];
}

pub fn run(section: &mut Section) {
    for family in [Family::Random, Family::Near, Family::Grid] {
        let draw = || classic::draw::<3, 4>(family);
        section.race(format!("orient3d/{}", family.name()), draw, |race| {
            race.each("spelled out", Role::Ours, |&[a, b, c, d]| spelled_out(a, b, c, d))
                .each("vectors", Role::Ours, |&[a, b, c, d]| {
                    with_methods(a.into(), b.into(), c.into(), d.into())
                })
                .each("Float", Role::Ours, |&[a, b, c, d]| any_float(a, b, c, d))
                .each("numbers", Role::Ours, |&[a, b, c, d]| any_number(a, b, c, d));
        });
    }
    let results = section.finish();

    let vectors = |race: &Results| race.ratio("vectors", "spelled out");
    let float = |race: &Results| race.ratio("Float", "spelled out");
    let numbers = |race: &Results| race.ratio("numbers", "spelled out");
    let ratios = [
        ("cost of vectors", vectors as fn(&Results) -> _),
        ("cost of Float", float),
        ("cost of numbers", numbers),
    ];
    table("Vector methods and generic numbers", &results, &ratios);
    for (what, ratio) in ratios {
        Goal::AtMost(1.10).for_each(what, &results, ratio);
    }
}
