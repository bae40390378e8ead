//! Rings of any length.

use testkit::{Dyadic, Exact, Rng, hostile, onto_zero_set};
use truesign::Sign;
use truesign::predicates::{Location, locate_in_polygon, ring_orientation};

use crate::geometry::{exact, locate};
use crate::inputs::varied;

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

/// The sign of the area, by trapezoids.
fn area_sign(ring: &[[f64; 2]]) -> i8 {
    let trapezoids = edges(ring).map(|edge| {
        let [[ax, ay], [bx, by]] = edge.map(|point| point.map(Dyadic::from));
        (ax - bx) * (ay + by)
    });
    trapezoids.sum::<Dyadic>().sign()
}

/// The location of `p`, by the heights at which the edges pass over it.
fn location(ring: &[[f64; 2]], p: [f64; 2]) -> Location {
    let holds =
        |[a, b]: [[f64; 2]; 2]| locate(&[exact(&a), exact(&b)], &exact(&p)) != Location::Outside;
    if edges(ring).any(holds) {
        return Location::Boundary;
    }
    let spanning = edges(ring).filter(|[a, b]| (a[0] < p[0]) != (b[0] < p[0]));
    let overhead = spanning.filter(|&[a, b]| {
        let [[ax, ay], [bx, by], [x, y]] = [a, b, p].map(|point| point.map(Exact::from));
        (x - &ax) / (bx - ax) * (by - &ay) + ay > y
    });
    [Location::Outside, Location::Inside][overhead.count() % 2]
}

/// The same ring, closed and started elsewhere, and that one reversed.
fn restated(ring: &[[f64; 2]]) -> [Vec<[f64; 2]>; 2] {
    let mut other = ring.to_vec();
    other.rotate_left(ring.len() / 2);
    other.extend(other.first().copied());
    [other.clone(), other.into_iter().rev().collect()]
}

#[track_caller]
fn check_orientation(ring: &[[f64; 2]]) {
    let sign = ring_orientation(ring);
    assert_eq!(i8::from(sign), area_sign(ring), "{ring:?}");
    assert_eq!(restated(ring).map(|ring| ring_orientation(&ring)), [sign, -sign], "{ring:?}");
}

#[test]
fn points_lie_in_polygons_as_the_oracle_says() {
    for (index, [p, corners @ ..]) in varied::<2, 9>(1, 1_500).into_iter().enumerate() {
        let ring = &corners[..index % 9];
        let expected = location(ring, p);
        assert_eq!(locate_in_polygon(ring, p), expected, "{ring:?}, {p:?}");
        assert_eq!(restated(ring).map(|ring| locate_in_polygon(&ring, p)), [expected; 2]);
    }
}

#[test]
fn a_rings_orientation_is_the_sign_of_its_area() {
    for (index, corners) in varied::<2, 8>(2, 1_000).iter().enumerate() {
        check_orientation(&corners[..index % 9]);
    }
}

#[test]
fn rings_with_almost_no_area_get_the_right_orientation() {
    let mut rng = Rng::new(3);
    for round in 0..200 {
        let start = if round % 2 == 0 { hostile(&mut rng) } else { [(); 10].map(|()| rng.unit()) };
        let pair = onto_zero_set(&mut rng, start, |input| area_sign(input.as_chunks().0));
        pair.iter().flatten().for_each(|input| check_orientation(input.as_chunks().0));
    }
}

#[test]
fn many_slivers_that_a_float_sum_drops_still_count() {
    // A unit triangle, a thousand laps of a sliver of 2⁻⁵⁴ its area, and a triangle backwards that
    // is larger than the first by less than the slivers add up to.
    let origin = [0.0, 0.0];
    let triangle = |height| [origin, [1.0, 0.0], [0.0, height]];
    let slivers = triangle(f64::EPSILON / 4.0).repeat(1_000);
    let ring = [&triangle(1.0)[..], &slivers, &triangle(-1.0 - 200.0 * f64::EPSILON)].concat();
    assert_eq!(ring_orientation(&ring), Sign::Positive);
}

#[test]
fn an_empty_ring_has_no_area_and_holds_nothing() {
    assert_eq!(ring_orientation(&[]), Sign::Zero);
    assert_eq!(locate_in_polygon(&[], [0.0, 0.0]), Location::Outside);
}
