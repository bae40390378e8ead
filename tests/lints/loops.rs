//! Loops at run time, sums, everyday macros and an `impl` block.

use core::cmp::Ordering;

use exact::{robust_predicate, Sign};

/// A ring, or a line that is not closed.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a> {
    /// Its corners.
    pub corners: &'a [[f64; 2]],
}

#[robust_predicate(crate = exact, fallible)]
impl Path<'_> {
    fn area(&self) -> f64 {
        let corners: &[[f64; 2]] = self.corners;
        let count = corners.len();
        if count < 3 {
            return 0.0;
        }
        (0..count).map(|i| cross(corners[i], corners[(i + 1) % count])).sum()
    }

    /// Which of two rings has the greater area.
    #[must_use]
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        self.area().partial_cmp(&other.area())
    }
}

/// The sign of a sum, and how many of its terms were left out.
///
/// # Panics
///
/// If a point is the origin.
#[robust_predicate(crate = exact, fallible, batch)]
#[must_use]
pub fn sweep(points: &[[f64; 2]], limit: f64) -> Option<(Sign, usize)> {
    let (mut previous, mut sum, mut skipped) = (*points.first()?, 0.0, 0);
    'points: for &point in points {
        assert!(norm2(point) > 0.0, "{point:?} is the origin");
        let mut axis = 0;
        while axis < 2 {
            if !(-limit..=limit).contains(&(point[axis] * 2.0)) {
                skipped += 1;
                continue 'points;
            }
            axis += 1;
        }
        sum += if point[0] > 0.0 {
            cross(previous, point).abs()
        } else {
            (point[1] + 0.5).clamp(0.0, limit)
        };
        previous = point;
    }
    let is_flat =
        points.windows(2).all(|pair| matches!(Sign::of(cross(pair[0], pair[1])), Sign::Zero));
    debug_assert_ne!(limit + 1.0, 1.0);
    Some((Sign::of(sum).then_with(|| if is_flat { Sign::Zero } else { Sign::Positive }), skipped))
}
