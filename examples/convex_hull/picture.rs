//! Draws hulls side by side as an SVG.

use crate::Point;
use crate::hull::Flaw;
use crate::svg::{self, Frame};

/// One hull, and the verdict on it.
pub struct Panel {
    pub name: &'static str,
    pub corners: Vec<Point>,
    pub flaw: Option<Flaw>,
}

/// A round dot at each pixel that holds one of `points`.
fn dots(points: impl Iterator<Item = [i32; 2]>, colour: &str, width: u32) -> String {
    let pixels = std::collections::BTreeSet::from_iter(points);
    let path = String::from_iter(pixels.iter().map(|[x, y]| format!("M{x} {y}h0.01")));
    format!("<path d='{path}' stroke='{colour}' stroke-width='{width}' stroke-linecap='round'/>\n")
}

pub fn draw(points: &[Point], panels: &[Panel]) -> String {
    let frame = Frame::around(points);
    let pixel = |point: &Point| frame.pixel(*point).map(|pixel| pixel.round() as i32);
    let panels = panels.iter().map(|Panel { name, corners, flaw }| {
        let (verdict, colour) = match flaw {
            None => ("a true hull", "#2c62b8"),
            Some(_) => ("not a true hull", "#d65240"),
        };
        let corners = corners.iter().map(pixel);
        let outline = String::from_iter(corners.clone().map(|[x, y]| format!("{x},{y} ")));
        let mut elements = format!(
            "<polygon points='{outline}' fill='{colour}' fill-opacity='0.15' stroke='{colour}'/>\n"
        );
        elements += &dots(points.iter().map(pixel), "#444", if points.len() < 200 { 5 } else { 2 });
        elements += &dots(corners, colour, 7);
        if let Some(Flaw::NotConvexAt(point) | Flaw::Misses(point)) = flaw {
            let [x, y] = pixel(point);
            elements += &format!("<circle cx='{x}' cy='{y}' r='12' fill='none' stroke='black'/>\n");
        }
        (format!("{name}: {verdict}"), elements)
    });
    svg::side_by_side(&Vec::from_iter(panels))
}
