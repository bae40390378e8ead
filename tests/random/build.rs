//! Writes the random predicates and constructions that `TRUESIGN_SEED` names, as Rust.
//!
//! `TRUESIGN_CONSTRUCTIONS` asks for that many constructions, and for nothing else.

mod construction_source;
mod generate;
mod polynomial;
mod print;
mod program;

use std::path::PathBuf;
use std::{env, fs};

/// The constructions of one seed.
const CONSTRUCTIONS: usize = 8;

fn main() {
    println!("cargo::rerun-if-env-changed=TRUESIGN_SEED");
    let seed = generate::seed();
    println!("cargo::rerun-if-env-changed=TRUESIGN_CONSTRUCTIONS");
    let asked = env::var("TRUESIGN_CONSTRUCTIONS").ok().map(|it| it.parse().expect("a count"));
    let programs = if asked.is_some() { Vec::new() } else { generate::programs(seed) };
    let functions = programs.iter().enumerate().map(|(index, program)| {
        let (source, callers) = (program.to_string(), callers(program));
        let name = format!("p{index}");
        format!("{{\n{source}\nCompiled {{ {callers} }} }},\n").replace("NAME", &name)
    });
    let text = format!(
        "pub const SEED: u64 = {seed};\npub const COMPILED: &[Compiled] = &[\n{}];\n",
        functions.collect::<String>()
    );
    let text = text + &constructions(seed, asked.unwrap_or(CONSTRUCTIONS));
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(directory.join("predicates.rs"), text).expect("the directory is writable");
}

/// Closures that call the predicate's twins on rows of floats.
fn callers(program: &program::Program) -> String {
    let single = row_arguments(program);
    let column = |(_, ty, first): (_, String, usize)| {
        format!("&column::<{}>(rows, {first})", ty.trim_start_matches('&'))
    };
    let columns = program.parameters().map(column).join(", ");
    let batch = match program.has_batch {
        true => format!("Some(|rows| signs(rows, |out| NAME_batch({columns}, out)))"),
        false => "None".to_owned(),
    };
    let answer = if program.result == program::AUDIT { "audited" } else { "plain" };
    format!("single: |row| try_NAME({single}).map({answer}), batch: {batch}")
}

/// The list of constructions, each with closures that call it for three types of result.
fn constructions(seed: u64, count: usize) -> String {
    let programs = construction_source::programs(seed, count);
    let entries = programs.iter().map(|program| {
        let (source, arguments) = (construction_source::source(program), row_arguments(program));
        let call = format!("|row, moved| try_NAME({arguments}, moved.scale, moved.shift)");
        format!(
            "{{\n{source}\nConstruction {{ wide: {call}, narrow: {call}, whole: {call} }} }},\n"
        )
        .replace("NAME", "construction")
    });
    format!("pub const CONSTRUCTIONS: &[Construction] = &[\n{}];\n", entries.collect::<String>())
}

/// The program's arguments, as expressions that read `row`.
fn row_arguments(program: &program::Program) -> String {
    let argument = |(_, ty, first): (_, String, usize)| match ty.strip_prefix('&') {
        Some(ty) => format!("&<{ty}>::of(&row[{first}..])"),
        None => format!("<{ty}>::of(&row[{first}..])"),
    };
    program.parameters().map(argument).join(", ")
}
