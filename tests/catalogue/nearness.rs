//! Points within a distance of a segment.

use testkit::Exact;
use truesign::geometry::{is_near_segment2d, is_near_segment3d};

use crate::contacts::assert_all_seen;
use crate::geometry::{dot, exact, minus, moved};
use crate::inputs::varied;
use crate::lattice::{distinct_shapes, grid};

/// The squared distance from `p` to the nearest point of `ab`, which is constructed in fractions.
fn squared_distance<const D: usize>(points: [[f64; D]; 3]) -> Exact {
    let [a, b, p] = points.map(|point| exact(&point));
    let (along, zero) = (minus(&b, &a), Exact::from(0));
    let step =
        if a == b { zero.clone() } else { dot(&minus(&p, &a), &along) / dot(&along, &along) };
    let gap = minus(&p, &moved(&a, &step.clamp(zero, Exact::from(1)), &along));
    dot(&gap, &gap)
}

/// Checks both orders of the ends, in space and for a flat configuration in the plane.
fn check(points @ [a, b, p]: [[f64; 3]; 3], radii: &[f64]) -> Vec<bool> {
    let squared = squared_distance(points);
    let check = |&radius: &f64| {
        let expected = radius >= 0.0 && squared <= Exact::from(radius) * Exact::from(radius);
        for (a, b) in [(a, b), (b, a)] {
            assert_eq!(is_near_segment3d(a, b, p, radius), expected, "{points:?}, {radius}");
            if a[2] == p[2] && b[2] == p[2] {
                let [a, b, p] = [a, b, p].map(|[x, y, _]| [x, y]);
                assert_eq!(is_near_segment2d(a, b, p, radius), expected, "{points:?}, {radius}");
            }
        }
        expected
    };
    radii.iter().map(check).collect()
}

#[test]
fn points_are_near_segments_as_the_oracle_says_on_a_grid() {
    let mut answers = Vec::new();
    for [a, b] in distinct_shapes(&grid(&[-1, 0, 1])) {
        for p in grid(&[-2, -1, 0, 1, 2]) {
            let points = [a, b, p].map(|point| point.map(|x| x as f64));
            answers.extend(check(points, &[-2.0, -0.0, 1.0, 2.0, 3.0]));
        }
    }
    assert_all_seen(2, answers.into_iter());
}

#[test]
fn the_floats_on_either_side_of_the_distance_are_told_apart() {
    for (index, mut points) in varied::<3, 3>(1, 100).into_iter().enumerate() {
        if index % 2 == 0 {
            points.iter_mut().for_each(|point| point[2] = 0.0);
        }
        let [a, b, p] = points;
        let (mut near, mut far) = (f64::MAX.to_bits(), 0);
        while near - far > 1 {
            let middle = near.midpoint(far);
            *if is_near_segment3d(a, b, p, f64::from_bits(middle)) {
                &mut near
            } else {
                &mut far
            } = middle;
        }
        check(points, &[far, near].map(f64::from_bits));
    }
}
