//! Says which instruction sets the crate can choose among at run time.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(detects_features, detects_avx512)");
    let is_x86_64 = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    // Asking the processor takes `std`.
    if is_x86_64 && env::var_os("CARGO_FEATURE_STD").is_some() {
        println!("cargo::rustc-cfg=detects_features");
        // The AVX-512 target features are stable from Rust 1.89 on.
        if minor_version().is_some_and(|minor| minor >= 89) {
            println!("cargo::rustc-cfg=detects_avx512");
        }
    }
}

/// The 85 of `rustc 1.85.0`. A nightly compiler counts as the release before it, whose features it
/// is sure to have.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
