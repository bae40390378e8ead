//! The methods of numbers, and the closed list of built-in functions.

use std::collections::HashMap;

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::Evaluator;
use super::arithmetic::Operator;
use super::call::wrong_arity;
use super::literal::as_constant;
use crate::front::model::{Flow, Value, fail, would_round};
use crate::front::syntax::span_of;
use crate::ir::circuit::Term;
use crate::ir::trigonometry::cosine;
use crate::limits::{ORDER, exceeded};

pub const FUNCTIONS: [&str; 7] = ["dot", "cross", "norm2", "det", "cos_pi", "sin_pi", "tan_pi"];

#[derive(Clone, Copy)]
pub enum Method {
    Abs,
    Recip,
    Sqrt,
    Pow,
    Min,
    Max,
    Hypot,
    MulAdd,
}

impl Method {
    /// The method, and the number of its arguments.
    pub fn named(name: &str) -> Option<(Self, usize)> {
        Some(match name {
            "abs" => (Self::Abs, 0),
            "recip" => (Self::Recip, 0),
            "sqrt" => (Self::Sqrt, 0),
            "powi" | "pow" => (Self::Pow, 1),
            "min" => (Self::Min, 1),
            "max" => (Self::Max, 1),
            "hypot" => (Self::Hypot, 1),
            "mul_add" => (Self::MulAdd, 2),
            _ => return None,
        })
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn builtin_method(
        &mut self,
        name: &str,
        receiver: &Value<'a>,
        arguments: &[Value<'a>],
        span: Span,
    ) -> Flow<Value<'a>> {
        let Some((method, arity)) = Method::named(name) else {
            return would_round(name, span);
        };
        if arguments.len() != arity {
            return wrong_arity(&format!("`{name}`"), arity, arguments.len(), span);
        }
        let x = self.number(receiver, span)?;
        let operands = if let Method::Pow = method { &[] } else { arguments };
        let y =
            operands.iter().map(|operand| self.number(operand, span)).collect::<Flow<Vec<_>>>()?;
        let circuit = &mut self.circuit;
        let term = match method {
            Method::Abs => circuit.abs(x),
            Method::Recip => self.power(x, -1),
            Method::Sqrt => circuit.root(x),
            Method::Pow => self.power(x, as_constant(&arguments[0], "an exponent", span)?),
            Method::Min => -circuit.max(-x, -y[0]),
            Method::Max => circuit.max(x, y[0]),
            Method::Hypot => {
                let square = self.dot(&[x, y[0]], &[x, y[0]]);
                self.circuit.root(square)
            }
            Method::MulAdd => {
                let product = circuit.mul(x, y[0]);
                circuit.add(product, y[1])
            }
        };
        self.computed(term, span)
    }

    /// A call of a built-in function, if `name` is one.
    pub(super) fn builtin_function(
        &mut self,
        name: &str,
        arguments: &'a Punctuated<Expr, Token![,]>,
        span: Span,
    ) -> Flow<Option<Value<'a>>> {
        let callee = format!("`{name}`");
        let term = match name {
            "norm2" => {
                let [u] = self.exactly(arguments, &callee, span)?;
                let u = self.as_vector(&u, span_of(&arguments[0]))?;
                return self.product("dot", [&u, &u], span).map(Some);
            }
            "dot" | "cross" => {
                let [u, v] = self.exactly(arguments, &callee, span)?;
                let u = self.as_vector(&u, span_of(&arguments[0]))?;
                let v = self.as_vector(&v, span_of(&arguments[1]))?;
                return self.product(name, [&u, &v], span).map(Some);
            }
            "det" => {
                let [matrix] = self.exactly(arguments, &callee, span)?;
                let rows = self.square_matrix(&matrix, span)?;
                self.determinant(&rows)
            }
            "cos_pi" | "sin_pi" | "tan_pi" => {
                let [p, q] = self.exactly(arguments, &callee, span)?;
                let p = as_constant(&p, "an angle", span_of(&arguments[0]))?;
                self.trigonometric(
                    name,
                    p,
                    as_constant(&q, "an angle", span_of(&arguments[1]))?,
                    span,
                )?
            }
            _ => return Ok(None),
        };
        self.computed(term, span).map(Some)
    }

    /// The product called `name`, which is `dot` or `cross`.
    pub(super) fn product(
        &mut self,
        name: &str,
        factors: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        let (u, v) = (self.numbers(factors[0], span)?, self.numbers(factors[1], span)?);
        let term = match (name, u.len()) {
            _ if u.len() != v.len() => {
                let fault = format!("vectors of lengths {} and {} do not match", u.len(), v.len());
                return fail(span, fault, "give both the same number of components");
            }
            ("dot", _) => self.dot(&u, &v),
            (_, 2) => self.determinant(&[u, v]),
            (_, 3) => {
                let components = self.cross(&u, &v, span)?;
                return Ok(self.vector_like(factors[0], components));
            }
            _ => {
                return fail(
                    span,
                    "`cross` takes vectors of 2 or 3 components",
                    "use `det` in other dimensions",
                );
            }
        };
        self.computed(term, span)
    }

    fn computed(&mut self, term: Term, span: Span) -> Flow<Value<'a>> {
        let term = self.scalar(term);
        self.within_limits(term, span).map(Value::Number)
    }

    fn numbers(&mut self, vector: &Value<'a>, span: Span) -> Flow<Vec<Term>> {
        self.components(vector, span)?
            .iter()
            .map(|component| self.number(component, span))
            .collect()
    }

    fn power(&mut self, base: Term, exponent: i128) -> Term {
        let (zero, one) = (self.constant(0.0), self.constant(1.0));
        if exponent == 0 {
            // The base must still be defined.
            let nothing = self.circuit.mul(zero, base);
            return self.circuit.add(nothing, one);
        }
        let power = self.circuit.pow(base, exponent.unsigned_abs());
        if exponent < 0 { self.circuit.div(one, power) } else { power }
    }

    fn dot(&mut self, u: &[Term], v: &[Term]) -> Term {
        u.iter().zip(v).fold(self.constant(0.0), |sum, (&a, &b)| {
            let product = self.circuit.mul(a, b);
            self.circuit.add(sum, product)
        })
    }

    fn cross(&mut self, u: &[Term], v: &[Term], span: Span) -> Flow<Vec<Value<'a>>> {
        let components = [(1, 2), (2, 0), (0, 1)].into_iter().map(|(i, j)| {
            let minor = self.determinant(&[vec![u[i], u[j]], vec![v[i], v[j]]]);
            self.computed(minor, span)
        });
        components.collect()
    }

    fn square_matrix(&mut self, matrix: &Value<'a>, span: Span) -> Flow<Vec<Vec<Term>>> {
        let rows = self.components(matrix, span)?;
        if rows.len() > ORDER {
            return Err(exceeded(
                span,
                "the order of a determinant",
                ORDER,
                "use `truesign::linalg::determinant`",
            )
            .into());
        }
        let rows = rows.iter().map(|row| self.numbers(row, span)).collect::<Flow<Vec<_>>>()?;
        match rows.iter().find(|row| row.len() != rows.len()) {
            Some(row) => fail(
                span,
                format!("`det` has {} rows, and one of length {}", rows.len(), row.len()),
                "make the matrix square",
            ),
            None => Ok(rows),
        }
    }

    fn determinant(&mut self, rows: &[Vec<Term>]) -> Term {
        let mut minors = HashMap::from([(0, self.constant(1.0))]);
        self.minor(rows, (1 << rows.len()) - 1, &mut minors)
    }

    /// The minor on the rows in the bit mask `set`, and on as many of the first columns. Each is built
    /// once, along its last column, which is where a lifted determinant has its highest degree.
    fn minor(&mut self, rows: &[Vec<Term>], set: u32, minors: &mut HashMap<u32, Term>) -> Term {
        if let Some(&known) = minors.get(&set) {
            return known;
        }
        let (column, mut sum) = (set.count_ones() as usize - 1, self.constant(0.0));
        for (place, row) in (0..rows.len()).filter(|row| set >> row & 1 == 1).enumerate() {
            let cofactor = self.minor(rows, set ^ 1 << row, minors);
            let product = self.circuit.mul(rows[row][column], cofactor);
            sum = self.circuit.add(sum, product.negated_if((place + column) % 2 == 1));
        }
        minors.insert(set, sum);
        sum
    }

    fn trigonometric(&mut self, name: &str, p: i64, q: i64, span: Span) -> Flow<Term> {
        if q == 0 {
            return fail(
                span,
                "the angle's denominator is zero",
                format!("`{name}(p, q)` takes the angle pπ/q"),
            );
        }
        let (p, q) = (i128::from(p), i128::from(q));
        // sin θ = cos(π/2 − θ)
        let Some((cos, sin)) =
            cosine(&mut self.circuit, p, q).zip(cosine(&mut self.circuit, q - 2 * p, 2 * q))
        else {
            return fail(span, "the angle's denominator is too large", "keep it below 2^62");
        };
        match name {
            "cos_pi" => Ok(cos),
            "sin_pi" => Ok(sin),
            _ if self.circuit.value(cos) == Some(0.0) => fail(
                span,
                "the tangent of a right angle is undefined",
                "multiply through by the cosine",
            ),
            _ if sin.node == cos.node => {
                Ok(self.constant(1.0).negated_if(sin.negated != cos.negated))
            }
            _ => self.operate(Operator::Div, sin, cos, span),
        }
    }
}
