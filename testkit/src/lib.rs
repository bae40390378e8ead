//! Oracles and inputs for the tests and benchmarks. Nothing here depends on truesign.

mod bisect;
mod dyadic;
mod exact;
mod families;
mod hostile;
mod number;
pub mod oracle;
mod perturbed;
mod precise;
mod radical;
mod rng;
mod series;
#[cfg(test)]
mod tests;

pub use bisect::{bisect, onto_zero_set};
pub use dyadic::Dyadic;
pub use exact::Exact;
pub use families::Family;
pub use hostile::{Hostile, hostile, hostile_points, nudged, power_of_two};
pub use number::Ring;
pub use oracle::Surface;
pub use precise::Precise;
pub use radical::Radical;
pub use rng::Rng;
