//! Where the examples put their pictures.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Writes `contents` to `chosen`, or else to `target/NAME`, and says where.
pub fn save(chosen: Option<PathBuf>, name: &str, contents: &[u8]) -> Result<(), String> {
    let path = match chosen {
        Some(path) => path,
        None => {
            let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
            fs::create_dir_all(&target)
                .map_err(|error| format!("cannot create {}: {error}", target.display()))?;
            target.join(name)
        }
    };
    fs::write(&path, contents)
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("picture: {}", path.display());
    Ok(())
}

/// Runs an example on its `N` optional paths, and reports its error if it has one.
pub fn run_with_paths<const N: usize>(
    usage: &str,
    example: fn([Option<PathBuf>; N]) -> Result<(), String>,
) -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    if arguments.iter().any(|word| word == "--help" || word == "-h") {
        println!("usage: {usage}");
        return ExitCode::SUCCESS;
    }
    let is_option = |word: &std::ffi::OsString| word.as_encoded_bytes().starts_with(b"-");
    let result = if arguments.len() > N || arguments.iter().any(is_option) {
        Err(format!("unexpected argument; usage: {usage}"))
    } else {
        example(std::array::from_fn(|i| arguments.get(i).map(PathBuf::from)))
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
