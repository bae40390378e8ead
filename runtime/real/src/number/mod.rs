//! The public types. They panic where the layers below report a limit or an undefined result.

pub mod angle;
pub mod convert;
mod ops;
pub mod real;
mod rounding;
mod scalar;
mod traits;
