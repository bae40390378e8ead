//! The classic predicates from their definitions as determinants, in any dimension.
//!
//! The signs follow Shewchuk's conventions.

use crate::{Dyadic, Ring};

/// The determinant of a square matrix of at least one row, by Laplace's expansion.
pub fn determinant<T: Ring>(rows: &[Vec<T>]) -> T {
    minor(rows, &Vec::from_iter(0..rows.len()))
}

fn minor<T: Ring>(rows: &[Vec<T>], columns: &[usize]) -> T {
    if let [column] = columns {
        return rows[0][*column].clone();
    }
    let term = |i: usize| {
        let others = [&columns[..i], &columns[i + 1..]].concat();
        rows[0][columns[i]].clone() * minor(&rows[1..], &others)
    };
    // t₀ − (t₁ − (t₂ − …)) alternates the signs.
    let terms = (0..columns.len()).rev().map(term);
    terms.reduce(|rest, term| term - rest).expect("no rows")
}

/// The squared length of a vector of at least one component.
pub fn norm2<T: Ring>(vector: &[T]) -> T {
    let squares = vector.iter().map(|x| x.clone() * x.clone());
    squares.reduce(T::add).expect("no components")
}

/// Each point but the last, minus the last.
fn offsets<T: Ring>(points: &[impl AsRef<[T]>]) -> Vec<Vec<T>> {
    let (origin, others) = points.split_last().expect("no points");
    let offset = |point: &[T]| {
        let pairs = point.iter().zip(origin.as_ref());
        pairs.map(|(x, o)| x.clone() - o.clone()).collect()
    };
    others.iter().map(|point| offset(point.as_ref())).collect()
}

/// The determinant of `orient2d` and `orient3d`, for d + 1 points in d dimensions.
pub fn orientation<T: Ring>(points: &[impl AsRef<[T]>]) -> T {
    determinant(&offsets(points))
}

/// The determinant of `incircle` and `insphere`, for d + 2 points in d dimensions.
pub fn lifted<T: Ring>(points: &[impl AsRef<[T]>]) -> T {
    let mut rows = offsets(points);
    for row in &mut rows {
        row.push(norm2(row));
    }
    determinant(&rows)
}

/// A determinant that vanishes when its points lie on one surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// A hyperplane in this many dimensions: [`orientation`].
    Flat(usize),
    /// A sphere in this many dimensions: [`lifted`].
    Sphere(usize),
}

impl Surface {
    /// The test that `orient2d` makes.
    pub const ORIENT2D: Self = Self::Flat(2);
    /// The test that `orient3d` makes.
    pub const ORIENT3D: Self = Self::Flat(3);
    /// The test that `incircle` makes.
    pub const INCIRCLE: Self = Self::Sphere(2);
    /// The test that `insphere` makes.
    pub const INSPHERE: Self = Self::Sphere(3);

    /// The test that takes `P` points in `D` dimensions.
    pub fn of<const D: usize, const P: usize>() -> Self {
        const { assert!(P == D + 1 || P == D + 2) };
        if P == D + 1 { Self::Flat(D) } else { Self::Sphere(D) }
    }

    /// How many coordinates a point has.
    pub fn dimension(self) -> usize {
        let (Self::Flat(dimension) | Self::Sphere(dimension)) = self;
        dimension
    }

    /// How many points the test takes.
    pub fn points(self) -> usize {
        match self {
            Self::Flat(dimension) => dimension + 1,
            Self::Sphere(dimension) => dimension + 2,
        }
    }

    /// The exact sign for `coordinates`, given point by point.
    pub fn sign(self, coordinates: &[f64]) -> i8 {
        assert_eq!(coordinates.len(), self.points() * self.dimension());
        let exact = Vec::from_iter(coordinates.iter().map(|&x| Dyadic::from(x)));
        let points = Vec::from_iter(exact.chunks(self.dimension()));
        match self {
            Self::Flat(_) => orientation(&points).sign(),
            Self::Sphere(_) => lifted(&points).sign(),
        }
    }
}

/// Positive if `a`, `b`, `c` turn counterclockwise.
pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> i8 {
    Surface::ORIENT2D.sign([a, b, c].as_flattened())
}

/// Positive if `a`, `b`, `c` turn clockwise as seen from `d`.
pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> i8 {
    Surface::ORIENT3D.sign([a, b, c, d].as_flattened())
}

/// Positive if `d` is inside the circle through the counterclockwise `a`, `b`, `c`.
pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> i8 {
    Surface::INCIRCLE.sign([a, b, c, d].as_flattened())
}

/// Positive if `e` is inside the sphere through the positively oriented `a`, `b`, `c`, `d`.
pub fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) -> i8 {
    Surface::INSPHERE.sign([a, b, c, d, e].as_flattened())
}
