//! Inputs as nodes of the circuit.

use proc_macro2::Span;
use quote::quote;

use super::Evaluator;
use crate::front::model::{Flow, Name, Place, Value};
use crate::ir::circuit::{Atom, Term};
use crate::limits::{self, exceeded};

impl<'a> Evaluator<'a> {
    /// The value in a place that has just grown by a step.
    pub(super) fn place_value(&mut self, place: Place, span: Span) -> Flow<Value<'a>> {
        if place.depth() > limits::NESTING {
            let help = "follow the links outside the predicate";
            return Err(exceeded(span, "the path to an input", limits::NESTING, help).into());
        }
        self.reads.note_indices(&place);
        Ok(Value::of_place(place))
    }

    /// The place as a node.
    pub(super) fn input(&mut self, place: &Place) -> Term {
        let input = self.reads.add_place(place);
        let term = self.circuit.atom(Atom::Input(input));
        self.hints.extend(place.hint.map(|hint| (term.node, hint)));
        if place.shape.is_scalar() { self.scalar(term) } else { term }
    }

    /// A new flag, which is false until a branch sets it, and its node.
    pub(super) fn flag(&mut self, span: Span) -> (Name, Term) {
        let name = self.names.fresh(span);
        self.loops.declare_mark(&name, quote!(false));
        let input = self.reads.add_flag(name.clone());
        (name, self.circuit.atom(Atom::Input(input)))
    }
}
