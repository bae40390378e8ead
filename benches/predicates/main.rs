//! The predicate benchmark: `cargo bench --bench predicates [--features cgal] [-- FILTER..]`.
//!
//! Each row of a table has a path such as `classic/incircle/near`. With filters, a row runs only if
//! its path contains one of them.

mod batch;
mod beyond;
#[cfg(feature = "cgal")]
mod cgal;
mod classic;
mod formulas;
mod language;
mod more;
mod peers;
mod race;
mod report;

use std::process::ExitCode;

use race::Section;

/// Enters a section's races, runs them and prints its table.
type Run = fn(&mut Section);

const SECTIONS: [(&str, Run); 5] = [
    ("classic", classic::run),
    ("language", language::run),
    ("beyond", beyond::run),
    ("more", more::run),
    ("batch", batch::run),
];

fn main() -> ExitCode {
    // Cargo passes `--bench`.
    let arguments = std::env::args().skip(1);
    let filters = Vec::from_iter(arguments.filter(|argument| !argument.starts_with("--")));

    let mut races = 0;
    for (name, run) in SECTIONS {
        let mut section = Section::new(name, &filters);
        run(&mut section);
        races += section.entered();
    }
    if races == 0 {
        let names = SECTIONS.map(|(name, _)| name).join(", ");
        eprintln!("error: no row matches {filters:?}; the sections are {names}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
