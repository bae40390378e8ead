//! What differs between the targets: how the program starts, prints a line and reports a panic.

#[cfg_attr(target_os = "none", path = "bare_metal.rs")]
#[cfg_attr(target_family = "wasm", path = "wasm.rs")]
#[cfg_attr(not(any(target_os = "none", target_family = "wasm")), path = "hosted.rs")]
mod target;

pub use target::*;
