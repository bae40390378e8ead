//! Points, the steps between them, and the points that two curves share.

use crate::number::angle::Angle;
use crate::number::convert::TryFromFloatError;
use crate::number::real::Real;

/// A point of the plane.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Point {
    /// The first coordinate.
    pub x: Real,
    /// The second coordinate.
    pub y: Real,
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

/// The step from one point to another.
#[derive(Clone, Debug)]
pub(super) struct Vector(pub Real, pub Real);

impl Vector {
    #[inline]
    pub fn between(from: &Point, to: &Point) -> Self {
        Self(&to.x - &from.x, &to.y - &from.y)
    }

    #[inline]
    pub fn dot(&self, other: &Self) -> Real {
        &self.0 * &other.0 + &self.1 * &other.1
    }

    #[inline]
    pub fn cross(&self, other: &Self) -> Real {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    #[inline]
    pub fn turned_left(&self) -> Self {
        Self(-&self.1, self.0.clone())
    }

    #[inline]
    pub fn rotated(&self, angle: &Angle) -> Self {
        let (cos, sin) = (angle.cos(), angle.sin());
        Self(&cos * &self.0 - &sin * &self.1, sin * &self.0 + cos * &self.1)
    }
}

impl Point {
    /// The point (`x`, `y`).
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// # use truesign::Real;
    /// let point = Point::new(1, Real::from(3).sqrt());
    /// assert_eq!(point.y.to_string(), "sqrt(3)");
    /// ```
    #[must_use]
    pub fn new(x: impl Into<Real>, y: impl Into<Real>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The point halfway to `other`.
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// assert_eq!(Point::new(0, 1).midpoint(&Point::new(4, 5)), Point::new(2, 3));
    /// ```
    #[inline]
    #[must_use]
    pub fn midpoint(&self, other: &Self) -> Self {
        let half = Real::ratio(1, 2);
        Self::new((&self.x + &other.x) * &half, (&self.y + &other.y) * half)
    }

    /// The square of the distance to `other`, which needs no new root.
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// # use truesign::Real;
    /// assert_eq!(Point::new(1, 1).distance_squared(&Point::new(2, 3)), Real::from(5));
    /// ```
    #[inline]
    #[must_use]
    pub fn distance_squared(&self, other: &Self) -> Real {
        let step = Vector::between(self, other);
        step.dot(&step)
    }

    /// The distance to `other`.
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// assert_eq!(Point::new(1, 1).distance(&Point::new(2, 3)).to_string(), "sqrt(5)");
    /// ```
    #[inline]
    #[must_use]
    pub fn distance(&self, other: &Self) -> Real {
        self.distance_squared(other).sqrt()
    }

    /// The point moved by (`dx`, `dy`).
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// assert_eq!(Point::new(1, 1).translated(&2.into(), &3.into()), Point::new(3, 4));
    /// ```
    #[inline]
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        Self::new(&self.x + dx, &self.y + dy)
    }

    /// The point turned anticlockwise about `centre`.
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// # use truesign::Angle;
    /// let turned = Point::new(2, 1).rotated(&Point::new(1, 1), &Angle::degrees(90));
    /// assert_eq!(turned, Point::new(1, 2));
    /// ```
    #[inline]
    #[must_use]
    pub fn rotated(&self, centre: &Self, angle: &Angle) -> Self {
        let Vector(dx, dy) = Vector::between(centre, self).rotated(angle);
        centre.translated(&dx, &dy)
    }

    /// The nearest `f64` to each coordinate.
    ///
    /// ```
    /// # use truesign::construct::Point;
    /// let point = Point::try_from([0.1, 0.2]).unwrap();
    /// assert_eq!(point.midpoint(&Point::new(0, 0)).to_f64(), [0.05, 0.1]);
    /// ```
    #[inline]
    #[must_use]
    pub fn to_f64(&self) -> [f64; 2] {
        [self.x.to_f64(), self.y.to_f64()]
    }

    #[inline]
    pub(super) fn moved(&self, step: &Vector, multiple: &Real) -> Self {
        self.translated(&(&step.0 * multiple), &(&step.1 * multiple))
    }
}

/// The point with exactly these coordinates. A NaN or an infinity is an error.
impl TryFrom<[f64; 2]> for Point {
    type Error = TryFromFloatError;

    #[inline]
    fn try_from([x, y]: [f64; 2]) -> Result<Self, TryFromFloatError> {
        Ok(Self { x: x.try_into()?, y: y.try_into()? })
    }
}
