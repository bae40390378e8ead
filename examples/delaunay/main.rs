//! The Delaunay triangulation and the Voronoi diagram of any points.
//!
//! `cargo run --release --example delaunay -- [FILE [PICTURE.svg]]` reads a point a line from
//! `FILE`, or makes up some awkward ones. It triangulates them with truesign and with plain floats,
//! checks both results exactly, and draws them.
//!
//! All the geometry is the three formulas below. Nothing else has a tolerance, or a case for points
//! on one circle.

#[cfg(all(test, feature = "cgal"))]
mod cgal;
mod check;
mod floats;
mod mesh;
#[path = "../support/output.rs"]
mod output;
mod picture;
#[path = "../support/points/mod.rs"]
mod points;
mod sample;
#[path = "../support/svg.rs"]
mod svg;
#[cfg(test)]
mod tests;
mod triangulate;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use check::Diagram;
use triangulate::Geometry;
use truesign::{Sign, robust_construction, robust_predicate};

type Point = [f64; 2];

/// Arithmetic without rounding.
struct Exact;

impl Geometry for Exact {
    const NAME: &str = "truesign";

    /// Positive if `a`, `b`, `c` turn counterclockwise.
    #[robust_predicate]
    fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
        cross(a - c, b - c)
    }

    /// Positive if `d` is inside the circle through `a`, `b`, `c`, which turn counterclockwise.
    ///
    /// Each point is lifted onto a paraboloid, and then by an infinitesimal of its own. So no four
    /// points are on one circle, and there is just one Delaunay triangulation.
    #[robust_predicate]
    fn in_circle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
        let lift = |p: [f64; 2]| [p[0] - d[0], p[1] - d[1], norm2(p - d) + eps!(p) - eps!(d)];
        det([lift(a), lift(b), lift(c)])
    }

    /// The centre of that circle, rounded once. So it does not depend on which three points of
    /// the circle are given.
    #[robust_construction]
    fn circumcentre(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        let (u, v) = (b - a, c - a);
        let w = (v * norm2(u) - u * norm2(v)) / (2.0 * cross(u, v));
        [a[0] + w[1], a[1] - w[0]]
    }
}

/// The `points` from left to right, and upwards where that ties, each once.
fn distinct(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable_by(|p, q| p.partial_cmp(q).expect("the points are finite"));
    points.dedup();
    points
}

/// Triangulates the distinct `points`, and says how that went.
fn diagram<G: Geometry>(points: &[Point]) -> Diagram {
    let start = Instant::now();
    let triangles = triangulate::triangles::<G>(points);
    let seconds = start.elapsed().as_secs_f64();
    let diagram = Diagram::checked::<G>(points, triangles);
    println!("{}: {} ({seconds:.2} s)", G::NAME, diagram.verdict());
    diagram
}

fn compare([file, picture]: [Option<PathBuf>; 2]) -> Result<(), String> {
    let points = distinct(file.map_or_else(|| Ok(sample::points()), |path| points::read(&path))?);
    println!("distinct points: {}", points.len());
    let no_area = match points[..] {
        [] => Some("there are no points"),
        [_] => Some("there is only one point"),
        [a, b, ..] => points
            .iter()
            .all(|&p| Exact::turn(a, b, p).is_zero())
            .then_some("the points are collinear: they all lie on one line"),
    };
    if let Some(reason) = no_area {
        println!("triangles: 0\nnothing to triangulate, because {reason}");
        return Ok(());
    }

    let exact = diagram::<Exact>(&points);
    println!("triangles: {}", exact.triangles.len());
    println!("ties broken: {}", exact.ties);
    println!("Voronoi vertices: {}", exact.distinct_centres());
    let rounded = diagram::<floats::Floats>(&points);

    let svg = picture::draw(&points, [&rounded, &exact]);
    output::save(picture, "delaunay.svg", svg.as_bytes())?;
    if exact.faults.is_empty() { Ok(()) } else { Err("the check failed: a bug".to_owned()) }
}

fn main() -> ExitCode {
    output::run_with_paths("delaunay [FILE [PICTURE.svg]]", compare)
}
