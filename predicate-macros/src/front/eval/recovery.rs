//! Going on after a mistake, so that one build reports all that are independent of each other.
//!
//! An expression that is refused gets an *invalid* value, which is a `compile_error!` in the residual
//! code. The compiler accepts that at any type, and goes on to its own checks. A second refusal of
//! anything that such a value went into is taken to follow from the first, and is not reported.

use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::Pat;

use super::Evaluator;
use crate::error::Error;
use crate::front::model::{Flow, Provenance, Stop, Value};
use crate::front::syntax::is_capitalised;
use crate::syntax::words;

/// The mistakes so far.
#[derive(Clone, Default)]
pub struct Mistakes {
    pub errors: Vec<Error>,
    /// How often an expression has had an invalid value.
    invalid_values: usize,
    /// How many joins have been opened.
    pub joins: usize,
    /// Whether a mistake has left the residual code incomplete, so that it must not be compiled.
    pub has_lost_code: bool,
}

impl Mistakes {
    /// All of them as one error. Unrolling meets a mistake many times, and it is reported once.
    pub fn combined(&self) -> Option<Error> {
        self.errors.iter().cloned().reduce(|mut all, error| {
            all.combine(error);
            all
        })
    }

    fn add(&mut self, error: Error) {
        let describe = |error: &Error| format!("{:?} {error}", error.span());
        let text = describe(&error);
        if !self.errors.iter().any(|known| describe(known) == text) {
            self.errors.push(error);
        }
    }
}

impl<'a> Evaluator<'a> {
    /// Evaluates something whose value is invalid if it is refused.
    pub(super) fn recovering(
        &mut self,
        span: Span,
        evaluate: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let Mistakes { invalid_values, joins, .. } = self.mistakes;
        let (open_joins, checks) = (self.joins.len(), self.checks.count());
        let result = evaluate(self);
        let is_tainted = self.mistakes.invalid_values > invalid_values;
        let value = match result {
            Err(Stop::Mistake(error)) => {
                if !is_tainted {
                    self.mistakes.add(error);
                }
                self.mistakes.has_lost_code |= self.mistakes.joins > joins;
                self.joins.truncate(open_joins);
                self.checks.cancel_since(checks);
                self.invalid(span)
            }
            Ok(Value::Rust(_)) if is_tainted => self.invalid(span),
            result => result?,
        };
        if !self.mistakes.errors.is_empty() && value.contains(&Value::is_invalid) {
            self.mistakes.invalid_values += 1;
        }
        Ok(value)
    }

    /// The value of an expression that was refused.
    pub(super) fn invalid(&mut self, span: Span) -> Value<'a> {
        // The compiler reports equal errors once.
        let error = self.mistakes.errors.last().map(Error::to_compile_error);
        Value::Rust(self.evaluate(quote!(#error), span).with_provenance(Provenance::Invalid))
    }

    /// Runs the statement `let pattern = ..`. If it is refused, its variables are invalid.
    pub(super) fn recovering_let(
        &mut self,
        pattern: &Pat,
        span: Span,
        run: impl FnOnce(&mut Self) -> Flow<()>,
    ) -> Flow<()> {
        let outcome = self.recovering(span, |this| run(this).map(|()| Value::unit()))?;
        if outcome.is_invalid() {
            let pattern = if let Pat::Type(typed) = pattern { &*typed.pat } else { pattern };
            for word in words(pattern.to_token_stream()).filter(|it| !is_capitalised(&it.ident)) {
                self.define(&word.ident, outcome.clone(), true);
            }
        }
        Ok(())
    }
}
