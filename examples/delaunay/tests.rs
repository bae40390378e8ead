use std::collections::BTreeSet;

use testkit::{Rng, Surface, hostile, power_of_two};

use crate::check::{Diagram, Fault};
use crate::floats::Floats;
use crate::triangulate::{Geometry, Triangle, triangles};
use crate::{Exact, Point, distinct, sample};

/// About two thirds of the points of a square grid, in a random order and with repeats.
pub fn grid(rng: &mut Rng, side: i64, unit: f64) -> Vec<Point> {
    let mut point = || [(); 2].map(|()| rng.between(0, side - 1) as f64 * unit);
    // These three keep the points off one line.
    (0..side * side).map(|_| point()).chain([[0.0, 0.0], [unit, 0.0], [0.0, unit]]).collect()
}

/// The triangles in a form that does not depend on their order, or on which corner is first.
pub fn as_set(triangles: Vec<Triangle>) -> BTreeSet<Triangle> {
    triangles.into_iter().map(|[a, b, c]| [a, b, c].min([b, c, a]).min([c, a, b])).collect()
}

fn diagram<G: Geometry>(points: &[Point]) -> Diagram {
    Diagram::checked::<G>(points, triangles::<G>(points))
}

#[test]
fn the_sample_has_ties_and_only_floats_get_it_wrong() {
    let points = distinct(sample::points());
    let exact = diagram::<Exact>(&points);
    assert_eq!(exact.faults, []);
    assert!(exact.ties > 0 && exact.distinct_centres() <= exact.triangles.len() - exact.ties);
    assert_ne!(diagram::<Floats>(&points).faults, []);
}

/// So neither the algorithm nor the order of the points has a say.
#[test]
fn the_triangles_are_all_those_whose_perturbed_circle_is_empty() {
    let mut rng = Rng::new(1);
    for unit in [1.0, 0.1, power_of_two(-1074), 1e300] {
        let points = distinct(grid(&mut rng, 4, unit));
        let is_empty = |triangle: &Triangle| {
            let [a, b, c] = triangle.map(|corner| points[corner as usize]);
            let mut others = points.iter().filter(|point| ![a, b, c].contains(point));
            Surface::ORIENT2D.sign([a, b, c].as_flattened()) > 0
                && others
                    .all(|&d| Surface::INCIRCLE.perturbed_sign([a, b, c, d].as_flattened()) < 0)
        };
        let n = points.len() as u32;
        let all = (0..n).flat_map(|a| (a..n).flat_map(move |b| (a..n).map(move |c| [a, b, c])));
        assert_eq!(as_set(triangles::<Exact>(&points)), all.filter(is_empty).collect());
    }
}

#[test]
fn awkward_points_pass_the_check_and_floats_come_to_an_end() {
    let mut rng = Rng::new(2);
    for side in 2..20 {
        let mut points = grid(&mut rng, side / 3 + 2, [1.0, 0.1, 1e-170][side as usize % 3]);
        if side % 2 == 0 {
            points.extend((0..side).map(|_| hostile::<2>(&mut rng)));
        }
        let points = distinct(points);
        assert_eq!(diagram::<Exact>(&points).faults, [], "{points:?}");
        diagram::<Floats>(&points);
    }
}

#[test]
fn the_check_notices_each_kind_of_fault() {
    let kite = [[0.0, 0.0], [3.0, -1.0], [3.0, 1.0], [6.0, 0.0]];
    let faults =
        |triangles: &[Triangle]| Diagram::checked::<Floats>(&kite, triangles.into()).faults;
    assert_eq!(faults(&[[0, 1, 2], [1, 3, 2]]), []);
    assert!(matches!(faults(&[[0, 1, 3], [0, 3, 2]])[..], [Fault::NotDelaunay(_)]));
    assert!(faults(&[[0, 2, 1], [1, 3, 2]]).contains(&Fault::Folded([0, 2, 1])));
    assert!(faults(&[[0, 1, 2]]).starts_with(&[Fault::Lost(3), Fault::Torn([1, 2])]));
    assert!(faults(&[[0, 1, 2], [1, 3, 2], [1, 3, 2]]).contains(&Fault::Torn([1, 3])));

    let oblong = [[0.1, 0.2], [0.1, 0.9], [0.8, 0.2], [0.8, 0.9]];
    let halves = vec![[0, 2, 1], [2, 3, 1]];
    assert_eq!(Diagram::checked::<Exact>(&oblong, halves.clone()).faults, []);
    let faults = Diagram::checked::<Floats>(&oblong, halves).faults;
    assert!(matches!(faults[..], [Fault::SplitVertex(_)]));
}
