//! The layer that puts off exact arithmetic until a decision needs it.
//!
//! A small number is stored in the value itself, and computed at once. Any other operation is only
//! recorded, with an enclosure of its result. Most decisions need no more than the enclosure. The
//! others evaluate the record with [`Exact`](crate::exact::number::Exact), and then drop it.
//!
//! An operation is evaluated at once if it might pass a limit, so that it reports the limit itself, or
//! if its record would hold too much memory.
//!
//! | modules | job |
//! | --- | --- |
//! | `dyadic`, `quadratic` | exact arithmetic in machine words |
//! | `two_term` | enclosures in two floats |
//! | `size`, `footprint` | estimates of the exact result, and of the memory that the record holds |
//! | `summary` | the enclosure and the size of a number, through each operation |
//! | `value` | the representation |
//! | `inline`, `arithmetic` | whether an operation is computed in place, recorded or evaluated |
//! | `evaluate` | a record's value in two floats, and exactly |
//! | `decide` | signs, order and rounding, each from the cheapest source that settles it |

mod arithmetic;
mod decide;
pub mod dyadic;
mod evaluate;
mod footprint;
mod inline;
mod quadratic;
pub mod size;
pub mod summary;
#[cfg(test)]
mod tests;
mod two_term;
pub mod value;
