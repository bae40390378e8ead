//! Literals, and arithmetic on constants.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use syn::{Expr, Lit};

use super::Evaluator;
use super::arithmetic::Operator;
use crate::front::model::{Exact, Flow, Integer, RustValue, Value, fail};
use crate::front::syntax::span_of;
use crate::ir::circuit::Term;

impl<'a> Evaluator<'a> {
    pub(super) fn literal(&mut self, literal: &Lit) -> Flow<Value<'a>> {
        let tokens = literal.to_token_stream();
        let (digits, suffix) = match literal {
            Lit::Int(integer) => (integer.base10_digits(), integer.suffix()),
            Lit::Float(float) => (float.base10_digits(), float.suffix()),
            Lit::Bool(truth) => return Ok(Value::Bool(truth.value)),
            _ => return Ok(Value::Rust(RustValue::constant(tokens))),
        };
        let float = match suffix {
            "f32" => digits.parse::<f32>().map(f64::from),
            "f64" => digits.parse(),
            "" if matches!(literal, Lit::Float(_)) => digits.parse(),
            _ if suffix.is_empty() || crate::front::model::shape::INTEGERS.contains(&suffix) => {
                // A literal that came through a macro may have a sign.
                let is_negative = digits.starts_with('-');
                let Ok(size) = digits.trim_start_matches('-').parse::<u128>() else {
                    return fail(
                        literal.span(),
                        "this literal fits no integer type",
                        "write it as a float",
                    );
                };
                return Ok(match digits.parse::<i128>().ok() {
                    Some(small) => {
                        let ty = (!suffix.is_empty()).then(|| {
                            let name = Ident::new(suffix, literal.span());
                            quote!(__truesign::primitive::#name)
                        });
                        Value::Integer(Integer { literal: Some(tokens), ty, ..Integer::of(small) })
                    }
                    None => Value::Writable(self.integer_term(size, is_negative), tokens),
                });
            }
            _ => {
                return fail(
                    literal.span(),
                    format!("`{suffix}` is not a type of number that a predicate knows"),
                    "drop the suffix",
                );
            }
        };
        match float {
            Ok(value) if value.is_finite() => Ok(Value::Writable(self.constant(value), tokens)),
            _ => fail(
                literal.span(),
                "this literal is out of range for its type",
                "write it as a product of smaller ones",
            ),
        }
    }

    pub(super) fn constant(&mut self, value: f64) -> Term {
        let term = self.circuit.constant(value);
        self.scalar(term)
    }

    fn integer_term(&mut self, size: u128, is_negative: bool) -> Term {
        let term = self.circuit.integer(size).negated_if(is_negative);
        self.scalar(term)
    }

    /// The constant as a number.
    pub(super) fn exact_term(&mut self, integer: &Integer) -> Flow<Term> {
        match integer.exact {
            Exact::Same(value) => Ok(self.integer_term(value.unsigned_abs(), value < 0)),
            Exact::Term(term) => Ok(term),
            Exact::Remainder(span) => remainder(span),
        }
    }

    /// Both readings of an operation on constants.
    pub(super) fn integer_arithmetic(
        &mut self,
        operator: Operator,
        a: &Integer,
        b: &Integer,
        span: Span,
    ) -> Flow<Value<'a>> {
        let operands = a.rust.zip(b.rust);
        let rust = operands.and_then(|(x, y)| match operator {
            Operator::Add => x.checked_add(y),
            Operator::Sub => x.checked_sub(y),
            Operator::Mul => x.checked_mul(y),
            Operator::Div => x.checked_div(y),
            Operator::Rem => x.checked_rem(y),
        });
        let exact = match (a.exact, b.exact, rust) {
            (Exact::Remainder(at), ..) | (_, Exact::Remainder(at), _) => Exact::Remainder(at),
            (Exact::Same(_), Exact::Same(_), Some(value)) if operator == Operator::Rem => {
                Exact::Same(value)
            }
            _ if operator == Operator::Rem => Exact::Remainder(span),
            (Exact::Same(x), Exact::Same(y), Some(value))
                if operator != Operator::Div || x % y == 0 =>
            {
                Exact::Same(value)
            }
            _ => {
                let (x, y) = (self.exact_term(a)?, self.exact_term(b)?);
                Exact::Term(self.operate(operator, x, y, span)?)
            }
        };
        let ty = a.ty.clone().or_else(|| b.ty.clone());
        Ok(Value::Integer(Integer { rust, exact, literal: None, ty }))
    }

    /// Evaluates a constant that is `role`, such as "an index", to the type that it must fit.
    pub(super) fn constant_of<T: TryFrom<i128>>(
        &mut self,
        expression: &'a Expr,
        role: &str,
    ) -> Flow<T> {
        let value = self.expression(expression)?;
        as_constant(&value, role, span_of(expression))
    }
}

/// The value as a constant that is `role`, by Rust's integer rules.
pub fn as_constant<T: TryFrom<i128>>(value: &Value<'_>, role: &str, span: Span) -> Flow<T> {
    let Value::Integer(integer) = value else {
        return fail(
            span,
            format!("{role} must be a constant"),
            "use integer literals, loop counters and helper parameters bound to them; \
             the macro cannot see the value of a named constant",
        );
    };
    let Some(value) = integer.rust else {
        return fail(span, format!("{role} overflows or divides by zero"), "check its arithmetic");
    };
    T::try_from(value).or_else(|_| {
        fail(span, format!("{value} is out of range for {role}"), "check its arithmetic")
    })
}

pub fn remainder<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "`%` has no exact meaning for a number",
        "use it on whole constants, or write `given!(n % m)` for Rust's own remainder of inputs",
    )
}
