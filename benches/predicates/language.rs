//! What the language's conveniences cost: `incircle`, written three ways.

use glam::DVec2;
use testkit::Family;
use truesign::{Sign, robust_predicate};

use crate::classic;
use crate::formulas::exact;
use crate::race::{Role, Section};
use crate::report::{Goal, Results, table};

#[robust_predicate]
fn incircle(a: DVec2, b: DVec2, c: DVec2, d: DVec2) -> Sign {
    let lift = |p: DVec2| [p.x, p.y, norm2([p.x, p.y])];
    det([lift(a - d), lift(b - d), lift(c - d)])
}

#[robust_predicate]
fn is_inside(a: DVec2, b: DVec2, c: DVec2, d: DVec2) -> bool {
    let lift = |p: DVec2| [p.x, p.y, norm2([p.x, p.y])];
    det([lift(a - d), lift(b - d), lift(c - d)]) > 0.0
}

pub fn run(section: &mut Section) {
    for family in [Family::Random, Family::Near, Family::Grid] {
        let draw = || {
            let (rows, signs) = classic::draw::<2, 4>(family);
            (rows.iter().map(|row| row.map(DVec2::from)).collect(), signs)
        };
        section.race(format!("incircle/{}", family.name()), draw, |race| {
            race.each("spelled out", Role::Ours, |&[a, b, c, d]| {
                exact::incircle(a.into(), b.into(), c.into(), d.into())
            })
            .each("det", Role::Ours, |&[a, b, c, d]| incircle(a, b, c, d))
            .each("bool", Role::Ours, |&[a, b, c, d]| is_inside(a, b, c, d));
        });
    }
    let results = section.finish();

    let det = |race: &Results| race.ratio("det", "spelled out");
    let boolean = |race: &Results| race.ratio("bool", "spelled out");
    let ratios = [("cost of det", det as fn(&Results) -> _), ("cost of bool", boolean)];
    table("`det` and `norm2` on glam's points", &results, &ratios);
    for (what, ratio) in ratios {
        let on_random = |race: &Results| ratio(race).filter(|_| race.family() == "random");
        Goal::AtMost(1.15).for_each(what, &results, on_random);
    }
}
