//! Draws random predicates, and prints them as Rust. The macro's own tests use them too.

#![allow(missing_docs, reason = "the tree's variants are named as Rust names them")]

pub mod construction_source;
mod generate;
mod polynomial;
mod print;
pub mod program;

pub use generate::{programs, seed};
