//! Writes the cases, with the answers of exact oracles. That happens on the host, so no expected
//! value depends on the arithmetic of the target under test.
//!
//! A file of cases is a list of little-endian 64-bit words: each case's inputs, and then its answer.

use std::path::PathBuf;
use std::{env, fs};

use num_traits::ToPrimitive;
use testkit::{
    Dyadic, Family, Hostile, Radical, Rng, Surface, hostile, nudged, onto_zero_set, oracle,
};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let rng = &mut Rng::new(1);
    write_signs("orient2d", classic::<2, 3, 6>(rng), |x| Surface::ORIENT2D.sign(&x));
    write_signs("orient3d", classic::<3, 4, 12>(rng), |x| Surface::ORIENT3D.sign(&x));
    write_signs("incircle", classic::<2, 4, 8>(rng), |x| Surface::INCIRCLE.sign(&x));
    write_signs("insphere", classic::<3, 5, 15>(rng), |x| Surface::INSPHERE.sign(&x));
    write_signs("rectangles", rectangles(rng), |x| Surface::INCIRCLE.sign(&x));
    write_signs("surd", near_zeros(rng, surd), surd);
    write_signs("pentagon", near_zeros(rng, pentagon), pentagon);
    write("integers", (0..300).flat_map(|_| nearly_collinear_integers(rng)));

    write_signs("lifted", rectangles(rng), lifted);
    write_signs("moved", draw(100, || [(); 6].map(|()| rng.between(-1, 1) as f64)), moved);

    write_answers("quotient", draw(300, || hostile(rng)), |x| quotient(x).to_bits());
    write_answers("root", draw(100, || hostile(rng)), |[x]| x.abs().sqrt().to_bits());
    // Factors of 13 bits have an exact product in `f64`, which is often a tie between two `f32`s.
    let factors = draw(100, || [(); 2].map(|()| rng.between(1, 1 << 13) as f64));
    write_answers("product", factors, |[a, b]| ((a * b) as f32).to_bits().into());
}

fn write(name: &str, words: impl Iterator<Item = u64>) {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let bytes = Vec::from_iter(words.flat_map(u64::to_le_bytes));
    fs::write(directory.join(name), bytes).expect("the directory is writable");
}

fn write_signs<const N: usize>(name: &str, inputs: Vec<[f64; N]>, sign: impl Fn([f64; N]) -> i8) {
    write_answers(name, inputs, |x| sign(x) as u64);
}

fn write_answers<const N: usize>(
    name: &str,
    inputs: Vec<[f64; N]>,
    answer: impl Fn([f64; N]) -> u64,
) {
    let words = |x: [f64; N]| x.map(f64::to_bits).into_iter().chain([answer(x)]);
    write(name, inputs.into_iter().flat_map(words));
}

fn draw<T>(count: usize, one: impl FnMut() -> T) -> Vec<T> {
    std::iter::repeat_with(one).take(count).collect()
}

/// `P` points in `D` dimensions, of every family and every awkward kind.
fn classic<const D: usize, const P: usize, const N: usize>(rng: &mut Rng) -> Vec<[f64; N]> {
    let mut inputs: Vec<[f64; N]> = Vec::new();
    for family in Family::ALL {
        let tuples = family.tuples::<D, P>(rng, 20);
        inputs.extend(tuples.iter().map(|points| std::array::from_fn(|i| points[i / D][i % D])));
    }
    for (index, kind) in Hostile::ALL.repeat(20).into_iter().enumerate() {
        let mut x: [f64; N] = kind.draw(rng);
        inputs.push(x);
        if index % 5 == 0 {
            let sign = |x: [f64; N]| Surface::of::<D, P>().sign(&x);
            inputs.extend(onto_zero_set(rng, x, sign).into_iter().flatten());
        }
        // An exact zero in which no coordinate repeats: the points lie in the plane y = 2x.
        if P == D + 1 && x.iter().all(|x| x.abs() < 1e300) {
            x.chunks_mut(D).for_each(|point| point[1] = 2.0 * point[0]);
            inputs.push(x);
        }
    }
    inputs
}

/// The corners of rectangles, which are cocircular, and the same with one corner moved by a float.
/// A fused multiply-add that rounds twice, as MinGW's does, gets about one in six of them wrong.
fn rectangles(rng: &mut Rng) -> Vec<[f64; 8]> {
    let sides = [0.0001, 0.003, 0.1, 0.7, 1.2, 45.6, 789.1];
    let mut inputs = vec![[0.0001, 0.0001, 0.1, 0.0001, 0.1, 1.2, 0.0001, 1.2]];
    for _ in 0..200 {
        let [left, right, low, high] =
            [(); 4].map(|()| rng.pick(&sides) * rng.between(1, 9) as f64);
        inputs.push([left, low, right, low, right, high, left, high]);
        inputs.push([left, low, right, low, right, high, nudged(left, 1), high]);
    }
    inputs
}

/// Inputs on both sides of the zero set of `sign`, and small integers, which often lie on it.
fn near_zeros<const N: usize>(rng: &mut Rng, sign: fn([f64; N]) -> i8) -> Vec<[f64; N]> {
    let mut inputs = Vec::new();
    for _ in 0..20 {
        let start = [(); N].map(|()| rng.unit());
        inputs.extend(onto_zero_set(rng, start, sign).into_iter().flatten());
        inputs.extend([start, [(); N].map(|()| rng.between(-2, 2) as f64)]);
    }
    inputs
}

/// The sign of a / (1 + b²) − √|c|.
fn surd(x: [f64; 3]) -> i8 {
    let [a, b, c] = x.map(Radical::from);
    (a / (Radical::from(1) + &b * &b) - c.abs().sqrt()).sign()
}

/// The sign of x·cos(π/5) − y, where the cosine is (1 + √5) / 4.
fn pentagon(x: [f64; 2]) -> i8 {
    let [x, y] = x.map(Radical::from);
    (x * (Radical::from(1) + Radical::from(5).sqrt()) - Radical::from(4) * y).sign()
}

/// Three points with coordinates of up to 62 bits, and their orientation.
fn nearly_collinear_integers(rng: &mut Rng) -> [u64; 7] {
    let limit = 1 << rng.pick(&[10, 40, 60]);
    let [x, y, dx, dy] = [(); 4].map(|()| rng.between(-limit, limit));
    let miss = rng.pick(&[-1, 0, 1, limit]);
    let points = [[x, y], [x + dx, y + dy], [x + 2 * dx, y + 2 * dy + miss]];
    let sign = oracle::orientation(&points.map(|point| point.map(Dyadic::from))).sign();
    std::array::from_fn(|i| *points.as_flattened().get(i).unwrap_or(&sign.into()) as u64)
}

/// The float nearest to (a·b − c) / (1 + d²).
fn quotient(x: [f64; 4]) -> f64 {
    let [a, b, c, d] = x.map(Dyadic::from);
    let exact = (a * b - c).to_rational() / (Dyadic::from(1) + &d * &d).to_rational();
    exact.to_f64().expect("it is a number")
}

/// A number that is small enough to stand for the infinitesimal of `key`, at these inputs and degrees.
fn infinitesimal<K: PartialOrd>(key: &K, keys: &[K]) -> Dyadic {
    let greater = keys.iter().filter(|other| *other > key).count();
    Dyadic::from(0.5).powi(400 * 3u32.pow(greater as u32))
}

/// The sign of `incircle` when each point's lift is raised by its infinitesimal.
fn lifted(x: [f64; 8]) -> i8 {
    let points = Vec::from_iter(x.chunks(2));
    let row = |point: &&[f64]| {
        let [x, y] = [point[0], point[1]].map(Dyadic::from);
        let lift = &x * &x + &y * &y + infinitesimal(point, &points);
        vec![x, y, lift, Dyadic::from(1)]
    };
    oracle::determinant(&Vec::from_iter(points.iter().map(row))).sign()
}

/// The sign of `orient2d` when each coordinate is moved by its infinitesimal.
fn moved(x: [f64; 6]) -> i8 {
    let keys: [_; 6] = std::array::from_fn(|i| (&x[i / 2 * 2..][..2], -(i as i32 % 2)));
    let moved: [_; 6] =
        std::array::from_fn(|i| Dyadic::from(x[i]) + infinitesimal(&keys[i], &keys));
    oracle::orientation(&Vec::from_iter(moved.chunks(2))).sign()
}
