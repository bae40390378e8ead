//! Floating-point expansions.
