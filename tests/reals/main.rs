//! Exact reals, tested through the public interface.

mod identities;

use truesign::Real;

fn real(text: &str) -> Real {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}
