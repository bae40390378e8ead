//! The exact real numbers of truesign. Depend on `truesign`, which re-exports them.

// The layers, from the lowest. Each imports only from those before it.
//
// | module | job |
// | --- | --- |
// | `limit`, `shared` | the limits on size and work; shared ownership |
// | `integer` | integers and rationals |
// | `sum` | sparse sums of surds, cosines, powers of π and nested roots |
// | `roots` | the sign, the square root and the inverse of a sum |
// | `exact` | numbers and angles in exact form, and their rounding |
// | `text` | printing and parsing |
// | `lazy` | enclosures and records, which put off the exact work |
// | `number` | the public types `Real` and `Angle` |
// | `linalg`, `construct` | linear algebra and plane geometry over `Real` |
//
// The functions of the last two are `#[inline]`, so that they are compiled only into a program that uses
// them. Every build of `truesign` waits for this crate.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod construct;
mod exact;
mod integer;
mod lazy;
mod limit;
pub mod linalg;
mod number;
mod roots;
mod shared;
mod sum;
mod text;

pub use number::angle::Angle;
pub use number::convert::TryFromFloatError;
pub use number::real::Real;
pub use text::error::ParseRealError;
