//! Compiles the C and C++ peers of the benchmarks, when their features ask for them.

#[cfg(any(feature = "calcium", feature = "cgal"))]
mod reals;

fn main() {
    println!("cargo::rerun-if-changed=benches/peers");
    #[cfg(any(feature = "calcium", feature = "cgal"))]
    reals::build();
}
