//! The second copy of a loop, in a closure that finds the exact values of its sums when a comparison
//! needs them.
//!
//! A loop is replayed only if that has no effect and meets the same terms. What the macro cannot see
//! of this, it asks the compiler through the runtime's `Probe`. Any other loop keeps its terms as it
//! runs, which is slower and gives the same answers.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{Checkpoint, Evaluator, Mark, Written};
use crate::front::model::{Name, Value};
use crate::ir::circuit::Id;
use crate::ir::residual::{Decision, Hole};
use crate::syntax::generated;

/// How far evaluation had come when a branch began.
pub struct BranchStart {
    joins: usize,
    jumps: usize,
    marks: usize,
    had_effects: bool,
}

impl<'a> Evaluator<'a> {
    /// Notes code that may panic, but has no other effect. Since it did not panic the first time, it
    /// does not stand in the way of a replay.
    pub(in super::super) fn may_panic(&mut self) {
        self.has_effects |= self.loops.open.is_empty();
    }

    /// Notes an operation that has no effect if `operand` has one of the standard library's types.
    pub(in super::super) fn operates_on(&mut self, operand: &TokenStream, span: Span) {
        if self.loops.open.iter().any(|open| !open.sums.1.is_empty()) {
            let verdict = self.names.fresh(span);
            self.emit(quote_spanned!(generated(span)=> if false { __truesign::probe(&#operand).settle(#verdict); }));
            self.loops.verdicts.push(verdict);
        }
    }

    /// Notes a call that has no effect if its `operands` have such types.
    pub(in super::super) fn note_call_on(&mut self, operands: &[TokenStream], span: Span) {
        let had_effects = self.has_effects;
        self.note_call();
        self.has_effects = had_effects;
        self.may_panic();
        operands.iter().for_each(|operand| self.operates_on(operand, span));
    }

    /// Notes code of the user's that a batch may run twice, such as an accessor, but a loop may not.
    pub(in super::super) fn forbid_replay(&mut self) {
        self.has_effects |= !self.loops.open.is_empty();
    }

    pub(in super::super) fn branch_start(&self) -> BranchStart {
        let (jumps, marks) = (self.loops.jumps.len(), self.loops.marks.len());
        BranchStart { joins: self.joins.len(), jumps, marks, had_effects: self.has_effects }
    }

    /// The statements of a branch that diverges. If it leaves every open loop, a loop that ended never
    /// took it: so a replay leaves it out, and its effects do not matter.
    pub(in super::super) fn diverging(
        &mut self,
        start: &BranchStart,
        code: TokenStream,
    ) -> TokenStream {
        let Some(outermost) = self.loops.open.first() else { return code };
        let inside = outermost.join.depth()..start.joins;
        if self.loops.jumps[start.jumps..].iter().any(|join| inside.contains(&join.depth())) {
            return code;
        }
        self.loops.jumps.truncate(start.jumps);
        self.loops.marks[start.marks..].iter_mut().for_each(|mark| mark.is_reset = false);
        self.has_effects = start.had_effects;
        let (_, hole) = self.hole(Hole::Exit(code));
        quote!(#hole)
    }

    /// Emits a loop, with the sums that it needs before it and their replay after it.
    pub(super) fn emit_with_sums(
        &mut self,
        written: Written<'a>,
        iterator: Option<Name>,
        start: &Checkpoint,
        span: Span,
    ) {
        let Written { open, declarations, mut variables, code, has_effects } = written;
        let (sums, nodes) = &open.sums;
        let (count, at) = (nodes.len(), generated(span));
        self.emit(declarations);
        if nodes.is_empty() {
            return self.emit(code);
        }
        let leaves =
            self.loops.jumps[start.jumps..].iter().any(|to| to.depth() < open.join.depth());
        if leaves || self.reads_unfinished(nodes, start) {
            return self.emit(quote_spanned!(at=> let mut #sums = __truesign::Sums::<#count>::up_to_date(); #code));
        } else if has_effects {
            return self.emit(quote_spanned! {at=>
                let mut #sums = __truesign::Sums::<#count>::new(false);
                #code
                let #sums = #sums.finish(|_| {});
            });
        }

        variables.extend(self.short_lived(&code, start).filter(|name| {
            iterator.as_ref().is_none_or(|iterator| iterator.declared_at != name.declared_at)
        }));
        let copies = variables.iter().map(|name| (name, quote_spanned!(at=> copy)));
        let (names, methods): (Vec<_>, Vec<_>) =
            copies.chain(iterator.iter().map(|name| (name, quote_spanned!(at=> repeat)))).unzip();
        let saved = Vec::from_iter(names.iter().map(|_| self.names.fresh(span)));
        let (moved, (_, replay)) = (self.names.fresh(span), self.hole(Hole::Replay(code.clone())));
        let marks = self.loops.marks[start.marks..].iter().filter(|mark| mark.is_reset);
        let marks = marks.map(|Mark { name, initial, .. }| quote!(let mut #name = #initial;));
        let verdicts = &self.loops.verdicts[start.verdicts..];
        let whole = quote_spanned! {at=>
            #(let #saved = __truesign::probe(&#names).#methods(&#names);)*
            let mut #sums = __truesign::Sums::<#count>::new(true #(&& #saved.is_some())* #(&& #verdicts.is_yes())*);
            #code
            let #moved = __truesign::Moved((#(#saved,)*));
            #[allow(unused, irrefutable_let_patterns)]
            let #sums = #sums.finish(|#sums| {
                let (#(__truesign::Some(mut #names),)*) = #moved.into_inner() else { return };
                #(#marks)*
                #replay
            });
        };
        self.emit(whole);
    }

    /// Whether the loop compares one of these sums, or jumps out with one.
    fn reads_unfinished(&self, sums: &[Id], start: &Checkpoint) -> bool {
        let inputs = sums.iter().filter_map(|&id| self.circuit.input_at(id));
        let variables = Vec::from_iter(inputs.map(|input| Decision::variable(input).to_string()));
        let is_read = |word: Ident| variables.contains(&word.to_string());
        let has_sum = |value: &Value<'a>| match value {
            Value::Number(term) | Value::Writable(term, _) => {
                self.circuit.reachable(term.node).iter().any(|id| sums.contains(id))
            }
            _ => false,
        };
        self.holes[start.holes..].iter().flat_map(|hole| variables_in(hole.code())).any(is_read)
            || self.arrived_since(&start.arrivals).iter().any(|value| value.contains(&has_sum))
    }

    /// The variables that the loop reads and that its sums may outlive, since a branch or a helper
    /// declared them. The replay takes copies of these, and borrows all others.
    fn short_lived(
        &self,
        code: &TokenStream,
        start: &Checkpoint,
    ) -> impl Iterator<Item = Name> + use<> {
        let times = self.outermost_join_time().unwrap_or(start.time)..start.time;
        let holes = self.holes[start.holes..].iter().filter(|hole| !matches!(hole, Hole::Exit(_)));
        let words = holes.map(Hole::code).chain([code]).flat_map(variables_in);
        let marks = self.loops.marks.iter().map(|mark| &mark.name).chain(&self.loops.verdicts);
        let lasting = Vec::from_iter(marks.map(|name| name.declared_at));
        let names = words.filter_map(|word| self.names.find(&word)).filter(|name| {
            times.contains(&name.declared_at) && !lasting.contains(&name.declared_at)
        });
        BTreeMap::from_iter(names.map(|name| (name.declared_at, name))).into_values()
    }
}

/// The identifiers in `code` that may be variables: those that are no field or method.
fn variables_in(code: &TokenStream) -> Vec<Ident> {
    let is = |token: Option<&TokenTree>, sign: char| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
    let (mut found, mut pending) = (Vec::new(), vec![code.clone()]);
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (tokens.get(index.wrapping_sub(1)), tokens.get(index + 1));
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(word) if !is(before, '.') && !is(after, ':') => {
                    found.push(word.clone())
                }
                _ => {}
            }
        }
    }
    found
}
