//! Compound values: building them, and taking their components.

use std::collections::BTreeSet;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::quote;

use super::Evaluator;
use super::arithmetic::{Operator, is_compound};
use super::border::{Purpose, never_a_number};
use crate::front::model::{
    Brackets, Flow, Key, Origin, Place, Provenance, RustValue, Shape, Value, fail, out_of_range,
};
use crate::ir::circuit::{Id, Node, Term, replace};
use crate::limits::{self, exceeded};

impl<'a> Evaluator<'a> {
    /// Checks the size of a compound value that has just been built.
    pub(super) fn built(&mut self, value: Value<'a>, span: Span) -> Flow<Value<'a>> {
        self.count_steps(value.parts(), span)?;
        if value.depth() > limits::BRACKETS {
            return Err(exceeded(
                span,
                "the nesting of brackets",
                limits::BRACKETS,
                "flatten the value",
            )
            .into());
        }
        Ok(value)
    }

    /// The value as a list, if it is an input whose written type gives its length.
    pub(super) fn unpack(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        match value {
            Value::Input(place) => self.unpack_as(value, &place.shape, span),
            _ => Ok(value.clone()),
        }
    }

    fn unpack_as(&mut self, value: &Value<'a>, shape: &Shape, span: Span) -> Flow<Value<'a>> {
        let (brackets, length) = match shape.target() {
            Shape::Array(_, Some(length)) => (Brackets::Array, *length),
            Shape::Tuple(parts) => (Brackets::Tuple, parts.len()),
            _ => return Ok(value.clone()),
        };
        check_length(length, span)?;
        self.require_length(value, (brackets, length), span)?;
        let items = (0..length).map(|index| self.project(value, &brackets.key(index), span));
        Ok(Value::List(brackets, items.collect::<Flow<_>>()?))
    }

    /// The value, with what a type annotation says about it.
    pub(super) fn annotated(
        &mut self,
        value: Value<'a>,
        shape: &Shape,
        span: Span,
    ) -> Flow<Value<'a>> {
        let length = match &value {
            Value::Input(place) => place.shape.length(),
            Value::List(_, items) => Some(items.len()),
            _ => None,
        };
        if let Some((found, written)) = length.zip(shape.length()).filter(|(a, b)| a != b) {
            let fault = format!("expected {written} components, found {found}");
            return fail(span, fault, "give the value the length that its type has");
        }
        Ok(match (value, shape.target()) {
            (value, Shape::Unknown) => value,
            (Value::Input(mut place), _) => {
                self.require_shape(&place, shape, span)?;
                place.shape = place.shape.refined(shape);
                Value::of_place(place)
            }
            (Value::Number(term), Shape::Scalar(_) | Shape::Converted { .. }) => {
                Value::Number(self.scalar(term))
            }
            (Value::Writable(..), Shape::Array(..) | Shape::Tuple(_)) => return converted(span),
            (value @ (Value::Number(_) | Value::List(..)), Shape::Array(..) | Shape::Tuple(_)) => {
                let list =
                    if is_compound(&value) { value } else { self.unpack_as(&value, shape, span)? };
                if !is_compound(&list) {
                    return Ok(list);
                }
                self.map_components(&list, |this, key, item| match (shape.target(), key) {
                    (Shape::Array(element, _), _) => this.annotated(item.clone(), element, span),
                    (Shape::Tuple(parts), &Key::Position(index)) if index < parts.len() => {
                        this.annotated(item.clone(), &parts[index], span)
                    }
                    _ => Ok(item.clone()),
                })?
            }
            (value, _) => value,
        })
    }

    /// The components of a vector whose length must be known.
    pub(super) fn components(&mut self, value: &Value<'a>, span: Span) -> Flow<Vec<Value<'a>>> {
        match self.as_vector(value, span)? {
            Value::List(_, items) => Ok(items.to_vec()),
            Value::Record(None, fields) if self.options.dimension.is_some() => {
                Ok(fields.iter().map(|(_, field)| field.clone()).collect())
            }
            Value::Rust(RustValue { provenance: Provenance::Outside(origin), .. }) => {
                never_a_number(origin)
            }
            _ if self.options.dimension.is_some() => fail(
                span,
                "expected a vector, found a number",
                "write the formula for one component",
            ),
            _ => fail(
                span,
                "the length of this vector is not known",
                "add the option `vectors(x, y)` or `vectors(x, y, z)`, whichever lists all of its components",
            ),
        }
    }

    /// A list or record like `compound`, with each component changed.
    pub(super) fn map_components(
        &mut self,
        compound: &Value<'a>,
        mut change: impl FnMut(&mut Self, &Key, &Value<'a>) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        Ok(match compound {
            Value::List(brackets, items) => {
                let items = items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| change(self, &brackets.key(index), item));
                Value::List(*brackets, items.collect::<Flow<_>>()?)
            }
            Value::Record(path, fields) => {
                let fields = fields.iter().map(|(name, field)| {
                    Ok((name.clone(), change(self, &Key::Field(name.clone()), field)?))
                });
                Value::Record(path.clone(), fields.collect::<Flow<_>>()?)
            }
            other => other.clone(),
        })
    }

    /// Combines two vectors, at least one of which is a list or record, component by component.
    pub(super) fn zip_components(
        &mut self,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
        mut combine: impl FnMut(&mut Self, &Value<'a>, &Value<'a>) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let model = if is_compound(left) { left } else { right };
        self.map_components(model, |this, key, _| {
            let (a, b) = (
                this.component_like(left, model, key, span)?,
                this.component_like(right, model, key, span)?,
            );
            combine(this, &a, &b)
        })
    }

    /// The component of `value` that stands where `key` does in `model`.
    pub(super) fn component_like(
        &mut self,
        value: &Value<'a>,
        model: &Value<'a>,
        key: &Key,
        span: Span,
    ) -> Flow<Value<'a>> {
        match (value, model, key) {
            (Value::List(_, own), Value::List(_, other), _) if own.len() != other.len() => fail(
                span,
                format!("vectors of lengths {} and {} do not match", other.len(), own.len()),
                "give both the same number of components",
            ),
            (Value::List(_, own), _, Key::Index(index) | Key::Position(index)) => {
                Ok(own[*index].clone())
            }
            (Value::Record(_, own), Value::Record(_, other), _) if own.len() != other.len() => {
                fail(
                    span,
                    format!("structs of {} and {} fields do not match", other.len(), own.len()),
                    "give both the same fields",
                )
            }
            (_, Value::List(brackets, items), Key::Index(0) | Key::Position(0)) => {
                self.require_length(value, (*brackets, items.len()), span)?;
                self.project(value, key, span)
            }
            (_, Value::Record(_, fields), Key::Field(name))
                if self.options.dimension.is_some() && *name == fields[0].0 =>
            {
                self.require_fields(value, &names_of(fields), span)?;
                self.project(value, key, span)
            }
            _ => self.project(value, key, span),
        }
    }

    pub(super) fn project(&mut self, value: &Value<'a>, key: &Key, span: Span) -> Flow<Value<'a>> {
        self.step(span)?;
        match (value, key) {
            (Value::Input(place), _) if !place.shape.is_scalar() => {
                let part = self.part_of(place, key, span)?;
                self.place_value(part, span)
            }
            (Value::Number(term), _) if !self.is_scalar(*term) => {
                self.project_term(*term, key, span).map(Value::Number)
            }
            (Value::List(_, items), &Key::Index(index) | &Key::Position(index)) => {
                items.get(index).cloned().map_or_else(|| out_of_range(span, index, items.len()), Ok)
            }
            (Value::List(..), _) => fail(
                span,
                "this list has no such component",
                "write `v[0]` for an array and `v.0` for a tuple",
            ),
            (Value::Record(None, fields), &Key::Index(index))
                if self.options.dimension.is_some() =>
            {
                fields
                    .get(index)
                    .map_or_else(|| out_of_range(span, index, fields.len()), |it| Ok(it.1.clone()))
            }
            // The struct's own method may do more than read the field.
            (Value::Record(Some(_), _), Key::Accessor(name)) => {
                if !self.is_writable(value) {
                    let fault =
                        format!("`{name}()` would need the computed fields of this struct rounded");
                    return fail(
                        span,
                        fault,
                        format!("write `.{name}`, or the formula of that method"),
                    );
                }
                let whole = self.tokens(value, Purpose::Operand, span)?;
                let mut whole = self.stored(whole, "", span);
                whole.shape = Shape::Unknown;
                self.project(&Value::Input(whole), key, span)
            }
            (Value::Record(_, fields), _) => {
                let is_named = |name| matches!(key, Key::Field(wanted) | Key::Accessor(wanted) if wanted == name);
                match fields.iter().find(|(name, _)| is_named(name)) {
                    Some((_, field)) => Ok(field.clone()),
                    None => fail(
                        span,
                        "this struct has no such field",
                        "name one that its expression lists",
                    ),
                }
            }
            (Value::Rust(whole), _) => Ok(self.project_in_rust(whole, key, span)),
            (Value::Writable(term, _), _) if self.circuit.value(*term).is_none() => converted(span),
            _ => no_components(span),
        }
    }

    /// A part of an input. An accessor is called here, once, because it may not always give the same.
    fn part_of(&mut self, whole: &Place, key: &Key, span: Span) -> Flow<Place> {
        let mut part = whole.project(key, span)?;
        if let (Some(ty), Key::Field(name)) = (&whole.written, key) {
            part.written = self.context.helpers.field_type(ty, name).map(|it| Rc::new(it.clone()));
        }
        if !matches!(key, Key::Accessor(_)) || whole.root_time() != whole.declared_at() {
            return Ok(part);
        }
        Ok(self.evaluated(&part, span))
    }

    /// An input that holds the value which `place` has now.
    pub(super) fn evaluated(&mut self, place: &Place, span: Span) -> Place {
        self.reads.note_indices(place);
        self.forbid_replay();
        let (name, tokens) = (self.names.fresh(span), self.spelled(place));
        self.emit(quote!(let #name = #tokens;));
        let mut value = Place::new(name, place.shape.clone());
        value.hint = place.hint;
        value
    }

    fn project_in_rust(&mut self, whole: &RustValue, key: &Key, span: Span) -> Value<'a> {
        // A stored part is checked where it is used, and one error is enough.
        let is_call = matches!(key, Key::Accessor(_));
        let base = if is_call { self.check(whole) } else { whole.tokens.clone() };
        self.has_effects = true;
        let origin = Origin { hint: None, ..whole.provenance.origin().unwrap_or(Origin::at(span)) };
        Value::Rust(whole.viewed(key.of(&base, span), Provenance::Outside(origin)))
    }

    /// The nodes that are vectors if `vector` is one, operands first, without those that are `known`.
    pub(super) fn vector_nodes(
        &mut self,
        vector: Term,
        known: impl Fn(Id) -> bool,
        span: Span,
    ) -> Flow<BTreeSet<Id>> {
        let (mut vectors, mut pending) = (BTreeSet::new(), vec![vector.node]);
        while let Some(id) = pending.pop() {
            if !known(id) && vectors.insert(id) {
                self.step(span)?;
                pending.extend(self.vector_operands(id, span)?);
            }
        }
        Ok(vectors)
    }

    /// A component of a foreign vector: the same sums and multiples, of its inputs' components.
    fn project_term(&mut self, vector: Term, key: &Key, span: Span) -> Flow<Term> {
        let mut components = self.components.remove(key).unwrap_or_default();
        for id in self.vector_nodes(vector, |id| components.contains_key(&id), span)? {
            let of = |term: Term| replace(term, &components);
            let component = match self.circuit.node(id) {
                Node::Sum(a, b) => self.operate(Operator::Add, of(a.into()), of(b), span)?,
                Node::Quotient(a, b) => {
                    self.operate(Operator::Div, of(a.into()), b.into(), span)?
                }
                Node::Product(a, b) => {
                    let (vector, number) =
                        if self.vector_operands(id, span)? == [a] { (a, b) } else { (b, a) };
                    self.operate(Operator::Mul, of(vector.into()), number.into(), span)?
                }
                Node::Select(..) => self.circuit.rebuild(id, &components),
                _ => {
                    let input = self.circuit.input_at(id);
                    let Some((input, whole)) =
                        input.and_then(|it| Some((it, self.reads.place(it)?.at(span))))
                    else {
                        return no_components(span);
                    };
                    if *key == Key::Position(0) {
                        self.require_no_wrapping(&whole);
                    }
                    let loans = self.loans_of(&[input]);
                    let part = self.part_of(&whole, key, span)?;
                    if matches!(key, Key::Accessor(_)) && part.loan().is_none() {
                        let uses = self.uses_of(loans, span);
                        self.emit(uses);
                    } else {
                        self.reads.add_component(input, &part);
                    }
                    self.input(&part)
                }
            };
            components.insert(id, component);
        }
        let component = replace(vector, &components);
        self.components.insert(key.clone(), components);
        Ok(component)
    }

    /// The operands that are vectors if the node is one.
    fn vector_operands(&self, id: Id, span: Span) -> Flow<Vec<Id>> {
        if self.scalars.contains(&id) {
            return no_components(span);
        }
        Ok(match self.circuit.node(id) {
            Node::Sum(a, b) => vec![a, b.node],
            Node::Quotient(a, _) => vec![a],
            Node::Product(a, _) => {
                vec![self.vector_factors.get(&id).map_or(a, |factor| factor.node)]
            }
            Node::Select(_, yes, no) => vec![yes.node, no.node],
            _ => vec![],
        })
    }
}

pub fn check_length(length: usize, span: Span) -> Flow<()> {
    if length > limits::ITERATIONS {
        return Err(exceeded(
            span,
            "the length of a vector",
            limits::ITERATIONS,
            "index only the components that are needed",
        )
        .into());
    }
    Ok(())
}

/// The names of a record's fields.
pub fn names_of(fields: &[(Ident, Value<'_>)]) -> Vec<Ident> {
    fields.iter().map(|(name, _)| name.clone()).collect()
}

fn no_components<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "a number has no components",
        "only sums of vectors and their multiples have them; `abs`, `min` and `max` take one component",
    )
}

fn converted<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "the macro cannot see what converting a whole vector does",
        "take the components of the original, or accept the conversion with `given!(..)`",
    )
}
