//! Ruler-and-compass constructions.

use testkit::Rng;
use truesign::construct::{Circle, Intersection, Line, Point};
use truesign::{Angle, Real, Sign};

use crate::{real, root};

fn line(from: (i32, i32), to: (i32, i32)) -> Line {
    Line::through(&Point::new(from.0, from.1), &Point::new(to.0, to.1)).unwrap()
}

fn circle(x: i32, radius: &str) -> Circle {
    Circle::new(&Point::new(x, 0), &real(radius)).unwrap()
}

#[test]
fn lines_cross_or_are_parallel_or_coincide() {
    let diagonal = line((0, 0), (2, 2));
    let crossing = Point::new(Real::ratio(3, 4), Real::ratio(3, 4));
    assert_eq!(diagonal.intersect_line(&line((0, 1), (3, 0))), Intersection::One(crossing));
    assert_eq!(diagonal.intersect_line(&line((0, 1), (1, 2))), Intersection::Empty);
    assert_eq!(diagonal.intersect_line(&line((5, 5), (3, 3))), Intersection::Coincident);
    assert_eq!(diagonal, line((5, 5), (3, 3)));
    assert_eq!(diagonal.side(&Point::new(0, 1)), Sign::Positive);
    assert_eq!(diagonal.translated(&root(2), &root(2)), diagonal);
    assert_eq!(diagonal.rotated(&Point::new(1, 1), &Angle::degrees(45)), line((1, 0), (1, 1)));
}

#[test]
fn tangency_is_told_from_the_nearest_miss() {
    let tangent = line((2, 0), (0, 2));
    assert_eq!(
        tangent.intersect_circle(&circle(0, "sqrt(2)")),
        Intersection::One(Point::new(1, 1))
    );
    assert_eq!(tangent.intersect_circle(&circle(0, "sqrt(2) - 1e-40")), Intersection::Empty);
    assert!(matches!(
        tangent.intersect_circle(&circle(0, "sqrt(2) + 1e-40")),
        Intersection::Two(..)
    ));

    let first = circle(0, "sqrt(2)");
    for other in ["3 - sqrt(2)", "3 + sqrt(2)"] {
        assert!(matches!(first.intersect_circle(&circle(3, other)), Intersection::One(_)));
    }
    assert_eq!(first.intersect_circle(&circle(3, "3 + sqrt(2) + 1e-40")), Intersection::Empty);
    assert_eq!(first.intersect_circle(&circle(0, "1")), Intersection::Empty);
    assert_eq!(first.intersect_circle(&first), Intersection::Coincident);
    assert_eq!(first.side(&Point::new(1, 0)), Sign::Positive);
}

#[test]
fn degenerate_curves_cannot_be_made() {
    let (point, same) = (Point::new(root(8), 0), Point::new(root(2) + root(2), 0));
    assert_eq!(Line::through(&point, &same), None);
    assert_eq!(Circle::through(&point, &same), None);
    assert_eq!(Circle::new(&point, &Real::from(0)), None);
}

#[test]
fn the_common_chord_of_two_equal_circles_bisects_the_line_of_centres() {
    let mut rng = Rng::new(51);
    for _ in 0..30 {
        let a = Point::new(rng.between(-9, 9), root(rng.between(0, 9)));
        let b =
            Point::new(rng.between(10, 19), 1).rotated(&a, &Angle::degrees(6 * rng.between(0, 60)));
        let (first, second) = (Circle::through(&a, &b).unwrap(), Circle::through(&b, &a).unwrap());
        let Intersection::Two(right, left) = first.intersect_circle(&second) else {
            panic!("the circles cross");
        };
        let (centres, chord) =
            (Line::through(&a, &b).unwrap(), Line::through(&right, &left).unwrap());
        assert!(first.passes_through(&left) && second.passes_through(&right));
        assert_eq!([centres.side(&right), centres.side(&left)], [Sign::Negative, Sign::Positive]);
        assert!(chord.is_perpendicular_to(&centres));
        assert_eq!(chord, centres.perpendicular_through(&a.midpoint(&b)));
        assert_eq!(first.rotated(&left, &Angle::degrees(60)), second);
        assert_eq!(first.translated(&(&b.x - &a.x), &(&b.y - &a.y)), second);
    }
}

#[test]
fn a_circumscribed_circle_passes_through_its_three_points() {
    let mut rng = testkit::Rng::new(34);
    for _ in 0..20 {
        let floats = [(); 3].map(|()| [rng.unit(), rng.unit() * 1e-3]);
        let [a, b, c] = floats.map(|point| Point::try_from(point).unwrap());
        assert_eq!(a.to_f64(), floats[0]);
        let circle = Circle::circumscribed(&a, &b, &c).unwrap();
        assert!([&a, &b, &c].into_iter().all(|point| circle.passes_through(point)));
        assert_eq!(Circle::circumscribed(&c, &b, &a), Some(circle));
        assert_eq!(Circle::circumscribed(&a, &b, &a.midpoint(&b)), None);
        assert_eq!(Circle::circumscribed(&a, &a, &c), None);
    }
    assert!(Point::try_from([0.0, f64::NAN]).is_err());
}
