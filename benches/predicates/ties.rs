//! What infinitesimals cost, on calls that are no ties and on calls that are.

use testkit::{Family, Rng, Surface, oracle};
use truesign::geometry::{incircle, incircle_perturbed, orient3d, orient3d_perturbed};

use crate::race::{ROWS, Role, Section, judged};
use crate::report::{Goal, Results, table};

#[cfg(feature = "cgal")]
#[link(name = "cgal_ties", kind = "static")]
#[link(name = "stdc++")]
#[link(name = "mpfr")]
#[link(name = "gmp")]
unsafe extern "C" {
    fn cgal_incircle_perturbed(coordinates: *const f64, rows: usize, signs: *mut i8);
}

#[cfg(feature = "cgal")]
fn cgal(rows: &[[[f64; 2]; 4]], signs: &mut [i8]) {
    assert_eq!(rows.len(), signs.len());
    // SAFETY: it reads eight floats and writes one sign for each row, and both slices hold that.
    unsafe { cgal_incircle_perturbed(rows.as_ptr().cast(), rows.len(), signs.as_mut_ptr()) }
}

/// The `rows` that are ties, or else those that are not, with their signs once ties are broken.
fn kept<const D: usize, const P: usize>(
    mut rows: Vec<[[f64; D]; P]>,
    are_ties: bool,
) -> (Vec<[[f64; D]; P]>, Vec<i8>) {
    let surface = Surface::of::<D, P>();
    rows.retain(|row| (surface.sign(row.as_flattened()) == 0) == are_ties);
    judged(rows, |row| surface.perturbed_sign(row.as_flattened()))
}

/// Four points of `family`, of which the first three turn counterclockwise, as CGAL needs.
fn circles(family: Family) -> Vec<[[f64; 2]; 4]> {
    let turned = |[a, b, c, d]: [[f64; 2]; 4]| {
        if oracle::orient2d(a, b, c) < 0 { [b, a, c, d] } else { [a, b, c, d] }
    };
    family.tuples(&mut Rng::new(1), ROWS).into_iter().map(turned).collect()
}

/// Four distinct points of a line with whole coordinates, in any order.
fn collinear() -> Vec<[[f64; 3]; 4]> {
    let mut rng = Rng::new(1);
    let row = |_| {
        let [start, step] = [(); 2].map(|()| [(); 3].map(|()| rng.between(1, 10)));
        let places = [0, 1, 2, 3].map(|place| 4 * rng.between(-5, 5) + place);
        places.map(|place| [0, 1, 2].map(|axis| (start[axis] + place * step[axis]) as f64))
    };
    (0..ROWS).map(row).collect()
}

pub fn run(section: &mut Section) {
    let is_tied = |family| !matches!(family, Family::Random | Family::Near);
    let families = [Family::Random, Family::Near, Family::Grid, Family::Zero];
    for family in families {
        let draw = || kept(circles(family), is_tied(family));
        section.race(format!("incircle/{}", family.name()), draw, |race| {
            race.each("unperturbed", Role::Plain, |&[a, b, c, d]| incircle(a, b, c, d)).each(
                "truesign",
                Role::Ours,
                |&[a, b, c, d]| incircle_perturbed(a, b, c, d),
            );
            #[cfg(feature = "cgal")]
            race.whole("CGAL", Role::Peer, cgal);
        });
    }
    let planes = families.into_iter().chain([Family::Axis, Family::Repeat]).map(Some);
    for family in planes.chain([None]) {
        let name = family.map_or("collinear".to_owned(), Family::name);
        let rows = || family.map_or_else(collinear, |it| it.tuples(&mut Rng::new(1), ROWS));
        let draw = || kept(rows(), family.is_none_or(is_tied));
        section.race(format!("orient3d/{name}"), draw, |race| {
            race.each("unperturbed", Role::Plain, |&[a, b, c, d]| orient3d(a, b, c, d)).each(
                "truesign",
                Role::Ours,
                |&[a, b, c, d]| orient3d_perturbed(a, b, c, d),
            );
        });
    }
    let results = section.finish();

    let cost = |race: &Results| race.ratio("truesign", "unperturbed");
    let lead = |race: &Results| race.lead_over(Role::Peer);
    table("Ties", &results, &[("cost", cost), ("lead", lead)]);
    let without_ties =
        |race: &Results| cost(race).filter(|_| matches!(race.family(), "random" | "near"));
    Goal::AtMost(1.05).for_each("cost of a call that is no tie", &results, without_ties);
}
