//! Builds CGAL's predicates for the predicate benchmark, and its triangulation for the example.

/// Leaves `libcgal_predicates.a` and `libcgal_ties.a` where they can be linked.
pub fn build() {
    library("predicates");
    library("ties");
}

fn library(name: &str) {
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .file(format!("benches/peers/{name}.cpp"))
        .opt_level(3)
        .debug(false)
        .define("NDEBUG", None)
        .flag("-frounding-math")
        .warnings(false)
        .cargo_metadata(false)
        .compile(&format!("cgal_{name}"));
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    println!("cargo::rustc-link-search=native={out}");
}
