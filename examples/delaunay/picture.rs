//! Draws diagrams side by side as an SVG, with their faults in red.

use std::collections::BTreeSet;

use crate::Point;
use crate::check::{Diagram, Edge, Fault};
use crate::svg::{self, Frame, MARGIN, SIDE};

/// The most points that are drawn. Of more, the picture shows those around the first fault.
const SHOWN: usize = 25_000;

const BLUE: &str = "#2c62b8";
const ORANGE: &str = "#e9a23b";
const RED: &str = "#d92b1f";

pub fn draw(points: &[Point], diagrams: [&Diagram; 2]) -> String {
    let focus = diagrams[0].faults.first().map_or(points.len() as u32 / 2, |it| vertices(it)[0]);
    let shown = nearest(points, points[focus as usize]);
    let frame = Frame::around(&shown);
    let width = (12.0 / (shown.len() as f64).sqrt()).clamp(0.1, 1.0);
    let panels = diagrams.map(|diagram| {
        let title = match diagram.faults.len() {
            0 => format!("{}: no faults", diagram.name),
            1 => format!("{}: 1 fault", diagram.name),
            faults => format!("{}: {faults} faults", diagram.name),
        };
        let detail = if shown.len() < points.len() { " (a detail)" } else { "" };
        (title + detail, panel(points, diagram, &frame, width))
    });
    svg::side_by_side(&panels)
}

fn panel(points: &[Point], diagram: &Diagram, frame: &Frame, width: f64) -> String {
    let pixel = |vertex: u32| frame.pixel(points[vertex as usize]);
    let centre = |triangle: u32| frame.pixel(diagram.centres[triangle as usize]);
    let voronoi_edge = |&Edge { ends, left, right }: &Edge| {
        // Across an edge of the hull, it runs outwards for ever.
        let ([a, b], [x, y]) = (ends.map(pixel), centre(left));
        let scale = 9.0 * SIDE / (b[0] - a[0]).hypot(b[1] - a[1]);
        let outside = [x - (b[1] - a[1]) * scale, y + (b[0] - a[0]) * scale];
        [[x, y], right.map_or(outside, centre)]
    };
    let faulty = Vec::from_iter(diagram.faults.iter().map(vertices));
    let faulty_edges = faulty.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let dots = (0..points.len() as u32).map(|vertex| [pixel(vertex); 2]);
    [
        lines(diagram.edges.iter().map(voronoi_edge), ORANGE, width),
        lines(diagram.edges.iter().map(|edge| edge.ends.map(pixel)), BLUE, width),
        lines(dots, "#1b2a41", 4.0 * width),
        lines(faulty_edges.map(|ends| ends.map(pixel)), RED, 1.0 + 1.5 * width),
    ]
    .concat()
}

/// A path of those `segments` that have an end in the panel. One of no length is a dot.
fn lines(segments: impl Iterator<Item = [[f64; 2]; 2]>, colour: &str, width: f64) -> String {
    let is_inside = |end: &[f64; 2]| end.iter().all(|it| (0.0..SIDE + 2.0 * MARGIN).contains(it));
    let visible = segments.filter(|ends| ends.iter().any(is_inside)).filter_map(|[a, b]| {
        let (near, far) = if is_inside(&a) { (a, b) } else { (b, a) };
        // Viewers cannot draw to a point that is very far away.
        let share = (3.0 * SIDE / (far[0] - near[0]).hypot(far[1] - near[1])).min(1.0);
        let ([x, y], [dx, dy]) = (near, [0, 1].map(|axis| (far[axis] - near[axis]) * share));
        (dx + dy).is_finite().then(|| format!("M{x:.1} {y:.1}l{dx:.1} {dy:.1}"))
    });
    let path = String::from_iter(BTreeSet::from_iter(visible));
    format!(
        "<path d='{path}' stroke='{colour}' stroke-width='{width:.2}' stroke-linecap='round'/>\n"
    )
}

/// The vertices of a fault, repeated to make three.
fn vertices(fault: &Fault) -> [u32; 3] {
    match *fault {
        Fault::Folded(corners) => corners,
        Fault::Torn([a, b]) | Fault::NotDelaunay([a, b]) | Fault::SplitVertex([a, b]) => [a, b, b],
        Fault::Lost(vertex) => [vertex; 3],
    }
}

/// The [`SHOWN`] points in the least square about `focus`.
fn nearest(points: &[Point], focus: Point) -> Vec<Point> {
    let mut points = points.to_vec();
    if points.len() > SHOWN {
        let distance = |p: &Point| (p[0] - focus[0]).abs().max((p[1] - focus[1]).abs());
        points.select_nth_unstable_by(SHOWN, |p, q| distance(p).total_cmp(&distance(q)));
        points.truncate(SHOWN);
    }
    points
}
