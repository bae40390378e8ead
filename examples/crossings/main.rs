//! Where segments cross, in plain floats and exactly.
//!
//! `cargo run --release --example crossings -- [PICTURE.svg]` does two jobs both ways, and draws the
//! results side by side. [`point`] constructs one crossing, and [`order`] sorts many.

mod order;
#[path = "../support/output.rs"]
mod output;
mod point;

use std::path::PathBuf;
use std::process::ExitCode;

type Point = [f64; 2];
type Segment = [Point; 2];

/// The side of each of the picture's four squares, and the left edges of its two columns.
const SIDE: usize = 400;
const COLUMNS: [usize; 2] = [20, SIDE + 40];

fn minus(p: Point, q: Point) -> Point {
    [p[0] - q[0], p[1] - q[1]]
}

fn cross(u: Point, v: Point) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

/// Where the lines of two segments cross, with every step rounded.
fn crossing_in_floats([a, b]: Segment, [c, d]: Segment) -> Point {
    let share = cross(minus(c, a), minus(d, c)) / cross(minus(b, a), minus(d, c));
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

fn compare([picture]: [Option<PathBuf>; 1]) -> Result<(), String> {
    let (points, orders) = (point::compare(), order::compare());
    let (width, row) = (2 * SIDE + 60, SIDE + 80);
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{}' \
         font-family='sans-serif'>\n<rect width='100%' height='100%' fill='white'/>\n{points}\
         <g transform='translate(0 {row})'>\n{orders}</g>\n</svg>\n",
        2 * row,
    );
    output::save(picture, "crossings.svg", svg.as_bytes())
}

/// A line of text under a row of the picture.
fn caption(text: &str) -> String {
    format!("<text x='{}' y='{}' font-size='14'>{text}</text>\n", COLUMNS[0], SIDE + 64)
}

fn main() -> ExitCode {
    output::run_with_paths("crossings [PICTURE.svg]", compare)
}
