//! One set of drawing tools with two kinds of number behind it: `Real`, and plain floats.

use num_traits::{Signed, ToPrimitive};
use truesign::Real;
use truesign::construct::{Circle, Intersection, Line, Point};

/// A point, and what can be constructed from points. `None` means that a step has no result.
pub trait Plane: Clone {
    type Number: Signed + ToPrimitive + Clone;
    type Line;
    type Circle;

    /// The point whose coordinates are these expressions, or is nearest to it.
    fn at(x: &str, y: &str) -> Self;
    fn coordinates(&self) -> [f64; 2];
    fn halfway_to(&self, other: &Self) -> Self;
    fn squared_distance(&self, other: &Self) -> Self::Number;
    fn line_to(&self, other: &Self) -> Option<Self::Line>;
    fn perpendicular_to(&self, line: &Self::Line) -> Self::Line;
    fn circle_through(&self, point: &Self) -> Option<Self::Circle>;
    fn crossing(first: &Self::Line, second: &Self::Line) -> Option<Self>;
    /// In the order of the line's direction.
    fn chord(line: &Self::Line, circle: &Self::Circle) -> Option<[Self; 2]>;
    /// The points to the right and to the left of the line of centres.
    fn common_points(first: &Self::Circle, second: &Self::Circle) -> Option<[Self; 2]>;
}

fn pair(intersection: Intersection) -> Option<[Point; 2]> {
    match intersection {
        Intersection::Two(first, second) => Some([first, second]),
        _ => None,
    }
}

impl Plane for Point {
    type Number = Real;
    type Line = Line;
    type Circle = Circle;

    fn at(x: &str, y: &str) -> Self {
        let [x, y] = [x, y].map(|text| text.parse().expect("a valid expression"));
        Self { x, y }
    }

    fn coordinates(&self) -> [f64; 2] {
        [self.x.to_f64(), self.y.to_f64()]
    }

    fn halfway_to(&self, other: &Self) -> Self {
        self.midpoint(other)
    }

    fn squared_distance(&self, other: &Self) -> Real {
        self.distance_squared(other)
    }

    fn line_to(&self, other: &Self) -> Option<Line> {
        Line::through(self, other)
    }

    fn perpendicular_to(&self, line: &Line) -> Line {
        line.perpendicular_through(self)
    }

    fn circle_through(&self, point: &Self) -> Option<Circle> {
        Circle::through(self, point)
    }

    fn crossing(first: &Line, second: &Line) -> Option<Self> {
        match first.intersect_line(second) {
            Intersection::One(point) => Some(point),
            _ => None,
        }
    }

    fn chord(line: &Line, circle: &Circle) -> Option<[Self; 2]> {
        pair(line.intersect_circle(circle))
    }

    fn common_points(first: &Circle, second: &Circle) -> Option<[Self; 2]> {
        pair(first.intersect_circle(second))
    }
}

/// A point or a vector in floats. The formulas are those of `truesign::construct`.
#[derive(Clone, Copy, PartialEq)]
pub struct Float(f64, f64);

impl Float {
    fn to(self, other: Self) -> Self {
        Self(other.0 - self.0, other.1 - self.1)
    }

    fn moved(self, step: Self, multiple: f64) -> Self {
        Self(self.0 + step.0 * multiple, self.1 + step.1 * multiple)
    }

    fn turned_left(self) -> Self {
        Self(-self.1, self.0)
    }

    fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    fn cross(self, other: Self) -> f64 {
        self.turned_left().dot(other)
    }
}

impl Plane for Float {
    type Number = f64;
    /// A point and a direction.
    type Line = (Self, Self);
    /// The centre and the square of the radius.
    type Circle = (Self, f64);

    fn at(x: &str, y: &str) -> Self {
        let [x, y] = Point::at(x, y).coordinates();
        Self(x, y)
    }

    fn coordinates(&self) -> [f64; 2] {
        [self.0, self.1]
    }

    fn halfway_to(&self, other: &Self) -> Self {
        self.moved(self.to(*other), 0.5)
    }

    fn squared_distance(&self, other: &Self) -> f64 {
        self.to(*other).dot(self.to(*other))
    }

    fn line_to(&self, other: &Self) -> Option<Self::Line> {
        (self != other).then(|| (*self, self.to(*other)))
    }

    fn perpendicular_to(&self, line: &Self::Line) -> Self::Line {
        (*self, line.1.turned_left())
    }

    fn circle_through(&self, point: &Self) -> Option<Self::Circle> {
        (self != point).then(|| (*self, self.squared_distance(point)))
    }

    fn crossing(&(p, u): &Self::Line, &(q, v): &Self::Line) -> Option<Self> {
        (u.cross(v) != 0.0).then(|| p.moved(u, p.to(q).cross(v) / u.cross(v)))
    }

    fn chord(&(p, u): &Self::Line, &(centre, square): &Self::Circle) -> Option<[Self; 2]> {
        let (along, across) = (u.dot(p.to(centre)), u.cross(p.to(centre)));
        let root = (square * u.dot(u) - across * across).sqrt();
        (root > 0.0)
            .then(|| [along - root, along + root].map(|multiple| p.moved(u, multiple / u.dot(u))))
    }

    fn common_points(first: &Self::Circle, second: &Self::Circle) -> Option<[Self; 2]> {
        let between = first.0.to(second.0);
        let multiple = (first.1 - second.1 + between.dot(between)) / (2.0 * between.dot(between));
        Self::chord(&(first.0.moved(between, multiple), between.turned_left()), first)
    }
}
