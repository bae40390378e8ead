//! Where paths of control meet: after an `if` or `match`, a helper's `return`s, a loop's `break`s.
//!
//! Each path that arrives leaves a hole in the residual code. Once all are known, their values and
//! variables are merged, and each hole is filled with the assignments that the merge needs.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Evaluator;
use super::merge::Merge;
use crate::front::model::{Flow, Stop, Value};
use crate::ir::circuit::{Id, InputId};
use crate::ir::residual::Hole;

/// An open join, by its depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct JoinId(usize);

impl JoinId {
    pub fn depth(self) -> usize {
        self.0
    }

    pub fn label(self) -> Lifetime {
        Lifetime::new(&format!("'__join{}", self.0), Span::mixed_site())
    }
}

pub struct Join<'a> {
    start: Start,
    arrivals: Vec<Arrival<'a>>,
}

/// What existed before the construct began.
#[derive(Clone, Copy)]
pub struct Start {
    pub node: Id,
    input: InputId,
    pub time: usize,
    variables: usize,
}

struct Arrival<'a> {
    hole: usize,
    value: Value<'a>,
    variables: Vec<Value<'a>>,
}

impl<'a> Evaluator<'a> {
    /// What exists now.
    pub(super) fn start(&self) -> Start {
        Start {
            node: self.circuit.next_id(),
            input: self.reads.next_id(),
            time: self.names.now(),
            variables: self.variables.len(),
        }
    }

    /// Whether a part of the value may need a residual variable that was declared since `start`.
    pub(super) fn is_local(&self, value: &Value<'a>, start: Start) -> bool {
        value.contains(&|part| match part {
            Value::Number(term) => term.node >= start.node,
            Value::Writable(term, _) => {
                term.node >= start.node && self.circuit.value(*term).is_none()
            }
            Value::Input(place) => place.declared_at() >= start.time,
            Value::Rust(value) => value.declared_at >= start.time,
            Value::Helper(helper) => helper.declared_at >= start.time,
            _ => false,
        })
    }

    pub(super) fn open_join(&mut self) -> JoinId {
        let start = self.start();
        self.mistakes.joins += 1;
        self.joins.push(Join { start, arrivals: Vec::new() });
        JoinId(self.joins.len() - 1)
    }

    /// Evaluates code that may not run. Returns its statements, and its result unless it diverges.
    pub(super) fn conditionally<T>(
        &mut self,
        evaluate: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<(TokenStream, Option<T>)> {
        let start = self.branch_start();
        let (statements, result) = self.apart(evaluate)?;
        Ok((if result.is_some() { statements } else { self.diverging(&start, statements) }, result))
    }

    /// The same for code that is not a branch, such as the body of a loop.
    pub(super) fn apart<T>(
        &mut self,
        evaluate: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<(TokenStream, Option<T>)> {
        let (outer, variables) = (mem::take(&mut self.statements), self.variables.clone());
        let result = self.scoped(evaluate);
        self.variables = variables;
        self.components.clear();
        Ok((mem::replace(&mut self.statements, outer), unless_diverged(result)?))
    }

    /// The statements of one arm of a branch, which ends at `join`.
    pub(super) fn arm(
        &mut self,
        join: JoinId,
        evaluate: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<TokenStream> {
        let (statements, _) =
            self.conditionally(|this| evaluate(this).map(|value| this.arrive(join, value)))?;
        Ok(statements)
    }

    /// Evaluates code that [`leave_region`](Self::leave_region) can jump out of.
    pub(super) fn region(
        &mut self,
        span: Span,
        evaluate: impl FnOnce(&mut Self, JoinId) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let (join, outer) = (self.open_join(), mem::take(&mut self.statements));
        let last = unless_diverged(evaluate(self, join))?;
        if self.joins[join.0].arrivals.is_empty() {
            // Nothing jumps, so the statements need no block of their own.
            self.joins.pop();
            let inner = mem::replace(&mut self.statements, outer);
            self.emit(inner);
            return last.ok_or(Stop::Diverged);
        }
        if let Some(value) = last {
            self.arrive(join, value);
        }
        let (label, inner) = (join.label(), mem::replace(&mut self.statements, outer));
        self.close_join(quote!(#label: { #inner }), span)
    }

    pub(super) fn leave_region(&mut self, join: JoinId, value: Value<'a>) {
        self.arrive(join, value);
        let label = join.label();
        self.emit(quote!(break #label;));
    }

    /// Closes a join at which nothing arrives.
    pub(super) fn abandon_join(&mut self, join: JoinId) {
        self.joins.truncate(join.0);
    }

    /// When the outermost open construct began.
    pub(super) fn outermost_join_time(&self) -> Option<usize> {
        self.joins.first().map(|join| join.start.time)
    }

    /// How many paths have arrived at each open join.
    pub(super) fn count_arrivals(&self) -> Vec<usize> {
        self.joins.iter().map(|join| join.arrivals.len()).collect()
    }

    /// What the paths have brought that arrived after these `counts` were taken.
    pub(super) fn arrived_since(&self, counts: &[usize]) -> Vec<&Value<'a>> {
        let arrivals =
            self.joins.iter().zip(counts).flat_map(|(join, &count)| &join.arrivals[count..]);
        arrivals.flat_map(|arrival| arrival.variables.iter().chain([&arrival.value])).collect()
    }

    /// Forgets those paths.
    pub(super) fn forget_arrivals(&mut self, counts: &[usize]) {
        self.joins.iter_mut().zip(counts).for_each(|(join, &count)| join.arrivals.truncate(count));
    }

    fn arrive(&mut self, join: JoinId, value: Value<'a>) {
        self.loops.note_jump(join);
        let (hole, token) = self.hole(Hole::Tokens(TokenStream::new()));
        self.emit(quote!(#token));
        let join = &mut self.joins[join.0];
        self.steps += join.start.variables;
        join.arrivals.push(Arrival {
            hole,
            value,
            variables: self.variables[..join.start.variables].to_vec(),
        });
    }

    /// Emits the construct whose paths end at the innermost join, and merges them.
    pub(super) fn close_join(&mut self, construct: TokenStream, span: Span) -> Flow<Value<'a>> {
        let Some(Join { start, arrivals }) =
            self.joins.pop().filter(|join| !join.arrivals.is_empty())
        else {
            self.emit(quote!(#construct;));
            return Err(Stop::Diverged);
        };
        let mut merge = Merge::new(start, arrivals.len(), span);
        let value =
            self.merge(&mut merge, arrivals.iter().map(|arrival| arrival.value.clone()).collect())?;
        for variable in 0..start.variables {
            let values = arrivals.iter().map(|arrival| arrival.variables[variable].clone());
            self.variables[variable] = self.merge(&mut merge, values.collect())?;
        }
        self.reads.forget_branch(start.input, start.time);
        self.components.clear();
        for (arrival, assignments) in arrivals.iter().zip(merge.assignments) {
            self.holes[arrival.hole] = Hole::Tokens(assignments);
        }
        let declarations = merge.declarations;
        self.emit(quote!(#declarations #construct;));
        Ok(value)
    }
}

fn unless_diverged<T>(result: Flow<T>) -> Flow<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Diverged) => Ok(None),
        Err(error) => Err(error),
    }
}
