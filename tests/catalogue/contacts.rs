//! Segments and triangles.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use truesign::predicates::*;

use crate::geometry::{contact, exact, locate};
use crate::inputs::varied;

/// Guards against inputs that miss a case.
#[track_caller]
pub fn assert_all_seen<T: Eq + Hash + Debug>(kinds: usize, answers: impl Iterator<Item = T>) {
    let mut counts = HashMap::new();
    answers.for_each(|answer| *counts.entry(answer).or_insert(0) += 1);
    assert!(counts.len() == kinds && counts.values().all(|&n| n >= 20), "{counts:?}");
}

fn orders<T: Copy>(a: T, b: T, c: T) -> [[T; 3]; 6] {
    [[a, b, c], [b, c, a], [c, a, b], [b, a, c], [a, c, b], [c, b, a]]
}

#[track_caller]
fn assert_segments(expected: Contact, [a, b, c, d]: [[f64; 2]; 4]) {
    for [a, b, c, d] in [[a, b, c, d], [b, a, c, d], [a, b, d, c], [b, a, d, c]] {
        let found = [segment_contact(a, b, c, d), segment_contact(c, d, a, b)];
        assert_eq!(found, [expected; 2], "{:?}", [a, b, c, d]);
    }
}

#[test]
fn segments_meet_as_the_oracle_says_in_every_order() {
    let answers = varied(1, 2_000).into_iter().map(|points: [[f64; 2]; 4]| {
        let [a, b, ends @ ..] = &points.map(|point| exact(&point));
        let expected = contact(a, b, ends);
        assert_segments(expected, points);
        expected
    });
    assert_all_seen(4, answers);
}

#[test]
fn a_segment_that_ends_on_another_touches_it() {
    let points = [[585.0, 95.0], [581.0, 98.0], [585.0, 105.0], [585.0, 45.0]];
    assert_segments(Contact::Touching, points);
}

#[test]
fn a_segment_of_no_length_is_a_point() {
    let (a, b, between, beyond) = ([0.0, 0.0], [2.0, 4.0], [0.1, 0.2], [3.0, 6.0]);
    assert_segments(Contact::Touching, [between, between, a, b]);
    assert_segments(Contact::Apart, [beyond, beyond, a, b]);
    assert_segments(Contact::Touching, [a, a, a, [-0.0, -0.0]]);
    assert_segments(Contact::Apart, [a, a, b, b]);
}

#[test]
fn points_lie_in_triangles_as_the_oracle_says_in_every_order() {
    let answers = varied(2, 2_000).into_iter().map(|points: [[f64; 2]; 4]| {
        let [corners @ .., point] = &points.map(|point| exact(&point));
        let (expected, [a, b, c, p]) = (locate(corners, point), points);
        for [a, b, c] in orders(a, b, c) {
            assert_eq!(locate_in_triangle(a, b, c, p), expected, "{points:?}");
        }
        assert_eq!(locate_in_polygon(&[a, b, c], p), expected, "{points:?}");
        expected
    });
    assert_all_seen(3, answers);
}

#[test]
fn a_point_beside_a_shared_edge_is_in_exactly_one_triangle() {
    let (a, b, p) = ([2.0, 0.0], [0.0, 2.0], [0.4, 1.6]);
    assert_eq!(locate_in_triangle(a, b, [0.0, 0.0], p), Location::Outside);
    assert_eq!(locate_in_triangle(a, b, [2.0, 2.0], p), Location::Inside);
}

#[test]
fn segments_meet_triangles_as_the_oracle_says_in_every_order() {
    let tuples = varied(3, 1_200).into_iter().enumerate();
    let answers = tuples.map(|(index, mut points): (_, [[f64; 3]; 5])| {
        // Shapes that have collapsed, and planes that no axis is normal to.
        match index % 8 {
            0 => points[1] = points[0],
            1 => points[3] = points[2],
            2 => points.iter_mut().for_each(|point| point[2] = point[0]),
            _ => {}
        }
        let [p, q, corners @ ..] = &points.map(|point| exact(&point));
        let (expected, [p, q, a, b, c]) = (contact(p, q, corners), points);
        for [a, b, c] in orders(a, b, c) {
            let found = [(p, q), (q, p)].map(|(p, q)| segment_triangle_contact(p, q, a, b, c));
            assert_eq!(found, [expected; 2], "{points:?}");
        }
        expected
    });
    assert_all_seen(4, answers);
}
