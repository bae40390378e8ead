//! Writes the random predicates that `TRUESIGN_SEED` names, as Rust.

mod generate;
mod polynomial;
mod print;
mod program;

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=TRUESIGN_SEED");
    let seed = generate::seed();
    let programs = generate::programs(seed);
    let functions = programs.iter().enumerate().map(|(index, program)| {
        let (source, callers) = (program.to_string(), callers(program));
        let name = format!("p{index}");
        format!("{{\n{source}\nCompiled {{ {callers} }} }},\n").replace("NAME", &name)
    });
    let text = format!(
        "pub const SEED: u64 = {seed};\npub const COMPILED: &[Compiled] = &[\n{}];\n",
        functions.collect::<String>()
    );
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(directory.join("predicates.rs"), text).expect("the directory is writable");
}

/// Closures that call the predicate's twins on rows of floats.
fn callers(program: &program::Program) -> String {
    let arguments = |argument: &dyn Fn(&str, usize) -> String| {
        let parameters = program.parameters();
        parameters.map(|(_, ty, first)| argument(&ty, first)).join(", ")
    };
    let single = arguments(&|ty, first| match ty.strip_prefix('&') {
        Some(ty) => format!("&<{ty}>::of(&row[{first}..])"),
        None => format!("<{ty}>::of(&row[{first}..])"),
    });
    let columns =
        arguments(&|ty, first| format!("&column::<{}>(rows, {first})", ty.trim_start_matches('&')));
    let batch = match program.has_batch {
        true => format!("Some(|rows| signs(rows, |out| NAME_batch({columns}, out)))"),
        false => "None".to_owned(),
    };
    let answer = if program.result == program::AUDIT { "audited" } else { "plain" };
    format!("single: |row| try_NAME({single}).map({answer}), batch: {batch}")
}
