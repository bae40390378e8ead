//! Draws hulls side by side as an SVG.

use crate::Point;
use crate::hull::Flaw;

/// The side of a panel's drawing, and the space around it, in pixels.
const SIDE: f64 = 420.0;
const MARGIN: f64 = 30.0;

/// One hull, and the verdict on it.
pub struct Panel {
    pub name: &'static str,
    pub corners: Vec<Point>,
    pub flaw: Option<Flaw>,
}

/// The map from the plane to a panel's pixels that fits all of `points`, with y upwards.
fn fit(points: &[Point]) -> impl Fn(Point) -> [i32; 2] {
    let along = |axis: usize| points.iter().map(move |point| point[axis]);
    let low = [0, 1].map(|axis| along(axis).fold(f64::MAX, f64::min));
    let high = [0, 1].map(|axis| along(axis).fold(f64::MIN, f64::max));
    // A difference of halves cannot overflow.
    let offset = move |point: Point| [0, 1].map(|axis| point[axis] / 2.0 - low[axis] / 2.0);
    let size = offset(high);
    let longest = size[0].max(size[1]).max(f64::from_bits(1));
    move |point| {
        let [x, y] =
            [0, 1].map(|axis| offset(point)[axis] / longest + 0.5 - size[axis] / longest / 2.0);
        [MARGIN + SIDE * x, 2.0 * MARGIN + SIDE * (1.0 - y)].map(|pixel| pixel.round() as i32)
    }
}

/// A round dot at each pixel that holds one of `points`.
fn dots(points: impl Iterator<Item = [i32; 2]>, colour: &str, width: u32) -> String {
    let pixels = std::collections::BTreeSet::from_iter(points);
    let path = String::from_iter(pixels.iter().map(|[x, y]| format!("M{x} {y}h0.01")));
    format!("<path d='{path}' stroke='{colour}' stroke-width='{width}' stroke-linecap='round'/>\n")
}

pub fn draw(points: &[Point], panels: &[Panel]) -> String {
    let pixel = fit(points);
    let pitch = SIDE + 2.0 * MARGIN;
    let (width, height) = (pitch * panels.len() as f64, pitch + MARGIN);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='18'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (index, Panel { name, corners, flaw }) in panels.iter().enumerate() {
        let (verdict, colour) = match flaw {
            None => ("a true hull", "#2c62b8"),
            Some(_) => ("not a true hull", "#d65240"),
        };
        let corners = corners.iter().copied().map(&pixel);
        let outline = String::from_iter(corners.clone().map(|[x, y]| format!("{x},{y} ")));
        svg += &format!(
            "<g transform='translate({})'>\n<text x='{MARGIN}' y='{MARGIN}'>{name}: {verdict}</text>\n\
             <polygon points='{outline}' fill='{colour}' fill-opacity='0.15' stroke='{colour}'/>\n",
            pitch * index as f64,
        );
        let width = if points.len() < 200 { 5 } else { 2 };
        svg += &dots(points.iter().copied().map(&pixel), "#444", width);
        svg += &dots(corners, colour, 7);
        if let Some(Flaw::NotConvexAt(point) | Flaw::Misses(point)) = flaw {
            let [x, y] = pixel(*point);
            svg += &format!("<circle cx='{x}' cy='{y}' r='12' fill='none' stroke='black'/>\n");
        }
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}
