//! Circles, and where they meet lines and each other.

use num_traits::Zero;
use truesign_base::Sign;

use super::line::Line;
use super::point::{Intersection, Point, Vector};
use crate::number::angle::Angle;
use crate::number::real::Real;

/// A circle with a positive radius.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circle {
    centre: Point,
    radius_squared: Real,
}

impl Circle {
    /// The circle about `centre`, or `None` unless `radius` is positive.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// assert!(Circle::new(&Point::new(0, 0), &5.into()).is_some());
    /// assert!(Circle::new(&Point::new(0, 0), &0.into()).is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn new(centre: &Point, radius: &Real) -> Option<Self> {
        radius
            .sign()
            .is_positive()
            .then(|| Self { centre: centre.clone(), radius_squared: radius * radius })
    }

    /// The circle about `centre` that passes through `point`, or `None` if they are the same.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert_eq!(Circle::through(&Point::new(0, 0), &Point::new(3, 4)), Some(circle));
    /// ```
    #[inline]
    #[must_use]
    pub fn through(centre: &Point, point: &Point) -> Option<Self> {
        (centre != point).then(|| Self {
            centre: centre.clone(),
            radius_squared: centre.distance_squared(point),
        })
    }

    /// The circle through three points, or `None` if they lie on one line.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// let (a, b, c) = (Point::new(3, 4), Point::new(-5, 0), Point::new(4, -3));
    /// assert_eq!(Circle::circumscribed(&a, &b, &c), Some(circle));
    /// assert_eq!(Circle::circumscribed(&a, &b, &a.midpoint(&b)), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn circumscribed(a: &Point, b: &Point, c: &Point) -> Option<Self> {
        // The centre is a + w, where 2w·u = u·u and 2w·v = v·v.
        let (u, v) = (Vector::between(a, b), Vector::between(a, c));
        let scale = Real::ratio(1, 2).checked_div(&u.cross(&v))?;
        let (u_squared, v_squared) = (u.dot(&u), v.dot(&v));
        let step = Vector(&v.1 * &u_squared - &u.1 * &v_squared, u.0 * v_squared - v.0 * u_squared);
        Some(Self {
            centre: a.moved(&step, &scale),
            radius_squared: step.dot(&step) * scale.powi(2),
        })
    }

    /// The centre.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert_eq!(circle.centre(), &Point::new(0, 0));
    /// ```
    #[inline]
    #[must_use]
    pub fn centre(&self) -> &Point {
        &self.centre
    }

    /// The square of the radius.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// # use truesign::Real;
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert_eq!(circle.radius_squared(), &Real::from(25));
    /// ```
    #[inline]
    #[must_use]
    pub fn radius_squared(&self) -> &Real {
        &self.radius_squared
    }

    /// The circle moved by (`dx`, `dy`).
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert!(circle.translated(&3.into(), &4.into()).passes_through(&Point::new(0, 0)));
    /// ```
    #[inline]
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        Self { centre: self.centre.translated(dx, dy), ..self.clone() }
    }

    /// The circle turned anticlockwise about `centre`.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// # use truesign::Angle;
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// let turned = circle.rotated(&Point::new(1, 0), &Angle::degrees(180));
    /// assert_eq!(turned.centre(), &Point::new(2, 0));
    /// ```
    #[inline]
    #[must_use]
    pub fn rotated(&self, centre: &Point, angle: &Angle) -> Self {
        Self { centre: self.centre.rotated(centre, angle), ..self.clone() }
    }

    /// Positive if `point` is inside the circle, negative outside, and zero on it.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// # use truesign::Sign;
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert_eq!(circle.side(&Point::new(3, 3)), Sign::Positive);
    /// ```
    #[inline]
    #[must_use]
    pub fn side(&self, point: &Point) -> Sign {
        self.radius_squared.cmp(&self.centre.distance_squared(point)).into()
    }

    /// Whether `point` is on the circle.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Point};
    /// # use truesign::Real;
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// assert!(circle.passes_through(&Point::new(1, Real::from(24).sqrt())));
    /// ```
    #[inline]
    #[must_use]
    pub fn passes_through(&self, point: &Point) -> bool {
        self.side(point).is_zero()
    }

    /// Where the circles meet. Of two points, the first is to the right of the line from this
    /// centre to the other.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Intersection, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// let both = Intersection::Two(Point::new(3, -4), Point::new(3, 4));
    /// assert_eq!(circle.intersect_circle(&circle.translated(&6.into(), &0.into())), both);
    /// ```
    #[inline]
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

impl Line {
    /// Where the line meets `circle`. Two points come in the order of the line's direction.
    ///
    /// ```
    /// # use truesign::construct::{Circle, Intersection, Line, Point};
    /// let circle = Circle::new(&Point::new(0, 0), &5.into()).unwrap();
    /// let tangent = Line::through(&Point::new(0, 5), &Point::new(1, 5)).unwrap();
    /// assert_eq!(tangent.intersect_circle(&circle), Intersection::One(Point::new(0, 5)));
    /// ```
    #[inline]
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
