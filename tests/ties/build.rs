//! Writes the random predicates that `TRUESIGN_SEED` names, as Rust.

mod formula;
mod generate;

use std::path::PathBuf;
use std::{env, fs};

/// The type besides `f64` at which each family of predicates is compiled.
const TYPES: [&str; generate::FAMILIES] = ["i64", "f32", "BigInt", "BigRational", "Real"];

fn main() {
    println!("cargo::rerun-if-env-changed=TRUESIGN_SEED");
    let seed = env::var("TRUESIGN_SEED").map_or(0, |text| text.parse().expect("a seed is a u64"));
    let mut text = format!("const SEED: u64 = {seed};\nconst COMPILED: &[&[Compiled]] = &[\n");
    for (family, ty) in generate::families(seed).iter().zip(TYPES) {
        text += "&[\n";
        for (index, formula) in family.iter().enumerate() {
            let (option, batch) = match index {
                0 => (", batch", "Some(|[a, b, c], w, id, out| f_batch(a, b, c, w, id, out))"),
                _ => ("", "None"),
            };
            text += &format!(
                "{{
                #[robust_predicate(fallible{option})]
                #[allow(unused, clippy::all)]
                fn f<T: Scalar + Clone>(a: [T; 2], b: [T; 2], c: [T; 2], w: T, id: u8) -> Sign {{
                    {formula}
                }}
                Compiled {{
                    calls: [|row| row.call::<f64>(try_f), |row| row.call::<{ty}>(try_f)],
                    batch: {batch},
                }}
                }},\n"
            );
        }
        text += "],\n";
    }
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(directory.join("predicates.rs"), text + "];\n").expect("the directory is writable");
}
