//! Polygons with holes.

use truesign::geometry::{Location, locate_in_rings};

use crate::constructed::cases;
use crate::contacts::assert_all_seen;
use crate::lattice::{self, Point, distinct_shapes, grid, shapes};

/// The even-odd rule for triangular rings, from the oracle for convex shapes.
fn location(rings: [[Point; 3]; 2], p: Point) -> Location {
    let on_edge = |a, b| lattice::locate([a, a, b, b], p) != Location::Outside;
    if rings.iter().any(|&[a, b, c]| on_edge(a, b) || on_edge(b, c) || on_edge(c, a)) {
        return Location::Boundary;
    }
    let [first, second] = rings.map(|triangle| lattice::meet(triangle, [p; 3]));
    if first == second { Location::Outside } else { Location::Inside }
}

#[test]
fn points_lie_in_pairs_of_triangular_rings_as_the_oracle_says_on_a_grid() {
    let flat = |values| {
        Vec::from_iter(
            grid(values).into_iter().filter(|p| p[2] == values[0]).map(|[x, y, _]| [x, y, 0]),
        )
    };
    let (corners, mut answers) = (flat(&[-3, 3]), Vec::new());
    for first in distinct_shapes(&corners) {
        for second in shapes(&corners) {
            for p in flat(&[-3, -2, 0, 1, 3, 4]) {
                let rings = [first, second].map(|ring| ring.map(|[x, y, _]| (x, y)));
                let expected = location([first, second], p);
                assert_eq!(locate_in_rings(&rings, (p[0], p[1])), expected, "{rings:?}, {p:?}");
                answers.push(expected);
            }
        }
    }
    assert_all_seen(3, answers.into_iter());
}

#[test]
fn an_island_in_a_hole_is_inside() {
    let square = |r: f64| geo_types::LineString::from(vec![(-r, -r), (r, -r), (r, r), (-r, r)]).0;
    let rings = [square(4.0), square(2.0), square(6.0)];
    let found =
        [1.0, 3.0, 4.0, 5.0, 7.0].map(|x| locate_in_rings(&rings, geo_types::Coord { x, y: 0.0 }));
    use Location::{Boundary, Inside, Outside};
    assert_eq!(found, [Inside, Outside, Boundary, Inside, Outside]);
}

#[test]
fn reported_points_beside_holes_get_their_answers() {
    for case in cases("polygon") {
        let mut numbers = case.numbers::<f64>().into_iter();
        let point =
            |numbers: &mut std::vec::IntoIter<f64>| [(); 2].map(|()| numbers.next().unwrap());
        let (p, mut rings) = (point(&mut numbers), Vec::new());
        while let Some(count) = numbers.next() {
            rings.push(Vec::from_iter((0..count as usize).map(|_| point(&mut numbers))));
        }
        assert_eq!(format!("{:?}", locate_in_rings(&rings, p)), case.expected);
    }
}
