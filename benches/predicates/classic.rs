//! The classic four for a caller that stores each sign, on the hard families and at extreme scales.

use testkit::{Family, Rng, Surface};

use crate::formulas::{exact, plain};
use crate::peers::{arithmetica_sign, coord, coord3d};
use crate::race::{ROWS, Role, Section, judged, signum};
use crate::report::{Goal, Results, summary, table};

/// The rows of `family` for the test of `P` points in `D` dimensions, and their signs.
pub fn draw<const D: usize, const P: usize>(family: Family) -> (Vec<[[f64; D]; P]>, Vec<i8>) {
    let rows = family.tuples(&mut Rng::new(1), ROWS);
    judged(rows, |row| Surface::of::<D, P>().sign(row.as_flattened()))
}

/// Every library has a function of this name, with these arguments.
macro_rules! races {
    ($section:ident, $name:ident($($p:ident),*), $coord:ident) => {
        for family in Family::ALL {
            let label = format!("{}/{}", stringify!($name), family.name());
            $section.race(label, || draw(family), |race| {
                race.each("floats", Role::Plain, |&[$($p),*]| signum(plain::$name($($p),*)))
                    .each("truesign", Role::Ours, |&[$($p),*]| exact::$name($($p),*))
                    .each("robust", Role::Peer, |&[$($p),*]| signum(robust::$name($($coord($p)),*)))
                    .each("geometry-predicates", Role::Peer, |&[$($p),*]| {
                        signum(geometry_predicates::$name($($p),*))
                    })
                    .each("arithmetica", Role::Peer, |&[$($p),*]| {
                        arithmetica_sign(arithmetica::$name($($p),*))
                    });
                #[cfg(feature = "cgal")]
                race.whole("CGAL", Role::Peer, crate::cgal::signs);
            });
        }
    };
}

pub fn run(section: &mut Section) {
    races!(section, orient2d(a, b, c), coord);
    races!(section, orient3d(a, b, c, d), coord3d);
    races!(section, incircle(a, b, c, d), coord);
    races!(section, insphere(a, b, c, d, e), coord3d);
    let results = section.finish();

    let lead = |race: &Results| race.lead_over(Role::Peer);
    let lead_on = |wanted: fn(Family) -> bool| {
        move |race: &Results| {
            let family = Family::ALL.into_iter().find(|f| f.name() == race.family())?;
            lead(race).filter(|_| wanted(family))
        }
    };
    table("The classic four, for a caller that stores each sign", &results, &[("lead", lead)]);
    summary(&results, "truesign");
    let random = lead_on(|family| family == Family::Random);
    Goal::AtLeast(1.7).for_mean("lead on random input", &results, random);
    Goal::AtLeast(6.0).for_mean("lead on the hard families", &results, lead_on(Family::is_hard));
    Goal::AtLeast(1.1).for_each("lead", &results, lead);
    if !results.is_empty() {
        crate::peers::name_the_absent();
    }
}
