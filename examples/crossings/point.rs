//! Constructs the crossing of two segments, with their four ends in each of the eight possible orders.
//!
//! Plain floats give several points, some of them many floats away. A construction gives one: the
//! nearest.

use truesign::robust_construction;

use crate::{COLUMNS, Point, SIDE, Segment, caption, crossing_in_floats};

/// The same formula as in floats, but only its result is rounded.
#[robust_construction]
fn crossing([a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]) -> [f64; 2] {
    a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c))
}

/// The height of a segment's line above `centre`, at `steps` floats to its right. `gap` is the distance
/// between floats there, and the unit of the result.
#[robust_construction]
fn height([a, b]: [[f64; 2]; 2], centre: [f64; 2], steps: f64, gap: f64) -> f64 {
    let x = centre[0] + steps * gap;
    (a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) - centre[1]) / gap
}

const FIRST: Segment = [[-3.3, -1.1], [7.9, 5.1]];
const SECOND: Segment = [[-4.7, -0.3], [8.3, 3.7]];
/// The picture shows this many floats on each side of the crossing.
const FLOATS: i32 = 24;

/// The distinct points that `construct` gives for the eight orders.
fn distinct_points(construct: fn(Segment, Segment) -> Point) -> Vec<Point> {
    let both_ways = |[a, b]: Segment| [[a, b], [b, a]];
    let pairs = both_ways(FIRST).into_iter().flat_map(|s| both_ways(SECOND).map(|t| (s, t)));
    let mut points = Vec::from_iter(pairs.flat_map(|(s, t)| [construct(s, t), construct(t, s)]));
    points.sort_by(|p, q| p.partial_cmp(q).expect("the points are finite"));
    points.dedup();
    points
}

/// The floats around `centre` as dots, the two exact lines, and the `points`.
fn draw(title: &str, points: &[Point], colour: &str, centre: Point, left: usize) -> String {
    let (gap, edge) = (centre[0].next_up() - centre[0], f64::from(FLOATS) + 0.5);
    let (corner, span) = (-edge, 2.0 * edge);
    let dot = |x: f64, y: f64, radius: f64, colour: &str| {
        format!("<circle cx='{x}' cy='{}' r='{radius}' fill='{colour}'/>\n", -y)
    };
    let mut svg = format!(
        "<text x='{left}' y='28' font-size='18'>{title}</text>\n\
         <svg x='{left}' y='40' width='{SIDE}' height='{SIDE}' viewBox='{corner} {corner} {span} {span}'>\n"
    );
    for x in -FLOATS..=FLOATS {
        svg.extend((-FLOATS..=FLOATS).map(|y| dot(x.into(), y.into(), 0.12, "#999")));
    }
    for segment in [FIRST, SECOND] {
        let [start, end] = [-edge, edge].map(|steps| -height(segment, centre, steps, gap));
        svg += &format!(
            "<path d='M{corner} {start}L{edge} {end}' stroke='black' stroke-width='0.1'/>\n"
        );
    }
    let steps = |point: &Point, axis: usize| (point[axis] - centre[axis]) / gap;
    svg.extend(points.iter().map(|point| dot(steps(point, 0), steps(point, 1), 0.7, colour)));
    svg + "</svg>\n"
}

/// Prints both results, and returns their row of the picture.
pub fn compare() -> String {
    let (plain, rounded) = (distinct_points(crossing_in_floats), distinct_points(crossing));
    println!("two segments cross, and their ends are given in eight orders");
    println!("plain floats: {plain:?}\ntruesign: {rounded:?}\n");
    draw("plain floats", &plain, "#d65240", rounded[0], COLUMNS[0])
        + &draw("truesign", &rounded, "#2c62b8", rounded[0], COLUMNS[1])
        + &caption(
            "One crossing, from eight orders of the same four ends. Each small dot is a pair of floats.",
        )
}
