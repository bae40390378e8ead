//! Runs the bytes as a program on four registers, both in `Real` and in the interval oracle.
//!
//! `cargo fuzz run -s none real_arithmetic -- -max_len=48 -max_total_time=600`

#![no_main]

mod real_checks;

use real_checks::{allow_limits, check_consistency, within_limits};
use testkit::Precise;
use truesign::{Angle, Real};

type Register = (Real, Precise);

libfuzzer_sys::fuzz_target!(init: allow_limits(), |program: &[u8]| within_limits(|| run(program)));

fn run(program: &[u8]) {
    let mut registers = [0, 1, 2, 3].map(integer);
    for &[code, argument] in program.as_chunks().0 {
        let (target, source) = (usize::from(code & 3), usize::from(argument & 3));
        let Some((exact, precise)) =
            step(code >> 2, argument, &registers[target], &registers[source])
        else {
            continue;
        };
        if let Some(sign) = precise.sign() {
            assert_eq!(i8::from(exact.sign()), sign, "{exact}");
        } else if precise.is_within(1500) && is_short(&exact.to_string()) {
            // So short a form is that small only if it is zero.
            assert!(exact.sign().is_zero(), "{exact}");
        }
        if exact.to_string().len() > 3000 {
            break;
        }
        registers[target] = (exact, precise);
    }

    let [(x, precise), (y, _), ..] = &registers;
    check_consistency(x);
    let float = x.to_f64();
    if float.abs() < f64::MAX {
        let beyond =
            |other: f64| (precise + precise - Precise::from(float) - Precise::from(other)).sign();
        assert!(beyond(float.next_down()) != Some(-1) && beyond(float.next_up()) != Some(1), "{x}");
    }
    assert!((x + y) * (x - y) == x * x - y * y, "{x} and {y}");
    assert!(x.checked_div(y).is_none_or(|quotient| quotient * y == *x), "{x} and {y}");
    assert!((x * x).sqrt() == x.abs(), "{x}");
}

fn is_short(text: &str) -> bool {
    text.len() < 100 && !text.contains('^')
}

fn integer(value: i64) -> Register {
    (value.into(), value.into())
}

fn step(operation: u8, argument: u8, (x, u): &Register, (y, v): &Register) -> Option<Register> {
    let small = i64::from(argument);
    Some(match operation % 12 {
        0 => integer(small - 128),
        1 => (Real::from(small).sqrt(), Precise::from(small).sqrt()?),
        2 => {
            let (p, q) = (
                small >> 4,
                [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 17, 21, 30, 180][small as usize & 15],
            );
            (Angle::pi_ratio(p, q).cos(), Precise::cos_pi(p, q))
        }
        3 => (Real::pi(), Precise::pi()),
        4 => (y.clone(), v.clone()),
        5 => (x + y, u + v),
        6 => (x - y, u - v),
        7 => (x * y, u * v),
        8 => (x.checked_div(y)?, u.checked_div(v)?),
        9 => (y.checked_sqrt()?, v.sqrt().expect("the oracle allows the root")),
        // The float nearest to a number, to cancel its leading bits with.
        10 => (y.to_f64().try_into().ok()?, y.to_f64().into()),
        // A prime that no residue of a surd sees.
        _ => (x * Real::from(131 * (small + 1)), u * Precise::from(131 * (small + 1))),
    })
}
