//! Lines.

use num_traits::Zero;
use truesign_base::Sign;

use super::point::{Intersection, Point, Vector};
use crate::number::angle::Angle;
use crate::number::real::Real;

/// An infinite line. It has a direction, which orders intersections and tells its two sides apart,
/// but lines are equal whenever they have the same points.
#[derive(Clone, Debug)]
pub struct Line {
    pub(super) origin: Point,
    /// Not zero.
    pub(super) direction: Vector,
}

impl Line {
    /// The line directed from `from` to `to`, or `None` if they are the same point.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// assert!(Line::through(&Point::new(0, 0), &Point::new(1, 2)).is_some());
    /// assert!(Line::through(&Point::new(1, 2), &Point::new(1, 2)).is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn through(from: &Point, to: &Point) -> Option<Self> {
        (from != to).then(|| Self { origin: from.clone(), direction: Vector::between(from, to) })
    }

    /// The line through `point` with the same direction.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert!(diagonal.parallel_through(&Point::new(0, 1)).passes_through(&Point::new(2, 3)));
    /// ```
    #[inline]
    #[must_use]
    pub fn parallel_through(&self, point: &Point) -> Self {
        Self { origin: point.clone(), direction: self.direction.clone() }
    }

    /// The line through `point` with the direction turned a right angle anticlockwise.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert!(diagonal.perpendicular_through(&Point::new(0, 1)).passes_through(&Point::new(1, 0)));
    /// ```
    #[inline]
    #[must_use]
    pub fn perpendicular_through(&self, point: &Point) -> Self {
        Self { origin: point.clone(), direction: self.direction.turned_left() }
    }

    /// The line moved by (`dx`, `dy`).
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert_eq!(diagonal.translated(&3.into(), &3.into()), diagonal);
    /// ```
    #[inline]
    #[must_use]
    pub fn translated(&self, dx: &Real, dy: &Real) -> Self {
        self.parallel_through(&self.origin.translated(dx, dy))
    }

    /// The line turned anticlockwise about `centre`.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// # use truesign::Angle;
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// let upright = diagonal.rotated(&Point::new(0, 0), &Angle::degrees(45));
    /// assert!(upright.passes_through(&Point::new(0, 7)));
    /// ```
    #[inline]
    #[must_use]
    pub fn rotated(&self, centre: &Point, angle: &Angle) -> Self {
        Self {
            origin: self.origin.rotated(centre, angle),
            direction: self.direction.rotated(angle),
        }
    }

    /// Positive if `point` is to the left of the line, negative to the right, and zero on it.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// # use truesign::Sign;
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert_eq!(diagonal.side(&Point::new(0, 1)), Sign::Positive);
    /// ```
    #[inline]
    #[must_use]
    pub fn side(&self, point: &Point) -> Sign {
        self.direction.cross(&Vector::between(&self.origin, point)).sign()
    }

    /// Whether the line passes through `point`.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// # use truesign::Real;
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert!(diagonal.passes_through(&Point::new(Real::pi(), Real::pi())));
    /// ```
    #[inline]
    #[must_use]
    pub fn passes_through(&self, point: &Point) -> bool {
        self.side(point).is_zero()
    }

    /// Whether the lines are parallel or the same.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// assert!(diagonal.is_parallel_to(&diagonal.translated(&1.into(), &0.into())));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_parallel_to(&self, other: &Self) -> bool {
        self.direction.cross(&other.direction).is_zero()
    }

    /// Whether the lines meet at a right angle.
    ///
    /// ```
    /// # use truesign::construct::{Line, Point};
    /// # use truesign::Angle;
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// let turned = diagonal.rotated(&Point::new(5, 1), &Angle::degrees(90));
    /// assert!(diagonal.is_perpendicular_to(&turned));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_perpendicular_to(&self, other: &Self) -> bool {
        self.direction.dot(&other.direction).is_zero()
    }

    /// Where the lines meet: never at two points.
    ///
    /// ```
    /// # use truesign::construct::{Intersection, Line, Point};
    /// let diagonal = Line::through(&Point::new(0, 0), &Point::new(1, 1)).unwrap();
    /// let other = Line::through(&Point::new(0, 4), &Point::new(4, 0)).unwrap();
    /// assert_eq!(diagonal.intersect_line(&other), Intersection::One(Point::new(2, 2)));
    /// ```
    #[inline]
    #[must_use]
    pub fn intersect_line(&self, other: &Self) -> Intersection {
        let offset = Vector::between(&self.origin, &other.origin).cross(&other.direction);
        match offset.checked_div(&self.direction.cross(&other.direction)) {
            Some(multiple) => Intersection::One(self.origin.moved(&self.direction, &multiple)),
            None if offset.is_zero() => Intersection::Coincident,
            None => Intersection::Empty,
        }
    }
}

impl PartialEq for Line {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_parallel_to(other) && self.passes_through(&other.origin)
    }
}

impl Eq for Line {}
