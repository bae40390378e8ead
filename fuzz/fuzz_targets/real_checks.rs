//! What the two fuzz targets of `Real` share.

use std::panic::{self, AssertUnwindSafe};

use truesign::Real;

/// Replaces the fuzzer's hook, which aborts at any panic, by one that lets a named limit through.
pub fn allow_limits() {
    let abort = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !info.payload_as_str().is_some_and(|message| message.starts_with("past `Real`'s")) {
            abort(info);
        }
    }));
}

/// Runs `checks` until they end or reach a limit.
pub fn within_limits(checks: impl FnOnce()) {
    let _ = panic::catch_unwind(AssertUnwindSafe(checks));
}

/// The printed form parses back, and the sign, the float and the floor agree with one another.
pub fn check_consistency(value: &Real) {
    let text = value.to_string();
    let back: Real = text.parse().unwrap_or_else(|error| panic!("{text:.2000}: {error}"));
    assert!(back == *value, "{text:.2000} parses to another value");
    if text.len() > 2000 {
        return;
    }
    let (float, floor) = (value.to_f64(), Real::from(value.floor()));
    assert_eq!(float.is_sign_negative(), value.sign().is_negative(), "{text}");
    assert_eq!(float, back.to_f64(), "{text}");
    assert!(floor <= *value && *value < floor + Real::from(1), "{text}");
}
