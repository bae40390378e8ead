//! One value for those of several paths of control.
//!
//! - Values that are left to Rust and untouched inputs go into one new variable.
//! - Numbers become a selection, by flags that say which path ran.
//! - An input that only its own path can read is put in a slot at the top of the body.

use std::collections::HashMap;
use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use super::Evaluator;
use super::arithmetic::is_compound;
use super::border::Purpose;
use super::outside::unbounded_variable;
use crate::front::model::{Flow, Name, Origin, Place, Provenance, RustValue, Shape, Value};
use crate::ir::circuit::{Id, Term, replace};

use super::join::Start;

/// A merge in progress.
pub struct Merge {
    pub start: Start,
    pub span: Span,
    /// What goes before the construct.
    pub declarations: TokenStream,
    /// What goes in the hole of each path.
    pub assignments: Vec<TokenStream>,
    /// The flag of each path but the last, once there is a need for them.
    flags: Vec<Id>,
    /// The slots that each path has filled, by the identity of what is in them.
    slots: Vec<HashMap<String, Name>>,
}

impl Merge {
    pub fn new(start: Start, paths: usize, span: Span) -> Self {
        Self {
            start,
            span,
            declarations: TokenStream::new(),
            assignments: vec![TokenStream::new(); paths],
            flags: Vec::new(),
            slots: vec![HashMap::new(); paths],
        }
    }
}

impl<'a> Evaluator<'a> {
    /// One value for the `values` of all paths.
    pub(super) fn merge(&mut self, merge: &mut Merge, values: Vec<Value<'a>>) -> Flow<Value<'a>> {
        let (start, span) = (merge.start, merge.span);
        self.step(span)?;
        if values.iter().all(|value| value.same(&values[0])) && !self.is_local(&values[0], start) {
            return Ok(values[0].clone());
        }
        if values.iter().any(|value| matches!(value, Value::Unset)) {
            return Ok(Value::Unset);
        }
        if values.iter().any(Value::is_invalid) {
            return Ok(self.invalid(span));
        }
        for (path, value) in values.iter().enumerate() {
            merge.assignments[path].extend(self.loan_uses(value, span));
        }
        if values.iter().any(|value| matches!(value, Value::Optional(_))) {
            return self.merge_options(merge, &values);
        }
        let values = self.calls_beside_numbers(merge, values)?;
        if values.iter().any(|value| value.is_rust() || matches!(value, Value::Helper(_))) {
            return self.merge_in_rust(merge, &values);
        }
        if let Some(places) = places_of_one_type(&values) {
            return Ok(self.merge_places(merge, &places));
        }
        let unpacked =
            values.iter().map(|value| self.unpack(value, span)).collect::<Flow<Vec<_>>>()?;
        let Some(model) = unpacked.iter().find(|value| is_compound(value)) else {
            return self
                .merge_numbers(merge, &Vec::from_iter(values.into_iter().enumerate()))
                .map(Value::Number);
        };
        // `Hit::Edge { index }` and `Hit::Miss` have no components in common.
        let has_several_paths = values.iter().any(|value| model.may_be_another_variant_than(value));
        if has_several_paths && values.iter().all(|value| self.is_writable(value)) {
            return self.merge_in_rust(merge, &values);
        }
        let merged = self.map_components(model, |this, key, _| {
            let mut parts = Vec::new();
            for (path, value) in unpacked.iter().enumerate() {
                parts.push(
                    this.on_path(merge, path, |this| this.component_like(value, model, key, span))?,
                );
            }
            this.merge(merge, parts)
        })?;
        Ok(match merged {
            // Its fields can be read, as those of a struct are. It can never be written out.
            Value::Record(_, fields) if has_several_paths => Value::Record(None, fields),
            merged => merged,
        })
    }

    /// The values of the paths, in which calls without arguments are inputs if the others are numbers.
    fn calls_beside_numbers(
        &mut self,
        merge: &mut Merge,
        values: Vec<Value<'a>>,
    ) -> Flow<Vec<Value<'a>>> {
        let others: Vec<_> =
            values.iter().filter(|value| !value.may_become_a_number()).cloned().collect();
        if others.is_empty() || others.len() == values.len() || others.iter().any(Value::is_rust) {
            return Ok(values);
        }
        let span = merge.span;
        let converted =
            |(path, value)| self.on_path(merge, path, |this| Ok(this.beside(value, &others, span)));
        values.iter().enumerate().map(converted).collect()
    }

    /// Evaluates something at the end of one path, where that path's variables are in scope.
    pub(super) fn on_path<T>(
        &mut self,
        merge: &mut Merge,
        path: usize,
        evaluate: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<T> {
        mem::swap(&mut self.statements, &mut merge.assignments[path]);
        let result = evaluate(self);
        mem::swap(&mut self.statements, &mut merge.assignments[path]);
        result
    }

    /// Declares a variable that each path assigns its own expression to.
    pub(super) fn phi(
        &mut self,
        merge: &mut Merge,
        mutability: TokenStream,
        expressions: Vec<TokenStream>,
    ) -> Name {
        let name = self.names.fresh(merge.span);
        merge.declarations.extend(quote!(let #mutability #name;));
        for (assignments, expression) in merge.assignments.iter_mut().zip(expressions) {
            assignments.extend(quote!(#name = #expression;));
        }
        name
    }

    fn merge_in_rust(&mut self, merge: &mut Merge, values: &[Value<'a>]) -> Flow<Value<'a>> {
        let is_unbounded = values.iter().any(|value| value.unbounded().is_some());
        let mut expressions = Vec::new();
        for value in values {
            let tokens = self.tokens(value, Purpose::Stored, merge.span)?;
            expressions.push(match value.unbounded() {
                Some(name) => quote!(__truesign::Clone::clone(&#name)),
                None if is_unbounded => quote!(__truesign::Unbounded::Fits(#tokens)),
                None => tokens,
            });
        }
        let provenance = values.iter().map(provenance_of).fold(Provenance::Exact, least);
        // Only one of them is kept, so the checks of all are switched on.
        values.iter().for_each(|value| self.doubt(value.provenance()));
        let name = self.phi(merge, quote!(mut), expressions);
        let contents = self.common_contents(merge, values);
        self.somes.extend(contents.map(|contents| (name.declared_at, contents)));
        let merged =
            if is_unbounded { unbounded_variable(&name) } else { RustValue::variable(&name) };
        Ok(Value::Rust(merged.with_provenance(provenance)))
    }

    fn merge_places(&mut self, merge: &mut Merge, places: &[&Place]) -> Value<'a> {
        let shape = places.iter().map(|place| &place.shape).find(|&shape| *shape != Shape::Unknown);
        let shape = shape.cloned().unwrap_or(Shape::Unknown);
        // A borrow leaves a number that is not `Copy` in place for later comparisons.
        let mut merged =
            if places.iter().all(|place| place.is_part() && place.declared_at() < merge.start.time)
            {
                let name =
                    self.phi(merge, quote!(), places.iter().map(|place| quote!(&#place)).collect());
                Place::new(name, Shape::Reference(shape.into())).dereferenced()
            } else {
                let name =
                    self.phi(merge, quote!(), places.iter().map(|place| quote!(#place)).collect());
                Place::new(name, shape)
            };
        merged.hint = places.iter().find_map(|place| place.hint);
        if places.iter().any(|place| self.calls_as_inputs.contains(&place.declared_at())) {
            self.calls_as_inputs.insert(merged.declared_at());
        }
        Value::Input(merged)
    }

    /// A selection among the `values` of some of the paths, each after the index of its path.
    pub(super) fn merge_numbers(
        &mut self,
        merge: &mut Merge,
        values: &[(usize, Value<'a>)],
    ) -> Flow<Term> {
        let mut terms = Vec::new();
        for (path, value) in values {
            let span = merge.span;
            let term = self.on_path(merge, *path, |this| this.term(value, span))?;
            terms.push(self.export(merge, *path, term)?);
        }
        // The last needs no flag.
        let earlier = &values[..values.len() - 1];
        for path in merge.flags.len()..earlier.last().map_or(0, |(path, _)| path + 1) {
            let (name, flag) = self.flag(merge.span);
            merge.assignments[path].extend(quote!(#name = true;));
            merge.flags.push(flag.node);
        }
        let is_scalar = terms.iter().any(|&term| self.is_scalar(term));
        let chosen =
            terms.iter().zip(earlier).rfold(terms[terms.len() - 1], |no, (&yes, (path, _))| {
                self.circuit.select(merge.flags[*path], yes, no)
            });
        let chosen = if is_scalar { self.scalar(chosen) } else { chosen };
        if values.iter().any(|(_, value)| self.is_conversion(value)) {
            self.converted_nodes.insert(chosen.node);
        }
        let hint = terms.iter().find_map(|term| self.hints.get(&term.node).copied());
        self.hints.extend(hint.map(|hint| (chosen.node, hint)));
        self.within_limits(chosen, merge.span)
    }

    /// `term`, reading from slots whatever only its own path can read.
    fn export(&mut self, merge: &mut Merge, path: usize, term: Term) -> Flow<Term> {
        let mut replaced = HashMap::new();
        for id in self.circuit.reachable_since(term.node, merge.start.node) {
            self.step(merge.span)?;
            let place =
                self.circuit.input_at(id).and_then(|input| self.reads.place(input)).cloned();
            let new = match place
                .as_ref()
                .and_then(|place| Some((place, place.branch_bound(merge.start.time)?)))
            {
                Some((place, (bound, steps))) => {
                    let loans = self.loans_of(&self.circuit.inputs(id));
                    merge.assignments[path].extend(self.uses_of(loans, merge.span));
                    let slot = merge.slots[path].entry(bound.identity()).or_insert_with(|| {
                        let slot = self.names.fresh(merge.span);
                        self.loops.declare_mark(&slot, quote!(__truesign::None));
                        merge.assignments[path].extend(quote!(#slot = __truesign::Some(#bound);));
                        slot
                    });
                    if self.calls_as_inputs.contains(&place.root_time()) {
                        self.calls_as_inputs.insert(slot.declared_at);
                    }
                    self.input(&place.rooted_in(slot.clone(), steps))
                }
                None => self.circuit.rebuild(id, &replaced),
            };
            if self.scalars.contains(&id) {
                self.scalar(new);
            }
            if let Some(&hint) = self.hints.get(&id) {
                self.hints.insert(new.node, hint);
            }
            if let Some(&factor) = self.vector_factors.get(&id) {
                self.vector_factors.insert(new.node, replace(factor, &replaced));
            }
            replaced.insert(id, new);
        }
        Ok(replace(term, &replaced))
    }
}

/// The values as places, if all are untouched inputs and no two are declared with different types.
fn places_of_one_type<'v>(values: &'v [Value<'_>]) -> Option<Vec<&'v Place>> {
    let place = |value: &'v Value<'_>| {
        if let Value::Input(place) = value { Some(place) } else { None }
    };
    let places: Vec<&Place> = values.iter().map(place).collect::<Option<_>>()?;
    let mut shapes =
        places.iter().map(|place| &place.shape).filter(|&shape| *shape != Shape::Unknown);
    let first = shapes.next();
    shapes.all(|shape| Some(shape) == first).then_some(places)
}

/// The provenance of a value that is stored whole: the least certain of its parts.
pub fn provenance_of(value: &Value<'_>) -> Provenance {
    match value {
        Value::Rust(value) => value.provenance,
        Value::List(_, items) => items.iter().map(provenance_of).fold(Provenance::Exact, least),
        Value::Record(_, fields) => {
            fields.iter().map(|(_, field)| provenance_of(field)).fold(Provenance::Exact, least)
        }
        Value::Input(place) if place.is_variant() => Provenance::Exact,
        // Once it is ordinary, an input would be open to rounded arithmetic.
        Value::Input(place) | Value::Closed(place) => Provenance::Wrapped(Origin::at(place.span)),
        Value::Writable(_, tokens) => Provenance::Wrapped(Origin::at(tokens.span())),
        _ => Provenance::Exact,
    }
}

pub fn least(a: Provenance, b: Provenance) -> Provenance {
    match (a, b) {
        (Provenance::Outside(call), other) | (other, Provenance::Outside(call))
            if call.is_argumentless =>
        {
            Provenance::Outside(other.origin().unwrap_or(call))
        }
        (Provenance::Outside(_), _) | (_, Provenance::Exact) => a,
        (Provenance::Wrapped(_), Provenance::Cast | Provenance::Wrapped(_)) => a,
        _ => b,
    }
}
