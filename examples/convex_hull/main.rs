//! A convex hull by plain floats and by truesign.
//!
//! `cargo run --release --example convex_hull -- [FILE [PICTURE.svg]]` reads a point a line from
//! `FILE`, builds both hulls with the same algorithm, says whether each is the true hull, and draws
//! them.

mod hull;
#[path = "../support/output.rs"]
mod output;
mod picture;
#[path = "../support/points/mod.rs"]
mod points;
#[path = "../support/svg.rs"]
mod svg;

use std::path::PathBuf;
use std::process::ExitCode;

use hull::Hull;
use truesign::{Sign, robust_predicate};

type Point = [f64; 2];

/// After Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom examples of robustness problems in
/// geometric computations", as Lysenko gives them in "Robust arithmetic in JavaScript".
const KETTNER: [Point; 6] = [
    [24.00000000000005, 24.000000000000053],
    [54.85, 6.0],
    [24.000000000000068, 24.00000000000007],
    [54.85000000000036, 61.00000000000012],
    [24.0, 6.0],
    [6.0, 6.0],
];

fn turn_in_floats(a: Point, b: Point, c: Point) -> Sign {
    let area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    // Overflow can make it NaN.
    area.partial_cmp(&0.0).map_or(Sign::Zero, Sign::from)
}

#[robust_predicate]
fn turn(a: Point, b: Point, c: Point) -> Sign {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn compare([file, picture]: [Option<PathBuf>; 2]) -> Result<(), String> {
    let points = match file {
        Some(path) => points::read(&path)?,
        None => KETTNER.to_vec(),
    };
    if points.is_empty() {
        return Err("no points; write one `x y` on each line".to_owned());
    }
    println!("points: {}", points.len());

    let panels = [
        ("plain floats", Hull::new(&points, turn_in_floats)),
        ("truesign", Hull::new(&points, turn)),
    ]
    .map(|(name, hull)| {
        let (corners, flaw) = (hull.corners(), hull.flaw(&points));
        let verdict = match flaw {
            None => "a true hull".to_owned(),
            Some(flaw) => format!("not a true hull: {flaw}"),
        };
        println!("{name}: {} corners, {verdict}", corners.len());
        picture::Panel { name, corners, flaw }
    });
    output::save(picture, "convex_hull.svg", picture::draw(&points, &panels).as_bytes())
}

fn main() -> ExitCode {
    output::run_with_paths("convex_hull [FILE [PICTURE.svg]]", compare)
}
