//! The headline: the classic four for a caller that branches, on easy and everyday input.

use testkit::Family;
use truesign::compat;

use crate::chart;
use crate::classic::draw;
use crate::formulas::{exact, plain, positive};
use crate::peers::{coord, coord3d};
use crate::race::{Role, Section};
use crate::report::{Goal, Results, summary, table};

#[inline(always)]
fn our_coord([x, y]: [f64; 2]) -> compat::Coord<f64> {
    compat::Coord { x, y }
}

#[inline(always)]
fn our_coord3d([x, y, z]: [f64; 3]) -> compat::Coord3D<f64> {
    compat::Coord3D { x, y, z }
}

/// Every library has a function of this name, with these arguments.
macro_rules! races {
    ($section:ident, $name:ident($($p:ident),*), $coord:ident, $our_coord:ident) => {
        for family in Family::EASY.into_iter().chain(Family::EVERYDAY) {
            let label = format!("{}/{}", stringify!($name), family.name());
            $section.race(label, || draw(family), |race| {
                race.branching("floats", Role::Plain, |&[$($p),*]| plain::$name($($p),*) > 0.0)
                    .branching("Sign", Role::Ours, |&[$($p),*]| exact::$name($($p),*).is_positive())
                    .branching("bool", Role::Ours, |&[$($p),*]| positive::$name($($p),*))
                    .branching("compat", Role::Ours, |&[$($p),*]| {
                        compat::$name($($our_coord($p)),*) > 0.0
                    })
                    .branching("robust", Role::Peer, |&[$($p),*]| {
                        robust::$name($($coord($p)),*) > 0.0
                    })
                    .branching("geometry-predicates", Role::Peer, |&[$($p),*]| {
                        geometry_predicates::$name($($p),*) > 0.0
                    });
                #[cfg(feature = "cgal")]
                race.counting("CGAL", Role::Peer, crate::cgal::count_positive);
            });
        }
    };
}

/// How many times faster the predicate that returns `Sign` is than the best correct peer.
fn lead(race: &Results) -> Option<f64> {
    Some(race.best(|_, role| role == Role::Peer)? / race.best(|name, _| name == "Sign")?)
}

pub fn run(section: &mut Section) {
    races!(section, orient2d(a, b, c), coord, our_coord);
    races!(section, orient3d(a, b, c, d), coord3d, our_coord3d);
    races!(section, incircle(a, b, c, d), coord, our_coord);
    races!(section, insphere(a, b, c, d, e), coord3d, our_coord3d);
    let results = section.finish();

    table("The classic four, for a caller that branches", &results, &[("lead", lead)]);
    summary(&results, "Sign");
    let among = |families: &[Family], race: &Results| {
        families.iter().any(|family| family.name() == race.family())
    };
    let easy = |race: &Results| lead(race).filter(|_| among(&Family::EASY, race));
    let everyday = |race: &Results| lead(race).filter(|_| among(&Family::EVERYDAY, race));
    let cost = |race: &Results| race.ratio("Sign", "floats").filter(|_| among(&Family::EASY, race));
    Goal::AtLeast(1.1).for_mean("lead on easy input", &results, easy);
    Goal::AtMost(1.15).for_mean("cost of easy input in plain floats", &results, cost);
    Goal::AtLeast(2.5).for_mean("lead on the everyday families", &results, everyday);
    Goal::AtLeast(0.7).for_each("lead", &results, lead);
    if !results.is_empty() {
        crate::peers::name_the_absent();
        chart::write(&results);
    }
}
