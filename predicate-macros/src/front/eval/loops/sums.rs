//! Sums: numbers that an iteration changes only by adding terms.
//!
//! Inside the loop a sum is its first value plus an input, which the runtime keeps. When an iteration
//! ends, the variable holds an expression in that number. Here it is taken apart into the terms that
//! were added, and the code is written that hands them to the runtime.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;
use quote::quote;

use super::{Evaluator, Open};
use crate::front::model::{Flow, Place, Value, fail};
use crate::ir::circuit::{Atom, Circuit, Id, Node, Term};
use crate::ir::residual::{Addend, Hole};

/// For each node that is the sum with terms added: the latest earlier value that it has on every path.
struct Bases(HashMap<Id, Term>);

impl Bases {
    /// The bases of the nodes between `start`, the sum as an iteration found it, and `end`.
    fn between(circuit: &Circuit, start: Term, end: Term) -> Self {
        let (mut bases, mut dependent) = (Self(HashMap::new()), HashSet::from([start.node]));
        for id in circuit.reachable_since(end.node, start.node) {
            let node = circuit.node(id);
            let depends = |id: Id| dependent.contains(&id);
            let base = match node {
                Node::Sum(a, b) if depends(a) != depends(b.node) => {
                    Some(if depends(a) { a.into() } else { b })
                }
                Node::Select(_, yes, no) => bases.common(yes, no),
                _ => None,
            };
            if node.operands().into_iter().any(depends) {
                dependent.insert(id);
                bases.0.extend(base.map(|base| (id, base)));
            }
        }
        bases
    }

    fn of(&self, term: Term) -> Option<Term> {
        self.0.get(&term.node).map(|base| base.negated_if(term.negated))
    }

    /// The latest value to which both `a` and `b` only add terms.
    fn common(&self, mut a: Term, mut b: Term) -> Option<Term> {
        while a != b {
            (a, b) = (a.min(b), self.of(a.max(b))?);
        }
        Some(a)
    }
}

impl<'a> Evaluator<'a> {
    /// The number that a new sum of `open` has when an iteration starts.
    pub(super) fn declare_sum(
        &mut self,
        first: &Value<'a>,
        open: &mut Open<'a>,
        span: Span,
    ) -> Flow<Term> {
        let (name, nodes) = &mut open.sums;
        let (first, added) =
            (self.number(first, span)?, self.input(&Place::sum(name, nodes.len())));
        nodes.push(added.node);
        let total = self.circuit.add(first, added);
        Ok(self.scalar(total))
    }

    /// Adds what makes `next` of `current`, a sum of the open loop at `depth`.
    pub(super) fn add_to_sum(
        &mut self,
        current: &Value<'a>,
        next: &Value<'a>,
        depth: usize,
        span: Span,
    ) -> Flow<()> {
        let (start, end) = (self.number(current, span)?, self.number(next, span)?);
        let bases = Bases::between(&self.circuit, start, end);
        if bases.common(start, end) != Some(start) {
            return not_a_sum(span);
        }
        let own = self.circuit.reachable(start.node);
        let index = self.loops.open[depth].sums.1.iter().position(|node| own.contains(node));
        let sum = (depth, index.expect("a sum starts from its own input"));
        self.add_between(start, end, &bases, sum, span)
    }

    /// Adds the terms on the way from `start` to `end`.
    fn add_between(
        &mut self,
        start: Term,
        end: Term,
        bases: &Bases,
        sum: (usize, usize),
        span: Span,
    ) -> Flow<()> {
        let way = std::iter::successors(Some(end), |&term| bases.of(term));
        let (way, mut base) = (Vec::from_iter(way.take_while(|&term| term != start)), start);
        for term in way.into_iter().rev() {
            let signed = |part: Term| part.negated_if(term.negated);
            match self.circuit.node(term.node) {
                Node::Select(flag, yes, no) => {
                    self.by_flag(flag, [yes, no].map(signed), span, &|this, end| {
                        this.add_between(base, end, bases, sum, span)
                    })?;
                }
                Node::Sum(a, b) => {
                    self.add_term(signed(if a == base.node { b } else { a.into() }), sum, span)?;
                }
                _ => unreachable!("only sums and selections have a base"),
            }
            base = term;
        }
        Ok(())
    }

    fn add_term(&mut self, term: Term, (depth, index): (usize, usize), span: Span) -> Flow<()> {
        if let Node::Select(flag, yes, no) = self.circuit.node(term.node) {
            let cases = [yes, no].map(|case| case.negated_if(term.negated));
            return self.by_flag(flag, cases, span, &|this, case| {
                this.add_term(case, (depth, index), span)
            });
        }
        if self.circuit.value(term) == Some(0.0) {
            return Ok(());
        }
        let nodes = self.circuit.reachable(term.node);
        for id in nodes {
            let is_running = self.loops.open[..=depth].iter().any(|open| open.sums.1.contains(&id));
            let (what, help) = match self.circuit.node(id) {
                _ if is_running => ("a sum that is not finished", "add it up in an earlier loop"),
                Node::Atom(Atom::Input(_) | Atom::Constant(_)) => continue,
                Node::Sum(..)
                | Node::Product(..)
                | Node::Abs(_)
                | Node::Max(..)
                | Node::Select(..) => continue,
                Node::Quotient(_, divisor)
                    if self.circuit.value(divisor.into()).is_some_and(|it| it != 0.0) =>
                {
                    continue;
                }
                Node::Quotient(..) => (
                    "a quotient by anything but a literal",
                    "divide the finished sum, after the loop",
                ),
                Node::Root(_) => {
                    ("a root", "take the root of the finished sum, or compare squares")
                }
                _ => ("an angle or an infinitesimal", "apply it to the finished sum"),
            };
            return fail(span, format!("a term of a sum of any length cannot have {what}"), help);
        }
        let reads = self.reads_for(&[term], span)?;
        let sums = self.loops.open[depth].sums.0.ident.clone();
        let (_, hole) = self.hole(Hole::Addend(Addend { term, reads, sums, index }));
        self.emit(quote!(#hole));
        Ok(())
    }

    /// Writes what `write` makes of the first term if the flag is set, and of the second if not.
    fn by_flag(
        &mut self,
        flag: Id,
        terms: [Term; 2],
        span: Span,
        write: &dyn Fn(&mut Self, Term) -> Flow<()>,
    ) -> Flow<()> {
        let mut written = |term| {
            let nested = |this: &mut Self| write(this, term).map(|()| Value::Unset);
            self.apart(|this| this.nested(span, nested)).map(|(statements, _)| statements)
        };
        let (yes, no) = (written(terms[0])?, written(terms[1])?);
        let flag = self.circuit.input_at(flag).and_then(|input| self.reads.flag(input)).cloned();
        self.emit(quote!(if #flag { #yes } else { #no }));
        Ok(())
    }
}

/// The error for a computed value that a loop cannot carry.
pub fn not_a_sum<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "this loop carries a computed number that is not a sum, so its exact value could \
         grow without limit",
        "between iterations, only add to a number (`s += ..`), or assign it an untouched \
         input (`if x > best { best = x; }`); declare any other inside the loop",
    )
}
