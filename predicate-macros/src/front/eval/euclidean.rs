//! The option `vectors(x, y)` or `vectors(x, y, z)`: foreign vectors with known components, and the
//! methods that geometry crates give them.

use proc_macro2::{Ident, Span};
use syn::Type;

use super::Evaluator;
use super::arithmetic::{Operator, is_compound};
use super::call::wrong_arity;
use crate::front::model::{Brackets, Flow, Hint, Key, Shape, Value, fail};
use crate::syntax::{bare_type, type_name};

/// A method of vectors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VectorMethod {
    Dot,
    Cross,
    PerpDot,
    Length,
    SquaredLength,
    Distance,
    SquaredDistance,
    Lerp,
    Midpoint,
    Normalize,
    /// The same components, as a point or as a vector.
    Same,
    /// An operator that is written as a method.
    Operator(Operator),
}

impl VectorMethod {
    /// The method with this name, if a call with `count` arguments can mean it.
    pub fn named(name: &str, count: usize) -> Option<Self> {
        Some(match (name, count) {
            ("dot", _) => Self::Dot,
            ("cross", _) => Self::Cross,
            ("perp_dot", _) | ("perp", 1) => Self::PerpDot,
            ("length" | "norm" | "magnitude", _) | ("hypot", 0) => Self::Length,
            ("length_squared" | "norm_squared" | "magnitude_squared", _) => Self::SquaredLength,
            ("square_length" | "hypot2" | "length2", _) => Self::SquaredLength,
            ("distance", _) => Self::Distance,
            ("distance_squared" | "distance_2", _) => Self::SquaredDistance,
            ("lerp", _) => Self::Lerp,
            ("midpoint", _) => Self::Midpoint,
            ("normalize", _) => Self::Normalize,
            ("to_vec2" | "to_vector" | "to_point", 0) => Self::Same,
            ("add", 1) => Self::Operator(Operator::Add),
            ("sub", 1) => Self::Operator(Operator::Sub),
            ("mul", 1) => Self::Operator(Operator::Mul),
            _ => return None,
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Length | Self::SquaredLength | Self::Normalize | Self::Same => 0,
            Self::Lerp => 2,
            _ => 1,
        }
    }
}

impl<'a> Evaluator<'a> {
    /// The fields that the option lists.
    fn axes(&self, span: Span) -> Vec<Ident> {
        ["x", "y", "z"][..self.options.dimension.unwrap_or(0)]
            .iter()
            .map(|name| Ident::new(name, span))
            .collect()
    }

    /// The value as a list or a record, if it is a vector. With the option, anything is one that is not
    /// known to be a number.
    pub(super) fn as_vector(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let value = self.call_as_input(value, span);
        let (value, axes) = (self.unpack(&value, span)?, self.axes(span));
        match &value {
            _ if axes.is_empty() => return Ok(value),
            Value::Input(place) if !place.shape.is_scalar() => {}
            Value::Number(term) if !self.is_scalar(*term) => {}
            Value::Record(_, fields) => {
                if fields.len() != axes.len() || fields.iter().any(|it| !axes.contains(&it.0)) {
                    let fault = "this struct has other fields than `vectors(..)` lists";
                    return fail(span, fault, "list them all, or write out those that are meant");
                }
            }
            _ => return Ok(value),
        }
        self.require_fields(&value, &axes, span)?;
        let field = |axis: Ident| {
            let component = self.project(&value, &Key::Field(axis.clone()), span)?;
            if let Value::Number(term) = component {
                self.scalar(term);
            }
            Ok((axis, component))
        };
        Ok(Value::Record(None, axes.into_iter().map(field).collect::<Flow<_>>()?))
    }

    /// The same where a number is as welcome as a vector.
    pub(super) fn as_probable_vector(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        if self.seems_a_vector(value) {
            self.as_vector(value, span)
        } else {
            self.unpack(value, span)
        }
    }

    /// A vector like `model` with these components.
    pub(super) fn vector_like(&self, model: &Value<'a>, parts: Vec<Value<'a>>) -> Value<'a> {
        match model {
            Value::Record(..) => self.vector_of(parts),
            _ => Value::List(Brackets::Array, parts.into()),
        }
    }

    /// The vector whose fields have these values.
    pub(super) fn vector_of(&self, parts: Vec<Value<'a>>) -> Value<'a> {
        Value::Record(None, self.axes(Span::call_site()).into_iter().zip(parts).collect())
    }

    pub(super) fn vector_method(
        &mut self,
        (method, name): (VectorMethod, &str),
        receiver: &Value<'a>,
        arguments: &[Value<'a>],
        span: Span,
    ) -> Flow<Value<'a>> {
        if arguments.len() != method.arity() {
            return wrong_arity(&format!("`{name}`"), method.arity(), arguments.len(), span);
        }
        let u = self.as_vector(receiver, span)?;
        let is_for_numbers = matches!(
            method,
            VectorMethod::Lerp | VectorMethod::Midpoint | VectorMethod::Operator(_)
        );
        if !is_compound(&u) && !is_for_numbers {
            self.components(&u, span)?;
        }
        let v = match (method, arguments) {
            (VectorMethod::Operator(Operator::Mul), _) => arguments[0].clone(),
            (_, [other, ..]) if is_compound(&u) => self.as_vector(other, span)?,
            (_, [other, ..]) => other.clone(),
            _ => u.clone(),
        };
        match method {
            VectorMethod::Dot | VectorMethod::SquaredLength => self.product("dot", [&u, &v], span),
            VectorMethod::PerpDot if self.components(&u, span)?.len() != 2 => {
                fail(span, format!("`{name}` takes vectors of 2 components"), "write `cross`")
            }
            VectorMethod::Cross | VectorMethod::PerpDot => self.product("cross", [&u, &v], span),
            VectorMethod::Length => self.length(&u, span),
            VectorMethod::Distance => {
                let gap = self.arithmetic(Operator::Sub, &u, &v, span)?;
                self.length(&gap, span)
            }
            VectorMethod::SquaredDistance => {
                let gap = self.arithmetic(Operator::Sub, &u, &v, span)?;
                self.product("dot", [&gap, &gap], span)
            }
            VectorMethod::Lerp => {
                let gap = self.arithmetic(Operator::Sub, &v, &u, span)?;
                let factor = Value::Number(self.number(&arguments[1], span)?);
                let step = self.arithmetic(Operator::Mul, &gap, &factor, span)?;
                self.arithmetic(Operator::Add, &u, &step, span)
            }
            VectorMethod::Midpoint => {
                let sum = self.arithmetic(Operator::Add, &u, &v, span)?;
                self.arithmetic(Operator::Div, &sum, &Value::integer(2), span)
            }
            VectorMethod::Normalize => {
                let length = self.length(&u, span)?;
                self.arithmetic(Operator::Div, &u, &length, span)
            }
            VectorMethod::Same => Ok(u),
            VectorMethod::Operator(operator) => self.arithmetic(operator, &u, &v, span),
        }
    }

    fn length(&mut self, vector: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let square = self.product("dot", [vector, vector], span)?;
        self.builtin_method("sqrt", &square, &[], span)
    }

    /// What the name of a type suggests that its values are. Nothing rests on it: a number that is
    /// taken for a vector has no fields, and a vector that is taken for a number cannot be read.
    pub(super) fn hint_of_name(&self, name: &str) -> Option<Hint> {
        if self.options.is_number_type(name) {
            return Some(Hint::Number);
        }
        let is_vector = ["Vec", "Point", "Coord", "Dir"].iter().any(|part| name.contains(part));
        self.options.dimension.and(is_vector.then_some(Hint::Vector))
    }

    /// The same for a written type. With the option, most named types are those of vectors.
    pub(super) fn hint_of_type(&self, ty: &Type) -> Option<Hint> {
        self.options.dimension?;
        if let Type::Reference(to) = bare_type(ty) {
            return self.hint_of_type(&to.elem);
        }
        let name = type_name(ty).filter(|_| self.shape(ty) == Shape::Unknown)?;
        let is_number =
            ["Float", "Real", "Scalar", "Num", "Id"].iter().any(|part| name.contains(part));
        self.hint_of_name(&name).or((!is_number).then_some(Hint::Vector))
    }

    /// The same for an associated item, as in `DVec2::ZERO`.
    pub(super) fn hint_of_path(&self, path: &syn::Path) -> Option<Hint> {
        let mut names = path.segments.iter().rev().map(|segment| segment.ident.to_string());
        let is_zero = names.next()?.eq_ignore_ascii_case("zero");
        match names.next().and_then(|ty| self.hint_of_name(&ty)) {
            None | Some(Hint::Number) if is_zero => Some(Hint::Zero),
            hint => hint,
        }
    }

    /// Whether the value is probably a vector of a foreign type.
    pub(super) fn seems_a_vector(&self, value: &Value<'a>) -> bool {
        match value {
            Value::Input(place) => place.hint == Some(Hint::Vector),
            Value::Number(term) => {
                !self.is_scalar(*term) && self.hints.get(&term.node) == Some(&Hint::Vector)
            }
            _ => false,
        }
    }
}
