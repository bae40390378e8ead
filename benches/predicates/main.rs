//! The predicate benchmark: `cargo bench --bench predicates [--features cgal] [-- [--replay] FILTER..]`.
//!
//! Each row of a table has a path such as `classic/incircle/near`. With filters, a row runs only if
//! its path contains one of them. `--replay` stops the shuffling of rows between rounds.

mod algebraic;
mod as_written;
mod batch;
mod branching;
#[cfg(feature = "cgal")]
mod cgal;
mod chart;
mod classic;
mod cliffs;
mod constructions;
mod custom;
mod formulas;
mod language;
mod peers;
mod race;
mod report;
mod sizes;
mod stages;
mod ties;

use std::process::ExitCode;

use race::{Options, Section};

/// Enters a section's races, runs them and prints its table.
type Run = fn(&mut Section);

const SECTIONS: &[(&str, Run)] = &[
    ("branching", branching::run),
    ("classic", classic::run),
    ("language", language::run),
    ("as_written", as_written::run),
    ("algebraic", algebraic::run),
    ("custom", custom::run),
    ("constructions", constructions::run),
    ("ties", ties::run),
    ("batch", batch::run),
    ("stages", stages::run),
    ("sizes", sizes::run),
    ("cliffs", cliffs::run),
];

fn main() -> ExitCode {
    // Cargo passes `--bench`.
    let (flags, filters): (Vec<_>, _) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let options = Options { filters, replay: flags.iter().any(|flag| flag == "--replay") };

    let mut races = 0;
    for (name, run) in SECTIONS.iter().copied() {
        let mut section = Section::new(name, &options);
        run(&mut section);
        races += section.entered();
    }
    if races == 0 {
        let names = Vec::from_iter(SECTIONS.iter().map(|(name, _)| *name)).join(", ");
        eprintln!("error: no row matches {:?}; the sections are {names}", options.filters);
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
