//! Points as a drawing office makes them: a turned grid, with a round plaza in the middle.

use crate::Point;

/// Many are on one line or one circle, and many more miss that only by a rounding.
pub fn points() -> Vec<Point> {
    let whole = |most: i32| (-most..=most).flat_map(move |x| (-most..=most).map(move |y| (x, y)));
    let grid = whole(6).filter(|(x, y)| x * x + y * y > 13).map(|(x, y)| {
        let (x, y) = (f64::from(x), f64::from(y));
        [0.9 * x - 0.3 * y, 0.3 * x + 0.9 * y]
    });
    let ring = whole(25).filter(|(x, y)| x * x + y * y == 25 * 25);
    grid.chain(ring.map(|(x, y)| [x, y].map(|it| f64::from(it) * 0.09375))).collect()
}
