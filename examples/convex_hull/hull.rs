//! Andrew's monotone chain, and an exact check of what it builds.

use std::fmt;

use truesign::Sign;

use crate::{Point, turn};

/// Two chains that each join the least point to the greatest, in lexicographic order.
pub struct Hull {
    lower: Vec<Point>,
    upper: Vec<Point>,
}

/// Why a hull is not the true one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    /// It bends inwards at this corner, or does not bend.
    NotConvexAt(Point),
    /// This point is outside it.
    Misses(Point),
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotConvexAt([x, y]) => write!(formatter, "({x:?}, {y:?}) is not a convex corner"),
            Self::Misses([x, y]) => write!(formatter, "({x:?}, {y:?}) is outside it"),
        }
    }
}

impl Hull {
    /// The hull of finite `points`, if `turn` tells the truth.
    pub fn new(points: &[Point], turn: fn(Point, Point, Point) -> Sign) -> Self {
        let mut sorted = points.to_vec();
        sorted.sort_by(|p, q| p.partial_cmp(q).expect("the points are finite"));
        sorted.dedup();

        let lower = left_turns(sorted.iter(), turn);
        let mut upper = left_turns(sorted.iter().rev(), turn);
        upper.reverse();
        Self { lower, upper }
    }

    /// The corners, counterclockwise.
    pub fn corners(&self) -> Vec<Point> {
        let inner = self.upper.iter().skip(1).rev().skip(1);
        self.lower.iter().chain(inner).copied().collect()
    }

    /// What keeps this from being the true hull of `points`, judged exactly.
    ///
    /// A convex polygon that has its corners among the points, and holds them all, is their hull.
    pub fn flaw(&self, points: &[Point]) -> Option<Flaw> {
        let chains = [(&self.lower, Sign::Positive), (&self.upper, Sign::Negative)];
        chains.into_iter().find_map(|(chain, inwards)| {
            let mut bends = chain.windows(3);
            if let Some(bend) = bends.find(|p| turn(p[0], p[1], p[2]) != inwards) {
                return Some(Flaw::NotConvexAt(bend[1]));
            }
            let outside = |&&point: &&Point| {
                let next = chain.partition_point(|&corner| corner < point);
                next > 0 && turn(chain[next - 1], chain[next], point) == -inwards
            };
            points.iter().find(outside).copied().map(Flaw::Misses)
        })
    }
}

/// What is left of `points` when each at which the path does not turn left is dropped.
fn left_turns<'a>(
    points: impl Iterator<Item = &'a Point>,
    turn: fn(Point, Point, Point) -> Sign,
) -> Vec<Point> {
    let mut chain = Vec::new();
    for &point in points {
        while let [.., a, b] = chain[..]
            && !turn(a, b, point).is_positive()
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{KETTNER, turn_in_floats};

    #[test]
    fn kettners_points_have_a_triangular_hull_that_floats_dent() {
        let hull = Hull::new(&KETTNER, turn);
        assert_eq!(hull.corners(), [KETTNER[5], KETTNER[1], KETTNER[3]]);
        assert_eq!(hull.flaw(&KETTNER), None);
        let dented = Hull::new(&KETTNER, turn_in_floats).flaw(&KETTNER);
        assert!(matches!(dented, Some(Flaw::NotConvexAt(_))));
    }

    #[test]
    fn a_point_that_floats_lose_to_underflow_is_noticed() {
        let points = [[0.0, 0.0], [1e-200, 1e-200], [2e-200, 0.0]];
        let flaw = Hull::new(&points, turn_in_floats).flaw(&points);
        assert_eq!(flaw, Some(Flaw::Misses(points[1])));
    }

    #[test]
    fn repeated_and_collinear_points_are_not_corners() {
        let corners = |points: &[Point]| {
            let hull = Hull::new(points, turn);
            assert_eq!(hull.flaw(points), None);
            hull.corners()
        };
        assert_eq!(corners(&[[0.0, 1.0], [-0.0, 1.0]]), [[0.0, 1.0]]);
        assert_eq!(corners(&[[0.0, 2.0], [0.0, 3.0], [0.0, 1.0]]), [[0.0, 1.0], [0.0, 3.0]]);
    }
}
