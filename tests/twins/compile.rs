//! Compiles a batch of cases into one program, leaving out those that do not compile, and runs it.
//!
//! This calls `rustc` itself, on the libraries that cargo has built for this test. Each twin has a
//! line of its own, so the line of an error tells which twin was refused.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use crate::generate::Case;

/// What became of a case.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The plain twin is not valid Rust, for this reason.
    Invalid(String),
    /// The marked twin does not compile, for this reason.
    Refused(String),
    /// The twins did the same on every row of arguments.
    Agreed,
    /// They did not, as described.
    Differed(String),
}

pub struct Compiler {
    /// The directory for sources and programs.
    directory: PathBuf,
    /// The arguments that name the libraries.
    libraries: Vec<OsString>,
}

impl Compiler {
    /// Finds the libraries beside this test, or in the directory that `TRUESIGN_DEPS` names. The
    /// `label` tells apart the compilers of one process.
    pub fn new(label: &str) -> Self {
        let own = || env::current_exe().unwrap().parent().unwrap().to_owned();
        let deps = env::var_os("TRUESIGN_DEPS").map_or_else(own, PathBuf::from);
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join(format!("twins {label} {}", std::process::id()));
        fs::create_dir_all(&directory).unwrap();
        fs::write(directory.join("world.rs"), include_str!("world.rs")).unwrap();
        let libraries = vec!["-L".into(), joined("dependency=", &deps)];
        let mut compiler = Self { directory, libraries };
        compiler.link(&deps, "truesign", "pub use truesign::Sign;");
        compiler
    }

    /// Adds the newest build of the library `name` with which `probe` compiles.
    ///
    /// Cargo has just brought one build up to date, so any newer one is of the same sources. It may
    /// be by another compiler, and then the probe fails.
    fn link(&mut self, deps: &Path, name: &str, probe: &str) {
        let is_build = |path: &PathBuf| {
            let file = path.file_name().unwrap().to_string_lossy();
            file.starts_with(&format!("lib{name}-")) && file.ends_with(".rlib")
        };
        let files = fs::read_dir(deps).unwrap().map(|entry| entry.unwrap().path());
        let mut builds = Vec::from_iter(files.filter(is_build));
        builds.sort_by_key(|path| path.metadata().unwrap().modified().unwrap());
        for build in builds.iter().rev() {
            self.libraries.extend(["--extern".into(), joined(&format!("{name}="), build)]);
            if self.rustc(probe, &["--crate-type=lib", "--emit=metadata"]).status.success() {
                return;
            }
            self.libraries.truncate(self.libraries.len() - 2);
        }
        panic!("{} has no build of `{name}` that `rustc` accepts", deps.display());
    }

    fn rustc(&self, source: &str, options: &[&str]) -> Output {
        fs::write(self.directory.join("cases.rs"), source).unwrap();
        Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
            .current_dir(&self.directory)
            .args(["cases.rs", "--edition=2024", "--error-format=short", "--cap-lints=allow"])
            .args(["-Ccodegen-units=1", "-Cstrip=debuginfo"])
            .args(options)
            .args(&self.libraries)
            .output()
            .expect("`rustc` runs")
    }

    /// The outcome of each case.
    pub fn judge(&self, cases: &[Case]) -> Vec<Outcome> {
        let mut outcomes = BTreeMap::new();
        // Some errors hide others, so this can take a few rounds.
        loop {
            let output = self.rustc(&program(cases, &outcomes), &[]);
            if output.status.success() {
                break;
            }
            let (errors, known) = (String::from_utf8_lossy(&output.stderr), outcomes.len());
            for (line, message) in errors.lines().filter_map(error) {
                let (index, message) = (line / 2, message.to_owned());
                assert!(index < cases.len(), "an error outside the cases:\n{errors}");
                assert!(
                    !message.contains("attribute panicked"),
                    "{message}:\n{}",
                    cases[index].marked()
                );
                if line % 2 == 0 {
                    outcomes.insert(index, Outcome::Invalid(message));
                } else {
                    outcomes.entry(index).or_insert(Outcome::Refused(message));
                }
            }
            assert!(outcomes.len() > known, "`rustc` failed, and blames no case:\n{errors}");
        }
        let output = Command::new(self.directory.join("cases")).output().expect("the program runs");
        assert!(output.status.success(), "{output:?}");
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let (index, report) = line.split_once(' ').unwrap();
            let outcome = match report {
                "agreed" => Outcome::Agreed,
                _ => Outcome::Differed(report.replace('\t', "\n    ")),
            };
            outcomes.insert(index.parse().unwrap(), outcome);
        }
        assert_eq!(outcomes.len(), cases.len());
        outcomes.into_values().collect()
    }
}

impl Drop for Compiler {
    fn drop(&mut self) {
        // After a failure, the program is worth a look.
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.directory).unwrap();
        }
    }
}

fn joined(prefix: &str, path: &Path) -> OsString {
    [prefix.as_ref(), path.as_os_str()].into_iter().collect()
}

/// A program of the cases that have no outcome yet. Counting from zero, line 2n has the plain twin of
/// case n, and the next line the marked twin.
fn program(cases: &[Case], outcomes: &BTreeMap<usize, Outcome>) -> String {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        if outcomes.contains_key(&index) {
            modules += "\n\n";
            continue;
        }
        for (name, twin) in [("plain", case.plain()), ("marked", case.marked())] {
            modules += &format!("mod {name}{index} {{ use crate::world::*; {twin} }}\n");
        }
        calls += &format!("world::compare({index}, plain{index}::run, marked{index}::run);\n");
    }
    format!("{modules}mod world;\nfn main() {{\n{calls}}}\n")
}

/// The line of the program, from zero, and the message, if `report` is an error in the program.
fn error(report: &str) -> Option<(usize, &str)> {
    let (line, rest) = report.strip_prefix("cases.rs:")?.split_once(':')?;
    let (_column, message) = rest.split_once(": ")?;
    // A failed check in a generic function of the library is traced to the program by a note.
    let is_error = message.starts_with("error") || message.starts_with("note: the above error");
    is_error.then_some((line.parse::<usize>().ok()? - 1, message))
}
