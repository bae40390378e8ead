//! Rays, triangles and tetrahedra in space.
//!
//! Each test takes every configuration of a small grid, up to the symmetries of a cube, and passes it
//! under a random symmetry and in a random order.

use testkit::{Exact, Rng, power_of_two};
use truesign::Scalar;
use truesign::geometry::*;

use crate::constructed::{Case, cases};
use crate::contacts::assert_all_seen;
use crate::geometry::{contact, exact, locate, moved};
use crate::inputs::varied;
use crate::lattice::{self, Point, distinct_shapes, grid, mirrored, shapes, shuffled};

fn check_rays(corners: &[i64], origins: &[i64], directions: &[i64]) {
    let (mut rng, mut answers) = (Rng::new(1), Vec::new());
    for triangle in distinct_shapes(&grid(corners)) {
        for origin in grid(origins) {
            for direction in grid(directions) {
                let expected = lattice::ray_contact(origin, direction, triangle);
                let ([a, b, c], symmetry) = (shuffled(triangle, &mut rng), rng.below(48));
                let all = [origin, direction, a, b, c].map(|point| mirrored(point, symmetry));
                let [origin, direction, a, b, c] = all.map(floats);
                assert_eq!(ray_triangle_contact(origin, direction, a, b, c), expected, "{all:?}");
                answers.push(expected);
            }
        }
    }
    assert_all_seen(4, answers.into_iter());
}

fn check_triangles(pairs: impl Iterator<Item = ([Point; 3], [Point; 3])>) {
    let mut rng = Rng::new(2);
    let answers = pairs.map(|(first, second)| {
        let (expected, symmetry) = (lattice::meet(first, second), rng.below(48));
        let [first, second] = [first, second]
            .map(|triangle| shuffled(triangle, &mut rng).map(|p| floats(mirrored(p, symmetry))));
        let found = [triangles_meet(first, second), triangles_meet(second, first)];
        assert_eq!(found, [expected; 2], "{first:?}, {second:?}");
        expected
    });
    assert_all_seen(2, answers);
}

fn check_triangles_on(corners: &[i64]) {
    let others = shapes(&grid(corners));
    let firsts = distinct_shapes(&grid(corners)).into_iter();
    check_triangles(firsts.flat_map(|first| others.iter().map(move |&other| (first, other))));
}

fn check_tetrahedra(corners: &[i64], queries: &[i64]) {
    let (mut rng, mut answers) = (Rng::new(3), Vec::new());
    for tetrahedron in distinct_shapes(&grid(corners)) {
        for p in grid(queries) {
            let expected = lattice::locate(tetrahedron, p);
            let ([a, b, c, d], symmetry) = (shuffled(tetrahedron, &mut rng), rng.below(48));
            let all = [a, b, c, d, p].map(|point| mirrored(point, symmetry));
            let [a, b, c, d, p] = all.map(floats);
            assert_eq!(locate_in_tetrahedron(a, b, c, d, p), expected, "{all:?}");
            answers.push(expected);
        }
    }
    assert_all_seen(3, answers.into_iter());
}

fn floats(point: Point) -> [f64; 3] {
    point.map(|x| x as f64)
}

#[test]
fn rays_meet_triangles_as_the_oracle_says_on_a_grid() {
    check_rays(&[-2, 2], &[-2, -1, 1, 2], &[-1, 0, 1]);
}

#[test]
fn triangles_meet_as_the_oracle_says_on_a_grid() {
    check_triangles_on(&[-1, 1]);
}

#[test]
fn triangles_in_general_position_meet_as_the_oracle_says() {
    let mut rng = Rng::new(4);
    let mut triangle = || [(); 3].map(|()| [(); 3].map(|()| rng.between(-3, 3)));
    check_triangles((0..1_000).map(|_| (triangle(), triangle())));
}

#[test]
fn points_lie_in_tetrahedra_as_the_oracle_says_on_a_grid() {
    check_tetrahedra(&[-3, 3], &[-3, -2, -1, 0, 1, 3, 4]);
}

#[test]
#[ignore = "millions of configurations; run it with --release"]
fn the_same_on_larger_grids() {
    check_rays(&[-2, 0, 2], &[-3, -2, -1, 0, 1, 2, 3], &[-2, -1, 0, 1, 2]);
    check_triangles_on(&[-1, 0, 1]);
    check_tetrahedra(&[-3, 0, 3], &[-4, -3, -2, -1, 0, 1, 2, 3, 4]);
}

#[test]
fn decimals_and_extreme_floats_get_the_oracles_answers() {
    // No triangle is so far away that the shortest direction, this many times over, falls short.
    let far = [1_000, 1_000, 200].map(|bits| Exact::from(power_of_two(bits)));
    let far = &far[0] * &far[1] * &far[2];
    for points in varied::<3, 5>(5, 60) {
        let ([a, b, c, d, e], all) = (points, points.map(|point| exact(&point)));
        assert_eq!(locate_in_tetrahedron(a, b, c, d, e), locate(&all[..4], &all[4]), "{points:?}");
        let expected = contact(&all[0], &moved(&all[0], &far, &all[1]), &all[2..]);
        assert_eq!(ray_triangle_contact(a, b, c, d, e), expected, "{points:?}");
    }
}

#[test]
fn reported_rays_hit_every_triangle_that_shares_the_edge_or_the_corner() {
    fn hits<T: Scalar + Copy>(points: &[[T; 3]]) -> String {
        let contact = |t: &[[T; 3]]| ray_triangle_contact(points[0], points[1], t[0], t[1], t[2]);
        points[2..].chunks(3).filter(|t| contact(t) != Contact::Apart).count().to_string()
    }
    for case in cases("ray_hits") {
        let found = match case.ty {
            "f32" => hits::<f32>(&case.points()),
            _ => hits::<f64>(&case.points()),
        };
        assert_eq!(Some(&*found), case.expected.split(' ').next(), "{case:?}");
    }
}

#[test]
fn reported_triangles_and_tetrahedra_get_their_answers() {
    let points = Case::points::<f64, 3>;
    for case in cases("tri_tri") {
        let [a, b, c, p, q, r] = points(&case).try_into().unwrap();
        assert_eq!(triangles_meet([a, b, c], [p, q, r]).to_string(), case.expected);
    }
    for case in cases("tetra") {
        let [a, b, c, d, p] = points(&case).try_into().unwrap();
        assert_eq!(format!("{:?}", locate_in_tetrahedron(a, b, c, d, p)), case.expected);
    }
}
