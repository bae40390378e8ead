//! How a `mut` variable gets from one iteration of a loop to the next.
//!
//! Each variable starts as [`Kind::Unchanged`]. Where an iteration ends with a value that its kind
//! cannot hold, it moves on to a later kind, and the loop is evaluated again.

use std::mem;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::{Evaluator, Open};
use crate::front::eval::border::Purpose;
use crate::front::eval::integer::COUNT;
use crate::front::eval::merge::{least, provenance_of};
use crate::front::model::{Exact, Flow, Name, Place, Provenance, RustValue, Shape, Value, fail};

/// A variable, or a component of one.
pub struct Carried<'a> {
    /// Its value before the loop.
    first: Value<'a>,
    /// Its value when an iteration starts.
    current: Value<'a>,
    kind: Kind<'a>,
    /// The kind that it needs instead, if an iteration has shown that.
    needed: Option<Kind<'a>>,
    /// Its components, for [`Kind::Parts`].
    parts: Vec<Self>,
    /// The variable of the residual code that holds it.
    variable: Option<Name>,
}

/// The ways to carry a value, in the order in which they are tried.
#[derive(Clone)]
enum Kind<'a> {
    Unchanged,
    /// An integer that was cast from a truth or a sign, in Rust's own arithmetic.
    Cast,
    /// An integer that grows by other integers, in an `i128`.
    Count,
    /// An untouched input of this shape.
    Input(Shape),
    /// Its first value plus a sum, which the runtime keeps.
    Sum,
    /// Component by component, as this list or record has them.
    Parts(Value<'a>),
    /// A value that is left to Rust.
    Rust(Provenance),
}

impl Kind<'_> {
    fn rank(&self) -> u8 {
        match self {
            Self::Unchanged => 0,
            Self::Cast => 1,
            Self::Count => 2,
            Self::Input(_) => 3,
            Self::Sum => 4,
            Self::Parts(_) => 5,
            Self::Rust(Provenance::Exact | Provenance::Cast) => 6,
            Self::Rust(Provenance::Outside(origin)) if origin.is_argumentless => 7,
            Self::Rust(Provenance::Wrapped(_)) => 8,
            Self::Rust(Provenance::Outside(_) | Provenance::Invalid) => 9,
        }
    }
}

impl<'a> Carried<'a> {
    pub fn new(first: Value<'a>) -> Self {
        let (current, kind) = (first.clone(), Kind::Unchanged);
        Self { first, current, kind, needed: None, parts: Vec::new(), variable: None }
    }

    /// Whether every iteration ended with a value of the kind that it started with.
    pub fn is_settled(&self) -> bool {
        self.needed.is_none() && self.parts.iter().all(Self::is_settled)
    }
}

impl<'a> Evaluator<'a> {
    /// Declares the residual variables of what `open` carries, and returns their names.
    pub(super) fn declare_carried(&mut self, open: &mut Open<'a>, span: Span) -> Flow<Vec<Name>> {
        let (mut all, mut names) = (mem::take(&mut open.carried), Vec::new());
        for (index, carried) in all.iter_mut().enumerate() {
            self.declare_one(carried, open, &mut names, span)?;
            self.variables[index] = carried.current.clone();
            // The body may take a variant apart before an assignment shows its type.
            let is_variant = matches!(&carried.first, Value::Input(place) if place.is_variant());
            let ty = self
                .variable_types
                .get(&index)
                .filter(|_| is_variant && !self.frame.has_foreign_generics);
            if let Some((ty, name)) = ty.zip(carried.variable.as_ref()) {
                self.emit(quote!(let _: &#ty = &#name;));
            }
        }
        open.carried = all;
        Ok(names)
    }

    fn declare_one(
        &mut self,
        carried: &mut Carried<'a>,
        open: &mut Open<'a>,
        names: &mut Vec<Name>,
        span: Span,
    ) -> Flow<()> {
        self.step(span)?;
        if let Some(kind) = carried.needed.take() {
            carried.parts = match &kind {
                Kind::Parts(model) => self
                    .parts_like(&carried.first, model, span)?
                    .into_iter()
                    .map(Carried::new)
                    .collect(),
                _ => Vec::new(),
            };
            carried.kind = kind;
        }
        let name = self.names.fresh(span);
        let in_rust =
            |provenance| Value::Rust(RustValue::variable(&name).with_provenance(provenance));
        carried.current = match &carried.kind {
            Kind::Unchanged => return Ok(()),
            Kind::Cast => in_rust(Provenance::Cast),
            Kind::Rust(provenance) => in_rust(*provenance),
            Kind::Input(shape) => {
                let view = self.names.fresh(span);
                open.views.extend(quote!(let #view = #name;));
                let mut place = Place::new(view, shape.clone());
                place.is_frozen = shape.is_plain();
                if let Value::Input(first) = &carried.first {
                    place.hint = first.hint;
                    if self.calls_as_inputs.contains(&first.root_time()) {
                        self.calls_as_inputs.insert(place.root_time());
                    }
                }
                Value::of_place(place)
            }
            Kind::Count => {
                let count = self.input(&Place::new(name.clone(), Shape::Scalar(COUNT.into())));
                open.counts.push(count.node);
                Value::Number(count)
            }
            Kind::Sum => Value::Number(self.declare_sum(&carried.first, open, span)?),
            Kind::Parts(model) => {
                let mut parts = carried.parts.iter_mut();
                self.map_components(model, |this, _, _| {
                    let part = parts.next().expect("the parts were taken from this model");
                    this.declare_one(part, open, names, span).map(|()| part.current.clone())
                })?
            }
        };
        if !matches!(carried.kind, Kind::Sum | Kind::Parts(_)) {
            let first = self.held(&carried.kind, &carried.first, span)?;
            self.emit(quote!(let mut #name = #first;));
            names.push(name.clone());
            carried.variable = Some(name);
        }
        Ok(())
    }

    /// Ends an iteration of the open loop at `depth`: adds to its sums, then assigns its variables.
    pub(super) fn carry_on(&mut self, depth: usize, span: Span) -> Flow<()> {
        let (mut all, mut assignments) =
            (mem::take(&mut self.loops.open[depth].carried), Vec::new());
        let outcome = all.iter_mut().zip(self.variables.clone()).try_for_each(|(carried, next)| {
            self.carry_one(carried, &next, depth, &mut assignments, span)
        });
        self.loops.open[depth].carried = all;
        // All at once, since each new value is in terms of the old ones.
        let (names, values): (Vec<Name>, Vec<TokenStream>) = assignments.into_iter().unzip();
        if !names.is_empty() {
            self.emit(quote!((#(#names,)*) = (#(#values,)*);));
        }
        outcome
    }

    fn carry_one(
        &mut self,
        carried: &mut Carried<'a>,
        next: &Value<'a>,
        depth: usize,
        assignments: &mut Vec<(Name, TokenStream)>,
        span: Span,
    ) -> Flow<()> {
        self.step(span)?;
        // An input was moved out of its variable, so it must be put back even if it is unchanged.
        let is_moved = matches!(carried.kind, Kind::Input(_) | Kind::Parts(_));
        // A variable that had no value before the loop has none when an iteration starts.
        if (carried.current.same(next) && !is_moved)
            || matches!(carried.first, Value::Unset)
            || next.contains(&Value::is_invalid)
        {
            return Ok(());
        }
        // Beside a number, a call such as `T::zero()` is an input.
        carried.first = self.beside(&carried.first, std::slice::from_ref(next), span);
        let next = &self.beside(next, std::slice::from_ref(&carried.first), span);
        let needed = self.kind_for(carried, next, depth, span)?;
        if needed.rank() > carried.kind.rank() {
            if carried.needed.as_ref().is_none_or(|other| other.rank() < needed.rank()) {
                carried.needed = Some(needed);
            }
            return Ok(());
        }
        match (&carried.kind, &carried.variable) {
            (Kind::Sum, _) => self.add_to_sum(&carried.current, next, depth, span),
            (Kind::Parts(model), _) => {
                let values = self.parts_like(next, model, span)?;
                let mut parts = carried.parts.iter_mut().zip(values);
                parts.try_for_each(|(part, next)| {
                    self.carry_one(part, &next, depth, assignments, span)
                })
            }
            (kind, variable) => {
                let value = self.held(kind, next, span)?;
                assignments.extend(variable.clone().map(|name| (name, value)));
                Ok(())
            }
        }
    }

    /// The first kind, from the variable's own on, that may hold both its first value and `next`.
    fn kind_for(
        &mut self,
        carried: &Carried<'a>,
        next: &Value<'a>,
        depth: usize,
        span: Span,
    ) -> Flow<Kind<'a>> {
        let (first, rank) = (&carried.first, carried.kind.rank());
        let either = |test: &dyn Fn(&Value<'a>) -> bool| test(first) || test(next);
        if either(&|value| matches!(value, Value::Helper(_))) {
            return fail(span, "a closure cannot change between iterations", "call it with a flag");
        }
        if either(&|value| matches!(value, Value::Optional(_))) {
            return super::sums::not_a_sum(span);
        }
        let in_rust = Kind::Rust(least(provenance_of(first), provenance_of(next)));
        if matches!(carried.kind, Kind::Rust(_))
            || either(&|value| value.is_rust() && !value.is_cast())
            || self.are_variants(first, next)
        {
            return Ok(in_rust);
        }
        let are_inputs = matches!((first, next), (Value::Input(_), Value::Input(_)));
        if !(are_inputs && rank <= Kind::Input(Shape::Unknown).rank()) {
            for value in [first, next] {
                if let model @ (Value::List(..) | Value::Record(..)) =
                    self.as_probable_vector(value, span)?
                {
                    return Ok(Kind::Parts(model));
                }
            }
        }

        let is_first_pass = rank == Kind::Unchanged.rank();
        let is_cast = |value: &Value<'a>| value.is_cast() || matches!(value, Value::Integer(_));
        if rank <= Kind::Cast.rank() && either(&Value::is_cast) && is_cast(first) && is_cast(next) {
            return Ok(Kind::Cast);
        }
        if rank <= Kind::Count.rank() && !(are_inputs && is_first_pass) {
            let (first, next) = (self.term(first, span)?, self.term(next, span)?);
            if self.is_integer(first) && self.grows_linearly(next, &self.loops.open[depth].counts) {
                return Ok(Kind::Count);
            }
        }
        // While the variable is still a literal, a branch that assigns it an input yields a number.
        let is_untouched = |value: &Value<'a>| match value {
            Value::Integer(integer) => matches!(integer.exact, Exact::Same(_)),
            _ => matches!(value, Value::Input(_) | Value::Writable(..)),
        };
        let is_hopeful = rank < Kind::Input(Shape::Unknown).rank();
        if rank < Kind::Sum.rank() && is_untouched(first) && (is_untouched(next) || is_hopeful) {
            return Ok(Kind::Input(match (first, next) {
                (Value::Input(first), Value::Input(next)) => first.shape.refined(&next.shape),
                (Value::Input(place), _) => place.shape.clone(),
                _ => Shape::Unknown,
            }));
        }
        Ok(if matches!(carried.kind, Kind::Parts(_)) { carried.kind.clone() } else { Kind::Sum })
    }

    /// Whether one of the two is a struct expression whose fields the other may not have.
    fn are_variants(&self, a: &Value<'a>, b: &Value<'a>) -> bool {
        match (a, b) {
            (Value::Record(Some(a), _), Value::Record(Some(b), _)) => {
                a.to_string() != b.to_string()
            }
            (record @ Value::Record(..), Value::Input(_))
            | (Value::Input(_), record @ Value::Record(..)) => self.is_writable(record),
            _ => false,
        }
    }

    /// The components of `value`, in the order of those of `model`.
    fn parts_like(
        &mut self,
        value: &Value<'a>,
        model: &Value<'a>,
        span: Span,
    ) -> Flow<Vec<Value<'a>>> {
        let (value, mut parts) = (self.as_probable_vector(value, span)?, Vec::new());
        self.map_components(model, |this, key, _| {
            parts.push(this.component_like(&value, model, key, span)?);
            Ok(Value::Unset)
        })?;
        Ok(parts)
    }

    /// The expression that a variable of this kind is assigned.
    fn held(&mut self, kind: &Kind<'a>, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        self.doubt(value.provenance());
        let literal = match value {
            Value::Writable(term, _) => self.circuit.value(*term),
            _ => None,
        };
        match (kind, literal) {
            (Kind::Count, _) => {
                let term = self.term(value, span)?;
                self.wide_integer(term, span)
            }
            // Rust would round the literal if the variable turned out to be an `f32`.
            (Kind::Input(_), Some(literal)) if f64::from(literal as f32) != literal => {
                Ok(Literal::f64_suffixed(literal).into_token_stream())
            }
            _ => self.tokens(value, Purpose::Stored, span),
        }
    }
}
