//! The layer that puts off exact arithmetic until a decision needs it.
//!
//! A small rational is stored in the value itself, and computed at once. Any other operation is only
//! recorded, with an enclosure of its result. Most decisions need no more than the enclosure. The
//! others evaluate the record with [`Exact`](crate::exact::number::Exact), and then drop it.
//!
//! An operation is evaluated at once if it might pass a limit, so that it reports the limit itself, or
//! if its record would hold too much memory.
//!
//! | modules | job |
//! | --- | --- |
//! | `dyadic` | arithmetic on floats and integers, in 128 bits |
//! | `two_term` | enclosures in two floats |
//! | `size`, `footprint` | estimates of the exact result, and of the memory that the record holds |
//! | `value` | the representation |
//! | `arithmetic` | whether an operation is computed in place, recorded or evaluated |
//! | `evaluate` | a record's value in two floats, and exactly |
//! | `decide` | signs, order and rounding, each from the cheapest source that settles it |

pub mod arithmetic;
mod decide;
pub mod dyadic;
mod evaluate;
mod footprint;
mod size;
#[cfg(test)]
mod tests;
mod two_term;
pub mod value;
