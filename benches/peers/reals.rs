//! Builds the peers of the reals benchmark, where `benches/reals` can link them.

pub fn build() {
    let wanted = [
        ("reals_calcium", cfg!(feature = "calcium")),
        ("reals_core", cfg!(feature = "cgal")),
        ("reals_kernel", cfg!(feature = "cgal")),
    ];
    for (name, _) in wanted.into_iter().filter(|(_, enabled)| *enabled) {
        cc::Build::new()
            .cpp(true)
            .std("c++17")
            .file(format!("benches/peers/{name}.cpp"))
            .opt_level(3)
            .debug(false)
            .flags(["-DNDEBUG", "-frounding-math"])
            // Calcium's headers convert from `void *` as only C allows.
            .flag("-fpermissive")
            .warnings(false)
            .cargo_metadata(false)
            .compile(name);
    }
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    println!("cargo::rustc-link-search=native={out}");
}
