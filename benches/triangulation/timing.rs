//! Times spade's Delaunay triangulation of one set of points. `run` compares two builds of this.
//!
//! The argument is the name of a generated set, or a file with `x y` on each line. The output is the
//! number of points, a hash of the triangles, and the least microseconds for `bulk_load` and `insert`.

use std::f64::consts::TAU;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use spade::{DelaunayTriangulation, Point2, Triangulation};

type Point = Point2<f64>;
type Mesh = DelaunayTriangulation<Point>;

/// How long each way of building is repeated.
const TURN: Duration = Duration::from_millis(100);

/// The generated set of this name, if there is one.
fn generated(name: &str) -> Option<Vec<Point>> {
    // Knuth's linear congruential generator.
    let mut state = 1_u64;
    let mut uniform = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    };
    let lattice = (0..10_000).map(|at| (f64::from(at % 100), f64::from(at / 100)));
    let points: Vec<(f64, f64)> = match name {
        "random" => lattice.map(|_| (uniform(), uniform())).collect(),
        "integers" => lattice.collect(),
        "tenths" => lattice.map(|(x, y)| (x * 0.1, y * 0.1)).collect(),
        "map" => lattice.map(|(x, y)| ((x - 1e3) / 1e7, (y + 51.5e7) / 1e7)).collect(),
        "rings" => {
            let polar = |(step, ring): (f64, f64)| {
                let (sin, cos) = (TAU * step / 100.0).sin_cos();
                ((ring + 1.0) * cos, (ring + 1.0) * sin)
            };
            lattice.map(polar).collect()
        }
        _ => return None,
    };
    Some(points.into_iter().map(|(x, y)| Point::new(x, y)).collect())
}

fn read(path: &str) -> Result<Vec<Point>, String> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("cannot read it: {error}"))?;
    let point = |(index, line): (usize, &str)| match Vec::from_iter(
        line.split_whitespace().map(str::parse),
    )[..]
    {
        [Ok(x), Ok(y)] => Ok(Point::new(x, y)),
        _ => Err(format!("line {} is not two numbers, `x y`", index + 1)),
    };
    text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).map(point).collect()
}

fn inserted(points: &[Point]) -> Result<Mesh, spade::InsertionError> {
    let mut mesh = Mesh::new();
    points.iter().try_for_each(|&point| mesh.insert(point).map(drop))?;
    Ok(mesh)
}

/// The least microseconds that `build` takes. Its triangles are added to `hasher`.
fn time(
    hasher: &mut DefaultHasher,
    build: impl Fn() -> Result<Mesh, spade::InsertionError>,
) -> Result<f64, String> {
    let mesh = build().map_err(|error| format!("spade refuses a point: {error}"))?;
    for face in mesh.inner_faces() {
        face.positions().map(|point| (point.x.to_bits(), point.y.to_bits())).hash(hasher);
    }
    let (turn, mut least) = (Instant::now(), Duration::MAX);
    while turn.elapsed() < TURN {
        let start = Instant::now();
        drop(black_box(build()));
        least = least.min(start.elapsed());
    }
    Ok(least.as_secs_f64() * 1e6)
}

fn measure(input: &str) -> Result<String, String> {
    let points = generated(input).map_or_else(|| read(input), Ok)?;
    let mut hasher = DefaultHasher::new();
    let bulk_load = time(&mut hasher, || Mesh::bulk_load(points.clone()))?;
    let insert = time(&mut hasher, || inserted(&points))?;
    Ok(format!("{} {:x} {bulk_load} {insert}", points.len(), hasher.finish()))
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_default();
    match measure(&input) {
        Ok(line) => println!("{line}"),
        Err(error) => {
            eprintln!("error: `{input}`: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
