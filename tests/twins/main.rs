//! The twin oracle: in all but its arithmetic, a marked function means what it means in Rust.
//!
//! Each random function is compiled twice, with and without the attribute. On small whole numbers
//! floats are exact, so these *twins* must have the same result and the same effects in the same
//! order, unless the marked one is refused.
//!
//! | variable | sets |
//! | --- | --- |
//! | `TRUESIGN_SEED` | which functions are generated |
//! | `TRUESIGN_FUNCTIONS` | how many |
//! | `TRUESIGN_DEPS` | a `target/debug/deps` with another build of truesign to test |
//!
//! With `--nocapture` it lists each refusal. The script `soak` runs many seeds.

mod compile;
mod generate;
mod grammar;
// Only the generated programs compile it. This line is for `cargo fmt`.
#[cfg(any())]
mod world;

use std::env;

use testkit::Rng;

use crate::compile::{Compiler, Outcome};
use crate::generate::Case;
use crate::grammar::Grammar;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect("a setting is a whole number"))
}

/// Fails if the twins of a case differ. Returns how many cases were compared.
fn check(label: &str, cases: &[Case]) -> usize {
    let (mut agreed, mut refused, mut invalid, mut faults) = (0, 0, 0, Vec::new());
    for (case, outcome) in cases.iter().zip(Compiler::new(label).judge(cases)) {
        match outcome {
            Outcome::Agreed => agreed += 1,
            Outcome::Refused(reason) => {
                refused += 1;
                println!("refused: {reason}\n    {}", case.marked());
            }
            Outcome::Invalid(reason) => {
                invalid += 1;
                println!("invalid: {reason}\n    {}", case.plain());
            }
            Outcome::Differed(how) => {
                faults.push(format!("differed: {}\n    {how}", case.marked()))
            }
        }
    }
    let differed = faults.len();
    println!("{label}: {agreed} agreed, {differed} differed, {refused} refused, {invalid} invalid");
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "the twins differ, shortest first:\n{}", faults.join("\n"));
    agreed
}

#[test]
fn random_functions_do_what_their_plain_twins_do_or_are_refused() {
    let (seed, count) = (setting("TRUESIGN_SEED", 0), setting("TRUESIGN_FUNCTIONS", 60));
    let (grammar, mut rng) = (Grammar::read(), Rng::new(seed));
    let cases = Vec::from_iter((0..count).map(|_| Case::generate(&grammar, &mut rng)));
    let agreed = check(&format!("seed {seed}"), &cases);
    assert!(3 * agreed >= 2 * cases.len(), "too few functions compile for the test to mean much");
}

#[test]
fn each_trap_does_what_its_plain_twin_does_or_is_refused() {
    let (grammar, mut rng) = (Grammar::read(), Rng::new(setting("TRUESIGN_SEED", 0)));
    let traps = grammar.rules.iter().filter(|rule| rule.sort.ends_with("Trap"));
    let cases = Vec::from_iter(traps.map(|trap| Case::of_trap(trap, &grammar, &mut rng)));
    let agreed = check("traps", &cases);
    assert!(3 * agreed >= cases.len(), "too few traps compile for the test to mean much");
}
