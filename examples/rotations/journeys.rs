//! Sequences of turns and moves that bring a shape back to where it began, for any kind of number.

use num_traits::{NumRef, RefNum, Signed, ToPrimitive};
use truesign::{Angle, Real};

pub trait Coordinate: NumRef + Signed + ToPrimitive + Clone + From<i32> {
    fn cos_sin(degrees: i32) -> (Self, Self);
}

impl Coordinate for f64 {
    fn cos_sin(degrees: i32) -> (Self, Self) {
        let radians = f64::from(degrees).to_radians();
        (radians.cos(), radians.sin())
    }
}

impl Coordinate for Real {
    fn cos_sin(degrees: i32) -> (Self, Self) {
        let angle = Angle::degrees(degrees.into());
        (angle.cos(), angle.sin())
    }
}

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

pub struct Journey {
    pub name: &'static str,
    corners: &'static [[i32; 3]],
    /// Each lap makes these turns, about an axis and by some degrees,
    turns: &'static [(usize, i32)],
    /// and then this move.
    step: [i32; 3],
    laps: usize,
}

const TRIANGLE: &[[i32; 3]] = &[[0, 0, 0], [4, 0, 0], [1, 3, 0]];
const TETRAHEDRON: &[[i32; 3]] = &[[0, 0, 0], [4, 0, 0], [1, 3, 0], [1, 1, 5]];

/// A turn and a move across its axis make a turn about a parallel axis, so whole turns come back.
pub const JOURNEYS: [Journey; 5] = [
    Journey {
        name: "2D: 6 × 60°", corners: TRIANGLE, turns: &[(Z, 60)], step: [0, 0, 0], laps: 6
    },
    Journey {
        name: "2D: 5 × (72°, move)",
        corners: TRIANGLE,
        turns: &[(Z, 72)],
        step: [7, 1, 0],
        laps: 5,
    },
    Journey {
        name: "2D: 360 × (1°, move)",
        corners: TRIANGLE,
        turns: &[(Z, 1)],
        step: [1, 0, 0],
        laps: 360,
    },
    // Two right angles make a third of a turn about the diagonal (1, 1, −1).
    Journey {
        name: "3D: 300 × (90°, 90°, move)",
        corners: TETRAHEDRON,
        turns: &[(X, 90), (Y, 90)],
        step: [1, 2, 3],
        laps: 300,
    },
    Journey {
        name: "3D: 24 × (15° on a 20° tilt, move)",
        corners: TETRAHEDRON,
        turns: &[(X, 20), (Z, 15), (X, -20)],
        step: [3, 0, 0],
        laps: 24,
    },
];

impl Journey {
    /// How far each coordinate of each corner ends from where it began.
    pub fn drift<T: Coordinate>(&self) -> Vec<T>
    where
        for<'a> &'a T: RefNum<T>,
    {
        let turns: Vec<_> =
            self.turns.iter().map(|&(axis, degrees)| (axis, T::cos_sin(degrees))).collect();
        let travel = |corner: &[i32; 3]| {
            let mut point = corner.map(T::from);
            for _ in 0..self.laps {
                for (axis, (cos, sin)) in &turns {
                    let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
                    (point[u], point[v]) =
                        (cos * &point[u] - sin * &point[v], sin * &point[u] + cos * &point[v]);
                }
                point = [X, Y, Z].map(|axis| &point[axis] + T::from(self.step[axis]));
            }
            [X, Y, Z].map(|axis| &point[axis] - T::from(corner[axis]))
        };
        self.corners.iter().flat_map(travel).collect()
    }
}
