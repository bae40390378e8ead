//! Orientation and in-sphere tests on slices of points.

use testkit::{Family, Rng, Surface};
use truesign::Sign;
use truesign::predicates::{insphere_nd, orient_nd};

use crate::inputs::crowded;

fn check<const D: usize, const P: usize>(count: usize) {
    let mut tuples = crowded::<D, P>(1, 3 * count);
    if D > 1 {
        for family in [Family::Near, Family::Zero, Family::Tiny] {
            tuples.extend(family.tuples::<D, P>(&mut Rng::new(2), count));
        }
    }
    let surface = Surface::of::<D, P>();
    for points in tuples {
        let sign = match surface {
            Surface::Flat(_) => orient_nd(&points),
            Surface::Sphere(_) => insphere_nd(&points),
        };
        assert_eq!(i8::from(sign), surface.sign(points.as_flattened()), "{points:?}");
    }
}

#[test]
fn orientation_is_exact_in_each_dimension() {
    check::<1, 2>(20);
    check::<2, 3>(20);
    check::<3, 4>(20);
    check::<4, 5>(20);
    check::<5, 6>(10);
    check::<6, 7>(3);
}

#[test]
fn the_sphere_test_is_exact_in_each_dimension() {
    check::<1, 3>(20);
    check::<2, 4>(20);
    check::<3, 5>(20);
    check::<4, 6>(10);
    check::<5, 7>(3);
}

#[test]
fn inside_is_positive_in_every_dimension() {
    for dimension in 1..=12 {
        let unit = |axis| Vec::from_iter((0..dimension).map(|i| f64::from(i == axis)));
        let simplex = Vec::from_iter((0..=dimension).map(unit));
        assert_eq!(orient_nd(&simplex), Sign::Positive);
        // The sphere goes through every corner of the unit cube.
        let signs = [0.5, 1.0, 1f64.next_up()]
            .map(|x| insphere_nd(&[&simplex[..], &[vec![x; dimension]]].concat()));
        assert_eq!(signs, [Sign::Positive, Sign::Zero, Sign::Negative]);
    }
}

#[test]
fn swapping_two_points_negates_the_answer() {
    for mut points in crowded::<5, 7>(3, 30) {
        let before = [orient_nd(&points[..6]), insphere_nd(&points)];
        points.swap(1, 5);
        assert_eq!([-orient_nd(&points[..6]), -insphere_nd(&points)], before, "{points:?}");
    }
}

#[test]
#[should_panic(expected = "`orient_nd` of 3 points needs 2 coordinates in each, but point 1 has 3")]
fn a_point_of_another_dimension_is_named() {
    let _ = orient_nd(&[vec![0.0; 2], vec![0.0; 3], vec![0.0; 2]]);
}

#[test]
#[should_panic(expected = "`insphere_nd` needs at least 3 points, but got 0")]
fn too_few_points_are_refused() {
    let _ = insphere_nd(&[[0.0; 2]; 0]);
}
