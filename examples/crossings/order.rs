//! Sorts the points where many nearly concurrent segments cross one more.
//!
//! Each pair of crossings is compared as a sweep would do it: by constructing one, and asking on which
//! side of the other segment that lies. In floats the answers contradict each other, so there is no order
//! to find. In a predicate the crossing is never rounded.

use std::cmp::Ordering;

use truesign::{Sign, robust_predicate};

use crate::{COLUMNS, SIDE, Segment, caption, cross, crossing_in_floats, minus};

/// Whether `s` crosses `base` before `t` does. Both must cross it from its right to its left.
#[robust_predicate]
fn exactly(base: [[f64; 2]; 2], s: [[f64; 2]; 2], t: [[f64; 2]; 2]) -> Ordering {
    let (along, across) = (base[1] - base[0], s[1] - s[0]);
    let share = cross(s[0] - base[0], across) / cross(along, across);
    let crossing = base[0] + along * share;
    cross(crossing - t[0], t[1] - t[0])
}

/// The same steps, each one rounded.
fn in_floats(base: Segment, s: Segment, t: Segment) -> Ordering {
    let crossing = crossing_in_floats(base, s);
    Sign::of(cross(minus(crossing, t[0]), minus(t[1], t[0]))).into()
}

/// Each segment has a row and a column of ten pixels in the picture.
const COUNT: usize = SIDE / 10;
const BASE: Segment = [[-1.0, -0.2], [2.0, 0.7]];

/// Segments that would all pass through (0.7, 0.31), a point of [`BASE`], if decimals were exact.
fn fan() -> Vec<Segment> {
    let segment = |i| {
        let (x, y) = (0.05 * i as f64 - 0.95, 1.0 + 0.01 * i as f64);
        [[0.7 - x, 0.31 - y], [0.7 + 1.3 * x, 0.31 + 1.3 * y]]
    };
    (0..COUNT).map(segment).collect()
}

/// What a comparison says of every ordered pair of segments.
struct Answers(Vec<Vec<Ordering>>);

impl Answers {
    fn new(segments: &[Segment], compare: fn(Segment, Segment, Segment) -> Ordering) -> Self {
        let row = |&s| segments.iter().map(|&t| compare(BASE, s, t)).collect();
        Self(segments.iter().map(row).collect())
    }

    fn before(&self, i: usize, j: usize) -> bool {
        self.0[i][j].is_lt()
    }

    /// Pairs whose order depends on which is asked about first.
    fn two_faced(&self) -> Vec<(usize, usize)> {
        pairs().filter(|&(i, j)| self.0[i][j] != self.0[j][i].reverse()).collect()
    }

    /// Triples in which each comes before the next, and the last before the first.
    fn cycles(&self) -> Vec<[usize; 3]> {
        let triples = pairs().flat_map(|(i, j)| (j + 1..COUNT).map(move |k| [i, j, k]));
        let both_ways = triples.flat_map(|[i, j, k]| [[i, j, k], [i, k, j]]);
        both_ways
            .filter(|&[i, j, k]| self.before(i, j) && self.before(j, k) && self.before(k, i))
            .collect()
    }

    /// An insertion sort, since the library's sort may panic on a comparison that is no order.
    fn sort(&self, indices: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut sorted = Vec::new();
        for i in indices {
            let place = sorted.iter().rposition(|&j| !self.before(i, j));
            sorted.insert(place.map_or(0, |place| place + 1), i);
        }
        sorted
    }

    fn report(&self, name: &str, exact: &Self) {
        let (cycles, sorted) = (self.cycles(), self.sort(0..COUNT));
        let misplaced = pairs().filter(|&(i, j)| exact.before(sorted[j], sorted[i]));
        println!("{name}:");
        println!("  sorted: {sorted:?}");
        println!("  pairs left in the wrong order: {}", misplaced.count());
        println!("  pairs whose order changes when they are swapped: {}", self.two_faced().len());
        match cycles.first() {
            Some([i, j, k]) => {
                println!("  cycles: {}, such as {i} < {j} < {k} < {i}", cycles.len())
            }
            None => println!("  cycles: 0"),
        }
    }

    /// The answers as a square of coloured cells, with rows and columns in `order`.
    fn draw(&self, title: &str, order: &[usize], left: usize) -> String {
        let mut svg = format!("<text x='{left}' y='28' font-size='18'>{title}</text>\n");
        for (row, &i) in order.iter().enumerate() {
            for (column, &j) in order.iter().enumerate() {
                let colour = match self.0[i][j] {
                    Ordering::Less => "#2c62b8",
                    Ordering::Equal => "#78e66e",
                    Ordering::Greater => "#d65240",
                };
                let (x, y) = (left + 10 * column, 40 + 10 * row);
                svg += &format!("<rect x='{x}' y='{y}' width='9' height='9' fill='{colour}'/>\n");
            }
        }
        svg
    }
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..COUNT).flat_map(|i| (i + 1..COUNT).map(move |j| (i, j)))
}

/// Prints both results, and returns their row of the picture.
pub fn compare() -> String {
    let segments = fan();
    let floats = Answers::new(&segments, in_floats);
    let exact = Answers::new(&segments, exactly);
    println!("{COUNT} segments cross one more, all very near the same point");
    floats.report("plain floats", &exact);
    exact.report("truesign", &exact);

    let order = exact.sort(0..COUNT);
    floats.draw("plain floats", &order, COLUMNS[0])
        + &exact.draw("truesign", &order, COLUMNS[1])
        + &caption(
            "Crossings in their true order. The row's comes before the column's (blue), after it \
             (red), or at the same point (green).",
        )
}
