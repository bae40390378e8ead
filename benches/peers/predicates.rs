//! Builds CGAL's predicates and constructions for the benchmark, and its triangulation for the example.

/// Leaves `libcgal_NAME.a`, for each of the three, where they can be linked.
pub fn build() {
    library("predicates");
    library("constructions");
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
