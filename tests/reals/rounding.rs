//! Floats, decimals and integers, above all at ties.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use testkit::{Precise, Rng, hostile};
use truesign::Real;

use crate::random::{KINDS, number};
use crate::{real, root};

fn exact(value: f64) -> Real {
    value.try_into().unwrap()
}

/// Zero, in a form that no interval can settle.
fn hidden_zero() -> Real {
    real("cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2")
}

#[test]
fn halfway_between_two_floats_goes_to_the_even_one_and_a_nudge_decides() {
    let mut rng = Rng::new(21);
    let edges = [
        0.0,
        5e-324,
        1e-323,
        f64::MIN_POSITIVE.next_down(),
        f64::MIN_POSITIVE,
        1f64.next_down(),
        1.0,
        9007199254740992.0,
    ];
    let nudge = real("sqrt(2)/2^1200");
    for low in edges.into_iter().chain((0..60).map(|_| hostile::<1>(&mut rng)[0].abs().min(1e308)))
    {
        let high = low.next_up();
        let even = if low.to_bits() % 2 == 0 { low } else { high };
        for zero in [Real::from(0), hidden_zero()] {
            let tie = (exact(low) + exact(high)) / Real::from(2) + &zero;
            assert_eq!((exact(low) + zero).to_f64(), low);
            assert_eq!(tie.to_f64(), even);
            assert_eq!((-&tie).to_f64(), -even);
            assert_eq!((&tie - &nudge).to_f64(), low);
            assert_eq!((&tie + &nudge).to_f64(), high);
        }
    }
}

#[test]
fn overflow_begins_halfway_past_the_largest_float() {
    assert_eq!(real("2^1024 - 2^970").to_f64(), f64::INFINITY);
    assert_eq!(real("2^1024 - 2^970 - sqrt(2)").to_f64(), f64::MAX);
    assert_eq!(real("-pi*1e5000").to_f64(), f64::NEG_INFINITY);
    assert_eq!(real("-pi*1e-5000").to_f64().to_bits(), (-0f64).to_bits());
    assert_eq!(hidden_zero().to_f64().to_bits(), 0);
}

#[test]
fn roots_and_quotients_round_as_the_processor_does() {
    let mut rng = Rng::new(22);
    for _ in 0..300 {
        let [x, y] = hostile(&mut rng);
        assert_eq!(exact(x.abs()).sqrt().to_f64(), x.abs().sqrt());
        assert_eq!((exact(x) * exact(y)).to_f64(), x * y);
        assert_eq!(exact(x).to_f32(), Some(x as f32));
        assert_eq!(
            exact(x).checked_div(&exact(y)).map(|quotient| quotient.to_f64()),
            (y != 0.0).then_some(x / y)
        );
    }
    assert_eq!(Real::pi().to_f64(), std::f64::consts::PI);
    // Rounding to `f64` first would land on a tie.
    assert_eq!(real("1 + 1/2^24 + 1/2^80").to_f32(), Some(1f32.next_up()));
}

#[test]
fn no_float_is_nearer_than_the_one_given() {
    let mut rng = Rng::new(23);
    for kind in KINDS {
        for _ in 0..60 {
            let (value, precise) = number(&mut rng, kind, 3);
            let float = value.to_f64();
            let beyond = |other: f64| {
                (&precise + &precise - Precise::from(float) - Precise::from(other)).sign()
            };
            assert_eq!(
                [beyond(float.next_down()), beyond(float.next_up())],
                [Some(1), Some(-1)],
                "{value}"
            );
        }
    }
}

#[test]
fn decimals_have_their_published_digits() {
    assert_eq!(
        format!("{:.50}", Real::pi()),
        "3.14159265358979323846264338327950288419716939937511"
    );
    assert_eq!(format!("{:.40}", root(2)), "1.4142135623730950488016887242096980785697");
    // Six nines follow the 761st place.
    assert!(format!("{:.767}", Real::pi()).ends_with("21135000000"));
    assert!(format!("{:.1000}", Real::pi()).ends_with("2164201989"));
    assert_eq!(
        format!("{:.3000}", real("cos(pi/8)")),
        format!("{:.3000}", real("sqrt(2+sqrt(2))/2"))
    );
}

#[test]
fn decimals_are_formatted_as_those_of_floats() {
    for value in [0.0, 0.5, 1.5, 2.5, -0.5, 0.125, -0.375, 9.9951171875, -1e-9, 123456.789, 1e22] {
        let number = exact(value) + hidden_zero();
        for places in [0, 1, 2, 30] {
            assert_eq!(format!("{number:.places$}"), format!("{value:.places$}"));
        }
        assert_eq!(
            format!("{number:+09.2}|{number:<8.1}|{number:8.1}"),
            format!("{value:+09.2}|{value:<8.1}|{value:8.1}")
        );
    }
}

#[test]
fn integers_are_found_at_and_beside_every_boundary() {
    for quarters in -10..=10 {
        for (nudge, shift) in [("0", 0.0), ("sqrt(3)/1e50", 0.01), ("-1/(pi+1e50)", -0.01)] {
            let value = Real::ratio(quarters, 4) + hidden_zero() + real(nudge);
            let float = quarters as f64 / 4.0 + shift;
            let expected = [float.floor(), float.ceil(), float.round()]
                .map(|whole| BigInt::from(whole as i64));
            assert_eq!([value.floor(), value.ceil(), value.round()], expected, "{value}");
            assert_eq!(value.to_i64(), Some(float as i64));
        }
    }
}

#[test]
fn powers_of_the_golden_ratio_round_to_lucas_numbers() {
    let (mut lucas, mut next) = (BigInt::from(2), BigInt::from(1));
    for _ in 0..500 {
        (lucas, next) = (next.clone(), lucas + next);
    }
    let power = real("(1+sqrt(5))/2").powi(500);
    assert_eq!([power.floor() + 1, power.ceil(), power.round()], [(); 3].map(|()| lucas.clone()));
}

#[test]
fn remainders_lie_between_zero_and_the_modulus() {
    assert_eq!(real("100").rem_euclid(&real("2*pi")), real("100 - 30*pi"));
    assert_eq!(real("-100").rem_euclid(&real("-2*pi")), real("32*pi - 100"));
    assert_eq!(root(50).rem_euclid(&root(2)), Real::from(0));
    assert_eq!(real("-100") % real("2*pi"), real("30*pi - 100"));
}
