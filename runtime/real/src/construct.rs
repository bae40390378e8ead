//! Ruler-and-compass geometry in the plane, over [`Real`]. The y axis is anticlockwise from the x axis.
//!
//! ```
//! use truesign::construct::{Circle, Intersection, Point};
//! use truesign::Angle;
//!
//! // Euclid's first proposition.
//! let (a, b) = (Point::new(0, 0), Point::new(3, 1));
//! let (first, second) = (Circle::through(&a, &b).unwrap(), Circle::through(&b, &a).unwrap());
//! let Intersection::Two(_, apex) = first.intersect_circle(&second) else { unreachable!() };
//! assert_eq!(apex.distance(&a), a.distance(&b));
//! assert_eq!(apex, b.rotated(&a, &Angle::degrees(60)));
//! ```
//!
//! Every operation panics past a limit of `Real`.

use num_traits::Zero;

use crate::{Angle, Real, Sign};

/// A point of the plane.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Point {
    /// The first coordinate.
    pub x: Real,
    /// The second coordinate.
    pub y: Real,
}

/// An infinite line. It has a direction, which orders intersections and tells its two sides apart,
/// but lines are equal whenever they have the same points.
#[derive(Clone, Debug)]
pub struct Line {
    origin: Point,
    /// Not zero.
    direction: Vector,
}

/// A circle with a positive radius.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circle {
    centre: Point,
    radius_squared: Real,
}

/// The points that two curves have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Intersection {
    /// None.
    Empty,
    /// The crossing of two lines, or a point of tangency.
    One(Point),
    /// Two distinct points, in the order that the method states.
    Two(Point, Point),
    /// All: the curves are the same.
    Coincident,
}

#[derive(Clone, Debug)]
struct Vector(Real, Real);

impl Vector {
    fn between(from: &Point, to: &Point) -> Self {
        Self(&to.x - &from.x, &to.y - &from.y)
    }

    fn dot(&self, other: &Self) -> Real {
        &self.0 * &other.0 + &self.1 * &other.1
    }

    fn cross(&self, other: &Self) -> Real {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    fn turned_left(&self) -> Self {
        Self(-&self.1, self.0.clone())
    }

    fn rotated(&self, angle: &Angle) -> Self {
        let (cos, sin) = (angle.cos(), angle.sin());
        Self(&cos * &self.0 - &sin * &self.1, sin * &self.0 + cos * &self.1)
    }
}

impl Point {
    /// The point (`x`, `y`).
    #[must_use]
    pub fn new(x: impl Into<Real>, y: impl Into<Real>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The point halfway to `other`.
    #[must_use]
    pub fn midpoint(&self, other: &Self) -> Self {
        let half = Real::ratio(1, 2);
        Self::new((&self.x + &other.x) * &half, (&self.y + &other.y) * half)
    }

    /// The square of the distance to `other`, which needs no new root.
    #[must_use]
    pub fn distance_squared(&self, other: &Self) -> Real {
        let step = Vector::between(self, other);
        step.dot(&step)
    }

    /// The distance to `other`.
    #[must_use]
    pub fn distance(&self, other: &Self) -> Real {
        self.distance_squared(other).sqrt()
    }

    /// The point moved by (`dx`, `dy`).
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        Self::new(&self.x + dx, &self.y + dy)
    }

    /// The point turned anticlockwise about `centre`.
    #[must_use]
    pub fn rotated(&self, centre: &Self, angle: &Angle) -> Self {
        let Vector(dx, dy) = Vector::between(centre, self).rotated(angle);
        centre.translated(&dx, &dy)
    }

    fn moved(&self, step: &Vector, multiple: &Real) -> Self {
        self.translated(&(&step.0 * multiple), &(&step.1 * multiple))
    }
}

impl Line {
    /// The line directed from `from` to `to`, or `None` if they are the same point.
    #[must_use]
    pub fn through(from: &Point, to: &Point) -> Option<Self> {
        (from != to).then(|| Self { origin: from.clone(), direction: Vector::between(from, to) })
    }

    /// The line through `point` with the same direction.
    #[must_use]
    pub fn parallel_through(&self, point: &Point) -> Self {
        Self { origin: point.clone(), direction: self.direction.clone() }
    }

    /// The line through `point` with the direction turned a right angle anticlockwise.
    #[must_use]
    pub fn perpendicular_through(&self, point: &Point) -> Self {
        Self { origin: point.clone(), direction: self.direction.turned_left() }
    }

    /// The line moved by (`dx`, `dy`).
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        self.parallel_through(&self.origin.translated(dx, dy))
    }

    /// The line turned anticlockwise about `centre`.
    #[must_use]
    pub fn rotated(&self, centre: &Point, angle: &Angle) -> Self {
        Self {
            origin: self.origin.rotated(centre, angle),
            direction: self.direction.rotated(angle),
        }
    }

    /// Positive if `point` is to the left of the line, negative to the right, and zero on it.
    #[must_use]
    pub fn side(&self, point: &Point) -> Sign {
        self.direction.cross(&Vector::between(&self.origin, point)).sign()
    }

    /// Whether the line passes through `point`.
    #[must_use]
    pub fn passes_through(&self, point: &Point) -> bool {
        self.side(point).is_zero()
    }

    /// Whether the lines are parallel or the same.
    #[must_use]
    pub fn is_parallel_to(&self, other: &Self) -> bool {
        self.direction.cross(&other.direction).is_zero()
    }

    /// Whether the lines meet at a right angle.
    #[must_use]
    pub fn is_perpendicular_to(&self, other: &Self) -> bool {
        self.direction.dot(&other.direction).is_zero()
    }

    /// Where the lines meet: never at two points.
    #[must_use]
    pub fn intersect_line(&self, other: &Self) -> Intersection {
        let offset = Vector::between(&self.origin, &other.origin).cross(&other.direction);
        match offset.checked_div(&self.direction.cross(&other.direction)) {
            Some(multiple) => Intersection::One(self.origin.moved(&self.direction, &multiple)),
            None if offset.is_zero() => Intersection::Coincident,
            None => Intersection::Empty,
        }
    }

    /// Where the line meets `circle`. Two points come in the order of the line's direction.
    #[must_use]
    pub fn intersect_circle(&self, circle: &Circle) -> Intersection {
        // For the direction v, the centre is `across`/|v| from the line, and half the chord is
        // √(R²|v|² − across²)/|v|. The points are then multiples of v from the origin, so that this
        // one root is enough.
        let (direction, offset) = (&self.direction, Vector::between(&self.origin, &circle.centre));
        let (along, across, norm) =
            (direction.dot(&offset), direction.cross(&offset), direction.dot(direction));
        let Some(root) = (&circle.radius_squared * &norm - &across * &across).checked_sqrt() else {
            return Intersection::Empty;
        };
        let scale = norm.powi(-1);
        let point = |multiple: Real| self.origin.moved(direction, &(multiple * &scale));
        if root.is_zero() {
            Intersection::One(point(along))
        } else {
            Intersection::Two(point(&along - &root), point(along + root))
        }
    }
}

impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        self.is_parallel_to(other) && self.passes_through(&other.origin)
    }
}

impl Eq for Line {}

impl Circle {
    /// The circle about `centre`, or `None` unless `radius` is positive.
    #[must_use]
    pub fn new(centre: &Point, radius: &Real) -> Option<Self> {
        radius
            .sign()
            .is_positive()
            .then(|| Self { centre: centre.clone(), radius_squared: radius * radius })
    }

    /// The circle about `centre` that passes through `point`, or `None` if they are the same.
    #[must_use]
    pub fn through(centre: &Point, point: &Point) -> Option<Self> {
        (centre != point).then(|| Self {
            centre: centre.clone(),
            radius_squared: centre.distance_squared(point),
        })
    }

    /// The centre.
    #[must_use]
    pub fn centre(&self) -> &Point {
        &self.centre
    }

    /// The square of the radius.
    #[must_use]
    pub fn radius_squared(&self) -> &Real {
        &self.radius_squared
    }

    /// The circle moved by (`dx`, `dy`).
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        Self { centre: self.centre.translated(dx, dy), ..self.clone() }
    }

    /// The circle turned anticlockwise about `centre`.
    #[must_use]
    pub fn rotated(&self, centre: &Point, angle: &Angle) -> Self {
        Self { centre: self.centre.rotated(centre, angle), ..self.clone() }
    }

    /// Positive if `point` is inside the circle, negative outside, and zero on it.
    #[must_use]
    pub fn side(&self, point: &Point) -> Sign {
        self.radius_squared.cmp(&self.centre.distance_squared(point)).into()
    }

    /// Whether `point` is on the circle.
    #[must_use]
    pub fn passes_through(&self, point: &Point) -> bool {
        self.side(point).is_zero()
    }

    /// Where the circles meet. Of two points, the first is to the right of the line from this
    /// centre to the other.
    #[must_use]
    pub fn intersect_circle(&self, other: &Self) -> Intersection {
        // The common chord crosses the line of centres v at (R² − r² + |v|²)/2|v|² of its length.
        let between = Vector::between(&self.centre, &other.centre);
        let (excess, norm) = (&self.radius_squared - &other.radius_squared, between.dot(&between));
        match (&excess + &norm).checked_div(&(&norm + &norm)) {
            Some(multiple) => {
                let chord = Line {
                    origin: self.centre.moved(&between, &multiple),
                    direction: between.turned_left(),
                };
                chord.intersect_circle(self)
            }
            None if excess.is_zero() => Intersection::Coincident,
            None => Intersection::Empty,
        }
    }
}
