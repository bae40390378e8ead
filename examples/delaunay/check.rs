//! An exact check of a list of triangles, which trusts neither the algorithm nor its predicates.
//!
//! If all triangles turn counterclockwise, and the edges that no two of them share are just those
//! of the convex hull, then they cover the hull once. If also no triangle has a neighbour's corner
//! inside its circle, and no point is left out, they are a Delaunay triangulation.

use std::collections::BTreeSet;

use truesign::Sign;
use truesign::predicates::{incircle, orient2d};

use crate::Point;
use crate::triangulate::{Geometry, Triangle};

/// Something that a Delaunay triangulation or its Voronoi diagram does not have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// A triangle that is flat, or turns clockwise.
    Folded(Triangle),
    /// An edge with a gap or an overlap beside it.
    Torn([u32; 2]),
    /// An edge that should be the other diagonal of its two triangles.
    NotDelaunay([u32; 2]),
    /// A point that is no triangle's corner.
    Lost(u32),
    /// An edge whose two triangles have one circle, but were given two centres.
    SplitVertex([u32; 2]),
}

/// An edge, with the indices of the triangles on its left and on its right.
pub struct Edge {
    pub ends: [u32; 2],
    pub left: u32,
    pub right: Option<u32>,
}

/// A triangulation and its Voronoi diagram, with what is wrong with them.
pub struct Diagram {
    pub name: &'static str,
    pub triangles: Vec<Triangle>,
    /// The Voronoi vertex of each triangle.
    pub centres: Vec<Point>,
    pub edges: Vec<Edge>,
    /// The number of edges whose two triangles have one circle.
    pub ties: usize,
    pub faults: Vec<Fault>,
}

impl Diagram {
    /// Checks the `triangles` of sorted, distinct `points`, and the centres that `G` gives them.
    pub fn checked<G: Geometry>(points: &[Point], triangles: Vec<Triangle>) -> Self {
        let at = |vertex: u32| points[vertex as usize];
        let mut faults = Vec::new();
        let mut is_corner = vec![false; points.len()];
        let mut centres = Vec::new();
        for &triangle in &triangles {
            let [a, b, c] = triangle.map(at);
            if !orient2d(a, b, c).is_positive() {
                faults.push(Fault::Folded(triangle));
            }
            centres.push(G::circumcentre(a, b, c));
            triangle.iter().for_each(|&corner| is_corner[corner as usize] = true);
        }
        faults.extend((0..).zip(is_corner).filter(|it| !it.1).map(|(lost, _)| Fault::Lost(lost)));

        let (edges, mut hull, mut ties) = (edges(&triangles), hull(points), 0);
        for &Edge { ends, left, right } in &edges {
            let Some(right) = right else {
                faults.extend((!hull.remove(&ends)).then_some(Fault::Torn(ends)));
                continue;
            };
            let [a, b, c] = triangles[left as usize].map(at);
            let far = triangles[right as usize].into_iter().find(|corner| !ends.contains(corner));
            match far.map(|far| incircle(a, b, c, at(far))) {
                Some(Sign::Negative) => {}
                Some(Sign::Zero) => {
                    ties += 1;
                    let [one, other] = [left, right].map(|it| bits(centres[it as usize]));
                    faults.extend((one != other).then_some(Fault::SplitVertex(ends)));
                }
                _ => faults.push(Fault::NotDelaunay(ends)),
            }
        }
        faults.extend(hull.into_iter().map(Fault::Torn));
        Self { name: G::NAME, triangles, centres, edges, ties, faults }
    }

    pub fn distinct_centres(&self) -> usize {
        let mut centres = Vec::from_iter(self.centres.iter().copied().map(bits));
        centres.sort_unstable();
        centres.dedup();
        centres.len()
    }

    /// The number of faults of each kind, in words.
    pub fn verdict(&self) -> String {
        let kind = |fault: &Fault| match fault {
            Fault::Folded(_) => "flat or folded",
            Fault::Torn(_) => "torn",
            Fault::NotDelaunay(_) => "not Delaunay",
            Fault::Lost(_) => "lost",
            Fault::SplitVertex(_) => "split in the Voronoi diagram",
        };
        let count = |name| self.faults.iter().filter(|&fault| kind(fault) == name).count();
        let kinds = BTreeSet::from_iter(self.faults.iter().map(kind));
        let counts = Vec::from_iter(kinds.into_iter().map(|it| format!("{} {it}", count(it))));
        match self.faults.len() {
            0 => "checked exactly, no faults".to_owned(),
            1 => format!("1 fault: {}", counts[0]),
            faults => format!("{faults} faults: {}", counts.join(", ")),
        }
    }
}

fn bits(point: Point) -> [u64; 2] {
    point.map(f64::to_bits)
}

/// Pairs each side of a triangle with one that runs the other way, if there is one.
fn edges(triangles: &[Triangle]) -> Vec<Edge> {
    let sides = (0..).zip(triangles).flat_map(|(left, &[a, b, c])| {
        [[a, b], [b, c], [c, a]].map(|ends| Edge { ends, left, right: None })
    });
    let mut edges = Vec::from_iter(sides);
    edges.sort_unstable_by_key(|&Edge { ends: [a, b], .. }| (a.min(b), a.max(b)));
    edges.dedup_by(|next, edge| {
        let is_pair = edge.right.is_none() && edge.ends == [next.ends[1], next.ends[0]];
        edge.right = edge.right.or(is_pair.then_some(next.left));
        is_pair
    });
    edges
}

/// The edges of the convex hull, counterclockwise, with every point on it as a vertex.
fn hull(points: &[Point]) -> BTreeSet<[u32; 2]> {
    let at = |vertex: u32| points[vertex as usize];
    // The lower half from left to right, and then the upper half back.
    let (count, mut edges) = (points.len() as u32, BTreeSet::new());
    for order in [Vec::from_iter(0..count), Vec::from_iter((0..count).rev())] {
        let mut chain: Vec<u32> = Vec::new();
        for c in order {
            while matches!(chain[..], [.., a, b] if orient2d(at(a), at(b), at(c)).is_negative()) {
                chain.pop();
            }
            chain.push(c);
        }
        edges.extend(chain.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    edges
}
