//! Draws figures on a grid of panels.

use truesign::construct::Point;

use crate::plane::Plane;
use crate::theorems::Figure;

const WIDTH: f64 = 260.0;
const HEIGHT: f64 = 290.0;
/// The side of the square that a figure is fitted into.
const DRAWING: f64 = 200.0;

/// A sheet of `columns` by `rows` panels.
pub fn sheet(columns: usize, rows: usize, panels: &[String]) -> String {
    let (width, height) = (WIDTH * columns as f64, HEIGHT * rows as f64);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='13' text-anchor='middle'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}</svg>\n",
        panels.concat()
    )
}

/// One figure, scaled to fit, under a title and over a caption.
pub fn panel(
    figure: &Figure<Point>,
    [column, row]: [usize; 2],
    title: &str,
    caption: &str,
) -> String {
    let radius = |[centre, point]: &[Point; 2]| centre.distance(point).to_f64();
    let discs = figure.circles.iter().map(|circle| (circle[0].coordinates(), radius(circle)));
    let discs: Vec<_> =
        discs.chain(figure.polygon.iter().map(|point| (point.coordinates(), 0.0))).collect();
    let [(left, right), (bottom, top)] = [0, 1].map(|axis| {
        discs.iter().fold((f64::MAX, f64::MIN), |(low, high), (centre, radius)| {
            (low.min(centre[axis] - radius), high.max(centre[axis] + radius))
        })
    });
    let scale = DRAWING / (right - left).max(top - bottom);
    let place = |point: &Point| {
        let [x, y] = point.coordinates();
        [(x - left.midpoint(right)) * scale, (bottom.midpoint(top) - y) * scale]
    };

    let (x, y) = (WIDTH * (column as f64 + 0.5), HEIGHT * (row as f64 + 0.5));
    let mut parts = vec![
        format!("<g transform='translate({x} {y})'>"),
        format!("<text y='-118' font-weight='bold'>{title}</text>"),
        format!("<text y='126'>{caption}</text>"),
    ];
    let corners: Vec<_> = figure.polygon.iter().map(place).collect();
    let outline: Vec<_> = corners.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
    parts.push(format!(
        "<polygon points='{}' fill='#dbe9f6' stroke='#1f5c99' stroke-width='2'/>",
        outline.join(" ")
    ));
    for circle in &figure.circles {
        let ([x, y], r) = (place(&circle[0]), radius(circle) * scale);
        parts.push(format!(
            "<circle cx='{x:.2}' cy='{y:.2}' r='{r:.2}' fill='none' stroke='#999'/>"
        ));
    }
    for [from, to] in &figure.segments {
        // A segment towards a very distant point is cut short.
        let ([x, y], [u, v]) = (place(from), place(to));
        let length = (u - x).hypot(v - y);
        let shown = if length > 1.01 * DRAWING { 0.25 * DRAWING / length } else { 1.0 };
        parts.push(format!(
            "<path d='M{x:.2} {y:.2}l{:.2} {:.2}' stroke='#c0392b'/>",
            (u - x) * shown,
            (v - y) * shown
        ));
    }
    parts.extend(
        corners
            .iter()
            .map(|[x, y]| format!("<circle cx='{x:.2}' cy='{y:.2}' r='3' fill='#1f5c99'/>")),
    );
    parts.join("\n") + "\n</g>\n"
}
