//! Shapes on a small grid, and an oracle for them that uses no orientation test.
//!
//! A point of a shape is a mix of its corners with weights that are not negative. So what shapes
//! share is the set of such solutions of a linear system, and the oracle lists that set's vertices.

use testkit::Rng;
use truesign::geometry::{Contact, Location};

pub type Point = [i64; 3];

/// Every point whose coordinates are among `values`.
pub fn grid(values: &[i64]) -> Vec<Point> {
    let n = values.len();
    (0..n.pow(3)).map(|i| [values[i % n], values[i / n % n], values[i / n / n]]).collect()
}

/// Every choice of `N` of the `points`, with repeats, in one order.
pub fn shapes<const N: usize>(points: &[Point]) -> Vec<[Point; N]> {
    let n = points.len();
    let digits = |index: usize| std::array::from_fn(|place| index / n.pow(place as u32) % n);
    let choices = (0..n.pow(N as u32)).map(digits).filter(|choice: &[usize; N]| choice.is_sorted());
    choices.map(|choice| choice.map(|index| points[index])).collect()
}

/// `point` under one of the 48 symmetries of a cube about the origin.
pub fn mirrored(point: Point, symmetry: usize) -> Point {
    let axes = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0]][symmetry / 8];
    axes.map(|axis| if symmetry >> axis & 1 == 1 { -point[axis] } else { point[axis] })
}

/// One of each set of [`shapes`] that are the same but for a symmetry.
pub fn distinct_shapes<const N: usize>(points: &[Point]) -> Vec<[Point; N]> {
    let image = |shape: [Point; N], symmetry| {
        let mut image = shape.map(|corner| mirrored(corner, symmetry));
        image.sort_unstable();
        image
    };
    let is_least =
        |&shape: &[Point; N]| (1..48).all(|other| image(shape, 0) <= image(shape, other));
    shapes(points).into_iter().filter(is_least).collect()
}

/// The corners in a random order.
pub fn shuffled<const N: usize>(mut corners: [Point; N], rng: &mut Rng) -> [Point; N] {
    for last in 1..N {
        corners.swap(last, rng.below(last + 1));
    }
    corners
}

/// Positive weights for some independent columns. The other columns have none.
struct Vertex {
    /// A bit for each column that has a weight.
    used: u32,
    /// The weight of the last column, as a numerator and a denominator.
    last: (i64, i64),
}

/// Each vertex of the set of weights, none negative, with which the `columns` add up to `target`.
fn vertices(columns: &[[i64; 5]], target: [i64; 5]) -> Vec<Vertex> {
    let solve = |used: u32| {
        let mut matrix =
            Vec::from_iter((0..columns.len()).filter(|i| used >> i & 1 == 1).map(|i| columns[i]));
        let count = matrix.len();
        matrix.push(target);
        // Gauss-Jordan elimination in Bareiss's manner: the last pivot is the common denominator.
        let mut divisor = 1;
        for step in 0..count {
            let row = (step..5).find(|&row| matrix[step][row] != 0)?;
            matrix.iter_mut().for_each(|column| column.swap(step, row));
            let pivot = matrix[step];
            for column in &mut matrix[step + 1..] {
                for row in (0..5).filter(|&row| row != step) {
                    column[row] = (column[row] * pivot[step] - pivot[row] * column[step]) / divisor;
                }
            }
            divisor = pivot[step];
        }
        let (weights, residue) = matrix[count].split_at(count);
        let fits =
            weights.iter().all(|weight| weight * divisor > 0) && residue.iter().all(|&x| x == 0);
        let last = if used >> (columns.len() - 1) == 1 { weights[count - 1] } else { 0 };
        fits.then_some(Vertex { used, last: (last, divisor) })
    };
    (1..1 << columns.len()).filter_map(solve).collect()
}

/// The column of a corner of the first shape. The fourth row makes their weights add up to one.
fn corner([x, y, z]: Point) -> [i64; 5] {
    [x, y, z, 1, 0]
}

pub fn locate(tetrahedron: [Point; 4], p: Point) -> Location {
    match vertices(&tetrahedron.map(corner), corner(p)).first() {
        None => Location::Outside,
        Some(Vertex { used: 0b1111, .. }) => Location::Inside,
        Some(_) => Location::Boundary,
    }
}

pub fn meet(first: [Point; 3], second: [Point; 3]) -> bool {
    let columns = [first.map(corner), second.map(|[x, y, z]| [-x, -y, -z, 0, 1])];
    !vertices(columns.as_flattened(), [0, 0, 0, 1, 1]).is_empty()
}

/// The last weight is how far along the ray a shared point is.
pub fn ray_contact(origin: Point, [x, y, z]: Point, [a, b, c]: [Point; 3]) -> Contact {
    let shared = vertices(&[corner(a), corner(b), corner(c), [-x, -y, -z, 0, 0]], corner(origin));
    let differ = |u: &Vertex, v: &Vertex| u.last.0 * v.last.1 != v.last.0 * u.last.1;
    match shared.first() {
        None => Contact::Apart,
        Some(first) if shared.iter().any(|other| differ(first, other)) => Contact::Overlapping,
        Some(Vertex { used: 0b1111, .. }) => Contact::Crossing,
        Some(_) => Contact::Touching,
    }
}
