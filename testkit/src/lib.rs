//! Oracles and inputs for the tests and benchmarks. Nothing here depends on truesign.

mod rng;

pub use rng::Rng;
