//! `truesign::geometry` on the points of other crates, and on every kind of coordinate.

use truesign::geometry::*;
use truesign::num_bigint::BigInt;
use truesign::{Real, Scalar, Sign, Undefined, predicates};

use crate::batches::assert_batch_gives;
use crate::inputs::{crowded, varied};

/// Needs no more of the point and the coordinate than the documentation says.
fn turn<P: Clone + Into<[T; 2]>, T: Scalar>(at: impl Fn(f64, f64) -> P) {
    let (a, b, points) =
        (at(12.0, 12.0), at(24.0, 24.0), [at(1.0, 2.0), at(1.0, 1.0), at(2.0, 1.0)]);
    let expected = [Sign::Positive, Sign::Zero, Sign::Negative];
    assert_eq!(points.clone().map(|p| orient2d(a.clone(), b.clone(), p)), expected);
    let mut found = [Sign::Zero; 3];
    orient2d_batch(a, b, &points, &mut found);
    assert_eq!(found, expected);
}

#[test]
fn the_points_of_other_crates_are_taken_as_they_are() {
    turn(|x, y| (x, y));
    turn(glam::dvec2);
    turn(|x, y| glam::vec2(x as f32, y as f32));
    turn(nalgebra::Point2::new);
    turn(nalgebra::Vector2::new);
    turn(|x, y| mint::Point2 { x, y });
    turn(euclid::default::Point2D::new);
    turn(|x, y| geo_types::Coord { x, y });
    turn(geo_types::Point::new);
    turn(|x, y| [x, y].map(|x| BigInt::from(x as i64)));
}

#[test]
fn a_rays_direction_may_be_a_vector_beside_points() {
    use nalgebra::{Point3, Vector3};
    let [origin, a, b, c] =
        [[1.0, 1.0, 1.0], [0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]].map(Point3::from);
    let (up, down) = (Vector3::<f64>::z(), -Vector3::z());
    assert_eq!(ray_triangle_contact(origin, down, a, b, c), Contact::Crossing);
    let mut found = [Contact::Touching; 2];
    ray_triangle_contact_batch(origin, &vec![up, down], a, b, c, &mut found);
    assert_eq!(found, [Contact::Apart, Contact::Crossing]);
}

#[test]
fn coordinates_that_no_float_holds_are_exact() {
    let (a, b, n) = ([0, 0], [i64::MAX - 1; 2], 1 << 60);
    assert_eq!(segment_contact(a, b, [n, n + 1], [n, n + 2]), Contact::Apart);
    assert_eq!(segment_contact(a, b, [n, n], [n + 1, n + 1]), Contact::Overlapping);

    let at = |x: &str, y: &str| [x, y].map(|text| text.parse::<Real>().unwrap());
    let (a, b, c) = (at("0", "0"), at("2", "0"), at("1", "sqrt(3)"));
    assert_eq!(locate_in_triangle(a, b, c, at("1/3", "1/sqrt(3)")), Location::Boundary);
}

/// Checks a function and its batch against the one in `predicates`.
macro_rules! check {
    ($reference:path, $single:ident, $batch:ident($($p:ident),*) $(, $argument:expr)?) => {{
        let rows = varied(1, 40).into_iter().filter_map(|points: [[f64; _]; _]| {
            $(let points = points.map($argument);)?
            let [$($p),*] = points;
            let expected = $reference($($p),*);
            assert_eq!($single($($p),*), expected);
            Some((points, expected.ok()?))
        });
        assert_batch_gives!($batch($($p),*), rows);
    }};
}

#[test]
fn each_kind_of_argument_reaches_the_formula_in_single_calls_and_batches() {
    check!(predicates::try_orient3d, try_orient3d, orient3d_batch(a, b, c, d));
    check!(predicates::try_crossing_side, try_crossing_side, crossing_side_batch(a, b, c, d, p, q));
    check!(predicates::try_segment_contact, try_segment_contact, segment_contact_batch(a, b, c, d));
    let weighted = |[x, y, weight]: [f64; 3]| ([x, y], weight);
    check!(
        predicates::try_weighted_incircle,
        try_weighted_incircle,
        weighted_incircle_batch(a, b, c, d),
        weighted
    );

    let triangles = crowded::<3, 3>(2, 40);
    let mut found = [false; 40];
    triangles_meet_batch(triangles[0], &triangles, &mut found);
    assert!(triangles.iter().map(|&other| triangles_meet(triangles[0], other)).eq(found));
    assert!(found[0]);

    let mut found = [true, false, false];
    is_near_segment2d_batch((0.0, 0.0), (8.0, 6.0), (1.0, 7.0), &[4.0, 5.0, 6.0], &mut found);
    assert_eq!(found, [false, true, true]);
}

#[test]
fn a_radius_that_is_not_finite_is_undefined() {
    for radius in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let found = try_is_near_segment2d([0.0; 2], [0.0; 2], [0.0; 2], radius);
        assert_eq!(found, Err(Undefined::NotFinite));
    }
}

#[test]
#[should_panic(expected = "`triangles_meet_batch`: `second` has 1 rows, but `out` has 2")]
fn a_short_column_is_named() {
    let triangle = [[0.0; 3]; 3];
    triangles_meet_batch(triangle, &[triangle], &mut [false; 2]);
}
