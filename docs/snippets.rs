//! The README and the manual, so that their Rust snippets run as doctests.
