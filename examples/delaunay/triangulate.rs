//! Delaunay triangulation by divide and conquer, in O(n log n) steps for any points.
//!
//! After Guibas and Stolfi, "Primitives for the manipulation of general subdivisions and the
//! computation of Voronoi diagrams".

use std::marker::PhantomData;
use std::ops::Range;

use truesign::Sign;

use crate::Point;
use crate::mesh::{Edge, Mesh};

/// From this many points on, progress is shown.
const MANY: usize = 200_000;

/// All that the algorithm and its picture need to know about the plane.
pub trait Geometry {
    const NAME: &str;

    fn turn(a: Point, b: Point, c: Point) -> Sign;
    fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign;
    fn circumcentre(a: Point, b: Point, c: Point) -> Point;
}

/// The indices of a triangle's corners, counterclockwise.
pub type Triangle = [u32; 3];

/// The Delaunay triangles of two or more sorted, distinct `points`, if `G` tells the truth.
pub fn triangles<G: Geometry>(points: &[Point]) -> Vec<Triangle> {
    let mut builder =
        Builder::<G> { points, mesh: Mesh::default(), steps: 0..0, geometry: PhantomData };
    let (first, _) = builder.triangulate(0..points.len() as u32);
    builder.mesh.triangles(first.reversed())
}

struct Builder<'a, G> {
    points: &'a [Point],
    mesh: Mesh,
    /// The steps that the current merge may still take.
    steps: Range<u64>,
    geometry: PhantomData<G>,
}

impl<G: Geometry> Builder<'_, G> {
    /// Triangulates a range of the points. Returns two edges of its hull: the one that leaves the
    /// first point counterclockwise, and the one that leaves the last point clockwise.
    fn triangulate(&mut self, Range { start, end }: Range<u32>) -> (Edge, Edge) {
        let count = end - start;
        if count <= 3 {
            return self.triangulate_few(start, count);
        }
        let (mut first, left) = self.triangulate(start..start + count / 2);
        let (right, mut last) = self.triangulate(start + count / 2..end);

        // Wrong signs can send a loop round for ever. True ones need fewer steps than this.
        self.steps = 0..8 * u64::from(count);
        let base = self.join_below(left, right);
        if self.mesh.end(base) == self.mesh.origin(first) {
            first = base.reversed();
        }
        if self.mesh.origin(base) == self.mesh.origin(last) {
            last = base;
        }
        self.zip_upwards(base);

        let total = self.points.len();
        if total >= MANY && (total / 5..total / 3).contains(&(count as usize)) {
            eprintln!("{}: {end} of {total} points", G::NAME);
        }
        (first, last)
    }

    /// The same for two or three points.
    fn triangulate_few(&mut self, start: u32, count: u32) -> (Edge, Edge) {
        let a = self.mesh.add(start, start + 1);
        if count == 2 {
            return (a, a.reversed());
        }
        let b = self.mesh.add(start + 1, start + 2);
        self.mesh.splice(a.reversed(), b);
        let turn = self.side(a, start + 2);
        match (!turn.is_zero()).then(|| self.mesh.connect(b, a)) {
            Some(c) if turn.is_negative() => (c.reversed(), c),
            _ => (a, b.reversed()),
        }
    }

    /// Walks down the facing sides of two hulls, and adds their lower tangent, from right to left.
    fn join_below(&mut self, mut left: Edge, mut right: Edge) -> Edge {
        while self.steps.next().is_some() {
            if self.side(left, self.mesh.origin(right)).is_positive() {
                left = self.mesh.next(left);
            } else if self.side(right, self.mesh.origin(left)).is_negative() {
                right = self.mesh.counterclockwise(right.reversed());
            } else {
                break;
            }
        }
        self.mesh.connect(right.reversed(), left)
    }

    /// Fills the gap between two triangulations with triangles, each on top of the last.
    fn zip_upwards(&mut self, mut base: Edge) {
        while self.steps.next().is_some() {
            let left = self.candidate(base, base.reversed(), Mesh::counterclockwise);
            let right = self.candidate(base, base, Mesh::clockwise);
            base = match (left, right) {
                (Some(left), Some(right)) if !self.encloses(base, left, right) => {
                    self.mesh.connect(base.reversed(), left.reversed())
                }
                (_, Some(right)) => self.mesh.connect(right, base.reversed()),
                (Some(left), None) => self.mesh.connect(base.reversed(), left.reversed()),
                (None, None) => return,
            };
        }
    }

    /// The edge that could make a triangle with `base`, found by turning up from `pivot`, which is
    /// `base` in one of its directions. Edges that this shows not to be Delaunay are removed.
    fn candidate(
        &mut self,
        base: Edge,
        pivot: Edge,
        turn_up: impl Fn(&Mesh, Edge) -> Edge,
    ) -> Option<Edge> {
        let is_above = |this: &Self, edge| this.side(base, this.mesh.end(edge)).is_negative();
        let mut edge = Some(turn_up(&self.mesh, pivot)).filter(|&edge| is_above(self, edge))?;
        loop {
            let next = turn_up(&self.mesh, edge);
            if next == pivot || !self.encloses(base, edge, next) || self.steps.next().is_none() {
                return is_above(self, edge).then_some(edge);
            }
            self.mesh.remove(edge);
            edge = next;
        }
    }

    /// On which side of `edge` a vertex lies: positive on the left.
    fn side(&self, edge: Edge, vertex: u32) -> Sign {
        let vertices = [self.mesh.origin(edge), self.mesh.end(edge), vertex];
        let [a, b, c] = vertices.map(|vertex| self.points[vertex as usize]);
        G::turn(a, b, c)
    }

    /// Whether the circle through `base` and the end of `edge` has the end of `other` inside it.
    fn encloses(&self, base: Edge, edge: Edge, other: Edge) -> bool {
        let ends = [base, base.reversed(), edge, other].map(|edge| self.mesh.end(edge));
        let [a, b, c, d] = ends.map(|vertex| self.points[vertex as usize]);
        G::in_circle(a, b, c, d).is_positive()
    }
}
