//! The predicates without ties.

use std::collections::BTreeSet;

use testkit::{Rng, Surface, power_of_two};
use truesign::geometry::*;
use truesign::{Sign, Undefined};

use crate::constructed::cases;
use crate::lattice::{Point, grid, shuffled};

/// Points of a tiny grid, so that many are collinear or equal, at scales from the least to the greatest.
fn agrees_with_the_expansion<const D: usize, const P: usize>(test: fn([[f64; D]; P]) -> Sign) {
    let mut rng = Rng::new(1);
    for _ in 0..400 {
        let units = [1.0, 1.0, -0.1, power_of_two(-1074), 1e307];
        let (unit, is_mixed) = (rng.pick(&units), rng.one_in(4));
        let units = [(); D].map(|()| if is_mixed { rng.pick(&units) } else { unit });
        let most = [(); D].map(|()| rng.pick(&[0, 1, 1, 2, 2]));
        let point = |_| std::array::from_fn(|axis| rng.between(0, most[axis]) as f64 * units[axis]);
        let points: [[f64; D]; P] = std::array::from_fn(point);
        let expected = Surface::of::<D, P>().perturbed_sign(points.as_flattened());
        assert_eq!(i8::from(test(points)), expected, "{points:?}");
    }
}

#[test]
fn the_classic_four_are_their_determinants_with_infinitesimals() {
    agrees_with_the_expansion(|[a, b, c]| orient2d_perturbed::<[f64; 2], _>(a, b, c));
    agrees_with_the_expansion(|[a, b, c, d]| orient3d_perturbed::<[f64; 3], _>(a, b, c, d));
    agrees_with_the_expansion(|[a, b, c, d]| incircle_perturbed::<[f64; 2], _>(a, b, c, d));
    agrees_with_the_expansion(|[a, b, c, d, e]| insphere_perturbed::<[f64; 3], _>(a, b, c, d, e));
}

#[test]
fn an_orientation_is_zero_only_for_a_repeated_point() {
    let (mut rng, points) = (Rng::new(2), grid(&[i64::MIN, 0, i64::MAX]));
    for _ in 0..500 {
        let corners @ [a, b, c, d] = [(); 4].map(|()| rng.pick(&points));
        let sign = orient3d_perturbed(a, b, c, d);
        assert_eq!(sign.is_zero(), BTreeSet::from(corners).len() < 4, "{corners:?}");
        assert_eq!(orient3d_perturbed(d, b, c, a), -sign);
    }
}

/// The faces between the `cubes` of side 2, given by their least corners, and the rest of space.
fn surface(cubes: &BTreeSet<Point>, rng: &mut Rng) -> Vec<[Point; 3]> {
    let step = |mut point: Point, axis: usize, length: i64| {
        point[axis % 3] += length;
        point
    };
    let mut triangles = Vec::new();
    for &cube in cubes {
        for (axis, length) in (0..3).flat_map(|axis| [(axis, -2), (axis, 2)]) {
            if !cubes.contains(&step(cube, axis, length)) {
                let a = step(cube, axis, length.max(0));
                let (b, d) = (step(a, axis + 1, 2), step(a, axis + 2, 2));
                let c = step(b, axis + 2, 2);
                let halves = rng.pick(&[[[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]]]);
                triangles.extend(halves.map(|half| shuffled(half, rng)));
            }
        }
    }
    triangles
}

#[test]
fn a_ray_through_any_vertex_or_edge_of_a_closed_mesh_has_the_right_parity() {
    let (mut rng, lattice) = (Rng::new(3), grid(&[0, 1, 2, 3, 4]));
    for _ in 0..4 {
        let cubes = BTreeSet::from_iter(grid(&[0, 2]).into_iter().filter(|_| !rng.one_in(3)));
        let triangles = surface(&cubes, &mut rng);
        for _ in 0..6 {
            // It moves forwards on each axis, so into the cube that has it on a lower face.
            let origin = [(); 3].map(|()| rng.between(-1, 4));
            let is_inside = cubes.contains(&origin.map(|x| x.div_euclid(2) * 2));
            // The lattice has every vertex, and the middle of every edge.
            for target in lattice.iter().filter(|&&target| target != origin) {
                let direction = [0, 1, 2].map(|axis| target[axis] - origin[axis]);
                let crosses =
                    |&&[a, b, c]: &&[Point; 3]| ray_crosses_triangle(origin, direction, a, b, c);
                let count = triangles.iter().filter(crosses).count();
                assert_eq!(count % 2 == 1, is_inside, "{origin:?} to {target:?} in {cubes:?}");
            }
        }
    }
}

#[test]
fn a_ray_differs_from_its_contact_only_in_ties() {
    let (mut rng, points) = (Rng::new(4), grid(&[-2, -1, 0, 1, 2]));
    for _ in 0..3000 {
        let row @ [origin, direction, a, b, c] = [(); 5].map(|()| rng.pick(&points));
        let crosses = ray_crosses_triangle(origin, direction, a, b, c);
        match ray_triangle_contact(origin, direction, a, b, c) {
            Contact::Touching => {}
            contact => assert_eq!(crosses, contact == Contact::Crossing, "{row:?}"),
        }
    }
}

#[test]
fn a_ray_notices_nan_anywhere() {
    for place in 0..15 {
        let mut points = [[0.0; 3]; 5];
        points.as_flattened_mut()[place] = f64::NAN;
        let [origin, direction, a, b, c] = points;
        assert_eq!(try_ray_crosses_triangle(origin, direction, a, b, c), Err(Undefined::NotFinite));
    }
}

#[test]
fn reported_rays_hit_once() {
    fn hits<T: truesign::Scalar + Copy>(points: &[[T; 3]]) -> String {
        let [origin, direction, ref corners @ ..] = *points else { panic!("no ray") };
        let (mut closed, mut perturbed) = (0, 0);
        for triangle in corners.chunks(3) {
            let [a, b, c] = triangle.try_into().unwrap();
            closed += u8::from(ray_triangle_contact(origin, direction, a, b, c) != Contact::Apart);
            perturbed += u8::from(ray_crosses_triangle(origin, direction, a, b, c));
        }
        format!("{closed} {perturbed}")
    }
    for case in cases("ray_hits") {
        let found = match case.ty {
            "f32" => hits::<f32>(&case.points()),
            _ => hits::<f64>(&case.points()),
        };
        assert_eq!(found, case.expected, "{case:?}");
    }
}

#[test]
fn reported_quadrilaterals_get_one_diagonal() {
    for case in cases("diagonal") {
        let [a, b, c, d] = case.points::<f64, 2>().try_into().unwrap();
        let is_inside =
            |p, q, r, s| (orient2d(p, q, r) * incircle_perturbed(p, q, r, s)).is_positive();
        assert_ne!(is_inside(a, b, c, d), is_inside(b, c, d, a));
        let diagonal = if is_inside(a, b, c, d) { "bd" } else { "ac" };
        assert_eq!(format!("{} {diagonal}", i8::from(incircle(a, b, c, d))), case.expected);
    }
}
