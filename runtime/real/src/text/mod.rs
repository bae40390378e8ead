//! Exact numbers as text, in both directions.

pub mod error;
pub mod parse;
mod print;
mod token;
mod value;
