//! Methods, traits and a module.

use exact::robust_predicate;

/// A point.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Up.
    pub y: f64,
}

/// A closed disc.
#[derive(Debug)]
pub struct Disc {
    /// Its centre.
    pub centre: Point,
    /// Its radius.
    pub radius: f64,
}

impl Disc {
    /// Whether `p` is in the disc.
    #[robust_predicate(crate = exact, fallible, batch)]
    #[must_use]
    pub fn holds(&self, p: Point) -> bool {
        let Point { x, y } = p - self.centre;
        x * x + y * y <= self.radius * self.radius
    }

    /// The one of two discs that reaches further to the right.
    #[robust_predicate(crate = exact, fallible)]
    #[must_use]
    pub fn further<'a>(&'a self, other: &'a Self) -> &'a Self {
        let Self { centre, radius } = other;
        let further = if centre.x + radius > self.centre.x + self.radius { other } else { self };
        further
    }
}

/// Something that can touch another of its kind.
pub trait Touch {
    /// Whether the two boundaries touch from outside.
    fn touches(&mut self, other: &Self) -> bool;
}

impl Touch for Disc {
    #[robust_predicate(crate = exact)]
    fn touches(&mut self, other: &Self) -> bool {
        let gap = other.centre - self.centre;
        gap.x.hypot(gap.y) == self.radius + other.radius
    }
}

/// Predicates that share helpers.
#[robust_predicate(crate = exact, fallible)]
pub mod plane {
    use super::Point;

    fn midpoint(a: Point, b: Point) -> Point {
        Point { x: a.x + b.x, y: a.y + b.y } / 2.0
    }

    /// Whether the midpoint of `a` and `b` is above `p`.
    #[must_use]
    pub fn is_above(a: Point, b: Point, p: Point) -> bool {
        midpoint(a, b).y > p.y
    }

    /// Whether it is above both points.
    #[robust_predicate(batch)]
    #[must_use]
    pub fn is_above_both(a: Point, b: Point, others: [Point; 2]) -> bool {
        is_above(a, b, others[0]) && is_above(a, b, others[1])
    }
}
