//! Square panels of points, side by side in an SVG.

/// The side of a panel's drawing, and the space around it, in pixels.
pub const SIDE: f64 = 420.0;
pub const MARGIN: f64 = 20.0;
/// The height of a panel's title.
const TITLE: f64 = 36.0;

/// A map from the plane to a panel's pixels, with y upwards.
pub struct Frame {
    low: [f64; 2],
    high: [f64; 2],
}

impl Frame {
    /// The frame that just holds the finite `points`.
    pub fn around(points: &[[f64; 2]]) -> Self {
        let along = |axis: usize| points.iter().map(move |point| point[axis]);
        Self {
            low: [0, 1].map(|axis| along(axis).fold(f64::MAX, f64::min)),
            high: [0, 1].map(|axis| along(axis).fold(f64::MIN, f64::max)),
        }
    }

    pub fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        // A difference of halves cannot overflow.
        let offset = |point: [f64; 2]| [0, 1].map(|axis| point[axis] / 2.0 - self.low[axis] / 2.0);
        let (offset, size) = (offset(point), offset(self.high));
        let longest = size[0].max(size[1]).max(f64::from_bits(1));
        let [x, y] = [0, 1].map(|axis| offset[axis] / longest + 0.5 - size[axis] / longest / 2.0);
        [MARGIN + SIDE * x, MARGIN + SIDE * (1.0 - y)]
    }
}

/// A picture of `panels`, each a title and the elements to draw below it.
pub fn side_by_side(panels: &[(String, String)]) -> String {
    let side = SIDE + 2.0 * MARGIN;
    let (width, height) = ((side + MARGIN) * panels.len() as f64 - MARGIN, side + TITLE);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='18'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (index, (title, elements)) in panels.iter().enumerate() {
        let left = (side + MARGIN) * index as f64;
        svg += &format!(
            "<text x='{}' y='26'>{title}</text>\n\
             <svg x='{left}' y='{TITLE}' width='{side}' height='{side}'>\n{elements}</svg>\n",
            left + MARGIN
        );
    }
    svg + "</svg>\n"
}
