//! Tests that run the whole macro on tokens.

mod emitted;
mod mangled;
