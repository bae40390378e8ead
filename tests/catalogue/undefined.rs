//! Coordinates that are not finite.

use std::fmt::Debug;

use testkit::Rng;
use truesign::predicates::*;
use truesign::{Undefined, geometry};

use crate::inputs::crowded;

/// Spoils each coordinate in turn, of points that send the predicate down many different paths.
#[track_caller]
fn check<const D: usize, const P: usize, T: Debug>(
    predicate: impl Fn([[f64; D]; P]) -> Result<T, Undefined>,
) {
    let mut rng = Rng::new(1);
    for points in crowded(2, 40) {
        for index in 0..D * P {
            let mut spoiled = points;
            spoiled[index / D][index % D] = rng.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
            assert_eq!(predicate(spoiled).err(), Some(Undefined::NotFinite), "{spoiled:?}");
        }
    }
}

#[test]
fn every_predicate_notices_every_coordinate_that_is_not_finite() {
    check(|[a, b, c]| try_orient2d(a, b, c));
    check(|[a, b, c, d]| try_orient3d(a, b, c, d));
    check(|[a, b, c, d, e]| try_orient4d(a, b, c, d, e));
    check(|[a, b, c]| try_collinear3d(a, b, c));
    check(|[a, b, c, d]| try_incircle(a, b, c, d));
    check(|[a, b, c, d, e]| try_insphere(a, b, c, d, e));
    check(|[a, b, c, d, e, f]| try_insphere4d(a, b, c, d, e, f));
    check(|points| {
        let [a, b, c, d] = points.map(|[x, y, weight]| ([x, y], weight));
        try_weighted_incircle(a, b, c, d)
    });
    check(|points| {
        let [a, b, c, d, e] = points.map(|[x, y, z, weight]| ([x, y, z], weight));
        try_weighted_insphere(a, b, c, d, e)
    });
    check(|[p, a, b]| try_compare_distances2d(p, a, b));
    check(|[p, a, b]| try_compare_distances3d(p, a, b));
    check(|[a, b, c, d]| try_dot2d(a, b, c, d));
    check(|[a, b, c, d]| try_dot3d(a, b, c, d));
    check(|[a, b, c, d]| try_segment_contact(a, b, c, d));
    check(|[p, q, a, b, c]| try_segment_triangle_contact(p, q, a, b, c));
    check(|[a, b, c, d, p, q]| try_crossing_side(a, b, c, d, p, q));
    check(|[a, b, c, d, e, f]| try_compare_crossings(a, b, c, d, e, f));
    check(|[a, b, c, p]| try_locate_in_triangle(a, b, c, p));
    check(|[origin, direction, a, b, c]| {
        geometry::try_ray_triangle_contact(origin, direction, a, b, c)
    });
    check(|[a, b, c, p, q, r]| geometry::try_triangles_meet([a, b, c], [p, q, r]));
    check(|[a, b, c, d, p]| geometry::try_locate_in_tetrahedron(a, b, c, d, p));
    check(|[a, b, p]| geometry::try_is_near_segment2d(a, b, p, -1.0));
    check(|[a, b, p]| geometry::try_is_near_segment3d(a, b, p, 1.0));
    check(|[p, a, b, c, d, e]| geometry::try_locate_in_rings(&[&[a, b, c][..], &[d, e]], p));
    check(|[p]| geometry::try_locate_in_rings(&[[p]; 0], p));
    check(|[p, ring @ ..]: [_; 5]| try_locate_in_polygon(&ring, p));
    check(|ring: [_; 1]| try_ring_orientation(&ring));
    check(|ring: [_; 5]| try_ring_orientation(&ring));
    check(|points: [[f64; 5]; 6]| try_orient_nd(&points));
    check(|points: [[f64; 1]; 3]| try_insphere_nd(&points));
}

#[test]
#[should_panic(expected = "segment_contact")]
fn a_generated_predicate_panics_with_its_own_name() {
    let _ = segment_contact([0.0; 2], [1.0; 2], [2.0; 2], [f64::NAN; 2]);
}

#[test]
#[should_panic(expected = "ring_orientation")]
fn a_predicate_on_a_slice_panics_with_its_own_name() {
    let _ = ring_orientation(&[[0.0; 2], [f64::NAN; 2]]);
}
