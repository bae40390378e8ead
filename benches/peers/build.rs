//! Compiles the C and C++ peers of the benchmarks, when their features ask for them.

fn main() {
    println!("cargo::rerun-if-changed=benches/peers");
}
