//! The classic four, in each of their forms, against the oracle: `cargo fuzz run -s none classic`.
//!
//! Raw bytes almost never make a degenerate figure. So a coordinate may be derived from earlier
//! ones, and the whole input may then be bisected onto the zero set.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use testkit::{Surface, bisect, nudged, power_of_two};
use truesign::compat::{self, Coord, Coord3D};
use truesign::predicates::*;
use truesign::{Sign, Undefined};

/// What the `try_` form, the form in `compat` and, for finite input, a batch say.
struct Answers {
    single: Result<Sign, Undefined>,
    value: f64,
    /// More rows than the widest vector has lanes.
    batch: Option<[Sign; 17]>,
}

macro_rules! answers {
    ($name:ident, $try_name:ident, $batch:ident($($p:ident),*; $last:ident), $coord:expr) => {
        |coordinates| {
            let [$($p,)* $last] = coordinates.as_chunks().0.try_into().unwrap();
            let single = $try_name($($p,)* $last);
            let batch = single.is_ok().then(|| {
                let mut signs = [Sign::Zero; _];
                $batch($($p,)* &vec![$last; signs.len()], &mut signs);
                signs
            });
            let value = compat::$name($($coord($p),)* $coord($last));
            Answers { single, value, batch }
        }
    };
}

/// The next coordinate, which may be derived from `earlier` ones.
fn coordinate(bytes: &mut Unstructured, earlier: &[f64], scale: f64) -> Result<f64> {
    let small = f64::from(bytes.arbitrary::<i8>()?);
    Ok(match bytes.int_in_range(0..=7)? {
        0 => small * scale,
        1 => (small * 0.1 + 4000.0) * scale,
        2 => bytes.arbitrary::<i64>()? as f64 * power_of_two(-63) * scale,
        3 => small * power_of_two(bytes.int_in_range(-1074..=1023)?),
        4 => *bytes.choose(earlier)?,
        5 => match *bytes.choose(earlier)? {
            x if x.is_finite() => nudged(x, small as i64),
            _ => f64::MAX,
        },
        6 => bytes.choose(earlier)? + bytes.choose(earlier)? - bytes.choose(earlier)?,
        _ => f64::from_bits(bytes.arbitrary()?),
    })
}

fn check<const N: usize>(
    bytes: &mut Unstructured,
    surface: Surface,
    answers: impl Fn([f64; N]) -> Answers,
) -> Result<()> {
    let scale = power_of_two(bytes.int_in_range(-1074..=1023)?);
    let mut input = [0.0; N];
    for index in 0..N {
        input[index] = coordinate(bytes, &input[..index.max(1)], scale)?;
    }
    if !input.iter().all(|x| x.is_finite()) {
        let Answers { single, value, .. } = answers(input);
        assert!(single == Err(Undefined::NotFinite) && value.is_nan(), "{input:?}");
        return Ok(());
    }

    let mut inputs = vec![input];
    if bytes.arbitrary::<u8>()? == 1 {
        let (index, end) = (bytes.choose_index(N)?, *bytes.choose(&input)?);
        inputs.extend(bisect(input, index, end, |x| surface.sign(&x)).into_iter().flatten());
    }
    for input in inputs {
        let sign = Sign::from(surface.sign(&input).cmp(&0));
        let Answers { single, value, batch } = answers(input);
        assert_eq!(single, Ok(sign), "{input:?}");
        assert_eq!(batch, Some([sign; _]), "{input:?}");
        assert!(value.is_finite() && Sign::of(value) == sign, "{input:?}");
    }
    Ok(())
}

fn run(bytes: &mut Unstructured) -> Result<()> {
    let planar = |[x, y]: [f64; 2]| Coord { x, y };
    let spatial = |[x, y, z]: [f64; 3]| Coord3D { x, y, z };
    match bytes.int_in_range(0..=3)? {
        0 => check::<6>(
            bytes,
            Surface::ORIENT2D,
            answers!(orient2d, try_orient2d, orient2d_batch(a, b; c), planar),
        ),
        1 => check::<12>(
            bytes,
            Surface::ORIENT3D,
            answers!(orient3d, try_orient3d, orient3d_batch(a, b, c; d), spatial),
        ),
        2 => check::<8>(
            bytes,
            Surface::INCIRCLE,
            answers!(incircle, try_incircle, incircle_batch(a, b, c; d), planar),
        ),
        _ => check::<15>(
            bytes,
            Surface::INSPHERE,
            answers!(insphere, try_insphere, insphere_batch(a, b, c, d; e), spatial),
        ),
    }
}

fuzz_target!(|bytes: &[u8]| {
    // An error only means that the bytes ran out.
    let _ = run(&mut Unstructured::new(bytes));
});
