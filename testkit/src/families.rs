//! The benchmark's families of input.

use std::collections::BTreeMap;

use crate::oracle::norm2;
use crate::{Rng, Surface, power_of_two};

/// A kind of input for an orientation or in-sphere test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Uniform in [−1, 1), with full significands.
    Random,
    /// Points of a random line, plane, circle or sphere, rounded.
    Near,
    /// Distinct points with small integer coordinates, exactly degenerate.
    Grid,
    /// [`Grid`](Self::Grid) × 0.1 + 4000, as in CAD and map data.
    Decimal,
    /// Full significands, exactly degenerate: the last coordinate is twice the first, or the points
    /// are corners of a box.
    Zero,
    /// [`Near`](Self::Near) × 2⁻⁶⁰⁰.
    Tiny,
    /// [`Near`](Self::Near) × 2⁶⁰⁰.
    Huge,
    /// [`Random`](Self::Random), with two points exchanged where the sign would be negative.
    Positive,
    /// Full significands, all on one axis-parallel line or plane.
    Axis,
    /// Full significands; the last point is one of the others.
    Repeat,
    /// On a line, plane, circle or sphere about the origin, made with `cos` and `sin` of multiples of
    /// 30°, so some coordinates are near 6e-17.
    Turned,
    /// [`Grid`](Self::Grid) × 0.1, rounded to `f32` and widened.
    Single,
    /// [`Grid`](Self::Grid) as longitude, latitude and height to seven decimals, near Greenwich.
    Map,
}

impl Family {
    /// The families that the filter decides.
    pub const EASY: [Self; 2] = [Self::Random, Self::Positive];

    /// The degeneracies that programs meet most.
    pub const EVERYDAY: [Self; 5] =
        [Self::Axis, Self::Repeat, Self::Turned, Self::Single, Self::Map];

    /// Random input, the hard families, and the ends of the range of `f64`.
    pub const ALL: [Self; 7] =
        [Self::Random, Self::Near, Self::Grid, Self::Decimal, Self::Zero, Self::Tiny, Self::Huge];

    /// The name in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether the family is degenerate, or nearly so, at an ordinary scale.
    pub fn is_hard(self) -> bool {
        matches!(self, Self::Near | Self::Grid | Self::Decimal | Self::Zero)
    }

    /// `count` tuples of `P` points in `D` dimensions: `D + 1` points are drawn for a flat, and
    /// `D + 2` for a sphere. [`Surface::of`] gives the oracle for them.
    pub fn tuples<const D: usize, const P: usize>(
        self,
        rng: &mut Rng,
        count: usize,
    ) -> Vec<[[f64; D]; P]> {
        let flat = matches!(Surface::of::<D, P>(), Surface::Flat(_));
        let derived = |base: Self, rng: &mut Rng, change: fn(f64) -> f64| {
            let tuples = base.tuples::<D, P>(rng, count).into_iter();
            tuples.map(|tuple| tuple.map(|point| point.map(change))).collect()
        };
        let mut repeat =
            |draw: &dyn Fn(&mut Rng) -> [[f64; D]; P]| (0..count).map(|_| draw(rng)).collect();
        match self {
            Self::Random => repeat(&|rng| [(); P].map(|()| random_point(rng))),
            Self::Near if flat => repeat(&|rng| on_flat(rng, Rng::unit)),
            Self::Near => repeat(&near_sphere),
            Self::Grid if flat => repeat(&lattice_flat),
            Self::Grid => {
                let shells = lattice_shells(P);
                repeat(&|rng| lattice_sphere(rng, &shells))
            }
            Self::Zero if flat => repeat(&|rng| [(); P].map(|()| on_slope_two(rng))),
            Self::Zero => repeat(&box_corners),
            Self::Decimal => derived(Self::Grid, rng, |x| x * 0.1 + 4000.0),
            Self::Tiny => derived(Self::Near, rng, |x| x * power_of_two(-600)),
            Self::Huge => derived(Self::Near, rng, |x| x * power_of_two(600)),
            Self::Positive => repeat(&positive),
            Self::Axis => repeat(&on_axis_parallel),
            Self::Repeat => repeat(&with_repeated_point),
            Self::Turned if flat => repeat(&turned_flat),
            Self::Turned => repeat(&turned_sphere),
            Self::Single => derived(Self::Grid, rng, |x| f64::from((x * 0.1) as f32)),
            Self::Map => {
                let tuples = Self::Grid.tuples::<D, P>(rng, count).into_iter();
                tuples.map(|tuple| tuple.map(on_map)).collect()
            }
        }
    }
}

/// Lattice points and directions have coordinates up to this size.
const LARGEST: i64 = 10;

fn small_integer(rng: &mut Rng) -> f64 {
    rng.between(-LARGEST, LARGEST) as f64
}

fn random_point<const D: usize>(rng: &mut Rng) -> [f64; D] {
    [(); D].map(|()| rng.unit())
}

/// `point + step·direction`.
fn moved<const D: usize>(point: [f64; D], step: f64, direction: [f64; D]) -> [f64; D] {
    std::array::from_fn(|axis| point[axis] + step * direction[axis])
}

/// Points of a hyperplane, with its origin, its directions and the steps along them from `draw`.
fn on_flat<const D: usize, const P: usize>(
    rng: &mut Rng,
    draw: fn(&mut Rng) -> f64,
) -> [[f64; D]; P] {
    let frame = [(); D].map(|()| [(); D].map(|()| draw(rng)));
    let (origin, directions) = (frame[0], &frame[1..]);
    [(); P].map(|()| {
        let step = |point, &direction| moved(point, draw(rng), direction);
        directions.iter().fold(origin, step)
    })
}

fn lattice_flat<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    loop {
        let points = on_flat(rng, small_integer);
        if are_distinct(&points) {
            return points;
        }
    }
}

fn on_slope_two<const D: usize>(rng: &mut Rng) -> [f64; D] {
    let mut point = random_point(rng);
    point[D - 1] = 2.0 * point[0];
    point
}

fn near_sphere<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let (centre, radius) = (random_point(rng), 0.625 + 0.375 * rng.unit());
    [(); P].map(|()| {
        loop {
            // Directions from a ball are uniform; those from a cube are not.
            let direction = random_point(rng);
            let length = norm2(&direction).sqrt();
            if (0.1..=1.0).contains(&length) {
                return moved(centre, radius / length, direction);
            }
        }
    })
}

/// The small lattice points, grouped by distance from the origin, in groups of at least `size`.
fn lattice_shells<const D: usize>(size: usize) -> Vec<Vec<[f64; D]>> {
    let side = 2 * LARGEST + 1;
    let mut shells = BTreeMap::<i64, Vec<_>>::new();
    for index in 0..side.pow(D as u32) {
        let point = std::array::from_fn(|axis| index / side.pow(axis as u32) % side - LARGEST);
        let shell = shells.entry(norm2(&point)).or_default();
        shell.push(point.map(|x| x as f64));
    }
    shells.into_values().filter(|shell| shell.len() >= size).collect()
}

fn lattice_sphere<const D: usize, const P: usize>(
    rng: &mut Rng,
    shells: &[Vec<[f64; D]>],
) -> [[f64; D]; P] {
    let centre = [(); D].map(|()| 10.0 * small_integer(rng) + small_integer(rng));
    let shell = &shells[rng.below(shells.len())];
    distinct_indices(rng, shell.len()).map(|index| moved(centre, 1.0, shell[index]))
}

fn box_corners<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let ends: [[f64; D]; 2] = [random_point(rng), random_point(rng)];
    let corner = |index: usize| std::array::from_fn(|axis| ends[index >> axis & 1][axis]);
    distinct_indices(rng, 1 << D).map(corner)
}

fn positive<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let mut points = [(); P].map(|()| random_point(rng));
    if Surface::of::<D, P>().sign(points.as_flattened()) < 0 {
        points.swap(0, 1);
    }
    points
}

fn on_axis_parallel<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let (axis, level) = (rng.below(D), rng.unit());
    [(); P].map(|()| std::array::from_fn(|at| if at == axis { level } else { rng.unit() }))
}

fn with_repeated_point<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let mut points = [(); P].map(|()| random_point(rng));
    points[P - 1] = points[rng.below(P - 1)];
    points
}

/// Turns `point` about the origin by `steps[i]` times 30° in the plane of the axes i and i + 1.
fn turned<const D: usize>(mut point: [f64; D], steps: [usize; D]) -> [f64; D] {
    for axis in 0..D - 1 {
        let (sin, cos) = (30.0 * steps[axis] as f64).to_radians().sin_cos();
        let (x, y) = (point[axis], point[axis + 1]);
        (point[axis], point[axis + 1]) = (cos * x - sin * y, sin * x + cos * y);
    }
    point
}

fn turned_flat<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let steps = [(); D].map(|()| rng.below(12));
    let in_flat = |rng: &mut Rng| std::array::from_fn(|at| if at == 1 { 0.0 } else { rng.unit() });
    [(); P].map(|()| turned(in_flat(rng), steps))
}

fn turned_sphere<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let mut start = [0.0; D];
    start[0] = 0.625 + 0.375 * rng.unit();
    loop {
        let points = [(); P].map(|()| turned(start, [(); D].map(|()| rng.below(12))));
        if are_distinct(&points) {
            return points;
        }
    }
}

fn on_map<const D: usize>(point: [f64; D]) -> [f64; D] {
    const ORIGIN: [f64; 3] = [-1e3, 51.5e7, 11e7];
    std::array::from_fn(|axis| (ORIGIN[axis % 3] + point[axis]) / 1e7)
}

fn are_distinct<const D: usize>(points: &[[f64; D]]) -> bool {
    (1..points.len()).all(|i| !points[..i].contains(&points[i]))
}

/// `P` different indices below `count`, in random order.
fn distinct_indices<const P: usize>(rng: &mut Rng, count: usize) -> [usize; P] {
    let mut pool = Vec::from_iter(0..count);
    [(); P].map(|()| pool.swap_remove(rng.below(pool.len())))
}
