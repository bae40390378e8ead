//! Checks the error bounds in the code that the macro emits, in exact rationals.
//!
//! The Coq files beside this crate prove one rule for each kind of gate. This crate reads emitted
//! tokens, finds the rule that each operation follows, and tests that the emitted constants are at
//! least what the rules demand. Each step names its theorem. It shares no code with the macro.
//!
//! [`read`] gives the polynomials in some emitted code, [`check`] accepts or rejects one, and
//! [`mutants`] gives unsound versions of one, which show that the check can fail.

mod binary64;
mod code;
mod magnitude;
mod mutants;
mod norm;
mod read;
mod same_value;
mod tokens;
mod two_term;

pub use code::Polynomial;
pub use mutants::{Mutation, mutants};
pub use read::read;

use code::{Filter, Op, TermFilter};

/// A result, or the reason for a rejection.
pub type Checked<T = ()> = Result<T, String>;

/// The rules by which a filter's bound holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rules {
    /// Those of `Magnitude.v`.
    Magnitude,
    /// Those of `Norm.v`.
    Norm,
}

/// Checks the polynomial's filter and its two-term stage. Says which filter it has, if it has one.
pub fn check(polynomial: &Polynomial) -> Checked<Option<Rules>> {
    same_value::check_unrolled(polynomial)?;
    two_term::check(polynomial)?;
    let Some(filter) = &polynomial.filter else {
        return require(polynomial.term_filter.is_none(), "a term has no filter").map(|()| None);
    };
    same_value::check_filter(polynomial, filter)?;
    // A bound is `factor * magnitude` or `scaled_power * factor`.
    let Op::Mul(left, right) = filter.ops[filter.bound] else {
        return Err("the bound is not a product".into());
    };
    let rules = match (filter.constant(left), filter.constant(right)) {
        (Some(factor), _) => magnitude::check(filter, factor, right).map(|()| Rules::Magnitude),
        (_, Some(factor)) => norm::check(filter, left, factor).map(|()| Rules::Norm),
        _ => Err("the bound has no constant factor".into()),
    }?;
    polynomial.term_filter.iter().try_for_each(|term| check_term(term, filter))?;
    Ok(Some(rules))
}

/// Checks that a sum gets the filter's own value, and the parts of its bound. The runtime puts its own
/// guard in place of the filter's.
fn check_term(term: &TermFilter, filter: &Filter) -> Checked {
    const RUNTIME_GUARD: i32 = -900;
    let is_guarded = |at: usize| match filter.ops[at] {
        Op::Add(magnitude, guard) if magnitude == term.magnitude => {
            filter.constant(guard).is_some_and(|guard| guard <= 2f64.powi(RUNTIME_GUARD))
        }
        _ => false,
    };
    let has_parts = matches!(filter.ops[filter.bound], Op::Mul(factor, guarded)
        if factor == term.factor && filter.constant(factor).is_some() && is_guarded(guarded));
    let is_same = term.ops == filter.ops && term.value == filter.value;
    require(is_same && has_parts, "a term's filter differs from its polynomial's")
}

fn require(condition: bool, otherwise: &str) -> Checked {
    if condition { Ok(()) } else { Err(otherwise.into()) }
}
