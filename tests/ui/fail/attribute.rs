//! The attribute in the wrong place, or with the wrong options. Callers still compile.

use truesign::robust_predicate;

#[robust_predicate(fast)] //~ unknown option
fn unknown(x: f64) -> bool {
    x * x > 2.0
}

#[robust_predicate(fallible = true)] //~ `fallible` takes no value
fn with_a_value(x: f64) -> bool {
    x * x > 2.0
}

#[robust_predicate(crate = "truesign")] //~ expected a path, without quotes
fn quoted(x: f64) -> bool {
    x * x > 2.0
}

#[robust_predicate(quick)] //~ unknown option
mod whole {
    pub fn is_long(x: f64) -> bool {
        x * x > 2.0
    }
}

#[robust_predicate] //~ has nothing to compile here
struct Disc(f64);

trait Shape {
    fn is_long(&self) -> bool;
}

impl Shape for Disc {
    #[robust_predicate(fallible)] //~ not a member of trait
    fn is_long(&self) -> bool {
        self.0 * self.0 > 2.0
    }
}

#[robust_predicate]
const fn constant(x: f64) -> bool { //~ cannot be `const` or `async`
    x * x > 2.0
}

#[robust_predicate(batch)]
fn no_column(x: impl truesign::Scalar) -> bool { //~ cannot make a column
    x * x > 2.0
}

#[robust_predicate(fallible, batch)]
fn twins(x: f64) -> bool {
    x % 2.0 > 1.0 //~ `%` has no exact meaning
}

fn main() {
    let mut out = [unknown(1.0), with_a_value(1.0), quoted(1.0), whole::is_long(1.0)];
    twins_batch(1.0, &mut out);
    assert!(constant(2.0) && no_column(2) && try_twins(1.0) == Ok(twins(1.0)));
}
