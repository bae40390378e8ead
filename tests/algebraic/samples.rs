//! Inputs on and beside a predicate's zero set, over the whole range of exponents.

use std::fmt::Debug;

use testkit::{Rng, hostile, nudged, onto_zero_set, power_of_two};
use truesign::{Sign, Undefined};

/// What an oracle says: −1, 0 or 1, or why there is no sign.
pub type Truth = Result<i8, Undefined>;

/// Small integers, among which exact zeros are common.
pub fn lattice<const N: usize>(rng: &mut Rng) -> [f64; N] {
    let (low, high) = rng.pick(&[(-1, 1), (-2, 2), (0, 2), (0, 4), (-4, 5), (0, 9)]);
    [(); N].map(|()| rng.between(low, high) as f64)
}

/// `input` at another scale, which is exact for small integers.
fn rescaled<const N: usize>(rng: &mut Rng, input: [f64; N]) -> [f64; N] {
    let anywhere = rng.between(-1074, 1015) as i32;
    let factor = power_of_two(rng.pick(&[-1074, -537, 510, 1015, anywhere, anywhere]));
    input.map(|x| x * factor)
}

/// About 20 inputs a round: plain and hostile ones, both bisected to where `oracle` changes, and
/// exact zeros with their neighbours.
pub fn samples<const N: usize, T: PartialEq>(
    rounds: usize,
    oracle: impl Fn([f64; N]) -> T,
    zero: T,
) -> Vec<[f64; N]> {
    let rng = &mut Rng::new(N as u64);
    let mut inputs = Vec::new();
    for round in 0..rounds {
        let plain = [(); N].map(|()| 4.0 * rng.unit());
        let (scaled, awkward) = (rescaled(rng, plain), hostile(rng));
        inputs.extend([plain, scaled, awkward, hostile(rng), hostile(rng)]);
        let start = [plain, plain.map(f64::abs), scaled, awkward][round % 4];
        inputs.extend(onto_zero_set(rng, start, &oracle).into_iter().flatten());
        for _ in 0..3 {
            let small = lattice(rng);
            inputs.extend([small, small.map(|x| x * 0.1)]);
        }
        if let Some(small) = (0..30).map(|_| lattice(rng)).find(|&small| oracle(small) == zero) {
            for on in [small, rescaled(rng, small)] {
                let (mut beside, index) = (on, rng.below(N));
                beside[index] = nudged(on[index], rng.pick(&[-1, 1]));
                inputs.extend([on, beside]);
            }
            inputs.push(small.map(|x| x * 0.1));
        }
    }
    inputs
}

/// Checks `predicate` against `oracle` on [`samples`], which must show every sign.
#[track_caller]
pub fn agree<const N: usize>(
    rounds: usize,
    predicate: impl Fn([f64; N]) -> Result<Sign, Undefined>,
    oracle: impl Fn([f64; N]) -> Truth,
) {
    let mut seen = Vec::new();
    for input in samples(rounds, &oracle, Ok(0)) {
        seen.push(oracle(input));
        assert_eq!(Some(&predicate(input).map(i8::from)), seen.last(), "{input:?}");
    }
    assert_all_seen(&seen, &[Ok(-1), Ok(0), Ok(1)]);
}

/// Guards against inputs that miss a case.
#[track_caller]
pub fn assert_all_seen<T: PartialEq + Debug>(seen: &[T], wanted: &[T]) {
    for answer in wanted {
        let count = seen.iter().filter(|&other| other == answer).count();
        assert!(count >= 5, "only {count} of {} inputs gave {answer:?}", seen.len());
    }
}

/// `coordinates` as points of the plane.
pub fn points<T: Clone, const P: usize>(coordinates: &[T]) -> [[T; 2]; P] {
    assert_eq!(coordinates.len(), 2 * P);
    std::array::from_fn(|i| coordinates.as_chunks().0[i].clone())
}
