//! The compiler behind `#[robust_predicate]`.
