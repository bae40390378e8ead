//! Predicates on slices, beside the same job in plain floats on random input.

use testkit::Rng;
use truesign::predicates::{insphere_nd, orient_nd, ring_orientation};
use truesign::{Sign, robust_predicate};

use crate::race::{Role, Section, signum};
use crate::report::{print, times};

/// The determinant whose rows are each point minus the last, with their squared lengths if `N` is
/// above `D`, by Gaussian elimination with pivoting.
fn plain_determinant<const D: usize, const N: usize>(points: &[[f64; D]]) -> f64 {
    let mut rows = [[0.0; N]; N];
    for (row, point) in rows.iter_mut().zip(points) {
        (0..D).for_each(|axis| row[axis] = point[axis] - points[N][axis]);
        if N > D {
            row[N - 1] = row[..D].iter().map(|x| x * x).sum();
        }
    }
    let mut product = 1.0;
    for step in 0..N {
        let larger =
            |a: usize, b: usize| if rows[b][step].abs() > rows[a][step].abs() { b } else { a };
        let best = (step + 1..N).fold(step, larger);
        rows.swap(step, best);
        let pivot = rows[step];
        product *= if best == step { pivot[step] } else { -pivot[step] };
        for row in &mut rows[step + 1..] {
            let multiplier = row[step] / pivot[step];
            (step + 1..N).for_each(|column| row[column] -= multiplier * pivot[column]);
        }
    }
    product
}

fn plain_area(ring: &[[f64; 2]]) -> f64 {
    let (mut area, mut a) = (0.0, ring[ring.len() - 1]);
    for &b in ring {
        area += a[0] * b[1] - a[1] * b[0];
        a = b;
    }
    area
}

#[robust_predicate]
fn area(ring: &[[f64; 2]]) -> Sign {
    let (mut area, mut a) = (0.0, ring[ring.len() - 1]);
    for &b in ring {
        area += a[0] * b[1] - a[1] * b[0];
        a = b;
    }
    area
}

/// The same over an iterator that the macro cannot run again.
#[robust_predicate]
fn area_once(ring: &[[f64; 2]]) -> Sign {
    let (mut area, mut a) = (0.0, ring[ring.len() - 1]);
    for &b in ring.iter().fuse() {
        area += a[0] * b[1] - a[1] * b[0];
        a = b;
    }
    area
}

/// Rows of points with full significands, and how to make one exactly degenerate.
struct Job<const D: usize> {
    label: String,
    rows: usize,
    points: usize,
    flatten: fn(&mut [[f64; D]], &mut Rng),
}

impl<const D: usize> Job<D> {
    /// Plain floats are the oracle for random rows: none of these is near enough to zero to fool them.
    fn enter(
        &self,
        section: &mut Section,
        plain: impl Fn(&[[f64; D]]) -> f64 + Copy + 'static,
        ours: impl Fn(&[[f64; D]]) -> Sign + Copy + 'static,
    ) -> [String; 4] {
        let mut rng = Rng::new(11);
        let draw = |count: usize, rng: &mut Rng| -> Vec<Vec<[f64; D]>> {
            (0..count)
                .map(|_| (0..self.points).map(|_| [(); D].map(|()| rng.unit())).collect())
                .collect()
        };
        let random = || {
            let rows = draw(self.rows, &mut rng);
            let signs = rows.iter().map(|row| signum(plain(row))).collect();
            (rows, signs)
        };
        section.race(format!("{}/random", self.label), random, |race| {
            race.each("plain", Role::Plain, move |row| signum(plain(row)));
            race.each("truesign", Role::Ours, move |row| ours(row));
        });
        let zero = || {
            let mut rows = draw(self.rows.div_ceil(8), &mut rng);
            rows.iter_mut().for_each(|row| (self.flatten)(row, &mut rng));
            let signs = vec![0; rows.len()];
            (rows, signs)
        };
        section.race(format!("{}/zero", self.label), zero, |race| {
            race.each("truesign", Role::Ours, move |row| ours(row));
        });
        let results = section.finish();
        let time = |family: &str, role: Role| {
            results.iter().find(|race| race.family() == family)?.best(|_, own| own == role)
        };
        let plain = time("random", Role::Plain);
        let ratio = |family| Some(times(time(family, Role::Ours)? / plain?));
        let cells = [plain.map(|time| format!("{time:.0}")), ratio("random"), ratio("zero")];
        let [plain, random, zero] = cells.map(Option::unwrap_or_default);
        [self.label.clone(), plain, random, zero]
    }
}

fn simplex<const D: usize, const N: usize>(section: &mut Section) -> [String; 4] {
    let on_a_hyperplane = |points: &mut [[f64; D]], _: &mut Rng| {
        points.iter_mut().for_each(|point| point[D - 1] = -point[0]);
    };
    // Each point has the coordinates of the first, in an order and with signs of its own.
    let on_a_sphere = |points: &mut [[f64; D]], rng: &mut Rng| {
        for index in 1..points.len() {
            points[index] = points[0].map(|x| x * rng.pick(&[1.0, -1.0]));
            (1..D).for_each(|axis| points[index].swap(axis, rng.below(axis + 1)));
        }
    };
    let name = if N == D { "orient_nd" } else { "insphere_nd" };
    let flatten = if N == D { on_a_hyperplane } else { on_a_sphere };
    let job = Job { label: format!("{name} {D}"), rows: 1024, points: N + 1, flatten };
    let ours = |points: &[[f64; D]]| if N == D { orient_nd(points) } else { insphere_nd(points) };
    job.enter(section, plain_determinant::<D, N>, ours)
}

fn ring(name: &str, corners: usize) -> Job<2> {
    let out_and_back = |ring: &mut [[f64; 2]], _: &mut Rng| {
        (1..ring.len() / 2).for_each(|index| ring[ring.len() - index] = ring[index]);
    };
    let rows = (32_000 / corners).max(1);
    Job { label: format!("{name} {corners}"), rows, points: corners, flatten: out_and_back }
}

pub fn run(section: &mut Section) {
    let lines = [
        simplex::<5, 5>(section),
        simplex::<8, 8>(section),
        simplex::<12, 12>(section),
        simplex::<5, 6>(section),
        simplex::<8, 9>(section),
        simplex::<12, 13>(section),
        ring("ring_orientation", 1000).enter(section, plain_area, ring_orientation),
        ring("sum", 1_000_000).enter(section, plain_area, area),
        ring("sum without replay", 1000).enter(section, plain_area, area_once),
        ring("sum without replay", 1_000_000).enter(section, plain_area, area_once),
    ];
    let headings = ["", "plain floats, ns", "random", "exactly zero"].map(str::to_owned);
    let lines = lines.into_iter().filter(|line| !line[1].is_empty()).map(Vec::from);
    print("Cliffs, as multiples of plain floats on random input", headings.into(), lines.collect());
}
