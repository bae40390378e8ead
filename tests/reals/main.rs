//! Exact reals, tested through the public interface.

mod angles;
mod geometry;
mod identities;
mod laws;
mod lazy;
mod limits;
mod linear;
mod long;
mod papers;
mod random;
mod redundant;
mod rounding;
mod stored;
mod text;
mod traits;

use truesign::Real;

#[track_caller]
fn real(text: &str) -> Real {
    match text.parse() {
        Ok(value) => value,
        Err(error) => panic!("{text}: {error}"),
    }
}

fn root(square: i64) -> Real {
    Real::from(square).sqrt()
}

fn primes() -> impl Iterator<Item = i64> + Clone {
    (2..).filter(|&n: &i64| (2..=n.isqrt()).all(|factor| n % factor != 0))
}

#[track_caller]
fn assert_round_trip(value: &Real) {
    assert_eq!(&real(&value.to_string()), value);
}

/// The message with which `action` panics.
fn panic_message<T>(action: impl FnOnce() -> T) -> String {
    let payload =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(action)).err().expect("a panic");
    let text = payload.downcast_ref::<&str>().map(|text| text.to_string());
    text.or_else(|| payload.downcast_ref::<String>().cloned()).expect("a message")
}
