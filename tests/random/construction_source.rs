//! Random programs as constructions, under the name `NAME`.

use crate::generate;
use crate::program::{AUDIT, Program};

/// The first `count` programs that give a number, from the seeds that `seed` names.
pub fn programs(seed: u64, count: usize) -> Vec<Program> {
    let programs = (0..).flat_map(|part| generate::programs(!seed ^ part << 32));
    programs.filter(|program| !["bool", AUDIT].contains(&program.result)).take(count).collect()
}

/// A construction of the program's value, scaled and shifted.
pub fn source(program: &Program) -> String {
    let (options, generics, parameters) = program.signature();
    format!(
        "#[robust_construction({options})]
fn NAME<{generics}T: Rounded>({parameters}, scale: f64, shift: [f64; 3]) -> T {{
let value = || {};
value() * scale + shift[0] + shift[1] + shift[2]
}}",
        program.body
    )
}
