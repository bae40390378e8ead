//! `+ − × ÷` on numbers, and on vectors component by component.

use proc_macro2::Span;
use quote::quote;
use syn::BinOp;

use super::Evaluator;
use super::border::never_a_number;
use super::literal::remainder;
use crate::front::model::{Flow, Hint, Integer, Value, fail};
use crate::ir::circuit::Term;
use crate::limits::{self, exceeded};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

impl Operator {
    pub fn of(symbol: &BinOp) -> Option<Self> {
        Some(match symbol {
            BinOp::Add(_) => Self::Add,
            BinOp::Sub(_) => Self::Sub,
            BinOp::Mul(_) => Self::Mul,
            BinOp::Div(_) => Self::Div,
            BinOp::Rem(_) => Self::Rem,
            _ => return None,
        })
    }

    /// Its name in the runtime's `Operation`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Add => "Add",
            Self::Sub => "Sub",
            Self::Mul => "Mul",
            Self::Div => "Div",
            Self::Rem => "Rem",
        }
    }
}

impl<'a> Evaluator<'a> {
    /// An operation on two values, each a number or a vector.
    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        self.step(span)?;
        if let (Value::Integer(a), Value::Integer(b)) = (left, right) {
            return self.integer_arithmetic(operator, a, b, span);
        }
        let (left, right) = (self.call_as_input(left, span), self.call_as_input(right, span));
        let (left, right) = (self.unpack(&left, span)?, self.unpack(&right, span)?);
        match (operator, is_compound(&left), is_compound(&right)) {
            (_, false, false) => {
                let (a, b) = (self.term(&left, span)?, self.term(&right, span)?);
                if operator == Operator::Div {
                    self.require_no_integer(a, span);
                    self.require_no_integer(b, span);
                }
                self.operate(operator, a, b, span).map(Value::Number)
            }
            (Operator::Rem, ..) => remainder(span),
            (Operator::Add | Operator::Sub, ..) => {
                self.zip_components(&left, &right, span, |this, a, b| {
                    this.arithmetic(operator, a, b, span)
                })
            }
            (Operator::Mul | Operator::Div, true, false) => {
                let factor = Value::Number(self.number(&right, span)?);
                self.map_components(&left, |this, _, a| this.arithmetic(operator, a, &factor, span))
            }
            (Operator::Mul, false, true) => self.arithmetic(operator, &right, &left, span),
            _ => fail(
                span,
                "a vector can be multiplied or divided only by a number",
                "use `dot` or `cross`, or write out the components",
            ),
        }
    }

    pub(super) fn negate(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        Ok(match self.unpack(value, span)? {
            Value::Integer(integer) => {
                self.integer_arithmetic(Operator::Sub, &Integer::of(0), &integer, span)?
            }
            Value::Writable(term, tokens) if self.circuit.value(term).is_some() => {
                Value::Writable(-term, quote!((-#tokens)))
            }
            vector if is_compound(&vector) => {
                self.map_components(&vector, |this, _, a| this.negate(a, span))?
            }
            number => Value::Number(-self.term(&number, span)?),
        })
    }

    /// An operation on two terms, which notes what it shows about which nodes are numbers.
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        a: Term,
        b: Term,
        span: Span,
    ) -> Flow<Term> {
        let (a_is_scalar, b_is_scalar) = (self.is_scalar(a), self.is_scalar(b));
        let (term, is_scalar) = match operator {
            Operator::Add => (self.circuit.add(a, b), a_is_scalar || b_is_scalar),
            Operator::Sub => (self.circuit.sub(a, b), a_is_scalar || b_is_scalar),
            Operator::Mul => (self.circuit.mul(a, b), a_is_scalar && b_is_scalar),
            Operator::Div => (self.circuit.div(a, b), a_is_scalar),
            Operator::Rem => return remainder(span),
        };
        // Adding zero or multiplying by one gives an operand back, and says nothing new about it.
        if term.node != a.node && term.node != b.node {
            if is_scalar {
                self.scalar(term);
            } else {
                self.note_vector(operator, [a, b], term);
            }
        }
        self.within_limits(term, span)
    }

    /// Notes which operand is a vector if the `result` is one. If nothing tells, it is the left.
    fn note_vector(&mut self, operator: Operator, [a, b]: [Term; 2], result: Term) {
        let hint = |term: Term| {
            if self.is_scalar(term) {
                Some(Hint::Number)
            } else {
                self.hints.get(&term.node).copied()
            }
        };
        let (left, right) = (hint(a), hint(b));
        let hint = match operator {
            Operator::Add | Operator::Sub => left.or(right),
            Operator::Mul => {
                let rank = |hint| match hint {
                    Some(Hint::Number | Hint::Zero) => 0,
                    None => 1,
                    Some(Hint::Vector) => 2,
                };
                let is_right = self.is_scalar(a) || !self.is_scalar(b) && rank(right) > rank(left);
                self.vector_factors.entry(result.node).or_insert(if is_right { b } else { a });
                if is_right { right } else { left }
            }
            Operator::Div | Operator::Rem => left,
        };
        self.hints.extend(hint.map(|hint| (result.node, hint)));
    }

    pub(super) fn within_limits(&self, term: Term, span: Span) -> Flow<Term> {
        if self.circuit.degree(term.node) > limits::DEGREE {
            let help = "exact values grow with the degree, and each constant factor counts as one";
            return Err(exceeded(span, "the degree", limits::DEGREE, help).into());
        }
        if self.circuit.size() > limits::OPERATIONS {
            return Err(exceeded(
                span,
                "the size of the circuit",
                format!("{} operations", limits::OPERATIONS),
                "split the predicate, or compute with `Real`",
            )
            .into());
        }
        Ok(term)
    }

    /// Notes that `term` is a number.
    pub(super) fn scalar(&mut self, term: Term) -> Term {
        self.scalars.insert(term.node);
        term
    }

    pub(super) fn is_scalar(&self, term: Term) -> bool {
        self.scalars.contains(&term.node)
    }

    /// The value where only a number will do.
    pub(super) fn number(&mut self, value: &Value<'a>, span: Span) -> Flow<Term> {
        let term = self.term(value, span)?;
        Ok(self.scalar(term))
    }

    /// The value as a term: a number, or a vector of a foreign type.
    pub(super) fn term(&mut self, value: &Value<'a>, span: Span) -> Flow<Term> {
        let value = self.call_as_input(value, span);
        match self.unpack(&value, span)? {
            Value::Number(term) => {
                self.reads.requires_scalars |= !self.is_generic && self.is_conversion(&value);
                Ok(term)
            }
            Value::Writable(term, tokens) => {
                if self.is_conversion(&value) {
                    let key = self.checks.key(tokens.to_string());
                    self.checks.want(key);
                    // Rust infers its type from the other operand, whose conversion to `f64` need not undo this one.
                    self.reads.requires_scalars |= !self.is_generic;
                }
                Ok(term)
            }
            Value::Integer(integer) => self.exact_term(&integer),
            // A variable may be a `&mut`.
            Value::Input(place) => {
                let place = self.lent_place(place, span);
                Ok(self.input(&place))
            }
            Value::List(_, items) if items.is_empty() => {
                fail(span, "expected a number, found `()`", "give every branch a value")
            }
            Value::List(..) | Value::Record(..) => fail(
                span,
                "expected a number, found a vector",
                "take a component, or use `dot`, `cross` or `norm2`",
            ),
            Value::Rust(cast) if value.is_cast() => Ok(self.outside_integer(&cast, span)),
            Value::Rust(ordinary) => {
                ordinary.provenance.origin().map_or_else(|| not_a_number(span), never_a_number)
            }
            Value::Bool(_)
            | Value::Optional(_)
            | Value::Closed(_)
            | Value::Helper(_)
            | Value::Unset => not_a_number(span),
        }
    }
}

pub fn is_compound(value: &Value<'_>) -> bool {
    matches!(value, Value::List(..) | Value::Record(..))
}

fn not_a_number<T>(span: Span) -> Flow<T> {
    fail(span, "expected a number", "choose one with `if` or `match`")
}
