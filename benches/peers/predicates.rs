//! Builds CGAL's predicates for the predicate benchmark.

/// Leaves `libcgal_predicates.a` where `benches/predicates/cgal.rs` can link it.
pub fn build() {
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .file("benches/peers/predicates.cpp")
        .opt_level(3)
        .debug(false)
        .define("NDEBUG", None)
        .flag("-frounding-math")
        .warnings(false)
        .cargo_metadata(false)
        .compile("cgal_predicates");
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    println!("cargo::rustc-link-search=native={out}");
}
