//! The arithmetics in which a circuit can be evaluated. None of them knows about stages.

pub mod binary;
pub mod columns;
pub mod exact;
pub mod graded;
pub mod guarded;
pub mod kernel;
pub mod limbs;
pub mod mixed;
pub mod series;
pub mod sized_limbs;
pub mod two_term;
mod words;

pub use truesign_base::number::{arithmetic, ball, dyadic, error_free, float, wide};

pub use self::words::{opaque, truncate};
