//! A warning for a comparison that is undefined whenever it runs, because of an infinite constant.
//!
//! `let mut near = f64::NEG_INFINITY; near = near.max(t);` is common in code for floats. It compiles, and
//! would otherwise be noticed only by its panic.

use std::collections::HashSet;

use proc_macro2::Span;
use quote::quote_spanned;
use syn::Path;

use super::Evaluator;
use super::name::segments;
use crate::front::model::Place;
use crate::ir::circuit::{Node, Term};
use crate::syntax::generated;

/// The inputs that are infinite constants.
#[derive(Default)]
pub struct Infinities {
    /// The identities of their places.
    places: HashSet<String>,
    has_warned: bool,
}

impl Infinities {
    /// Notes that the place with the identity `copy` has the value of the `original`.
    pub fn copy(&mut self, original: &str, copy: String) {
        if self.places.contains(original) {
            self.places.insert(copy);
        }
    }

    /// Notes that Rust's own code looks at the place. That may guard every comparison which depends on it.
    pub fn forget(&mut self, place: &Place) {
        self.places.remove(&place.location());
    }
}

impl Evaluator<'_> {
    /// Notes the place with this `identity` if its value comes from a `path` such as `f64::INFINITY` or
    /// `T::infinity`.
    pub(super) fn note_infinity(&mut self, path: &Path, identity: String) {
        let [.., ty, name] = &segments(path)[..] else { return };
        let is_float =
            matches!(ty.as_str(), "f32" | "f64" | "Float") || self.options.is_number_type(ty);
        if is_float && matches!(name.to_lowercase().as_str(), "infinity" | "neg_infinity") {
            self.infinities.places.insert(identity);
        }
    }

    /// Warns, once, if the term depends on an infinite constant whichever branches have run.
    pub(super) fn warn_of_infinity(&mut self, term: Term, span: Span) {
        if self.infinities.places.is_empty() || self.infinities.has_warned {
            return;
        }
        let mut undefined = HashSet::new();
        for id in self.circuit.reachable(term.node) {
            let place = self.circuit.input_at(id).and_then(|input| self.reads.place(input));
            let is_undefined = match self.circuit.node(id) {
                Node::Select(_, yes, no) => {
                    undefined.contains(&yes.node) && undefined.contains(&no.node)
                }
                node => node.operands().iter().any(|operand| undefined.contains(operand)),
            };
            if is_undefined
                || place.is_some_and(|it| self.infinities.places.contains(&it.location()))
            {
                undefined.insert(id);
            }
        }
        if undefined.contains(&term.node) {
            self.infinities.has_warned = true;
            self.mention(quote_spanned!(generated(span)=> __truesign::always_undefined();));
        }
    }
}
