//! Compiles the C and C++ peers of the benchmarks, when their features ask for them.

#[cfg(feature = "cgal")]
mod predicates;
#[cfg(any(feature = "calcium", feature = "cgal"))]
mod reals;

fn main() {
    println!("cargo::rerun-if-changed=benches/peers");
    // Clippy links nothing, so it can check every feature without the peers' libraries.
    if !cfg!(clippy) {
        #[cfg(feature = "cgal")]
        predicates::build();
        #[cfg(any(feature = "calcium", feature = "cgal"))]
        reals::build();
    }
}
