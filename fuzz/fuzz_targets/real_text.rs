//! Any text is a number that prints and parses back, or an error that points into the text.
//!
//! `cargo fuzz run -s none real_text -- -dict=fuzz/real_text.dict -max_len=200 -max_total_time=600`

#![no_main]

mod real_checks;

use real_checks::{allow_limits, check_consistency, within_limits};
use truesign::Real;

libfuzzer_sys::fuzz_target!(init: allow_limits(), |text: &str| {
    // Parsing reports a limit as an error, so it is not allowed even that panic.
    match std::panic::catch_unwind(|| text.parse::<Real>()).expect("parsing does not panic") {
        Ok(value) => within_limits(|| check_consistency(&value)),
        Err(error) => assert!(text.is_char_boundary(error.position())),
    }
});
